//! `auto` asks where a value of a permutation goes, and loses no solution by it.

use super::{instance, plain, solved};
use crate::compile::{Purpose, compile};
use crate::options::Part;
use crate::random::Random;
use crate::{
    Chooser, Enumeration, Event, Heuristic, Instance, Observer, Options, Restarts, Status,
};

/// The assignments: the variable's number, the value, and who chose.
#[derive(Default)]
struct Assignments(Vec<(usize, i64, Chooser)>);

impl Assignments {
    fn placed(&self) -> usize {
        let choosers = self.0.iter().map(|it| it.2);
        choosers.filter(|&it| it == Chooser::ScarceValue).count()
    }
}

impl Observer for Assignments {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        if let Event::Decision {
            var,
            value,
            positive: true,
            chooser,
        } = event
        {
            self.0.push((var.index(), value, chooser));
        }
    }
}

fn assignments(problem: &Instance, options: &Options) -> Assignments {
    let mut assignments = Assignments::default();
    solved(problem, options, &mut assignments);
    assignments
}

/// Different values for variables `x0`, `x1` and so on with these domains.
fn differing(domains: &[&str], more: &str) -> Instance {
    let (mut variables, mut list) = (String::new(), String::new());
    for (at, domain) in domains.iter().enumerate() {
        variables += &format!("<var id='x{at}'>{domain}</var>");
        list += &format!("x{at} ");
    }
    let constraints = format!("<allDifferent>{list}</allDifferent>{more}");
    instance(&variables, &constraints, "")
}

/// Every variable has four values or more, but 5 has only two places. Of those, `x5` has the fewer values.
const FIVE_IS_SCARCE: [&str; 6] = ["0..4", "0..4", "0..4", "0..4", "0..5", "2..5"];

#[test]
fn the_value_with_fewest_places_goes_to_its_smallest_place() {
    let made = assignments(&differing(&FIVE_IS_SCARCE, ""), &Options::default());
    assert_eq!(made.0[0], (5, 5, Chooser::ScarceValue));
    // What is left is as easy by its variables, and a tie goes to them.
    assert_eq!(made.placed(), 1);
}

#[test]
fn only_the_portfolio_places_values() {
    let problem = differing(&FIVE_IS_SCARCE, "");
    let mut others = vec![
        Options {
            without: Some(Part::ScarceValues),
            ..Options::default()
        },
        Options {
            restarts: Restarts::None,
            ..Options::default()
        },
    ];
    for &heuristic in Heuristic::ALL.iter().filter(|&&it| it != Heuristic::Auto) {
        others.push(Options {
            heuristic,
            ..Options::default()
        });
    }
    for options in others {
        assert_eq!(assignments(&problem, &options).placed(), 0, "{options:?}");
    }
}

#[test]
fn one_value_may_be_spare_but_not_two() {
    for (last, placed) in [("0..5", 1), ("0..6", 0)] {
        let problem = differing(&["0..4", "0..4", "0..4", "0..4", last], "");
        let made = assignments(&problem, &Options::default());
        assert_eq!(made.placed(), placed, "{last}");
    }
}

#[test]
fn values_that_the_root_removes_are_not_spare() {
    let mut domains = FIVE_IS_SCARCE;
    domains[0] = "0..4 6..9";
    let placed = |more| assignments(&differing(&domains, more), &Options::default()).placed();
    assert_eq!(placed(""), 0);
    assert_eq!(placed("<intension>lt(x0,6)</intension>"), 1);
}

fn dense_list_count(problem: &Instance) -> usize {
    let compiled = compile(problem.model(), Purpose::Classical).unwrap();
    compiled.dense_lists.len()
}

#[test]
fn sparse_and_huge_lists_are_left_out() {
    for (domain, count) in [("0 1 23", 1), ("0 1 24", 0)] {
        assert_eq!(dense_list_count(&differing(&[domain; 3], "")), count);
    }
    let rows = |count: usize, length: usize| {
        let array = format!("<array id='x' size='[{count}][{length}]'>1..{length}</array>");
        let lists = (0..count).map(|row| format!("<allDifferent>x[{row}][]</allDifferent>"));
        dense_list_count(&instance(&array, &lists.collect::<String>(), ""))
    };
    assert_eq!([rows(1, 2048), rows(1, 2049), rows(5, 1024)], [1, 0, 4]);
}

#[test]
fn counting_places_keeps_to_its_share_of_the_work() {
    let square = "<allDifferent><matrix>x[][]</matrix></allDifferent>";
    let problem = instance("<array id='x' size='[30][30]'>1..30</array>", square, "");
    let work = |without| {
        let options = Options {
            without,
            node_limit: Some(300),
            ..Options::default()
        };
        solved(&problem, &options, &mut ()).statistics().work
    };
    let (with, without) = (work(None), work(Some(Part::ScarceValues)));
    assert!(without < with && 2 * with < 3 * without, "{with} {without}");
}

/// Seven shifted terms with holes, perhaps a spare value, and some pairs that must not be near.
fn random_permutation(random: &mut Random) -> Instance {
    let value_count = 7 + random.below(2) as i64;
    let (mut variables, mut terms) = (String::new(), String::new());
    for at in 0..7 {
        let offset = random.below(5) as i64 - 2;
        let values = (0..value_count).filter(|&value| value == at || random.below(4) > 0);
        let domain: String = values.map(|it| format!("{} ", it - offset)).collect();
        variables += &format!("<var id='x{at}'>{domain}</var>");
        terms += &format!("add(x{at},{offset}) ");
    }
    let mut constraints = format!("<allDifferent>{terms}</allDifferent>");
    for _ in 0..random.below(30) {
        let first = random.below(7);
        let second = (first + 1 + random.below(6)) % 7;
        constraints += &format!("<intension>gt(dist(x{first},x{second}),1)</intension>");
    }
    instance(&variables, &constraints, "")
}

#[test]
fn counts_are_those_of_a_plain_search() {
    let mut random = Random::new(3);
    let (mut made, mut unsatisfiable) = (Assignments::default(), 0);
    for round in 0..240 {
        let problem = random_permutation(&mut random);
        let reference = Options {
            enumeration: Enumeration::Count,
            ..plain(Heuristic::Lex)
        };
        let options = Options {
            enumeration: Enumeration::Count,
            hasty: round % 3 > 0,
            learning: Some(round % 5 > 0),
            ..Options::default()
        };
        let found = solved(&problem, &options, &mut made);
        let expected = solved(&problem, &reference, &mut ());
        let answers = [&found, &expected].map(|it| (it.status(), it.statistics().solutions));
        assert_eq!(answers[0], answers[1], "round {round}");
        unsatisfiable += u32::from(found.status() == Status::Unsatisfiable);
    }
    assert!(made.placed() > 100, "{}", made.placed());
    assert!((5..120).contains(&unsatisfiable), "{unsatisfiable}");
}

#[test]
fn no_value_is_placed_under_an_objective() {
    let variables =
        "<array id='x' size='[4]'>0..4</array><var id='y'>0..5</var><var id='z'>2..5</var>";
    let problem = instance(
        variables,
        "<allDifferent>x[] y z</allDifferent>",
        "<maximize type='sum'>x[]</maximize>",
    );
    let made = assignments(&problem, &Options::default());
    assert!(!made.0.is_empty());
    assert_eq!(made.placed(), 0);
}
