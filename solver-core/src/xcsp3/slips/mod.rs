//! The usual slips of someone who writes XCSP3 by hand, and what was meant.

mod infix;

pub use infix::{INFIX_ADVICE, LONGEST_INFIX, infix_advice};

use crate::error::Error;
use crate::model::{Connective, Expr, Interval, Kind, Model, Operator};

const CONSTRAINTS: &str = "intension extension regular mdd allDifferent allEqual ordered lex precedence \
    instantiation clause sum count nValues cardinality minimum maximum minimumArg maximumArg element channel circuit \
    stretch noOverlap cumulative binPacking knapsack flow group block slide";

/// What other solvers call them.
const CONSTRAINT_ALIASES: [(&str, &str); 8] = [
    ("alldiff", "allDifferent"),
    ("distinct", "allDifferent"),
    ("table", "extension"),
    ("disjunctive", "noOverlap"),
    ("inverse", "channel"),
    ("gcc", "cardinality"),
    ("max", "maximum"),
    ("min", "minimum"),
];

/// The name of the constraint that `name` misspells.
pub fn constraint_meant(name: &str) -> Option<&'static str> {
    let plain = name.to_lowercase().replace(['_', '-'], "");
    if let Some((_, meant)) = CONSTRAINT_ALIASES.iter().find(|(alias, _)| *alias == plain) {
        return Some(meant);
    }
    if let Some(connective) = Connective::from_name(&plain) {
        return Some(connective.name());
    }
    let distance = |known: &str| strsim::osa_distance(&known.to_lowercase(), &plain);
    let nearest = CONSTRAINTS.split(' ').min_by_key(|known| distance(known))?;
    // A short name is one letter away from too many others.
    let is_near = distance(nearest) <= usize::from(nearest.len() > 4);
    (is_near && nearest != name).then_some(nearest)
}

/// The operator that `name` stands for in other languages. Spelling is no guide here: `sqrt` is not `sqr`.
pub fn operator_meant(name: &str) -> Option<Operator> {
    Some(match name.to_lowercase().as_str() {
        "neq" | "noteq" | "diff" => Operator::Ne,
        "equal" | "equals" => Operator::Eq,
        "leq" | "lte" => Operator::Le,
        "geq" | "gte" => Operator::Ge,
        "plus" | "sum" => Operator::Add,
        "minus" => Operator::Sub,
        "times" | "mult" | "prod" => Operator::Mul,
        "implies" | "imply" => Operator::Imp,
        "ite" => Operator::If,
        other => return Operator::from_name(other),
    })
}

/// Adds a suggestion to the error, if there is one.
pub fn suggest(error: Error, meant: Option<impl std::fmt::Display>) -> Error {
    let Some(meant) = meant else { return error };
    let message = format!("{}; did you mean {meant}?", error.message());
    let suggestion = Error::new(error.kind(), message);
    match error.place() {
        Some(place) => suggestion.at(place),
        None => suggestion,
    }
}

/// A warning about the first intension that is a number, such as `add(x,y)`. It is no error: such a constraint has a
/// meaning, which is that the number is 1.
pub fn doubt(model: &Model) -> Option<Error> {
    let is_number = |expr: &Expr| {
        let range = Interval::of(expr, &|var| model.domain(var).bounds().unwrap_or((0, 0)));
        range.low < 0 || range.high > 1
    };
    model.constraints.iter().find_map(|constraint| {
        let Kind::Intension(expr) = &constraint.kind else {
            return None;
        };
        let term = match expr {
            _ if !is_number(expr) => return None,
            Expr::Const(value) => value.to_string(),
            Expr::Var(var) => model.name(*var),
            Expr::Call(operator, _) => format!("{}(...)", operator.name()),
        };
        let message = format!(
            "{term} is a number, not a condition, so this intension holds only where it is 1; \
             did you mean a comparison, such as gt({term},0)?"
        );
        Some(Error::invalid(message).at(constraint.place))
    })
}
