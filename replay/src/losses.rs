//! Where values went: the step, on the way to a cursor, after which a variable had none of them left.

use rustc_hash::FxHashMap;
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;
use solver_core::{Cause, Error, Event, Observer, Var};

use super::step::{is_step, opens_node};
use super::{Cursor, Opening, Replay};

/// That a variable has none of these values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exclusion {
    pub var: Var,
    pub values: ValueSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remover {
    Filter(Cause),
    /// A decision, or a refutation.
    Opening(Opening),
    Assumption(Literal),
    /// The search itself, as it began a run.
    Restart,
}

/// The step that made an exclusion true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    pub at: Cursor,
    pub by: Remover,
    /// The excluded values that went in this step.
    pub values: ValueSet,
}

/// An exclusion that is followed through a run.
struct Quarry {
    /// Its place among those asked about.
    number: usize,
    left: ValueSet,
    latest: Option<Loss>,
}

/// Follows some exclusions down a branch, and pauses when all have come true.
struct Tracer {
    quarries: FxHashMap<Var, Vec<Quarry>>,
    /// How many have values left.
    open: usize,
    at: Cursor,
    until: Cursor,
    cause: Option<Cause>,
    /// The solver tells of assumptions only if reasons are wanted.
    wants_assumptions: bool,
    /// Whether the run is over at the cursor, so that nothing holds of what it assumed.
    is_past_run: bool,
    is_done: bool,
}

impl Tracer {
    fn take(&mut self, var: Var, gone: impl Fn() -> ValueSet, at: Cursor, by: Remover) {
        for quarry in self.quarries.get_mut(&var).into_iter().flatten() {
            let mut values = quarry.left.intersection(&gone());
            if values.is_empty() {
                continue;
            }
            quarry.left = quarry.left.without(&values);
            if let Some(same) = quarry.latest.take_if(|loss| (loss.at, loss.by) == (at, by)) {
                values = values.union(&same.values);
            }
            quarry.latest = Some(Loss { at, by, values });
            self.open -= usize::from(quarry.left.is_empty());
        }
        self.is_done |= self.open == 0;
    }
}

impl Observer for Tracer {
    fn observe(&mut self, event: Event<'_>) {
        if is_step(event) && !opens_node(event) {
            self.at.step += 1;
        }
        self.is_done |= self.at > self.until;
        match event {
            _ if self.is_done => {}
            Event::Filter { cause, .. } => self.cause = Some(cause),
            Event::Remove { var, low, high, .. } => {
                let cause = self.cause.expect("removals follow their filter call");
                self.take(
                    var,
                    || ValueSet::range(low, high),
                    self.at,
                    Remover::Filter(cause),
                );
            }
            Event::Assume { .. } if self.is_past_run => self.is_done = true,
            Event::Assume { fact, .. } => {
                let (literal, root) = (Literal::from_decided(fact), Cursor::start_of(self.at.node));
                self.take(
                    literal.var(),
                    || literal.excluded(),
                    root,
                    Remover::Assumption(literal),
                );
            }
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        self.wants_assumptions
    }

    fn wants_pause(&self) -> bool {
        self.is_done
    }
}

impl Replay {
    /// Where each exclusion, all of which must hold at `cursor`, came true. `None` if it held before the search.
    pub fn losses(
        &self,
        cursor: Cursor,
        exclusions: &[Exclusion],
    ) -> Result<Vec<Option<Loss>>, Error> {
        let mut losses = vec![None; exclusions.len()];
        let run = self.recording().tree().run_of(cursor.node);
        // The domains that runs start with only shrink, so bisection finds the first run to start with an exclusion
        // true. Each task has the least and the greatest run that this can be, and most exclusions are recent.
        let mut tasks = vec![(0, run + 1, Vec::from_iter(0..exclusions.len()))];
        while let Some((low, high, numbers)) = tasks.pop() {
            if numbers.is_empty() || high == 0 {
                continue;
            }
            if low == high {
                self.trace(low - 1, cursor, exclusions, &numbers, &mut losses)?;
                continue;
            }
            let middle = if high > run {
                run
            } else {
                usize::midpoint(low, high)
            };
            let solver = self.solver_at(self.start_of_run(middle))?;
            let (early, late) = numbers.into_iter().partition(|&number| {
                let Exclusion { var, values } = &exclusions[number];
                solver.domain(*var).intersection(values).is_empty()
            });
            tasks.extend([(low, middle, early), (middle + 1, high, late)]);
        }
        Ok(losses)
    }

    fn start_of_run(&self, run: usize) -> Cursor {
        Cursor::start_of(self.recording().tree().roots()[run])
    }

    /// The nodes of a run whose removals stand at the cursor: its branch or, in an earlier run, those in which no
    /// decision was open.
    fn standing_nodes(&self, run: usize, cursor: Cursor) -> Vec<u32> {
        let tree = self.recording().tree();
        let is_past = tree.run_of(cursor.node) > run;
        let last = if is_past {
            tree.roots()[run + 1] - 1
        } else {
            cursor.node
        };
        let mut branch: Vec<u32> = tree.ancestry(last).collect();
        branch.reverse();
        if is_past && let Some(first) = branch.iter().position(|&node| tree.is_decision(node)) {
            branch.truncate(first);
        }
        branch
    }

    /// Dates the exclusions of these `numbers`, which come true after the start of `run` and by that of the next.
    fn trace(
        &self,
        run: usize,
        cursor: Cursor,
        exclusions: &[Exclusion],
        numbers: &[usize],
        losses: &mut [Option<Loss>],
    ) -> Result<(), Error> {
        let (tree, root) = (self.recording().tree(), self.start_of_run(run));
        let mut runner = self.runner_at(root)?;
        let mut tracer = Tracer {
            quarries: FxHashMap::default(),
            open: numbers.len(),
            at: root,
            until: cursor,
            cause: None,
            wants_assumptions: false,
            is_past_run: tree.run_of(cursor.node) > run,
            is_done: false,
        };
        for &number in numbers {
            let Exclusion { var, values } = &exclusions[number];
            let left = runner.solver().domain(*var).intersection(values);
            tracer.quarries.entry(*var).or_default().push(Quarry {
                number,
                left,
                latest: None,
            });
        }
        for node in self.standing_nodes(run, cursor) {
            let opening = tree.opening(node);
            tracer.at = Cursor::start_of(node);
            tracer.wants_assumptions = node == root.node && runner.solver().uses_assumptions();
            if let Some(literal) = opening.imposed().filter(|_| !tracer.is_done) {
                tracer.take(
                    literal.var(),
                    || literal.excluded(),
                    tracer.at,
                    Remover::Opening(opening),
                );
            }
            if tracer.is_done {
                break;
            }
            if node != root.node {
                self.bring_before(&mut runner, node)?;
            }
            let next = u64::from(node) + 1;
            while !tracer.is_done && !runner.is_just_before(next) && !runner.is_finished() {
                runner.run(u64::MAX >> 1, next, &mut tracer)?;
            }
        }
        let restart = self.start_of_run(run + usize::from(tracer.is_past_run));
        for Quarry {
            number,
            left,
            latest,
        } in tracer.quarries.into_values().flatten()
        {
            losses[number] = if left.is_empty() {
                latest
            } else {
                Some(Loss {
                    at: restart,
                    by: Remover::Restart,
                    values: left,
                })
            };
        }
        Ok(())
    }
}
