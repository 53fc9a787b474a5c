//! Each picture on a small example, with the answer worked out on paper.

use replay::{Grain, Replay};

use super::super::look;
use super::{advance, begin, file, pictures};
use crate::formats::examples;
use crate::protocol::inside::{Figure, Inside, Item, Level, Removal, Stretch, Tone, Wanted};

/// `variables` is like `a: 1 2; b: 0..9`.
fn model(variables: &str, constraints: &str) -> Replay {
    let declare = |variable: &str| {
        let (name, values) = variable.split_once(':').unwrap();
        format!("<var id='{}'>{values}</var>", name.trim())
    };
    let variables: String = variables.split(';').map(declare).collect();
    let text = format!(
        "<instance format='XCSP3' type='CSP'><variables>{variables}</variables>\
        <constraints>{constraints}</constraints></instance>"
    );
    begin(&text, &examples::options())
}

fn example(id: &str) -> Replay {
    begin(
        &file(&format!("www/examples/{id}.xml")),
        &examples::options(),
    )
}

/// Steps on to the first picture whose caption starts so.
fn find(replay: &mut Replay, opening: &str) -> Inside {
    let mut seen = Vec::new();
    for _ in 0..400 {
        for mut inside in pictures(replay) {
            inside.caption = inside.caption.replace('`', "");
            if inside.caption.starts_with(opening) {
                return inside;
            }
            seen.extend(inside.reason.map(|_| inside.caption));
        }
        if !advance(replay, Grain::Filter) {
            break;
        }
    }
    panic!("no '{opening}' among {seen:#?}")
}

/// The figure of the picture with this caption.
fn figure(mut replay: Replay, caption: &str) -> Figure {
    find(&mut replay, caption).figure
}

fn toned<'a>(items: impl IntoIterator<Item = &'a Item>, tone: Tone) -> String {
    let items = items.into_iter().filter(|item| item.tone == tone);
    Vec::from_iter(items.map(|item| item.text.as_str())).join(" ")
}

macro_rules! expect {
    ($kind:ident, $figure:expr) => {
        match $figure {
            Figure::$kind(figure) => figure,
            other => panic!("{other:?}"),
        }
    };
}

fn stretch(from: i64, to: i64) -> Stretch {
    Stretch { from, to }
}

#[test]
fn all_different_marks_the_hall_set() {
    let caption = "c cannot be 2: a and b need both 1 and 2 between them.";
    let first = expect!(Matching, figure(example("talks"), caption));
    assert_eq!(toned(&first.terms, Tone::Cause), "a b");
    assert_eq!(toned(&first.values, Tone::Cause), "1 2");
    assert_eq!(first.edges.len(), 16);
    assert_eq!(first.edges.iter().filter(|edge| edge.is_matched).count(), 6);

    // This one is from the same call, and rests on the first.
    let second = find(
        &mut example("talks"),
        "f cannot be 4 or 5: c, d and e need all of 3, 4 and 5",
    );
    assert_eq!(second.reason.unwrap(), "Reason: `c ≠ 2`.");
    assert_eq!(expect!(Matching, second.figure).edges.len(), 15);

    let pigeons = model(
        "a: 1 2; b: 1 2; c: 1 2; d: 1..9",
        "<allDifferent>a b c d</allDifferent>",
    );
    let caption = "The constraint cannot hold: a, b and c have only 1 and 2 between them.";
    assert_eq!(
        toned(
            &expect!(Matching, figure(pigeons, caption)).terms,
            Tone::Cause
        ),
        "a b c"
    );

    let offsets = model("a: 3; b: 1..3", "<allDifferent>a add(b,1)</allDifferent>");
    figure(offsets, "b cannot be 2: b + 1 would be 3, and a takes 3.");
}

#[test]
fn cardinality_marks_values_that_are_full_or_starved() {
    let counts = |occurs: &str| {
        format!(
            "<cardinality><list>a b c d</list><values>1 2 3</values><occurs>{occurs}</occurs></cardinality>"
        )
    };
    let full = model("a: 1 2; b: 1 2; c: 1 2; d: 2..4", &counts("0..2 0..1 0..4"));
    let caption =
        "d cannot be 2: a, b, c and d would have only 1 and 2, which may be taken 3 times in all.";
    let full = expect!(Matching, figure(full, caption));
    assert_eq!(toned(&full.terms, Tone::Cause), "a b c");
    assert_eq!(full.occurs, ["0..2", "0..1", "0..4", "any"]);

    let starved = model("a: 1..3; b: 1 2; c: 2 3; d: 2 3", &counts("2..3 0..4 0..4"));
    let caption = "a cannot be 2 or 3: 1 would have to be taken twice, and only b could take it.";
    assert_eq!(
        toned(
            &expect!(Matching, figure(starved, caption)).values,
            Tone::Cause
        ),
        "1"
    );
}

