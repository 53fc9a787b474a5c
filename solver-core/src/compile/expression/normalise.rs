//! The normal form of expressions.
//!
//! It has no fixed variable, no constant subexpression, and is defined everywhere. Its only tests are `le` and `eq`
//! on two operands, `in` on constants, and `not`, `and`, `or` and `xor` on operands that are 0 or 1.

use super::evaluate::evaluate;
use super::node_count;
use crate::compile::Builder;
use crate::compile::all_different::MOST_PAIRED_TERMS;
use crate::compile::presolved::as_literal;
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet};

/// A subexpression of this many levels is replaced by a variable. Compiling a level takes a dozen calls, and a
/// browser's stack does not hold them for hundreds of levels.
const TALLEST: u32 = 32;

/// A normal form, with the tests that it is defined.
struct Normal {
    expr: Expr,
    guards: Vec<Expr>,
    /// How many of its levels count toward [`TALLEST`].
    height: u32,
}

/// A call whose operands are being normalised.
struct OpenCall<'a> {
    operator: Operator,
    originals: &'a [Expr],
    operands: Vec<Expr>,
    guards: Vec<Expr>,
    /// The guards of the two branches of `if`, which count only where the branch is taken.
    branch_guards: [Vec<Expr>; 2],
    height: u32,
}

impl<'a> OpenCall<'a> {
    fn new(operator: Operator, originals: &'a [Expr]) -> Self {
        Self {
            operator,
            originals,
            operands: Vec::with_capacity(originals.len()),
            guards: Vec::new(),
            branch_guards: Default::default(),
            height: 0,
        }
    }

    fn next_operand(&self) -> Option<&'a Expr> {
        self.originals.get(self.operands.len())
    }

    fn push(&mut self, operand: Normal) {
        let position = self.operands.len();
        match self.operator {
            Operator::If if position > 0 => self.branch_guards[position - 1] = operand.guards,
            _ => self.guards.extend(operand.guards),
        }
        let adds_level = !merges(self.operator, &self.originals[position]);
        self.height = self.height.max(operand.height + u32::from(adds_level));
        self.operands.push(operand.expr);
    }
}

/// Whether an operand merges with its call into one sum, conjunction or disjunction.
fn merges(operator: Operator, operand: &Expr) -> bool {
    use Operator::*;
    matches!(
        (operator, operand),
        (Add | Sub, Expr::Call(Add | Sub, _)) | (And, Expr::Call(And, _)) | (Or, Expr::Call(Or, _))
    )
}

pub(super) fn not(test: Expr) -> Expr {
    match test {
        Expr::Const(truth) => Expr::Const(1 - truth),
        Expr::Call(Operator::Not, operands) => operands.into_vec().remove(0),
        _ => Expr::call(Operator::Not, [test]),
    }
}

/// The call, or its value if its operands are constants.
pub(super) fn folded(operator: Operator, operands: impl IntoIterator<Item = Expr>) -> Expr {
    let call = Expr::call(operator, operands);
    match &call {
        Expr::Call(_, operands)
            if operands
                .iter()
                .all(|operand| matches!(operand, Expr::Const(_))) =>
        {
            evaluate(&call, &[]).map_or(call, Expr::Const)
        }
        _ => call,
    }
}

pub(super) fn equal(a: Expr, b: Expr) -> Expr {
    let is_in_order = matches!(b, Expr::Const(_)) || (a <= b && !matches!(a, Expr::Const(_)));
    folded(Operator::Eq, if is_in_order { [a, b] } else { [b, a] })
}

/// A flat `and` or `or` without constants.
pub(super) fn junction(operator: Operator, tests: impl IntoIterator<Item = Expr>) -> Expr {
    let neutral = i64::from(operator == Operator::And);
    let mut flat = Vec::new();
    for test in tests {
        match test {
            Expr::Const(truth) if truth == neutral => {}
            Expr::Const(_) => return test,
            Expr::Call(inner, operands) if inner == operator => flat.extend(operands),
            _ => flat.push(test),
        }
    }
    if flat.len() > 1 {
        Expr::call(operator, flat)
    } else {
        flat.pop().unwrap_or(Expr::Const(neutral))
    }
}

fn choice(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match test {
        Expr::Const(1) => then,
        Expr::Const(_) => otherwise,
        _ => Expr::call(Operator::If, [test, then, otherwise]),
    }
}

