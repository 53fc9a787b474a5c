//! circuit: the nodes that are not their own successor form one cycle. An allDifferent goes with it.
//!
//! A path may not close while a node outside it must be on the cycle, and a node that is not strongly connected to
//! one that must be is left out (after Francis and Stuckey 2014). This is weaker than domain consistency, which is
//! NP-hard. A sweep of the graph costs O(n² / 64); a call makes one forwards, and backwards until nothing changes.

use super::channel::Numbered;
use crate::engine::{
    Conflict, Context, Domains, Filtered, Literal, Past, Propagator, Reason, Traits, Wake, bits,
};
use crate::model::Var;

#[derive(Clone)]
pub struct Circuit {
    nodes: Numbered,
    /// The fixed arcs, as they were when the call began.
    next: Vec<Option<u32>>,
    has_predecessor: Vec<bool>,
    /// Whether each node must be on the cycle.
    mandatory: Vec<bool>,
    /// Scratch for the sweeps: a bit for each node, and the nodes in the order in which they were reached.
    marked: Vec<u64>,
    reached: Vec<usize>,
}

impl Circuit {
    pub fn new(nodes: Numbered) -> Self {
        let count = nodes.vars.len();
        Self {
            nodes,
            next: vec![None; count],
            has_predecessor: vec![false; count],
            mandatory: vec![false; count],
            marked: vec![0; count.div_ceil(64)],
            reached: Vec::new(),
        }
    }

    fn value(&self, node: usize) -> i64 {
        self.nodes.start + node as i64
    }

    fn mark(&mut self, node: usize) {
        self.marked[node / 64] |= 1 << (node % 64);
    }

    fn is_marked(&self, node: usize) -> bool {
        self.marked[node / 64] >> (node % 64) & 1 != 0
    }

    fn successors(&self, domains: &Domains, node: usize, word: usize) -> u64 {
        domains.window(self.nodes.vars[node], self.value(64 * word))
    }

    fn read_arcs(&mut self, context: &mut Context) -> Filtered {
        let count = self.next.len();
        for &var in self.nodes.vars.iter() {
            context.keep_between(var, self.value(0), self.value(count - 1))?;
        }
        self.has_predecessor.fill(false);
        let mut candidates = 0;
        for (node, &var) in self.nodes.vars.iter().enumerate() {
            self.next[node] = context
                .value(var)
                .map(|value| (value - self.nodes.start) as u32);
            self.mandatory[node] = !context.contains(var, self.value(node));
            candidates += usize::from(self.next[node] != Some(node as u32));
            if let Some(next) = self.next[node] {
                if self.has_predecessor[next as usize] {
                    return Err(Conflict);
                }
                self.has_predecessor[next as usize] = true;
            }
        }
        if candidates < 2 {
            Err(Conflict)
        } else {
            Ok(())
        }
    }

    fn keep_paths_open(&self, context: &mut Context) -> Filtered {
        let mandatory = self.mandatory.iter().filter(|&&must| must).count();
        for first in (0..self.next.len())
            .filter(|&node| self.next[node].is_some() && !self.has_predecessor[node])
        {
            let (mut last, mut on_path) = (first, 0);
            while let Some(next) = self.next[last] {
                (last, on_path) = (next as usize, on_path + 1);
            }
            if on_path + usize::from(self.mandatory[last]) < mandatory {
                context.remove(self.nodes.vars[last], self.value(first))?;
            }
        }
        Ok(())
    }

    /// Lists the nodes that `root` reaches, each after one that leads to it.
    fn reach_from(&mut self, domains: &Domains, root: usize) {
        self.marked.fill(0);
        self.mark(root);
        self.reached.clear();
        self.reached.push(root);
        let mut at = 0;
        while let Some(&node) = self.reached.get(at) {
            for word in 0..self.marked.len() {
                let new = self.successors(domains, node, word) & !self.marked[word];
                self.marked[word] |= new;
                self.reached
                    .extend(bits::ones(new).map(|bit| 64 * word + bit));
            }
            at += 1;
        }
    }

