//! How far the best solution may be from the optimum.

/// The difference, and its share of the best value where that says something: `12 (3.4%)`.
pub fn gap(best: i64, bound: i64) -> String {
    let difference = best.abs_diff(bound);
    let percent = 100.0 * difference as f64 / best.unsigned_abs() as f64;
    match percent {
        _ if difference == 0 => "0".into(),
        ..0.1 => format!("{difference} (under 0.1%)"),
        ..10.0 => format!("{difference} ({percent:.1}%)"),
        ..1000.0 => format!("{difference} ({percent:.0}%)"),
        _ => difference.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_never_rounded_to_nothing_nor_divided_by_zero() {
        assert_eq!(
            [
                (200, 150),
                (-200, -205),
                (80, 120),
                (1_000_000, 999_999),
                (0, -4),
                (0, 0),
                (i64::MAX, i64::MIN)
            ]
            .map(|(best, bound)| gap(best, bound)),
            [
                "50 (25%)",
                "5 (2.5%)",
                "40 (50%)",
                "1 (under 0.1%)",
                "4",
                "0",
                "18446744073709551615 (200%)"
            ]
        );
    }
}
