//! The solver at one step, cut down to what the panels can show.

use replay::{Ending, Moment, Opening, Step};
use solver_core::unstable::Waiting;
use solver_core::unstable::options::Needs;
use solver_core::{Cause, Chooser, Var};
use std::cmp::Ordering;
use tiny_sort::stable::sort_by;

use super::explanation::Explainer;
use crate::protocol::{
    Choice, ChosenBy, Excerpt, Pick, QueueView, Queued, ScoreRow, ScoresView, Snapshot,
};

const MOST_QUEUED: usize = 30;
const MOST_SCORES: usize = 40;
/// At full speed nobody reads further, and fewer rows leave more of the machine to the search.
const MOST_LIVE: usize = 8;

pub fn take(moment: &Moment, explainer: &mut Explainer) -> Snapshot {
    let live = moment.steps.is_empty();
    let rests = matches!(
        moment.steps.last(),
        Some(Step::Fixpoint | Step::Conflict { .. } | Step::Solution { .. })
    );
    Snapshot {
        cursor: moment.cursor,
        live,
        node_ended: rests && moment.next.is_none_or(Step::opens_node),
        at_end: moment.at_end,
        at_choice: !live && moment.solver.at_choice(),
        queue: queue(
            moment,
            explainer,
            if live { MOST_LIVE } else { MOST_QUEUED },
        ),
        scores: scores(moment, if live { MOST_LIVE } else { MOST_SCORES }),
        explanation: explainer.explain(moment),
    }
}

fn queue(moment: &Moment, explainer: &Explainer, most: usize) -> QueueView {
    let solver = moment.solver;
    let excerpt = |all: Vec<Waiting>| {
        let entries = all.iter().take(most).map(|waiting| match *waiting {
            Waiting::Variable(var) => Queued {
                number: var.index() as u32,
                name: explainer.variable_name(solver, var),
            },
            Waiting::Propagator(number) => Queued {
                number,
                name: explainer.propagator_name(solver, number),
            },
        });
        Excerpt {
            entries: entries.collect(),
            total: all.len() as u32,
        }
    };
    let (cause, removed) = match moment.steps.last() {
        Some(Step::Filter { cause, removals }) => (
            Some(*cause),
            removals
                .iter()
                .fold(0, |sum: u64, removed| sum.saturating_add(removed.count)),
        ),
        Some(Step::Conflict { cause, .. }) => (Some(*cause), 0),
        _ => (None, 0),
    };
    let pick = |var: Var, delta| Pick {
        var: var.index() as u32,
        delta,
    };
    let credits = solver.credits();
    let latest = credits[credits.len().saturating_sub(most)..]
        .iter()
        .map(|credit| pick(credit.var, credit.delta));
    // The solver has already closed a pick whose filter call failed.
    let failing = credits
        .last()
        .filter(|_| cause.is_some())
        .map(|credit| (credit.var, credit.delta));
    // The solver has yet to go through a pick that filters nothing, which the cursor sees no more of.
    let postponed = match (moment.steps.last(), moment.next) {
        (Some(Step::Pick { .. }), Some(Step::Pick { .. })) => solver.postponed_after_pick(),
        _ => solver.postponed(),
    };
    QueueView {
        pick: solver
            .current_pick()
            .or(failing)
            .map(|(var, delta)| pick(var, delta)),
        filtered: cause.map(|cause| match cause {
            Cause::Propagator(number) => explainer.propagator_name(solver, number),
            Cause::Clause(_) => "a learned clause".into(),
            _ => "a nogood".into(),
        }),
        removed,
        failed: cause.is_some()
            && [moment.steps.last(), moment.next]
                .iter()
                .any(|step| matches!(step, Some(Step::Conflict { .. }))),
        waiting: excerpt(solver.queue()),
        postponed: excerpt(postponed.into_iter().map(Waiting::Propagator).collect()),
        credits: Excerpt {
            entries: latest.collect(),
            total: credits.len() as u32,
        },
    }
}

