//! Mixed-integer rounding cuts, from single tight rows and from rows of the tableau (Gomory's cuts).
//!
//! Floating point only suggests the multipliers, the divisor and the bounds to count from. The cut is valid for any
//! choice of those, and is derived in integers.

use std::collections::BTreeMap;

use tiny_sort::stable::sort_by;

use super::ROUND;
use crate::relaxation::rows::Rows;
use crate::relaxation::simplex::Simplex;
use crate::relaxation::{Column, Form, Row};

/// The tableau's multipliers are rounded to multiples of one over this, which keeps small fractions exact.
const DENOMINATOR: i128 = 720_720 * 64;
/// A cut's coefficients are rounded to integers of at most this size.
const LARGEST_COEFFICIENT: i128 = 1 << 16;
const MOST_TABLEAU_ROWS: usize = 100;
/// The cuts of one round.
const MOST_CUTS: usize = 50;
/// A cut may have this many entries, plus a tenth of the columns. Denser ones slow every pivot.
const SHORT_CUT: usize = 40;
/// The least distance from the point to a cut's plane.
const LEAST_DEPTH: f64 = 0.02;

struct Rounder<'a> {
    columns: &'a [Column],
    bounds: &'a [(i64, i64)],
    point: &'a [f64],
    operations: usize,
}

/// `bounds` must hold for good.
pub fn rounding_cuts(
    columns: &[Column],
    rows: &Rows,
    bounds: &[(i64, i64)],
    point: &[f64],
    simplex: &mut Simplex,
) -> Vec<Row> {
    let mut rounder = Rounder {
        columns,
        bounds,
        point,
        operations: 4 * point.len(),
    };
    let mut cuts = Vec::new();
    let distance = |at: usize| (point[at] - point[at].round()).abs();
    let mut fractional: Vec<usize> = (0..point.len()).filter(|&at| distance(at) > 0.05).collect();
    sort_by(&mut fractional, |&a, &b| {
        distance(b).total_cmp(&distance(a))
    });
    for row in rows.tight(simplex) {
        let inner = row
            .entries
            .iter()
            .filter(|it| distance(it.0 as usize) > 1e-4);
        let mut divisors: Vec<i128> = inner.map(|it| i128::from(it.1.abs())).take(6).collect();
        divisors.sort_unstable();
        divisors.dedup();
        divisors.retain(|&divisor| divisor > 1);
        if rounder.operations < ROUND {
            let tries = divisors.into_iter().flat_map(|it| [(1, it), (-1, it)]);
            let found = tries.filter_map(|(sign, it)| rounder.round(&[(row, sign)], it));
            cuts.extend(found.max_by(|a, b| a.0.total_cmp(&b.0)));
        }
    }
    for &column in fractional.iter().take(MOST_TABLEAU_ROWS) {
        if rounder.operations + simplex.operations > 2 * ROUND {
            break;
        }
        let multipliers = simplex.tableau_multipliers(column).unwrap_or_default();
        let mut weighted = Vec::new();
        for (row, multiplier) in rows.weighted(&multipliers) {
            let multiplier = (multiplier * DENOMINATOR as f64).round() as i64;
            if multiplier != 0 {
                weighted.push((row, i128::from(multiplier)));
            }
        }
        cuts.extend(rounder.round(&weighted, DENOMINATOR));
    }
    simplex.operations += rounder.operations;
    sort_by(&mut cuts, |a, b| b.0.total_cmp(&a.0));
    cuts.dedup_by(|a, b| a.1.entries == b.1.entries);
    cuts.into_iter().take(MOST_CUTS).map(|cut| cut.1).collect()
}

/// Adds `factor` times the row.
fn add_row(sum: &mut BTreeMap<u32, i128>, factor: i128, row: &Row) -> Option<()> {
    for &(column, coeff) in row.entries.iter() {
        let total = sum.entry(column).or_default();
        *total = total.checked_add(factor.checked_mul(coeff.into())?)?;
    }
    Some(())
}

