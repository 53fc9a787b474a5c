//! `class` is the position of `x` among some values, or their number if it is none of them.
//!
//! Domain consistent. A call costs a step for each listed value, however wide the domain of `x` is.

use std::rc::Rc;

use crate::engine::{Context, Filtered, Literal, Past, Propagator, Reason, Traits, Wake};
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

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let other = self.values.len() as i64;
        for (value, class) in self.values.values().zip(0..) {
            let [lacks_value, lacks_class] = [
                Literal::NotEqual(self.x, value),
                Literal::NotEqual(self.class, class),
            ];
            let (first, second) = if past.suspect() == Some(self.x) {
                (lacks_value, lacks_class)
            } else {
                (lacks_class, lacks_value)
            };
            if !reason.all_true([first]) && !reason.all_true([second]) {
                return false;
            }
        }
        let is_listed = past.is_within(self.x, self.values.ranges());
        if is_listed && (past.suspect() == Some(self.x) || past.contains(self.class, other)) {
            reason.within(self.x, self.values.ranges());
            return true;
        }
        reason.all_true([Literal::NotEqual(self.class, other)])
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
