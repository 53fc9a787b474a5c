//! Why a value has gone: the removal, what woke its constraint, and so on back to the decision.

use notation::Notation;
use replay::{Cursor, Opening, Removal, Removed, Replay, Step};
use solver_core::unstable::Literal;
use solver_core::{Cause, Chooser, Error, Event, Observer, Progress, Var};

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
    let (tree, branch) = (
        replay.moment().tree,
        replay.branch_that_removed(var, value)?,
    );
    let removals = replay.removals_in(&branch)?;
    let decides = |&node: &u32| {
        let imposed = tree.opening(node).imposed();
        imposed.is_some_and(|literal| literal.var() == var && !literal.allows(value))
    };
    let decision = branch.iter().copied().find(decides);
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
        let sentence = match decision.and_then(|node| opener(notation, tree.opening(node))) {
            Some(opener) => format!("{} removed {lost}.", capitalised(&opener)),
            _ if notation.model.used_variables().get(var.index()) == Some(&false) => {
                format!(
                    "{} occurs in no constraint, so it simply takes its least value.",
                    notation.label(var)
                )
            }
            _ if notation.solver.is_cost_limit(var) => format!(
                "The search has lowered the limit on the cost below {}.",
                notation.value(var, value)
            ),
            _ if branch.is_empty() => {
                format!("The solver removed {lost} before the search, as it compiled the model.")
            }
            _ => format!(
                "The solver removed {lost} at the root of this run, to keep part of an earlier solution."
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
    let sentence = match opener(notation, tree.opening(node)) {
        Some(opener) => format!("It all began with {opener}."),
        None if node == 0 => "It all began at the root, where everything is in the queue.".into(),
        None => "It all began at a restart.".into(),
    };
    links.push(Link {
        sentence,
        at: Some(Cursor::start_of(node)),
    });
    Ok(links)
}

/// What opened a node, as the subject of a sentence, unless the node is a root.
fn opener(notation: Notation, opening: Opening) -> Option<String> {
    let literal = notation.literal(opening.literal()?);
    Some(match opening {
        Opening::Backjump { .. } => format!("the backjump to `{literal}`"),
        _ => format!("the decision `{literal}`"),
    })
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

/// The latest removal before this one, in its node, from the picked variable; or else from the constraint's.
fn waker(notation: Notation, removals: &[Removal], position: usize) -> Option<usize> {
    let Removal {
        cause, pick, at, ..
    } = removals[position];
    // A learned clause is filtered as soon as one literal is left, in whichever pick that is.
    let pick = pick.filter(|_| !matches!(cause, Cause::Clause(_)));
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
