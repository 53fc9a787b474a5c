//! The answers to a click on a value, on a conflict, or on a premise.

use std::rc::Rc;

use replay::{Exclusion, Replay, Step};
use solver_core::unstable::model::ValueSet;
use solver_core::{Error, Var};

use super::Explainer;
use super::activity::Activity;
use super::reasons::{self, Grounds};
use super::sheets::MOST_VALUES;
use crate::protocol::Cursor;
use crate::protocol::explanation::{Cited, Inspection, Reason, Source, Why};

/// What stands in the place of a reason that could not be found.
fn apology(words: String) -> Reason {
    Reason {
        argument: words,
        premises: Vec::new(),
        note: None,
    }
}

pub fn open_premise(replay: &Replay, at: Cursor, cited: &Cited) -> Reason {
    let gone = Exclusion {
        var: Var::new(cited.var as usize),
        values: ValueSet::from_ranges(cited.excluded.iter().copied()),
    };
    match reasons::of_removal(replay, at, &gone) {
        Ok(reason) => {
            reason.unwrap_or_else(|| apology("The solver has kept no reason for this.".into()))
        }
        Err(error) => apology(error.to_string()),
    }
}

impl Explainer {
    pub(super) fn inspect(&self, replay: &Replay, var: Var, value: Option<i64>) -> Inspection {
        let moment = replay.moment();
        let activity = Activity::new(&moment);
        let painter = self.painter(moment.solver, &activity);
        let is_left = value.is_some_and(|value| moment.solver.domain(var).contains(value));
        let is_wiped = activity.wiped == Some(var);
        let why = match value.filter(|&value| painter.initial(var).contains(value)) {
            Some(_) if is_left && is_wiped => self.why_conflict(replay),
            Some(value) if !is_left => self.why_gone(replay, var, value).map(Some),
            _ => Ok(None),
        };
        Inspection {
            domain: Some(painter.domain(var, None, MOST_VALUES)),
            value,
            is_present: is_left && !is_wiped,
            is_cost_limit: moment.solver.is_cost_limit(var),
            why: why.unwrap_or_else(failed),
        }
    }

    pub(super) fn inspect_conflict(&self, replay: &Replay) -> Inspection {
        Inspection {
            why: self.why_conflict(replay).unwrap_or_else(failed),
            ..Inspection::default()
        }
    }

    fn why_gone(&self, replay: &Replay, var: Var, value: i64) -> Result<Why, Error> {
        let moment = replay.moment();
        let notation = self.notation(moment.solver);
        let gone = [Exclusion {
            var,
            values: ValueSet::range(value, value),
        }];
        let loss = replay.losses(moment.cursor, &gone)?.pop().flatten();
        let source = reasons::source(notation, var, loss.as_ref());
        let reason = source
            .removal
            .map(|removal| open_premise(replay, removal.at, &reasons::cited(&gone[0])));
        let question = if notation.is_test(var) {
            format!(
                "Why `{}`?",
                notation.restriction(var, &ValueSet::range(1 - value, 1 - value))
            )
        } else {
            format!(
                "Why did {} leave {}?",
                notation.value(var, value),
                notation.noun(var)
            )
        };
        Ok(Why {
            question,
            source,
            reason: reason.map(Rc::new),
        })
    }

    fn why_conflict(&self, replay: &Replay) -> Result<Option<Why>, Error> {
        let moment = replay.moment();
        let notation = self.notation(moment.solver);
        let Some(&Step::Conflict { cause, wiped, .. }) = moment.steps.last() else {
            return Ok(None);
        };
        let Some(grounds) = Grounds::of_conflict(notation, cause, wiped) else {
            return Ok(None);
        };
        let clause = super::sentence::failure(cause, wiped).text(notation);
        Ok(Some(Why {
            question: "Why the conflict?".into(),
            source: Source {
                clause,
                at: Some(moment.cursor),
                removal: None,
            },
            reason: Some(Rc::new(grounds.reason(replay, moment.cursor)?)),
        }))
    }
}

fn failed(error: Error) -> Option<Why> {
    let source = Source {
        clause: error.to_string(),
        at: None,
        removal: None,
    };
    Some(Why {
        question: "The solver cannot say why".into(),
        source,
        reason: None,
    })
}
