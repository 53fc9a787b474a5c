//! The propagation loop: Algorithm 3 of the pick/dom paper, and Algorithm 1 beside it.
//!
//! The loop can stop after any pick or filter call, and goes on from there.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use super::context::Removal;
use super::network::Watch;
use super::progress::{Failure, Outcome, Pick};
use super::state::{ENTAILED, NEVER_RUN};
use super::{Cause, Engine, Event, Filtered, Network, Observer, Source, Tally, Wake};
use crate::model::Var;
use crate::options::Propagation;

/// Why a pick ends early.
enum Stop {
    Paused,
    Failed(Cause),
}

impl Engine {
    /// Propagates until the end, until the work done reaches `until`, or until the observer wants a pause.
    #[inline(never)]
    pub fn propagate<O: Observer>(&mut self, until: u64, observer: &mut O) -> Outcome {
        self.context.keep_log(O::DETAILED);
        let keeps_journal = self.is_learning || (O::DETAILED && observer.wants_reasons());
        if keeps_journal != self.context.keeps_journal() {
            self.context.keep_journal(keeps_journal);
        }
        if let Some(failure) = self.failure {
            return Outcome::Conflict(failure);
        }
        // A handle of its own lets the loop keep the watches in registers while it changes the rest of the engine.
        let network = Rc::clone(&self.network);
        if let Some(pick) = self.pick.take()
            && let Break(outcome) = self.resume_pick(pick, until, observer)
        {
            return outcome;
        }
        while let Some(pick) = self.open_pick(observer) {
            if self.scheme == Propagation::Variable && observer.wants_pause() {
                self.pick = Some(pick);
                return Outcome::Paused;
            }
            if let Break(outcome) = self.finish_pick(pick, &network, until, observer) {
                return outcome;
            }
        }
        Outcome::Fixpoint
    }

    #[inline(never)]
    fn resume_pick(
        &mut self,
        pick: Pick,
        until: u64,
        observer: &mut impl Observer,
    ) -> ControlFlow<Outcome> {
        self.finish_pick(pick, &Rc::clone(&self.network), until, observer)
    }

