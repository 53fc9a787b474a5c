//! The least of some terms is at least any threshold, less what the terms fall short of that. For the distance to the
//! nearest of some chosen places, these rows are as strong as the usual assignment formulation.

use super::LEAST_VIOLATION;
use crate::relaxation::{Column, Form, Indicator, Row};

#[derive(Clone)]
pub struct Minimum {
    pub result: Form,
    /// The least of the values that the terms can take, all together and in increasing order.
    pub cases: Vec<(i64, Indicator)>,
}

impl Minimum {
    /// The best threshold is the value at which the cases up to it add up to 1.
    pub(super) fn separate(
        &self,
        columns: &[Column],
        point: &[f64],
        operations: &mut usize,
    ) -> Option<Row> {
        let (mut mass, mut mean, mut count) = (0.0, 0.0, 0);
        for &(value, indicator) in &self.cases {
            let share = indicator.value(point).min(1.0 - mass);
            mass += share;
            mean += share * value as f64;
            count += 1;
            if mass > 1.0 - 1e-9 {
                break;
            }
        }
        *operations += 10 + 4 * count;
        let threshold = self.cases[..count].last()?.0;
        mean += (1.0 - mass) * threshold as f64;
        if self.result.value(point) > mean - LEAST_VIOLATION {
            return None;
        }
        *operations += 30 * count;
        let mut form = self.result.clone();
        for &(value, indicator) in &self.cases[..count] {
            form.add_indicator(i128::from(threshold) - i128::from(value), indicator);
        }
        Row::new(&form, threshold, i64::MAX, columns)
    }
}
