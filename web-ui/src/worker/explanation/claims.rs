//! Sentences as data. Whatever a sentence claims of the search is a [`Claim`], and its words are made from that claim,
//! so a test that checks the claims checks what is shown.

use notation::{Notation, and_list, counted};
use replay::Exclusion;
use solver_core::unstable::Literal;
use solver_core::unstable::model::{Expr, ValueSet};
use solver_core::{Cause, Status, Var};

use super::{MOST_NAMED, losses, parts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    AtLeast,
    AtMost,
}

#[derive(Clone, Debug)]
pub enum Claim {
    Holds(Literal),
    /// All of the clause's literals are false, except the first.
    Unit(Vec<Literal>),
    /// So many decisions are open.
    Depth(usize),
    /// No variable that the heuristic may choose had a better score.
    Best(Var),
    TakesLeast(Var),
    /// Where its root leaves them possible, these hold for the whole run.
    Assumes(Vec<Literal>),

    Picked(Var),
    /// It is among the filter calls that are told of.
    Actor(Cause),
    /// Those calls removed these values, and this many others.
    Lost(Vec<Exclusion>),
    LostMore(u64),
    LostNothing,
    /// They were calls of this many different constraints or, after a named one, of this many others.
    Constraints(usize),
    MoreConstraints(usize),
    /// They were all of one constraint, or only some of it.
    Whole(Cause),
    Part(u32),
    /// The pick filters nothing now, and leaves nothing on its variable for later.
    NoneWoken,
    Waits(u32),
    Join(Vec<Var>),
    WereQueued(Vec<Var>),
    AllQueued {
        by_constraint: bool,
    },
    QueueEmpty,

    DecisionNext,
    AllFixed,
    Fails(Cause),
    Wiped(Var),
    Objective(i64),
    /// The search is over with this status, objective and number of solutions.
    Result {
        status: Status,
        cost: Option<i64>,
        solutions: u64,
        is_complete: bool,
    },

    // The rest are of the domains that a reason's premises leave.
    Reach {
        quantity: Expr,
        name: Option<String>,
        side: Side,
        bound: i128,
    },
    Among {
        terms: Vec<Expr>,
        values: ValueSet,
    },
    /// As `Among`, with as many values as terms.
    HallSet {
        terms: Vec<Expr>,
        values: ValueSet,
    },
    Lacks(Exclusion),
}

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    Claim(Claim),
}

#[derive(Clone, Debug, Default)]
pub struct Sentence(pub Vec<Piece>);

/// Joins words, claims and sentences.
macro_rules! say {
    ($($part:expr),* $(,)?) => {{
        let mut sentence = $crate::worker::explanation::claims::Sentence::default();
        $(sentence.add($part);)*
        sentence
    }};
}
pub(super) use say;

impl From<Claim> for Sentence {
    fn from(claim: Claim) -> Self {
        Self(vec![Piece::Claim(claim)])
    }
}

impl From<String> for Sentence {
    fn from(words: String) -> Self {
        Self(vec![Piece::Words(words)])
    }
}

impl From<&str> for Sentence {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl Sentence {
    pub fn add(&mut self, part: impl Into<Self>) {
        self.0.extend(part.into().0);
    }

    /// A claim that names a constraint takes a capital after a full stop. A variable's name keeps its case.
    pub fn text(&self, notation: Notation) -> String {
        let mut text = String::new();
        for piece in &self.0 {
            let opens = text.is_empty() || text.ends_with(". ");
            match piece {
                Piece::Words(words) => text += words,
                Piece::Claim(claim) if opens && claim.names_constraint() => {
                    text += &capitalised(&claim.words(notation))
                }
                Piece::Claim(claim) => text += &claim.words(notation),
            }
        }
        text
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .map(|first| first.to_uppercase().chain(letters).collect())
        .unwrap_or_default()
}

pub fn number(value: i128) -> String {
    value.to_string().replace('-', "−")
}

/// A term within a sentence.
pub fn term_name(notation: Notation, term: &Expr) -> String {
    match *term {
        Expr::Var(var) => notation.noun(var),
        Expr::Const(value) => number(value.into()),
        _ => format!("`{}`", notation.expression(term)),
    }
}

pub fn term_names(notation: Notation, terms: &[Expr]) -> String {
    and_list(terms, 5, |term| term_name(notation, term))
}

/// Values of a term, which may be symbols.
pub fn value_names(notation: Notation, term: &Expr, values: &ValueSet) -> String {
    let var = if let Expr::Var(var) = *term {
        Some(var)
    } else {
        None
    };
    let names = notation.values(var, values);
    if names.len() > 6 {
        return format!(
            "the {} values `{}`",
            values.len(),
            notation.set(var, values)
        );
    }
    and_list(&names, 6, String::clone)
}

impl Side {
    pub fn words(self) -> &'static str {
        match self {
            Self::AtLeast => "at least",
            Self::AtMost => "at most",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::AtLeast => Self::AtMost,
            Self::AtMost => Self::AtLeast,
        }
    }
}

impl Claim {
    fn names_constraint(&self) -> bool {
        matches!(
            self,
            Self::Actor(_) | Self::Whole(_) | Self::Part(_) | Self::Waits(_) | Self::Fails(_)
        )
    }

