//! allDifferent on vectors, lex and precedence.

use super::Posted;
use super::definition::Chain;
use super::formula::pairs;
use crate::compile::Builder;
use crate::compile::allowance::Allowance;
use crate::error::Error;
use crate::model::{Comparison, Expr, Terms, Var, columns};
use crate::propagators::different_vectors::{DifferentVectors, open_pairs};
use crate::propagators::distinct_vectors::DistinctVectors;
use crate::propagators::lex::Lex;
use crate::propagators::precedence::Precedence;

fn vectors(builder: &mut Builder, lists: &[Terms]) -> Result<Vec<Vec<Var>>, Error> {
    lists.iter().map(|list| builder.vars(list)).collect()
}

pub fn different_lists(builder: &mut Builder, lists: &[Terms]) -> Posted {
    let vectors = vectors(builder, lists)?;
    let (count, length) = (
        vectors.len() as u64,
        vectors.first().map_or(0, Vec::len) as u64,
    );
    // Heuristics that weigh constraints tell the pairs apart, so the plain search keeps a propagator for each.
    if builder.presolver.is_on() && count > 2 && length > 0 {
        builder.allowance.take(count * length, Allowance::WATCH)?;
        builder.presolver.record.counts.joined_lists += 1;
        builder.post(DistinctVectors::new(vectors));
        return Ok(true);
    }
    builder.allowance.take(
        count * count.saturating_sub(1) / 2,
        Allowance::PROPAGATOR + 2 * length * Allowance::WATCH,
    )?;
    for (first, second) in pairs(vectors.len()) {
        builder.check_size()?;
        let open: Box<[_]> = open_pairs(&vectors[first], &vectors[second]).collect();
        if open.is_empty() {
            builder.fail();
        } else {
            builder.post(DifferentVectors(open));
        }
    }
    Ok(true)
}

pub fn lex(builder: &mut Builder, lists: &[Terms], comparison: Comparison, matrix: bool) -> Posted {
    let (increasing, strict) = match comparison {
        Comparison::Lt | Comparison::Le => (true, comparison == Comparison::Lt),
        Comparison::Gt | Comparison::Ge => (false, comparison == Comparison::Gt),
        Comparison::Eq | Comparison::Ne => return Ok(false),
    };
    for two in vectors(builder, lists)?.windows(2) {
        let open: Vec<_> = if increasing {
            open_pairs(&two[0], &two[1]).collect()
        } else {
            open_pairs(&two[1], &two[0]).collect()
        };
        if !open.is_empty() {
            let lex = Lex::new(open, strict, &mut builder.domains);
            builder.post(lex);
        } else if strict {
            builder.fail();
        }
    }
    if matrix {
        lex(builder, &columns(lists), comparison, false)
    } else {
        Ok(true)
    }
}

pub fn precedence(
    builder: &mut Builder,
    list: &[Expr],
    values: Option<&[i64]>,
    covered: bool,
) -> Posted {
    let chain = Chain::new(builder, list, values);
    if list.is_empty() || chain.values.is_empty() || (covered && !chain.can_be_covered) {
        return Ok(false);
    }
    let vars = builder.vars(list)?;
    builder.restrict_each(&vars, &chain.banned.complement())?;
    let precedence = Precedence::new(vars, chain.values, covered, &mut builder.domains);
    builder.post(precedence);
    Ok(true)
}