impl Rounder<'_> {
    /// The bound of a column that the point is nearer to, and the sign of any move away from it.
    fn origin(&self, column: u32) -> (i128, i128) {
        let ((low, high), value) = (self.bounds[column as usize], self.point[column as usize]);
        if value - low as f64 <= high as f64 - value {
            (low.into(), 1)
        } else {
            (high.into(), -1)
        }
    }

    /// The same for the sum of a row.
    fn side(&self, row: &Row) -> (i128, i128) {
        if row.sum(self.point) - row.low as f64 <= row.high as f64 - row.sum(self.point) {
            (row.low.into(), 1)
        } else {
            (row.high.into(), -1)
        }
    }

    fn is_fixed(&self, column: u32) -> bool {
        let (low, high) = self.bounds[column as usize];
        low == high
    }

    /// The weighted rows make an equation in the distances of the columns and rows from their bounds, which are whole
    /// and not negative. A function that is superadditive turns it into a cut. Returns that with its depth.
    fn round(&mut self, rows: &[(&Row, i128)], divisor: i128) -> Option<(f64, Row)> {
        let entries: usize = rows.iter().map(|(row, _)| row.entries.len()).sum();
        self.operations += 50 * entries;
        if entries > ROUND / 100 {
            return None;
        }
        let (mut equation, mut total) = (BTreeMap::new(), 0_i128);
        for &(row, multiplier) in rows {
            add_row(&mut equation, multiplier, row)?;
            total = total.checked_add(multiplier.checked_mul(self.side(row).0)?)?;
        }
        for (&column, &coeff) in &equation {
            total = total.checked_sub(coeff.checked_mul(self.origin(column).0)?)?;
        }
        let remainder = total.rem_euclid(divisor);
        if 20 * remainder < divisor || 20 * remainder > 19 * divisor {
            return None;
        }
        let rounded = |number: i128| {
            let whole = number
                .div_euclid(divisor)
                .checked_mul(divisor - remainder)?;
            whole.checked_add((number.rem_euclid(divisor) - remainder).max(0))
        };
        // The cut is `Σ cut <= limit`, in the columns themselves.
        let (mut cut, mut limit) = (BTreeMap::new(), rounded(total)?);
        for (&column, &coeff) in &equation {
            let (bound, sign) = self.origin(column);
            let coeff = rounded(coeff.checked_mul(sign)?)?.checked_mul(sign)?;
            cut.insert(column, coeff);
            limit = limit.checked_add(coeff.checked_mul(bound)?)?;
        }
        for &(row, multiplier) in rows.iter().filter(|(row, _)| row.low < row.high) {
            let (bound, sign) = self.side(row);
            let factor = rounded(-multiplier * sign)?.checked_mul(sign)?;
            add_row(&mut cut, factor, row)?;
            limit = limit.checked_add(factor.checked_mul(bound)?)?;
        }
        let row = self.shrink(&cut, limit, divisor - remainder)?;
        let depth = row.violation(self.point) / row.norm();
        let is_short = row.entries.len() <= SHORT_CUT + self.columns.len() / 10;
        (is_short && depth > LEAST_DEPTH).then_some((depth, row))
    }

    /// Divides `Σ cut <= limit` until its coefficients are small, by `unit` if that leaves them whole. Each is rounded,
    /// and the limit allows for the most that this can add. Fixed columns drop out.
    fn shrink(&self, cut: &BTreeMap<u32, i128>, mut limit: i128, unit: i128) -> Option<Row> {
        let open = cut.iter().filter(|&(&column, _)| !self.is_fixed(column));
        let largest = open
            .clone()
            .map(|(_, coeff)| coeff.saturating_abs())
            .max()?;
        let is_whole = open.clone().all(|(_, coeff)| coeff % unit == 0);
        let divisor = if is_whole && largest / unit <= LARGEST_COEFFICIENT {
            unit
        } else {
            1 + largest / LARGEST_COEFFICIENT
        };
        let mut form = Form::default();
        for (&column, &coeff) in cut {
            let (low, high) = self.bounds[column as usize];
            let kept = if low == high {
                0
            } else {
                coeff.checked_add(divisor / 2)?.div_euclid(divisor)
            };
            let rest = coeff.checked_sub(kept.checked_mul(divisor)?)?;
            let least = rest.checked_mul(if rest > 0 { low } else { high }.into())?;
            limit = limit.checked_sub(least)?;
            form.terms.push((column, kept));
        }
        let limit = i64::try_from(limit.div_euclid(divisor)).ok()?;
        Row::new(&form, i64::MIN, limit, self.columns)
    }
}
