//! Constraints whose values are positions: extrema, element, channel, circuit and flow.

use super::evaluate::{Checked, add, position, subtract, widen};
use crate::model::{Extremum, Rank};

pub fn extremum(which: Extremum, list: &[i128]) -> Option<i128> {
    match which {
        Extremum::Minimum => list.iter().copied().min(),
        Extremum::Maximum => list.iter().copied().max(),
    }
}

/// The positions of fitting values that the rank admits.
pub fn ranked(list: &[i128], rank: Rank, fits: impl Fn(i128) -> bool) -> Vec<usize> {
    let mut positions = (0..list.len()).filter(|&at| fits(list[at]));
    match rank {
        Rank::Any => positions.collect(),
        Rank::First => positions.next().into_iter().collect(),
        Rank::Last => positions.next_back().into_iter().collect(),
    }
}

/// `first[i] = j` implies `second[j] = i`. For lists of one length the converse follows.
pub fn points_back(first: &[i128], first_start: i64, second: &[i128], second_start: i64) -> bool {
    first.iter().enumerate().all(|(i, &pointer)| {
        position(pointer, second_start, second.len())
            .is_some_and(|j| position(second[j], first_start, first.len()) == Some(i))
    })
}

/// The length of the cycle, if the nodes that are not their own successor form exactly one.
pub fn cycle_length(list: &[i128], start: i64) -> Option<usize> {
    let successors: Vec<_> = list
        .iter()
        .map(|&value| position(value, start, list.len()))
        .collect::<Option<_>>()?;
    let members: Vec<_> = (0..list.len())
        .filter(|&node| successors[node] != node)
        .collect();
    let first = *members.first()?;
    let mut node = first;
    let length = (1..=members.len()).find(|_| {
        node = successors[node];
        node == first
    })?;
    (length == members.len()).then_some(length)
}

pub fn balanced(flows: &[i128], arcs: &[(usize, usize)], balance: &[i64]) -> Checked<bool> {
    let mut net = vec![0; balance.len()];
    for (&flow, &(from, to)) in flows.iter().zip(arcs) {
        net[from] = add(net[from], flow)?;
        net[to] = subtract(net[to], flow)?;
    }
    Ok(net == widen(balance))
}
