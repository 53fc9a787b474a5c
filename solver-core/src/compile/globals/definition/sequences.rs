//! The constraints that read a list from left to right.

use std::collections::BTreeMap;

use super::{shared, size};
use crate::compile::Builder;
use crate::compile::allowance::Allowance;
use crate::compile::globals::formula::*;
use crate::error::Error;
use crate::model::{Automaton, Comparison, Expr, HybridCell, ValueSet};

pub fn hybrid_cell(list: &[Expr], column: usize, cell: &HybridCell) -> Expr {
    match cell {
        HybridCell::Any => number(1),
        HybridCell::Among(values) => among(&list[column], values),
        HybridCell::Compare {
            comparison,
            columns,
            offset,
        } => {
            let right = sum(columns
                .iter()
                .map(|&other| list[other].clone())
                .chain([number(*offset)]));
            compare(*comparison, &list[column], &right)
        }
    }
}

/// Has a variable for each position and state, which says whether the state is reached there.
pub fn accepted(
    builder: &mut Builder,
    list: &[Expr],
    automaton: &Automaton,
) -> Result<Expr, Error> {
    let mut reached = BTreeMap::new();
    reached.insert(automaton.start, number(1));
    for term in list {
        // Which transitions can be taken is known only now.
        let nodes = 3 + size::nodes(term);
        let mut ways: BTreeMap<u32, Vec<Expr>> = BTreeMap::new();
        for transition in &automaton.transitions {
            if let Some(from) = reached.get(&transition.from) {
                builder.allowance.take(nodes, Allowance::NODE)?;
                ways.entry(transition.to)
                    .or_default()
                    .push(all([from.clone(), is(term, transition.value)]));
            }
        }
        reached = ways
            .into_iter()
            .map(|(state, ways)| Ok((state, shared(builder, any(ways))?)))
            .collect::<Result<_, Error>>()?;
    }
    Ok(any(automaton
        .finals
        .iter()
        .filter_map(|state| reached.get(state).cloned())))
}

pub fn lex(
    builder: &mut Builder,
    first: &[Expr],
    second: &[Expr],
    comparison: Comparison,
) -> Result<Expr, Error> {
    let mut rest = compare(comparison, &number(0), &number(0));
    for (x, y) in first.iter().zip(second).rev() {
        let (tie, decided) = (equal(x, y), compare(comparison, x, y));
        rest = shared(
            builder,
            any([all([tie.clone(), rest]), all([not(tie), decided])]),
        )?;
    }
    Ok(rest)
}

/// The values of a precedence.
pub struct Chain {
    /// Distinct, in the order in which they must first appear.
    pub values: Vec<i64>,
    /// Those that cannot appear: they would have to precede themselves, or the list is too short to get to them.
    pub banned: ValueSet,
    /// Whether no value is listed twice.
    pub can_be_covered: bool,
}

impl Chain {
    pub fn new(builder: &Builder, list: &[Expr], values: Option<&[i64]>) -> Self {
        let Some(values) = values else {
            let mut ranges = Vec::new();
            for term in list {
                ranges.extend(if let Expr::Const(value) = *term {
                    Some((value, value))
                } else {
                    None
                });
                term.for_each_var(&mut |var| ranges.extend(builder.domains.ranges(var)));
            }
            let values: Vec<i64> = ValueSet::from_ranges(ranges)
                .values()
                .take(list.len() + 1)
                .collect();
            let allowed = values
                .last()
                .map_or(ValueSet::default(), |&last| ValueSet::range(i64::MIN, last));
            return Self {
                values,
                banned: allowed.complement(),
                can_be_covered: true,
            };
        };
        let mut firsts = BTreeMap::new();
        let repeats = values.iter().enumerate().filter_map(|(at, value)| {
            Some(*firsts.entry(value).or_insert(at)).filter(|&first| first < at)
        });
        let (values, banned) = values.split_at(repeats.min().unwrap_or(values.len()));
        Self {
            values: values.to_vec(),
            banned: banned.iter().copied().collect(),
            can_be_covered: banned.is_empty(),
        }
    }

    pub(super) fn predicate(
        &self,
        builder: &mut Builder,
        list: &[Expr],
        covered: bool,
    ) -> Result<Expr, Error> {
        let mut parts: Vec<Expr> = list
            .iter()
            .map(|term| not(among(term, &self.banned)))
            .collect();
        for two in self.values.windows(2) {
            let mut seen = number(0);
            for term in list {
                parts.push(implies(is(term, two[1]), seen.clone()));
                seen = shared(builder, any([seen, is(term, two[0])]))?;
            }
        }
        if covered {
            parts.push(number(self.can_be_covered.into()));
            parts.extend(
                self.values
                    .last()
                    .map(|&last| any(list.iter().map(|term| is(term, last)))),
            );
        }
        Ok(all(parts))
    }
}

/// For each position from which `width` tests follow, whether they all hold. `width` is at least 1.
///
/// The tests are cut into blocks of that width. A window is the end of one block and the start of the next, so two
/// variables for each test serve windows of any width.
fn windows(builder: &mut Builder, tests: &[Expr], width: usize) -> Result<Vec<Expr>, Error> {
    if width <= 2 || width >= tests.len() {
        return Ok(tests
            .windows(width)
            .map(|window| all(window.to_vec()))
            .collect());
    }
    let (mut from_start, mut to_end) = (tests.to_vec(), tests.to_vec());
    for at in (1..tests.len()).filter(|at| at % width != 0) {
        from_start[at] = shared(
            builder,
            all([from_start[at - 1].clone(), tests[at].clone()]),
        )?;
    }
    for at in (1..tests.len()).rev().filter(|at| at % width != 0) {
        to_end[at - 1] = shared(builder, all([tests[at - 1].clone(), to_end[at].clone()]))?;
    }
    let halves = to_end
        .into_iter()
        .zip(from_start.into_iter().skip(width - 1));
    Ok(halves.map(|(first, second)| all([first, second])).collect())
}

pub fn stretch(
    builder: &mut Builder,
    list: &[Expr],
    values: &[i64],
    widths: &[(i64, i64)],
    patterns: Option<&[(i64, i64)]>,
) -> Result<Expr, Error> {
    let mut parts = Vec::new();
    let length = |width: i64| width.clamp(0, list.len() as i64 + 1) as usize;
    for (&value, &(shortest, longest)) in values.iter().zip(widths) {
        let holds: Vec<Expr> = list.iter().map(|term| is(term, value)).collect();
        if shortest > 1 {
            let mut long_enough = windows(builder, &holds, length(shortest))?.into_iter();
            for at in 0..list.len() {
                let continues = if at == 0 {
                    number(0)
                } else {
                    holds[at - 1].clone()
                };
                let starts = all([holds[at].clone(), not(continues)]);
                parts.push(implies(starts, long_enough.next().unwrap_or(number(0))));
            }
        }
        let too_long = windows(builder, &holds, length(longest) + 1)?;
        parts.extend(too_long.into_iter().map(not));
    }
    if let Some(patterns) = patterns {
        parts.extend(list.windows(2).map(|two| {
            let permitted = patterns
                .iter()
                .map(|&(a, b)| all([is(&two[0], a), is(&two[1], b)]));
            any(permitted.chain([equal(&two[0], &two[1])]))
        }));
    }
    Ok(all(parts))
}
