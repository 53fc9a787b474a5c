//! What must hold of every picture, checked against the solver's own domains.

use std::collections::BTreeSet;

use replay::{Cursor, Grain, Replay};
use solver_core::unstable::model::ValueSet;
use solver_core::{Heuristic, Options, Var};

use super::{advance, begin, file, pictures};
use crate::formats::examples;
use crate::protocol::inside::{Figure, Inside, Matching, Removal, Schedule, Tone};

fn number(text: &str) -> Option<i64> {
    text.replace('−', "-").parse().ok()
}

/// The domains around the filter call that the cursor is on. A figure's lie between them.
struct Around<'a> {
    replay: &'a Replay,
    before: solver_core::Solver,
}

impl Around<'_> {
    /// The values before the call and after it, if the name is that of a variable of the file.
    fn domains(&self, name: &str) -> Option<(ValueSet, ValueSet)> {
        let mut vars = (0..self.before.instance().variable_count()).map(Var::new);
        let var = vars.find(|&var| self.before.name(var) == name)?;
        Some((
            self.before.domain(var),
            self.replay.moment().solver.domain(var),
        ))
    }

    fn check_value(&self, name: &str, value: &str, tone: Tone) {
        let Some(((before, after), value)) = self.domains(name).zip(number(value)) else {
            return;
        };
        let stays = matches!(tone, Tone::Present | Tone::Cause);
        assert_eq!(after.contains(value), stays, "{name} = {value} is {tone:?}");
        assert!(tone != Tone::Removed || before.contains(value));
    }

    fn check_matching(&self, figure: &Matching, is_whole: bool) {
        let Matching {
            terms,
            values,
            edges,
            occurs,
        } = figure;
        for edge in edges {
            self.check_value(&terms[edge.term].text, &values[edge.value].text, edge.tone);
        }
        if !occurs.is_empty() {
            return;
        }
        let matched = || edges.iter().filter(|edge| edge.is_matched);
        let distinct = BTreeSet::from_iter(matched().map(|edge| edge.value));
        assert_eq!(distinct.len(), matched().count());
        let mut inside = edges.iter().filter(|it| terms[it.term].tone == Tone::Cause);
        assert!(inside.all(|edge| values[edge.value].tone == Tone::Cause));
        if is_whole && terms.iter().any(|term| term.tone == Tone::Removed) {
            let [terms, values] =
                [terms, values].map(|all| all.iter().filter(|it| it.tone == Tone::Cause).count());
            assert_eq!(terms, values);
        }
    }

    fn check_schedule(&self, figure: &Schedule) {
        for task in &figure.tasks {
            let (est, lst) = (task.window.from, task.window.to - task.length);
            if let Some((before, after)) = self.domains(&task.name.text) {
                let (low, high) = after.bounds().unwrap();
                assert!(before.contains(est) && before.contains(lst) && est <= low && high <= lst);
            }
            let part = task.compulsory.map(|part| (part.from, part.to));
            assert_eq!(
                part,
                (lst < est + task.length).then_some((lst, est + task.length))
            );
        }
    }

    fn check(&self, inside: &Inside) {
        match &inside.figure {
            Figure::Matching(figure) => self.check_matching(figure, inside.notes.is_empty()),
            Figure::Schedule(figure) => self.check_schedule(figure),
            Figure::Rows(figure) => {
                for row in &figure.rows {
                    for (column, cell) in figure.columns.iter().zip(&row.cells) {
                        self.check_value(&column.text, &cell.text, cell.tone);
                    }
                }
            }
            Figure::Matrix(figure) => {
                for axis in [&figure.rows, &figure.columns] {
                    for value in &axis.values {
                        self.check_value(&axis.name, &value.text, value.tone);
                    }
                }
            }
            Figure::Element(figure) => {
                for strip in figure
                    .entries
                    .iter()
                    .map(|it| &it.strip)
                    .chain([&figure.result])
                {
                    for (value, tone) in figure.values.iter().zip(&strip.cells) {
                        self.check_value(&strip.name, value, tone.unwrap_or(Tone::Gone));
                    }
                }
            }
            Figure::Domains(rows) => {
                for row in rows {
                    for value in &row.values {
                        self.check_value(&row.name.text, &value.text, value.tone);
                    }
                }
            }
            _ => {}
        }
    }
}

/// Checks the pictures of the first steps, and gives those that explain something.
fn walk(text: &str, options: &Options, steps: usize) -> Vec<Inside> {
    let (mut replay, mut explaining) = (begin(text, options), Vec::new());
    for _ in 0..steps {
        for inside in pictures(&replay) {
            assert!(inside.caption.is_empty() || inside.caption.ends_with('.'));
            assert_eq!(inside.reason.is_some(), !inside.outcomes.is_empty());
            let outcome = inside.explained.map(|at| &inside.outcomes[at]);
            if let Some(Removal { at, .. }) = outcome.and_then(|it| it.removal) {
                let before = replay
                    .solver_at(Cursor {
                        step: at.step - 1,
                        ..at
                    })
                    .unwrap();
                Around {
                    replay: &replay,
                    before,
                }
                .check(&inside);
            }
            if inside.reason.is_some() {
                explaining.push(inside);
            }
        }
        if !advance(&mut replay, Grain::Filter) {
            break;
        }
    }
    explaining
}

#[test]
fn the_examples_have_a_true_picture_for_each_removal() {
    let ids = "chain map queens money sudoku magic-square knapsack golomb job-shop talks bicycle nonogram workshop \
        one-machine tour";
    for id in ids.split(' ') {
        let text = file(&format!("www/examples/{id}.xml"));
        for inside in walk(&text, &examples::options(), 60) {
            // In these, only a constraint on one variable has no picture.
            if let Figure::Domains(rows) = &inside.figure {
                assert_eq!(rows.len(), 1, "{id}: {}", inside.caption);
            }
        }
    }
}

#[test]
fn every_form_of_constraint_has_a_true_picture_or_the_plain_one() {
    let mut learning = Options::default();
    learning.heuristic = Heuristic::Vsids;
    let answers = file("tests/forms/answers.tsv");
    let names = answers.lines().filter_map(|line| line.split('\t').next());
    let mut kinds = std::collections::HashSet::new();
    for name in names.filter(|name| name.ends_with(".xml")) {
        let text = file(&format!("tests/forms/{name}"));
        for options in [&examples::options(), &learning] {
            for inside in walk(&text, options, 30) {
                kinds.insert(std::mem::discriminant(&inside.figure));
            }
        }
    }
    assert_eq!(kinds.len(), 10);
}
