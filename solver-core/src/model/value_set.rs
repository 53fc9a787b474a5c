//! Sets of integers, kept as ranges.

/// A variable's values lie strictly between `-VALUE_LIMIT` and `VALUE_LIMIT`, so two of them add up without overflow.
pub const VALUE_LIMIT: i64 = 1 << 62;

/// Sorted inclusive ranges, with a gap between any two.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ValueSet {
    ranges: Vec<(i64, i64)>,
}

impl ValueSet {
    pub fn range(low: i64, high: i64) -> Self {
        Self::from_ranges([(low, high)])
    }

    /// The union of any ranges, in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (i64, i64)>) -> Self {
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .filter(|(low, high)| low <= high)
            .collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self { ranges }
    }

    pub fn ranges(&self) -> &[(i64, i64)] {
        &self.ranges
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The number of values, at most `u64::MAX`.
    pub fn len(&self) -> u64 {
        self.ranges.iter().fold(0, |total, &(low, high)| {
            total.saturating_add(high.abs_diff(low)).saturating_add(1)
        })
    }

    /// The smallest and the largest value.
    pub fn bounds(&self) -> Option<(i64, i64)> {
        Some((self.ranges.first()?.0, self.ranges.last()?.1))
    }

    pub fn contains(&self, value: i64) -> bool {
        let at = self.ranges.partition_point(|&(_, high)| high < value);
        self.ranges.get(at).is_some_and(|&(low, _)| low <= value)
    }

    pub fn values(&self) -> impl Iterator<Item = i64> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// Every other `i64`.
    pub fn complement(&self) -> Self {
        let mut ranges = Vec::with_capacity(self.ranges.len() + 1);
        let mut next = Some(i64::MIN);
        for &(low, high) in &self.ranges {
            ranges.extend(next.filter(|&from| from < low).map(|from| (from, low - 1)));
            next = high.checked_add(1);
        }
        ranges.extend(next.map(|from| (from, i64::MAX)));
        Self { ranges }
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    pub fn without(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The one value, if there is just one.
    pub fn only(&self) -> Option<i64> {
        self.bounds()
            .filter(|(low, high)| low == high)
            .map(|(low, _)| low)
    }
}

impl FromIterator<i64> for ValueSet {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        Self::from_ranges(values.into_iter().map(|value| (value, value)))
    }
}
