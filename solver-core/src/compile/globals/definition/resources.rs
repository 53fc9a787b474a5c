//! Scheduling, packing and flows.

use crate::compile::globals::formula::*;
use crate::model::{BinLoads, Cumulative, Expr, Flow, Operator, Terms};

pub fn no_overlap(origins: &[Terms], lengths: &[Terms], zero_ignored: bool) -> Expr {
    let before = |a: usize, b: usize| {
        (0..origins[a].len()).map(move |axis| {
            at_most(
                &plus(&origins[a][axis], &lengths[a][axis]),
                &origins[b][axis],
            )
        })
    };
    all(pairs(origins.len()).map(|(a, b)| {
        let empty = lengths[a]
            .iter()
            .chain(&lengths[b])
            .filter(|_| zero_ignored)
            .map(|length| is(length, 0));
        any(empty.chain(before(a, b)).chain(before(b, a)))
    }))
}

/// The load changes only where a task starts or ends, and is tested only while some task runs.
pub fn cumulative(tasks: &Cumulative) -> Expr {
    let ends: Terms = tasks
        .origins
        .iter()
        .zip(&tasks.lengths)
        .map(|(origin, length)| plus(origin, length))
        .collect();
    let instants = tasks.origins.iter().chain(&ends).map(|time| {
        let runs = tasks
            .origins
            .iter()
            .zip(&ends)
            .map(|(origin, end)| all([at_most(origin, time), below(time, end)]));
        let load = sum(runs
            .clone()
            .zip(&tasks.heights)
            .map(|(runs, height)| times(height, &runs)));
        implies(any(runs), tasks.condition.applied_to(load))
    });
    all(instants.chain(
        ends.iter()
            .zip(tasks.ends.iter().flatten())
            .map(|(end, stated)| equal(end, stated)),
    ))
}

pub fn bin_packing(list: &[Expr], sizes: &[i64], loads: &BinLoads) -> Expr {
    let load = |bin: &Expr| {
        sum(list
            .iter()
            .zip(sizes)
            .map(|(item, &size)| times(&number(size), &equal(item, bin))))
    };
    match loads {
        BinLoads::Used(condition) => all(list.iter().map(|item| condition.applied_to(load(item)))),
        BinLoads::Each { start, conditions } => {
            let bin = |at: usize| plus(&number(*start), &number(at as i64));
            let listed = list
                .iter()
                .flat_map(|item| [at_most(&bin(0), item), below(item, &bin(conditions.len()))]);
            all(conditions
                .iter()
                .enumerate()
                .map(|(at, condition)| condition.applied_to(load(&bin(at))))
                .chain(listed))
        }
    }
}

/// For each node, the terms that add up to its outflow minus its inflow.
pub fn net_flows(flow: &Flow) -> Vec<Terms> {
    let mut nets = vec![Vec::new(); flow.balance.len()];
    for (term, &(from, to)) in flow.list.iter().zip(&flow.arcs) {
        nets[from].push(term.clone());
        nets[to].push(Expr::call(Operator::Neg, [term.clone()]));
    }
    nets
}
