//! Which models are projects, and what their schedules are worth.

use std::rc::Rc;

use super::{Evolution, Project};
use crate::engine::Domains;
use crate::random::Random;
use crate::search::tests::instance;
use crate::{Heuristic, Instance, Options, Progress, Solver, check};

/// With the domains as declared.
pub(super) fn project(instance: &Instance) -> Option<Rc<Project>> {
    let (model, mut domains) = (instance.model(), Domains::default());
    for variable in &model.variables {
        domains.add(&variable.domain);
    }
    Project::read(model, &domains).map(Rc::new)
}

/// Three tasks on one machine, of which the last is to start early.
pub(super) fn machine(lengths: &str, more: &str) -> Instance {
    instance(
        "<array id='s' size='[3]'>0..99</array>",
        &format!("<noOverlap><origins>s[]</origins><lengths>{lengths}</lengths></noOverlap>{more}"),
        "<minimize type='maximum'>s[]</minimize>",
    )
}

/// The cost of the last schedule. The checker must accept each.
fn shortest(instance: &Instance, seed: u64) -> Option<i64> {
    let (mut evolution, mut cost) = (Evolution::new(&project(instance).unwrap(), seed), None);
    for _ in 0..10_000 {
        evolution.step();
        if let Some(starts) = evolution.take_schedule() {
            let solution = check::accept(instance.model(), starts.to_vec());
            cost = solution.unwrap().cost();
        }
    }
    cost
}

fn optimum(instance: &Instance) -> Option<i64> {
    let options = Options {
        heuristic: Heuristic::Vsids,
        ..Options::default()
    };
    let mut solver = Solver::new(instance, &options).unwrap();
    while solver.run(u64::MAX).unwrap() != Progress::Finished {}
    solver.solution()?.cost()
}

/// Seven tasks with releases, two resources and a machine. `form` says how the makespan is written. If it
/// `is_partial`, some tasks may end after it.
fn random_project(random: &mut Random, form: u64, is_partial: bool) -> Instance {
    let lengths = [(); 7].map(|()| 1 + random.below(6));
    let each = |item: &dyn Fn(usize) -> String| String::from_iter((0..7).map(item));
    let all_lengths = each(&|at| format!("{} ", lengths[at]));
    let ends = each(&|at| format!("add(s[{at}],{}) ", lengths[at]));
    let mut variables = "<var id='z'>-9..60</var><array id='s' size='[7]'>".to_owned();
    let mut constraints = format!(
        "<noOverlap><origins>s[0..2]</origins><lengths>{}</lengths></noOverlap>",
        &all_lengths[..6]
    );
    for at in 0..7 {
        let release = random.below(6) as i64 - 3;
        variables += &format!("<domain for='s[{at}]'>{release}..50</domain>");
        if at > 0 && random.below(2) == 0 {
            let before = random.index(at);
            let lag = lengths[before] + random.below(2);
            constraints += &format!("<intension>le(add(s[{before}],{lag}),s[{at}])</intension>");
        }
    }
    variables += "</array>";
    if form >= 3 {
        variables += "<array id='e' size='[7]'>-9..60</array>";
    }
    for condition in ["le,4", "lt,6"] {
        let heights = [(); 7].map(|()| random.below(5).to_string()).join(" ");
        let ends = if form == 4 { "<ends>e[]</ends>" } else { "" };
        constraints += &format!(
            "<cumulative><origins>s[]</origins><lengths>{all_lengths}</lengths>{ends}\
             <heights>{heights}</heights><condition>({condition})</condition></cumulative>"
        );
    }
    let greatest =
        |list: &str| format!("<maximum><list>{list}</list><condition>(eq,z)</condition></maximum>");
    let each_end = |text: &str| {
        each(&|at| {
            let text = text.replace('#', &at.to_string());
            format!(
                "<intension>{}</intension>",
                text.replace('L', &lengths[at].to_string())
            )
        })
    };
    constraints += &match form {
        0 => each_end("le(add(s[#],L),z)"),
        1 => format!(
            "<intension>eq(z,max({}))</intension>",
            ends.trim().replace(' ', ",")
        ),
        2 => greatest(&ends),
        3 => each_end("eq(e[#],add(s[#],L))") + &greatest("e[]"),
        _ => greatest("e[]"),
    };
    let objective = match random.below(if is_partial { 2 } else { 3 }) {
        0 if is_partial => format!("<minimize>s[{}]</minimize>", random.index(7)),
        1 if is_partial => {
            "<minimize type='maximum'>s[1] add(s[2],-3) add(s[6],9)</minimize>".into()
        }
        0 => "<minimize>z</minimize>".to_owned(),
        1 => format!("<minimize type='maximum'>{ends}</minimize>"),
        _ => format!(
            "<minimize>max({})</minimize>",
            ends.trim().replace(' ', ",")
        ),
    };
    instance(&variables, &constraints, &objective)
}

