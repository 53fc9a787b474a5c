//! Variables by name. An auxiliary goes by what it means.

use solver_core::Var;
use solver_core::unstable::model::{Expr, Extremum, Kind, Operator};
use solver_core::unstable::{Auxiliary, Origin, Sense};

use super::{Notation, number, shorten};

const LONGEST_NAME: usize = 60;

/// Such a test is false, and so is its opposite, where it divides by zero.
fn may_be_undefined(expr: &Expr) -> bool {
    match expr {
        Expr::Call(Operator::Div | Operator::Mod | Operator::Pow, _) => true,
        Expr::Call(_, operands) => operands.iter().any(may_be_undefined),
        _ => false,
    }
}

fn negated(test: &Expr) -> Expr {
    use Operator::*;
    let opposite = match test {
        Expr::Call(Not, operands) => return operands[0].clone(),
        _ if may_be_undefined(test) => None,
        Expr::Call(In, _) => Some(NotIn),
        Expr::Call(NotIn, _) => Some(In),
        Expr::Call(operator, operands) if operands.len() == 2 => {
            let pairs = [(Lt, Ge), (Ge, Lt), (Le, Gt), (Gt, Le), (Eq, Ne), (Ne, Eq)];
            pairs
                .iter()
                .find(|pair| pair.0 == *operator)
                .map(|pair| pair.1)
        }
        _ => None,
    };
    match (opposite, test) {
        (Some(opposite), Expr::Call(_, operands)) => Expr::Call(opposite, operands.clone()),
        _ => Expr::call(Not, [test.clone()]),
    }
}

/// `a > b` for `¬(a ≤ b)`.
fn simplified(test: &Expr) -> Expr {
    match test {
        Expr::Call(Operator::Not, operands) if matches!(operands[0], Expr::Call(..)) => {
            negated(&operands[0])
        }
        _ => test.clone(),
    }
}

