//! Tables of single runs: the paper's Table 4 (by instance), the failures, and every run for other tools.

use super::record::{Outcome, Record};
use super::score::Unit;
use super::study::{Study, Track};
use super::table::{Cell, Row, Table};

fn abbreviation(run: Option<&Record>) -> &'static str {
    match run.map(|run| run.status) {
        None => "not run",
        Some(Outcome::Unknown) => "?",
        Some(Outcome::Satisfiable) => "SAT",
        Some(Outcome::Unsatisfiable) => "UNSAT",
        Some(Outcome::Optimum) => "OPT",
        Some(Outcome::BadFile) => "bad file",
        Some(Outcome::Crashed) => "crashed",
    }
}

pub(super) fn by_instance(study: &Study, track: Track) -> Table {
    let unit = study.measure.unit;
    let effort = if unit == Unit::Nodes {
        "Nodes"
    } else {
        "Time (s)"
    };
    let has_bounds = track == Track::Optimisation;
    let has_seeds = study.seeds.len() > 1;
    let until = if has_bounds {
        "the proof, or without one the last bound"
    } else {
        "the answer"
    };
    let mut table = Table::new(
        format!("instances-{}", track.name()),
        format!("Results by instance, {}", track.name()),
        format!(
            "Effort is counted up to {until}. Bold marks the best result reached fastest, and ? no answer."
        ),
    );
    table.add_columns(
        "",
        if has_seeds {
            &["Instance", "Seed"]
        } else {
            &["Instance"]
        },
    );
    let titles: &[&str] = if has_bounds {
        &["Status", "Bound", effort]
    } else {
        &["Status", effort]
    };
    study
        .series
        .iter()
        .for_each(|series| table.add_columns(&series.label, titles));
    for trial in study
        .trials
        .iter()
        .filter(|trial| study.instances[trial.instance].track == Some(track))
    {
        let instance = &study.instances[trial.instance];
        let mut cells = vec![Cell::text(&instance.name)];
        cells.extend(has_seeds.then(|| Cell::optional(trial.seed)));
        let mut leaders = study
            .measure
            .leaders(&trial.runs.iter().flatten().copied().collect::<Vec<_>>())
            .into_iter();
        for &run in &trial.runs {
            let leads =
                run.is_some() && leaders.next() == Some(true) && instance.contradiction.is_none();
            let answer = run.filter(|run| run.has_solution() || run.is_solved());
            cells.push(Cell::text(abbreviation(run)).best(leads));
            cells.extend(
                has_bounds.then(|| Cell::optional(answer.and_then(Record::cost)).best(leads)),
            );
            cells.push(Cell::optional(answer.map(|run| unit.number(unit.effort(run)))).best(leads));
        }
        table.rows.push(Row {
            cells,
            instance: Some(trial.instance),
        });
    }
    table
}

/// Each crash, and each bad file once.
pub(super) fn failures(study: &Study) -> Table {
    let mut table = Table::new(
        "failures",
        "Bad files and crashes",
        "These runs score nothing.",
    );
    table.add_columns("", &["Instance", "Run", "Status", "Cause"]);
    for trial in &study.trials {
        for run in trial
            .runs
            .iter()
            .flatten()
            .filter(|run| run.status.is_failure())
        {
            let instance = &study.instances[trial.instance];
            let is_unreadable = run.status == Outcome::BadFile && instance.track.is_none();
            let runner = if is_unreadable {
                "all".to_owned()
            } else {
                study.runner(run)
            };
            let texts = [
                &instance.name,
                &runner,
                run.status.word(),
                run.error.as_deref().unwrap_or_default(),
            ];
            let row = Row {
                cells: texts.map(Cell::text).to_vec(),
                instance: None,
            };
            if table.rows.last() != Some(&row) {
                table.rows.push(row);
            }
        }
    }
    table
}

/// One row a run.
pub(super) fn runs(study: &Study) -> Table {
    let mut table = Table::new("runs", "Runs", "");
    table.add_columns(
        "",
        &[
            "instance",
            "problem",
            "track",
            "configuration",
            "seed",
            "status",
            "bound",
        ],
    );
    table.add_columns(
        "",
        &[
            "bound_seconds",
            "bound_nodes",
            "seconds",
            "nodes",
            "conflicts",
            "restarts",
            "error",
        ],
    );
    for trial in &study.trials {
        let instance = &study.instances[trial.instance];
        for (series, run) in study.series.iter().zip(&trial.runs) {
            let Some(run) = run else { continue };
            let bound = run.bounds.last().filter(|_| run.has_solution());
            let cells = vec![
                Cell::text(&instance.name),
                Cell::text(&instance.problem),
                Cell::text(instance.track.map_or("", Track::name)),
                Cell::text(&series.label),
                Cell::optional(trial.seed),
                Cell::text(run.status.word()),
                Cell::optional(run.cost()),
                Cell::optional(bound.map(|bound| bound.seconds)),
                Cell::optional(bound.map(|bound| bound.nodes)),
                Cell::number(run.seconds),
                Cell::number(run.nodes),
                Cell::number(run.conflicts),
                Cell::number(run.restarts),
                Cell::text(run.error.as_deref().unwrap_or_default()),
            ];
            table.rows.push(Row {
                cells,
                instance: Some(trial.instance),
            });
        }
    }
    table
}
