//! How far the study has got: a line with the time left, and a grid with a mark for each run.

use study::{Outcome, Unit, counted, grouped, stem};
use yew::prelude::*;

use crate::page::compare::lab::State;
use crate::page::compare::lab::pool::capacity;
use crate::page::compare::lab::study::Course;
use crate::protocol::compare::{Activity, Ticket};

/// A larger study shows the files around those being run.
const MOST_FILES_SHOWN: usize = 120;

pub fn view(state: &State) -> Html {
    let study = &state.study;
    let (done, total) = (study.results().count(), study.jobs.len());
    let outlook = match study.course {
        _ if done == total => "Finished.".into(),
        Course::Paused => "Paused.".into(),
        Course::Cancelled => "Cancelled.".into(),
        Course::Running if state.pool.has(Activity::Race) => "Waiting for the race to end.".into(),
        Course::Running => {
            let workers = capacity(study.plan.budget.unit() == Unit::Seconds);
            let left = study
                .work_left()
                .map(|seconds| format!(", about {} left", duration(seconds / workers as f64)));
            format!(
                "Running on {}{}.",
                counted(workers, "worker"),
                left.unwrap_or_default()
            )
        }
    };
    let under_way = state.pool.under_way();
    let (series, width) = (study.plan.series(), study.plan.jobs_per_file());
    let mark = |job: usize| {
        let (kind, word) = match study.result(job) {
            Some(run) if run.status.is_failure() => ("failed", run.status.word()),
            Some(run) if run.is_solved() => ("solved", run.status.word()),
            Some(run) if run.status == Outcome::Satisfiable => {
                ("bounded", "A solution, without a proof")
            }
            Some(_) => ("unknown", "No answer"),
            None if under_way.contains(&Ticket {
                activity: Activity::Study,
                job,
            }) =>
            {
                ("running", "Running")
            }
            None => ("waiting", "Waiting"),
        };
        let series = &series[job % series.len()];
        let title = format!("{}: {word}", series.label);
        html! { <i class={format!("{kind} series-{}", series.colour + 1)} {title} /> }
    };
    let file = |at: usize| {
        let name = stem(study.jobs[at * width].0.file_name()).to_owned();
        let marks = (at * width..(at + 1) * width).map(mark);
        html! { <li><span class="compare-marks">{ for marks }</span><span title={name.clone()}>{ name }</span></li> }
    };
    let first = (done / width).saturating_sub(MOST_FILES_SHOWN / 2);
    let first = first.min(study.files.len().saturating_sub(MOST_FILES_SHOWN));
    let shown = first..study.files.len().min(first + MOST_FILES_SHOWN);
    let part = format!(
        "files {} to {} of {}",
        shown.start + 1,
        shown.end,
        study.files.len()
    );
    let key = [
        ("solved", "finished"),
        ("bounded", "solution"),
        ("unknown", "no answer"),
        ("failed", "failed"),
    ];
    let key = key
        .into_iter()
        .chain([("running", "running"), ("waiting", "waiting")]);
    html! {
        <>
            <div class="compare-progress">
                <progress aria-label="Runs done" max={total.to_string()} value={done.to_string()} />
                <p>{ format!("{} of {} done. {outlook}", grouped(done as u64), counted(total, "run")) }</p>
            </div>
            <ul class="compare-grid" aria-label="Progress by instance">{ for shown.clone().map(file) }</ul>
            <p class="compare-note compare-key">
                { for key.map(|(kind, word)| html! { <span class="compare-marks"><i class={kind} />{ word }</span> }) }
                if shown.len() < study.files.len() { <span>{ part }</span> }
            </p>
        </>
    }
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!("{:.0} s", seconds.max(1.0)),
        ..5400.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}
