//! The propagator through which the relaxation removes values. Nothing wakes it: search hands it an inequality, and
//! has it called.

use std::any::Any;
use std::rc::Rc;

use super::Inequality;
use crate::engine::{
    Cause, Context, Engine, Filtered, Origin, Past, Position, Propagator, Reason, Trailed, Wake,
};
use crate::model::Var;
use crate::propagators::linear::Limit;

/// The terms that are kept along a branch, for reasons.
const MOST_TERMS: usize = 1 << 21;

#[derive(Clone)]
struct Kept {
    inequality: Rc<Inequality>,
    /// The first entry of the journal that it can have made.
    start: Position,
    /// The size of this and all before it.
    total_size: usize,
}

#[derive(Clone)]
struct Stack {
    kept: Vec<Kept>,
    /// How many of them belong to the present branch.
    count: Trailed<usize>,
    limit: Option<Limit>,
}

impl Propagator for Stack {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Vec::new()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let Some(latest) = self.kept[..context.get(self.count)].last() else {
            return Ok(());
        };
        let limit = self.limit.map_or(0, |limit| context.get(limit.value));
        latest.inequality.filter(limit, context)
    }

    /// It always gives a reason, since the generic one would need a scope.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let kept = self.kept[..past.constant(self.count)]
            .iter()
            .rfind(|kept| kept.start <= past.position())
            .expect("an inequality is kept until its removals are undone");
        kept.inequality.explain(self.limit, past, reason);
        true
    }

    fn as_any(&mut self) -> Option<&mut dyn Any> {
        Some(self)
    }
}

/// Search's handle on the propagator.
#[derive(Clone, Copy)]
pub struct Inequalities {
    pub propagator: u32,
    count: Trailed<usize>,
    /// The variable whose pick it runs in.
    var: Var,
}

impl Inequalities {
    /// The engine has not started.
    pub fn post(engine: &mut Engine, limit: Option<Limit>, var: Var) -> Self {
        let count = engine.store().trailed(0);
        let stack = Stack {
            kept: Vec::new(),
            count,
            limit,
        };
        Self {
            propagator: engine.add_unwatched(Box::new(stack), var, Origin::Relaxation),
            count,
            var,
        }
    }

    /// Has the inequality filtered next, unless the branch has no room left for it. Only if conflicts are to be
    /// analysed does it stay beside the earlier ones.
    pub fn impose(self, inequality: Inequality, is_analysed: bool, engine: &mut Engine) -> bool {
        let (count, start) = if is_analysed {
            (engine.domains().get(self.count), engine.journal().end())
        } else {
            (0, 0)
        };
        let stack: &mut Stack = engine
            .propagator_mut(self.propagator)
            .as_any()
            .and_then(|any| any.downcast_mut())
            .expect("the number is that of the stack");
        stack.kept.truncate(count);
        let total_size = inequality.size() + stack.kept.last().map_or(0, |kept| kept.total_size);
        if total_size > MOST_TERMS {
            return false;
        }
        stack.kept.push(Kept {
            inequality: Rc::new(inequality),
            start,
            total_size,
        });
        engine.store().set(self.count, count + 1);
        engine.urge(Cause::Propagator(self.propagator), self.var);
        true
    }
}
