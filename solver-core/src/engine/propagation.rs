//! The propagation loop: Algorithm 3 of the pick/dom paper, and Algorithm 1 beside it.
//!
//! The loop can stop after any pick or filter call, and goes on from there.

use std::collections::VecDeque;
use std::rc::Rc;

use super::credits::Credits;
use super::nogoods::{Assignment, Nogoods};
use super::{Domains, Filtered, Literal, Network, Propagator, Traits, Wake};
use crate::model::Var;
use crate::options::Propagation;
use crate::trace::{Cause, Credit, Event, Observer};

/// An entry of the propagation queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    Variable(Var),
    Propagator(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    pub cause: Cause,
    pub wiped: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Paused,
    Fixpoint,
    Conflict(Failure),
}

const NEVER: u64 = 0;
const RETIRED: u64 = u64::MAX;

#[derive(Clone)]
struct Slot {
    propagator: Box<dyn Propagator>,
    /// It has seen every change dated before this.
    seen_until: u64,
    /// While it waits in `Engine::waiting`, the variable that last woke it.
    waker: Option<Var>,
    work: u16,
    idempotent: bool,
    /// Whether a variable has two roles in it, so that a removal in one can undo its reasoning about the other.
    repeats: bool,
    /// Whether waking it means queueing it rather than calling it.
    waits: bool,
}

/// The variable whose watchers are being gone through.
#[derive(Clone, Copy)]
struct Pick {
    var: Var,
    events: Wake,
    changed_at: u64,
    next_watch: usize,
    watch_end: usize,
    next_nogood: usize,
}

#[derive(Clone)]
pub struct Engine {
    pub domains: Domains,
    network: Rc<Network>,
    slots: Vec<Slot>,
    nogoods: Nogoods,
    scheme: Propagation,
    pick: Option<Pick>,
    /// Filter calls that come before any other.
    urgent: Vec<Cause>,
    /// Postponed propagators or, under constraint propagation, the queue.
    waiting: VecDeque<u32>,
    credits: Credits,
    failure: Option<Failure>,
    retired: Vec<u32>,
    /// For each open level, the length of `retired` at its start.
    levels: Vec<u32>,
    filter_calls: u64,
    picks: u64,
}

impl Engine {
    pub(super) fn new(
        network: Network,
        propagators: Vec<(Box<dyn Propagator>, Traits, bool)>,
        domains: Domains,
    ) -> Self {
        let slots =
            propagators
                .into_iter()
                .zip(0..)
                .map(|((propagator, traits, repeats), number)| {
                    let extra_work = if traits.incremental {
                        0
                    } else {
                        network.scope(number).len() / 4
                    };
                    let work = 1 + extra_work.min(60_000) as u16;
                    Slot {
                        propagator,
                        seen_until: NEVER,
                        waker: None,
                        work,
                        idempotent: traits.idempotent && !repeats,
                        repeats,
                        waits: traits.costly,
                    }
                });
        Self {
            slots: slots.collect(),
            credits: Credits::new(domains.variable_count()),
            domains,
            network: Rc::new(network),
            nogoods: Nogoods::default(),
            scheme: Propagation::Variable,
            pick: None,
            urgent: Vec::new(),
            waiting: VecDeque::new(),
            failure: None,
            retired: Vec::new(),
            levels: Vec::new(),
            filter_calls: 0,
            picks: 0,
        }
    }

    /// Queues everything, for the first propagation.
    pub fn start(&mut self, scheme: Propagation) {
        self.scheme = scheme;
        self.domains.clock = 2;
        if scheme == Propagation::Constraint {
            for (slot, number) in self.slots.iter_mut().zip(0..) {
                (slot.waits, slot.waker) = (true, Some(self.network.scope(number)[0]));
                self.waiting.push_back(number);
            }
        } else {
            self.domains
                .variables()
                .for_each(|var| self.domains.wake(var, Wake::ALL));
        }
    }

    #[inline]
    pub fn push_level(&mut self) {
        self.levels.push(self.retired.len() as u32);
        self.domains.push_level();
    }

    /// Returns to the state of the matching `push_level`, which was a fixpoint.
    #[inline]
    pub fn pop_level(&mut self) {
        let start = self.levels.pop().expect("a level is open");
        for number in self.retired.drain(start as usize..) {
            self.slots[number as usize].seen_until = NEVER + 1;
        }
        while let Some(number) = self.waiting.pop_front() {
            self.slots[number as usize].waker = None;
        }
        self.urgent.clear();
        self.credits.entries.clear();
        (self.pick, self.failure) = (None, None);
        self.domains.pop_level();
    }

    /// Takes a decision, which must leave its variable a value. Its removals belong to no pick.
    #[inline]
    pub fn decide(&mut self, decision: Literal) {
        self.credits.entries.clear();
        self.domains.clock += 2;
        self.domains.logging = false;
        decision
            .enforce(&mut self.domains)
            .expect("a decision leaves its variable a value");
    }

