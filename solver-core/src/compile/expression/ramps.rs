//! Expressions that a learning search would rather not have tabulated.
//!
//! A table turns one bound of a quantity into a hole for each value, and every reason has to account for them all. So a
//! *ramp*, a piecewise linear function of a quantity such as `max(x - 7, 0)`, keeps its arithmetic propagators.

use super::small_scope;
use crate::compile::{Builder, Purpose};
use crate::model::{Expr, Operator};

/// A variable with more values than this counts as a quantity.
const MOST_TABULATED: u64 = 32;

/// A product counts only if all its factors but one are constants.
fn is_piecewise_linear(term: &Expr) -> bool {
    use Operator::*;
    let Expr::Call(operator, operands) = term else {
        return true;
    };
    let open = operands.iter().filter(|it| it.as_constant().is_none());
    let is_linear = matches!(operator, Add | Sub | Neg | Abs | Dist | Min | Max)
        || (*operator == Mul && open.count() <= 1);
    is_linear && operands.iter().all(is_piecewise_linear)
}

impl Builder {
    /// Whether the search learns, and the normalised term is a ramp.
    pub(in crate::compile) fn is_ramp(&self, term: &Expr) -> bool {
        let is_quantity = |scope: Vec<_>| {
            let first = scope.first();
            first.is_some_and(|&var| self.domains.size(var) > MOST_TABULATED)
        };
        self.purpose != Purpose::Classical
            && small_scope(term, 1).is_some_and(is_quantity)
            && is_piecewise_linear(term)
    }
}

#[cfg(test)]
mod tests {
    use crate::search::tests::instance;
    use crate::{Enumeration, Heuristic, Options, Progress, Solver};

    /// The number of solutions, and of the propagators.
    fn counts(predicate: &str, size: u64, learns: bool) -> (u64, usize) {
        let variables = format!("<var id='x'>1..{size}</var><var id='y'>0..40</var>");
        let instance = instance(
            &variables,
            &format!("<intension>{predicate}</intension>"),
            "",
        );
        let options = Options {
            heuristic: Heuristic::WdegDom,
            enumeration: Enumeration::Count,
            learning: Some(learns),
            ..Options::default()
        };
        let mut solver = Solver::new(&instance, &options).unwrap();
        while solver.run(u64::MAX).unwrap() != Progress::Finished {}
        (solver.statistics().solutions, solver.propagator_count())
    }

    #[test]
    fn a_learning_search_tabulates_no_ramp_and_counts_the_same() {
        for (predicate, is_ramp) in [
            ("eq(y,max(sub(x,7),0))", true),
            ("eq(add(y,1),mul(3,dist(x,20)))", true),
            ("lt(abs(sub(y,9)),min(x,neg(sub(x,30))))", true),
            ("ne(y,max(x,7))", false),
            ("gt(dist(x,y),7)", false),
            ("eq(y,max(mod(x,9),2))", false),
            ("le(y,mul(x,sub(x,3)))", false),
        ] {
            for size in [32, 33, 90] {
                let [classical, learning] = [false, true].map(|it| counts(predicate, size, it));
                assert_eq!((classical.0, classical.1), (learning.0, 1), "{predicate}");
                assert_eq!(learning.1 > 1, is_ramp && size > 32, "{predicate}");
            }
        }
    }
}
