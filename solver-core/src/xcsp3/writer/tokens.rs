//! The text inside elements: terms, lists, sets and conditions. None of it holds a character that XML reserves.

use super::{Node, Writer};
use crate::model::{Comparison, Condition, Expr, Operator, Terms, ValueSet, Var};

/// A set of several ranges is spelt out up to this size, since not every reader takes a range between braces.
const MOST_SPELT_VALUES: u64 = 10_000;

pub fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(T) -> String,
) -> String {
    let mut text = String::new();
    for (at, item) in items.into_iter().enumerate() {
        if at > 0 {
            text += separator;
        }
        text += &write(item);
    }
    text
}

pub fn spaced<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    joined(items, " ", write)
}

pub fn tuple<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    format!("({})", joined(items, ",", write))
}

pub fn numbers(name: &'static str, values: &[i64]) -> Node {
    Node::leaf(name, spaced(values, i64::to_string))
}

pub fn range((low, high): (i64, i64)) -> String {
    let end = |value| match value {
        i64::MIN => "-infinity".to_owned(),
        i64::MAX => "+infinity".to_owned(),
        _ => value.to_string(),
    };
    format!("{}..{}", end(low), end(high))
}

fn value_or_range(&(low, high): &(i64, i64)) -> String {
    if low == high && low != i64::MIN {
        low.to_string()
    } else {
        range((low, high))
    }
}

/// As in a domain: `1 3..5`.
pub fn values(values: &ValueSet) -> String {
    spaced(values.ranges(), value_or_range)
}

/// As one token: `3..5` or `{1,3,4}`.
pub fn set(values: &ValueSet) -> String {
    let members = match values.ranges() {
        &[only] => return range(only),
        _ if values.len() <= MOST_SPELT_VALUES => joined(values.values(), ",", |it| it.to_string()),
        ranges => joined(ranges, ",", value_or_range),
    };
    format!("{{{members}}}")
}

pub fn except(values: &ValueSet) -> Option<Node> {
    let text = match values.len() {
        0 => return None,
        1..=MOST_SPELT_VALUES => spaced(values.values(), |value| value.to_string()),
        _ => self::values(values),
    };
    Some(Node::leaf("except", text))
}

impl Writer<'_> {
    /// The variable that the term is, if that is symbolic.
    pub(super) fn symbolic(self, term: &Expr) -> Option<Var> {
        let Expr::Var(var) = *term else { return None };
        let declaration = self.model.variables[var.index()].declaration;
        self.model.declarations[declaration as usize]
            .symbolic
            .then_some(var)
    }

    /// A value that is compared with the variable, if there is one, and so may be a symbol.
    pub(super) fn value(self, symbolic: Option<Var>, value: i64) -> String {
        let Some(var) = symbolic else {
            return value.to_string();
        };
        let name = self.model.value_name(var, value);
        // A single variable hides a symbol of its name. The reader takes the symbol's number as well.
        let mut declarations = self.model.declarations.iter();
        if declarations.any(|it| it.shape.is_empty() && it.name == name) {
            value.to_string()
        } else {
            name
        }
    }

    pub(super) fn term(self, term: &Expr) -> String {
        let (operator, operands) = match term {
            Expr::Const(value) => return value.to_string(),
            Expr::Var(var) => return self.model.name(*var),
            Expr::Call(operator, operands) => (operator, operands),
        };
        let symbolic = operands.iter().find_map(|operand| self.symbolic(operand));
        let mut parts = Vec::new();
        for operand in operands {
            parts.push(match *operand {
                Expr::Const(value) => self.value(symbolic, value),
                _ => self.term(operand),
            });
        }
        let name = operator.name();
        match operator {
            Operator::In | Operator::NotIn => {
                format!("{name}({},set({}))", parts[0], parts[1..].join(","))
            }
            _ => format!("{name}({})", parts.join(",")),
        }
    }

    pub(super) fn list(self, name: &'static str, terms: &[Expr]) -> Node {
        Node::leaf(name, spaced(terms, |term| self.term(term)))
    }

    pub(super) fn optional_list(self, name: &'static str, terms: &Option<Terms>) -> Option<Node> {
        terms.as_ref().map(|terms| self.list(name, terms))
    }

    /// A `<list>` whose positions count from `start`.
    pub(super) fn list_from(self, terms: &[Expr], start: i64) -> Node {
        self.list("list", terms).with_unless("startIndex", start, 0)
    }

    pub(super) fn rows(self, name: &'static str, rows: &[Terms]) -> Node {
        let row = |row| tuple(row, |term| self.term(term));
        Node::leaf(name, joined(rows, "", row))
    }

    pub(super) fn condition_text(self, condition: &Condition) -> String {
        match condition {
            Condition::Compare(how, term) => format!("({},{})", how.name(), self.term(term)),
            Condition::In(values) => format!("(in,{})", set(values)),
            Condition::NotIn(values) => format!("(notin,{})", set(values)),
        }
    }

    pub(super) fn condition(self, condition: &Condition) -> Node {
        Node::leaf("condition", self.condition_text(condition))
    }

    /// The right-hand side alone, for an element that implies the operator.
    pub(super) fn operand(self, condition: &Condition) -> String {
        match condition {
            Condition::Compare(_, term) => self.term(term),
            Condition::In(values) | Condition::NotIn(values) => set(values),
        }
    }

    pub(super) fn value_or_condition(self, condition: &Condition) -> Node {
        match condition {
            Condition::Compare(Comparison::Eq, term) => Node::leaf("value", self.term(term)),
            _ => self.condition(condition),
        }
    }
}
