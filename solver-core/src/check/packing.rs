//! stretch, noOverlap, cumulative and binPacking.

use std::collections::BTreeMap;

use tiny_sort::stable::sort;

use super::evaluate::{Checked, Test, add, position, subtract};

/// Runs of a value that is not listed may have any length.
pub fn stretch(
    list: &[i128],
    values: &[i64],
    widths: &[(i64, i64)],
    patterns: Option<&[(i64, i64)]>,
) -> bool {
    let fits = |run: &[i128]| {
        let mut own = values
            .iter()
            .zip(widths)
            .filter(|&(&value, _)| run[0] == value.into());
        own.all(|(_, &(low, high))| (low..=high).contains(&(run.len() as i64)))
    };
    let permitted = |pair: &[i128]| {
        pair[0] == pair[1]
            || patterns.is_none_or(|all| all.iter().any(|&(a, b)| pair == [a, b].map(i128::from)))
    };
    list.chunk_by(|a, b| a == b).all(fits) && list.windows(2).all(permitted)
}

pub fn ends(origins: &[i128], lengths: &[i128]) -> Checked<Vec<i128>> {
    origins
        .iter()
        .zip(lengths)
        .map(|(&origin, &length)| add(origin, length))
        .collect()
}

pub fn no_overlap(
    origins: &[Vec<i128>],
    lengths: &[Vec<i128>],
    zero_ignored: bool,
) -> Checked<bool> {
    let mut boxes = Vec::with_capacity(origins.len());
    for (origin, length) in origins.iter().zip(lengths) {
        if !(zero_ignored && length.contains(&0)) {
            boxes.push((origin, ends(origin, length)?));
        }
    }
    sort(&mut boxes);
    Ok(boxes.iter().enumerate().all(|(at, (origin, end))| {
        // Boxes that start after this one's end on the first axis are apart from it.
        let mut near = boxes[at + 1..]
            .iter()
            .take_while(|(other, _)| other.first() < end.first());
        near.all(|(other, other_end)| {
            (0..origin.len()).any(|k| end[k] <= other[k] || other_end[k] <= origin[k])
        })
    }))
}

/// The condition is tested at the instants when some task runs.
pub fn cumulative(origins: &[i128], ends: &[i128], heights: &[i128], test: &Test) -> Checked<bool> {
    let mut events = Vec::with_capacity(2 * origins.len());
    for ((&origin, &end), &height) in origins.iter().zip(ends).zip(heights) {
        if origin < end {
            events.extend([(origin, 1, height), (end, -1, subtract(0, height)?)]);
        }
    }
    sort(&mut events);
    let (mut running, mut load) = (0i64, 0);
    for instant in events.chunk_by(|a, b| a.0 == b.0) {
        for &(_, tasks, height) in instant {
            running += tasks;
            load = add(load, height)?;
        }
        if running > 0 && !test.accepts(load) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The load of each bin in use.
pub fn loads(bins: &[i128], sizes: &[i64]) -> BTreeMap<i128, i128> {
    let mut loads = BTreeMap::new();
    for (&bin, &size) in bins.iter().zip(sizes) {
        *loads.entry(bin).or_default() += i128::from(size);
    }
    loads
}

pub fn each_bin(bins: &[i128], sizes: &[i64], start: i64, tests: &[Test]) -> bool {
    let loads = loads(bins, sizes);
    loads
        .keys()
        .all(|&bin| position(bin, start, tests.len()).is_some())
        && tests
            .iter()
            .zip(i128::from(start)..)
            .all(|(test, bin)| test.accepts(loads.get(&bin).copied().unwrap_or(0)))
}
