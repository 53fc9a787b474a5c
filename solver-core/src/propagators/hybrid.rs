//! Tables whose cells are sets of values, by simple tabular reduction (after Mairy et al. 2015). Domain consistent
//! when no cell refers to a column and no variable repeats.

use std::rc::Rc;

use super::cover::{first_run, keep_covered, meets};
use crate::engine::{
    Conflict, Context, Domains, Filtered, Literal, Propagator, Trailed, Traits, Wake,
};
use crate::model::{ValueSet, Var};

pub struct Row {
    pub cells: Vec<ValueSet>,
    /// Stands for the row's comparisons between columns.
    pub guard: Option<Literal>,
}

#[derive(Clone)]
pub struct HybridTable {
    vars: Rc<[Var]>,
    rows: Rc<[Row]>,
    /// The first `live` can still match.
    order: Vec<u32>,
    live: Trailed<usize>,
}

impl HybridTable {
    pub fn new(vars: Vec<Var>, rows: Vec<Row>, domains: &mut Domains) -> Self {
        let (order, live) = (
            (0..rows.len() as u32).collect(),
            domains.trailed(rows.len()),
        );
        Self {
            vars: vars.into(),
            rows: rows.into(),
            order,
            live,
        }
    }

    fn can_match(&self, domains: &Domains, row: &Row) -> bool {
        !row.guard.is_some_and(|guard| guard.is_false(domains))
            && self
                .vars
                .iter()
                .zip(&row.cells)
                .all(|(&var, cell)| meets(domains, var, cell))
    }
}

impl Propagator for HybridTable {
    fn watches(&self) -> Vec<(Var, Wake)> {
        let guards = self
            .rows
            .iter()
            .filter_map(|row| row.guard)
            .map(Literal::watch_false);
        self.vars
            .iter()
            .map(|&var| (var, Wake::ANY))
            .chain(guards)
            .collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let mut live = context.get(self.live);
        context.spend(live * self.vars.len() / 2);
        for at in (0..live).rev() {
            if !self.can_match(context, &self.rows[self.order[at] as usize]) {
                live -= 1;
                self.order.swap(at, live);
            }
        }
        if live == 0 {
            return Err(Conflict);
        }
        context.set(self.live, live);
        let rows = self.order[..live]
            .iter()
            .map(|&number| &self.rows[number as usize]);
        for (column, &var) in self.vars.iter().enumerate() {
            keep_covered(context, var, |_, from| {
                let run = |row: &Row| {
                    let ranges = row.cells[column].ranges();
                    ranges
                        .get(ranges.partition_point(|range| range.1 < from))
                        .map(|range| (range.0.max(from), range.1))
                };
                first_run(rows.clone().filter_map(run), from)
            })?;
        }
        if live > 1 {
            return Ok(());
        }
        rows.filter_map(|row| row.guard)
            .try_for_each(|guard| guard.enforce(context))?;
        context.entailed()
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}
