//! What the panel says about the scores.

use crate::page::format;
use crate::protocol::{Choice, ChosenBy, Outline, ScoresView};

/// Why the decision's variable is chosen, and whether that overrides the scores.
pub fn reason(
    scores: &ScoresView,
    Choice { var, by, is_made }: Choice,
    outline: &Outline,
    draws_ties: bool,
) -> (String, bool) {
    let rows = &scores.rows.entries;
    let name = outline.noun(var);
    let is_leader = rows
        .iter()
        .any(|row| row.var == var && row.score() == rows[0].score());
    let verb = if is_made { "is chosen" } else { "comes next" };
    let instead = if is_leader {
        String::new()
    } else {
        format!(", not {}", outline.noun(rows[0].var))
    };
    let words = match by {
        ChosenBy::LastConflict => {
            format!("Last conflict overrides the scores: {name} {verb}{instead}.")
        }
        ChosenBy::Neighbourhood => {
            format!(
                "Neighbourhood search overrides the scores: {name} {verb}, and takes its least value."
            )
        }
        ChosenBy::Probing => {
            format!("Probing ignores the scores: it tries {name} to see what follows.")
        }
        ChosenBy::Relaxation => {
            format!("The linear relaxation overrides the scores: {name} {verb}{instead}.")
        }
        ChosenBy::Resumption => {
            format!("The branch being resumed overrides the scores: {name} {verb}{instead}.")
        }
        ChosenBy::Division => {
            format!(
                "Dividing the search with another worker overrides the scores: {name} {verb}{instead}."
            )
        }
        ChosenBy::ScarceValue => {
            format!(
                "Placing a value of a permutation overrides the scores: {name} {verb}{instead}."
            )
        }
        ChosenBy::User => format!("Your decision overrides the scores: {name} {verb}{instead}."),
        ChosenBy::Heuristic if !is_leader => {
            format!("{name} {verb}: it is the best of those that the search branches on.")
        }
        ChosenBy::Heuristic if scores.leaders > 1 => {
            let rule = if draws_ties {
                "drawn from"
            } else if rows[0].var == var {
                "as the first of"
            } else {
                "as one of"
            };
            format!(
                "{name} {verb}, {rule} {} tied variables.",
                format::count(scores.leaders)
            )
        }
        ChosenBy::Heuristic => match rows.get(1).filter(|row| row.is_candidate) {
            Some(second) => format!("{name} {verb}, ahead of {}.", outline.noun(second.var)),
            None => format!("{name} {verb}: no other variable is left."),
        },
    };
    (words, by != ChosenBy::Heuristic)
}

/// Stands in the place of the reason while no decision is at hand.
pub fn caption(scores: &ScoresView) -> &'static str {
    if scores.rows.entries.iter().any(|row| row.last_gain != 0.0) {
        "The largest score is chosen; + marks what the last conflict added."
    } else {
        "The largest score is chosen."
    }
}

/// The word at the end of a row.
pub fn standing(scores: &ScoresView, rank: usize) -> &'static str {
    let rows = &scores.rows.entries;
    let row = &rows[rank];
    let shares_score_with = |other: usize| {
        rows.get(other)
            .is_some_and(|other| other.is_candidate && other.score() == row.score())
    };
    match scores.choice.filter(|choice| choice.var == row.var) {
        Some(choice) if choice.is_made => "chosen",
        Some(_) => "next",
        None if scores.wiped == Some(row.var) => "no value",
        None if !row.is_candidate => "fixed",
        None if scores.leaders > 1 && shares_score_with(0) => "tied",
        None if rank == 0 => "best",
        None if rank == 1 && !shares_score_with(2) => "runner-up",
        None => "",
    }
}
