//! count, nValues and cardinality.

use super::evaluate::{Test, among};
use crate::model::ValueSet;

/// Each value once, in increasing order.
pub fn distinct(mut values: Vec<i128>) -> Vec<i128> {
    values.sort_unstable();
    values.dedup();
    values
}

pub fn count(list: &[i128], values: Vec<i128>) -> i128 {
    let values = distinct(values);
    list.iter()
        .filter(|value| values.binary_search(value).is_ok())
        .count() as i128
}

pub fn n_values(mut list: Vec<i128>, except: &ValueSet) -> i128 {
    list.retain(|&value| !among(except, value));
    distinct(list).len() as i128
}

pub fn cardinality(mut list: Vec<i128>, values: Vec<i128>, occurs: &[Test], closed: bool) -> bool {
    list.sort_unstable();
    let occurrences =
        |value| list.partition_point(|&x| x <= value) - list.partition_point(|&x| x < value);
    values
        .iter()
        .zip(occurs)
        .all(|(&value, test)| test.accepts(occurrences(value) as i128))
        && (!closed || count(&list, values) == list.len() as i128)
}
