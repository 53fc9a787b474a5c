//! Last-conflict reasoning (Lecoutre, Saïs, Tabary and Vidal 2009): the variable of a refuted assignment comes first
//! until it has a value, and then the variable whose refutation made that possible, up to k variables.

use crate::engine::Domains;
use crate::model::Var;

#[derive(Clone)]
pub struct LastConflict {
    k: usize,
    testing: Vec<Var>,
    candidate: Option<Var>,
}

impl LastConflict {
    pub fn new(k: u32) -> Self {
        Self {
            k: k as usize,
            testing: Vec::new(),
            candidate: None,
        }
    }

    pub fn clear(&mut self) {
        self.testing.clear();
        self.candidate = None;
    }

    /// An assignment of `var` is refuted after a conflict.
    #[inline]
    pub fn refuted(&mut self, var: Var) {
        if self.testing.len() >= self.k {
            return;
        }
        if self.testing.is_empty() {
            self.testing.push(var);
        } else if !self.testing.contains(&var) {
            self.candidate = Some(var);
        }
    }

    /// The variable that takes priority, if any.
    #[inline]
    pub fn choose(&mut self, domains: &Domains) -> Option<Var> {
        if let Some(&var) = self.testing.iter().find(|&&var| !domains.is_fixed(var)) {
            return Some(var);
        }
        let candidate = self.candidate.take().filter(|&var| !domains.is_fixed(var));
        match candidate {
            Some(var) => self.testing.push(var),
            None => self.testing.clear(),
        }
        candidate
    }
}
