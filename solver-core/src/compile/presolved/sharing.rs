//! One name for each thing: merged variables, the names of bounds, and equal subexpressions.

use std::borrow::Cow;

use tiny_sort::stable::sort;

use crate::compile::Builder;
use crate::compile::caches::Lookup;
use crate::compile::presolver::Flag;
use crate::engine::{Literal, Origin};
use crate::model::{Expr, Operator, Var};
use crate::presolve::Rule;

/// Operands are put in order down to this many levels.
const ORDERED_LEVELS: u32 = 4;

/// The same for expressions that differ only in the order of operands that commute.
fn in_order(expr: &Expr, levels: u32) -> Expr {
    use Operator::*;
    match expr {
        Expr::Call(operator, operands) if levels > 0 => {
            let ordered = operands.iter().map(|operand| in_order(operand, levels - 1));
            let mut operands: Box<[Expr]> = ordered.collect();
            if matches!(operator, Add | Mul | Min | Max | Dist | And | Or | Xor) {
                sort(&mut operands);
            }
            Expr::Call(*operator, operands)
        }
        _ => expr.clone(),
    }
}

/// For `x + c` or `c - x`: the variable, whether it is negated, and the constant.
fn shifted(expr: &Expr) -> Option<(Var, bool, i64)> {
    let Expr::Call(operator, operands) = expr else {
        return None;
    };
    match (operator, &operands[..]) {
        (Operator::Add, &[Expr::Var(var), Expr::Const(offset)]) => Some((var, false, offset)),
        (Operator::Sub, &[Expr::Const(offset), Expr::Var(var)]) => Some((var, true, offset)),
        (Operator::Not, &[Expr::Var(var)]) => Some((var, true, 1)),
        _ => None,
    }
}

/// A normalised comparison of `±x + c` with a constant, as one of x. So a literal of a merged variable stays a literal.
pub fn as_literal(test: &Expr) -> Option<Expr> {
    let Expr::Call(operator, operands) = test else {
        return None;
    };
    let (side, value, is_left) = match (operator, &operands[..]) {
        (Operator::Not, [inner]) => return Some(Expr::call(Operator::Not, [as_literal(inner)?])),
        (Operator::Eq | Operator::Le, [side, Expr::Const(value)]) => (side, *value, true),
        (Operator::Le, [Expr::Const(value), side]) => (side, *value, false),
        _ => return None,
    };
    let (var, is_negated, offset) = shifted(side)?;
    let value = if is_negated {
        offset.checked_sub(value)?
    } else {
        value.checked_sub(offset)?
    };
    let mut sides = [Expr::Var(var), Expr::Const(value)];
    if *operator == Operator::Le && is_left == is_negated {
        sides.reverse();
    }
    Some(Expr::call(*operator, sides))
}

impl Builder {
    /// What is posted for the constraint at hand from now on rests on another one too.
    fn rest_on(&mut self, source: Origin) {
        let presolver = &mut self.presolver;
        match self.origin {
            origin if origin == source || origin == Origin::Objective => {}
            Origin::Derived(number) if presolver.rewritten == Some(self.origin) => {
                let sources = &mut presolver.record.derivations[number as usize].sources;
                if sources.last() != Some(&source) {
                    sources.push(source);
                }
            }
            origin => {
                self.origin =
                    (presolver.record).derive(Rule::Rewritten, vec![origin, source], None);
                presolver.rewritten = Some(self.origin);
            }
        }
    }

    pub(in crate::compile) fn is_replaced(&self, var: Var) -> bool {
        self.presolver.replaces_merged && self.presolver.merges.of(var).is_some()
    }

    /// What to write in place of an unfixed variable, in normal form.
    pub(in crate::compile) fn replacement(&mut self, var: Var) -> Expr {
        match self.presolver.merges.of(var) {
            Some(merge) if self.presolver.replaces_merged => {
                let merge = merge.clone();
                self.rest_on(merge.origin);
                merge.expr
            }
            _ => Expr::Var(var),
        }
    }

    /// The bound that a literal of a 0/1 variable stands for, or else the literal itself.
    pub(in crate::compile) fn bound_named_by(&mut self, literal: Literal) -> Literal {
        let var = literal.var();
        let named = self.presolver.merges.bounds.get(&var);
        match named.filter(|_| self.presolver.replaces_names) {
            Some(&(bound, origin)) if literal.truth(&self.domains).is_none() => {
                self.rest_on(origin);
                if Literal::Equal(var, 1).implies(literal) {
                    bound
                } else {
                    !bound
                }
            }
            _ => literal,
        }
    }

    fn definition_key<'a>(&self, term: &'a Expr) -> Cow<'a, Expr> {
        if self.presolver.is_on() {
            Cow::Owned(in_order(term, ORDERED_LEVELS))
        } else {
            Cow::Borrowed(term)
        }
    }

    /// The variable that already stands for a normalised call.
    pub(in crate::compile) fn known_definition(&mut self, term: &Expr) -> Option<Var> {
        let var = *self.definitions.get(&*self.definition_key(term))?;
        if self.presolver.is_on() {
            self.presolver.record.counts.shared_expressions += 1;
            for origin in self
                .presolver
                .definers
                .get(&var)
                .cloned()
                .unwrap_or_default()
            {
                self.rest_on(origin);
            }
        }
        Some(var)
    }

    /// From now on the variable stands for a normalised call, unless another does. Returns whether it does.
    pub(in crate::compile) fn add_definition(&mut self, term: &Expr, var: Var) -> bool {
        let key = self.definition_key(term).into_owned();
        let is_new = *self.definitions.entry(key).or_insert(var) == var;
        if let Expr::Call(Operator::Eq, operands) = term
            && let [Expr::Var(of), Expr::Const(value)] = operands[..]
            && is_new
            && self.presolver.notes_rows
        {
            self.presolver.flags.push(Flag {
                of,
                value,
                var,
                origin: self.origin,
            });
        }
        is_new
    }

    /// The constraint at hand makes a variable equal to a normalised call.
    pub(in crate::compile) fn name_expression(&mut self, term: &Expr, var: Var) {
        if self.add_definition(term, var) && self.presolver.is_on() {
            let definers = self.presolver.definers.entry(var).or_default();
            definers.push(self.origin);
        }
    }

    /// Under presolve, a variable that spares the propagators of a second equation with this call.
    pub(in crate::compile) fn earlier_name(&mut self, term: &Expr) -> Option<Var> {
        if self.presolver.is_on() {
            self.known_definition(term)
        } else {
            None
        }
    }

    /// The variable that an earlier element constraint has for the result of this lookup.
    pub(in crate::compile) fn known_result(&mut self, lookup: Lookup) -> Option<Var> {
        let (result, origin) = *self.presolver.results.get(&lookup)?;
        self.presolver.record.counts.shared_expressions += 1;
        self.rest_on(origin);
        Some(result)
    }

    /// The constraint at hand makes a variable the result of this lookup.
    pub(in crate::compile) fn name_result(&mut self, lookup: Lookup, result: Var) {
        if self.presolver.is_on() {
            self.presolver.results.insert(lookup, (result, self.origin));
        }
    }
}
