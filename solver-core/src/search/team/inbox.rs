//! How a worker takes in the others' news.
//!
//! A solution is [offered](Solver::offer), and so checked and reported like the worker's own. Lemmas hold only of
//! solutions better than their sender's best, so they wait until the worker has one as good. A worker's root therefore
//! never loses a solution better than its own best, and whichever exhausts its space has the best solution of all.

use std::collections::VecDeque;
use std::sync::Arc;

use super::news::{Lemmas, News, RootDomain};
use super::{Member, Seat};
use crate::engine::{Literal, RunKind};
use crate::model::Var;
use crate::search::solver::Solver;

/// Past this many messages with lemmas, the oldest is dropped.
const MOST_HELD: usize = 256;
/// A run that is cut short for a better solution has had this much work, some milliseconds.
const LEAST_RUN: u64 = 300_000;
/// A run goes on for this much work at most once there is a reason to end it, even if it meets no conflict.
const LONGEST_DELAY: u64 = 1_000_000;
const HASTY_DELAY: u64 = 50;
/// Of the values that a message removes from inside one domain, this many are taken in.
const MOST_HOLES: usize = 256;

/// Whatever can change a worker's search from outside.
#[derive(Clone, Debug)]
pub enum Letter {
    News(Arc<News>),
    Seat(Seat),
}

#[derive(Clone, Default)]
pub struct Inbox {
    /// Each after the [`Solver::clock`] from which it may be opened.
    sealed: VecDeque<(u64, Letter)>,
    pub seat: Option<Seat>,
    /// The news with the best solution, until that is offered.
    solution: Option<Arc<News>>,
    /// The least cost among the solutions heard of.
    pub heard_cost: Option<i64>,
    is_unsatisfiable: bool,
    /// The work at which this run was first seen to be out of date.
    outdated_since: Option<u64>,
    /// News whose lemmas have yet to be taken in.
    held: VecDeque<Arc<News>>,
}

#[doc(hidden)]
impl Solver {
    /// Hears another worker's news. It is used from the next restart on, which a better solution brings forward.
    pub fn receive(&mut self, news: Arc<News>) {
        if self.is_enumerating() {
            return;
        }
        if let Some(floor) = news.bound.and_then(|bound| self.cost_of(bound)) {
            self.floor = self.floor.max(floor);
        }
        let network = self.team.member.map(|member| member.network);
        if network == Some(news.lemmas.network) {
            self.team.division.hear(&news);
        }
        let cost = news.solution.as_ref().map(|it| self.rank_of(it.objective));
        let inbox = &mut self.team.inbox;
        if let Some(cost) = cost
            && inbox.heard_cost.is_none_or(|heard| cost < heard)
        {
            (inbox.heard_cost, inbox.solution) = (Some(cost), Some(news.clone()));
        }
        inbox.is_unsatisfiable |= news.is_unsatisfiable;
        if !news.lemmas.is_empty() {
            if inbox.held.len() == MOST_HELD {
                inbox.held.pop_front();
            }
            inbox.held.push_back(news);
        }
    }

    /// Opens a letter at the first decision, conflict or restart once [`Solver::clock`] is at `due`. So copies of a solver search
    /// alike if they get the same letters in the same order, at any time before those are due.
    pub fn receive_at(&mut self, due: u64, letter: Letter) {
        self.team.inbox.sealed.push_back((due, letter));
    }
}

impl Solver {
    pub(super) fn open_letters(&mut self) {
        let clock = self.clock();
        while let Some((_, letter)) = self.team.inbox.sealed.pop_front_if(|it| it.0 <= clock) {
            match letter {
                Letter::News(news) => self.receive(news),
                Letter::Seat(seat) => self.team.inbox.seat = Some(seat),
            }
        }
    }

    /// After a conflict: whether the run is to end now, because of what the others have found.
    #[inline]
    pub(in crate::search) fn is_called_away(&mut self) -> bool {
        !self.is_alone() && self.has_urgent_news()
    }

    /// Before a decision: likewise. Ending a run after a conflict is better, since that keeps its nogoods.
    #[inline]
    pub(in crate::search) fn is_overdue(&mut self) -> bool {
        !self.is_alone() && self.has_kept_news_waiting()
    }

    /// A letter that is not yet due must make no difference.
    #[inline]
    fn is_alone(&self) -> bool {
        let inbox = &self.team.inbox;
        self.team.member.is_none()
            && inbox.seat.is_none()
            && inbox.sealed.front().is_none_or(|it| it.0 > self.clock())
    }