    /// Marks those of the listed nodes that lead back to `root`.
    fn mark_returning(&mut self, domains: &Domains, root: usize) {
        self.marked.fill(0);
        self.mark(root);
        let mut progress = true;
        while progress {
            progress = false;
            for at in (1..self.reached.len()).rev() {
                let node = self.reached[at];
                let leads_back =
                    |word| self.successors(domains, node, word) & self.marked[word] != 0;
                if !self.is_marked(node) && (0..self.marked.len()).any(leads_back) {
                    self.mark(node);
                    progress = true;
                }
            }
        }
    }
}

/// For reasons.
impl Circuit {
    /// If `root`, which had to be on the cycle, could not reach another such node: cites that no arc left what it
    /// could reach.
    fn explain_closed_set(
        &self,
        root: usize,
        mandatory: &[usize],
        past: &Past,
        reason: &mut Reason,
    ) -> bool {
        let count = self.next.len() as i64;
        let all = |word: usize| bits::between(0, count - 1 - 64 * word as i64);
        let mut inside = vec![0u64; self.marked.len()];
        inside[root / 64] = 1 << (root % 64);
        let (mut reached, mut head) = (vec![root], 0);
        while let Some(&node) = reached.get(head) {
            head += 1;
            for (word, known) in inside.iter_mut().enumerate() {
                let new =
                    past.window(self.nodes.vars[node], self.value(64 * word)) & all(word) & !*known;
                *known |= new;
                reached.extend(bits::ones(new).map(|bit| 64 * word + bit));
            }
        }
        reason.spend(reached.len() * inside.len());
        let outside = mandatory
            .iter()
            .find(|&&node| inside[node / 64] >> (node % 64) & 1 == 0);
        let Some(&outside) = outside else {
            return false;
        };
        for node in reached {
            for (word, known) in inside.iter().enumerate() {
                reason.lacks(
                    self.nodes.vars[node],
                    self.value(64 * word),
                    all(word) & !known,
                );
            }
        }
        reason.all_true(
            [root, outside].map(|node| Literal::NotEqual(self.nodes.vars[node], self.value(node))),
        )
    }
}

impl Propagator for Circuit {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.nodes.vars.iter())
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        context.spend(self.next.len() * self.marked.len());
        self.read_arcs(context)?;
        self.keep_paths_open(context)?;
        let Some(root) = self.mandatory.iter().position(|&must| must) else {
            return Ok(());
        };
        self.reach_from(context, root);
        self.mark_returning(context, root);
        for node in 0..self.next.len() {
            if !self.is_marked(node) {
                context.fix(self.nodes.vars[node], self.value(node))?;
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let (vars, nodes) = (
            &self.nodes.vars,
            (self.value(0), self.value(self.next.len() - 1)),
        );
        if let Some(var) = past
            .suspect()
            .filter(|&var| !past.meets(var, nodes.0, nodes.1))
        {
            reason.outside(var, nodes.0, nodes.1);
            return true;
        }
        let mut mandatory: Vec<usize> = (0..vars.len())
            .filter(|&node| !past.contains(vars[node], self.value(node)))
            .collect();
        mandatory.sort_by_cached_key(|&node| {
            (
                Some(vars[node]) != past.suspect(),
                past.changed_at(vars[node]),
            )
        });
        mandatory
            .iter()
            .any(|&root| self.explain_closed_set(root, &mandatory, past, reason))
    }

    fn traits(&self) -> Traits {
        Traits::COSTLY
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn a_path_cannot_close_before_it_has_every_node() {
        let after = propagate(["1", "0 2..3", "0..1 3", "0..2"], |vars, _| {
            Circuit::new(Numbered {
                vars: vars.into(),
                start: 0,
            })
        });
        assert_eq!(after.unwrap(), ["1", "2..3", "0..1 3", "0..2"]);
    }
}
