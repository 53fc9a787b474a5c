//! binPacking, knapsack and flow.

use super::definition::net_flows;
use super::formula::number;
use super::{Posted, allow_tally, target};
use crate::compile::Builder;
use crate::compile::builder::narrow;
use crate::engine::Sense;
use crate::model::{BinLoads, Comparison, Condition, Expr, Flow, Knapsack, ValueSet};
use crate::propagators::loads::{BinPacking, Tally};

/// Beyond this many bins for each item, it is cheaper to compare the items with each other.
const MOST_BINS_PER_ITEM: u64 = 256;

pub fn bin_packing(
    builder: &mut Builder,
    list: &[Expr],
    sizes: &[i64],
    loads: &BinLoads,
) -> Posted {
    let vars = builder.vars(list)?;
    let bins = match loads {
        // An empty bin passes such a test whenever a bin in use does.
        BinLoads::Used(Condition::Compare(Comparison::Le | Comparison::Lt, _)) => {
            ValueSet::from_ranges(vars.iter().flat_map(|&var| builder.domains.ranges(var)))
        }
        BinLoads::Each { start, conditions } if i32::try_from(*start).is_ok() => {
            ValueSet::range(*start, start + conditions.len() as i64 - 1)
        }
        _ => return Ok(false),
    };
    let total: i128 = sizes.iter().map(|&size| i128::from(size)).sum();
    let is_sparse =
        matches!(loads, BinLoads::Used(_)) && bins.len() > MOST_BINS_PER_ITEM * vars.len() as u64;
    let is_small = narrow(total.saturating_mul(i128::from(bins.len()) + 2)).is_some();
    if total == 0 || sizes.iter().any(|&size| size < 0) || bins.is_empty() || is_sparse || !is_small
    {
        return Ok(false);
    }
    allow_tally(builder, vars.len(), &bins)?;
    let mut targets = Vec::new();
    for (at, bin) in bins.values().enumerate() {
        let condition = match loads {
            BinLoads::Used(condition) => condition,
            BinLoads::Each { conditions, .. } => &conditions[at],
        };
        let load = target(builder, 0, total as i64, condition, Sense::Load(bin))?;
        targets.push((bin, load));
    }
    builder.restrict_each(&vars, &bins)?;
    let items = vars
        .into_iter()
        .zip(sizes.iter().copied())
        .filter(|&(_, size)| size > 0)
        .collect();
    let tally = Tally::new(items, targets, &mut builder.domains);
    let packing = BinPacking::new(tally, &mut builder.domains);
    builder.post(packing);
    Ok(true)
}

pub fn knapsack(builder: &mut Builder, sack: &Knapsack) -> Posted {
    builder.sum(&sack.list, Some(&sack.weights), &sack.weight_condition)?;
    builder.sum(&sack.list, Some(&sack.profits), &sack.profit_condition)?;
    Ok(true)
}

pub fn flow(builder: &mut Builder, flow: &Flow) -> Posted {
    for (net, &balance) in net_flows(flow).iter().zip(&flow.balance) {
        builder.sum(
            net,
            None,
            &Condition::Compare(Comparison::Eq, number(balance)),
        )?;
    }
    if let Some((weights, condition)) = &flow.cost {
        builder.sum(&flow.list, Some(weights), condition)?;
    }
    Ok(true)
}