#[test]
fn cumulative_marks_the_times_that_push_a_task() {
    let caption = "weld cannot be in {0..4}: it would run at some time from 2 to 5, when cut must use 2 of the 3 \
        units, and it needs 2.";
    let first = expect!(Schedule, figure(example("workshop"), caption));
    assert_eq!(
        first.profile,
        [Level {
            times: stretch(2, 5),
            load: 2
        }]
    );
    assert_eq!(
        (first.capacity, &first.critical[..]),
        (Some(3), &[stretch(2, 5)][..])
    );
    assert_eq!(
        (first.tasks[1].window, first.tasks[1].refused),
        (stretch(0, 9), Some((0, 4)))
    );

    let second = expect!(
        Schedule,
        figure(example("workshop"), "paint cannot be 6 or 7")
    );
    assert_eq!(second.tasks[1].compulsory, Some(stretch(6, 8)));
    assert_eq!(
        toned(second.tasks.iter().map(|task| &task.name), Tone::Cause),
        "weld"
    );

    let crowd = model(
        "a: 0..2; b: 0..2; c: 0..2; d: 0..2; e: 0..2",
        "<cumulative><origins>a b c d e</origins><lengths>2 2 2 2 2</lengths><heights>1 1 1 1 1</heights>\
        <condition>(le,2)</condition></cumulative>",
    );
    let caption = "The constraint cannot hold: a, b, c, d and e must run in the window from 0 to 4, but need an \
        area of 10 where there is 8.";
    let crowd = expect!(Schedule, figure(crowd, caption));
    assert_eq!(crowd.critical, [stretch(0, 4)]);
    assert_eq!(crowd.energy.unwrap().length, 2.5);
}

#[test]
fn no_overlap_marks_the_window_or_the_order() {
    let caption = "c cannot be in {0..5}: it does not fit with a and b in the window from 0 to 7, so it would come \
        after a and b, which cannot be done before 6.";
    let edge = expect!(Schedule, figure(example("one-machine"), caption));
    assert_eq!((edge.capacity, edge.critical), (None, vec![stretch(0, 7)]));
    figure(
        example("one-machine"),
        "b cannot be 1, 2 or 3: a comes before it, and cannot end before 4.",
    );

    // The same, backwards from time 12.
    let mirrored = model(
        "a: 5..8; b: 5..9; c: 0..9",
        "<noOverlap><origins>a b c</origins><lengths>3 2 3</lengths></noOverlap>",
    );
    let caption = "c cannot be in {4..9}: it does not fit with a and b in the window from 5 to 12, so it would \
        come before a and b, which must begin by 6.";
    figure(mirrored, caption);
}

#[test]
fn boxes_mark_the_one_that_is_in_the_way() {
    let boxes = model(
        "x: 0 1; y: 0; u: 0..5; v: 0 1",
        "<noOverlap><origins>(x,y)(u,v)</origins><lengths>(3,2)(2,2)</lengths></noOverlap>",
    );
    let caption = "u cannot be 0, 1 or 2: the boxes at (u, v) and (x, y) could then lie apart in neither direction.";
    let boxes = expect!(Boxes, figure(boxes, caption));
    assert_eq!(boxes[0].compulsory, Some([stretch(1, 3), stretch(0, 2)]));
    assert_eq!(boxes[0].name.tone, Tone::Cause);
}

#[test]
fn a_table_marks_the_dead_supports_and_the_last() {
    let caption = "frame cannot be trail: all 3 rows with that value are dead. The last went when brake lost disc.";
    let table = expect!(Rows, figure(example("bicycle"), caption));
    let states = table
        .rows
        .iter()
        .map(|row| match (row.is_alive, row.is_marked, row.is_last) {
            (true, ..) => '+',
            (_, _, true) => '!',
            (_, true, _) => 's',
            _ => '-',
        });
    assert_eq!(String::from_iter(states), "++++-!ss");
    assert_eq!(toned(&table.rows[6].cells, Tone::Lost), "fat");

    let conflicts = model(
        "a: 0 1; b: 0 1; c: 0",
        "<extension><list>a b c</list><conflicts>(1,0,0)(1,1,0)(0,1,1)</conflicts></extension>",
    );
    let caption = "a cannot be 1: every combination that would be left is a forbidden row.";
    let table = expect!(Rows, figure(conflicts, caption));
    assert_eq!(
        Vec::from_iter(table.rows.iter().map(|row| row.is_marked)),
        [true, true, false]
    );
}

