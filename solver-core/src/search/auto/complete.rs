//! The classical runs that search the whole space: who is in charge, which values come first, and how bold the limit is.

use std::rc::Rc;

use super::bold::BoldSteps;
use crate::engine::RunKind;
use crate::options::{Options, Part, ValueOrder};
use crate::random::Random;
use crate::search::bandit::Bandit;
use crate::search::plan::{Assumptions, Incumbent, Report, Run};
use crate::search::restarts::{Cutoffs, SHORT_CUTOFF};

const SATISFYING_VALUES: &[ValueOrder] = &[
    ValueOrder::Min,
    ValueOrder::Max,
    ValueOrder::Random,
    ValueOrder::Min,
];
const REPAIR_CUTOFF: u64 = 50;

#[derive(Clone)]
pub struct CompleteRuns {
    options: Options,
    optimising: bool,
    cutoffs: Cutoffs,
    heuristics: Bandit,
    heuristic_count: usize,
    value_choices: Vec<ValueOrder>,
    values: Bandit,
    /// The running mean of `Report::closed_bits`.
    usual_bits: Option<f64>,
    bold: BoldSteps,
    runs: u64,
    /// Until there is a solution, short runs that each go on from the values of the last alternate with the others.
    phase: Option<Rc<[i64]>>,
    /// Values from local search, for the next of those runs.
    pub near_miss: Option<Rc<[i64]>>,
    is_repairing: bool,
    /// Those short runs go on while this is positive; it keeps them at a third of the work.
    repair_credit: i64,
}

impl CompleteRuns {
    pub fn new(options: &Options, optimising: bool, heuristic_count: usize) -> Self {
        let varies = !optimising && options.value == ValueOrder::Min && options.has(Part::Values);
        let value_choices = if varies {
            SATISFYING_VALUES.to_vec()
        } else {
            vec![options.value]
        };
        Self {
            options: options.clone(),
            optimising,
            cutoffs: Cutoffs::new(options.restarts, SHORT_CUTOFF),
            heuristics: Bandit::new(heuristic_count),
            heuristic_count,
            values: Bandit::new(value_choices.len()),
            value_choices,
            usual_bits: None,
            bold: BoldSteps::new(options),
            runs: 0,
            phase: None,
            near_miss: None,
            is_repairing: false,
            repair_credit: 0,
        }
    }

    /// `best` comes with the proved bound on the cost.
    pub fn next(&mut self, best: Option<(&Incumbent, i64)>, random: &mut Random) -> Run {
        self.runs += 1;
        self.is_repairing =
            best.is_none() && self.repair_credit > 0 && self.options.has(Part::Repairs);
        if self.is_repairing {
            return Run {
                heuristic: random.index(self.heuristic_count),
                values: self.value_choices[random.index(self.value_choices.len())],
                guide: self.near_miss.take().or_else(|| self.phase.clone()),
                reports_phase: true,
                assumptions: self.optimising.then(Assumptions::default),
                ..Run::complete(ValueOrder::Min, REPAIR_CUTOFF)
            };
        }
        let mut run = Run {
            heuristic: self.heuristics.choose(random),
            values: self.value_choices[self.values.choose(random)],
            assumptions: self.optimising.then(Assumptions::default),
            ..Run::complete(ValueOrder::Min, self.cutoffs.next())
        };
        if let Some((best, floor)) = best {
            let bold_limit = self.bold.next(best.cost, floor);
            if bold_limit.is_some() {
                run.kind = RunKind::Bold;
            }
            run.assumptions = Some(Assumptions {
                limit: bold_limit.or(Some(best.cost - 1)),
                ..Assumptions::default()
            });
            run.guide = (self.options.solution_saving && !self.runs.is_multiple_of(3))
                .then(|| best.values.clone());
        }
        run
    }

    /// `best_cost` is from before the run.
    pub fn review(&mut self, last: &Report, best_cost: Option<i64>) {
        if self.is_repairing {
            self.phase.clone_from(&last.phase);
            self.repair_credit -= 2 * last.work as i64;
            return;
        }
        self.repair_credit += last.work as i64;
        let closed_more = last
            .closed_bits
            .zip(self.usual_bits)
            .is_some_and(|(bits, usual)| bits < usual);
        if let Some(bits) = last.closed_bits {
            self.usual_bits = Some(
                self.usual_bits
                    .map_or(bits, |usual| 0.8 * usual + 0.2 * bits),
            );
        }
        let found = f64::from(u8::from(last.found.is_some()));
        self.heuristics
            .reward(f64::from(u8::from(closed_more)) + found, last.work);
        self.values.reward(found, last.work);
        if last.found.is_some() {
            self.cutoffs.begin_again();
        }
        self.bold.review(last, best_cost);
    }
}