    /// Assumes a literal unless it is false. Its removals belong to no pick.
    pub fn assume(&mut self, literal: Literal) {
        if !literal.is_false(&self.domains) {
            self.domains.clock += 2;
            self.domains.logging = false;
            literal
                .enforce(&mut self.domains)
                .expect("a literal that is not false leaves a value");
        }
    }

    /// Starts a new list L, for a root.
    pub fn forget_credits(&mut self) {
        self.credits.entries.clear();
    }

    /// Has the next pick start with this filter call, making a pick of `var` if the queue is empty.
    pub fn urge(&mut self, cause: Cause, var: Var) {
        self.urgent.push(cause);
        if self.domains.queue.is_empty() {
            self.domains.wake(var, Wake::NONE);
        }
    }

    /// At the root, learns from the refutations on a branch that has been left.
    pub fn learn(&mut self, branch: impl Iterator<Item = (Assignment, bool)>) {
        for unit in self.nogoods.record(branch, self.domains.variable_count()) {
            self.urge(Cause::Nogood(unit), self.nogoods.assignments_of(unit)[0].0);
        }
    }

    /// Propagates until the end, until the work done reaches `until`, or until the observer wants a pause.
    #[inline]
    pub fn propagate<O: Observer>(&mut self, until: u64, observer: &mut O) -> Outcome {
        self.domains.logging = O::DETAILED;
        loop {
            if let Some(failure) = self.failure {
                return Outcome::Conflict(failure);
            }
            if self.pick.is_none() {
                if !self.open_pick(observer) {
                    return Outcome::Fixpoint;
                }
                if self.scheme == Propagation::Variable && observer.wants_pause() {
                    return Outcome::Paused;
                }
            }
            match self.work_through_pick(until, observer) {
                Ok(true) => self.close_pick(0),
                Ok(false) => return Outcome::Paused,
                Err(cause) => {
                    self.failure = Some(Failure {
                        cause,
                        wiped: self.domains.wiped.take(),
                    });
                    self.close_pick(1);
                    if observer.wants_pause() {
                        return Outcome::Paused;
                    }
                }
            }
        }
    }

    /// Under constraint propagation a pick is silent, and serves only to queue the variable's constraints.
    #[inline]
    fn open_pick<O: Observer>(&mut self, observer: &mut O) -> bool {
        let (pick, postponed) = if let Some((var, events, changed_at)) = self.domains.pick() {
            let first = &self.network.first_watch[var.index()..=var.index() + 1];
            let (next_watch, watch_end) = (first[0] as usize, first[1] as usize);
            self.domains.spend(1 + (watch_end - next_watch) / 16);
            (
                Pick {
                    var,
                    events,
                    changed_at,
                    next_watch,
                    watch_end,
                    next_nogood: 0,
                },
                false,
            )
        } else if let Some(number) = self.waiting.pop_front() {
            let var = self.slots[number as usize]
                .waker
                .take()
                .expect("a waiting propagator was woken");
            self.urgent.push(Cause::Propagator(number));
            (
                Pick {
                    var,
                    events: Wake::NONE,
                    changed_at: 0,
                    next_watch: 0,
                    watch_end: 0,
                    next_nogood: 0,
                },
                true,
            )
        } else {
            return false;
        };
        self.pick = Some(pick);
        self.domains.removed = 0;
        if self.scheme == Propagation::Variable {
            self.picks += 1;
            if O::DETAILED {
                observer.observe(Event::Pick {
                    var: pick.var,
                    postponed,
                });
            }
        }
        true
    }

    /// Appends the pick to L, unless its Δ, raised to `least_delta`, is 0.
    #[inline]
    fn close_pick(&mut self, least_delta: u64) {
        let Some(pick) = self.pick.take() else { return };
        let delta = self.domains.removed.max(least_delta);
        if delta > 0 && self.scheme == Propagation::Variable {
            self.credits.push(pick.var, delta);
        }
    }

