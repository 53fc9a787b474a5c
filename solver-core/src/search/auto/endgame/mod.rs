//! The endgame: once a proof seems within reach, the searches that are nearest to it take turns at having the solver to
//! themselves. Each goes on where its last slice ended, so no work is lost by changing between them.

mod record;

use std::mem::discriminant;

use record::Record;

use crate::engine::Literal;
use crate::options::{Options, Part};
use crate::search::plan::{Prover, Report};

/// The estimates mean little before this much work.
const FIRST_AT: u64 = 10_000_000;
/// A proof is within reach if its estimate is at most 2 to this power times the work so far. Without an
/// objective it must be nearer, since there may be a solution, which varied runs find sooner.
const REACH_BITS: f64 = 13.0;
const SATISFYING_REACH_BITS: f64 = 3.0;
/// A slice takes the work so far divided by this.
const SLICE_DIVISOR: u64 = 4;
/// After it the other runs get this part of its work, and more for each doubling of its estimate past the work so far.
const LEAST_PAUSE: f64 = 0.2;
const PAUSE_PER_BIT: f64 = 0.07;
/// Every prover counts as having had the work so far divided by this, so that a distant one gets no slice.
const HANDICAP_DIVISOR: u64 = 32;
/// A branch under learning lacks the literals that were asserted along it, where a classical one has its refutations.
/// This stands in for them when the two are compared.
const ASSERTED_BITS: f64 = 4.0;
/// The learning and the relaxed search may have had too little work to be judged by: under a twentieth. They then get
/// a trial of twice that, unless their estimate is this far out of reach.
const TRIAL_DIVISOR: u64 = 20;
const HOPELESS_BITS: f64 = 12.0;
/// A better solution restarts the classical tree, if the work has grown so many times over since that was begun.
const RESTART_FACTOR: u64 = 4;

/// A time slice, counted in work, in which every run is one prover's.
#[derive(Clone, Copy)]
pub struct Slice {
    pub prover: Prover,
    began_at: u64,
    /// The solver's work at which it ends.
    pub ends_at: u64,
    /// The part of its work that the other runs get after it. `None` for a trial.
    pause: Option<f64>,
}

#[derive(Clone)]
pub struct Endgame {
    reach_bits: f64,
    records: Vec<(Prover, Record)>,
    /// The solver's work before which no slice begins.
    due_at: u64,
    /// The work before which the solution is too new for any prover but learning.
    settles_at: u64,
    pub slice: Option<Slice>,
    /// Where the last classical slice was cut off. The heuristics all go on with this one tree.
    pub branch: Vec<Literal>,
    tree_started_at: u64,
}

impl Endgame {
    pub fn new(options: &Options, has_objective: bool) -> Self {
        Self {
            reach_bits: if has_objective {
                REACH_BITS
            } else {
                SATISFYING_REACH_BITS
            },
            records: Vec::new(),
            due_at: match options.has(Part::Endgame) {
                true if options.hasty => 0,
                true => FIRST_AT,
                false => u64::MAX,
            },
            settles_at: 0,
            slice: None,
            branch: Vec::new(),
            tree_started_at: 0,
        }
    }

    fn record(&mut self, prover: Prover) -> &mut Record {
        let known = self.records.iter().position(|it| it.0 == prover);
        let at = known.unwrap_or_else(|| {
            self.records.push((prover, Record::default()));
            self.records.len() - 1
        });
        &mut self.records[at].1
    }

    /// `now` is all the solver's work.
    pub fn review(&mut self, last: &Report, now: u64, improved: bool) {
        if let Some(prover) = last.prover {
            self.record(prover).add(last);
        }
        let was_proving = self
            .slice
            .is_some_and(|slice| last.prover == Some(slice.prover) && slice.pause.is_some());
        if was_proving
            && let (Some(Prover::Classical(_)), Some(branch)) = (last.prover, &last.open_branch)
        {
            self.branch.clone_from(branch);
        }
        if let Some(slice) = self.slice.take_if(|slice| now >= slice.ends_at)
            && let Some(pause) = slice.pause
        {
            let work = now - slice.began_at;
            self.record(slice.prover).sliced += work;
            self.due_at = self.due_at.max(now + (work as f64 * pause) as u64);
        }
        if improved && now > RESTART_FACTOR * self.tree_started_at {
            self.branch.clear();
        }
        // Another worker's solution may well come from its own proof, and says nothing of this one's searches.
        if improved && !was_proving && !last.was_heard {
            // A tree is wasted on a solution that is about to be beaten, and the trees have shrunk. Learning loses
            // nothing, since its clauses stay true, and near a proof it is also the best at finding solutions.
            self.settles_at = 2 * now;
            let reach = libm::log2(now as f64) + self.reach_bits;
            self.records.retain(|(prover, record)| {
                *prover == Prover::Learning && record.estimate().is_some_and(|it| it <= reach)
            });
        }
    }

    /// Ends this prover's slice, and forgets its estimate.
    pub fn dismiss(&mut self, prover: Prover) {
        self.slice.take_if(|slice| slice.prover == prover);
        self.records.retain(|it| it.0 != prover);
    }

    /// Begins a slice if one is due. Only the `candidates` get trials.
    pub fn plan(&mut self, now: u64, candidates: &[Prover]) {
        if self.slice.is_some() || now < self.due_at {
            return;
        }
        let now_bits = libm::log2(now as f64);
        let reach = now_bits + self.reach_bits;
        let is_settled = now >= self.settles_at;
        for &prover in candidates.iter().filter(|_| is_settled) {
            let (record, fair) = (self.record(prover), now / TRIAL_DIVISOR);
            if record.spent < fair && record.estimate() < Some(reach + HOPELESS_BITS) {
                record.spent = 2 * fair;
                self.slice = Some(Slice {
                    prover,
                    began_at: now,
                    ends_at: now + 2 * fair,
                    pause: None,
                });
                return;
            }
        }
        let Some((prover, estimate)) = self.most_deserving(now, reach) else {
            return;
        };
        if matches!(prover, Prover::Classical(_)) && self.branch.is_empty() {
            self.tree_started_at = now;
        }
        self.slice = Some(Slice {
            prover,
            began_at: now,
            ends_at: now + now / SLICE_DIVISOR,
            pause: Some(LEAST_PAUSE + PAUSE_PER_BIT * (estimate - now_bits).max(0.0)),
        });
    }

    /// A prover within reach, and its estimate. Estimates can mislead, so the provers share the slices in inverse
    /// proportion to them.
    fn most_deserving(&self, now: u64, reach: f64) -> Option<(Prover, f64)> {
        let (mut best, mut least_rank) = (None, f64::INFINITY);
        for (prover, record) in &self.records {
            if now < self.settles_at && *prover != Prover::Learning {
                continue;
            }
            let Some(estimate) = record.estimate().filter(|&it| it <= reach) else {
                continue;
            };
            // The classical heuristics count as one, since they share a tree.
            let records = self.records.iter();
            let alike = records.filter(|it| discriminant(&it.0) == discriminant(prover));
            let had = alike.map(|it| it.1.sliced).sum::<u64>() + now / HANDICAP_DIVISOR;
            let asserted = if record.learns { ASSERTED_BITS } else { 0.0 };
            let rank = estimate + asserted + libm::log2(had as f64);
            if rank < least_rank {
                (best, least_rank) = (Some((*prover, estimate)), rank);
            }
        }
        best
    }
}

#[cfg(test)]
mod tests;
