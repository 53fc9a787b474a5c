//! Linear equations modulo a large prime, for systems whose exact elimination overflows.
//!
//! A solution in integers is one modulo the prime too. So if the equations give a variable one residue, and its domain
//! is narrower than the prime, they give it one value.

use super::{Consequence, Row};
use crate::engine::Domains;
use crate::model::Var;

const PRIME: i128 = (1 << 61) - 1;
const MOST_VARIABLES: usize = 64;

fn inverse(number: i128) -> i128 {
    let (mut result, mut base, mut exponent) = (1, number, PRIME - 2);
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % PRIME;
        }
        base = base * base % PRIME;
        exponent /= 2;
    }
    result
}

pub fn solve(system: &[&Row], domains: &Domains) -> Vec<Consequence> {
    let terms = system.iter().flat_map(|row| &row.terms);
    let mut vars: Vec<Var> = terms.map(|term| term.var).collect();
    vars.sort_unstable();
    vars.dedup();
    if vars.len() > MOST_VARIABLES {
        return Vec::new();
    }
    // The last column is the right-hand side.
    let mut matrix: Vec<Vec<i128>> = Vec::new();
    for row in system {
        let numbers = vars.iter().map(|&var| row.coeff(var)).chain([row.low]);
        let residue = |number: Option<i64>| i128::from(number.unwrap_or(0)).rem_euclid(PRIME);
        matrix.push(numbers.map(residue).collect());
    }
    reduce(&mut matrix, vars.len());
    let mut found = Vec::new();
    let origin = system[0].origin;
    for line in &matrix {
        let mut present = vars.iter().zip(line).filter(|(_, coeff)| **coeff != 0);
        let residue = line[vars.len()];
        let row = match (present.next(), present.next()) {
            (None, _) if residue != 0 => Some(Row::constant(false, origin)),
            (Some((&var, _)), None) => {
                let (min, max) = (i128::from(domains.min(var)), i128::from(domains.max(var)));
                let value = Some(min + (residue - min).rem_euclid(PRIME));
                Row::new(vec![(var, 1)], (value, value), true, origin).filter(|_| max - min < PRIME)
            }
            _ => None,
        };
        if let Some(row) = row {
            let sources = system.iter().map(|row| row.origin).collect();
            found.push(Consequence { row, sources });
        }
    }
    found
}

/// Brings the first columns to reduced echelon form.
fn reduce(matrix: &mut [Vec<i128>], columns: usize) {
    let mut rank = 0;
    for column in 0..columns {
        let Some(at) = (rank..matrix.len()).find(|&at| matrix[at][column] != 0) else {
            continue;
        };
        matrix.swap(rank, at);
        let factor = inverse(matrix[rank][column]);
        let pivot: Vec<i128> = matrix[rank].iter().map(|it| it * factor % PRIME).collect();
        for line in matrix.iter_mut() {
            let factor = line[column];
            for (number, by) in line.iter_mut().zip(&pivot).skip(column) {
                *number = (*number - factor * by).rem_euclid(PRIME);
            }
        }
        matrix[rank] = pivot;
        rank += 1;
    }
}