    fn words(&self, notation: Notation) -> String {
        let nouns = |vars: &[Var]| and_list(vars, MOST_NAMED, |&var| notation.noun(var));
        let formula = |literal: &Literal| format!("`{}`", notation.literal(*literal));
        match self {
            Self::Holds(literal) => formula(literal),
            Self::Unit(literals) => format!("`{}`", notation.clause(literals)),
            Self::Depth(0) => "to the root".into(),
            Self::Depth(depth) => format!("to depth {depth}"),
            Self::Best(var) => {
                let subject = if notation.is_test(*var) {
                    "this choice".into()
                } else {
                    notation.noun(*var)
                };
                format!(
                    "{} puts {subject} first",
                    notation.solver.heuristic_in_charge().title()
                )
            }
            Self::TakesLeast(var) => format!("{} takes its least value", notation.noun(*var)),
            Self::Assumes(literals) => and_list(literals, MOST_NAMED, formula),
            Self::Picked(var) => format!("Picked {}", notation.noun(*var)),
            Self::Lost(lost) => losses::words(notation, lost),
            Self::LostMore(count) => format!("removed {}", counted(*count, "more value")),
            Self::LostNothing => "removed nothing".into(),
            Self::Constraints(count) => counted(*count, "constraint"),
            Self::MoreConstraints(count) => counted(*count, "more constraint"),
            Self::Actor(cause) | Self::Whole(cause) | Self::Fails(cause) => notation.cause(*cause),
            Self::Part(propagator) => parts::name(notation, *propagator),
            Self::NoneWoken => {
                "each of its constraints has seen this change, or has no use for it".into()
            }
            Self::Waits(propagator) => format!(
                "{} waits for an empty queue",
                parts::name(notation, *propagator)
            ),
            Self::Join(vars) if vars.len() == 1 => format!("{} joins the queue", nouns(vars)),
            Self::Join(vars) => format!("{} join the queue", nouns(vars)),
            Self::WereQueued(vars) if vars.len() == 1 => {
                format!("{} is already in the queue", nouns(vars))
            }
            Self::WereQueued(_) => "they are already in the queue".into(),
            Self::AllQueued {
                by_constraint: true,
            } => "every constraint in the queue".into(),
            Self::AllQueued { .. } => "every variable in the queue".into(),
            Self::QueueEmpty => "the queue is empty".into(),
            Self::DecisionNext => "a decision comes next".into(),
            Self::AllFixed => "every variable has a value".into(),
            Self::Wiped(var) => format!("no value for {}", notation.noun(*var)),
            Self::Objective(cost) => format!("objective {}", number((*cost).into())),
            &Self::Result {
                status,
                cost,
                solutions,
                is_complete,
            } => result(status, cost, solutions, is_complete),
            Self::Reach {
                quantity,
                name,
                side,
                bound,
            } => {
                let name = name
                    .clone()
                    .unwrap_or_else(|| term_name(notation, quantity));
                format!("{name} is {} {}", side.words(), number(*bound))
            }
            Self::Among { terms, values } => {
                let (names, values) = (
                    term_names(notation, terms),
                    value_names(notation, &terms[0], values),
                );
                match terms.len() {
                    1 => format!("{names} can only be {}", values.replace(" and ", " or ")),
                    _ => format!("{names} have only {values} between them"),
                }
            }
            Self::HallSet { terms, values } => {
                let (names, values) = (
                    term_names(notation, terms),
                    value_names(notation, &terms[0], values),
                );
                match terms.len() {
                    1 => format!("{names} takes {values}"),
                    2 => format!("{names} need both {values} between them"),
                    _ => format!("{names} need all of {values} between them"),
                }
            }
            Self::Lacks(Exclusion { var, values }) if values.len() > 3 => {
                format!("{} has lost all those values", notation.noun(*var))
            }
            Self::Lacks(Exclusion { var, values }) => {
                format!(
                    "{} has lost {}",
                    notation.noun(*var),
                    value_names(notation, &Expr::Var(*var), values)
                )
            }
        }
    }
}

fn result(status: Status, cost: Option<i64>, solutions: u64, is_complete: bool) -> String {
    match (status, cost.map(|cost| number(cost.into()))) {
        (Status::Unsatisfiable, _) => {
            "Unsatisfiable: the search has ruled out every assignment".into()
        }
        (Status::Optimum, Some(cost)) => {
            format!("Optimum {cost}: the search has ruled out anything better")
        }
        (Status::Satisfiable, Some(cost)) => {
            format!("Stopped at the node limit, with {cost} the best objective so far")
        }
        (Status::Satisfiable, None) if is_complete => {
            format!(
                "Satisfiable, with {} in all",
                counted(solutions, "solution")
            )
        }
        (Status::Satisfiable, None) => {
            format!("Satisfiable, with {} found", counted(solutions, "solution"))
        }
        _ => "Stopped at the node limit, with no answer yet".into(),
    }
}
