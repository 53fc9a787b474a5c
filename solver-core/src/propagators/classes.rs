//! `class` is the position of `x` among some values, or their number if it is none of them.
//!
//! Domain consistent. A call costs a step for each listed value, however wide the domain of `x` is.

use std::rc::Rc;

use crate::engine::{Context, Filtered, Propagator, Traits, Wake};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct Classes {
    pub x: Var,
    pub class: Var,
    /// Few enough to go through one by one.
    pub values: Rc<ValueSet>,
}

impl Propagator for Classes {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(&[self.x, self.class])
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let other = self.values.len() as i64;
        context.spend(other as usize / 2);
        let mut listed = 0;
        for (value, class) in self.values.values().zip(0..) {
            if !context.contains(self.x, value) {
                context.remove(self.class, class)?;
            } else if !context.contains(self.class, class) {
                context.remove(self.x, value)?;
            } else {
                listed += 1;
            }
        }
        if listed == context.size(self.x) {
            context.remove(self.class, other)?;
        } else if !context.contains(self.class, other) {
            context.keep_set(self.x, &self.values)?;
        }
        if context.is_fixed(self.class) {
            context.entailed()
        } else {
            Ok(())
        }
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn without_the_last_class_only_listed_values_remain() {
        let after = propagate(["0..1000", "1..2"], |[x, class], _| Classes {
            x,
            class,
            values: Rc::new([10, 20, 30].into_iter().collect()),
        });
        assert_eq!(after.unwrap(), ["20 30", "1..2"]);
    }
}