    /// Makes the filter calls that are left of a pick: the urgent ones, the watchers' and then the nogoods'. Clauses
    /// come before each of the last two kinds.
    #[inline(always)]
    fn finish_pick(
        &mut self,
        mut pick: Pick,
        network: &Network,
        until: u64,
        observer: &mut impl Observer,
    ) -> ControlFlow<Outcome> {
        let mut watches = network.watches[pick.next_watch..pick.watch_end].iter();
        let stop = 'calls: {
            if (!self.urgent.is_empty() || self.is_learning)
                && let Break(stop) = self.filter_urgent(until, observer)
            {
                break 'calls stop;
            }
            for watch in &mut watches {
                if !self.wake(watch, &pick) {
                    continue;
                }
                if let Break(stop) = self.step(Cause::Propagator(watch.propagator), until, observer)
                {
                    break 'calls stop;
                }
                if self.is_learning
                    && let Break(stop) = self.filter_urgent(until, observer)
                {
                    break 'calls stop;
                }
            }
            if !self.nogoods.is_empty() && pick.events.meets(Wake::FIXED) {
                // A copy is lent, since a borrowed pick would have to live in memory.
                let mut cursor = pick.next_nogood;
                if let Break(stop) = self.filter_nogoods(pick.var, &mut cursor, until, observer) {
                    pick.next_nogood = cursor;
                    break 'calls stop;
                }
            }
            self.close_pick(pick.var, self.context.removed);
            return Continue(());
        };
        Break(match stop {
            Stop::Failed(cause) => self.fail(pick.var, cause, observer),
            Stop::Paused => {
                pick.next_watch = pick.watch_end - watches.len();
                self.pick = Some(pick);
                Outcome::Paused
            }
        })
    }

    /// The calls that were urged, and then those of the clauses that have become unit.
    #[inline(never)]
    fn filter_urgent(&mut self, until: u64, observer: &mut impl Observer) -> ControlFlow<Stop> {
        loop {
            let cause = if let Some(cause) = self.urgent.pop() {
                cause
            } else if self.is_learning
                && self.clauses.has_news(&self.context)
                && let Some(clause) = self.next_clause()
            {
                Cause::Clause(clause)
            } else {
                return Continue(());
            };
            self.step(cause, until, observer)?;
        }
    }

    #[inline(never)]
    fn filter_nogoods(
        &mut self,
        fixed: Var,
        cursor: &mut usize,
        until: u64,
        observer: &mut impl Observer,
    ) -> ControlFlow<Stop> {
        while let Some(unit) = self.nogoods.next_unit(fixed, cursor, &mut self.context) {
            self.step(Cause::Nogood(unit), until, observer)?;
            if self.is_learning {
                self.filter_urgent(until, observer)?;
            }
        }
        Continue(())
    }

    /// One filter call, and whether to go on after it.
    #[inline(always)]
    fn step(
        &mut self,
        cause: Cause,
        until: u64,
        observer: &mut impl Observer,
    ) -> ControlFlow<Stop> {
        if self.filter(cause, observer).is_err() {
            Break(Stop::Failed(cause))
        } else if self.work() >= until || observer.wants_pause() {
            Break(Stop::Paused)
        } else {
            Continue(())
        }
    }

    /// The failing pick always enters L.
    fn fail(&mut self, picked: Var, cause: Cause, observer: &mut impl Observer) -> Outcome {
        let wiped = self.context.wiped.take();
        let failure = Failure { cause, wiped };
        self.failure = Some(failure);
        self.close_pick(picked, self.context.removed.max(1));
        if observer.wants_pause() {
            Outcome::Paused
        } else {
            Outcome::Conflict(failure)
        }
    }

    /// Under constraint propagation a pick is silent, and serves only to queue the variable's constraints.
    #[inline(always)]
    pub(super) fn open_pick<O: Observer>(&mut self, observer: &mut O) -> Option<Pick> {
        let (pick, postponed) = if let Some(next) = self.context.dequeue() {
            let watches = self.network.watch_span(next.var);
            self.context.spend(1 + watches.len() / 16);
            let pick = Pick {
                var: next.var,
                events: next.events,
                changed_at: next.changed_at,
                next_watch: watches.start,
                watch_end: watches.end,
                next_nogood: 0,
            };
            (pick, false)
        } else {
            let number = self.waiting.pop_front()?;
            let waker = self.slots[number as usize].waker.take();
            self.urgent.push(Cause::Propagator(number));
            (
                Pick::postponed(waker.expect("a waiting propagator was woken")),
                true,
            )
        };
        self.context.removed = 0;
        if self.scheme == Propagation::Variable {
            self.picks += 1;
            if O::DETAILED {
                let var = pick.var;
                observer.observe(Event::Pick { var, postponed });
            }
        }
        Some(pick)
    }

    /// Appends the pick to L, unless its Δ is 0.
    #[inline(always)]
    fn close_pick(&mut self, var: Var, delta: u64) {
        if delta > 0 && self.scheme == Propagation::Variable {
            self.credits.push(var, delta);
        }
    }

    /// Whether the watcher is to be called now. A costly one that is due is queued instead.
    #[inline(always)]
    fn wake(&mut self, watch: &Watch, pick: &Pick) -> bool {
        if !watch.events.meets(pick.events) {
            return false;
        }
        let slot = &mut self.slots[watch.propagator as usize];
        let is_due = if watch.incremental {
            slot.seen_until != ENTAILED
                && (slot
                    .propagator
                    .notice(&mut self.context, watch.position as usize)
                    || slot.seen_until == NEVER_RUN)
        } else {
            slot.seen_until <= pick.changed_at
        };
        if !is_due || !slot.waits {
            return is_due;
        }
        if slot.waker.replace(pick.var).is_none() {
            self.waiting.push_back(watch.propagator);
        }
        false
    }

    /// Queues the costly propagators that are left in a pick, and calls none of the others.
    pub(super) fn queue_costly(&mut self, pick: Pick) {
        let network = Rc::clone(&self.network);
        for watch in &network.watches[pick.next_watch..pick.watch_end] {
            self.wake(watch, &pick);
        }
    }

    #[inline(always)]
    fn filter<O: Observer>(&mut self, cause: Cause, observer: &mut O) -> Filtered {
        self.filter_calls += 1;
        self.context.clock += 2;
        if self.context.keeps_journal() {
            self.open_entries(cause);
        }
        let result = if self.ledger.is_some() {
            self.enforce_on_account(cause)
        } else {
            self.enforce(cause)
        };
        if O::DETAILED {
            self.report_filter(cause, observer);
        }
        result
    }

    #[inline(always)]
    fn enforce(&mut self, cause: Cause) -> Filtered {
        match cause {
            Cause::Propagator(number) => self.call_propagator(number),
            Cause::Nogood(number) => self.nogoods.enforce(number, &mut self.context),
            Cause::Clause(clause) => self.clauses.enforce(clause, &mut self.context),
        }
    }

    #[cold]
    #[inline(never)]
    fn enforce_on_account(&mut self, cause: Cause) -> Filtered {
        let (work_before, removed_before) = (self.work(), self.context.removed);
        let result = self.enforce(cause);
        let call = Tally {
            work: self.work() - work_before,
            removed: self.context.removed - removed_before,
            ..Tally::default()
        };
        self.account(|ledger| *ledger.of(cause) += call);
        result
    }

    /// The next entries of the journal are due to this filter call.
    #[inline]
    fn open_entries(&mut self, cause: Cause) {
        if !self.is_learning {
            // An observer has had its reasons for the earlier ones.
            self.context.journal.clear();
        }
        self.context.journal.source = Source::Filter(cause);
    }

    fn report_filter(&mut self, cause: Cause, observer: &mut impl Observer) {
        let cause = self.public_cause(cause);
        observer.observe(Event::Filter { cause });
        for &Removal {
            var,
            low,
            high,
            position,
        } in &self.context.log
        {
            let because = if observer.wants_reasons() {
                self.removal_facts(position, low, high)
            } else {
                Vec::new()
            };
            let count = high.abs_diff(low) + 1;
            observer.observe(Event::Remove {
                var,
                low,
                high,
                count,
                because: &because,
            });
        }
        self.context.log.clear();
    }

    #[inline(always)]
    fn call_propagator(&mut self, number: u32) -> Filtered {
        let (slot, context) = (&mut self.slots[number as usize], &mut self.context);
        context.spend(slot.work.into());
        // The clock moves by 2, so that an idempotent propagator can be dated just after its own removals.
        slot.seen_until = context.clock + u64::from(slot.idempotent);
        let removed_before = context.removed;
        let result = slot.propagator.propagate(context);
        // A removal from a variable with two roles can undo what was concluded about its other role. The count of
        // removals stops at its limit, which a few very wide domains reach.
        let may_have_removed = |removed| removed != removed_before || removed == u64::MAX;
        if std::mem::take(&mut context.is_entailed)
            && !(slot.repeats_variable && may_have_removed(context.removed))
        {
            slot.seen_until = ENTAILED;
            self.entailed.push(number);
        }
        result
    }
}
