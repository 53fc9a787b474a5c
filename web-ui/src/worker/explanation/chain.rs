//! Why a value has gone: the removal, what woke its constraint, and so on back to the decision.

use replay::{Cursor, Opening, Removal, Removed, Replay, Step};
use solver_core::{Chooser, Error, Event, Observer, Var};

use super::notation::Notation;
use super::sentence::{capitalised, losses};
use crate::protocol::explanation::Link;

const LONGEST_CHAIN: usize = 60;

/// `value` must have been in the domain of `var`, and must have gone.
pub fn chain(
    notation: Notation,
    replay: &Replay,
    var: Var,
    value: i64,
) -> Result<Vec<Link>, Error> {
    let (tree, removals) = (replay.moment().tree, replay.branch_removals()?);
    let decides = |&node: &u32| match tree.opening(node) {
        Opening::Decision {
            var: decided,
            value: to,
            chooser,
        } => decided == var && (to == value) == (chooser == Chooser::Refutation),
        Opening::Run { .. } => false,
    };
    let decision = replay.branch().into_iter().find(decides);
    let covers = |Removal { removed, .. }: &Removal| {
        removed.var == var && (removed.low..=removed.high).contains(&value)
    };
    let found = removals
        .iter()
        .position(covers)
        .filter(|&at| decision.is_none_or(|node| removals[at].at.node < node));
    let lost = format!(
        "{} from {}",
        notation.value(var, value),
        notation.label(var)
    );
    let Some(mut position) = found else {
        let sentence = match decision.map(|node| tree.opening(node)) {
            Some(Opening::Decision { value, chooser, .. }) => {
                format!(
                    "The decision `{}` removed {lost}.",
                    notation.decision(var, value, chooser != Chooser::Refutation)
                )
            }
            _ if notation.model.used_variables().get(var.index()) == Some(&false) => {
                format!(
                    "{} occurs in no constraint, so it simply takes its least value.",
                    notation.label(var)
                )
            }
            _ => format!(
                "The solver removed {lost} before this run: by a nogood, or to keep part of an earlier solution."
            ),
        };
        return Ok(vec![Link {
            sentence,
            at: decision.map(Cursor::start_of),
        }]);
    };

    let node = removals[position].at.node;
    let mut links = vec![link(notation, &removals[position], &lost)];
    while let Some(earlier) = waker(notation, &removals, position) {
        if links.len() == LONGEST_CHAIN {
            links.push(Link {
                sentence: "The chain is cut short here.".into(),
                at: Some(removals[earlier].at),
            });
            break;
        }
        position = earlier;
        let Removal { removed, at, .. } = removals[position];
        let same_call = removals[..=position]
            .iter()
            .rev()
            .take_while(|other| other.at == at);
        let own: Vec<Removed> = same_call
            .map(|other| other.removed)
            .filter(|other| other.var == removed.var)
            .collect();
        links.push(link(notation, &removals[position], &losses(notation, &own)));
    }
    let sentence = match tree.opening(node) {
        Opening::Decision {
            var,
            value,
            chooser,
        } => {
            format!(
                "It all began with the decision `{}`.",
                notation.decision(var, value, chooser != Chooser::Refutation)
            )
        }
        Opening::Run { .. } if node == 0 => {
            "It all began at the root, where everything is in the queue.".into()
        }
        Opening::Run { .. } => "It all began at a restart.".into(),
    };
    links.push(Link {
        sentence,
        at: Some(Cursor::start_of(node)),
    });
    Ok(links)
}

fn link(notation: Notation, removal: &Removal, lost: &str) -> Link {
    let pick = removal
        .pick
        .map(|var| format!(", at the pick of {}", notation.name(var)))
        .unwrap_or_default();
    let sentence = format!(
        "{} removed {lost}{pick}.",
        capitalised(&notation.cause(removal.cause))
    );
    Link {
        sentence,
        at: Some(removal.at),
    }
}

/// The latest removal before this one, in its node, from the picked variable; or without picks, from the constraint's.
fn waker(notation: Notation, removals: &[Removal], position: usize) -> Option<usize> {
    let Removal {
        cause, pick, at, ..
    } = removals[position];
    let suspects = pick.map_or_else(|| notation.scope(cause), |var| vec![var]);
    // What the pick itself removed cannot be why it was made.
    let is_same_pick = |other: &&Removal| {
        other.at == at || (other.at.node == at.node && pick.is_some() && other.pick == pick)
    };
    let before = position
        - removals[..position]
            .iter()
            .rev()
            .take_while(is_same_pick)
            .count();
    let in_node = (0..before)
        .rev()
        .take_while(|&earlier| removals[earlier].at.node == at.node);
    in_node
        .into_iter()
        .find(|&earlier| suspects.contains(&removals[earlier].removed.var))
}

/// Waits for the next assignment.
struct NextDecision(Option<(Var, i64, Chooser)>);

impl Observer for NextDecision {
    fn observe(&mut self, event: Event<'_>) {
        if let Event::Decision {
            var,
            value,
            chooser,
            ..
        } = event
        {
            self.0.get_or_insert((var, value, chooser));
        }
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
    solver.run_observed(1, &mut next)?;
    let Some((var, value, chooser)) = next.0 else {
        return Ok("The solver would have restarted.".into());
    };
    let who = match chooser {
        Chooser::LastConflict => "Last conflict".into(),
        _ => format!("The heuristic, {},", solver.heuristic_in_charge().title()),
    };
    let same = if (var, value) == (users_var, users_value) {
        " too"
    } else {
        " instead"
    };
    Ok(format!(
        "{who} would have chosen `{}`{same}.",
        notation.decision(var, value, true)
    ))
}
