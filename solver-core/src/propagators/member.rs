//! Some variable of a list equals another variable. Domain consistent.

use std::rc::Rc;

use super::cover::{first_run, keep_covered};
use crate::engine::{Domains, Filtered, Propagator, Wake};
use crate::model::Var;

#[derive(Clone)]
pub struct Member {
    pub list: Rc<[Var]>,
    pub value: Var,
}

impl Member {
    fn keep_offered(&self, domains: &mut Domains) -> Filtered {
        let (low, high) = domains.bounds(self.value);
        if high.abs_diff(low) < 64 {
            let offered = self
                .list
                .iter()
                .fold(0, |offered, &var| offered | domains.window(var, low));
            return domains.keep_window(self.value, low, offered);
        }
        keep_covered(domains, self.value, |domains, from| {
            let run = |&var| {
                domains
                    .at_least(var, from)
                    .map(|start| (start, domains.run_end(var, start)))
            };
            first_run(self.list.iter().filter_map(run), from)
        })
    }
}

impl Propagator for Member {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.list.iter().chain([&self.value]))
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        self.keep_offered(domains)?;
        if domains.value(self.value).is_some_and(|value| {
            self.list
                .iter()
                .any(|&var| domains.value(var) == Some(value))
        }) {
            return domains.retire();
        }
        let mut candidates = self
            .list
            .iter()
            .filter(|&&var| domains.common_value(var, self.value, 0).is_some());
        match (candidates.next(), candidates.next()) {
            (Some(&only), None) => domains.keep_common(only, self.value, 0),
            _ => Ok(()),
        }
    }
}