#[test]
fn it_finds_the_optimum_of_small_projects_however_their_makespan_is_written() {
    for seed in 0..60 {
        let instance = random_project(&mut Random::new(seed), seed % 5, false);
        assert_eq!(shortest(&instance, seed), optimum(&instance), "seed {seed}");
    }
}

#[test]
fn the_energy_bound_never_exceeds_the_optimum_and_often_meets_it() {
    let mut met = 0;
    for seed in 0..300 {
        let instance = random_project(&mut Random::new(seed), seed % 5, seed % 3 == 0);
        let bound = project(&instance).unwrap().least_makespan();
        let optimum = optimum(&instance).unwrap();
        assert!(bound <= optimum, "seed {seed}: {bound} > {optimum}");
        met += u32::from(bound == optimum);
    }
    assert!(met >= 10, "{met}");
}

#[test]
fn the_energy_bound_takes_the_late_tasks_or_those_with_long_tails() {
    // Three tasks of energy 4 take 4 units of time at a capacity of 3. The fourth would only lower the bound.
    let bound = |domain: &str, terms: &str| {
        let instance = instance(
            &format!("<array id='s' size='[3]'>{domain}</array><var id='t'>0..99</var>"),
            "<cumulative><origins>s[] t</origins><lengths>2 2 2 1</lengths><heights>2 2 2 1</heights>\
             <condition>(le,3)</condition></cumulative>",
            &format!("<minimize type='maximum'>{terms}</minimize>"),
        );
        project(&instance).unwrap().least_makespan()
    };
    let ends = "add(s[0],2) add(s[1],2) add(s[2],2)";
    assert_eq!(bound("10..99", &format!("{ends} add(t,1)")), 14);
    assert_eq!(bound("0..99", &format!("{ends} add(t,1)")), 5);
    assert_eq!(bound("0..99", ends), 4);
    assert_eq!(bound("0..99", "add(s[0],9) add(s[1],9) add(s[2],9) t"), 11);
}

#[test]
fn a_schedule_that_misses_a_deadline_is_passed_over() {
    // The long task would best go last, at 3.
    let with_deadline = |latest| {
        instance(
            &format!("<array id='s' size='[2]'>0..99</array><var id='long'>0..{latest}</var>"),
            "<noOverlap><origins>s[] long</origins><lengths>1 2 9</lengths></noOverlap>",
            "<minimize type='maximum'>s[] long</minimize>",
        )
    };
    assert_eq!(shortest(&with_deadline(3), 0), Some(3));
    assert_eq!(shortest(&with_deadline(2), 0), Some(10));
}

#[test]
fn a_model_that_says_more_about_time_or_has_other_choices_is_no_project() {
    let intension = |text: &str| format!("<intension>{text}</intension>");
    let resource = |origins: &str, lengths: &str, heights: &str| {
        format!(
            "<cumulative><origins>{origins}</origins><lengths>{lengths}</lengths>\
             <heights>{heights}</heights><condition>(le,2)</condition></cumulative>"
        )
    };
    let is_project = |more: &str| project(&machine("1 2 3", more)).is_some();
    assert!(is_project(
        &(intension("lt(s[0],s[1])") + &resource("s[]", "1 2 3", "1 0 2"))
    ));
    for more in [
        intension("lt(s[0],s[1])") + &intension("le(s[1],add(s[0],5))"),
        intension("eq(s[1],add(s[0],5))"),
        intension("le(add(s[0],s[1]),50)"),
        resource("s[]", "1 2 4", "1 1 1"),
        resource("s[]", "1 2 3", "1 1 3"),
        resource("s[]", "1 2 3", "1 1 s[0]"),
        resource("s[0] s[0]", "1 1", "1 1"),
    ] {
        assert!(!is_project(&more), "{more}");
    }
    let with = |domain: &str, objective: &str| {
        let variables = format!("<array id='s' size='[2]'>0..9</array><var id='y'>{domain}</var>");
        project(&instance(
            &variables,
            &resource("s[]", "1 2", "1 2"),
            objective,
        ))
    };
    assert!(with("1", "<minimize>s[1]</minimize>").is_some());
    assert!(with("0 1", "<minimize>s[1]</minimize>").is_none());
    assert!(with("1", "<maximize>s[1]</maximize>").is_none());
    assert!(with("1", "<minimize type='sum'>s[]</minimize>").is_none());
}

#[test]
fn numbers_that_could_overflow_make_no_project() {
    let with_length = |length: i64| machine(&format!("1 2 {length}"), "");
    assert_eq!(shortest(&with_length((1 << 32) - 1), 0), Some(3));
    assert!(project(&with_length(1 << 32)).is_none());
    let most = (1_i64 << 32) - 1;
    let two_of_the_largest = instance(
        &format!("<array id='s' size='[2]'>0..{most}</array>"),
        &format!(
            "<cumulative><origins>s[]</origins><lengths>{most} {most}</lengths>\
             <heights>{most} {most}</heights><condition>(le,{most})</condition></cumulative>"
        ),
        "<minimize type='maximum'>s[]</minimize>",
    );
    assert_eq!(project(&two_of_the_largest).unwrap().least_makespan(), most);
}
