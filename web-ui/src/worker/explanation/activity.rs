//! What has happened in the cursor's node so far: who acts in the step, and when each value went.

use std::collections::BTreeMap;

use replay::Step;
use solver_core::unstable::Literal;
use solver_core::{Cause, Var};

use crate::protocol::explanation::{Fate, Mark, Role};

#[derive(Default)]
pub struct Activity {
    /// The variable that the step is about.
    pub subject: Option<(Var, Role)>,
    pub cause: Option<(Cause, Role)>,
    /// The position of the step that opened the current pick, or else of the current step.
    pub pick_start: usize,
    /// In order of time.
    pub losses: BTreeMap<Var, Vec<Mark>>,
}

impl Activity {
    pub fn new(steps: &[Step]) -> Self {
        let Some(last) = steps.len().checked_sub(1) else {
            return Self::default();
        };
        let is_in_pick = matches!(
            steps[last],
            Step::Pick { .. } | Step::Filter { .. } | Step::Conflict { .. }
        );
        let pick = steps
            .iter()
            .rposition(|step| matches!(step, Step::Pick { .. }))
            .filter(|_| is_in_pick);
        let pick_start = pick.unwrap_or(last);
        let subject = match (&steps[last], &steps[pick_start]) {
            (
                &Step::Conflict {
                    wiped: Some(var), ..
                },
                _,
            ) => Some((var, Role::Failed)),
            (_, &Step::Pick { var, .. }) => Some((var, Role::Active)),
            (step, _) => step.literal().map(|literal| (literal.var(), Role::Decided)),
        };
        let cause = match steps[last] {
            Step::Filter { cause, .. } => Some((cause, Role::Active)),
            Step::Conflict { cause, .. } => Some((cause, Role::Failed)),
            _ => None,
        };
        let mut losses = BTreeMap::<_, Vec<_>>::new();
        for (at, step) in steps.iter().enumerate() {
            let earlier = if at >= pick_start {
                Fate::InPick
            } else {
                Fate::InNode
            };
            let fate = if at == last { Fate::Now } else { earlier };
            // What any other decision removes is not marked, since the steps do not say which values were there.
            if let Some(Literal::NotEqual(var, value)) = step.imposed() {
                losses
                    .entry(var)
                    .or_default()
                    .push(Mark(value, value, fate));
            }
            if let Step::Filter { removals, .. } = step {
                for removed in removals {
                    losses.entry(removed.var).or_default().push(Mark(
                        removed.low,
                        removed.high,
                        fate,
                    ));
                }
            }
        }
        Self {
            subject,
            cause,
            pick_start,
            losses,
        }
    }

    pub fn losses_of(&self, var: Var) -> &[Mark] {
        self.losses.get(&var).map_or(&[], Vec::as_slice)
    }

    pub fn role(&self, var: Var) -> Role {
        match (self.subject, self.losses_of(var).last()) {
            (Some((subject, role)), _) if subject == var => role,
            (_, Some(Mark(_, _, Fate::Now | Fate::InPick))) => Role::Narrowed,
            _ => Role::Idle,
        }
    }

    /// The variable to keep in view.
    pub fn focus(&self) -> Option<Var> {
        let narrowed = || {
            self.losses
                .keys()
                .copied()
                .find(|&var| self.role(var) == Role::Narrowed)
        };
        self.subject.map(|(var, _)| var).or_else(narrowed)
    }
}
