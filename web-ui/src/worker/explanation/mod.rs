//! Puts the model and each step into the user's terms. What it says depends only on the step, never on the way there.

mod activity;
mod blame;
mod chain;
mod domains;
#[cfg(test)]
mod learning_tests;
#[cfg(test)]
mod lesson_tests;
mod network;
mod place;
mod sentence;
mod sheets;

use std::rc::Rc;

use notation::{Notation, shorten};
use replay::{Moment, Replay, Step};
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;
use solver_core::{Chooser, Instance, Solver, Var};

use self::activity::Activity;
use self::domains::Painter;
use self::network::Incidence;
use self::sentence::Narrator;
use self::sheets::{MOST_VALUES, Sheets};
use crate::protocol::explanation::{
    Answer, Explanation, Inspection, Link, ModelView, Picture, Question, Wanted,
};

/// At full speed, drawing more domains than this would take too much of the machine from the search.
const MOST_LIVE_VARIABLES: usize = 40;

pub struct Explainer {
    instance: Instance,
    sheets: Sheets,
    /// The domains that the auxiliary variables start with.
    auxiliaries: Vec<ValueSet>,
    /// Built when the network is first shown.
    incidence: Option<Incidence>,
    wanted: Wanted,
}

impl Explainer {
    /// `solver` must not have run yet.
    pub fn new(instance: &Instance, solver: &Solver) -> Self {
        let auxiliaries = (instance.variable_count()..solver.variable_count())
            .map(|var| solver.domain(Var::new(var)));
        Self {
            instance: instance.clone(),
            sheets: Sheets::new(instance.model(), solver),
            auxiliaries: auxiliaries.collect(),
            incidence: None,
            wanted: Wanted::default(),
        }
    }

    pub fn model_view(&self) -> ModelView {
        ModelView {
            sheets: self.sheets.plans.len() as u32,
        }
    }

    fn notation<'a>(&'a self, solver: &'a Solver) -> Notation<'a> {
        Notation {
            model: self.instance.model(),
            solver,
        }
    }

    pub fn explain(&self, moment: &Moment) -> Explanation {
        let (notation, activity) = (self.notation(moment.solver), Activity::new(moment.steps));
        let (narrator, is_glimpse) = (Narrator { notation, moment }, moment.steps.is_empty());
        Explanation {
            sentence: narrator.step(),
            pick_sentence: narrator.pick(activity.pick_start),
            is_users: matches!(
                moment.steps,
                [Step::Decision {
                    chooser: Chooser::User,
                    ..
                }]
            ),
            at_work: place::at_work(self.instance.model(), moment),
            picture: Rc::new(
                if is_glimpse && moment.solver.variable_count() > MOST_LIVE_VARIABLES {
                    Picture::Blank
                } else {
                    self.picture(moment, &activity)
                },
            ),
            blame: blame::blame(notation, moment.steps).map(Rc::new),
        }
    }

    fn picture(&self, moment: &Moment, activity: &Activity) -> Picture {
        let notation = self.notation(moment.solver);
        let number = match (self.wanted, &self.incidence) {
            (Wanted::Network, Some(incidence)) => {
                let pick = &moment.steps[activity.pick_start..];
                return Picture::Network(Rc::new(incidence.network(notation, activity, pick)));
            }
            (Wanted::Sheet(number), _) => {
                (number as usize).min(self.sheets.plans.len().saturating_sub(1))
            }
            (Wanted::SheetOf(var), _) => self.sheets.sheet_of(Var::new(var as usize)),
            // A step without a variable of its own stays with the one before.
            _ => {
                let latest = || moment.steps.iter().rev().find_map(step_variable);
                activity
                    .focus()
                    .or_else(latest)
                    .map_or(0, |var| self.sheets.sheet_of(var))
            }
        };
        let painter = Painter {
            notation,
            activity,
            auxiliaries: &self.auxiliaries,
        };
        let blocks = self
            .sheets
            .plans
            .get(number)
            .into_iter()
            .flatten()
            .map(|plan| painter.block(plan));
        Picture::Sheet {
            number: number as u32,
            blocks: blocks.collect(),
        }
    }

    pub fn answer(&mut self, question: Question, replay: &Replay) -> Answer {
        let moment = replay.moment();
        match question {
            Question::Show(wanted) => {
                self.wanted = wanted;
                if wanted == Wanted::Network && self.incidence.is_none() {
                    self.incidence = Some(Incidence::new(self.notation(moment.solver)));
                }
                Answer::Picture(Rc::new(self.picture(&moment, &Activity::new(moment.steps))))
            }
            Question::Inspect { var, value } => {
                Answer::Inspection(Rc::new(self.inspect(replay, var, value)))
            }
            Question::Alternative => {
                let sentence = chain::alternative(self.notation(moment.solver), replay);
                Answer::Alternative(sentence.unwrap_or_else(|error| error.to_string()))
            }
            Question::Inside(wanted) => {
                Answer::Inside(Rc::new(super::inside::look(replay, wanted)))
            }
            Question::Text => unreachable!("the text needs no search"),
        }
    }

    fn inspect(&self, replay: &Replay, var: u32, value: Option<i64>) -> Inspection {
        let (moment, var) = (replay.moment(), Var::new(var as usize));
        let (notation, activity) = (self.notation(moment.solver), Activity::new(moment.steps));
        let painter = Painter {
            notation,
            activity: &activity,
            auxiliaries: &self.auxiliaries,
        };
        let gone = value.filter(|&value| {
            painter.initial(var).contains(value) && !moment.solver.domain(var).contains(value)
        });
        let chain = gone.map_or(Ok(Vec::new()), |value| {
            chain::chain(notation, replay, var, value)
        });
        let chain = chain.unwrap_or_else(|error| {
            vec![Link {
                sentence: error.to_string(),
                at: None,
            }]
        });
        let is_present = value.is_some_and(|value| moment.solver.domain(var).contains(value));
        Inspection {
            domain: painter.domain(var, None, MOST_VALUES),
            value,
            is_present,
            is_cost_limit: moment.solver.is_cost_limit(var),
            chain,
        }
    }

    /// Short enough for the queue.
    pub fn propagator_name(&self, solver: &Solver, propagator: u32) -> String {
        shorten(self.notation(solver).propagator(propagator), 40)
    }
}

fn step_variable(step: &Step) -> Option<Var> {
    match *step {
        Step::Pick { var, .. } => Some(var),
        _ => step.literal().map(Literal::var),
    }
}