    #[inline(never)]
    fn has_kept_news_waiting(&mut self) -> bool {
        self.open_letters();
        let is_outdated = self.is_answered() || self.better_cost_heard().is_some();
        if !is_outdated || self.run.kind == RunKind::Given {
            return false;
        }
        let now = self.engine.work();
        let delay = if self.options.hasty {
            HASTY_DELAY
        } else {
            LONGEST_DELAY
        };
        now - *self.team.inbox.outdated_since.get_or_insert(now) >= delay
    }

    /// Whether another worker has told of a solution that costs no more than this.
    pub(in crate::search) fn has_heard_of(&self, cost: i64) -> bool {
        let heard = self.team.inbox.heard_cost;
        heard.is_some_and(|heard| heard <= cost)
    }

    /// Whether the others' proofs leave nothing to look for.
    fn is_answered(&self) -> bool {
        self.team.inbox.is_unsatisfiable || self.best_meets_floor()
    }

    #[inline(never)]
    fn has_urgent_news(&mut self) -> bool {
        self.open_letters();
        if self.run.kind == RunKind::Given {
            return false;
        }
        if self.is_answered() || self.team.inbox.seat.is_some() {
            return true;
        }
        let Some(cost) = self.better_cost_heard() else {
            return false;
        };
        let is_last = self.cost.is_none() || cost <= self.floor;
        // The other kinds of run are short, or do not depend on the best solution.
        let is_outdated = matches!(self.run.kind, RunKind::Complete | RunKind::Bold)
            && (self.options.hasty || self.engine.work() - self.run_start.work >= LEAST_RUN);
        is_last || is_outdated
    }

    /// The cost of the solution that is waiting, if that is an improvement.
    fn better_cost_heard(&self) -> Option<i64> {
        let inbox = &self.team.inbox;
        let cost = inbox.heard_cost.filter(|_| inbox.solution.is_some())?;
        self.improving_limit
            .is_none_or(|limit| cost <= limit)
            .then_some(cost)
    }

    pub(super) fn take_in_news(&mut self, member: Member) {
        let is_better = self.better_cost_heard().is_some();
        if let Some(news) = self.team.inbox.solution.take().filter(|_| is_better)
            && let Some(solution) = news
                .solution
                .as_ref()
                .and_then(|it| it.check(&self.instance))
        {
            self.offer(&solution);
        }
        self.team.inbox.outdated_since = None;
        let mut has_space = !self.is_answered();
        for news in std::mem::take(&mut self.team.inbox.held) {
            if news.lemmas.network != member.network {
                continue;
            }
            let wanted = self.improving_limit.unwrap_or(i64::MAX);
            if wanted <= news.lemmas.limit.unwrap_or(i64::MAX) {
                has_space = has_space && self.take_in_lemmas(&news.lemmas, member);
            } else {
                self.team.inbox.held.push_back(news);
            }
        }
        self.counts.complete |= !has_space;
    }

    /// Returns whether they leave anything to search.
    fn take_in_lemmas(&mut self, lemmas: &Lemmas, member: Member) -> bool {
        let mut has_space = true;
        for domain in &lemmas.domains {
            for fact in self.facts_of(domain) {
                has_space &= self.engine.receive_clause(&[fact], 1);
            }
        }
        for clause in &lemmas.clauses {
            if member.uses_clauses || clause.literals.len() == 1 {
                let literals: Vec<Literal> = clause.literals.iter().map(|&it| it.into()).collect();
                has_space &= self.engine.receive_clause(&literals, clause.lbd);
            }
        }
        has_space
    }

    /// Literals that bring this worker's root domain within another's.
    fn facts_of(&self, domain: &RootDomain) -> Vec<Literal> {
        let (var, ranges) = (Var::new(domain.var as usize), &domain.ranges);
        let own = self.engine.domains();
        let holes = ranges
            .windows(2)
            .flat_map(|pair| own.ranges_between(var, pair[0].1 + 1, pair[1].0 - 1))
            .flat_map(|(low, high)| low..=high)
            .take(MOST_HOLES);
        let mut facts: Vec<_> = holes.map(|value| Literal::NotEqual(var, value)).collect();
        facts.extend(ranges.first().map(|range| Literal::AtLeast(var, range.0)));
        facts.extend(ranges.last().map(|range| Literal::AtMost(var, range.1)));
        facts
    }
}
