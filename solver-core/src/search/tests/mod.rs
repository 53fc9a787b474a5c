//! Searches worked out on paper, and the invariants of the solver.

mod annealing;
mod auto;
mod bounds;
mod division;
mod endgame;
mod invariants;
mod learning;
mod list_scheduling;
mod scarce_values;
mod scores;
mod team;
mod worked_example;

use crate::random::Random;
use crate::{Event, Heuristic, Instance, Observer, Options, Progress, Restarts, Solver};

pub(crate) fn instance(variables: &str, constraints: &str, objective: &str) -> Instance {
    let (kind, objectives) = if objective.is_empty() {
        ("CSP", String::new())
    } else {
        ("COP", format!("<objectives>{objective}</objectives>"))
    };
    let body = format!(
        "<variables>{variables}</variables><constraints>{constraints}</constraints>{objectives}"
    );
    Instance::read(
        format!(r#"<instance format="XCSP3" type="{kind}">{body}</instance>"#).as_bytes(),
    )
    .unwrap()
}

/// Four variables that must differ, with three values between them, and a bystander `e`.
fn four_colours() -> Instance {
    let variables = r#"<var id="a">0 1</var><var id="e">0 1</var><var id="b">0..2</var><var id="c">0..2</var><var id="d">0..2</var>"#;
    let predicates = [
        "ne(a,b)", "ne(a,c)", "ne(a,d)", "ne(b,c)", "ne(b,d)", "ne(c,d)", "le(e,a)",
    ];
    instance(
        variables,
        &predicates
            .map(|predicate| format!("<intension>{predicate}</intension>"))
            .concat(),
        "",
    )
}

/// Three sums of the same 0/1 variables, each of which is to be half of its most. Propagation is cheap and weak.
fn market_split(size: usize, greatest: u64, random: &mut Random) -> Instance {
    let mut sums = String::new();
    for _ in 0..3 {
        let weights = Vec::from_iter((0..size).map(|_| random.below(greatest)));
        let half = weights.iter().sum::<u64>() / 2;
        let coeffs: String = weights.iter().map(|it| format!("{it} ")).collect();
        sums += &format!(
            "<sum><list>x[]</list><coeffs>{coeffs}</coeffs><condition>(eq,{half})</condition></sum>"
        );
    }
    instance(
        &format!("<array id='x' size='[{size}]'>0 1</array>"),
        &sums,
        "",
    )
}

fn plain(heuristic: Heuristic) -> Options {
    Options {
        heuristic,
        restarts: Restarts::None,
        last_conflict: 0,
        ..Options::default()
    }
}

fn solved(instance: &Instance, options: &Options, observer: &mut impl Observer) -> Solver {
    let mut solver = Solver::new(instance, options).unwrap();
    while solver.run_observed(u64::MAX, observer).unwrap() != Progress::Finished {}
    solver
}

/// Writes a line for each node, and pauses after each.
struct Diary {
    names: Vec<String>,
    lines: Vec<String>,
    at_end_of_node: bool,
}

impl Diary {
    fn new(solver: &Solver) -> Self {
        let names = (0..solver.variable_count())
            .map(|index| solver.name(crate::Var::new(index)))
            .collect();
        Self {
            names,
            lines: Vec::new(),
            at_end_of_node: false,
        }
    }

    fn whole(mut solver: Solver) -> Vec<String> {
        let mut diary = Self::new(&solver);
        while solver.run_observed(u64::MAX, &mut diary).unwrap() != Progress::Finished {}
        diary.lines
    }
}

impl Observer for Diary {
    fn observe(&mut self, event: Event<'_>) {
        let name = |var: crate::Var| &self.names[var.index()];
        self.at_end_of_node = matches!(event, Event::Fixpoint | Event::Conflict { .. });
        let text = match event {
            Event::Run { .. } => return self.lines.push("root:".to_owned()),
            Event::Decision {
                var,
                value,
                positive,
                ..
            } => {
                return self.lines.push(format!(
                    "{}{}{value}:",
                    name(var),
                    if positive { "=" } else { "≠" }
                ));
            }
            Event::Pick { var, .. } => format!(" {}", name(var)),
            Event::Remove { var, low, high, .. } => (low..=high)
                .map(|value| format!("-{}{value}", name(var)))
                .collect(),
            Event::Conflict { credits, .. } => {
                let entries = credits.iter().map(|credit| {
                    format!(
                        "({},{},{:.1})",
                        name(credit.var),
                        credit.delta,
                        credit.increment
                    )
                });
                format!(" fails {}", entries.collect::<String>())
            }
            Event::Solution { .. } => " solved".to_owned(),
            _ => return,
        };
        self.lines.last_mut().unwrap().push_str(&text);
    }

    fn wants_pause(&self) -> bool {
        self.at_end_of_node
    }
}
