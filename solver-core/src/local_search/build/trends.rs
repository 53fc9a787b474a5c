//! Which way an expression moves when one of its variables does.

use std::sync::Arc;

use crate::model::{Expr, Operator, ValueSet, Var};

/// What a rise of some part may do to the whole. A fall does the opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trend {
    pub may_rise: bool,
    pub may_fall: bool,
    /// The whole moves just as far. For a comparison, that is said of the difference of its sides.
    pub is_unit: bool,
}

impl Trend {
    const UNKNOWN: Self = Self {
        may_rise: true,
        may_fall: true,
        is_unit: false,
    };

    const fn one_way(rises: bool, is_unit: bool) -> Self {
        Self {
            may_rise: rises,
            may_fall: !rises,
            is_unit,
        }
    }

    /// The trend of the whole in a part of this part.
    fn then(self, inner: Self) -> Self {
        Self {
            may_rise: (self.may_rise && inner.may_rise) || (self.may_fall && inner.may_fall),
            may_fall: (self.may_rise && inner.may_fall) || (self.may_fall && inner.may_rise),
            is_unit: self.is_unit && inner.is_unit,
        }
    }
}

/// Each occurrence of a variable, with the trend of the expression in it.
pub fn trends(expr: &Expr, domains: &[Arc<ValueSet>]) -> Vec<(Var, Trend)> {
    let mut found = Vec::new();
    let mut waiting = vec![(expr, Trend::one_way(true, true))];
    while let Some((part, trend)) = waiting.pop() {
        match part {
            Expr::Const(_) => {}
            Expr::Var(var) => found.push((*var, trend)),
            Expr::Call(operator, operands) => {
                for (at, operand) in operands.iter().enumerate() {
                    let mut inner = of_operand(*operator, operands, at, domains);
                    inner.is_unit &= !operator.is_test() || std::ptr::eq(part, expr);
                    waiting.push((operand, trend.then(inner)));
                }
            }
        }
    }
    found
}

fn of_operand(
    operator: Operator,
    operands: &[Expr],
    at: usize,
    domains: &[Arc<ValueSet>],
) -> Trend {
    use Operator::*;
    let bounds = |term: &Expr| match *term {
        Expr::Const(value) => Some((value, value)),
        Expr::Var(var) => domains[var.index()].bounds(),
        Expr::Call(..) => None,
    };
    let is_pair = operands.len() == 2;
    let other = if is_pair {
        bounds(&operands[1 - at])
    } else {
        None
    };
    match (operator, bounds(&operands[at]), other) {
        (Add, ..) => Trend::one_way(true, true),
        (Neg, ..) => Trend::one_way(false, true),
        (Sub | Ge | Gt, ..) if is_pair => Trend::one_way(at == 0, true),
        (Le | Lt, ..) if is_pair => Trend::one_way(at == 1, true),
        (Min | Max | And | Or, ..) | (Sqr, Some((0.., _)), _) => Trend::one_way(true, false),
        (Not | Imp, ..) => Trend::one_way(at == 1, false),
        (Mul, _, Some((low, high))) if low >= 0 || high <= 0 => {
            Trend::one_way(low >= 0, low == high && low.unsigned_abs() == 1)
        }
        (Eq | Ne, Some((low, high)), Some(value))
            if [(low, low), (high, high)].contains(&value) =>
        {
            Trend::one_way((value.0 == high) == (operator == Eq), false)
        }
        _ => Trend::UNKNOWN,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::local_search::formula;
    use crate::random::Random;
    use Operator::*;

    const BOUNDS: [(i64, i64); 4] = [(0, 1), (0, 3), (-2, 2), (-3, 0)];

    fn any_expr(random: &mut Random, is_test: bool, depth: u32) -> Expr {
        if !is_test && (depth == 0 || random.below(3) == 0) {
            return match random.index(6) {
                at @ 0..4 => Expr::Var(Var::new(at)),
                _ => Expr::Const(random.below(6) as i64 - 2),
            };
        }
        let operators = [
            Lt, Le, Ge, Gt, Eq, Ne, Not, And, Or, Imp, Xor, Neg, Sqr, Abs, Add, Sub, Mul, Min, Max,
        ];
        let count = match (is_test, depth) {
            (true, 0) => 6,
            (true, _) => 11,
            (false, _) => operators.len(),
        };
        let operator = operators[random.index(count)];
        let arity = match operator {
            Not | Neg | Sqr | Abs => 1,
            Add | Mul | Le | Eq => 2 + random.index(4) / 3,
            _ => 2,
        };
        let joins_tests = matches!(operator, Not | And | Or | Imp | Xor);
        let operand = |_| any_expr(random, joins_tests, depth.saturating_sub(1));
        Expr::call(operator, (0..arity).map(operand))
    }

    #[test]
    fn no_expression_moves_against_its_trend() {
        let domains = BOUNDS.map(|(low, high)| Arc::new(ValueSet::range(low, high)));
        let (mut one_way, mut unit) = (0, 0);
        for seed in 0..20_000 {
            let random = &mut Random::new(seed);
            let expr = any_expr(random, false, 3);
            let before =
                BOUNDS.map(|(low, high)| low + random.below(high.abs_diff(low) + 1) as i64);
            let (at, mut after) = (random.index(4), before);
            after[at] += 1;
            let mut own = trends(&expr, &domains);
            own.retain(|it| it.0.index() == at);
            if after[at] > BOUNDS[at].1 {
                continue;
            }
            let change = formula::value(&expr, &after) - formula::value(&expr, &before);
            assert!(
                change <= 0 || own.iter().any(|it| it.1.may_rise),
                "{expr:?}"
            );
            assert!(
                change >= 0 || own.iter().any(|it| it.1.may_fall),
                "{expr:?}"
            );
            let [(_, trend)] = own[..] else { continue };
            one_way += u32::from(trend.may_rise != trend.may_fall);
            if trend.is_unit {
                let distance = |values| formula::distance(&expr, true, values);
                let change = match &expr {
                    Expr::Call(operator, _) if operator.is_test() => {
                        if distance(&before) + distance(&after) == 0 {
                            continue;
                        }
                        distance(&before) - distance(&after)
                    }
                    _ => change,
                };
                assert_eq!(change, if trend.may_rise { 1 } else { -1 }, "{expr:?}");
                unit += 1;
            }
        }
        assert!(unit > 500 && one_way > unit + 500, "{unit} {one_way}");
    }
}
