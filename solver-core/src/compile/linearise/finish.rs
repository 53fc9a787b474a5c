//! The last step: the objective, and dropping what has no bearing on it.

use super::gates::gate_capacities;
use super::{Draft, Sources, Writer};
use crate::presolve::Partition;
use crate::relaxation::{Circuit, Form, Meaning, Minimum, Program, Row};

impl Draft {
    /// The program, unless it has no rows or no cost in spite of an objective, and the work that this took.
    pub fn finish(mut self, sources: Sources) -> (Option<Program>, usize) {
        let is_whole = !self.has_omissions && !self.is_full();
        // The objective gets an allowance of its own.
        let entries = self.entries;
        (self.work, self.entries) = (0, 0);
        let program = self.complete(sources).map(|program| Program {
            is_whole,
            ..program
        });
        let has_rows = |program: &Program| !program.rows.is_empty();
        (program.filter(has_rows), self.work + entries / 2)
    }

    fn complete(&mut self, sources: Sources) -> Option<Program> {
        let mut writer = Writer::new(self, sources);
        let cost = match sources.cost {
            Some(cost) => writer.objective(cost)?,
            None => Form::default(),
        };
        writer.link_encodings();
        let mut program = std::mem::take(&mut self.program);
        gate_capacities(&mut program);
        for (column, coeff) in cost.entries(&program.columns)? {
            program.columns[column as usize].cost = coeff;
        }
        program.offset = cost.constant as i64;
        for column in &mut program.columns {
            if let Meaning::Value(var) = column.meaning {
                column.is_result = self.encodings.contains_key(&var)
                    || (self.results.contains(&var) && !column.is_binary());
            }
        }
        Some(match sources.cost {
            Some(_) => linked_to_cost(program),
            None => program,
        })
    }
}

impl Writer<'_> {
    /// Ties the column of a variable to those of its values, where it has both.
    fn link_encodings(&mut self) {
        for at in 0..self.draft.program.columns.len() {
            let Meaning::Value(var) = self.draft.program.columns[at].meaning else {
                continue;
            };
            if let Some(&encoding) = self.draft.encodings.get(&var) {
                let mut form = Form::column(at as u32).negated();
                for (value, indicator) in self.encoded_cases(encoding) {
                    form.add_indicator(value, indicator);
                }
                self.between(&form, 0, 0);
            }
        }
    }
}

/// The part of the program that rows connect to a column with a cost.
fn linked_to_cost(program: Program) -> Program {
    let width = program.columns.len() as u32;
    // One more member stands for the cost.
    let mut components = Partition::new(width as usize + 1);
    let costly = (0..width).filter(|&at| program.columns[at as usize].cost != 0);
    components.join_all([width].into_iter().chain(costly));
    for row in &program.rows {
        components.join_all(row.entries.iter().map(|entry| entry.0));
    }
    for minimum in &program.minima {
        let cases = minimum.cases.iter().filter_map(|case| case.1.column());
        components.join_all(cases.chain(minimum.result.terms.iter().map(|term| term.0)));
    }
    let (mut columns, mut numbers) = (Vec::new(), Vec::new());
    for (column, at) in program.columns.iter().zip(0..) {
        let is_linked = components.find(at) == components.find(width);
        numbers.push(is_linked.then_some(columns.len() as u32));
        if is_linked {
            columns.push(*column);
        }
    }
    if columns.len() == program.columns.len() {
        return program;
    }
    let row = |row: Row| {
        let entries = row.entries.iter();
        let entries = entries.map(|&(column, coeff)| Some((numbers[column as usize]?, coeff)));
        let entries = entries.collect::<Option<_>>()?;
        Some(Row { entries, ..row })
    };
    let circuit = |mut circuit: Circuit| {
        for arc in circuit.arcs.iter_mut().flatten() {
            arc.1 = arc.1.renumbered(&numbers)?;
        }
        Some(circuit)
    };
    let minimum = |mut minimum: Minimum| {
        for case in &mut minimum.cases {
            case.1 = case.1.renumbered(&numbers)?;
        }
        minimum.result = minimum.result.renumbered(&numbers)?;
        Some(minimum)
    };
    Program {
        columns,
        rows: program.rows.into_iter().filter_map(row).collect(),
        circuits: program.circuits.into_iter().filter_map(circuit).collect(),
        minima: program.minima.into_iter().filter_map(minimum).collect(),
        ..program
    }
}
