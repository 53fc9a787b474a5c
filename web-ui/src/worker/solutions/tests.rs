use replay::{Cursor, Motion, Tree};
use solver_core::{Heuristic, Progress};

use super::*;
use crate::protocol::solutions::{Capacities, ExportEnd, Format, Layout};

fn instance(variables: &str, constraints: &str, objective: &str) -> Instance {
    let (kind, objectives) = match objective {
        "" => ("CSP", String::new()),
        _ => ("COP", format!("<objectives>{objective}</objectives>")),
    };
    let text = format!(
        "<instance format='XCSP3' type='{kind}'><variables>{variables}</variables>\
         <constraints>{constraints}</constraints>{objectives}</instance>"
    );
    Instance::read(text.as_bytes()).unwrap()
}

fn permutations(objective: &str) -> Instance {
    instance(
        "<array id='x' size='[4]'>0..3</array>",
        "<allDifferent>x[]</allDifferent>",
        objective,
    )
}

fn enumerating(enumeration: Enumeration) -> Options {
    let mut options = Options::default();
    (options.heuristic, options.enumeration) = (Heuristic::Lex, enumeration);
    options
}

struct Search {
    replay: Replay,
    solutions: Solutions,
}

impl Search {
    /// Solves with room for four solutions.
    fn solved(instance: &Instance, options: &Options, node_cap: u32) -> Self {
        let mut search = Self {
            replay: Replay::new(Solver::new(instance, options).unwrap(), &[], node_cap),
            solutions: Solutions::new(instance, options),
        };
        search.solutions.history.most_kept = 4;
        search.settle();
        search.replay.solve();
        search.settle();
        search
    }

    fn settle(&mut self) {
        while self.replay.is_busy() {
            self.replay.work(500).unwrap();
            self.solutions.note(self.replay.recording());
        }
    }

    fn visited(&mut self) -> Option<Rc<SolutionView>> {
        while !self.solutions.is_with_cursor(&self.replay) {
            self.solutions.follow_cursor(&self.replay, 500).unwrap();
        }
        assert!(self.solutions.history.len() <= 4);
        match self.solutions.take_news().pop() {
            Some(News::Visited(view)) => view,
            other => panic!("{other:?}"),
        }
    }

    fn file(&mut self, format: Format, only: Option<u64>) -> String {
        self.solutions.export(Export { format, only });
        let (text, end) = self.finish_export();
        assert_eq!(end, ExportEnd::Whole);
        text
    }

    fn finish_export(&mut self) -> (String, ExportEnd) {
        while self.solutions.is_exporting() {
            self.solutions
                .continue_export(self.replay.recording(), 500)
                .unwrap();
        }
        match self.solutions.take_news().pop() {
            Some(News::Exported {
                part,
                end: Some(end),
            }) => (String::from_utf8(part.into_vec()).unwrap(), end),
            other => panic!("{other:?}"),
        }
    }
}

fn all_values(instance: &Instance, options: &Options) -> Vec<Vec<i64>> {
    let (mut solver, mut all) = (Solver::new(instance, options).unwrap(), Vec::new());
    loop {
        match solver.run(1 << 40).unwrap() {
            Progress::Solution => all.push(solver.solution().unwrap().values().to_vec()),
            Progress::Paused => {}
            Progress::Finished => return all,
        }
    }
}

#[test]
fn every_solution_comes_with_the_one_before_though_few_are_kept_or_recorded() {
    let (instance, options) = (permutations(""), enumerating(Enumeration::All));
    let all = all_values(&instance, &options);
    assert_eq!(all.len(), 24);
    for node_cap in [Tree::MOST_NODES, 9] {
        let mut search = Search::solved(&instance, &options, node_cap);
        assert!(search.solutions.is_with_cursor(&search.replay));
        for number in (1..=24usize).rev().chain([13, 2, 20, 21]) {
            search.solutions.chosen = Some(number as u64);
            let view = search.visited().unwrap();
            assert_eq!(view.values.0, all[number - 1]);
            let previous = view.previous.as_ref().map(|values| &values.0);
            assert_eq!(previous, number.checked_sub(2).map(|at| &all[at]));
        }
    }
}

