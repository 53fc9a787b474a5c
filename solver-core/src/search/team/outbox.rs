//! What a worker collects for the others. Nothing here changes its own search, or counts as work.

use super::news::{Claim, Lemmas, News, RootDomain, SharedClause};
use crate::model::Var;
use crate::search::Status;
use crate::search::solver::Solver;

/// A clause is shared if it is within both.
const GREATEST_LBD: u32 = 4;
const LONGEST_CLAUSE: usize = 24;
/// Once this many clauses are waiting, only those of one or two literals are added, up to twice as many.
const MOST_CLAUSES: usize = 256;
/// Of a domain with more ranges than this, only the bounds are shared.
const MOST_RANGES: usize = 64;
/// The work between two looks at the root's domains: this, plus some for each variable.
const WORK_BETWEEN_LOOKS: u64 = 500_000;
const WORK_PER_VARIABLE: u64 = 200;

#[derive(Clone, Default)]
pub struct Outbox {
    /// The size of each root domain at the last look. Empty before the first.
    sizes: Vec<u64>,
    next_look: u64,
    domains: Vec<RootDomain>,
    clauses: Vec<SharedClause>,
    /// The least cost among the solutions told of.
    told_cost: Option<i64>,
    told_bound: Option<i64>,
}

#[doc(hidden)]
impl Solver {
    /// What this worker has found since the last call, if anything.
    pub fn take_news(&mut self) -> Option<News> {
        let member = self.team.member?;
        let (bound, is_unsatisfiable) = (self.bound(), self.status() == Status::Unsatisfiable);
        let (solution, branch) = (self.untold_solution(), self.untold_branch());
        let outbox = &mut self.team.outbox;
        let lemmas = Lemmas {
            network: member.network,
            // Limits only fall, so what was proved under an earlier one holds under this one.
            limit: self.improving_limit,
            domains: std::mem::take(&mut outbox.domains),
            clauses: std::mem::take(&mut outbox.clauses),
        };
        let news = News {
            solution,
            bound,
            has_bound_moved: std::mem::replace(&mut outbox.told_bound, bound) != bound,
            is_unsatisfiable,
            lemmas,
            branch,
        };
        news.says_anything().then_some(news)
    }
}

impl Solver {
    /// The best solution, unless the others have one as good.
    fn untold_solution(&mut self) -> Option<Claim> {
        let best = self.best.as_ref()?;
        let cost = self.rank_of(best.cost());
        let known = [self.team.outbox.told_cost, self.team.inbox.heard_cost];
        if known.into_iter().flatten().any(|known| known <= cost) {
            return None;
        }
        self.team.outbox.told_cost = Some(cost);
        Some(Claim {
            objective: best.cost(),
            values: best.values().to_vec(),
        })
    }

    /// The cost of a solution with this objective. Without an objective all are equally good.
    pub(super) fn rank_of(&self, objective: Option<i64>) -> i64 {
        objective
            .and_then(|objective| self.cost_of(objective))
            .unwrap_or(0)
    }

    /// Shares the clause that has just been learned, if it is short.
    #[inline]
    pub(in crate::search) fn share_clause(&mut self, clause: u32, lbd: u32) {
        if self.team.member.is_none() || lbd > GREATEST_LBD {
            return;
        }
        let (clauses, waiting) = (self.engine.clauses(), &mut self.team.outbox.clauses);
        let room = match clauses.literals(clause).count() {
            ..=2 => 2 * MOST_CLAUSES,
            3..=LONGEST_CLAUSE => MOST_CLAUSES,
            _ => 0,
        };
        if waiting.len() < room {
            let literals = clauses.literals(clause).map(Into::into).collect();
            waiting.push(SharedClause { lbd, literals });
        }
    }

    /// At the root, collects its domains if that has not been done lately.
    pub(super) fn note_root_domains(&mut self) {
        if self.engine.work() >= self.team.outbox.next_look {
            self.collect_root_domains();
        }
    }

    /// At the root, collects the domains that have shrunk. The first look collects none: every worker has those.
    pub(super) fn collect_root_domains(&mut self) {
        let (domains, work) = (self.engine.domains(), self.engine.work());
        let outbox = &mut self.team.outbox;
        // The variable of the limit is not among these: the bound says all that it could.
        let count = self.brancher.searched;
        // Nobody takes the news of a search that is being replayed.
        if outbox.domains.len() > count {
            return;
        }
        if !self.options.hasty {
            outbox.next_look = work + WORK_BETWEEN_LOOKS + WORK_PER_VARIABLE * count as u64;
        }
        if outbox.sizes.is_empty() {
            outbox.sizes = (0..count).map(|at| domains.size(Var::new(at))).collect();
        }
        for (at, size) in outbox.sizes.iter_mut().enumerate() {
            let var = Var::new(at);
            if std::mem::replace(size, domains.size(var)) == domains.size(var) {
                continue;
            }
            let mut ranges: Vec<_> = domains.ranges(var).take(MOST_RANGES + 1).collect();
            if ranges.len() > MOST_RANGES {
                ranges = vec![domains.bounds(var)];
            }
            outbox.domains.push(RootDomain {
                var: at as u32,
                ranges,
            });
        }
    }
}
