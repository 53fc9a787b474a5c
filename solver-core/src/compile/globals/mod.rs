//! The global constraints. A common form gets a propagator; a rare or degenerate one, its definition as a predicate.

mod connection;
mod counting;
mod definition;
mod formula;
mod languages;
mod ordering;
mod packing;
mod scheduling;

use super::Builder;
use super::allowance::Allowance;
use crate::engine::Sense;
use crate::error::Error;
use crate::model::{Comparison, Condition, Extremum, Kind, ValueSet};
use crate::propagators::target::Target;
use crate::propagators::windows::Windows;

/// Whether a constraint had a form that its propagators cover. Otherwise what was posted is only implied by it.
type Posted = Result<bool, Error>;

pub(super) fn post(builder: &mut Builder, kind: &Kind) -> Result<(), Error> {
    for guard in definition::guards(kind).iter() {
        builder.require(guard)?;
    }
    if !post_propagators(builder, kind)? {
        let predicate = definition::predicate(builder, kind)?;
        builder.require(&predicate)?;
    }
    Ok(())
}

fn post_propagators(builder: &mut Builder, kind: &Kind) -> Posted {
    match kind {
        Kind::HybridTable {
            list,
            rows,
            supports: true,
        } => languages::hybrid_table(builder, list, rows),
        Kind::Regular { list, automaton }
        | Kind::Mdd {
            list,
            diagram: automaton,
        } => languages::regular(builder, list, automaton),
        Kind::AllDifferentLists { lists, except } if except.is_empty() => {
            ordering::different_lists(builder, lists)
        }
        Kind::Lex {
            lists,
            comparison,
            matrix,
        } => ordering::lex(builder, lists, *comparison, *matrix),
        Kind::Precedence {
            list,
            values,
            covered,
        } => ordering::precedence(builder, list, values.as_deref(), *covered),
        Kind::Count {
            list,
            values,
            condition,
        } => counting::count(builder, list, values, condition),
        Kind::NValues {
            list,
            except,
            condition,
        } => counting::n_values(builder, list, except, condition),
        Kind::Cardinality {
            list,
            values,
            occurs,
            closed,
        } => counting::cardinality(builder, list, values, occurs, *closed),
        Kind::Member { list, condition } => counting::member(builder, list, condition),
        Kind::Extremum {
            which,
            list,
            index: None,
            condition: Some(condition),
        } => connection::extremum(builder, *which == Extremum::Maximum, list, condition),
        Kind::Element {
            list,
            index,
            condition,
            ..
        } => builder.element(list, index, condition).map(|()| false),
        Kind::SelfChannel { list, start } => {
            connection::channel(builder, (list, *start), (list, *start))
        }
        Kind::Channel {
            first,
            first_start,
            second,
            second_start,
        } => connection::channel(builder, (first, *first_start), (second, *second_start)),
        Kind::ValueChannel { list, index } => connection::value_channel(builder, list, index),
        Kind::Circuit { list, start, size } => {
            connection::circuit(builder, list, *start, size.as_ref())
        }
        Kind::NoOverlap {
            origins,
            lengths,
            zero_ignored,
        } => scheduling::no_overlap(builder, origins, lengths, *zero_ignored),
        Kind::Cumulative(tasks) => scheduling::cumulative(builder, tasks),
        Kind::BinPacking { list, sizes, loads } => {
            packing::bin_packing(builder, list, sizes, loads)
        }
        Kind::Knapsack(sack) => packing::knapsack(builder, sack),
        Kind::Flow(flow) => packing::flow(builder, flow),
        _ => Ok(false),
    }
}

/// A tally has totals for each bin, and a word for each item and window of bins, which it copies once.
fn allow_tally(builder: &mut Builder, items: usize, bins: &ValueSet) -> Result<(), Error> {
    builder.allowance.take(bins.len(), Allowance::PROPAGATOR)?;
    let further_windows = Windows::new(bins.clone()).windows.len().saturating_sub(1);
    builder
        .allowance
        .take(items as u64, 24 * further_windows as u64)
}

/// The condition on a quantity from `low` to `high`. Only one that leaves holes needs an auxiliary.
fn target(
    builder: &mut Builder,
    low: i64,
    high: i64,
    condition: &Condition,
    sense: Sense,
) -> Result<Target, Error> {
    if let Some(passing) = condition.passing_values() {
        match *passing.intersection(&ValueSet::range(low, high)).ranges() {
            [] => return Ok(Target::Between(low, low - 1)),
            [(low, high)] => return Ok(Target::Between(low, high)),
            _ => {}
        }
    }
    Ok(match condition {
        Condition::Compare(comparison @ (Comparison::Le | Comparison::Lt), right) => {
            let (var, offset) = builder.offset_var(right)?;
            Target::AtMost(var, offset - i64::from(*comparison == Comparison::Lt))
        }
        Condition::Compare(comparison @ (Comparison::Ge | Comparison::Gt), right) => {
            let (var, offset) = builder.offset_var(right)?;
            Target::AtLeast(var, offset + i64::from(*comparison == Comparison::Gt))
        }
        _ => {
            let var = builder.quantity(low, high, condition)?;
            builder.describe(var, sense);
            Target::Equal(var)
        }
    })
}
