//! Numbers and choices as the page words them.

use solver_core::{Heuristic, RunKind};
pub use study::counted;
use study::grouped;

/// `1,234,567`.
pub fn count(number: impl Into<u64>) -> String {
    grouped(number.into())
}

/// `950`, `12k`, `3.4M`.
pub fn short_count(number: u32) -> String {
    match number {
        ..1_000 => number.to_string(),
        1_000..9_950 => format!("{:.1}k", f64::from(number) / 1e3),
        9_950..999_500 => format!("{:.0}k", f64::from(number) / 1e3),
        _ => format!("{:.1}M", f64::from(number) / 1e6),
    }
}

/// Three figures or more, in a few characters.
pub fn real(number: f64) -> String {
    match number.abs() {
        size if size >= 1e7 || (size > 0.0 && size < 1e-3) => format!("{number:.2e}"),
        size if size >= 1e3 || size.fract() == 0.0 => format!("{number:.0}"),
        10.0.. => format!("{number:.1}"),
        1.0.. => format!("{number:.2}"),
        _ => format!("{number:.3}"),
    }
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.0095 => format!("{:.1} ms", seconds * 1e3),
        ..0.9995 => format!("{:.0} ms", seconds * 1e3),
        ..100.0 => format!("{seconds:.1} s"),
        _ => format!("{} min {} s", seconds as u64 / 60, seconds as u64 % 60),
    }
}

/// Who is in charge of a run, and what for.
pub fn run_purpose(in_charge: Heuristic, kind: RunKind) -> String {
    let purpose = match kind {
        RunKind::Probing => ", probing",
        RunKind::Neighbourhood => ", near a solution",
        RunKind::Bold => ", bold bound",
        RunKind::Given => ", a given solution",
        RunKind::Bounding => ", proving a bound",
        _ => "",
    };
    format!("{}{purpose}", in_charge.title())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_stay_short_and_exact_where_they_can() {
        assert_eq!(
            [0u32, 999, 1_000, 1_234_567].map(count),
            ["0", "999", "1,000", "1,234,567"]
        );
        assert_eq!(
            [999, 1_250_000, 999_600, 9_960].map(short_count),
            ["999", "1.2M", "1.0M", "10k"]
        );
        assert_eq!(
            [0.0, 4.0, 142.5, 1.0 / 3.0, 2.5e9, -3.0].map(real),
            ["0", "4", "142.5", "0.333", "2.50e9", "-3"]
        );
        assert_eq!(
            [0.002, 0.25, 3.0, 125.0].map(duration),
            ["2.0 ms", "250 ms", "3.0 s", "2 min 5 s"]
        );
    }
}