    /// Returns whether the pick is finished, or else what failed.
    #[inline]
    fn work_through_pick<O: Observer>(
        &mut self,
        until: u64,
        observer: &mut O,
    ) -> Result<bool, Cause> {
        let Some(mut pick) = self.pick else {
            return Ok(true);
        };
        while let Some(cause) = self.next_filter(&mut pick) {
            self.filter(cause, observer).map_err(|_| cause)?;
            if self.domains.work() >= until || observer.wants_pause() {
                self.pick = Some(pick);
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn next_filter(&mut self, pick: &mut Pick) -> Option<Cause> {
        if let Some(cause) = self.urgent.pop() {
            return Some(cause);
        }
        for watch in &self.network.watches[pick.next_watch..pick.watch_end] {
            pick.next_watch += 1;
            if !watch.events.meets(pick.events) {
                continue;
            }
            let slot = &mut self.slots[watch.propagator as usize];
            let is_due = if watch.incremental {
                slot.seen_until != RETIRED
                    && (slot
                        .propagator
                        .notice(&mut self.domains, watch.position as usize)
                        || slot.seen_until == NEVER)
            } else {
                slot.seen_until <= pick.changed_at
            };
            if !is_due {
                continue;
            }
            if !slot.waits {
                return Some(Cause::Propagator(watch.propagator));
            }
            if slot.waker.replace(pick.var).is_none() {
                self.waiting.push_back(watch.propagator);
            }
        }
        if !pick.events.meets(Wake::FIXED) {
            return None;
        }
        self.nogoods
            .next_unit(pick.var, &mut pick.next_nogood, &mut self.domains)
            .map(Cause::Nogood)
    }

    #[inline(always)]
    fn filter<O: Observer>(&mut self, cause: Cause, observer: &mut O) -> Filtered {
        self.filter_calls += 1;
        self.domains.clock += 2;
        let result = match cause {
            Cause::Propagator(number) => {
                let slot = &mut self.slots[number as usize];
                self.domains.spend(slot.work.into());
                slot.seen_until = self.domains.clock + u64::from(slot.idempotent);
                let removed = self.domains.removed;
                let result = slot.propagator.propagate(&mut self.domains);
                // The count stops at its limit, which a few very wide domains reach.
                if std::mem::take(&mut self.domains.retiring)
                    && !(slot.repeats && (self.domains.removed != removed || removed == u64::MAX))
                {
                    slot.seen_until = RETIRED;
                    self.retired.push(number);
                }
                result
            }
            Cause::Nogood(number) => self.nogoods.enforce(number, &mut self.domains),
        };
        if O::DETAILED {
            observer.observe(Event::Filter { cause });
            for removal in self.domains.log.drain(..) {
                let (var, low, high, count) =
                    (removal.var, removal.low, removal.high, removal.count);
                observer.observe(Event::Remove {
                    var,
                    low,
                    high,
                    count,
                });
            }
        }
        result
    }
}

/// What search and the page may look at.
impl Engine {
    pub fn network(&self) -> &Rc<Network> {
        &self.network
    }

    pub fn propagator(&self, number: u32) -> &dyn Propagator {
        &*self.slots[number as usize].propagator
    }

    /// A date that moves on whenever the propagator runs; `None` while it is retired.
    pub fn last_run(&self, number: u32) -> Option<u64> {
        Some(self.slots[number as usize].seen_until).filter(|&date| date != RETIRED)
    }

    pub fn credits(&self) -> &[Credit] {
        &self.credits.entries
    }

    pub fn credits_and_domains(&mut self) -> (&mut [Credit], &mut Domains) {
        (&mut self.credits.entries, &mut self.domains)
    }

    /// The variable being picked, and its Δ so far.
    pub fn current_pick(&self) -> Option<(Var, u64)> {
        self.pick
            .filter(|_| self.scheme == Propagation::Variable)
            .map(|pick| (pick.var, self.domains.removed))
    }

    pub fn queue(&self) -> Vec<Waiting> {
        if self.scheme == Propagation::Variable {
            return self
                .domains
                .queue
                .iter()
                .copied()
                .map(Waiting::Variable)
                .collect();
        }
        // The constraints of the variables that have just changed are queued lazily: do that on a copy.
        let mut ahead = self.clone();
        ahead.urgent.clear();
        while let Some(mut pick) = ahead.pick.take() {
            while ahead.next_filter(&mut pick).is_some() {}
        }
        while !ahead.domains.queue.is_empty() && ahead.open_pick(&mut ()) {
            let mut pick = ahead.pick.take().expect("a pick is open");
            while ahead.next_filter(&mut pick).is_some() {}
        }
        ahead.waiting.into_iter().map(Waiting::Propagator).collect()
    }

    pub fn postponed(&self) -> Vec<u32> {
        self.waiting
            .iter()
            .copied()
            .filter(|_| self.scheme == Propagation::Variable)
            .collect()
    }

    pub fn nogood(&self, number: u32) -> Vec<Assignment> {
        self.nogoods.assignments_of(number)
    }

    pub fn nogood_count(&self) -> u64 {
        self.nogoods.len() as u64
    }

    pub fn filter_calls(&self) -> u64 {
        self.filter_calls
    }

    pub fn picks(&self) -> u64 {
        self.picks
    }

    /// About how many bytes a clone takes. Propagators are taken to hold a few words for each variable.
    pub fn memory_estimate(&self) -> usize {
        let propagators: usize = self
            .slots
            .iter()
            .map(|slot| size_of::<Slot>() + size_of_val(&*slot.propagator))
            .sum();
        propagators
            + 32 * self.network.watches.len()
            + size_of_val(&self.credits.entries[..])
            + self.domains.memory_estimate()
            + self.nogoods.memory_estimate()
    }
}
