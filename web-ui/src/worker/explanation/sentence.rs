//! One plain sentence for each step.

use notation::{Notation, and_list};
use replay::{Moment, Removed, Step};
use solver_core::unstable::model::ValueSet;
use solver_core::unstable::{Literal, Waiting};
use solver_core::{Cause, Chooser, Heuristic, RunKind, Var};
use study::counted;

/// How many variables, and how many constraints, a sentence names.
const MOST_VARIABLES: usize = 3;
const MOST_CALLS: usize = 2;

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .map(|first| first.to_uppercase().chain(letters).collect())
        .unwrap_or_default()
}

/// The variables that lost values, each once, in order.
fn losers<'a>(removals: impl IntoIterator<Item = &'a Removed>) -> Vec<Var> {
    let mut seen = std::collections::BTreeSet::new();
    removals
        .into_iter()
        .map(|removed| removed.var)
        .filter(|&var| seen.insert(var))
        .collect()
}

/// "4 and 7 from x", for one filter call.
pub fn losses(notation: Notation, removals: &[Removed]) -> String {
    let vars = losers(removals);
    let values_of = |var: Var| {
        let own: Vec<_> = removals
            .iter()
            .filter(|removed| removed.var == var)
            .collect();
        let values = ValueSet::from_ranges(own.iter().map(|removed| (removed.low, removed.high)));
        let (count, names) = (
            own.iter().map(|removed| removed.count).sum::<u64>(),
            notation.values(Some(var), &values),
        );
        if count == values.len() && names.len() <= 5 {
            and_list(&names, 5, String::clone)
        } else {
            counted(count, "value")
        }
    };
    let values: Vec<_> = vars.iter().take(30).map(|&var| values_of(var)).collect();
    if values.len() == vars.len() && values.windows(2).all(|pair| pair[0] == pair[1]) {
        let each = if vars.len() > 1 && values[0].contains(" value") {
            "each of "
        } else {
            ""
        };
        return format!(
            "{} from {each}{}",
            values[0],
            and_list(&vars, MOST_VARIABLES + 1, |&var| notation.label(var))
        );
    }
    if vars.len() > MOST_VARIABLES {
        let count = removals
            .iter()
            .fold(0, |sum: u64, removed| sum.saturating_add(removed.count));
        return format!(
            "{count} values from {}",
            and_list(&vars, MOST_VARIABLES, |&var| notation.label(var))
        );
    }
    let parts = vars
        .iter()
        .zip(values)
        .map(|(&var, values)| format!("{values} from {}", notation.label(var)));
    parts.collect::<Vec<_>>().join(", and ")
}

pub struct Narrator<'a> {
    pub notation: Notation<'a>,
    pub moment: &'a Moment<'a>,
}

