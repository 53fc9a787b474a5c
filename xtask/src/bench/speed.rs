//! The tables of time and memory. Ratios are over the last solver.

use super::contender::Contender;
use super::instance::Goal;
use super::outcome::Outcome;
use super::{Row, print_row};

/// In seconds. Below this, Node's start-up is much of the time of a wasm run.
const LONG_SEARCH: f64 = 2.0;

fn geometric_mean(ratios: &[f64]) -> f64 {
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (logarithms / ratios.len() as f64).exp()
}

fn reference(row: &Row) -> &Outcome {
    &row.outcomes[row.outcomes.len() - 1]
}

/// Why this run and the last solver's cannot be compared as two walks of one tree.
fn fault(row: &Row, outcome: &Outcome) -> Option<&'static str> {
    let other = reference(row);
    let counts_differ = row.goal == Goal::Satisfy && outcome.solutions != other.solutions;
    let differs = outcome.status != other.status || outcome.bound != other.bound || counts_differ;
    if outcome.has_failed {
        Some("FAILED")
    } else if !outcome.is_complete {
        Some("UNFINISHED")
    } else if other.is_complete && differs {
        Some("CONTRADICTED by the last solver")
    } else {
        None
    }
}

pub fn same_tree_cells(row: &Row) -> Vec<String> {
    let cell = |outcome: &Outcome| {
        let seconds = outcome.seconds;
        match fault(row, outcome) {
            Some(fault) => format!("{seconds:.2} s, {fault}"),
            None => format!("{seconds:.2} s, {:.1}×", reference(row).seconds / seconds),
        }
    };
    row.outcomes.iter().map(cell).collect()
}

/// The speed of `column` over that of `base`, on each instance where neither has a fault.
fn speeds<'a>(rows: impl IntoIterator<Item = &'a Row>, column: usize, base: usize) -> Vec<f64> {
    let mut speeds = Vec::new();
    for row in rows {
        let (ours, theirs) = (&row.outcomes[column], &row.outcomes[base]);
        if fault(row, ours).is_none() && fault(row, theirs).is_none() {
            speeds.push(theirs.seconds / ours.seconds);
        }
    }
    speeds
}

pub fn print_same_tree_totals(rows: &[Row], contenders: &[Contender]) {
    let last = contenders.len() - 1;
    let mean = |column| match speeds(rows, column, last).as_slice() {
        [] => "none finished".into(),
        speeds => format!(
            "{:.2}× on {} of {}",
            geometric_mean(speeds),
            speeds.len(),
            rows.len()
        ),
    };
    let title = format!("Speed over {}, geometric mean", contenders[last].label);
    print_row(&title, (0..=last).map(mean));

    let column_of = |label: &str| contenders.iter().position(|it| it.label == label);
    if let (Some(native), Some(wasm)) = (column_of("native"), column_of("wasm")) {
        println!("\nwasm's share of native speed, as a geometric mean:");
        print_share("all searches", &speeds(rows, wasm, native));
        for (label, column) in [("native", native), ("wasm", wasm)] {
            let long = rows
                .iter()
                .filter(|row| row.outcomes[column].seconds > LONG_SEARCH);
            let which = format!("those that take {label} over {LONG_SEARCH} s");
            print_share(&which, &speeds(long, wasm, native));
        }
    }
}

fn print_share(which: &str, speeds: &[f64]) {
    if !speeds.is_empty() {
        let percent = 100.0 * geometric_mean(speeds);
        println!("- {percent:.0}% on {which} ({})", speeds.len());
    }
}

pub fn load_cells(row: &Row) -> Vec<String> {
    let cell = |outcome: &Outcome| {
        let ending = if outcome.has_failed {
            "FAILED at "
        } else if outcome.was_stopped {
            "UNFINISHED at "
        } else {
            ""
        };
        format!(
            "{ending}{:.2} s, {:.0} MB",
            outcome.seconds, outcome.megabytes
        )
    };
    row.outcomes.iter().map(cell).collect()
}

/// Where the last solver was stopped, its true cost is higher, so the ratio is an upper bound.
pub fn print_load_totals(rows: &[Row]) {
    let mut means = Vec::new();
    let mut worsts = Vec::new();
    for column in 0..rows[0].outcomes.len() {
        let mut times = Vec::new();
        let mut memories = Vec::new();
        for row in rows {
            let (ours, theirs) = (&row.outcomes[column], reference(row));
            if !ours.has_failed && !ours.was_stopped && !theirs.has_failed {
                times.push(ours.seconds / theirs.seconds);
                memories.push(ours.megabytes / theirs.megabytes);
            }
        }
        let cell = |summary: fn(&[f64]) -> f64| match times.len() {
            0 => "none finished".into(),
            count => format!(
                "{:.2}, {:.2} on {count} of {}",
                summary(&times),
                summary(&memories),
                rows.len()
            ),
        };
        means.push(cell(geometric_mean));
        worsts.push(cell(|ratios| ratios.iter().copied().fold(0.0, f64::max)));
    }
    print_row("Ratio of time and of memory, geometric mean", means);
    print_row("Worst ratio", worsts);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(output: &str, seconds: f64) -> Row {
        let run = |output: &str, seconds| Outcome {
            seconds,
            ..Outcome::parse(output)
        };
        Row {
            name: String::new(),
            goal: Goal::Satisfy,
            outcomes: vec![run(output, seconds), run(FOUR_SOLUTIONS, 8.0)],
        }
    }

    const FOUR_SOLUTIONS: &str = "s SATISFIABLE\nd FOUND SOLUTIONS 4\nd COMPLETE EXPLORATION";

    #[test]
    fn only_finished_searches_that_agree_enter_the_mean() {
        let rows = [
            row(FOUR_SOLUTIONS, 1.0),
            row(FOUR_SOLUTIONS, 4.0),
            row(&FOUR_SOLUTIONS.replace('4', "3"), 0.1),
            row("s SATISFIABLE\nd FOUND SOLUTIONS 4", 0.1),
        ];
        let speeds = speeds(&rows, 0, 1);
        assert_eq!(speeds, [8.0, 2.0]);
        assert!((geometric_mean(&speeds) - 4.0).abs() < 1e-9);
        assert!(same_tree_cells(&rows[2])[0].contains("CONTRADICTED"));
        assert!(same_tree_cells(&rows[3])[0].contains("UNFINISHED"));
    }
}
