//! The variables match one of the allowed rows, or none of the forbidden ones.
//!
//! Compact-Table (Demeulenaere et al. 2016), with stars and forbidden rows as in Verhaeghe et al. 2017. Domain
//! consistent. The valid rows are a bitset, so for r rows a call costs O(nd · r / 64) at worst. A *residue*
//! remembers the word in which a value last found support, and is tried first.

use std::rc::Rc;

use super::index::{Column, Rows, TableIndex};
use super::reasons::explain_rows;
use super::valid_rows::ValidRows;
use crate::engine::{
    Conflict, Context, Domains, Filtered, Past, Propagator, Reason, Trailed, TrailedArray, Traits,
    Wake, bits,
};
use crate::model::Var;

/// A variable's domain as it was when the valid rows were last updated.
#[derive(Clone, Copy)]
struct Seen {
    var: Var,
    /// The size of its domain; 0 before the first call.
    size: Trailed<u64>,
    /// Its values, by the column's windows.
    windows: TrailedArray<u64>,
    /// Where its residues start: one for the stars, then one for each value.
    residues: usize,
}

#[derive(Clone)]
pub struct CompactTable {
    index: Rc<TableIndex>,
    /// Whether the rows are the allowed ones. Forbidden rows are distinct and have no stars.
    allowed: bool,
    seen: Box<[Seen]>,
    valid: ValidRows,
    residues: Box<[u32]>,
}

impl CompactTable {
    pub fn new(vars: &[Var], index: Rc<TableIndex>, allowed: bool, domains: &mut Domains) -> Self {
        let mut residue_count = 0;
        let seen = vars.iter().zip(&index.columns).map(|(&var, column)| {
            let residues = residue_count;
            residue_count += 1 + column.values.member_count();
            let windows =
                domains.trailed_array(column.values.windows.iter().map(|window| window.mask));
            Seen {
                var,
                size: domains.trailed(0),
                windows,
                residues,
            }
        });
        let seen = seen.collect();
        let valid = ValidRows::new(index.row_count, domains);
        Self {
            index,
            allowed,
            seen,
            valid,
            residues: vec![0; residue_count].into(),
        }
    }
}

/// Drops the rows that a variable's lost values were in, by those values or by the remaining ones, whichever are
/// fewer. Returns whether a row went.
fn update(valid: &mut ValidRows, seen: Seen, column: &Column, context: &mut Context) -> bool {
    let size = context.size(seen.var);
    debug_assert!(
        size < context.get(seen.size) || context.get(seen.size) == 0,
        "a domain only shrinks"
    );
    let keep = size <= context.get(seen.size).saturating_sub(size);
    context.set(seen.size, size);
    // The rows of the first value are held back: if it is the only one, they need no gathering.
    let mut first = column.stars.as_deref().filter(|_| keep).map(Rows::Dense);
    let mut gathered = 0;
    for (at, window) in column.values.windows.iter().enumerate() {
        let before = context.get(seen.windows.at(at));
        if before == 0 {
            continue;
        }
        let now = before & context.window(seen.var, window.from);
        if now != before {
            context.set(seen.windows.at(at), now);
        }
        for bit in bits::ones(if keep { now } else { before & !now }) {
            let rows = column.rows(window.rank(bit));
            if first.is_none() && matches!(rows, Rows::Dense(_)) {
                first = Some(rows);
                continue;
            }
            if gathered == 0 {
                valid.clear_mask(context);
            }
            valid.gather(rows, context);
            gathered += 1;
        }
    }
    let live = valid.live_words(context);
    let work_per_value = if first.is_some() {
        live.div_ceil(16)
    } else {
        1
    };
    context.spend(live / 4 + gathered * work_per_value);
    match (first, gathered) {
        (Some(Rows::Dense(words)), 0) => return valid.apply(Some(words), keep, context),
        (Some(rows), _) => valid.gather(rows, context),
        (None, 0) if keep => valid.clear_mask(context),
        (None, 0) => return false,
        (None, _) => {}
    }
    valid.apply(None, keep, context)
}

impl CompactTable {
    /// Removes the values of a column that no valid row holds.
    fn keep_supported(&mut self, at: usize, context: &mut Context) -> Filtered {
        let (seen, column) = (self.seen[at], &self.index.columns[at]);
        let (star_residue, residues) = self.residues[seen.residues..].split_at_mut(1);
        if let Some(stars) = &column.stars
            && self
                .valid
                .meets(Rows::Dense(stars), &mut star_residue[0], context)
        {
            return Ok(());
        }
        let (size, mut supported) = (context.size(seen.var), 0);
        for (at, window) in column.values.windows.iter().enumerate() {
            let values = context.get(seen.windows.at(at));
            let gone = match column.dense_rows() {
                Some(rows) => {
                    self.valid
                        .unsupported(values, |bit| window.rank(bit), rows, residues, context)
                }
                None => {
                    let mut gone = 0;
                    for bit in bits::ones(values) {
                        let rank = window.rank(bit);
                        let is_supported =
                            self.valid
                                .meets(column.rows(rank), &mut residues[rank], context);
                        gone |= u64::from(!is_supported) << bit;
                    }
                    gone
                }
            };
            supported += u64::from((values & !gone).count_ones());
            if gone != 0 {
                context.set(seen.windows.at(at), values & !gone);
                context.remove_window(seen.var, window.from, gone)?;
            }
        }
        context.spend(
            size.min(column.values.member_count() as u64) as usize / 4
                + column.values.windows.len() / 8,
        );
        if supported < size {
            if supported < context.size(seen.var) {
                context.keep_set(seen.var, &column.values.values)?;
            }
            context.set(seen.size, supported);
        }
        Ok(())
    }

