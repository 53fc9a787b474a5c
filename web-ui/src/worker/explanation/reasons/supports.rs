//! Arguments by supports: the tuples, rows or paths that a value needed are gone.

use notation::{and_list, counted};
use replay::Exclusion;
use solver_core::Var;
use solver_core::unstable::holds;
use solver_core::unstable::model::{Automaton, Expr, Kind, Table, ValueSet};

use super::world::World;
use crate::worker::explanation::claims::{Claim, Sentence, capitalised, say, term_name};

/// No argument is sought that would test more tuples than this.
const MOST_TUPLES: u64 = 20_000;
const MOST_VARIABLES: usize = 5;

/// For any constraint on a few variables, of which all but the suspect and one other are fixed.
pub fn tuples(world: &World, kind: &Kind, subject: &str) -> Option<Sentence> {
    let (notation, mut others) = (world.notation, kind.scope());
    if others.len() > MOST_VARIABLES {
        return None;
    }
    let first = world
        .suspect
        .filter(|suspect| others.contains(suspect))
        .or(others.first().copied())?;
    others.retain(|&var| var != first);
    let (fixed, open): (Vec<Var>, Vec<Var>) = others
        .iter()
        .partition(|&&var| world.domain(var).only().is_some());
    let mut tuple = vec![0; notation.solver.variable_count()];
    for &var in &fixed {
        tuple[var.index()] = world.domain(var).only()?;
    }
    let own = world.domain(first);
    let is_allowed = |tuple: &mut Vec<i64>| {
        own.values().any(|value| {
            tuple[first.index()] = value;
            holds(notation.model, kind, tuple)
        })
    };
    let (subject, supposed) = (capitalised(subject), world.fact(first));
    let beside = and_list(&fixed, MOST_VARIABLES, |&var| world.fact(var));
    let together = if fixed.is_empty() {
        supposed
    } else {
        format!("{supposed} together with {beside}")
    };
    match open[..] {
        [] if own.len() <= MOST_TUPLES && !is_allowed(&mut tuple) => {
            Some(say![format!("{subject} rules out {together}")])
        }
        [var] => {
            let declared = notation.solver.declared_domain(var);
            if own.len().saturating_mul(declared.len()) > MOST_TUPLES {
                return None;
            }
            let is_support = |&value: &i64| {
                tuple[var.index()] = value;
                is_allowed(&mut tuple)
            };
            let values: ValueSet = declared.values().filter(is_support).collect();
            if values.is_empty() {
                return Some(say![format!(
                    "{subject} rules out {together}, whatever {} takes",
                    notation.noun(var)
                )]);
            }
            let needed = notation.restriction(var, &values);
            let is_unsupported = values.intersection(&world.domain(var)).is_empty();
            let lacks = Claim::Lacks(Exclusion { var, values });
            is_unsupported.then(|| {
                say![
                    format!("{subject} allows {together} only with `{needed}`, but "),
                    lacks
                ]
            })
        }
        _ => None,
    }
}

pub fn rows(world: &World, list: &[Expr], table: &Table) -> Option<Sentence> {
    let columns: Vec<ValueSet> = list.iter().map(|term| world.values(term)).collect();
    let own: Vec<usize> = (0..list.len())
        .filter(|&at| world.suspect.is_some_and(|var| list[at] == Expr::Var(var)))
        .collect();
    let mut count = 0u64;
    for row in table.rows() {
        let fits = |at: usize| row[at] == Table::ANY || columns[at].contains(row[at].into());
        if own.iter().all(|&at| fits(at)) {
            if (0..list.len()).all(fits) {
                return None;
            }
            count += 1;
        }
    }
    let Some(supposed) = world
        .suspect
        .filter(|_| !own.is_empty())
        .map(|var| world.fact(var))
    else {
        return Some(say![
            world.lead("every row of its table needs a value that is not there")
        ]);
    };
    Some(say![match count {
        0 => format!("No row of its table allows {supposed}"),
        1 => format!(
            "Only 1 row of its table allows {supposed}, and that needs a value which is not there"
        ),
        _ => format!(
            "Each of the {} of its table that allow {supposed} needs a value which is not there",
            counted(count, "row")
        ),
    }])
}

/// Follows the automaton or the diagram from its start, to where no path goes on.
pub fn paths(world: &World, list: &[Expr], automaton: &Automaton) -> Option<Sentence> {
    let mut is_reached = vec![false; automaton.state_count as usize];
    is_reached[automaton.start as usize] = true;
    for term in list {
        let (values, mut next) = (world.values(term), vec![false; is_reached.len()]);
        for arc in &automaton.transitions {
            next[arc.to as usize] |= is_reached[arc.from as usize] && values.contains(arc.value);
        }
        if !next.contains(&true) {
            return Some(say![
                world.lead("no path from its start gets past "),
                term_name(world.notation, term)
            ]);
        }
        is_reached = next;
    }
    let is_accepted = automaton
        .finals
        .iter()
        .any(|&state| is_reached[state as usize]);
    (!is_accepted).then(|| say![world.lead("no path from its start ends in a final state")])
}
