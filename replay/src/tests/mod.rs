//! Replay is held against one plain run of the solver, watched step by step.

mod mail;
mod replay;
mod tree;

use std::fmt::Write;

use solver_core::{
    Enumeration, Event, Heuristic, Instance, Observer, Options, Progress, Propagation, Solver,
    ValueOrder, Var,
};

use super::{Cursor, Motion, Replay, Step, Tree};

fn instance(kind: &str, variables: &str, constraints: &str, objective: &str) -> Instance {
    let text = format!(
        "<instance format='XCSP3' type='{kind}'><variables>{variables}</variables>\
         <constraints>{constraints}</constraints>{objective}</instance>"
    );
    Instance::read(text.as_bytes()).unwrap()
}

fn for_pairs(count: usize, constraint: impl Fn(usize, usize) -> String) -> String {
    let pairs = (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs
        .map(|(i, j)| format!("<intension>{}</intension>", constraint(i, j)))
        .collect()
}

fn queens(size: usize, kind: &str, objective: &str) -> Instance {
    let rules = for_pairs(size, |i, j| {
        format!("and(ne(q[{i}],q[{j}]),ne(dist(q[{i}],q[{j}]),{}))", j - i)
    });
    instance(
        kind,
        &format!("<array id='q' size='[{size}]'>0..{}</array>", size - 1),
        &rules,
        objective,
    )
}

/// One pigeon more than holes, kept apart pair by pair: many conflicts, and restarts.
fn pigeons(holes: usize) -> Instance {
    let rules = for_pairs(holes + 1, |i, j| format!("ne(p[{i}],p[{j}])"));
    instance(
        "CSP",
        &format!("<array id='p' size='[{}]'>1..{holes}</array>", holes + 1),
        &rules,
        "",
    )
}

fn options(heuristic: Heuristic) -> Options {
    {
        let mut options = Options::default();
        options.heuristic = heuristic;
        options
    }
}

/// Tasks on one machine, with domains that are worth splitting.
fn machine() -> Instance {
    let rules = for_pairs(4, |i, j| {
        format!(
            "or(le(add(s[{i}],{}),s[{j}]),le(add(s[{j}],{}),s[{i}]))",
            i + 2,
            j + 2
        )
    });
    instance(
        "COP",
        "<array id='s' size='[4]'>0..20</array>",
        &rules,
        "<objectives><minimize type='sum'><list>s[]</list><coeffs>1 2 4 7</coeffs></minimize></objectives>",
    )
}

/// With restarts and deletions of clauses at nearly every conflict.
fn hasty_learning(heuristic: Heuristic) -> Options {
    let mut options = options(heuristic);
    options.learning = Some(true);
    options.hasty = true;
    options
}

/// Searches that end in each possible way, under both schemes of propagation.
fn searches() -> Vec<Solver> {
    let best_queens = queens(
        6,
        "COP",
        "<objectives><maximize>sub(q[0],q[3])</maximize></objectives>",
    );
    let searches = [
        (queens(6, "CSP", ""), options(Heuristic::Pick3)),
        (queens(3, "CSP", ""), options(Heuristic::Dom)),
        (queens(5, "CSP", ""), {
            let mut options = options(Heuristic::Activity);
            options.enumeration = Enumeration::Count;
            options
        }),
        (queens(6, "CSP", ""), {
            let mut options = options(Heuristic::WdegDom);
            options.propagation = Propagation::Constraint;
            options
        }),
        (pigeons(4), {
            let mut options = options(Heuristic::Pick2);
            options.seed = Some(7);
            options.value = ValueOrder::Random;
            options
        }),
        (pigeons(4), {
            let mut options = options(Heuristic::Frba);
            options.node_limit = Some(5);
            options
        }),
        (machine(), options(Heuristic::Vsids)),
        (pigeons(4), hasty_learning(Heuristic::Pick3)),
        (queens(5, "CSP", ""), {
            let mut options = options(Heuristic::Vsids);
            options.enumeration = Enumeration::Count;
            options.propagation = Propagation::Constraint;
            options
        }),
        (best_queens.clone(), hasty_learning(Heuristic::Auto)),
        (best_queens.clone(), options(Heuristic::Auto)),
        (best_queens, {
            let mut options = options(Heuristic::Pick3);
            options.value = ValueOrder::Bivs;
            options
        }),
    ];
    searches
        .iter()
        .map(|(instance, options)| Solver::new(instance, options).unwrap())
        .collect()
}

/// All that the panels show of a solver.
fn state_of(solver: &Solver) -> String {
    let mut state = format!(
        "{:?} {:?} {:?}",
        solver.queue(),
        solver.current_pick(),
        solver.credits()
    );
    for var in (0..solver.variable_count()).map(Var::new) {
        let score = solver.score(var);
        write!(
            state,
            " {:?} {}/{}",
            solver.domain(var).ranges(),
            score.numerator,
            score.denominator
        )
        .unwrap();
    }
    state
}

#[derive(Debug, PartialEq)]
struct Seen {
    cursor: Cursor,
    step: Step,
    state: String,
}

struct OneStep(Vec<Step>);

impl Observer for OneStep {
    fn observe(&mut self, event: Event<'_>) {
        Step::append(&mut self.0, event);
    }

    fn wants_pause(&self) -> bool {
        !self.0.is_empty()
    }
}

fn every_step(mut solver: Solver) -> Vec<Seen> {
    let mut seen: Vec<Seen> = Vec::new();
    loop {
        let mut watcher = OneStep(Vec::new());
        let progress = solver.run_observed(1 << 40, &mut watcher).unwrap();
        for step in watcher.0 {
            let cursor = match seen.last().map(|last| last.cursor) {
                None => Cursor::default(),
                Some(last) if step.opens_node() => Cursor::start_of(last.node + 1),
                Some(last) => Cursor {
                    step: last.step + 1,
                    ..last
                },
            };
            seen.push(Seen {
                cursor,
                step,
                state: state_of(&solver),
            });
        }
        if progress == Progress::Finished {
            return seen;
        }
    }
}

fn settle(replay: &mut Replay) -> Seen {
    while replay.is_busy() {
        replay.work(5_000).unwrap();
    }
    let moment = replay.moment();
    Seen {
        cursor: moment.cursor,
        step: moment.steps.last().unwrap().clone(),
        state: state_of(moment.solver),
    }
}

fn replay_of(solver: Solver) -> Replay {
    let mut replay = Replay::new(solver, &[], Tree::MOST_NODES);
    settle(&mut replay);
    replay
}

fn solved(solver: Solver) -> Replay {
    let mut replay = replay_of(solver);
    replay.solve();
    settle(&mut replay);
    replay
}

fn go(replay: &mut Replay, motion: Motion) -> Seen {
    replay.start(motion);
    settle(replay)
}
