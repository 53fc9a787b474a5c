//! The race: its controls, its table and its live figures.

use study::{
    Record, TreeScale, bounds_figure, branching_figure, contradiction, spread_figure, tree_figure,
};
use yew::prelude::*;

use super::parts::{alert, button, figure, markup, menu, save_lines};
use super::{parting, standings};
use crate::page::compare::lab::race::{Inquiry, Race};
use crate::page::compare::lab::{Lab, State};

use crate::protocol::compare::Activity;

pub const ID: &str = "compare-race";

pub fn view(lab: &Lab, state: &State) -> Html {
    let is_running = state.pool.has(Activity::Race);
    let save = lab.on(|state, _| {
        let lanes = state.race.iter().flat_map(|race| &race.lanes);
        save_lines(
            "race.jsonl",
            lanes.filter(|lane| lane.is_over).map(|lane| &lane.record),
        );
    });
    let subject = state
        .source
        .as_ref()
        .map_or("Open a file or an example first.".into(), |it| {
            format!("on {}", it.name)
        });
    html! {
        <section class="compare-section" id={ID} tabindex="-1" aria-label="Race">
            <header>
                <h2>{ "Race" }</h2>
                <p>{ subject }</p>
                <div class="compare-controls">
                    if is_running {
                        { button("Stop race", lab.on(|state, _| state.pool.cancel(Activity::Race))) }
                    } else if state.race.is_some() {
                        { button("Save race", save) }
                    }
                    <button class="primary" disabled={state.source.is_none() || state.plan.fault().is_some()}
                        onclick={lab.on(|state, _| state.start_race())}>{ "Start race" }</button>
                </div>
            </header>
            { standings::view(state) }
            if let Some(race) = &state.race {
                <p class="compare-note">{ terms(race) }</p>
                if let Some(text) = trouble(race) { { alert(text.into()) } }
                if !race.groups.is_empty() {
                    { figures(lab, race) }
                    { parting::view(lab, race) }
                }
            }
        </section>
    }
}

fn terms(race: &Race) -> String {
    let spread = if race.plan.seeds > 1 {
        " Cells give the median and the range; points are summed."
    } else {
        ""
    };
    format!(
        "{}, {}. Points follow the 2022 XCSP3 competition.{spread}",
        race.source.name,
        race.plan.terms()
    )
}

fn trouble(race: &Race) -> Option<String> {
    let records: Vec<&Record> = race.lanes.iter().map(|lane| &lane.record).collect();
    let label = |run: &Record| {
        let at = records
            .iter()
            .position(|known| std::ptr::eq(*known, run))
            .unwrap_or(0);
        &race.series[at % race.series.len()].label
    };
    if let Some((proof, witness)) = contradiction(&records) {
        let (proof, witness) = (label(proof), label(witness));
        return Some(format!(
            "Contradiction: {witness} found a solution that {proof} proved impossible. One is wrong."
        ));
    }
    records.iter().find_map(|run| {
        Some(format!(
            "{} on {}: {}",
            label(run),
            race.source.name,
            run.error.as_ref()?
        ))
    })
}

fn figures(lab: &Lab, race: &Race) -> Html {
    let entrants = || race.series.iter().enumerate();
    let outline = |entrant| &race.shown_lane(entrant).picture.outline;
    let scale = TreeScale::fitting((0..race.series.len()).map(outline));
    let trees = entrants().map(|(at, series)| markup(&tree_figure(series, outline(at), scale).svg));

    let started = |entrant| race.lanes_of(entrant).filter(|lane| lane.has_started);
    let runs: Vec<_> = entrants()
        .map(|(at, series)| (series, started(at).map(|it| &it.record).collect()))
        .collect();
    let assignments = |entrant| {
        let in_group = |at: usize| {
            started(entrant)
                .filter_map(|lane| lane.picture.assignments.get(at))
                .sum::<u64>()
        };
        (0..race.groups.len()).map(in_group).collect::<Vec<_>>()
    };
    let strips: Vec<_> = entrants()
        .map(|(at, series)| (series, assignments(at)))
        .collect();
    // The last group is that of the solver's own variables, on which few searches branch.
    let unused = usize::from(strips.iter().all(|(_, counts)| counts.last() == Some(&0)));
    let unit = race.plan.budget.unit();
    let figures = [
        bounds_figure(&runs, unit),
        Some(branching_figure(
            &race.groups[..race.groups.len() - unused],
            &strips,
        )),
        spread_figure(&runs, unit).filter(|_| race.plan.seeds > 1),
    ];
    let seeds = (1..=race.plan.seeds)
        .map(|seed| format!("seed {seed}"))
        .collect();
    let show_seed = |state: &mut State, seed| {
        state
            .race
            .iter_mut()
            .for_each(|race| (race.seed, race.inquiry) = (seed, Inquiry::NotAsked));
    };
    html! {
        <>
            <header>
                <h3>{ "The trees, on one scale" }</h3>
                if race.plan.seeds > 1 { { menu(lab, "Seed shown".into(), seeds, race.seed, show_seed) } }
            </header>
            <div class="compare-trees">{ for trees }</div>
            <p class="compare-note">
                { "A green diamond is a solution, and in a small tree a red square is a failure. A large tree is drawn \
                   as its outline: the band spans the depths at which the search was working." }
            </p>
            <div class="compare-figures wide">{ for figures.iter().flatten().map(figure) }</div>
        </>
    }
}
