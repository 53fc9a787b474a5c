//! What has happened in the cursor's node so far: who acts in the step, and when each value went.

use std::collections::BTreeMap;

use replay::{Moment, Step};
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;
use solver_core::{Cause, Solver, Var};

use crate::protocol::explanation::{Fate, Mark, Role};

#[derive(Default)]
pub struct Activity {
    /// The variable that the step is about.
    pub subject: Option<(Var, Role)>,
    pub cause: Option<(Cause, Role)>,
    /// At a conflict, the variable that is left no value. The solver's domain keeps those that would have gone last.
    pub wiped: Option<Var>,
    /// The position of the step that opened the current pick, or else of the current step.
    pub pick_start: usize,
    /// In order of time.
    pub losses: BTreeMap<Var, Vec<Mark>>,
}

impl Activity {
    pub fn new(moment: &Moment) -> Self {
        let steps = moment.steps;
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
        let wiped = subject
            .filter(|&(_, role)| role == Role::Failed)
            .map(|(var, _)| var);
        let mut losses = BTreeMap::<_, Vec<_>>::new();
        for (at, step) in steps.iter().enumerate() {
            let earlier = if at >= pick_start {
                Fate::InPick
            } else {
                Fate::InNode
            };
            let fate = if at == last { Fate::Now } else { earlier };
            let imposed = step.imposed().and_then(|literal| match literal {
                Literal::NotEqual(var, _) => Some((var, literal.excluded())),
                _ => Some((
                    literal.var(),
                    moment.domain_when_chosen?.intersection(&literal.excluded()),
                )),
            });
            let wiped = wiped
                .filter(|_| at == last)
                .map(|var| (var, moment.solver.domain(var)));
            if let Some((var, gone)) = imposed.or(wiped) {
                let marks = gone
                    .ranges()
                    .iter()
                    .map(|&(low, high)| Mark(low, high, fate));
                losses.entry(var).or_default().extend(marks);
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
            wiped,
            pick_start,
            losses,
        }
    }

    /// The values that are shown as left.
    pub fn domain(&self, solver: &Solver, var: Var) -> ValueSet {
        if self.wiped == Some(var) {
            ValueSet::default()
        } else {
            solver.domain(var)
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
