//! Drops each premise that earlier premises of the nogood force (Sörensson and Biere 2009).

use rustc_hash::FxHashMap;

use super::nogood::Nogood;
use crate::engine::{Engine, Literal, Position, Premise, Premises, Source};

/// How far back from a premise reasons are followed.
const MOST_DEPTH: u32 = 30;
/// The work that is allowed however quick the analysis was.
const LEAST_BUDGET: usize = 200;

#[derive(Clone, Default)]
pub struct Minimiser {
    /// For each premise that has been looked into, whether the nogood forces it.
    verdicts: FxHashMap<Literal, bool>,
    /// For each level in the nogood, the position of its earliest premise there.
    earliest: FxHashMap<u32, Position>,
    /// The reasons along the current path, one after another.
    reasons: Premises,
    budget: usize,
}

impl Minimiser {
    /// `premises` has the latest first, and `nogood` is empty. Reasons can be costly, so it gives up after about
    /// twice the `budget` of work. Returns the work done.
    pub fn minimise(
        &mut self,
        premises: &mut Vec<Premise>,
        nogood: &mut Nogood,
        engine: &Engine,
        budget: usize,
    ) -> usize {
        self.verdicts.clear();
        self.earliest.clear();
        self.budget = 2 * budget + LEAST_BUDGET;
        for &premise in premises.iter() {
            nogood.remember(premise);
            self.earliest.insert(
                engine.journal().entry(premise.position).level,
                premise.position,
            );
        }
        // Earlier premises go first, so that what is found out about them shortens the search from later ones.
        premises.reverse();
        let is_forced = |premise: &mut Premise| self.is_forced(*premise, nogood, engine, 0);
        let dropped: Vec<Premise> = premises.extract_if(.., is_forced).collect();
        premises.reverse();
        for premise in premises.iter().chain(&dropped) {
            nogood.forget(premise.literal);
        }
        std::mem::take(&mut self.reasons.work)
    }

    /// Whether premises of the nogood from before `premise` force it. Looking only backwards rules out circles.
    fn is_forced(
        &mut self,
        premise: Premise,
        nogood: &Nogood,
        engine: &Engine,
        depth: u32,
    ) -> bool {
        let entry = engine.journal().entry(premise.position);
        // A premise nearly always needs something of its own level, which the nogood must then provide.
        let has_support = self
            .earliest
            .get(&entry.level)
            .is_some_and(|&first| first < premise.position);
        if !has_support || !matches!(entry.source, Source::Filter(_)) {
            return false;
        }
        if let Some(&verdict) = self.verdicts.get(&premise.literal) {
            return verdict;
        }
        if depth > MOST_DEPTH || self.reasons.work > self.budget {
            return false;
        }
        let start = self.reasons.literals.len();
        engine.explain_premise(premise, &mut self.reasons);
        let end = self.reasons.literals.len();
        self.reasons.work += 4 + end - start + engine.journal().take_lookups() / 2;
        let has_gaps = !std::mem::take(&mut self.reasons.gaps).is_empty();
        let verdict = !has_gaps
            && (start..end).all(|at| {
                let cause = self.reasons.literals[at];
                nogood
                    .implying(cause.literal)
                    .is_some_and(|position| position < premise.position)
                    || self.is_forced(cause, nogood, engine, depth + 1)
            });
        self.reasons.literals.truncate(start);
        self.verdicts.insert(premise.literal, verdict);
        verdict
    }
}
