//! Writes out the `*` cells of a table, so that its columns can be looked up.

use std::sync::Arc;

use super::Builder;
use crate::model::{Expr, Table, ValueSet};

/// A table that would get more rows than this keeps its stars.
const MOST_ROWS: usize = 4096;
/// So do all further tables, once this many cells have been written.
const MOST_CELLS: usize = 1_000_000;

pub struct Starless {
    table: Arc<Table>,
    /// The values that the stars of each column have stood for.
    domains: Vec<Arc<ValueSet>>,
}

/// `None` if it would have too many rows, or a value that no cell can hold.
fn written_out(
    table: &Table,
    domains: &[Arc<ValueSet>],
    written_cells: &mut usize,
) -> Option<Table> {
    let (arity, mut cells) = (table.arity, Vec::new());
    let mut waiting = table.cells.clone();
    while let Some(start) = waiting.len().checked_sub(arity) {
        let mut row = waiting.split_off(start);
        let Some(column) = row.iter().position(|&cell| cell == Table::ANY) else {
            cells.extend(row);
            continue;
        };
        let count = (cells.len() + waiting.len()) / arity;
        if count as u64 + domains[column].len() > MOST_ROWS as u64 {
            return None;
        }
        for value in domains[column].values() {
            row[column] = i32::try_from(value).ok()?;
            waiting.extend(&row);
            *written_cells += arity;
        }
    }
    Some(Table { arity, cells })
}

impl Builder<'_> {
    /// A table that allows this list the same tuples, and has no stars if it is small enough. It is written out
    /// for the first list that has it, and serves the others whose domains are the same.
    pub(super) fn without_stars(&mut self, list: &[Expr], table: &Arc<Table>) -> Arc<Table> {
        let variables = &self.model.variables;
        let domains = || -> Option<Vec<Arc<ValueSet>>> {
            let domain = |term: &Expr| Some(variables[term.as_variable()?.index()].domain.clone());
            list.iter().map(domain).collect()
        };
        let known = self.starless.entry(Arc::as_ptr(table)).or_insert_with(|| {
            if !table.cells.contains(&Table::ANY) || self.written_cells >= MOST_CELLS {
                return None;
            }
            let domains = domains()?;
            let table = Arc::new(written_out(table, &domains, &mut self.written_cells)?);
            Some(Starless { table, domains })
        });
        match known {
            Some(known) if domains().as_ref() == Some(&known.domains) => known.table.clone(),
            _ => table.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::build;
    use super::*;
    use crate::search::tests::instance;

    #[test]
    fn each_star_gives_way_to_every_value_of_its_column() {
        let any = Table::ANY;
        let table = Table {
            arity: 3,
            cells: vec![any, 7, any, 1, 8, 5],
        };
        let domains = [[0, 1], [7, 8], [3, 5]].map(|values| Arc::new(values.into_iter().collect()));
        let plain = written_out(&table, &domains, &mut 0).unwrap();
        let mut rows: Vec<_> = plain.rows().collect();
        rows.sort();
        assert_eq!(
            rows,
            [[0, 7, 3], [0, 7, 5], [1, 7, 3], [1, 7, 5], [1, 8, 5]]
        );
    }

    /// How many of the `b[i]` are looked up, if each has a table that makes it 1 whatever `x` is.
    fn looked_up(x_domain: &str, count: usize) -> usize {
        let variables =
            format!("<var id='x'>{x_domain}</var><array id='b' size='[{count}]'>0..999</array>");
        let mut constraints = String::new();
        for at in 0..count {
            constraints += &format!(
                "<extension><list>x b[{at}]</list><supports>(*,{at})</supports></extension>"
            );
        }
        let instance = instance(&variables, &constraints, "");
        1 + count - build(instance.model(), &[], true).unwrap().choices.len()
    }

    #[test]
    fn a_table_keeps_its_stars_past_either_limit() {
        assert_eq!(looked_up("1..4096", 1), 1);
        assert_eq!(looked_up("1..4097", 1), 0);
        assert_eq!(looked_up("1..4000", 126), 125);
    }

    #[test]
    fn a_list_with_other_domains_keeps_the_stars() {
        let instance = instance(
            "<array id='x' size='[2]'>0..1</array><var id='y'>0..2</var><array id='b' size='[3]'>0 1</array>",
            "<group><extension><list>%0 %1</list><supports>(*,1)</supports></extension>\
             <args>x[0] b[0]</args><args>y b[1]</args><args>x[1] b[2]</args></group>",
            "",
        );
        let graph = build(instance.model(), &[], true).unwrap();
        let name = |choice: &crate::local_search::graph::Choice| instance.model().name(choice.var);
        let mut chosen: Vec<_> = graph.choices.iter().map(name).collect();
        chosen.sort();
        assert_eq!(chosen, ["b[1]", "x[0]", "x[1]", "y"]);
    }
}