impl Narrator<'_> {
    pub fn step(&self) -> String {
        let (notation, steps) = (self.notation, self.moment.steps);
        let sentence = match steps.last() {
            None => return "Searching at full speed.".into(),
            Some(&Step::Run { number, heuristic, kind }) => self.run(number, heuristic, kind),
            Some(&Step::Decision { var, value, positive: true, chooser }) => {
                self.decision(Literal::Equal(var, value), chooser)
            }
            Some(&Step::Decision { var, value, chooser, .. }) => self.decision(Literal::NotEqual(var, value), chooser),
            Some(&Step::Split { literal, chooser }) => self.decision(literal, chooser),
            Some(Step::Backjump { depth, literal, clause }) => self.backjump(*depth, *literal, clause.as_deref()),
            Some(&Step::Pick { var, postponed: true }) => {
                format!(
                    "The queue is empty, so a postponed constraint runs, as a further pick of {}.",
                    notation.label(var)
                )
            }
            Some(&Step::Pick { var, .. }) if self.is_clause_next() => {
                format!("Picked {} from the queue. A learned clause is filtered first.", notation.label(var))
            }
            Some(&Step::Pick { var, .. }) if matches!(self.moment.next, Some(Step::Filter { .. })) => {
                format!("Picked {} from the queue, to filter its constraints.", notation.label(var))
            }
            Some(&Step::Pick { var, .. }) => {
                format!("Picked {}, but none of its constraints has anything new to look at.", notation.label(var))
            }
            Some(Step::Filter { .. }) => self.calls(steps.len() - 1),
            Some(Step::Fixpoint) if notation.solver.at_choice() => {
                "Fixpoint: the queue is empty and no constraint can remove more, so a decision comes next.".into()
            }
            Some(Step::Fixpoint) => "Fixpoint: the queue is empty and there is nothing left to decide.".into(),
            Some(&Step::Conflict { cause, wiped: Some(var), .. }) => {
                format!("Conflict: {} leaves no value for {}.", notation.cause(cause), notation.label(var))
            }
            Some(&Step::Conflict { cause, .. }) => format!("Conflict: {} can no longer hold.", notation.cause(cause)),
            Some(Step::Solution { cost: Some(cost) }) => {
                format!("A solution with objective {cost}: from now on, only better ones count.")
            }
            Some(Step::Solution { cost: None }) => {
                "A solution: every variable has a value, and every constraint holds.".into()
            }
        };
        let is_over = self.moment.at_end && self.moment.next.is_none();
        if is_over {
            sentence + " The search ends here."
        } else {
            sentence
        }
    }

    /// The whole pick so far, if the step is a filter call of the pick that starts at `start`.
    pub fn pick(&self, start: usize) -> Option<String> {
        let steps = self.moment.steps;
        let (&Step::Pick { var, postponed }, Step::Filter { .. }) =
            (steps.get(start)?, steps.last()?)
        else {
            return None;
        };
        let again = if postponed {
            " again, for a postponed constraint"
        } else {
            ""
        };
        Some(format!(
            "Picked {}{again}. {}",
            self.notation.label(var),
            self.calls(start + 1)
        ))
    }

    fn is_clause_next(&self) -> bool {
        matches!(
            self.moment.next,
            Some(Step::Filter {
                cause: Cause::Clause(_),
                ..
            })
        )
    }

    fn run(&self, number: u64, heuristic: Heuristic, kind: RunKind) -> String {
        let solver = self.notation.solver;
        if kind == RunKind::Given {
            return "At the root, the search takes up the values of a solution from elsewhere."
                .into();
        }
        if number == 0 {
            let by_constraint = matches!(solver.queue().first(), Some(Waiting::Propagator(_)));
            let entry = if by_constraint {
                "constraint"
            } else {
                "variable"
            };
            return format!("The search starts at the root, with every {entry} in the queue.");
        }
        let purpose = match kind {
            RunKind::Probing => "for a random dive that informs",
            RunKind::Neighbourhood => "to look near the best solution with",
            RunKind::Bold => "to try for a much better solution with",
            RunKind::Bounding => "to try to prove a better bound with",
            _ => "to search with",
        };
        let (name, statistics) = (heuristic.title(), solver.statistics());
        let kept = if statistics.clauses > 0 {
            "what has been learned".into()
        } else {
            counted(statistics.nogoods, "nogood")
        };
        format!(
            "Restart {number}: back at the root {purpose} {name}, keeping the scores and {kept}."
        )
    }

    fn backjump(&self, depth: usize, literal: Literal, clause: Option<&[Literal]>) -> String {
        let fact = self.notation.literal(literal);
        let place = match depth {
            0 => "to the root".to_owned(),
            _ => format!("to depth {depth}"),
        };
        match clause {
            None => format!(
                "Jumped back {place}: everything under the opposite decision has been tried, so `{fact}`."
            ),
            Some([_]) => format!(
                "Learned `{fact}` from the conflict, and jumped back {place} to enforce it."
            ),
            Some(literals) => format!(
                "Learned the clause `{}` from the conflict, and jumped back {place}, where only its first literal can hold.",
                self.notation.clause(literals)
            ),
        }
    }

    fn decision(&self, literal: Literal, chooser: Chooser) -> String {
        let (var, decision) = (literal.var(), self.notation.literal(literal));
        let (name, heuristic) = (
            self.notation.name(var),
            self.notation.solver.heuristic_in_charge().title(),
        );
        match chooser {
            Chooser::Refutation => {
                format!(
                    "Backtracked: everything under that assignment has been tried, so `{decision}`."
                )
            }
            Chooser::User => format!("You decided `{decision}`."),
            Chooser::LastConflict => {
                format!(
                    "Decided `{decision}`: last conflict overrides {heuristic}, since {name} was in a recent failure."
                )
            }
            Chooser::Neighbourhood => {
                format!(
                    "Decided `{decision}`: {name} is next in the order being tried, and starts as early as it can."
                )
            }
            Chooser::Probing if self.notation.solver.is_presolve_probing() => {
                format!(
                    "Decided `{decision}`: presolve has tried it, and found that it fails at once."
                )
            }
            Chooser::Probing => format!("Decided `{decision}` at random, to see what follows."),
            _ => format!("Decided `{decision}`: {heuristic} puts {name} first."),
        }
    }

    /// The filter calls from step `start` on.
    fn calls(&self, start: usize) -> String {
        let notation = self.notation;
        let filters = self.moment.steps[start..]
            .iter()
            .filter_map(|step| match step {
                Step::Filter { cause, removals } => Some((*cause, removals.as_slice())),
                _ => None,
            });
        let mut calls: Vec<(Cause, &[Removed])> = filters.collect();
        let fails = matches!(self.moment.next, Some(Step::Conflict { .. }));
        let failing = calls
            .last()
            .filter(|_| fails)
            .map(|&(cause, _)| notation.cause(cause));
        let made = calls.len();
        let first = calls.first().map(|&(cause, _)| cause);
        calls.retain(|(_, removals)| !removals.is_empty());

        let named = if calls.len() > MOST_CALLS {
            1
        } else {
            calls.len()
        };
        let call = |&(cause, removals): &(Cause, _)| {
            format!(
                "{} removed {}",
                notation.cause(cause),
                losses(notation, removals)
            )
        };
        let mut clauses: Vec<_> = calls[..named].iter().map(call).collect();
        if named < calls.len() {
            let others = calls[named..].iter().flat_map(|(_, removals)| *removals);
            let count = others.fold(0, |sum: u64, removed| sum.saturating_add(removed.count));
            clauses.push(format!(
                "{} more constraints removed {count} more values",
                calls.len() - named
            ));
        }
        let text = match (failing, first) {
            (Some(failing), _) if clauses.is_empty() => format!("{failing} fails"),
            (Some(failing), _) => format!("{}; then {failing} fails", clauses.join("; ")),
            (None, Some(only)) if clauses.is_empty() && made == 1 => {
                format!("{} removed nothing", notation.cause(only))
            }
            (None, _) if clauses.is_empty() => {
                format!("{made} constraints were filtered, and removed nothing")
            }
            (None, _) => {
                clauses.join("; ")
                    + &self.queueing(start, losers(calls.iter().flat_map(|call| call.1)))
            }
        };
        capitalised(&text) + "."
    }

    /// Which of the variables narrowed from step `start` on were not in the queue before.
    fn queueing(&self, start: usize, narrowed: Vec<Var>) -> String {
        let solver = self.notation.solver;
        // No step tells which variables a root's assumptions, or its limit on the cost, have queued.
        if matches!(self.moment.steps[0], Step::Run { number: 1.., .. })
            && (solver.uses_assumptions()
                || solver.is_learning()
                || solver.statistics().clauses > 0)
        {
            return String::new();
        }
        let mut waiting = vec![false; solver.variable_count()];
        for step in &self.moment.steps[..start] {
            match *step {
                Step::Run { number: 0, .. } => waiting.fill(true),
                Step::Pick { var, .. } => waiting[var.index()] = false,
                Step::Filter { ref removals, .. } => removals
                    .iter()
                    .for_each(|gone| waiting[gone.var.index()] = true),
                _ => {
                    if let Some(literal) = step.literal() {
                        waiting[literal.var().index()] = true;
                    }
                }
            }
        }
        if !matches!(self.moment.steps.get(1), Some(Step::Pick { .. })) {
            return String::new();
        }
        let joining: Vec<_> = narrowed
            .iter()
            .copied()
            .filter(|var| !waiting[var.index()])
            .collect();
        let names = and_list(&joining, MOST_VARIABLES, |&var| self.notation.name(var));
        match (joining.len(), narrowed.len()) {
            (0, 1) => ", which is already in the queue".into(),
            (0, _) => "; they are already in the queue".into(),
            (1, _) => format!(", so {names} joins the queue"),
            (joining, all) if joining == all && all > 2 => {
                format!(", so all {all} variables join the queue")
            }
            _ => format!(", so {names} join the queue"),
        }
    }
}