#[test]
fn the_solution_shown_is_the_last_at_or_before_the_cursor() {
    let mut search = Search::solved(
        &permutations(""),
        &enumerating(Enumeration::All),
        Tree::MOST_NODES,
    );
    let third = search.replay.recording().tree().solutions()[2];
    for (cursor, number) in [
        (Cursor::end_of(third), Some(3)),
        (Cursor::start_of(third), Some(2)),
        (Cursor::start_of(third + 1), Some(3)),
        (Cursor::end_of(u32::MAX), None),
    ] {
        search.replay.start(Motion::To(cursor));
        search.settle();
        assert_eq!(search.visited().map(|view| view.number), number);
    }
}

#[test]
fn a_count_keeps_only_its_first_solution() {
    let mut search = Search::solved(
        &permutations(""),
        &enumerating(Enumeration::Count),
        Tree::MOST_NODES,
    );
    let best = search
        .solutions
        .new_best(search.replay.recording())
        .unwrap();
    assert_eq!((best.number, &best.values[..]), (1, &[0, 1, 2, 3][..]));
    assert_eq!(search.file(Format::Csv, None).lines().count(), 2);
}

#[test]
fn all_improvements_are_exported_in_each_format() {
    let instance = permutations("<maximize>x[0]</maximize>");
    let options = enumerating(Enumeration::First);
    let costs: Vec<_> = all_values(&instance, &options)
        .iter()
        .map(|x| x[0])
        .collect();
    assert_eq!(costs.len(), 3);
    let mut search = Search::solved(&instance, &options, Tree::MOST_NODES);
    let csv = search.file(Format::Csv, None);
    let rows: Vec<_> = csv.lines().collect();
    assert_eq!(
        rows[..2],
        [
            r#""solution","cost","x[0]","x[1]","x[2]","x[3]""#,
            "1,0,0,1,2,3"
        ]
    );
    assert_eq!(rows.len(), 4);

    let json: serde_json::Value = serde_json::from_str(&search.file(Format::Json, None)).unwrap();
    let field = |name| {
        json["solutions"]
            .as_array()
            .unwrap()
            .iter()
            .map(move |entry| entry[name].clone())
    };
    assert_eq!(field("cost").collect::<Vec<_>>(), costs);
    assert_eq!(
        field("status").collect::<Vec<_>>(),
        ["satisfiable", "satisfiable", "optimum"]
    );
    assert_eq!(
        search.file(Format::Json, Some(1)),
        include_str!("../../../../tests/formats/solution-v1.json")
    );

    let xml = search.file(Format::Xcsp3, None);
    assert_eq!(xml.matches("<instantiation").count(), 3);
    assert_eq!(instance.check(xml.as_bytes()).unwrap(), Some(3));
    assert_eq!(
        instance
            .check(search.file(Format::Xcsp3, Some(2)).as_bytes())
            .unwrap(),
        Some(costs[1])
    );
}

#[test]
fn an_export_that_is_cut_short_is_still_well_formed() {
    let mut search = Search::solved(
        &permutations(""),
        &enumerating(Enumeration::All),
        Tree::MOST_NODES,
    );
    search.solutions.export(Export {
        format: Format::Json,
        only: None,
    });
    search.solutions.export.as_mut().unwrap().most_bytes = 200;
    let (text, end) = search.finish_export();
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (json["solutions"].as_array().unwrap().len(), end),
        (3, ExportEnd::CutAfter(3))
    );
}

#[test]
fn a_note_in_csv_is_no_formula_and_a_negative_value_is_a_number() {
    let instance = instance(
        "<var id='x' note='=SUM(A1;\"b\")'>-3</var><var id='c' type='symbolic'>red</var>",
        "<intension>lt(x,0)</intension>",
        "",
    );
    let mut search = Search::solved(&instance, &Options::default(), Tree::MOST_NODES);
    assert_eq!(
        search.file(Format::Csv, Some(1)),
        "\"variable\",\"value\",\"note\"\n\"x\",-3,\"'=SUM(A1;\"\"b\"\")\"\n\"c\",\"red\",\"\"\n"
    );
}

