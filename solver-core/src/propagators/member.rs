//! Some variable of a list equals `value`.
//!
//! Domain consistent: `value` keeps the union of the list's domains, and if just one variable can equal it, that
//! one must. A call costs O(n) while `value` spans one word, and otherwise O(n) for each range that it keeps.

use std::rc::Rc;

use super::cover::{first_run, keep_covered};
use crate::engine::{Context, Filtered, Past, Propagator, Reason, Wake};
use crate::model::Var;

#[derive(Clone)]
pub struct Member {
    pub list: Rc<[Var]>,
    pub value: Var,
}

impl Member {
    fn keep_offered(&self, context: &mut Context) -> Filtered {
        let (low, high) = context.bounds(self.value);
        if high.abs_diff(low) < 64 {
            let offered = self
                .list
                .iter()
                .fold(0, |offered, &var| offered | context.window(var, low));
            return context.keep_window(self.value, low, offered);
        }
        keep_covered(context, self.value, |context, from| {
            let run = |&var| {
                context
                    .at_least(var, from)
                    .map(|start| (start, context.run_end(var, start)))
            };
            first_run(self.list.iter().filter_map(run), from)
        })
    }
}

impl Propagator for Member {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.list.iter().chain([&self.value]))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        self.keep_offered(context)?;
        if let Some(value) = context.value(self.value)
            && self
                .list
                .iter()
                .any(|&var| context.value(var) == Some(value))
        {
            return context.entailed();
        }
        let mut candidates = self
            .list
            .iter()
            .filter(|&&var| context.common_value(var, self.value, 0).is_some());
        match (candidates.next(), candidates.next()) {
            (Some(&only), None) => context.keep_common(only, self.value, 0),
            _ => Ok(()),
        }
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        if self
            .list
            .iter()
            .any(|&var| past.can_equal(var, self.value, 0))
        {
            return false;
        }
        for &var in self.list.iter() {
            reason.apart(var, self.value, 0);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_only_candidate_must_equal_the_value() {
        let after = propagate(["1..2", "4..7", "6..9"], |[x, y, value], _| Member {
            list: [x, y].into(),
            value,
        });
        assert_eq!(after.unwrap(), ["1..2", "6..7", "6..7"]);
    }
}
