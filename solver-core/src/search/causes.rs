//! What the page reads from a paused solver to say why: reasons, the analysis of a conflict, and what search has
//! learned. None of it is part of the public interface, and asking changes nothing.

use super::solver::Solver;
use crate::engine::{Cause, Fact, Given, Literal, Origin, Position, Premise, Premises, Source};
use crate::learning::{Analysis, AnalysisRecord};
use crate::model::{ValueSet, Var};

/// Where an entry of the journal comes from.
#[derive(Clone, Copy, Debug)]
pub struct Provenance {
    /// How many decisions were open.
    pub depth: usize,
    /// The filter call that made it.
    pub cause: Option<Cause>,
    /// Or else the decision or assumption. With neither, it sums up many changes.
    pub imposed: Option<Literal>,
}

/// A learned clause or a restart nogood.
#[derive(Clone, Copy, Debug)]
pub struct Kept {
    pub cause: Cause,
    /// How often it has removed values or failed.
    pub uses: u32,
    /// For a clause the conflict that it was learned from, and for a nogood the first run that had it, from 0.
    pub birth: Option<u64>,
}

#[doc(hidden)]
impl Solver {
    /// The domain before any propagation.
    pub fn declared_domain(&self, var: Var) -> ValueSet {
        self.engine.declared(var)
    }

    /// Just after a filter call that took the last of `values` from `var`, while reasons were wanted: the values that
    /// went last, and the facts that leave none of `values`.
    pub fn removal_reason(&self, var: Var, values: &ValueSet) -> Option<(ValueSet, Vec<Fact>)> {
        self.engine.last_removal(var, values)
    }

    /// At a conflict, the facts with which the failed constraint cannot hold.
    pub fn conflict_reason(&self) -> Option<Vec<Fact>> {
        Some(self.engine.failure_facts(self.engine.failure()?))
    }

    /// The worst value of the objective that the search now accepts.
    pub fn objective_limit(&self) -> Option<i64> {
        let cost = self.cost.as_ref()?;
        cost.objective_of(self.engine.domains().get(cost.limit.value))
    }

    /// The value of the objective at a cost.
    pub fn objective_at(&self, cost: i64) -> Option<i64> {
        self.cost.as_ref()?.objective_of(cost)
    }

    /// Whether this is the propagator that holds the cost within its limit.
    pub fn is_cost_bound(&self, propagator: u32) -> bool {
        self.cost
            .as_ref()
            .is_some_and(|cost| cost.propagator == propagator)
    }

    pub fn is_relaxation(&self, cause: Cause) -> bool {
        matches!(cause, Cause::Propagator(number) if self.origin(number) == Origin::Relaxation)
    }

    /// What this run is yet to assume, as far as its root allows.
    pub fn planned_assumptions(&self) -> &[Literal] {
        self.run
            .assumptions
            .as_ref()
            .map_or(&[], |assumptions| &assumptions.literals)
    }

    /// Whether the propagator waits for an empty queue of variables.
    pub fn is_costly(&self, propagator: u32) -> bool {
        self.engine.is_costly(propagator)
    }

    /// As [`Solver::postponed`], once the current pick has woken all that it will.
    pub fn postponed_after_pick(&self) -> Vec<u32> {
        self.engine.postponed_after_pick()
    }

    /// At a conflict of a learning run: analyses it again, on a copy, and notes the nogood after one resolution.
    pub fn analysis_record(&self, resolution: usize) -> Option<AnalysisRecord> {
        let failure = self.engine.failure().filter(|_| self.run.learns)?;
        let mut analysis = Analysis::new();
        analysis.record = Some(Box::new(AnalysisRecord::new(resolution)));
        analysis.analyse(&mut self.engine.clone(), failure, self.analysis_floor());
        Some(*analysis.record?)
    }

    /// For the position of a premise of [`Solver::analysis_record`].
    pub fn provenance(&self, position: Position) -> Provenance {
        let journal = self.engine.journal();
        let entry = journal.entry(position);
        let (cause, imposed) = match entry.source {
            Source::Filter(cause) => (Some(self.engine.public_cause(cause)), None),
            Source::Imposed(number) => (None, Some(journal.imposed()[number as usize].1)),
            Source::Summary => (None, None),
        };
        Provenance {
            depth: (entry.level as usize).saturating_sub(self.base_level()),
            cause,
            imposed,
        }
    }

    /// As [`Solver::provenance`], for the conflict itself.
    pub fn conflict_provenance(&self) -> Provenance {
        Provenance {
            depth: self.depth,
            cause: self
                .engine
                .failure()
                .map(|failure| self.engine.public_cause(failure.cause)),
            imposed: None,
        }
    }

    /// What analysis would put in the place of a premise, which may be an equality.
    pub fn premises_of(&self, premise: Premise) -> Vec<Premise> {
        let mut premises = Premises::default();
        for &range in premise.literal.excluded().ranges() {
            self.engine
                .explain_removal(premise.position, range, Given::Root, &mut premises);
        }
        premises.literals
    }

    /// The open decisions, the earliest first.
    pub fn open_decisions(&self) -> Vec<Literal> {
        let open = self
            .branch
            .iter()
            .filter(|decision| !decision.is_refutation());
        open.map(|decision| decision.literal).collect()
    }

    /// The restart nogoods and then the clauses that the search still has, each kind in the order that it came.
    pub fn kept(&self) -> Vec<Kept> {
        let births = &self.learner.births;
        let nogoods = (0..self.engine.nogood_count() as u32).filter_map(|number| {
            Some(Kept {
                cause: Cause::Nogood(number),
                uses: self.engine.nogood_uses(number)?,
                birth: births.run_of(number.into()),
            })
        });
        let clauses = self.engine.clauses().uses().map(|(number, uses)| Kept {
            cause: Cause::Clause(number),
            uses,
            birth: births.conflict_of(number.into()),
        });
        nogoods.chain(clauses).collect()
    }
}
