//! Comparing a domain with sets of values run by run, so that wide domains are never spelt out.

use crate::engine::{Context, Domains, Filtered};
use crate::model::{ValueSet, Var};

/// Whether the domain holds one of the values.
#[inline]
pub fn meets(domains: &Domains, var: Var, values: &ValueSet) -> bool {
    values.ranges().iter().any(|&(low, high)| {
        domains
            .at_least(var, low)
            .is_some_and(|value| value <= high)
    })
}

/// How many of the values the domain holds.
#[inline]
pub fn overlap(domains: &Domains, var: Var, values: &ValueSet) -> u64 {
    values
        .ranges()
        .iter()
        .map(|&(low, high)| domains.count_between(var, low, high))
        .sum()
}

pub fn remove_all(context: &mut Context, var: Var, values: &ValueSet) -> Filtered {
    for &(low, high) in values.ranges().iter() {
        context.remove_range(var, low, high)?;
    }
    Ok(())
}

/// Keeps the values that are covered. `next_run` gives a run of covered values that starts with the first one at
/// or above its argument.
pub fn keep_covered(
    context: &mut Context,
    var: Var,
    mut next_run: impl FnMut(&Domains, i64) -> Option<(i64, i64)>,
) -> Filtered {
    let mut next = Some(context.min(var));
    while let Some(from) = next {
        let Some((low, high)) = next_run(context, from) else {
            return context.remove_above(var, from - 1);
        };
        context.remove_range(var, from, low - 1)?;
        next = context.at_least(var, high.saturating_add(1));
    }
    Ok(())
}

/// Of runs that start at or above `from`, one that starts first.
pub fn first_run(runs: impl Iterator<Item = (i64, i64)>, from: i64) -> Option<(i64, i64)> {
    let mut first: Option<(i64, i64)> = None;
    for run in runs {
        if run.0 == from {
            return Some(run);
        }
        first = Some(first.map_or(run, |first| first.min(run)));
    }
    first
}
