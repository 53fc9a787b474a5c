//! What happens when every variable is fixed.

use std::rc::Rc;

use super::Progress;
use super::plan::Incumbent;
use super::solver::{Phase, Solver};
use crate::check;
use crate::engine::{Event, Observer};
use crate::error::{Error, ErrorKind};
use crate::options::Enumeration;

impl Solver {
    pub(super) fn is_enumerating(&self) -> bool {
        self.cost.is_none() && self.options.enumeration != Enumeration::First
    }

    #[inline(never)]
    pub(super) fn record_solution(
        &mut self,
        observer: &mut impl Observer,
    ) -> Result<Option<Progress>, Error> {
        self.phase = Phase::Backtrack {
            after_conflict: false,
        };
        let is_too_early = self.is_enumerating() && !self.run.may_enumerate && self.depth > 0;
        if is_too_early || self.run.seeks_core {
            self.report.phase = Some(self.values());
            return Ok(None);
        }
        if !self.note_incumbent()? {
            return Ok(None);
        }
        let is_reported = !self.is_enumerating()
            || self.options.enumeration == Enumeration::All
            || self.best.is_none();
        if is_reported {
            self.accept_solution()
                .inspect_err(|_| self.phase = Phase::Finished)?;
        }
        self.counts.solutions += 1;
        observer.observe(Event::Solution {
            cost: self.best.as_ref().and_then(|best| best.cost()),
        });
        if self.cost.is_none() && !self.is_enumerating() {
            self.phase = Phase::Finished;
        }
        Ok(is_reported.then_some(Progress::Solution))
    }

    fn values(&self) -> Rc<[i64]> {
        let domains = self.engine.domains();
        domains.variables().map(|var| domains.min(var)).collect()
    }

    /// Under an objective, keeps the solution for the planner. Returns whether it is one to tell of.
    fn note_incumbent(&mut self) -> Result<bool, Error> {
        let Some(function) = &self.cost else {
            return Ok(true);
        };
        let (cost, values) = (function.least(self.engine.domains()), self.values());
        self.engine.store().spend(values.len() / 8);
        if self.options.solution_saving {
            self.run.guide = Some(values.clone());
        }
        self.report.found = Some(Incumbent { cost, values });
        self.limit = Some(cost - 1);
        if self.run.is_step || self.improving_limit.is_some_and(|limit| cost > limit) {
            return Ok(false);
        }
        self.improving_limit = self.limit;
        // A cost that is too bad to be known is passed over, and one that is too good ends the search.
        match cost {
            _ if !function.is_capped(cost) => Ok(true),
            1.. => Ok(false),
            _ => Err(self.refuse_objective()),
        }
    }

    /// Ends a search whose best cost is beyond the solver's integers.
    #[cold]
    pub(super) fn refuse_objective(&mut self) -> Error {
        self.phase = Phase::Finished;
        self.counts.complete = false;
        let objective = self.instance.model().objective.as_ref();
        let (cost, objective) = self
            .cost
            .as_ref()
            .zip(objective)
            .expect("there is an objective");
        cost.beyond_cap().at(objective.place)
    }

    fn accept_solution(&mut self) -> Result<(), Error> {
        let (model, store) = (self.instance.model(), self.engine.store());
        let own = store.variables().take(model.variables.len());
        let values: Vec<i64> = own.map(|var| store.min(var)).collect();
        store.spend(values.len() + 2 * model.constraints.len());
        let solution = check::accept(model, values).map_err(|error| {
            Error::new(
                ErrorKind::Internal,
                format!("the solver's answer failed its check: {error}"),
            )
        })?;
        if let (Some(cost), Some(objective)) = (&self.cost, solution.cost())
            && cost.of_objective(objective) != cost.least(store)
        {
            return Err(Error::new(
                ErrorKind::Internal,
                "the solver and the checker disagree on the objective",
            ));
        }
        self.best = Some(solution);
        Ok(())
    }
}
