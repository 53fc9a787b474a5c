//! Any constraint on two variables: the pairs that it allows, and the supports that a value has lost.

use std::cell::RefCell;

use solver_core::Var;
use solver_core::unstable::holds;
use solver_core::unstable::model::{Kind, ValueSet};

use super::Drawn;
use super::sight::Sight;
use super::term::{Term, meet};
use super::words::{Cuts, agreeing};
use crate::protocol::inside::{Axis, Figure, Item, Matrix, Pair, Tone};

pub const MOST_VALUES: usize = 10;
/// The most pairs that are tried in the search for supports.
const MOST_PAIRS: u64 = 70_000;

/// Those of `first`, then those that the term has, then those that it had.
fn shown_values(term: &Term, first: &[&ValueSet]) -> Vec<i64> {
    let mut values = Vec::new();
    for set in first.iter().chain(&[&term.now, &term.declared]) {
        for value in set.values().take(2 * MOST_VALUES) {
            if values.len() < MOST_VALUES && !values.contains(&value) {
                values.push(value);
            }
        }
    }
    values.sort_unstable();
    values
}

pub fn draw(sight: &Sight, kind: &Kind, scope: [Var; 2]) -> Option<Drawn> {
    let terms = scope.map(|var| sight.variable(var));
    let model = sight.notation.model;
    let assignment = RefCell::new(vec![0; model.variables.len()]);
    let allows = |pair: [i64; 2]| {
        let mut values = assignment.borrow_mut();
        (values[scope[0].index()], values[scope[1].index()]) = (pair[0], pair[1]);
        holds(model, kind, &values)
    };
    // The side whose values lack support, and the side that has lost it.
    let own = usize::from(terms[1].is_suspect());
    let (needy, other) = (&terms[own], &terms[1 - own]);
    let (mut supports, mut last) = (ValueSet::default(), ValueSet::default());
    let mut clause = "A dot is a pair of values that the constraint allows".to_owned();
    if sight.is_explaining() {
        let values = needy.reasoned();
        let is_elsewhere = sight.suspect().is_some() && !needy.is_suspect();
        if is_elsewhere || values.len().saturating_mul(other.declared.len()) > MOST_PAIRS {
            return None;
        }
        let goes_with = |a, b| allows(if own == 0 { [a, b] } else { [b, a] });
        let is_support = |&b: &i64| values.values().any(|a| goes_with(a, b));
        supports = other.declared.values().filter(is_support).collect();
        if meet(&supports, other.reasoned()) {
            return None;
        }
        (clause, last) = tell(sight, needy, other, &supports);
    }
    let mut shown = [
        shown_values(needy, &[&needy.suspected]),
        shown_values(other, &[&last, &supports]),
    ];
    shown.rotate_left(own);
    let mut pairs = Vec::new();
    for (row, &a) in shown[0].iter().enumerate() {
        for (column, &b) in shown[1].iter().enumerate() {
            if !allows([a, b]) {
                continue;
            }
            let (mine, theirs) = if own == 0 { (a, b) } else { (b, a) };
            let tone = if needy.now.contains(mine) && other.now.contains(theirs) {
                Tone::Present
            } else if needy.supposed().contains(mine) && supports.contains(theirs) {
                Tone::Lost
            } else {
                Tone::Gone
            };
            let is_last = tone == Tone::Lost && last.contains(theirs);
            pairs.push(Pair {
                row,
                column,
                tone,
                is_last,
            });
        }
    }
    let [rows, columns] = [0, 1].map(|side| {
        let term = &terms[side];
        let item = |&value: &i64| Item {
            text: sight.value(term.var, value),
            tone: match term.tone(value) {
                Tone::Lost if side == own || !supports.contains(value) => Tone::Gone,
                tone => tone,
            },
        };
        Axis {
            name: term.label.clone(),
            values: shown[side].iter().map(item).collect(),
        }
    });
    let cuts = Cuts::default()
        .of("rows", shown[0].len(), terms[0].declared.len())
        .of("columns", shown[1].len(), terms[1].declared.len());
    Some(Drawn {
        figure: Figure::Matrix(Matrix {
            rows,
            columns,
            pairs,
        }),
        clause,
        notes: cuts.notes(),
    })
}

/// The clause, and the supports that were lost last if that is known.
fn tell(sight: &Sight, needy: &Term, other: &Term, supports: &ValueSet) -> (String, ValueSet) {
    let name = &other.label;
    if !needy.is_suspect() {
        let clause = format!("no value of `{}` goes with one of `{name}`", needy.label);
        return (clause, ValueSet::default());
    }
    let count = needy.suspected.len() as usize;
    if supports.is_empty() {
        let clause = format!(
            "no value of `{name}` goes with {}",
            agreeing(count, "it", "them")
        );
        return (clause, ValueSet::default());
    }
    let (whose, listed) = (
        agreeing(count, "its", "their"),
        sight.all_of(other.var, supports),
    );
    if supports.len() == 1 {
        let clause = format!("{whose} only support, `{name} = {listed}`, is gone");
        return (clause, supports.clone());
    }
    let mut clause = format!("{whose} supports in `{name}` were {listed}, and they are gone");
    let gone = Vec::from_iter(supports.values().map(|value| (other, value)));
    let last = sight.times_of_loss(&gone).map(|times| {
        let latest = times.iter().max().copied();
        let dated = supports.values().zip(times);
        ValueSet::from_iter(
            dated
                .filter(|&(_, time)| Some(time) == latest)
                .map(|(value, _)| value),
        )
    });
    let last = last.filter(|last| last != supports).unwrap_or_default();
    if let Some(value) = other.cited.only() {
        let (value, it) = (sight.value(other.var, value), agreeing(count, "it", "them"));
        clause = format!("`{name}` is {value}, which does not go with {it}");
    } else if !last.is_empty() {
        clause += &format!(", {} last", sight.all_of(other.var, &last));
    }
    (clause, last)
}