fn choice(step: Option<&Step>, is_made: bool) -> Option<Choice> {
    let (var, chooser) = step?.choice()?;
    let by = match chooser {
        Chooser::LastConflict => ChosenBy::LastConflict,
        Chooser::Neighbourhood => ChosenBy::Neighbourhood,
        Chooser::Relaxation => ChosenBy::Relaxation,
        Chooser::Resumption => ChosenBy::Resumption,
        Chooser::Division => ChosenBy::Division,
        Chooser::ScarceValue => ChosenBy::ScarceValue,
        Chooser::Probing => ChosenBy::Probing,
        Chooser::User => ChosenBy::User,
        _ => ChosenBy::Heuristic,
    };
    Some(Choice {
        var: var.index() as u32,
        by,
        is_made,
    })
}

fn rank(a: &ScoreRow, b: &ScoreRow) -> Ordering {
    let merit = |row: &ScoreRow| {
        if row.is_candidate {
            row.score()
        } else {
            row.numerator
        }
    };
    b.is_candidate
        .cmp(&a.is_candidate)
        .then(merit(b).total_cmp(&merit(a)))
        .then(a.var.cmp(&b.var))
}

/// Under `auto`, the heuristics that need learning and the others do not hear of each other's conflicts.
fn has_heard_last_conflict(moment: &Moment) -> bool {
    let tree = moment.tree;
    if tree.is_empty() || moment.solver.statistics().clauses == 0 {
        return true;
    }
    let has_failed = matches!(moment.steps.last(), Some(Step::Conflict { .. }));
    let is_under_vsids = |node: u32| match tree.opening(tree.roots()[tree.run_of(node)]) {
        Opening::Run { heuristic, .. } => heuristic.description().needs == Needs::Learning,
        _ => false,
    };
    let node = moment.cursor.node;
    (0..node + u32::from(has_failed))
        .rfind(|&earlier| tree.ending(earlier) == Ending::Conflict)
        .is_none_or(|conflict| is_under_vsids(conflict) == is_under_vsids(node))
}

/// At a decision the table is the one that led to it, with the scores from just before.
pub fn scores(moment: &Moment, most: usize) -> ScoresView {
    let solver = moment.solver;
    let choice = choice(moment.steps.last(), true).or_else(|| choice(moment.next, false));
    let has_gains = has_heard_last_conflict(moment);
    let wiped = match moment.steps.last() {
        Some(Step::Conflict { wiped, .. }) => wiped.map(|var| var.index() as u32),
        _ => None,
    };
    let row = |var: u32| {
        let is_just_chosen = choice.is_some_and(|choice| choice.is_made && choice.var == var);
        let score = match moment.scores_when_chosen.get(var as usize) {
            Some(&earlier) if choice.is_some_and(|choice| choice.is_made) => earlier,
            _ => solver.score(Var::new(var as usize)),
        };
        let is_candidate = is_just_chosen
            || (solver.domain_size(Var::new(var as usize)) > 1 && wiped != Some(var));
        let (numerator, denominator) = (score.numerator, score.denominator);
        let last_gain = if has_gains { score.last_gain } else { 0.0 };
        ScoreRow {
            var,
            numerator,
            denominator,
            last_gain,
            is_candidate,
        }
    };
    let scored = (0..solver.variable_count() as u32)
        .filter(|&var| !solver.is_cost_limit(Var::new(var as usize)));
    let mut rows: Vec<_> = scored.map(row).collect();
    let total = rows.len() as u32;
    let candidates = || {
        rows.iter()
            .filter(|row| row.is_candidate)
            .map(ScoreRow::score)
    };
    let best = candidates().fold(f64::NEG_INFINITY, f64::max);
    let leaders = candidates().filter(|&score| score == best).count() as u32;
    if rows.len() > most {
        rows.select_nth_unstable_by(most, rank);
        rows.truncate(most);
    }
    let unlisted = choice.filter(|choice| rows.iter().all(|row| row.var != choice.var));
    rows.extend(unlisted.map(|choice| row(choice.var)));
    sort_by(&mut rows, rank);
    ScoresView {
        heuristic: solver.heuristic_in_charge(),
        rows: Excerpt {
            entries: rows,
            total,
        },
        leaders,
        choice,
        wiped,
    }
}
