//! How much work the relaxed runs get. That follows from how much of the gap the root's bound closes, how many of
//! their conflicts the relaxation finds, and whether they have lately improved the solution.

use crate::relaxation::Relaxation;
use crate::search::plan::Report;

/// The other runs have this much work to themselves at first, which is all that an easy problem takes.
const HEAD_START: f64 = 1_000_000.0;
/// Without an objective the relaxation seldom helps, so it starts later.
const LONG_HEAD_START: f64 = 20_000_000.0;
/// The work for each unit that the other runs get.
const LEAST_SHARE: f64 = 0.02;
const TRIAL_SHARE: f64 = 0.15;
const FAIR_SHARE: f64 = 0.6;
const GREATEST_SHARE: f64 = 4.0;
/// Until the root is solved, a trial lasts for this much work. If the whole model is linear it lasts for the second
/// amount, and for the third once the bound is seen to rise.
const TRIAL: u64 = 3_000_000;
const LINEAR_TRIAL: u64 = 6_000_000;
const LONG_TRIAL: u64 = 100_000_000;
/// What is left of the counts of conflicts after each run.
const MEMORY: f64 = 0.9;
/// A relaxation that finds less than this part of the conflicts is idle.
const IDLE_PART: f64 = 0.02;

#[derive(Clone)]
pub struct Share {
    /// A relaxed run is due while this is not positive.
    excess: f64,
    pub spent: u64,
    /// The least cost by the domains alone.
    pub plain_floor: Option<i64>,
    conflicts: f64,
    pub own_conflicts: f64,
    /// The solver's work when a relaxed run last improved the solution.
    pub improved_at: u64,
    pub others_improved_at: u64,
    /// The work for each unit that the other runs get, and whether a root has been solved to judge that by.
    ratio: f64,
    is_judged: bool,
    is_hasty: bool,
}

impl Share {
    pub fn new(has_objective: bool, is_hasty: bool) -> Self {
        Self {
            excess: match has_objective {
                _ if is_hasty => 0.0,
                true => HEAD_START,
                false => LONG_HEAD_START,
            },
            spent: 0,
            plain_floor: None,
            conflicts: 0.0,
            own_conflicts: 0.0,
            improved_at: 0,
            others_improved_at: 0,
            ratio: TRIAL_SHARE,
            is_judged: false,
            is_hasty,
        }
    }

    pub fn is_due(&self) -> bool {
        self.excess <= 0.0
    }

    /// Whether the relaxation finds next to none of its runs' conflicts.
    pub fn is_idle(&self) -> bool {
        self.is_judged && self.own_conflicts + 1.0 < IDLE_PART * self.conflicts
    }

    pub fn note_other_work(&mut self, work: u64) {
        self.excess -= work as f64;
    }

    pub fn charge(&mut self, last: &Report) {
        self.spent += last.work;
        // A run out of turn is the endgame's, and stands outside the shares.
        if self.is_due() {
            self.excess += last.work as f64 / self.ratio;
        }
        self.conflicts = MEMORY * (self.conflicts + last.conflicts as f64);
        self.own_conflicts *= MEMORY;
    }

    /// While a second program's root is being solved, the share stays as it was.
    pub fn adapt(&mut self, relaxation: Option<&Relaxation>, best: Option<i64>, now: u64) {
        let has_root = relaxation.is_some_and(|it| it.root.is_some());
        if has_root || !self.is_judged {
            self.ratio = self.deserved(relaxation, best, now);
        }
        self.is_judged |= has_root;
    }

    fn deserved(&self, relaxation: Option<&Relaxation>, best: Option<i64>, now: u64) -> f64 {
        let is_whole = relaxation.is_some_and(|it| it.program().is_whole);
        let Some(relaxation) = relaxation.filter(|it| it.root.is_some()) else {
            let closure = relaxation.and_then(|it| self.closure(it.estimate() as i64, best));
            return match self.spent {
                _ if self.is_hasty => GREATEST_SHARE,
                ..LONG_TRIAL if is_whole && closure > Some(0.15) => FAIR_SHARE,
                ..LINEAR_TRIAL if is_whole && closure.is_some() => FAIR_SHARE,
                ..TRIAL => TRIAL_SHARE,
                ..LONG_TRIAL if relaxation.is_none() => TRIAL_SHARE / 2.0,
                _ => 1.5 * LEAST_SHARE,
            };
        };
        let prunes = self.own_conflicts + 3.0 > 0.3 * self.conflicts;
        let closure = self.closure(relaxation.floor, best);
        let by_bound = match closure {
            _ if self.is_hasty => GREATEST_SHARE,
            _ if !prunes => LEAST_SHARE,
            None if is_whole && self.own_conflicts > 0.6 * self.conflicts => TRIAL_SHARE,
            Some(0.5..) if is_whole => GREATEST_SHARE,
            Some(0.75..) => FAIR_SHARE,
            Some(0.4..) => TRIAL_SHARE,
            _ => LEAST_SHARE,
        };
        let is_recent = |then: u64| now < then + then / 2;
        if is_recent(self.improved_at) && prunes && closure > Some(0.1) {
            by_bound.max(FAIR_SHARE)
        } else if is_recent(self.others_improved_at) && !self.is_hasty {
            by_bound.min(1.0)
        } else {
            by_bound
        }
    }

    /// The part of the gap between the plain floor and the best cost that the bound closes. A gap that is small
    /// beside the cost counts as mostly closed.
    fn closure(&self, floor: i64, best: Option<i64>) -> Option<f64> {
        let (plain, floor) = (self.plain_floor? as f64, floor as f64);
        let Some(best) = best else {
            return Some(if floor > plain { 0.5 } else { 0.0 });
        };
        let gap = (best as f64 - floor).max(0.0);
        let closed = 1.0 - gap / (best as f64 - plain).max(1.0);
        let is_near = gap < 0.05 * floor.abs();
        Some(if is_near { closed.max(0.5) } else { closed })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_idle_after(own_conflicts: f64, conflicts: u64) -> bool {
        let mut share = Share::new(true, false);
        (share.is_judged, share.own_conflicts) = (true, own_conflicts);
        share.charge(&Report {
            conflicts,
            ..Report::default()
        });
        share.is_idle()
    }

    #[test]
    fn it_is_idle_only_after_many_conflicts_of_which_it_found_next_to_none() {
        assert!(is_idle_after(0.0, 60) && !is_idle_after(0.0, 50));
        assert!(is_idle_after(18.0, 1000) && !is_idle_after(20.0, 1000));
    }
}
