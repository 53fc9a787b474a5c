//! "Where did they part?": the first decision at which two runs differ, with both score tables.

use solver_core::Heuristic;
use study::race::{Choice, Parting, Reason, ScoreRow, Side, Stretch};
use study::{counted, grouped, overlap_figure};
use yew::prelude::*;

use super::parts::{alert, figure, menu, name};
use crate::page::compare::lab::Lab;
use crate::page::compare::lab::race::{Inquiry, Race};
use crate::page::format::real;
use crate::page::state::Setup;
use crate::protocol::Cursor;

pub fn view(lab: &Lab, race: &Race) -> Html {
    let choose = |place: usize, label: &str| {
        let labels = race
            .series
            .iter()
            .map(|series| series.label.clone())
            .collect();
        menu(
            lab,
            label.into(),
            labels,
            race.pair[place],
            move |state, entrant| {
                let Some(race) = &mut state.race else { return };
                if race.pair[1 - place] == entrant {
                    race.pair.swap(0, 1);
                }
                (race.pair[place], race.inquiry) = (entrant, Inquiry::NotAsked);
            },
        )
    };
    let answer = match &race.inquiry {
        Inquiry::NotAsked => html! { <p>{ "The answer comes when the race ends." }</p> },
        Inquiry::Looking { .. } => html! { <p>{ "Running both again, in step…" }</p> },
        Inquiry::Answered(answer) => match &**answer {
            Err(cause) => alert(format!("The two runs could not be compared: {cause}").into()),
            Ok(Parting {
                shared,
                sides: None,
                ..
            }) => {
                let shared = counted(*shared, "decision");
                html! { <p>{ format!("They never part: they agree for as long as both ran, {shared}.") }</p> }
            }
            Ok(Parting {
                shared,
                sides: Some(sides),
                stretches,
            }) => html! {
                <>
                    <p>{ summary(*shared) }</p>
                    <div class="compare-sides">
                        { for race.pair.iter().zip(sides).map(|(&entrant, it)| side(lab, race, entrant, it)) }
                    </div>
                    { overlap(stretches) }
                </>
            },
        },
    };
    html! {
        <section class="compare-parting" aria-label="Where did they part?">
            <header>
                <h3>{ "Where did they part?" }</h3>
                <span class="field">{ choose(0, "First run") }{ "and" }{ choose(1, "Second run") }</span>
            </header>
            { answer }
        </section>
    }
}

fn summary(shared: u64) -> String {
    match shared {
        0 => "They part at decision 1, the very first.".into(),
        _ => format!(
            "They part at decision {}, after {} in common.",
            grouped(shared + 1),
            grouped(shared)
        ),
    }
}

fn overlap(stretches: &[Stretch]) -> Html {
    let Some(&Stretch {
        end,
        so_far: Some(share),
        ..
    }) = stretches.last()
    else {
        return Html::default();
    };
    let words = format!(
        "Over the first {}, their choices of variable overlap by {:.0}%.",
        counted(end, "decision"),
        100.0 * share
    );
    html! {
        <>
            <p>{ words }</p>
            <div class="compare-figures wide">{ overlap_figure(stretches).as_ref().map(figure) }</div>
        </>
    }
}

fn sentence(choice: &Choice, heuristic: &str) -> String {
    let heuristic = heuristic
        .parse::<Heuristic>()
        .map_or(heuristic, |known| known.title());
    let fact = format!("{} {} {}", choice.variable, choice.relation, choice.value);
    match choice.reason {
        Reason::Score => format!("decides {fact}, the choice of {heuristic}."),
        Reason::LastConflict => format!("decides {fact}: a recent conflict overrides the scores."),
        Reason::Neighbourhood => format!("decides {fact}, next in the order that it is trying."),
        Reason::Probing => format!("tries {fact} as a probe, whatever the scores."),
        Reason::Relaxation => {
            format!("decides {fact}, a branch of its search by linear relaxation.")
        }
        Reason::Resumption => format!("decides {fact} again, to resume an earlier run's branch."),
        Reason::ScarceValue => format!("decides {fact}, to place a value of a permutation."),
        Reason::Refutation => format!("backtracks to {fact}."),
        Reason::Backjump { depth: 0 } => {
            format!("learns a clause and jumps back to the root, where {fact} follows.")
        }
        Reason::Backjump { depth } => {
            format!("learns a clause and jumps back to depth {depth}, where {fact} follows.")
        }
    }
}

fn side(lab: &Lab, race: &Race, entrant: usize, side: &Side) -> Html {
    let series = &race.series[entrant];
    let (source, mut options) = (
        race.source.clone(),
        race.shown_lane(entrant).record.job.options.clone(),
    );
    // Explore has no budget: the run can be followed past the end of the race.
    options.node_limit = None;
    let node = side.node.try_into().unwrap_or(u32::MAX);
    let open = lab.open_in_explore(Setup {
        cursor: Cursor::start_of(node),
        ..Setup::new(source, options)
    });
    let row = |ScoreRow {
                   rank,
                   variable,
                   numerator,
                   denominator,
               }: &ScoreRow| {
        // Tied variables share the rank of the first.
        let is_tied = |row: &&ScoreRow| row.numerator / row.denominator == numerator / denominator;
        let rank = side
            .scores
            .iter()
            .find(is_tied)
            .map_or(rank, |first| &first.rank);
        let is_chosen = side.choice.reason.is_choice() && *variable == side.choice.variable;
        html! {
            <tr class={classes!(is_chosen.then_some("chosen"))}>
                <td class="number">{ *rank }</td>
                <th scope="row">{ variable }if is_chosen { { " ◂ chosen" } }</th>
                <td class="number">{ format!("{} ÷ {}", real(*numerator), real(*denominator)) }</td>
                <td class="number">{ real(numerator / denominator) }</td>
            </tr>
        }
    };
    html! {
        <div>
            <p><b>{ name(series) }</b>{ " " }{ sentence(&side.choice, &side.heuristic) }</p>
            <table aria-label={format!("Scores of {}", series.label)}>
                <thead><tr>
                    <th scope="col" class="number">{ "Rank" }</th>
                    <th scope="col">{ "Variable" }</th>
                    <th scope="col" class="number">{ "Ratio" }</th>
                    <th scope="col" class="number">{ "Score" }</th>
                </tr></thead>
                <tbody>{ for side.scores.iter().map(row) }</tbody>
            </table>
            <button onclick={open}>{ format!("Open {} here in Explore", series.label) }</button>
        </div>
    }
}
