//! Walks a search step by step, and has a witness check each claim of each sentence. The words of the panels are
//! checked on the way.

use std::collections::{BTreeSet, HashSet};
use std::mem::Discriminant;

use replay::{Grain, Moment, Motion, Step};
use solver_core::{Event, Heuristic, Observer, Options, Propagation, Solver};

use super::super::claims::{Claim, Piece, Sentence};
use super::super::reasons::Grounds;
use super::super::sentence::Narrator;
use super::super::{Explainer, losses};
use super::panels::Panels;
use super::witness::{Since, Witness};
use super::{Search, samples};
use crate::worker::views;

/// The argument of every removal is checked up to this many, and from then on that of every so many.
const ALL_ARGUMENTS: usize = 3_000;
const ARGUMENT_STRIDE: usize = 11;

/// Has a solver of its own keep up with the cursor, with the reasons of each filter call.
struct NextStep(bool);

impl Observer for NextStep {
    fn observe(&mut self, event: Event<'_>) {
        self.0 |= !matches!(event, Event::Remove { .. } | Event::Assume { .. });
    }

    fn wants_reasons(&self) -> bool {
        !self.0
    }

    fn wants_pause(&self) -> bool {
        self.0
    }
}

fn claims(sentence: &Sentence) -> impl Iterator<Item = &Claim> {
    sentence.0.iter().filter_map(|piece| {
        if let Piece::Claim(claim) = piece {
            Some(claim)
        } else {
            None
        }
    })
}

/// The step under the cursor.
struct Stop<'a> {
    moment: Moment<'a>,
    step: &'a Step,
    explainer: &'a Explainer,
    /// For the message of a failure.
    place: String,
    is_auto: bool,
}

impl Stop<'_> {
    fn text(&self, sentence: &Sentence) -> String {
        sentence.text(self.explainer.notation(self.moment.solver))
    }

    /// `told` has what happened in the steps that the sentence tells of.
    fn check_truth(&self, sentence: &Sentence, witness: &Witness, told: &Since) {
        let mut counted = None;
        for claim in claims(sentence) {
            let is_true = witness.is_true(claim, told, &self.moment, self.explainer, self.is_auto);
            assert!(
                is_true,
                "{}: {claim:?} in: {}",
                self.place,
                self.text(sentence)
            );
            match claim {
                Claim::Lost(lost) => *counted.get_or_insert(0u64) += losses::total(lost),
                Claim::LostMore(count) => *counted.get_or_insert(0) += count,
                _ => {}
            }
        }
        let is_complete = counted.is_none_or(|counted| counted == told.count_lost());
        assert!(is_complete, "{}: {}", self.place, self.text(sentence));
    }

    fn check_wording(&self, sentence: &Sentence) {
        let text = self.text(sentence);
        let calls = ["le(", "ne(", "eq(", "add(", "_aux"];
        let is_plain = calls.iter().all(|call| !text.contains(call));
        let is_short = text.chars().count() < 600;
        assert!(
            is_plain && is_short && text.ends_with('.'),
            "{}: {text}",
            self.place
        );
    }
}

struct Walk {
    follower: Solver,
    witness: Witness,
    /// The names of the claims and the kinds of run so far.
    met: BTreeSet<String>,
    kinds: HashSet<Discriminant<Claim>>,
    arguments: usize,
}

impl Walk {
    fn follow(&mut self, stop: &Stop) {
        let mut next = NextStep(false);
        while !next.0 {
            self.follower.run_observed(1 << 40, &mut next).unwrap();
        }
        self.witness.watch(stop.moment.solver, stop.step);
        self.witness.keep_promises(&stop.moment, stop.step);
        if let Step::Run { kind, .. } = stop.step {
            self.met.insert(format!("{kind:?}"));
        }
    }

    fn is_argued(&mut self) -> bool {
        self.arguments += 1;
        self.arguments <= ALL_ARGUMENTS || self.arguments.is_multiple_of(ARGUMENT_STRIDE)
    }