#[test]
fn a_binary_constraint_marks_the_lost_support() {
    let caption = "x cannot be 3 or 4: their supports in y were 4 and 5, and they are gone.";
    let matrix = expect!(Matrix, figure(example("chain"), caption));
    assert_eq!(matrix.pairs.len(), 10);
    // y has lost 1 as well, but that is no cause.
    assert_eq!(toned(&matrix.columns.values, Tone::Lost), "4 5");
    assert_eq!(toned(&matrix.columns.values, Tone::Gone), "1");
    let lost = matrix.pairs.iter().filter(|pair| pair.tone == Tone::Lost);
    assert_eq!(
        Vec::from_iter(lost.map(|it| (it.row + 1, it.column + 1))),
        [(3, 4), (3, 5), (4, 5)]
    );
}

#[test]
fn the_last_support_may_go_with_a_decision() {
    let mut replay = model(
        "y: 0..3; x: 0..3; z: 0..3",
        "<extension><list>x y</list><supports>(0,0)(1,0)(2,1)(2,3)(3,0)(3,2)</supports></extension>\
        <intension>ne(y,3)</intension><intension>ne(z,y)</intension>",
    );
    let inside = find(&mut replay, "x cannot be 2");
    let matrix = expect!(Matrix, inside.figure);
    // y lost 3 at the root, and 1 when it was given 0.
    assert_eq!(toned(&matrix.rows.values, Tone::Lost), "1 3");
    let last = matrix.pairs.iter().filter(|pair| pair.is_last);
    assert_eq!(
        Vec::from_iter(last.map(|pair| (pair.row, pair.column))),
        [(1, 2)]
    );
}

#[test]
fn a_sum_that_must_differ_from_its_least_value_has_a_lower_limit() {
    let sum = model(
        "a: 0; b: 0; c: 0..2",
        "<sum><list>a b c</list><condition>(ne,0)</condition></sum>",
    );
    figure(
        sum,
        "c cannot be 0: the other terms add up to at most 0 and the sum must be at least 1",
    );
}

#[test]
fn the_objective_is_a_sum_within_the_limit_of_the_search() {
    let caption = "take[3] cannot be 0: the other terms add up to at most 12 and the search now wants the sum to be \
        at least 16, so 4·take[3] is at least 4.";
    let sum = expect!(Sum, figure(example("knapsack"), caption));
    assert_eq!((sum.has_upper_limit, &sum.limit[..]), (false, "16"));
}

#[test]
fn an_automaton_marks_the_cut_and_keeps_its_paths() {
    figure(example("nonogram"), "3 paths remain.");
    let caption = "x[2] cannot be 0: every path with that value needs x[0] = 1, which is gone.";
    let graph = expect!(Layers, figure(example("nonogram"), caption));
    let labels = |tone| {
        let layers = graph.layers.iter();
        Vec::from_iter(
            layers.map(|it| toned(it.transitions.iter().flat_map(|arc| &arc.labels), tone)),
        )
    };
    assert_eq!(labels(Tone::Present), ["0", "1", "1", "0", "1", "1"]);
    assert_eq!(labels(Tone::Lost), ["1", "", "", "", "", ""]);
    let alive = graph.states.iter().flatten().filter(|state| state.is_alive);
    let path = Vec::from_iter(alive.map(|state| state.name.as_str()));
    assert_eq!(
        path,
        ["start", "start", "one", "two", "gap", "three", "done"]
    );

    let diagram = model(
        "a: 0 1; b: 0..2",
        "<mdd><list>a b</list><transitions>(r,0,p)(r,1,q)(p,0,t)(q,1,t)(q,2,t)</transitions></mdd>\
        <intension>eq(b,0)</intension>",
    );
    figure(
        diagram,
        "a cannot be 1: every path with that value needs b = 1 or b = 2, and those are gone.",
    );
}

#[test]
fn a_sum_sets_each_range_against_the_slack() {
    let sum = model(
        "a: 0..5; b: 1..4; c: 0..2",
        "<intension>ge(a,3)</intension>\
        <sum><list>a b c</list><coeffs>2 3 -1</coeffs><condition>(le,14)</condition></sum>",
    );
    let caption = "b cannot be 4: the other terms add up to at least 4 and the sum must be at most 14, so 3·b is \
        at most 10.";
    let sum = expect!(Sum, figure(sum, caption));
    assert_eq!((&sum.total[..], sum.slack.length), ("7", 7.0));
    assert_eq!(
        Vec::from_iter(sum.terms.iter().map(|term| term.end.length)),
        [4.0, 9.0, 2.0]
    );
    assert_eq!(
        toned(sum.terms.iter().map(|term| &term.name), Tone::Cause),
        "2·a"
    );
}

