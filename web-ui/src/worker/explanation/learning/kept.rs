//! The list of the learned clauses and the restart nogoods that the search has at the cursor.

use std::cmp::Reverse;

use notation::Notation;
use replay::{Cursor, Ending, Moment};
use solver_core::Cause;
use solver_core::unstable::{Kept, Literal};
use tiny_sort::stable::sort_by_key;

use super::sentences::listed;
use crate::protocol::learning::{KeptEntry, KeptList, PAGE};

/// A clause is cut after about this many letters.
const MOST_LETTERS: usize = 160;

fn formula(notation: Notation, literals: &[Literal], separator: &str) -> String {
    listed(literals, separator, MOST_LETTERS, |&literal| {
        notation.literal(literal)
    })
}

pub fn list(moment: &Moment, by_uses: bool, first: u32) -> KeptList {
    let (solver, tree) = (moment.solver, moment.tree);
    let notation = Notation {
        model: solver.instance().model(),
        solver,
    };
    let mut all = solver.kept();
    let nogoods = all
        .iter()
        .filter(|kept| matches!(kept.cause, Cause::Nogood(_)))
        .count();
    let clauses = all.len() - nogoods;
    all.reverse();
    if by_uses {
        sort_by_key(&mut all, |kept| Reverse(kept.uses));
    }
    let first = first.min(all.len().saturating_sub(1) as u32 / PAGE * PAGE);
    let is_conflict = |&node: &u32| tree.ending(node) == Ending::Conflict;
    let conflicts: Vec<u32> = (0..tree.len().min(moment.cursor.node + 1))
        .filter(is_conflict)
        .collect();
    let entry = |&Kept { cause, uses, birth }: &Kept| {
        let birth = birth.and_then(|birth| usize::try_from(birth).ok());
        match cause {
            Cause::Clause(number) => KeptEntry {
                formula: formula(notation, &solver.clause(number).unwrap_or_default(), " ∨ "),
                uses,
                origin: birth.map_or("another worker".into(), |conflict| {
                    format!("conflict {}", conflict + 1)
                }),
                at: birth
                    .and_then(|conflict| conflicts.get(conflict).copied())
                    .map(Cursor::end_of),
            },
            _ => {
                let assignments = if let Cause::Nogood(number) = cause {
                    solver.nogood(number)
                } else {
                    Vec::new()
                };
                let literals: Vec<_> = assignments
                    .into_iter()
                    .map(|(var, value)| Literal::Equal(var, value))
                    .collect();
                KeptEntry {
                    formula: format!("¬({})", formula(notation, &literals, " ∧ ")),
                    uses,
                    origin: birth.map_or("a restart".into(), |run| format!("restart {run}")),
                    at: birth
                        .and_then(|run| tree.roots().get(run).copied())
                        .map(Cursor::start_of),
                }
            }
        }
    };
    KeptList {
        entries: all
            .iter()
            .skip(first as usize)
            .take(PAGE as usize)
            .map(entry)
            .collect(),
        first,
        clauses: clauses as u32,
        deleted: solver.statistics().clauses.saturating_sub(clauses as u64),
        nogoods: nogoods as u32,
    }
}
