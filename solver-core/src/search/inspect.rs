//! What `replay`, `study` and the page read from a paused solver. None of it is part of the public interface.

use super::solver::{Phase, Solver};
use crate::engine::{Auxiliary, Credit, Ledger, Literal, Origin, Waiting};
use crate::heuristics::Score;
use crate::instance::Instance;
use crate::model::{ValueSet, Var};
use crate::options::Heuristic;
use crate::presolve::Derivation;

#[doc(hidden)]
impl Solver {
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// Exact only for a search that has not reached its limit: it goes on as if it had always had the new one.
    pub fn raise_node_limit(&mut self, limit: Option<u64>) {
        self.options.node_limit = limit;
    }

    pub fn domain(&self, var: Var) -> ValueSet {
        self.engine.domains().value_set(var)
    }

    /// The number of positive decisions on the branch, splits included.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The number of assignments on the branch, which is the depth of pick/dom.
    pub fn assignment_depth(&self) -> usize {
        self.depth - self.splits
    }

    /// Whether this run learns a clause from each conflict.
    pub fn is_learning(&self) -> bool {
        self.run.learns
    }

    /// Whether this is the auxiliary whose upper bound is the limit on the cost. It is never branched on.
    pub fn is_cost_limit(&self, var: Var) -> bool {
        self.cost
            .as_ref()
            .is_some_and(|cost| cost.limit.var == Some(var))
    }

    /// The cost, which search minimises, of a value of the objective.
    pub fn cost_of(&self, objective: i64) -> Option<i64> {
        Some(self.cost.as_ref()?.of_objective(objective))
    }

    /// As [`Solver::name`], but the limit on the cost is named in words, which no variable of a file can be.
    pub fn shown_name(&self, var: Var) -> String {
        if self.is_cost_limit(var) {
            "cost limit".to_owned()
        } else {
            self.name(var)
        }
    }

    pub fn heuristic_in_charge(&self) -> Heuristic {
        self.brancher.heuristics[self.run.heuristic].name
    }

    /// Whether this run assumes a limit of its own on the objective.
    pub fn uses_assumptions(&self) -> bool {
        self.run.assumptions.is_some()
    }

    pub fn score(&self, var: Var) -> Score {
        self.brancher.heuristics[self.run.heuristic]
            .scorer
            .score(var, self.engine.domains())
    }

    /// At a choice of a search that propagates beliefs: the believed share of the solutions that have this value.
    pub fn belief(&self, var: Var, value: i64) -> Option<f64> {
        let beliefs = self
            .brancher
            .beliefs
            .as_ref()
            .filter(|_| self.at_choice())?;
        beliefs.share(var, value)
    }

    pub fn queue(&self) -> Vec<Waiting> {
        self.engine.queue()
    }

    /// The costly propagators that wait for an empty queue.
    pub fn postponed(&self) -> Vec<u32> {
        self.engine.postponed()
    }

    /// The variable being picked, and its Δ so far.
    pub fn current_pick(&self) -> Option<(Var, u64)> {
        self.engine.current_pick()
    }

    /// The list L so far. Increments are filled in at a conflict.
    pub fn credits(&self) -> &[Credit] {
        self.engine.credits()
    }

    pub fn propagator_count(&self) -> usize {
        self.engine.network().propagator_count()
    }

    /// The linear relaxation is about no variables in particular.
    pub fn scope(&self, propagator: u32) -> Vec<Var> {
        if self.origin(propagator) == Origin::Relaxation {
            return Vec::new();
        }
        self.engine.network().scope(propagator).to_vec()
    }

    pub fn origin(&self, propagator: u32) -> Origin {
        self.engine.network().origin(propagator)
    }

    /// What [`Origin::Derived`] stands for.
    pub fn derivation(&self, number: u32) -> &Derivation {
        &self.presolved.derivations[number as usize]
    }

    /// The positions of the file's constraints that a propagator or an auxiliary of this origin rests on, in order.
    pub fn constraints_behind(&self, origin: Origin) -> Vec<u32> {
        self.presolved.constraints_behind(origin)
    }

    /// What presolve has done so far, as short sentences with no full stop. Empty if it is off or found nothing.
    pub fn presolve_report(&self) -> Vec<String> {
        self.presolved.sentences(self.prober.failures)
    }

    /// Whether a decision by [`Chooser::Probing`](crate::Chooser::Probing) is presolve's, and not part of a random dive.
    pub fn is_presolve_probing(&self) -> bool {
        self.run.kind != crate::RunKind::Probing
    }

    pub fn auxiliary(&self, var: Var) -> Option<&Auxiliary> {
        self.auxiliaries.get(
            var.index()
                .checked_sub(self.instance.model().variables.len())?,
        )
    }

    /// The assignments that cannot all hold.
    pub fn nogood(&self, number: u32) -> Vec<(Var, i64)> {
        self.engine.nogood(number)
    }

    /// The literals of a learned clause, one of which must hold, unless it has been deleted.
    pub fn clause(&self, number: u32) -> Option<Vec<Literal>> {
        let clauses = self.engine.clauses();
        Some(clauses.literals(clauses.find(number)?).collect())
    }

    /// Whether the next step is an assignment or a split.
    pub fn at_choice(&self) -> bool {
        matches!(self.phase, Phase::Choose(_))
    }

    /// Makes `var = value` the next decision. Returns whether that is possible.
    pub fn force(&mut self, var: Var, value: i64) -> bool {
        let domains = self.engine.domains();
        let is_possible = self.at_choice()
            && var.index() < domains.variable_count()
            && !self.is_cost_limit(var)
            && !domains.is_fixed(var)
            && domains.contains(var, value);
        if is_possible {
            self.forced = Some((var, value));
        }
        is_possible
    }

    /// Counts from now on where the effort goes. That changes no decision.
    pub fn open_ledger(&mut self) {
        self.engine.open_ledger();
    }

    pub fn ledger(&self) -> Option<&Ledger> {
        self.engine.ledger()
    }

    /// About how many bytes a clone takes.
    pub fn memory_estimate(&self) -> usize {
        let relaxed = self.relaxed.as_ref().map_or(0, |it| it.memory_estimate());
        self.engine.memory_estimate()
            + relaxed
            + self.asides.memory_estimate()
            + 64 * self.brancher.heuristics.len() * self.variable_count()
    }
}
