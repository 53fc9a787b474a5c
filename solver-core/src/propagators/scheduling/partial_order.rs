//! Precedences `x + offset <= y` that search hands over for the length of one run.
//!
//! Bounds consistent. The precedences have no cycle, so one sweep forwards settles the least values and one sweep
//! backwards the greatest (see Laborie and Godard 2007). A call costs O(log n) for each bound that it moves, plus the
//! precedences of those variables.

use std::any::Any;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use crate::engine::{
    Cause, Context, Engine, Filtered, Past, Propagator, Reason, Trailed, Traits, Wake,
};
use crate::model::Var;

/// One end of a precedence, as seen from the other.
#[derive(Clone, Copy)]
struct Arc {
    other: u32,
    offset: i64,
}

/// `before + offset <= after`, by positions among the propagator's variables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Precedence {
    pub before: u32,
    pub offset: i64,
    pub after: u32,
}

#[derive(Clone, Default)]
struct Node {
    /// It grows along every precedence.
    rank: i64,
    earlier: Vec<Arc>,
    later: Vec<Arc>,
    /// Whether it stands in each of the two heaps.
    is_due_forwards: bool,
    is_due_backwards: bool,
}

#[derive(Clone)]
struct Precedences {
    /// Sorted.
    vars: Rc<[Var]>,
    nodes: Vec<Node>,
    /// 1 from the level at which the precedences were handed over.
    is_active: Trailed<usize>,
    forwards: BinaryHeap<Reverse<(i64, u32)>>,
    backwards: BinaryHeap<(i64, u32)>,
}

impl Precedences {
    fn replace(&mut self, precedences: &[Precedence], ranks: impl Fn(Var) -> i64) {
        self.forwards.clear();
        self.backwards.clear();
        for (node, &var) in self.nodes.iter_mut().zip(&*self.vars) {
            node.rank = ranks(var);
            node.earlier.clear();
            node.later.clear();
            (node.is_due_forwards, node.is_due_backwards) = (false, false);
        }
        for &Precedence {
            before,
            offset,
            after,
        } in precedences
        {
            self.nodes[before as usize].later.push(Arc {
                other: after,
                offset,
            });
            self.nodes[after as usize].earlier.push(Arc {
                other: before,
                offset,
            });
            self.schedule_forwards(before);
            self.schedule_backwards(after);
        }
    }

    fn schedule_forwards(&mut self, at: u32) {
        let node = &mut self.nodes[at as usize];
        if !node.later.is_empty() && !std::mem::replace(&mut node.is_due_forwards, true) {
            self.forwards.push(Reverse((node.rank, at)));
        }
    }

    fn schedule_backwards(&mut self, at: u32) {
        let node = &mut self.nodes[at as usize];
        if !node.earlier.is_empty() && !std::mem::replace(&mut node.is_due_backwards, true) {
            self.backwards.push((node.rank, at));
        }
    }

    fn sweep_forwards(&mut self, context: &mut Context) -> Filtered {
        while let Some(Reverse((_, at))) = self.forwards.pop() {
            let at = at as usize;
            self.nodes[at].is_due_forwards = false;
            let min = context.min(self.vars[at]);
            context.spend(1 + self.nodes[at].later.len() / 4);
            for position in 0..self.nodes[at].later.len() {
                let Arc { other, offset } = self.nodes[at].later[position];
                let var = self.vars[other as usize];
                if min + offset > context.min(var) {
                    context.remove_below(var, min + offset)?;
                    self.schedule_forwards(other);
                }
            }
        }
        Ok(())
    }

    fn sweep_backwards(&mut self, context: &mut Context) -> Filtered {
        while let Some((_, at)) = self.backwards.pop() {
            let at = at as usize;
            self.nodes[at].is_due_backwards = false;
            let max = context.max(self.vars[at]);
            context.spend(1 + self.nodes[at].earlier.len() / 4);
            for position in 0..self.nodes[at].earlier.len() {
                let Arc { other, offset } = self.nodes[at].earlier[position];
                let var = self.vars[other as usize];
                if max - offset < context.max(var) {
                    context.remove_above(var, max - offset)?;
                    self.schedule_backwards(other);
                }
            }
        }
        Ok(())
    }
}