impl Builder {
    /// Where the original is undefined the result has some value, and one of the tests added to `guards` is false.
    pub(super) fn normalise(&mut self, expr: &Expr, guards: &mut Vec<Expr>) -> Result<Expr, Error> {
        let Expr::Call(operator, operands) = expr else {
            return Ok(self.normal_leaf(expr).expr);
        };
        // The enclosing calls are kept in a list, since recursion could overflow a browser's stack.
        let (mut call, mut enclosing) = (OpenCall::new(*operator, operands), Vec::new());
        loop {
            match call.next_operand() {
                Some(Expr::Call(operator, operands)) => {
                    enclosing.push(call);
                    call = OpenCall::new(*operator, operands);
                }
                Some(leaf) => call.push(self.normal_leaf(leaf)),
                None => {
                    let normal = self.normal_call(call)?;
                    let Some(outer) = enclosing.pop() else {
                        guards.extend(normal.guards);
                        return Ok(normal.expr);
                    };
                    call = outer;
                    call.push(normal);
                }
            }
        }
    }

    fn normal_leaf(&mut self, leaf: &Expr) -> Normal {
        let expr = match *leaf {
            Expr::Var(var) => match self.domains.value(var) {
                Some(value) => Expr::Const(value),
                None => self.replacement(var),
            },
            _ => leaf.clone(),
        };
        Normal {
            expr,
            guards: Vec::new(),
            height: 0,
        }
    }

    fn normal_call(&mut self, call: OpenCall) -> Result<Normal, Error> {
        let OpenCall {
            operator,
            operands,
            mut guards,
            branch_guards,
            mut height,
            ..
        } = call;
        let mut expr = if operator == Operator::If {
            self.normalise_choice(operands, branch_guards, &mut guards)?
        } else if operator.is_test() {
            self.normalise_test(operator, operands)?
        } else {
            self.normalise_arithmetic(operator, operands, &mut guards)?
        };
        if operator.is_test() && !guards.is_empty() {
            expr = junction(Operator::And, guards.drain(..).chain([expr]));
        }
        if height >= TALLEST {
            if !guards.is_empty() {
                guards = vec![self.as_leaf(junction(Operator::And, guards))?];
            }
            // A term that is too wide for a variable is left to be capped, which does not recurse.
            if self.possible_values(&expr).is_ok() {
                (expr, height) = (self.as_leaf(expr)?, 0);
            }
        }
        Ok(Normal {
            expr,
            guards,
            height,
        })
    }

    fn as_leaf(&mut self, expr: Expr) -> Result<Expr, Error> {
        Ok(match expr {
            Expr::Call(..) => Expr::Var(self.define(&expr)?),
            _ => expr,
        })
    }

    /// Prepares an operand that will be copied several times: a large one is replaced by a variable.
    fn shared(&mut self, operand: Expr) -> Result<Expr, Error> {
        Ok(if node_count(&operand) > 16 {
            Expr::Var(self.define(&operand)?)
        } else {
            operand
        })
    }

    fn truth(&self, operand: Expr) -> Expr {
        if self.interval(&operand).is_boolean() {
            operand
        } else {
            not(equal(operand, Expr::Const(0)))
        }
    }

    fn normalise_choice(
        &mut self,
        operands: Vec<Expr>,
        [then_guards, otherwise_guards]: [Vec<Expr>; 2],
        guards: &mut Vec<Expr>,
    ) -> Result<Expr, Error> {
        let [test, then, otherwise] = operands.try_into().expect("`if` has three operands");
        let mut test = self.truth(test);
        if !(then_guards.is_empty() && otherwise_guards.is_empty()) {
            test = self.shared(test)?;
            guards.push(junction(
                Operator::Or,
                [not(test.clone()), junction(Operator::And, then_guards)],
            ));
            guards.push(junction(
                Operator::Or,
                [test.clone(), junction(Operator::And, otherwise_guards)],
            ));
        }
        Ok(choice(test, then, otherwise))
    }

    fn can_be_zero(&self, operand: &Expr) -> bool {
        match operand {
            Expr::Var(var) => self.domains.contains(*var, 0),
            _ => self.interval(operand).contains(0),
        }
    }

