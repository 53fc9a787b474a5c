//! Which propagators does a proof use? The tracer keeps the implication graph of a whole search, root facts included,
//! and in the end walks back from the conflicts that the proof rests on.
//!
//! The answer may lack something, such as what presolve did before the first event. It is only ever a guess.

use rustc_hash::FxHashMap;
use solver_core::{Cause, Event, Fact, Observer, Var};

/// The tracer gives up after about this many facts and removals have been looked at, which keeps it within some tens of
/// megabytes and tenths of a second.
const ALLOWANCE: usize = 8_000_000;

/// A removal or a conflict.
struct Step {
    propagator: Option<u32>,
    /// Its premises are those after the previous step's, up to here.
    premises_end: u32,
}

/// Something that has happened to a variable on the present branch.
#[derive(Clone, Copy)]
enum Change {
    Removal { low: i64, high: i64, step: u32 },
    Decision(Fact),
}

#[derive(Default)]
pub struct Tracer {
    steps: Vec<Step>,
    /// Earlier steps, by their positions.
    premises: Vec<u32>,
    /// The conflicts that count whatever comes later. One that gave a clause counts only if that is used.
    goals: Vec<u32>,
    conflict_of_clause: FxHashMap<u32, u32>,
    /// For each variable.
    changes: Vec<Vec<Change>>,
    trail: Vec<Var>,
    /// For each open decision, the length of the trail before it.
    levels: Vec<usize>,
    filtered: Option<Cause>,
    spent: usize,
}

impl Tracer {
    pub fn new(variable_count: usize) -> Self {
        Self {
            changes: vec![Vec::new(); variable_count],
            ..Self::default()
        }
    }

    pub fn is_full(&self) -> bool {
        self.spent > ALLOWANCE
    }

    /// How many steps of the proof each propagator made. If there is no proof, that is of all conflicts so far.
    pub fn steps_by_propagator(&self, propagator_count: usize) -> Vec<u32> {
        let mut is_used = vec![false; self.steps.len()];
        let unfinished = self.conflict_of_clause.values().filter(|_| self.is_full());
        for &goal in self.goals.iter().chain(unfinished) {
            is_used[goal as usize] = true;
        }
        let mut counts = vec![0; propagator_count];
        for (at, step) in self.steps.iter().enumerate().rev() {
            if !is_used[at] {
                continue;
            }
            if let Some(propagator) = step.propagator {
                counts[propagator as usize] += 1;
            }
            let start = at
                .checked_sub(1)
                .map_or(0, |it| self.steps[it].premises_end);
            for &premise in &self.premises[start as usize..step.premises_end as usize] {
                is_used[premise as usize] = true;
            }
        }
        counts
    }

    fn note(&mut self, var: Var, change: Change) {
        self.changes[var.index()].push(change);
        self.trail.push(var);
    }

    fn decide(&mut self, fact: Fact) {
        self.levels.push(self.trail.len());
        self.note(fact.var(), Change::Decision(fact));
    }

    fn return_to(&mut self, depth: usize) {
        if let Some(&length) = self.levels.get(depth) {
            for var in self.trail.drain(length..) {
                self.changes[var.index()].pop();
            }
            self.levels.truncate(depth);
        }
    }

    fn add_step(&mut self, cause: Option<Cause>, because: &[Fact]) -> u32 {
        for &fact in because {
            self.cite(fact);
        }
        let mut propagator = None;
        match cause {
            Some(Cause::Propagator(number)) => propagator = Some(number),
            Some(Cause::Clause(number)) => {
                self.premises.extend(self.conflict_of_clause.get(&number));
            }
            _ => {}
        }
        self.steps.push(Step {
            propagator,
            premises_end: self.premises.len() as u32,
        });
        self.spent += 4 + because.len();
        self.steps.len() as u32 - 1
    }

    /// Takes as premises the removals that the fact speaks of, unless a decision made it true by itself.
    fn cite(&mut self, fact: Fact) {
        let start = self.premises.len();
        for change in self.changes[fact.var().index()].iter().rev() {
            self.spent += 1;
            match *change {
                Change::Decision(decision) if implies(decision, fact) => {
                    return self.premises.truncate(start);
                }
                Change::Removal { low, high, step } if excludes_some(fact, low, high) => {
                    self.premises.push(step);
                    if let Fact::NotEqual(..) = fact {
                        return;
                    }
                }
                _ => {}
            }
        }
    }
}

/// Whether the fact rules out a value from `low` to `high`.
fn excludes_some(fact: Fact, low: i64, high: i64) -> bool {
    match fact {
        Fact::NotEqual(_, value) => low <= value && value <= high,
        Fact::AtMost(_, bound) => high > bound,
        Fact::AtLeast(_, bound) => low < bound,
        Fact::Outside(_, first, last) => low <= last && first <= high,
        _ => true,
    }
}

/// Both are about one variable.
fn implies(decision: Fact, fact: Fact) -> bool {
    let (low, high) = match decision {
        _ if decision == fact => return true,
        Fact::Equal(_, value) => (value, value),
        Fact::AtMost(_, bound) => (i64::MIN, bound),
        Fact::AtLeast(_, bound) => (bound, i64::MAX),
        _ => return false,
    };
    !excludes_some(fact, low, high)
}

impl Observer for Tracer {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Run { .. } => self.return_to(0),
            Event::Decision {
                var,
                value,
                positive: true,
                ..
            } => self.decide(Fact::Equal(var, value)),
            Event::Decision { var, value, .. } => {
                self.return_to(self.levels.len().saturating_sub(1));
                self.note(var, Change::Decision(Fact::NotEqual(var, value)));
            }
            Event::Split { fact, .. } | Event::Assume { fact, .. } => self.decide(fact),
            Event::Backjump { depth, clause, .. } => {
                self.return_to(depth);
                if let Some(clause) = clause
                    && let Some(conflict) = self.goals.pop()
                {
                    self.conflict_of_clause.insert(clause, conflict);
                }
            }
            Event::Filter { cause, .. } => self.filtered = Some(cause),
            Event::Remove {
                var,
                low,
                high,
                because,
                ..
            } => {
                let step = self.add_step(self.filtered, because);
                self.note(var, Change::Removal { low, high, step });
            }
            Event::Conflict { cause, because, .. } => {
                let step = self.add_step(Some(cause), because);
                self.goals.push(step);
            }
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        true
    }

    fn wants_pause(&self) -> bool {
        self.is_full()
    }
}
