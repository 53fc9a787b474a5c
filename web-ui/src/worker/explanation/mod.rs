//! Puts the model and each step into the user's terms. What it says depends only on the step, never on the way there.

mod activity;
mod alternative;
mod blame;
mod calls;
mod claims;
mod domains;
mod inspection;
mod learning;
mod losses;
mod network;
mod parts;
mod place;
mod reasons;
mod sentence;
mod sheets;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use notation::Notation;
use replay::{Moment, Replay, Step};
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;
use solver_core::{Chooser, Instance, Solver, Var};

use self::activity::Activity;
use self::domains::Painter;
use self::network::Incidence;
use self::reasons::Grounds;
use self::sentence::Narrator;
use self::sheets::Sheets;
use crate::protocol::explanation::{Answer, Explanation, ModelView, Picture, Question, Wanted};

/// At full speed, drawing more domains than this would take too much of the machine from the search.
const MOST_LIVE_VARIABLES: usize = 40;
/// How many variables or facts a sentence names.
const MOST_NAMED: usize = 3;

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

    fn painter<'a>(&'a self, solver: &'a Solver, activity: &'a Activity) -> Painter<'a> {
        Painter {
            notation: self.notation(solver),
            activity,
            auxiliaries: &self.auxiliaries,
        }
    }

    pub fn explain(&self, moment: &Moment) -> Explanation {
        let (notation, activity) = (self.notation(moment.solver), Activity::new(moment));
        let (narrator, is_glimpse) = (Narrator { notation, moment }, moment.steps.is_empty());
        let grounds = match moment.steps.last() {
            Some(&Step::Conflict { cause, wiped, .. }) => {
                Grounds::of_conflict(notation, cause, wiped)
            }
            _ => None,
        };
        Explanation {
            sentence: narrator.step(grounds.as_ref()).text(notation),
            pick_sentence: narrator
                .pick(activity.pick_start)
                .map(|sentence| sentence.text(notation)),
            conflict: grounds.as_ref().map(Grounds::cited),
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
        let painter = self.painter(moment.solver, activity);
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
                Answer::Picture(Rc::new(self.picture(&moment, &Activity::new(&moment))))
            }
            Question::Inspect { var, value } => {
                Answer::Inspection(Rc::new(self.inspect(replay, Var::new(var as usize), value)))
            }
            Question::InspectConflict => Answer::Inspection(Rc::new(self.inspect_conflict(replay))),
            Question::Open { path, at, cited } => {
                let reason = Rc::new(inspection::open_premise(replay, at, &cited));
                Answer::Opened {
                    path,
                    cited,
                    reason,
                }
            }
            Question::Learning(wanted) => {
                Answer::Learning(Rc::new(learning::answer(replay, wanted)))
            }
            Question::Alternative => {
                let sentence = alternative::alternative(self.notation(moment.solver), replay);
                Answer::Alternative(sentence.unwrap_or_else(|error| error.to_string()))
            }
            Question::Inside(wanted) => {
                Answer::Inside(Rc::new(super::inside::look(replay, wanted)))
            }
            Question::Text => unreachable!("the text needs no search"),
        }
    }

    pub fn variable_name(&self, solver: &Solver, var: Var) -> String {
        self.notation(solver).name(var)
    }

    /// For the queue. It says so if the propagator is only a part of its constraint.
    pub fn propagator_name(&self, solver: &Solver, propagator: u32) -> String {
        let prefix = parts::prefix(solver, propagator);
        let prefix = prefix.split_once(' ').map_or("", |(_article, rest)| rest);
        prefix.to_owned() + &self.notation(solver).propagator(propagator)
    }
}

fn step_variable(step: &Step) -> Option<Var> {
    match *step {
        Step::Pick { var, .. } => Some(var),
        _ => step.literal().map(Literal::var),
    }
}
