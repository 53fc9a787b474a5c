//! Expressions in infix form, with the brackets that a reader needs.

use solver_core::Var;
use solver_core::unstable::model::{Expr, Operator};

use super::{Notation, abridge, number};

const DEEPEST: u32 = 8;

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Conditional,
    Connective,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

/// An operator's operands, with what is needed to write them.
struct Operands<'a> {
    notation: Notation<'a>,
    all: &'a [Expr],
    /// A variable among them, which says whether the constants are symbols.
    neighbour: Option<Var>,
    depth: u32,
}

impl Operands<'_> {
    /// Brackets an operand that binds less tightly than `least`.
    fn write(&self, operand: &Expr, least: Binding) -> String {
        let (text, binding) = match *operand {
            Expr::Const(value) => {
                let text = self
                    .neighbour
                    .map_or_else(|| number(value), |var| self.notation.value(var, value));
                (
                    text,
                    if value < 0 {
                        Binding::Sign
                    } else {
                        Binding::Atom
                    },
                )
            }
            Expr::Var(var) => match self.notation.meaning(var) {
                Some(meaning) => return self.write(meaning, least),
                None => (self.notation.name(var), Binding::Atom),
            },
            Expr::Call(..) if self.depth >= DEEPEST => ("…".into(), Binding::Atom),
            Expr::Call(operator, ref all) => {
                let neighbour = all.iter().find_map(|term| {
                    if let Expr::Var(var) = *term {
                        Some(var)
                    } else {
                        None
                    }
                });
                Operands {
                    notation: self.notation,
                    all,
                    neighbour,
                    depth: self.depth + 1,
                }
                .call(operator)
            }
        };
        if binding < least {
            format!("({text})")
        } else {
            text
        }
    }

    fn nth(&self, position: usize, least: Binding) -> String {
        self.write(&self.all[position], least)
    }

    fn joined(&self, separator: &str, least: Binding) -> String {
        abridge(self.all, separator, |operand| self.write(operand, least))
    }

    fn call(&self, operator: Operator) -> (String, Binding) {
        use Binding::*;
        let binary = |sign: &str, left, right| {
            format!("{} {sign} {}", self.nth(0, left), self.nth(1, right))
        };
        let function = |name: &str| (format!("{name}({})", self.joined(", ", Conditional)), Atom);
        let comparison = |sign: &str| (self.joined(sign, Sum), Comparison);
        let connective = |sign: &str| (self.joined(sign, Comparison), Connective);
        let membership = |sign: &str| {
            let members = abridge(&self.all[1..], ", ", |member| {
                self.write(member, Conditional)
            });
            (
                format!("{} {sign} {{{members}}}", self.nth(0, Sum)),
                Comparison,
            )
        };
        match operator {
            Operator::Neg => (format!("−{}", self.nth(0, Atom)), Sign),
            Operator::Not => (format!("¬{}", self.nth(0, Atom)), Sign),
            Operator::Abs => (format!("|{}|", self.nth(0, Conditional)), Atom),
            Operator::Dist => (format!("|{}|", binary("−", Sum, Product)), Atom),
            Operator::Sqr => (format!("{}²", self.nth(0, Atom)), Sign),
            Operator::Pow => (format!("{}^{}", self.nth(0, Atom), self.nth(1, Atom)), Sign),
            Operator::Add => (self.joined(" + ", Sum).replace("+ −", "− "), Sum),
            Operator::Sub => (binary("−", Sum, Product), Sum),
            Operator::Mul => (self.joined("·", Sign), Product),
            Operator::Div => (binary("÷", Product, Sign), Product),
            Operator::Mod => (binary("mod", Product, Sign), Product),
            Operator::Min => function("min"),
            Operator::Max => function("max"),
            Operator::Lt => comparison(" < "),
            Operator::Le => comparison(" ≤ "),
            Operator::Ge => comparison(" ≥ "),
            Operator::Gt => comparison(" > "),
            Operator::Eq => comparison(" = "),
            Operator::Ne if self.all.len() > 2 => function("allDifferent"),
            Operator::Ne => comparison(" ≠ "),
            Operator::And => connective(" ∧ "),
            Operator::Or => connective(" ∨ "),
            Operator::Xor => connective(" ⊕ "),
            Operator::Iff => connective(" ⇔ "),
            Operator::Imp => connective(" ⇒ "),
            Operator::In => membership("∈"),
            Operator::NotIn => membership("∉"),
            Operator::If => {
                let [test, yes, no] = [0, 1, 2].map(|position| self.nth(position, Connective));
                (format!("if {test} then {yes} else {no}"), Conditional)
            }
        }
    }
}

impl Notation<'_> {
    fn bound(&self, expr: &Expr, least: Binding) -> String {
        Operands {
            notation: *self,
            all: &[],
            neighbour: None,
            depth: 0,
        }
        .write(expr, least)
    }

    pub fn expression(&self, expr: &Expr) -> String {
        self.bound(expr, Binding::Conditional)
    }

    /// As one side of a comparison.
    pub(super) fn side(&self, expr: &Expr) -> String {
        self.bound(expr, Binding::Sum)
    }

    pub(super) fn sum(&self, list: &[Expr], coeffs: Option<&[Expr]>) -> String {
        if let (None, Some(slice)) = (coeffs, self.slice(list)) {
            return format!("Σ {slice}");
        }
        let term = |&at: &usize| match coeffs.map(|coeffs| &coeffs[at]) {
            None | Some(Expr::Const(1)) => self.side(&list[at]),
            Some(Expr::Const(-1)) => format!("−{}", self.bound(&list[at], Binding::Atom)),
            Some(coeff) => format!(
                "{}·{}",
                self.bound(coeff, Binding::Sign),
                self.bound(&list[at], Binding::Sign)
            ),
        };
        let terms = abridge(&Vec::from_iter(0..list.len()), " + ", term).replace("+ −", "− ");
        if list.is_empty() { "0".into() } else { terms }
    }
}