#[test]
fn an_earlier_solution_is_checked_before_it_is_shown_or_taken_up() {
    let (instance, options) = (
        permutations("<maximize>x[0]</maximize>"),
        Options::default(),
    );
    let start = |values: &str| {
        let mut solver = Solver::new(&instance, &options).unwrap();
        let mut solutions = Solutions::new(&instance, &options);
        let text =
            format!("<instantiation><list>x[]</list><values>{values}</values></instantiation>");
        solutions.start_from(&text, &mut solver);
        while solver.run(1 << 40).unwrap() != Progress::Solution {}
        let Some(News::Earlier(checked)) = solutions.take_news().pop() else {
            panic!()
        };
        (
            checked.map(|view| view.cost),
            solver.solution().unwrap().values().to_vec(),
        )
    };
    assert_eq!(start("2 3 1 0"), (Ok(Some(2)), vec![2, 3, 1, 0]));
    assert!(start("3 3 1 0").0.unwrap_err().contains("allDifferent"));
}

fn layout_of(constraints: &str) -> Layout {
    let instance = instance(
        "<array id='x' size='[2][2]'>0..9</array><var id='b'>0 1</var>",
        constraints,
        "",
    );
    let solver = Solver::new(&instance, &Options::default()).unwrap();
    layout::lay_out(Notation {
        model: instance.model(),
        solver: &solver,
    })
    .0
}

#[test]
fn pictures_follow_from_the_constraints_that_must_hold() {
    let tasks = "<origins>x[][]</origins><lengths>1 1 2 2</lengths>";
    let layout = layout_of(&format!(
        "<noOverlap id='lathe'>{tasks}</noOverlap>\
         <noOverlap reifiedBy='b'>{tasks}</noOverlap>\
         <cumulative>{tasks}<heights>1 1 b 1</heights><condition>(le,1)</condition></cumulative>\
         <cumulative>{tasks}<heights>1 1 1 1</heights><condition>(lt,3)</condition></cumulative>\
         <binPacking><list>x[0][]</list><sizes>1 2</sizes><loads>x[1][]</loads></binPacking>"
    ));
    let resources: Vec<_> = layout
        .resources
        .iter()
        .map(|it| (&it.label.name[..], it.is_unary))
        .collect();
    assert_eq!(
        resources,
        [
            ("lathe", true),
            ("cumulative 1", true),
            ("cumulative 2", false)
        ]
    );
    let groups: Vec<_> = layout.resources[0]
        .tasks
        .iter()
        .map(|task| task.group)
        .collect();
    assert_eq!(groups, [0, 0, 1, 1]);
    assert_eq!(
        layout.terms[layout.resources[2].capacity.unwrap() as usize - 5],
        "3 − 1"
    );
    assert!(
        matches!(&layout.bins[0].capacities, Capacities::Each { each, .. } if each == &[None, None])
    );
    assert!(layout.packings.is_empty());
}

#[test]
fn pairs_are_joined_only_if_every_two_tasks_are_kept_apart() {
    let pair = |origins: &str, lengths: &str| {
        format!("<noOverlap><origins>{origins}</origins><lengths>{lengths}</lengths></noOverlap>")
    };
    let two = pair("x[0][0] x[0][1]", "3 1") + &pair("x[0][0] x[1][0]", "2 1");
    assert_eq!(layout_of(&two).resources.len(), 2);
    assert_eq!(
        layout_of(&(two.clone() + &pair("x[0][1] x[1][0]", "b 1")))
            .resources
            .len(),
        3
    );
    let layout = layout_of(&(two + &pair("x[0][1] x[1][0]", "4 1")));
    let [resource] = &layout.resources[..] else {
        panic!("{layout:?}")
    };
    let lengths: Vec<_> = resource
        .tasks
        .iter()
        .map(|task| &layout.terms[task.length as usize - 5])
        .collect();
    assert_eq!(lengths, ["2", "1", "1"]);

    let corners = ["(x[0][0],b)", "(x[0][1],b)", "(x[1][0],b)"];
    let pairs = [(0, 1), (0, 2), (1, 2)]
        .map(|(i, j)| pair(&[corners[i], corners[j]].concat(), "(1,1)(1,1)"));
    let packings = layout_of(&pairs.concat()).packings;
    assert_eq!((packings.len(), packings[0].rectangles.len()), (1, 3));
}
