//! The first two workers divide a search tree between them, by work stealing at the root.
//!
//! Each tells the other the first decisions of its branch, and gives the first open variable of the other's branch
//! another value. A value that one refutes is a root fact, and reaches the other as root facts do. Once the variable
//! is fixed, the next one down the branch is divided. A branch only guides decisions, so a stale one costs only time.

use super::news::{Branch, News, Tree};
use crate::engine::{Domains, Literal};
use crate::search::plan::Prover;
use crate::search::solver::Solver;

/// How many decisions of a branch are told. Deeper ones change too often to be of use.
const TOLD_DECISIONS: usize = 8;
/// A run that is cut short for the partner's news has had this much work, since the next must take its branch again.
const LEAST_RUN: u64 = 1_000_000;

#[derive(Clone, Default)]
pub struct Division {
    /// The tree of the present run, if that is divided.
    tree: Option<Tree>,
    /// The partner's last branch in each tree, from the root down.
    heard: [Vec<Literal>; 2],
    /// Whether root facts have come during this run, or the partner's first decision has changed.
    is_outdated: bool,
    told: Option<Branch>,
}

impl Division {
    pub fn hear(&mut self, news: &News) {
        self.is_outdated |= !news.lemmas.domains.is_empty();
        let Some(branch) = &news.branch else { return };
        let decisions: Vec<Literal> = branch.decisions.iter().map(|&it| it.into()).collect();
        let known = &mut self.heard[branch.tree as usize];
        self.is_outdated |= self.tree == Some(branch.tree) && known.first() != decisions.first();
        *known = decisions;
    }
}

/// The first decision that is not yet true. `None` if that is false, since the branch is then refuted.
fn first_open<'a>(branch: impl Iterator<Item = &'a Literal>, domains: &Domains) -> Option<Literal> {
    for &literal in branch {
        match literal.truth(domains) {
            Some(true) => {}
            Some(false) => return None,
            None => return Some(literal),
        }
    }
    None
}

impl Solver {
    /// A run begins. `favourite` is the prover whose slice of the endgame this is.
    pub(in crate::search) fn note_run_for_division(&mut self, favourite: Option<Prover>) {
        let tree = match self.report.prover {
            // Outside its slices, the classical search restarts instead of resuming.
            prover @ Some(Prover::Classical(_)) if prover == favourite => Some(Tree::Classical),
            Some(Prover::Relaxed) if !self.run.learns => Some(Tree::Relaxed),
            _ => None,
        };
        let has_partner = self.team.member.is_some_and(|it| it.seat.has_partner());
        self.team.division.tree = tree.filter(|_| has_partner);
        self.team.division.is_outdated = false;
    }

    /// After a conflict: whether to go back to the root, and divide what is left by the latest news.
    #[inline]
    pub(in crate::search) fn is_division_outdated(&self) -> bool {
        let division = &self.team.division;
        division.tree.is_some()
            && division.is_outdated
            && (self.options.hasty || self.engine.work() - self.run_start.work >= LEAST_RUN)
    }

    /// This run's first decisions, unless the partner knows them or they are still being resumed.
    pub(super) fn untold_branch(&mut self) -> Option<Branch> {
        let tree = self.team.division.tree?;
        let first = self.open_decisions().into_iter().take(TOLD_DECISIONS);
        let branch = Branch {
            tree,
            decisions: first.map(Into::into).collect(),
        };
        let told = &mut self.team.division.told;
        if self.depth == 0 || !self.run.resumed.is_empty() || told.as_ref() == Some(&branch) {
            return None;
        }
        *told = Some(branch.clone());
        Some(branch)
    }

    /// At the root, a decision that keeps out of the partner's subtree. `None` leaves the choice as it is.
    #[inline(never)]
    pub(in crate::search) fn decision_apart(&mut self) -> Option<Literal> {
        let tree = self.team.division.tree?;
        // The partner needs what this run has refuted now, and not at the next restart.
        self.collect_root_domains();
        let domains = self.engine.domains();
        let theirs = first_open(self.team.division.heard[tree as usize].iter(), domains)?;
        let Literal::Equal(var, value) = theirs else {
            return None;
        };
        if let Some(own) = first_open(self.run.resumed.iter().rev(), domains) {
            let is_apart = own.var() == var && own != theirs;
            // Where the two overlap, the second worker gives way.
            if is_apart || self.team.member?.seat.number == 0 {
                return None;
            }
        }
        self.run.resumed.clear();
        let (min, max) = domains.bounds(var);
        let is_nearer_max = value.abs_diff(max) < value.abs_diff(min);
        Some(Literal::Equal(var, if is_nearer_max { min } else { max }))
    }
}
