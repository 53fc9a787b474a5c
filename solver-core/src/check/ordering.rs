//! allDifferent, ordered, lex and precedence.

use std::collections::BTreeMap;

use tiny_sort::stable::sort;

use super::counting::distinct;
use super::evaluate::{Checked, add, among, compare, widen};
use crate::model::{Comparison, Expr, Model, ValueSet};

pub fn all_different(mut values: Vec<i128>, except: &ValueSet) -> bool {
    values.retain(|&value| !among(except, value));
    values.len() == distinct(values).len()
}

pub fn lists_differ(mut lists: Vec<Vec<i128>>, except: &[Vec<i64>]) -> bool {
    sort(&mut lists);
    lists
        .windows(2)
        .all(|pair| pair[0] != pair[1] || except.iter().any(|vector| widen(vector) == pair[0]))
}

pub fn columns(rows: &[Vec<i128>]) -> Vec<Vec<i128>> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|column| rows.iter().map(|row| row[column]).collect())
        .collect()
}

/// Missing lengths are 0.
pub fn ordered(list: &[i128], lengths: &[i128], comparison: Comparison) -> Checked<bool> {
    for (at, pair) in list.windows(2).enumerate() {
        if !compare(
            comparison,
            add(pair[0], lengths.get(at).copied().unwrap_or(0))?,
            pair[1],
        ) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn lex(lists: &[Vec<i128>], comparison: Comparison) -> bool {
    lists
        .windows(2)
        .all(|pair| compare(comparison, &pair[0], &pair[1]))
}

pub fn precedence(list: &[i128], values: &[i64], covered: bool) -> bool {
    let mut firsts = BTreeMap::new();
    for (at, &value) in list.iter().enumerate() {
        firsts.entry(value).or_insert(at);
    }
    let first = |value: i64| firsts.get(&value.into());
    values
        .windows(2)
        .all(|pair| first(pair[1]).is_none_or(|later| first(pair[0]).is_some_and(|at| at < later)))
        && (!covered || values.iter().all(|&value| first(value).is_some()))
}

/// precedence over the union of the domains of `terms`, which are variables or integers.
pub fn precedence_of_domains(model: &Model, terms: &[Expr], list: &[i128], covered: bool) -> bool {
    let mut ranges = Vec::new();
    for term in terms {
        match term {
            Expr::Const(value) => ranges.push((*value, *value)),
            _ => term.for_each_var(&mut |var| ranges.extend(model.domain(var).ranges())),
        }
    }
    let union = ValueSet::from_ranges(ranges);
    // A list of n terms has room for the first n values only, so a wide union is never spelt out.
    let values: Vec<_> = union.values().take(list.len() + 1).collect();
    list.iter()
        .all(|&value| values.last().is_some_and(|&last| value <= last.into()))
        && precedence(list, &values, covered)
}