    /// Removes the values with which every combination of the other variables is forbidden.
    fn remove_forbidden(&mut self, context: &mut Context) -> Filtered {
        let forbidden = self.valid.count(None, context);
        for (at, (seen, column)) in self.seen.iter().zip(&self.index.columns).enumerate() {
            let mut combinations: u64 = 1;
            for (position, other) in self.seen.iter().enumerate() {
                if position != at {
                    combinations = combinations.saturating_mul(context.get(other.size));
                }
            }
            if combinations > forbidden {
                continue;
            }
            for (at, window) in column.values.windows.iter().enumerate() {
                let is_dead = |&bit: &usize| {
                    self.valid
                        .count(Some(column.rows(window.rank(bit))), context)
                        == combinations
                };
                let dead = bits::ones(context.get(seen.windows.at(at)))
                    .filter(is_dead)
                    .fold(0, |mask, bit| mask | 1 << bit);
                context.remove_window(seen.var, window.from, dead)?;
            }
        }
        Ok(())
    }
}

impl Propagator for CompactTable {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.seen.iter().map(|seen| &seen.var))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let is_first_call = context.get(self.seen[0].size) == 0;
        // How many columns have dropped rows, and the last that did.
        let (mut shrinkers, mut shrinker) = (0, usize::MAX);
        for (at, (&seen, column)) in self.seen.iter().zip(&self.index.columns).enumerate() {
            if context.size(seen.var) != context.get(seen.size)
                && update(&mut self.valid, seen, column, context)
            {
                shrinkers += 1;
                shrinker = at;
            }
            if self.valid.live_words(context) == 0 {
                return if self.allowed {
                    Err(Conflict)
                } else {
                    context.entailed()
                };
            }
        }
        if !self.allowed {
            return self.remove_forbidden(context);
        }
        if shrinkers == 0 && !is_first_call {
            return Ok(());
        }
        let mut open = 0;
        for at in 0..self.seen.len() {
            // A column that alone dropped rows has kept the rows of its remaining values.
            if !context.is_fixed(self.seen[at].var)
                && (is_first_call || shrinkers > 1 || at != shrinker)
            {
                self.keep_supported(at, context)?;
            }
            open += usize::from(!context.is_fixed(self.seen[at].var));
        }
        if open <= 1 {
            context.entailed()
        } else {
            Ok(())
        }
    }

    /// Forbidden rows rule out every combination of the values that were left, which is the generic reason.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        self.allowed
            && explain_rows(
                &*self.index,
                self.seen.iter().map(|seen| seen.var),
                past,
                reason,
            )
    }

    fn traits(&self) -> Traits {
        Traits {
            idempotent: self.allowed,
            ..Traits::default()
        }
    }

    fn densities(&self, domains: &Domains, report: &mut dyn FnMut(Var, i64, f64)) {
        let rows = self.valid.count(None, domains) as f64;
        let tuples: f64 = self
            .seen
            .iter()
            .map(|seen| domains.size(seen.var) as f64)
            .product();
        for (seen, column) in self
            .seen
            .iter()
            .zip(&self.index.columns)
            .filter(|(seen, _)| !domains.is_fixed(seen.var))
        {
            let size = domains.size(seen.var) as f64;
            let starred = column.stars.as_ref().map_or(0, |stars| {
                self.valid.count(Some(Rows::Dense(stars)), domains)
            });
            for (at, window) in column.values.windows.iter().enumerate() {
                for bit in bits::ones(domains.get(seen.windows.at(at))) {
                    let own = self
                        .valid
                        .count(Some(column.rows(window.rank(bit))), domains)
                        as f64
                        + starred as f64 / size;
                    let density = if self.allowed {
                        own / rows
                    } else {
                        (1.0 / size - own / tuples) / (1.0 - rows / tuples)
                    };
                    report(seen.var, window.from + bit as i64, density);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Table;
    use crate::propagators::example::propagate;

    #[test]
    fn a_star_supports_every_value_while_its_row_is_valid() {
        let after = propagate(["1..2", "0..9"], |vars, domains| {
            let table = Table {
                arity: 2,
                cells: [[1, 5], [2, 7], [3, Table::ANY]].concat(),
            };
            CompactTable::new(&vars, Rc::new(TableIndex::new(&table)), true, domains)
        });
        assert_eq!(after.unwrap(), ["1..2", "5 7"]);
    }

    #[test]
    fn a_value_goes_when_all_its_combinations_are_forbidden() {
        let after = propagate(["1..2", "1..2"], |vars, domains| {
            let table = Table {
                arity: 2,
                cells: [[1, 1], [1, 2]].concat(),
            };
            CompactTable::new(&vars, Rc::new(TableIndex::new(&table)), false, domains)
        });
        assert_eq!(after.unwrap(), ["2", "1..2"]);
    }
}