#[test]
fn element_sets_the_index_against_the_entries() {
    let lookup = || {
        model(
            "i: 0..2; a: 1 2; b: 3 4; c: 5 6; v: 2 3 7",
            "<element><list>a b c</list><index>i</index><value>v</value></element>",
        )
    };
    let caption = "i cannot be 2: the entry there, c, does not have a value that v has.";
    let element = expect!(Element, figure(lookup(), caption));
    assert_eq!(
        toned(element.entries.iter().map(|it| &it.position), Tone::Removed),
        "2"
    );
    assert_eq!(element.values, ["1", "2", "3", "4", "5", "6", "7"]);
    let held = element.entries[2].strip.cells.iter().map(Option::is_some);
    assert_eq!(
        Vec::from_iter(held),
        [false, false, false, false, true, true, false]
    );
    figure(
        lookup(),
        "v cannot be 7: no entry that i can still point to can be 7.",
    );
}

#[test]
fn circuit_marks_the_subtour() {
    let tour = model(
        "a: 1; b: 2; c: 0 3 4; d: 0 4; e: 0 3",
        "<circuit>a b c d e</circuit>",
    );
    let caption =
        "c cannot be 0: that would close the subtour 0 → 1 → 2 → 0, which leaves out node 3.";
    let tour = expect!(Circuit, figure(tour, caption));
    let arcs = |tone| {
        let arcs = tour.arcs.iter().filter(|arc| arc.tone == tone);
        Vec::from_iter(arcs.map(|arc| (arc.from, arc.to)))
    };
    assert_eq!(arcs(Tone::Cause), [(0, 1), (1, 2)]);
    assert_eq!(arcs(Tone::Removed), [(2, 0)]);
}

#[test]
fn another_constraint_shows_its_domains_with_the_reason() {
    let mut replay = model(
        "a: 0..5; b: 0..5; m: 0..5",
        "<intension>le(m,3)</intension><maximum><list>a b</list><condition>(eq,m)</condition></maximum>",
    );
    let inside = find(&mut replay, "a cannot be 4 or 5.");
    assert_eq!(inside.reason.unwrap(), "Reason: `m ≤ 3`.");
    assert!(inside.notes[0].starts_with("There is no picture"));
    assert_eq!(
        toned(&expect!(Domains, inside.figure)[2].values, Tone::Lost),
        "4 5"
    );
}

#[test]
fn a_large_constraint_is_cut_to_its_cause() {
    let wide: String = (0..38).map(|at| format!("x{at}: 1..60; ")).collect();
    let list: String = (0..38).map(|at| format!("x{at} ")).collect();
    let constraint = format!("<allDifferent>{list} a b</allDifferent>");
    let inside = find(
        &mut model(&format!("{wide}a: 59 60; b: 59 60"), &constraint),
        "x20 cannot be 59 or 60",
    );
    assert_eq!(
        inside.notes,
        ["Only 5 of 40 terms and 16 of 60 values are drawn."]
    );
    let matching = expect!(Matching, inside.figure);
    assert_eq!(toned(&matching.terms, Tone::Cause), "a b");
    assert_eq!(toned(&matching.terms, Tone::Removed), "x20");
    assert_eq!(toned(&matching.values, Tone::Cause), "59 60");
}

#[test]
fn the_view_follows_a_pick_a_chosen_constraint_or_a_clicked_value() {
    let mut replay = model(
        "a: 1 2; b: 1..3; c: 0..3",
        "<intension>lt(a,b)</intension><intension>le(a,add(c,1))</intension><intension>ne(b,c)</intension>",
    );
    advance(&mut replay, Grain::Pick);
    let caption = |replay: &Replay, wanted| look(replay, wanted).caption;
    let by_pick = Wanted {
        by_pick: true,
        ..Wanted::default()
    };
    assert!(caption(&replay, by_pick).starts_with("`b` cannot be 1"));
    assert!(caption(&replay, Wanted::default()).starts_with("This filter call removed nothing."));

    let inside = look(&replay, by_pick);
    let last = inside.constraints.last().unwrap();
    let chosen = look(
        &replay,
        Wanted {
            constraint: Some(last.propagator),
            ..by_pick
        },
    );
    assert_eq!((&chosen.formula[..], chosen.reason), ("b ≠ c", None));

    let removal: Option<Removal> = inside.outcomes[0].removal;
    advance(&mut replay, Grain::Solution);
    let clicked = look(&replay, Wanted { removal, ..by_pick });
    assert_eq!(clicked.figure, inside.figure);
    assert_eq!(
        clicked.notes,
        ["This is the earlier step at which it went."]
    );
}
