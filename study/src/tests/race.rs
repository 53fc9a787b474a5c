use solver_core::Instance;

use super::*;
use crate::race::{Reason, Watcher, find_parting};

/// Both lex and dom start with a = 0, which leaves b in 1..4 and c in 1..2. Then lex takes b, and dom takes c.
const PARTING: &str = r#"<instance format="XCSP3" type="CSP">
  <variables><var id="a"> 0 1 </var><var id="b"> 0..4 </var><var id="c"> 0..2 </var></variables>
  <constraints><intension> ne(a,b) </intension><intension> ne(a,c) </intension><intension> ne(b,c) </intension>
  </constraints></instance>"#;

/// x = 0 and x ≠ 0 both fail by propagation.
const TRIANGLE: &str = r#"<instance format="XCSP3" type="CSP">
  <variables><var id="x"> 0 1 </var><var id="y"> 0 1 </var><var id="z"> 0 1 </var></variables>
  <constraints>
    <extension><list> x y </list><supports> (0,1)(1,0) </supports></extension>
    <extension><list> y z </list><supports> (0,1)(1,0) </supports></extension>
    <extension><list> x z </list><supports> (0,1)(1,0) </supports></extension>
  </constraints></instance>"#;

fn job(heuristic: &str) -> Job {
    run("a.xml", heuristic, Outcome::Unknown, None, 0.0).job
}

#[test]
fn two_runs_part_at_the_first_differing_decision() {
    let instance = Instance::read(PARTING.as_bytes()).unwrap();
    let parting = find_parting(&instance, [&job("lex").options, &job("dom").options], 100).unwrap();
    assert_eq!(parting.shared, 1);
    let [lex, dom] = parting.sides.unwrap();
    assert_eq!(
        (lex.choice.variable.as_str(), lex.choice.value, lex.node),
        ("b", 1, 2)
    );
    assert_eq!(
        (
            dom.choice.variable.as_str(),
            dom.choice.value,
            dom.choice.reason
        ),
        ("c", 1, Reason::Score)
    );
    let scores: Vec<_> = dom
        .scores
        .iter()
        .map(|row| (&*row.variable, row.numerator / row.denominator))
        .collect();
    assert_eq!(scores, [("c", 0.5), ("b", 0.25)]);
}

#[test]
fn runs_of_the_same_shape_part_by_value_and_equal_runs_never() {
    let instance = Instance::read(TRIANGLE.as_bytes()).unwrap();
    let lex = job("lex").options;
    let largest = {
        let mut options = lex.clone();
        options.value = "max".parse().unwrap();
        options
    };
    let sides = find_parting(&instance, [&lex, &largest], 100)
        .unwrap()
        .sides
        .unwrap();
    assert_eq!(sides.map(|side| side.choice.value), [0, 1]);
    let same = find_parting(&instance, [&lex, &job("dom").options], 100).unwrap();
    assert_eq!((same.shared, same.sides), (2, None));
}

#[test]
fn the_watcher_sees_the_tree_and_the_assignments() {
    let instance = Instance::read(TRIANGLE.as_bytes());
    let (mut run, mut watcher) = (Run::new(job("lex"), instance.as_ref()), Watcher::new(3));
    while !run.is_over() {
        run.advance(Some(&mut watcher), &|| 0.5);
    }
    assert_eq!(
        (run.record.status, run.record.nodes),
        (Outcome::Unsatisfiable, 2)
    );
    let nodes: Vec<_> = watcher
        .picture
        .outline
        .slices()
        .iter()
        .map(|node| (node.deepest, node.has_failure))
        .collect();
    assert_eq!(nodes, [(0, false), (1, true), (1, true)]);
    assert_eq!(watcher.picture.assignments, [1, 0, 0, 0]);
}

