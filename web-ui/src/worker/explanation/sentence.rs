//! One plain sentence for each step.

use notation::{Notation, counted};
use replay::{Moment, Step};
use solver_core::unstable::{Literal, Waiting};
use solver_core::{Cause, Chooser, Heuristic, RunKind, Solver, Var};

use super::calls;
use super::claims::{Claim, Sentence, say};
use super::reasons::Grounds;

pub struct Narrator<'a> {
    pub notation: Notation<'a>,
    pub moment: &'a Moment<'a>,
}

impl Narrator<'_> {
    /// `grounds` are those of the step, if it is a conflict.
    pub fn step(&self, grounds: Option<&Grounds>) -> Sentence {
        let Some(step) = self.moment.steps.last() else {
            return say!["Searching at full speed."];
        };
        if let Some(finished) = self.moment.finished {
            return self.ending(step, finished);
        }
        match *step {
            Step::Run {
                number,
                heuristic,
                kind,
            } => self.run(number, heuristic, kind),
            Step::Decision {
                var,
                value,
                positive: true,
                chooser,
            } => self.decision(Literal::Equal(var, value), chooser),
            Step::Decision {
                var,
                value,
                chooser,
                ..
            } => self.decision(Literal::NotEqual(var, value), chooser),
            Step::Split { literal, chooser } => self.decision(literal, chooser),
            Step::Backjump {
                depth,
                literal,
                ref clause,
            } => backjump(depth, literal, clause.as_deref()),
            Step::Pick { var, postponed } => self.opening_of_pick(var, postponed),
            Step::Filter { .. } => calls::tell(self.moment, self.moment.steps.len() - 1),
            Step::Fixpoint => self.fixpoint(),
            Step::Conflict { cause, wiped, .. } => {
                let argument = grounds.map(|grounds| say![" ", grounds.argument.clone()]);
                say![
                    "Conflict: ",
                    failure(cause, wiped),
                    ".",
                    argument.unwrap_or_default()
                ]
            }
            Step::Solution { cost: Some(cost) } => {
                say![
                    "A solution with ",
                    Claim::Objective(cost),
                    ": from now on, only better ones count."
                ]
            }
            Step::Solution { cost: None } => say![
                "A solution: ",
                Claim::AllFixed,
                ", and every constraint holds."
            ],
        }
    }

    /// The whole pick so far, if the step is a filter call of the pick that starts at `start`.
    pub fn pick(&self, start: usize) -> Option<Sentence> {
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
        Some(say![
            Claim::Picked(var),
            again,
            ". ",
            calls::tell(self.moment, start + 1)
        ])
    }

    /// The result comes first, whatever the last step was.
    fn ending(&self, step: &Step, finished: &Solver) -> Sentence {
        let statistics = finished.statistics();
        let result = Claim::Result {
            status: finished.status(),
            cost: finished.solution().and_then(|solution| solution.cost()),
            solutions: statistics.solutions,
            is_complete: statistics.complete,
        };
        let last = match *step {
            Step::Conflict { cause, wiped, .. } => {
                say![" In the last node, ", failure(cause, wiped), "."]
            }
            Step::Solution { .. } => say![
                " In this solution ",
                Claim::AllFixed,
                ", and every constraint holds."
            ],
            _ => Sentence::default(),
        };
        say![result, ".", last, " The search ends here."]
    }

    fn opening_of_pick(&self, var: Var, postponed: bool) -> Sentence {
        let solver = self.notation.solver;
        let is_on_var = |&propagator: &u32| solver.scope(propagator).contains(&var);
        let rest = match self.moment.next {
            _ if postponed => say![
                " again: ",
                Claim::QueueEmpty,
                ", so a postponed constraint runs."
            ],
            Some(Step::Filter {
                cause: Cause::Propagator(number),
                ..
            }) if is_on_var(number) => {
                say![" from the queue, to filter its constraints."]
            }
            Some(&Step::Filter { cause, .. }) => {
                say![
                    " from the queue. First comes ",
                    self.notation.cause(cause),
                    "."
                ]
            }
            _ => match solver.postponed_after_pick().into_iter().find(is_on_var) {
                Some(number) => say![". Nothing is filtered yet: ", Claim::Waits(number), "."],
                None => say![". Nothing is filtered: ", Claim::NoneWoken, "."],
            },
        };
        say![Claim::Picked(var), rest]
    }

    fn fixpoint(&self) -> Sentence {
        let (solver, steps) = (self.notation.solver, self.moment.steps);
        let is_idle =
            |step: &Step| !matches!(step, Step::Filter { removals, .. } if !removals.is_empty());
        if !solver.at_choice() {
            let fate = match self.moment.next {
                Some(Step::Solution { .. }) => ".",
                _ => ", but the search does not count this as a new solution.",
            };
            say![
                "Fixpoint: ",
                Claim::QueueEmpty,
                " and ",
                Claim::AllFixed,
                fate
            ]
        } else if matches!(self.moment.next, Some(Step::Run { .. })) {
            say![
                "Fixpoint: ",
                Claim::QueueEmpty,
                ". The search leaves this run here, and restarts."
            ]
        } else if self.moment.cursor.node == 0
            && !solver.uses_assumptions()
            && steps.iter().all(is_idle)
        {
            say![
                "Fixpoint: at the root, filtering ",
                Claim::LostNothing,
                ", so ",
                Claim::DecisionNext,
                "."
            ]
        } else {
            say![
                "Fixpoint: ",
                Claim::QueueEmpty,
                " and nothing is left to filter, so ",
                Claim::DecisionNext,
                "."
            ]
        }
    }

    fn run(&self, number: u64, heuristic: Heuristic, kind: RunKind) -> Sentence {
        let solver = self.notation.solver;
        let mut sentence = if number == 0 {
            let by_constraint = matches!(solver.queue().first(), Some(Waiting::Propagator(_)));
            say![
                "The search starts at the root, with ",
                Claim::AllQueued { by_constraint },
                "."
            ]
        } else {
            let purpose = match kind {
                RunKind::Probing => "for a random dive that informs",
                RunKind::Neighbourhood => "to look near an earlier solution with",
                RunKind::Bold => "to try for a much better solution with",
                RunKind::Bounding => "to try to prove a better bound with",
                RunKind::Given => "to take up a solution from elsewhere with",
                _ => "to search with",
            };
            let kept = match solver.statistics() {
                statistics if statistics.clauses > 0 => " and what has been learned".into(),
                statistics if statistics.nogoods > 0 => {
                    format!(" and {}", counted(solver.kept().len() as u64, "nogood"))
                }
                _ => String::new(),
            };
            let name = heuristic.title();
            say![format!(
                "Restart {number}: back at the root {purpose} {name}, keeping the scores{kept}."
            )]
        };
        let assumed = solver.planned_assumptions();
        if !assumed.is_empty() {
            let source = if kind == RunKind::Given {
                " of the given solution"
            } else {
                ""
            };
            let assumed = Claim::Assumes(assumed.to_vec());
            sentence.add(say![
                " This run will assume ",
                assumed,
                source,
                ", where that is still possible."
            ]);
        }
        sentence
    }

    fn decision(&self, literal: Literal, chooser: Chooser) -> Sentence {
        let (var, fact) = (literal.var(), Claim::Holds(literal));
        match chooser {
            Chooser::Refutation => say![
                "Backtracked: everything under the opposite decision has been tried, so ",
                fact,
                "."
            ],
            Chooser::User => say!["You decided ", fact, "."],
            Chooser::LastConflict => {
                let heuristic = self.notation.solver.heuristic_in_charge().title();
                let name = self.notation.noun(var);
                say![
                    "Decided ",
                    fact,
                    format!(
                        ": last conflict overrides {heuristic}, since {name} was in a recent failure."
                    )
                ]
            }
            Chooser::Neighbourhood => {
                say![
                    "Decided ",
                    fact,
                    ": ",
                    Claim::TakesLeast(var),
                    ", as the next in the order being tried."
                ]
            }
            Chooser::Probing if self.notation.solver.is_presolve_probing() => {
                say![
                    "Decided ",
                    fact,
                    ": presolve has tried it, and found that it fails at once."
                ]
            }
            Chooser::Relaxation => say![
                "Decided ",
                fact,
                ", a branch of the search by linear relaxation."
            ],
            Chooser::Resumption => say![
                "Decided ",
                fact,
                " again, to resume an earlier run's branch."
            ],
            Chooser::Division => say![
                "Decided ",
                fact,
                ", to divide the search with another worker."
            ],
            Chooser::ScarceValue => say![
                "Decided ",
                fact,
                ", to place a value of a permutation. That value ranks above the variable that was next."
            ],
            Chooser::Probing => say!["Decided ", fact, " at random, to see what follows."],
            _ => say!["Decided ", fact, ": ", Claim::Best(var), "."],
        }
    }
}

pub fn failure(cause: Cause, wiped: Option<Var>) -> Sentence {
    match wiped {
        Some(var) => say![Claim::Fails(cause), " leaves ", Claim::Wiped(var)],
        None => say![Claim::Fails(cause), " can no longer hold"],
    }
}

fn backjump(depth: usize, literal: Literal, clause: Option<&[Literal]>) -> Sentence {
    let place = Claim::Depth(depth);
    let Some(literals) = clause else {
        let fact = Claim::Holds(literal);
        return say![
            "Jumped back ",
            place,
            ": everything under the opposite decision has been tried, so ",
            fact,
            "."
        ];
    };
    let (noun, purpose) = match literals {
        [_] => ("", " to enforce it."),
        _ => ("the clause ", ", where only its first literal can hold."),
    };
    let clause = Claim::Unit(literals.to_vec());
    say![
        "Learned ",
        noun,
        clause,
        " from the conflict, and jumped back ",
        place,
        purpose
    ]
}
