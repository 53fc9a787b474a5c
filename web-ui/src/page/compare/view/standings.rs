//! The table of a race: a row for each configuration. With several seeds a cell holds the median and the range.
use study::{Record, Unit, grouped, points};
use tiny_sort::stable::sort;
use yew::prelude::*;

use super::parts::name;
use crate::page::compare::lab::State;
use crate::page::compare::lab::race::{Lane, Race};
use crate::protocol::compare::Activity;

const COLUMNS: [&str; 6] = [
    "Bound",
    "Points",
    "Nodes",
    "Conflicts",
    "Restarts",
    "Time (s)",
];

pub fn view(state: &State) -> Html {
    let is_running = state.pool.has(Activity::Race);
    let rows: Html = match &state.race {
        Some(race) => (0..race.series.len())
            .map(|entrant| row(race, entrant, is_running))
            .collect(),
        None => {
            let blanks = || COLUMNS.map(|_| html! { <td class="number">{ "–" }</td> });
            let row = |series| html! { <tr><th scope="row">{ name(series) }</th><td>{ "–" }</td>{ for blanks() }</tr> };
            state.plan.series().iter().map(row).collect()
        }
    };
    html! {
        <div class="compare-scroll" tabindex="0">
            <table aria-label="Race results" aria-busy={is_running.to_string()}>
                <thead><tr>
                    <th scope="col">{ "Configuration" }</th>
                    <th scope="col">{ "Status" }</th>
                    { for COLUMNS.map(|title| html! { <th scope="col" class="number">{ title }</th> }) }
                </tr></thead>
                <tbody>{ rows }</tbody>
            </table>
        </div>
    }
}

fn row(race: &Race, entrant: usize, is_running: bool) -> Html {
    let runs = || {
        race.lanes_of(entrant)
            .filter(|lane| lane.has_started)
            .map(|lane| &lane.record)
    };
    let score = |seed: &[Lane]| {
        let rivals: Vec<&Record> = seed.iter().map(|lane| &lane.record).collect();
        points(rivals[entrant], &rivals)
    };
    let score: f64 = race.lanes.chunks(race.series.len()).map(score).sum();
    let microseconds = runs().map(|run| (run.seconds * 1e6) as u64).collect();
    let count = |field: fn(&Record) -> u64| spread(runs().map(field).collect(), grouped);
    html! {
        <tr>
            <th scope="row">{ name(&race.series[entrant]) }</th>
            <td>{ status(race.lanes_of(entrant), is_running) }</td>
            { spread(runs().filter_map(Record::cost).collect(), |cost| cost.to_string()) }
            <td class="number">{ score }</td>
            { count(|run| run.nodes) }
            { count(|run| run.conflicts) }
            { count(|run| run.restarts) }
            { spread(microseconds, |time| Unit::Seconds.number(time as f64 / 1e6)) }
        </tr>
    }
}

fn status<'a>(lanes: impl Iterator<Item = &'a Lane>, is_running: bool) -> String {
    let word = |lane: &Lane| match (lane.is_over, is_running, lane.has_started) {
        (true, ..) => lane.record.status.word(),
        (false, false, _) => "Stopped",
        (false, true, true) => "Running",
        (false, true, false) => "Waiting",
    };
    let mut words: Vec<_> = lanes.map(word).collect();
    if let [only] = words[..] {
        return only.to_owned();
    }
    sort(&mut words);
    words
        .chunk_by(|a, b| a == b)
        .map(|same| format!("{} ×{}", same[0], same.len()))
        .collect::<Vec<_>>()
        .join(", ")
}

/// Of an even number of values, the lower of the middle two is shown, so that it is the result of a real run.
fn spread<T: Copy + Ord>(mut values: Vec<T>, show: fn(T) -> String) -> Html {
    sort(&mut values);
    let [least, .., most] = values[..] else {
        return html! { <td class="number">{ values.first().map_or("–".into(), |&only| show(only)) }</td> };
    };
    html! {
        <td class="number">
            { show(values[(values.len() - 1) / 2]) }
            if least != most { { " " }<small>{ format!("{} to {}", show(least), show(most)) }</small> }
        </td>
    }
}
