//! regular and mdd, as one unit of flow through the unrolled automaton (Côté, Gendron and Rousseau 2007).

use std::collections::BTreeMap;

use super::Writer;
use super::tables::{RESERVED_COLUMNS, by_value};
use crate::model::{Automaton, Expr, Transition};
use crate::relaxation::Form;

/// A constraint with more transitions than this, or more arcs once it is unrolled, is left out.
const MOST_ARCS: usize = 2000;

impl Writer<'_> {
    pub(super) fn automaton(&mut self, list: &[Expr], automaton: &Automaton) -> Option<()> {
        if automaton.transitions.len() > MOST_ARCS || !self.has_room_for(RESERVED_COLUMNS) {
            return None;
        }
        let mut takes = Vec::new();
        for term in list {
            self.spend(automaton.transitions.len() / 2)?;
            takes.push(by_value(&self.cases(term)?));
        }
        let layers = unroll(automaton, &takes)?;
        // What flows into each state of the layer at hand.
        let mut inflows = BTreeMap::new();
        inflows.insert(i64::from(automaton.start), Form::constant(1));
        for (arcs, mut unused) in layers.into_iter().zip(takes) {
            let mut unspent = std::mem::take(&mut inflows);
            for arc in arcs {
                let column = self.private(0, 1)?.terms[0].0;
                let inflow = inflows.entry(arc.to.into()).or_default();
                inflow.terms.push((column, 1));
                unspent.get_mut(&arc.from.into())?.terms.push((column, -1));
                unused.get_mut(&arc.value)?.terms.push((column, -1));
            }
            for balance in unspent.values().chain(unused.values()) {
                self.between(balance, 0, 0)?;
            }
        }
        Some(())
    }
}

/// For each term, the transitions on a path from the start to a final state. `takes` has the values of each term.
fn unroll(automaton: &Automaton, takes: &[BTreeMap<i64, Form>]) -> Option<Vec<Vec<Transition>>> {
    let marked = |states: &mut dyn Iterator<Item = u32>| {
        let mut is_marked = vec![false; automaton.state_count as usize];
        states.for_each(|state| is_marked[state as usize] = true);
        is_marked
    };
    let mut is_reached = marked(&mut [automaton.start].into_iter());
    let (mut layers, mut count) = (Vec::new(), 0);
    for values in takes {
        let mut arcs = automaton.transitions.clone();
        arcs.retain(|arc| is_reached[arc.from as usize] && values.contains_key(&arc.value));
        is_reached = marked(&mut arcs.iter().map(|arc| arc.to));
        count += arcs.len();
        if count > MOST_ARCS {
            return None;
        }
        layers.push(arcs);
    }
    let mut is_useful = marked(&mut automaton.finals.iter().copied());
    for arcs in layers.iter_mut().rev() {
        arcs.retain(|arc| is_useful[arc.to as usize]);
        is_useful = marked(&mut arcs.iter().map(|arc| arc.from));
    }
    Some(layers)
}
