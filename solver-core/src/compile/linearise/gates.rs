//! Ties a capacity to the 0/1 column that opens it.
//!
//! If `Σ a·x ≤ c`, and each `x` is 0 unless its *gate* `y` is 1, then `Σ a·x ≤ c·y`. Without that row, a full bin or
//! warehouse needs to be only a fraction open.

use crate::relaxation::{Form, Program, Row};

/// The gates that are remembered for each column.
const MOST_GATES: usize = 8;

/// For each column, the gates that rows of two entries give it.
fn gates(program: &Program) -> Vec<Vec<u32>> {
    let mut gates = vec![Vec::new(); program.columns.len()];
    for row in &program.rows {
        let [first, second] = row.entries[..] else {
            continue;
        };
        for ((gated, coeff), (gate, _)) in [(first, second), (second, first)] {
            let column = |at: u32| &program.columns[at as usize];
            let is_switch = (column(gate).low, column(gate).high) == (0, 1);
            let has_no_room = if coeff > 0 {
                coeff > row.high
            } else {
                coeff < row.low
            };
            let own = &mut gates[gated as usize];
            if is_switch && column(gated).low == 0 && has_no_room && own.len() < MOST_GATES {
                own.push(gate);
            }
        }
    }
    gates
}

/// Adds one such row for each capacity that has a gate.
pub fn gate_capacities(program: &mut Program) {
    let gates = gates(program);
    for at in 0..program.rows.len() {
        let row = &program.rows[at];
        let mut most = 0;
        for &(column, coeff) in row.entries.iter() {
            most += coeff * program.columns[column as usize].high;
        }
        if row.entries.len() < 2 || row.high <= 0 || row.high >= most {
            continue;
        }
        let gates_of = |entry: &(u32, i64)| &gates[entry.0 as usize];
        let is_common = |gate: &&u32| row.entries.iter().all(|it| gates_of(it).contains(gate));
        let Some(&gate) = gates_of(&row.entries[0]).iter().find(is_common) else {
            continue;
        };
        let mut form = Form::default();
        for &(column, coeff) in row.entries.iter().chain([&(gate, -row.high)]) {
            form.terms.push((column, coeff.into()));
        }
        let gated = Row::new(&form, i64::MIN, 0, &program.columns);
        program.rows.extend(gated);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::relaxation::{Column, Meaning};

    fn program(bounds: &[(i64, i64)]) -> Program {
        let column = |&(low, high): &(i64, i64)| Column {
            meaning: Meaning::Private,
            low,
            high,
            cost: 0,
            is_result: false,
        };
        Program {
            columns: bounds.iter().map(column).collect(),
            ..Program::default()
        }
    }

    fn add_row(program: &mut Program, terms: &[(u32, i128)], low: i64, high: i64) {
        let form = Form {
            terms: terms.to_vec(),
            constant: 0,
        };
        program
            .rows
            .extend(Row::new(&form, low, high, &program.columns));
    }

    /// The gated row of 3a + 4b ≤ 5, where a has so many other gates before the one that it shares with b.
    fn gated_row(other_gates: u32) -> Option<Vec<(u32, i64)>> {
        let mut program = program(&[(0, 1); 12]);
        for gate in (3..3 + other_gates).chain([2]) {
            add_row(&mut program, &[(0, 1), (gate, -1)], i64::MIN, 0);
        }
        add_row(&mut program, &[(1, -1), (2, 1)], 0, i64::MAX);
        add_row(&mut program, &[(0, 3), (1, 4)], i64::MIN, 5);
        let count = program.rows.len();
        gate_capacities(&mut program);
        Some(program.rows.get(count)?.entries.to_vec())
    }

    #[test]
    fn a_capacity_is_only_as_open_as_its_gate() {
        assert_eq!(gated_row(7).unwrap(), [(0, 3), (1, 4), (2, -5)]);
        assert_eq!(gated_row(8), None);
    }

    #[test]
    fn no_gated_row_excludes_a_whole_point() {
        let mut added = 0;
        for seed in 0..3000 {
            let random = &mut Random::new(seed);
            let bounds = [(); 3].map(|()| [(0, 1), (0, 1), (0, 3), (-1, 1)][random.index(4)]);
            let mut program = program(&bounds);
            let mut number =
                |low: i64, high: i64| low + random.below((high - low + 1) as u64) as i64;
            for gated in [0, 1] {
                let sign = 2 * number(0, 1) - 1;
                let terms = [
                    (gated, (sign * number(1, 2)).into()),
                    (2, (-sign * number(-1, 4)).into()),
                ];
                let (low, high) = (number(-9, 0), number(0, 1));
                let (low, high) = if sign > 0 { (low, high) } else { (-high, -low) };
                add_row(&mut program, &terms, low, high);
            }
            let terms = [0, 1].map(|column| (column, number(-1, 5).into()));
            add_row(&mut program, &terms, i64::MIN, number(0, 6));
            let count = program.rows.len();
            gate_capacities(&mut program);
            let (old, new) = program.rows.split_at(count);
            added += new.len();
            for code in 0..64 {
                let value = |at: usize| (bounds[at].0 + (code >> (2 * at)) % 4).min(bounds[at].1);
                let point = [0, 1, 2].map(|at| value(at) as f64);
                let holds = |row: &Row| row.violation(&point) <= 0.0;
                assert!(
                    !old.iter().all(holds) || new.iter().all(holds),
                    "seed {seed}"
                );
            }
        }
        assert!(added > 100, "only {added} rows");
    }
}