    /// Returns the grounds of a conflict, which its sentence cites.
    fn check_arguments<'a>(&mut self, stop: &Stop<'a>) -> Option<Grounds<'a>> {
        match stop.step {
            &Step::Conflict { cause, wiped, .. } if self.is_argued() => {
                let notation = stop.explainer.notation(stop.moment.solver);
                let grounds = Grounds::of_conflict(notation, cause, wiped).unwrap();
                samples::check(&grounds, &stop.place);
                return Some(grounds);
            }
            Step::Filter { cause, removals } => {
                for gone in &losses::by_variable(removals) {
                    if self.is_argued() {
                        let notation = stop.explainer.notation(&self.follower);
                        let grounds = Grounds::of_removal(notation, *cause, gone).unwrap();
                        samples::check(&grounds, &stop.place);
                    }
                }
            }
            _ => {}
        }
        None
    }

    /// Those of the step, and of the pick that it ends.
    fn check_sentences(&mut self, stop: &Stop, grounds: Option<&Grounds>) {
        let moment = &stop.moment;
        let narrator = Narrator {
            notation: stop.explainer.notation(moment.solver),
            moment,
        };
        let is_pick = |step: &Step| matches!(step, Step::Pick { .. });
        if !matches!(moment.next, Some(Step::Filter { .. }))
            && let Some(start) = moment.steps.iter().rposition(is_pick)
            && let Some(of_pick) = narrator.pick(start)
        {
            stop.check_truth(&of_pick, &self.witness, &self.witness.pick);
            self.note_claims(stop, &of_pick);
        }
        let of_step = narrator.step(grounds);
        stop.check_truth(&of_step, &self.witness, &self.witness.step);
        self.note_claims(stop, &of_step);
        if moment.at_end {
            let is_result = matches!(claims(&of_step).next(), Some(Claim::Result { .. }));
            assert!(is_result, "{}", stop.place);
        }
    }

    /// Tells the witness of promises, and checks the wording of the first sentences and of each new kind of claim.
    fn note_claims(&mut self, stop: &Stop, sentence: &Sentence) {
        for claim in claims(sentence) {
            match (claim, stop.step) {
                (Claim::Waits(_), _) => self.witness.awaited = Some(claim.clone()),
                (Claim::NoneWoken, &Step::Pick { var, .. }) => {
                    self.witness.awaited = Some(Claim::Picked(var));
                }
                (Claim::Assumes(all), Step::Run { .. }) => self.witness.assumed = all.clone(),
                _ => {}
            }
            if self.kinds.insert(std::mem::discriminant(claim)) || stop.moment.cursor.node < 3 {
                stop.check_wording(sentence);
                let printed = format!("{claim:?}");
                let name = printed.split([' ', '(']).next().unwrap();
                self.met.insert(name.to_owned());
            }
        }
    }
}

/// Walks up to `most` steps, and returns the names of the claims and the kinds of run that it met.
pub fn walk(name: &str, text: &str, options: &Options, most: usize) -> BTreeSet<String> {
    let mut search = Search::new(text, options);
    let follower = Solver::new(search.replay.moment().solver.instance(), options).unwrap();
    let is_auto = options.heuristic == Heuristic::Auto;
    let outline = views::outline(follower.instance(), &follower, &search.explainer);
    let mut panels = Panels::new(outline, is_auto);
    let mut walk = Walk {
        witness: Witness::new(&follower),
        follower,
        met: BTreeSet::new(),
        kinds: HashSet::new(),
        arguments: 0,
    };
    for _ in 0..most {
        let moment = search.replay.moment();
        let stop = Stop {
            step: moment.steps.last().unwrap(),
            explainer: &search.explainer,
            place: format!("{name} under {} at {:?}", options.heuristic, moment.cursor),
            is_auto,
            moment,
        };
        walk.follow(&stop);
        let lost = walk.witness.step.count_lost();
        panels.check(&search.replay, &walk.witness.domains, lost, &stop.place);
        let grounds = walk.check_arguments(&stop);
        walk.check_sentences(&stop, grounds.as_ref());

        let Moment {
            solver,
            next,
            at_end,
            ..
        } = stop.moment;
        if solver.at_choice() {
            walk.witness.note_leaders(solver);
        }
        if matches!(next, Some(Step::Filter { .. })) && options.propagation == Propagation::Variable
        {
            walk.witness.step.queue = solver.queue();
        }
        if at_end {
            break;
        }
        search.go(Motion::Forward(Grain::Filter));
    }
    walk.met.extend(panels.met.into_iter().map(String::from));
    walk.met
}
