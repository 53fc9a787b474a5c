//! Hybrid tables: the variables match some row, whose cells are sets of values.
//!
//! Simple tabular reduction (after Mairy, Deville and Lecoutre 2015), domain consistent when no cell refers to a
//! column and no variable repeats. A call checks every live row, then goes through them once for each range of
//! values that it keeps.

use std::rc::Rc;

use super::cover::{first_run, keep_covered, meets};
use crate::engine::{
    Conflict, Context, Domains, Filtered, Literal, Past, Propagator, Reason, Trailed, Traits, Wake,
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
        let order = (0..rows.len() as u32).collect();
        let live = domains.trailed(rows.len());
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
        for guard in rows.filter_map(|row| row.guard) {
            guard.enforce(context)?;
        }
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        reason.spend(self.rows.len() * self.vars.len() / 2);
        for row in self.rows.iter() {
            let cells = self.vars.iter().zip(&row.cells);
            let missed = cells.filter(|&(&var, cell)| !past.meets_any(var, cell.ranges()));
            match missed
                .min_by_key(|&(&var, _)| (Some(var) != past.suspect(), past.changed_at(var)))
            {
                Some((&var, cell)) => reason.avoids(var, cell.ranges()),
                None if row.guard.is_some_and(|guard| reason.all_true([!guard])) => {}
                None => return false,
            }
        }
        true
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
    fn only_the_rows_that_can_match_give_support() {
        let after = propagate(["0..9", "0..9"], |vars, domains| {
            let row = |x, y| Row {
                cells: vec![x, y],
                guard: None,
            };
            let rows = vec![
                row(ValueSet::range(1, 2), ValueSet::range(0, 3)),
                row(ValueSet::range(4, 5), ValueSet::range(20, 30)),
                row(ValueSet::range(7, 7), ValueSet::range(8, 12)),
            ];
            HybridTable::new(vars.into(), rows, domains)
        });
        assert_eq!(after.unwrap(), ["1..2 7", "0..3 8..9"]);
    }
}