    fn normalise_arithmetic(
        &mut self,
        operator: Operator,
        mut operands: Vec<Expr>,
        guards: &mut Vec<Expr>,
    ) -> Result<Expr, Error> {
        use Operator::*;
        match (operator, &operands[..]) {
            (Div | Mod, [_, divisor]) if self.can_be_zero(divisor) => {
                let divisor = self.shared(divisor.clone())?;
                let guard = not(equal(divisor.clone(), Expr::Const(0)));
                operands[1] = choice(guard.clone(), divisor, Expr::Const(1));
                guards.push(guard);
            }
            (Pow, [base, Expr::Const(2)]) => return Ok(folded(Sqr, [base.clone()])),
            (Mul, [a, b]) if a == b => return Ok(folded(Sqr, [a.clone()])),
            (Abs, [Expr::Call(Sub, difference)]) => {
                return Ok(Expr::Call(Dist, difference.clone()));
            }
            (Add | Mul | Min | Max, [_]) => return Ok(operands.remove(0)),
            (Add | Mul, []) => return Ok(Expr::Const((operator == Mul).into())),
            _ => {}
        }
        Ok(folded(operator, operands))
    }

    fn normalise_test(
        &mut self,
        operator: Operator,
        mut operands: Vec<Expr>,
    ) -> Result<Expr, Error> {
        use Operator::*;
        if matches!(operator, Not | And | Or | Xor | Iff | Imp) {
            operands = operands
                .into_iter()
                .map(|operand| self.truth(operand))
                .collect();
        }
        // Two sides of a comparison are capped later, as parts of one sum.
        if matches!(operator, In | NotIn) || operands.len() > 2 {
            self.cap_compared(&mut operands)?;
        }
        if operands.len() > 2 && matches!(operator, Lt | Le | Ge | Gt | Eq | Ne | Iff) {
            operands = operands
                .into_iter()
                .map(|operand| self.shared(operand))
                .collect::<Result<_, _>>()?;
        }
        let compared = |a: Expr, b: Expr| match operator {
            Lt => not(folded(Le, [b, a])),
            Le => folded(Le, [a, b]),
            Ge => folded(Le, [b, a]),
            Gt => not(folded(Le, [a, b])),
            Ne => not(equal(a, b)),
            Imp => junction(Or, [not(a), b]),
            _ => equal(a, b),
        };
        let is_presolving = self.presolver.is_on();
        let pair = |a: Expr, b: Expr| match compared(a, b) {
            test if is_presolving => as_literal(&test).unwrap_or(test),
            test => test,
        };
        Ok(match operator {
            Not => not(operands.remove(0)),
            And | Or => junction(operator, operands),
            Xor if operands.len() == 2 => not(equal(operands.remove(0), operands.remove(0))),
            Xor if operands.len() < 2 => junction(Or, operands),
            Xor => folded(Xor, operands),
            In => self.normalise_membership(operands)?,
            NotIn => not(self.normalise_membership(operands)?),
            _ if operands.len() == 2 => pair(operands.remove(0), operands.remove(0)),
            Ne if operands.len() > MOST_PAIRED_TERMS => {
                let vars = operands
                    .iter()
                    .map(|operand| self.define(operand))
                    .collect::<Result<Vec<_>, _>>()?;
                Expr::Var(self.all_different_flag(&vars, &ValueSet::default())?)
            }
            Ne => {
                let pairs = (0..operands.len())
                    .flat_map(|second| (0..second).map(move |first| (first, second)));
                junction(
                    And,
                    pairs.map(|(first, second)| {
                        pair(operands[first].clone(), operands[second].clone())
                    }),
                )
            }
            _ => junction(
                And,
                operands
                    .windows(2)
                    .map(|two| pair(two[0].clone(), two[1].clone())),
            ),
        })
    }

    fn normalise_membership(&mut self, mut operands: Vec<Expr>) -> Result<Expr, Error> {
        if operands.len() > 2
            && operands[1..]
                .iter()
                .all(|member| matches!(member, Expr::Const(_)))
        {
            return Ok(folded(Operator::In, operands));
        }
        let left = self.shared(operands.remove(0))?;
        Ok(junction(
            Operator::Or,
            operands
                .into_iter()
                .map(|member| equal(left.clone(), member)),
        ))
    }
}
