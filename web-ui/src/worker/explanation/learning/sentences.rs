//! What is said at each stage of an analysis.

use notation::{and_list, counted};
use replay::Step;
use solver_core::unstable::Literal;

use super::graph::{CONFLICT, Implications};
use super::stages::Stage;
use crate::worker::explanation::MOST_NAMED;
use crate::worker::explanation::claims::capitalised;

/// A nogood or a clause is cut after about this many letters, so as to take one line.
const MOST_LETTERS: usize = 55;

/// The first few items, and how many more there are.
pub fn listed<T>(
    items: &[T],
    separator: &str,
    most_letters: usize,
    write: impl Fn(&T) -> String,
) -> String {
    let mut text = String::new();
    for (at, item) in items.iter().enumerate() {
        if at > 0 {
            text += separator;
        }
        let left = items.len() - at;
        if left > 1 && text.chars().count() > most_letters {
            return format!("{text}… ({left} more)");
        }
        text += &write(item);
    }
    text
}

/// The nogood of the stage or, once there is one, the clause.
pub fn nogood(graph: &Implications) -> String {
    let notation = graph.notation;
    if matches!(graph.stage, Stage::Clause | Stage::Backjump) {
        return format!(
            "Clause: `{}`",
            listed(&graph.record.clause, " ∨ ", MOST_LETTERS, |&literal| {
                notation.literal(literal)
            })
        );
    }
    let facts = graph.nogood();
    if facts.is_empty() {
        return "The nogood is empty.".into();
    }
    format!(
        "Nogood: `{}`",
        listed(&facts, " ∧ ", MOST_LETTERS, |&vertex| graph.label(vertex))
    )
}

/// `next` is the step that follows the conflict.
pub fn sentence(graph: &Implications, next: Option<&Step>) -> String {
    let record = graph.record;
    match graph.stage {
        Stage::Resolution(number) => {
            let is_last = number + 1 == record.resolutions.len();
            let outlook = if is_last && record.uip.is_none() {
                dead_end(graph)
            } else {
                tally(graph)
            };
            format!("{} {outlook}", resolution(graph, number))
        }
        Stage::Uip => {
            let uip = graph.uip.unwrap_or(CONFLICT);
            let (fact, level) = (graph.label(uip), graph.depth(uip));
            format!(
                "`{fact}` alone stands for level {level}. It is the first unique implication point \
                 (UIP): with the facts of earlier levels, it leads to the conflict by itself."
            )
        }
        Stage::Minimisation => minimisation(graph),
        Stage::Clause if record.clause.len() == 1 => {
            "This fact cannot hold, so the solver learns its opposite.".into()
        }
        Stage::Clause => "These facts cannot all hold, so the opposite of one must. \
                          The solver learns that as a clause."
            .into(),
        Stage::Backjump => match next {
            Some(&Step::Backjump { depth, .. }) => backjump(graph, depth),
            Some(_) => "This run is over: search keeps the clause, and restarts.".into(),
            None => "The search ends here, so there is no backjump.".into(),
        },
    }
}

fn minimisation(graph: &Implications) -> String {
    let mut dropped = graph.record.beside_uip.clone();
    dropped.retain(|premise| !graph.record.minimised.contains(premise));
    let facts: Vec<Vec<Literal>> = dropped
        .chunk_by(|a, b| a.position == b.position)
        .map(|own| own.iter().map(|premise| premise.literal).collect())
        .collect();
    let dropped = and_list(&facts, MOST_NAMED, |literals| {
        format!("`{}`", graph.notation.conjunction(literals))
    });
    format!("Minimisation drops {dropped}, which the other facts force anyway.")
}

fn backjump(graph: &Implications, depth: usize) -> String {
    let clause = &graph.record.clause;
    let undone = counted(graph.notation.solver.depth() - depth, "decision");
    let place = if depth == 0 {
        "the root".into()
    } else {
        format!("level {depth}")
    };
    let subject = if clause.len() > 1 {
        "the clause's other literals are false, so it"
    } else {
        "the clause"
    };
    let asserted = graph.notation.literal(clause[0]);
    format!(
        "Search undoes {undone} and jumps back to {place}. There {subject} forces `{asserted}`."
    )
}

fn resolution(graph: &Implications, number: usize) -> String {
    let premises = graph.premises(number);
    let given = and_list(premises, MOST_NAMED, |&vertex| {
        format!("`{}`", graph.label(vertex))
    });
    let cause = graph.vertices[number]
        .provenance
        .cause
        .map(|cause| graph.notation.cause(cause));
    let fact = graph.label(number);
    match (cause, premises.is_empty()) {
        (Some(cause), true) if number == CONFLICT => {
            format!("{} fails on what holds at the root.", capitalised(&cause))
        }
        (Some(cause), false) if number == CONFLICT => {
            format!(
                "{} fails, given {given}. That is the first nogood.",
                capitalised(&cause)
            )
        }
        (Some(cause), true) => format!(
            "`{fact}` is the latest fact. It can go, since {cause} forces it from the root."
        ),
        (Some(cause), false) => format!(
            "`{fact}` is the latest fact. It gives way to {given}, from which {cause} forced it."
        ),
        (None, _) => {
            format!("`{fact}` is the latest fact. It gives way to {given}, from which it follows.")
        }
    }
}

/// How far the nogood is from a UIP.
fn tally(graph: &Implications) -> String {
    let depths: Vec<usize> = graph
        .nogood()
        .into_iter()
        .map(|vertex| graph.depth(vertex))
        .collect();
    let Some(&latest) = depths.iter().max() else {
        return String::new();
    };
    let count = depths.iter().filter(|&&depth| depth == latest).count();
    format!(
        "Level {latest} has {} in the nogood.",
        counted(count, "fact")
    )
}

fn dead_end(graph: &Implications) -> String {
    match graph
        .nogood()
        .into_iter()
        .map(|vertex| graph.depth(vertex))
        .max()
    {
        Some(depth @ 1..) => {
            format!("Enumeration may not jump back past level {depth}, so no clause is learned.")
        }
        Some(0) if graph.notation.solver.uses_assumptions() => {
            "No decision takes part, so there is nothing to learn, and the run ends.".into()
        }
        _ => "No decision takes part, so there is nothing to learn or to undo.".into(),
    }
}