impl Propagator for Precedences {
    /// Every least value, and then every greatest.
    fn watches(&self) -> Vec<(Var, Wake)> {
        [Wake::MIN.each(&*self.vars), Wake::MAX.each(&*self.vars)].concat()
    }

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        if context.get(self.is_active) == 0 {
            return false;
        }
        match position.checked_sub(self.vars.len()) {
            None => self.schedule_forwards(position as u32),
            Some(at) => self.schedule_backwards(at as u32),
        }
        !self.forwards.is_empty() || !self.backwards.is_empty()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        if context.get(self.is_active) == 0 {
            return Ok(());
        }
        self.sweep_forwards(context)?;
        self.sweep_backwards(context)
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let Some(at) = past
            .suspect()
            .and_then(|var| self.vars.binary_search(&var).ok())
        else {
            return false;
        };
        let (own, node) = (self.vars[at], &self.nodes[at]);
        let var = |arc: &Arc| self.vars[arc.other as usize];
        let earlier = node.earlier.iter().map(|arc| (var(arc), arc.offset, own));
        let later = node.later.iter().map(|arc| (own, arc.offset, var(arc)));
        let broken = earlier
            .chain(later)
            .find(|&(x, offset, y)| past.min(x) + offset > past.max(y));
        if let Some((x, offset, y)) = broken {
            reason.exceeds(x, offset, y);
        }
        broken.is_some()
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }

    fn as_any(&mut self) -> Option<&mut dyn Any> {
        Some(self)
    }
}

/// Search's handle on the propagator.
#[derive(Clone, Copy)]
pub struct PartialOrder {
    propagator: u32,
}

impl PartialOrder {
    /// At the root. `vars` are sorted and distinct, and there is at least one.
    pub fn post(engine: &mut Engine, vars: Rc<[Var]>) -> Self {
        let propagator = engine.network().propagator_count() as u32;
        let precedences = Precedences {
            nodes: vec![Node::default(); vars.len()],
            vars,
            is_active: engine.store().trailed(0),
            forwards: BinaryHeap::new(),
            backwards: BinaryHeap::new(),
        };
        engine.add_propagators(vec![Box::new(precedences)]);
        Self { propagator }
    }

    /// Has the precedences hold until this level is left. `schedule` has a value for each variable that satisfies
    /// them, and their offsets are positive. Reasons do not cite them, so no clause may outlive the level.
    pub fn impose(self, precedences: &[Precedence], schedule: &[i64], engine: &mut Engine) {
        let own: &mut Precedences = engine
            .propagator_mut(self.propagator)
            .as_any()
            .and_then(|any| any.downcast_mut())
            .expect("the number is that of the precedences");
        own.replace(precedences, |var| schedule[var.index()]);
        let (is_active, var) = (own.is_active, own.vars[0]);
        engine.store().set(is_active, 1);
        engine.store().spend(2 * precedences.len());
        engine.urge(Cause::Propagator(self.propagator), var);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate_added;

    /// The second task comes first and takes 3. The third takes 2, and the first comes last.
    fn in_order(domains: [&str; 3]) -> Option<[String; 3]> {
        let chain = [(1, 3, 2), (2, 2, 0)].map(|(before, offset, after)| Precedence {
            before,
            offset,
            after,
        });
        propagate_added(domains, |origins, engine| {
            PartialOrder::post(engine, origins.into()).impose(&chain, &[5, 0, 3], engine);
        })
        .ok()
    }

    #[test]
    fn each_task_leaves_room_for_those_before_and_after_it() {
        assert_eq!(in_order(["0..9"; 3]).unwrap(), ["5..9", "0..4", "3..7"]);
        assert_eq!(in_order(["0..4", "0..9", "0..9"]), None);
    }
}