#[test]
fn a_search_that_learns_parts_from_one_that_does_not_at_its_first_backjump() {
    let instance = Instance::read(TRIANGLE.as_bytes());
    let mut learning = job("lex");
    learning.options.learning = Some(true);
    let options = [&job("lex").options, &learning.options];
    let parting = find_parting(instance.as_ref().unwrap(), options, 100).unwrap();
    assert_eq!(parting.shared, 1);
    assert_eq!(
        parting
            .sides
            .unwrap()
            .map(|side| (side.node, side.choice.reason)),
        [(2, Reason::Refutation), (2, Reason::Backjump { depth: 0 })]
    );

    let (mut run, mut watcher) = (Run::new(learning, instance.as_ref()), Watcher::new(3));
    while !run.is_over() {
        run.advance(Some(&mut watcher), &|| 0.5);
    }
    let slices = watcher.picture.outline.slices();
    assert_eq!(
        slices.iter().map(|node| node.deepest).collect::<Vec<_>>(),
        [0, 1, 1]
    );
}

#[test]
fn an_answer_after_the_time_limit_does_not_count() {
    let instance = Instance::read(PARTING.as_bytes());
    let mut run = Run::new(job("lex"), instance.as_ref());
    run.advance(None, &|| 101.0);
    assert!(run.is_over());
    assert_eq!(
        (run.record.status, run.record.seconds),
        (Outcome::Unknown, 100.0)
    );
}

#[test]
fn an_objective_in_a_comment_is_none() {
    let with = |text| {
        has_objective(
            PARTING
                .replace("</instance>", &format!("{text}</instance>"))
                .as_bytes(),
        )
    };
    assert_eq!(
        with("<objectives><minimize> a </minimize></objectives>"),
        Some(true)
    );
    assert_eq!(with("<!-- <minimize> a </minimize> -->"), Some(false));
    assert_eq!(has_objective(b"not XML"), None);
}

#[test]
fn the_overlap_is_the_share_of_choices_in_common() {
    // Nothing propagates, so lex takes a to h in turn, and dom takes a, b, g, h and then c to f.
    let sizes = [2, 2, 4, 4, 4, 4, 3, 3];
    let variables: String = ('a'..)
        .zip(sizes)
        .map(|(id, size)| format!("<var id=\"{id}\"> 1..{size} </var>"))
        .collect();
    let text = format!(
        "<instance format=\"XCSP3\" type=\"CSP\"><variables>{variables}</variables><constraints>\
         <sum><list> a b c d e f g h </list><condition> (le,25) </condition></sum></constraints></instance>"
    );
    let instance = Instance::read(text.as_bytes()).unwrap();
    let parting = find_parting(&instance, [&job("lex").options, &job("dom").options], 100).unwrap();
    let stretches: Vec<_> = parting
        .stretches
        .iter()
        .map(|it| (it.end, it.overlap, it.so_far))
        .collect();
    assert_eq!(
        stretches,
        [(4, Some(0.5), Some(0.5)), (8, Some(0.5), Some(1.0))]
    );
}

#[test]
fn a_run_that_has_not_started_is_drawn_without_an_empty_path() {
    let text = "<instance format=\"XCSP3\" type=\"CSP\"><variables><array id=\"x\" size=\"[800]\"> 0 1 </array></variables>\
        <constraints><sum><list> x[] </list><condition> (le,799) </condition></sum></constraints></instance>";
    let instance = Instance::read(text.as_bytes());
    let (mut run, mut watcher) = (Run::new(job("lex"), instance.as_ref()), Watcher::new(800));
    while !run.is_over() && watcher.picture.outline.is_exact() {
        run.advance(Some(&mut watcher), &|| 0.5);
    }
    assert!(!watcher.picture.outline.is_exact());
    let scale = crate::TreeScale::fitting([&watcher.picture.outline].into_iter());
    let series = crate::Series {
        label: "dom".into(),
        colour: 0,
    };
    let waiting = crate::race::Picture::default();
    assert!(
        !crate::tree_figure(&series, &waiting.outline, scale)
            .svg
            .contains("d=\"Z")
    );
}
