//! What the solver would have decided in the user's place.

use notation::Notation;
use replay::{Cursor, Replay, Step};
use solver_core::unstable::Literal;
use solver_core::{Chooser, Error, Event, Observer, Progress};

/// Waits for the next assignment or split.
struct NextDecision(Option<(Literal, Chooser)>);

impl Observer for NextDecision {
    fn observe(&mut self, event: Event<'_>) {
        let decision = match event {
            Event::Decision {
                var,
                value,
                chooser,
                ..
            } => (Literal::Equal(var, value), chooser),
            Event::Split { fact, chooser, .. } => (Literal::from_decided(fact), chooser),
            _ => return,
        };
        self.0.get_or_insert(decision);
    }

    fn wants_pause(&self) -> bool {
        true
    }
}

/// What the solver would have decided, had the user not made this node's decision.
pub fn alternative(notation: Notation, replay: &Replay) -> Result<String, Error> {
    let moment = replay.moment();
    let Some(&Step::Decision {
        var: users_var,
        value: users_value,
        ..
    }) = moment.steps.first()
    else {
        return Ok(String::new());
    };
    let (mut solver, mut next) = (
        replay.solver_at(Cursor::end_of(moment.cursor.node - 1))?,
        NextDecision(None),
    );
    // Trying values against the objective takes several steps.
    while next.0.is_none() && solver.run_observed(1 << 20, &mut next)? != Progress::Finished {}
    let Some((literal, chooser)) = next.0 else {
        return Ok("The solver would have stopped.".into());
    };
    let who = match chooser {
        Chooser::LastConflict => "Last conflict".into(),
        Chooser::Relaxation => "The linear relaxation".into(),
        Chooser::Resumption => "The branch being resumed".into(),
        Chooser::ScarceValue => "To place a value of a permutation, the solver".into(),
        _ => format!("The heuristic, {},", solver.heuristic_in_charge().title()),
    };
    let same = if literal == Literal::Equal(users_var, users_value) {
        " too"
    } else {
        " instead"
    };
    Ok(format!(
        "{who} would have chosen `{}`{same}.",
        notation.literal(literal)
    ))
}