impl<'a> Notation<'a> {
    /// The expression that an auxiliary equals.
    pub fn meaning(&self, var: Var) -> Option<&'a Expr> {
        self.solver.auxiliary(var)?.meaning.as_ref()
    }

    /// Whether this is an auxiliary that says if a test holds.
    pub fn is_test(&self, var: Var) -> bool {
        matches!(self.meaning(var), Some(Expr::Call(operator, _)) if operator.is_test())
    }

    /// What it says when the auxiliary of a test has this truth.
    pub fn statement(&self, var: Var, truth: bool) -> Option<Expr> {
        let test = self.meaning(var).filter(|_| self.is_test(var))?;
        Some(match self.solver.auxiliary(var)?.sense {
            _ if truth => simplified(test),
            Sense::Otherwise {
                first,
                offset,
                second,
            } => {
                let end = Expr::call(Operator::Add, [Expr::Var(first), Expr::Const(offset)]);
                Expr::call(Operator::Le, [end, Expr::Var(second)])
            }
            _ => negated(test),
        })
    }

    /// As [`Notation::statement`], for 0 and as text.
    pub fn negation(&self, var: Var) -> Option<String> {
        Some(self.distinct_name(var, self.expression(&self.statement(var, false)?)))
    }

    /// Two variables have the same name only if they mean the same.
    pub fn name(&self, var: Var) -> String {
        let auxiliary = self
            .solver
            .auxiliary(var)
            .filter(|_| !self.solver.is_cost_limit(var));
        let Some(auxiliary) = auxiliary else {
            return self.solver.shown_name(var);
        };
        let formula = match &auxiliary.meaning {
            Some(Expr::Var(original)) => {
                return self.numbered(var, format!("copy of {}", self.name(*original)));
            }
            Some(Expr::Const(value)) => return format!("constant {}", number(*value)),
            Some(meaning) if self.is_test(var) => self.expression(&simplified(meaning)),
            Some(meaning) => self.side(meaning),
            None => match self.quantity(auxiliary) {
                Some(formula) => formula,
                None => return self.numbered(var, self.role(auxiliary)),
            },
        };
        self.distinct_name(var, formula)
    }

    /// The name, with what the limit on the cost is a limit on.
    pub fn label(&self, var: Var) -> String {
        if self.solver.is_cost_limit(var) {
            format!("{} (on {})", self.name(var), self.cost())
        } else {
            self.name(var)
        }
    }

    /// The label within a sentence, where that of an auxiliary is a formula.
    pub fn noun(&self, var: Var) -> String {
        match self.solver.auxiliary(var) {
            Some(_) => format!("`{}`", self.label(var)),
            None => self.name(var),
        }
    }

    /// A formula that has been cut could be another's too.
    fn distinct_name(&self, var: Var, formula: String) -> String {
        let name = shorten(formula, LONGEST_NAME);
        if name.contains('…') {
            self.numbered(var, name)
        } else {
            name
        }
    }

    /// With the number that the auxiliary has in a trace.
    fn numbered(&self, var: Var, name: String) -> String {
        format!("{name} #{}", var.index() - self.model.variables.len())
    }

    /// The formula of an auxiliary that is the very quantity which its constraint tests.
    fn quantity(&self, auxiliary: &Auxiliary) -> Option<String> {
        let Origin::Constraint(at) = auxiliary.origin else {
            return (auxiliary.sense == Sense::Objective).then(|| "objective".into());
        };
        Some(
            match (auxiliary.sense, &self.model.constraints[at as usize].kind) {
                (Sense::Sum, Kind::Sum { list, coeffs, .. }) => self.sum(list, coeffs.as_deref()),
                (Sense::Extremum, Kind::Extremum { which, list, .. }) => {
                    let name = if *which == Extremum::Minimum {
                        "min"
                    } else {
                        "max"
                    };
                    format!("{name}({})", self.list(list))
                }
                (Sense::Entry, Kind::Element { list, index, .. }) => {
                    self.tuple(list) + &self.index(index)
                }
                (Sense::Entry, Kind::MatrixElement { rows, indices, .. }) => {
                    self.matrix(rows) + &self.index(&indices[0]) + &self.index(&indices[1])
                }
                (Sense::Count, Kind::Count { list, values, .. }) => {
                    format!("count({} in {})", self.list(values), self.tuple(list))
                }
                (Sense::Occurrences(value), Kind::Cardinality { list, .. }) => {
                    format!("count({} in {})", number(value), self.tuple(list))
                }
                (Sense::DistinctValues, Kind::NValues { list, except, .. }) => {
                    format!("nValues({}){}", self.list(list), self.except(except))
                }
                _ => return None,
            },
        )
    }

    /// What an auxiliary does for its constraint, where no formula says it.
    fn role(&self, auxiliary: &Auxiliary) -> String {
        let kind = match auxiliary.origin {
            Origin::Constraint(at) => Some(&self.model.constraints[at as usize]),
            _ => None,
        };
        let role = match auxiliary.sense {
            Sense::Position => match kind.map(|constraint| &constraint.kind) {
                Some(Kind::MatrixElement { indices, .. }) => {
                    return format!(
                        "position of {}{}",
                        self.index(&indices[0]),
                        self.index(&indices[1])
                    );
                }
                _ => "position".into(),
            },
            Sense::IsCounted(term) => format!("whether {} counts", self.name(term)),
            Sense::IsInSet(var) => return format!("whether {} is in set", self.name(var)),
            Sense::ClassOf(term) => format!("counted value of {}", self.name(term)),
            Sense::Occurrences(value) => format!("count of {}", number(value)),
            Sense::Load(bin) => format!("load of bin {}", number(bin)),
            Sense::AllDiffer => "whether all differ".into(),
            Sense::CappedSum => "capped sum".into(),
            Sense::Sum => "sum".into(),
            Sense::Extremum => "extreme value".into(),
            Sense::Entry => "entry".into(),
            Sense::Count => "count".into(),
            Sense::DistinctValues => "number of values".into(),
            Sense::Unstated | Sense::Otherwise { .. } | Sense::Objective => "term".to_owned(),
        };
        match kind {
            Some(constraint) => format!(
                "{role} in {}, line {}",
                constraint.kind.name(),
                constraint.place.line
            ),
            None if auxiliary.origin == Origin::Objective => format!("{role} in the objective"),
            None => role,
        }
    }
}
