//! Chooses the variable and the value of each assignment.

use std::rc::Rc;

use super::last_conflict::LastConflict;
use super::plan::Run;
use super::scarce_values::{Placement, ScarceValues};
use super::splitting::Splitting;
use crate::beliefs::Beliefs;
use crate::compile::StandIn;
use crate::engine::{Chooser, Domains, Engine, Literal, RunKind, Store, Trailed};
use crate::heuristics::{Ranking, Scorer};
use crate::model::{Model, Var};
use crate::options::{Heuristic, Needs, Options, ValueOrder};
use crate::random::Random;

/// Counting to a value takes a step for each hole, so a larger domain gives the first value from a random point.
const UNIFORM_VALUES: u64 = 1024;
/// Each refuted inner value lengthens a list of gaps, which would make exhausting a wide domain quadratic.
const MOST_CUTS: usize = 1024;

#[derive(Clone)]
pub struct NamedScorer {
    pub name: Heuristic,
    pub scorer: Box<dyn Scorer>,
}

pub fn classical_count(heuristics: &[NamedScorer]) -> usize {
    let is_classical = |it: &&NamedScorer| it.name.description().needs != Needs::Learning;
    heuristics.iter().take_while(is_classical).count()
}

/// The value that the run's guide, or phase saving, has for the variable.
#[inline(always)]
fn wish(var: Var, run: &Run, splitting: &Splitting, domains: &Domains) -> Option<i64> {
    let guided = run.guide.as_ref().map(|guide| guide[var.index()]);
    if run.learns {
        splitting.target(var, guided, domains)
    } else {
        guided.filter(|&value| domains.contains(var, value))
    }
}

#[derive(Clone)]
pub struct Brancher {
    /// The run says which one chooses. Under learning the last is VSIDS, which also offers the literal to branch on.
    pub heuristics: Vec<NamedScorer>,
    /// Those from here on hear of this run's nodes: all of them or, while one that needs learning is in charge, only
    /// those.
    first_listener: usize,
    pub splitting: Splitting,
    /// The variables that are branched on. Any after them only stand for a limit.
    pub searched: usize,
    pub last_conflict: LastConflict,
    pub scarce_values: ScarceValues,
    pub random: Random,
    /// Only if the heuristic or the value order needs them.
    pub beliefs: Option<Beliefs>,
    ranking: Ranking,
    shuffles_ties: bool,
    /// Every variable before this one is fixed.
    first_open: Trailed<usize>,
    /// The same for the run's sequence.
    first_in_sequence: Trailed<usize>,
    stand_ins: Rc<[Var]>,
    /// Every stand-in before this one is fixed.
    first_stand_in: Trailed<usize>,
}

impl Brancher {
    pub fn new(
        heuristics: Vec<NamedScorer>,
        options: &Options,
        searched: usize,
        model: &Model,
        engine: &mut Engine,
    ) -> Self {
        let splitting = if options.learns() {
            Splitting::new(engine)
        } else {
            Splitting::default()
        };
        let domains = engine.store();
        Self {
            heuristics,
            first_listener: 0,
            splitting,
            searched,
            last_conflict: LastConflict::new(options.last_conflict),
            scarce_values: ScarceValues::default(),
            random: Random::new(options.seed.unwrap_or(0)),
            beliefs: (options.heuristic == Heuristic::Belief
                || options.value == ValueOrder::Belief)
                .then(|| Beliefs::new(model)),
            ranking: Ranking::new(searched, model.variables.len(), domains),
            shuffles_ties: options.seed.is_some(),
            first_open: domains.trailed(0),
            first_in_sequence: domains.trailed(0),
            stand_ins: Rc::default(),
            first_stand_in: domains.trailed(0),
        }
    }

    /// How many heuristics need no learning. They come first.
    pub fn classical_count(&self) -> usize {
        classical_count(&self.heuristics)
    }

    /// Keeps the heuristics from choosing `var` while it has many values.
    pub fn defer(&mut self, var: Var) {
        self.ranking.deferred = Some(var);
    }

    /// Keeps the wide variables from being chosen until all the stand-ins are fixed.
    pub fn prefer(&mut self, stand_ins: &[StandIn]) {
        let mut wide: Vec<Var> = stand_ins.iter().map(|pair| pair.wide).collect();
        wide.sort_unstable();
        self.ranking.wide = wide.into();
        self.stand_ins = stand_ins.iter().map(|pair| pair.auxiliary).collect();
    }

    fn review_stand_ins(&mut self, domains: &mut Store) {
        let count = self.stand_ins.len();
        let first = (domains.get(self.first_stand_in)..count)
            .find(|&at| !domains.is_fixed(self.stand_ins[at]))
            .unwrap_or(count);
        domains.set(self.first_stand_in, first);
        self.ranking.hold_back_wide(first < count, domains);
    }

    #[inline]
    pub fn tell(&mut self, mut news: impl FnMut(&mut dyn Scorer)) {
        for heuristic in &mut self.heuristics[self.first_listener..] {
            news(&mut *heuristic.scorer);
        }
    }

    /// `involved` are the premises that the analysis of a conflict met.
    pub fn note_analysis(&mut self, involved: &[Literal], store: &mut Store) {
        store.spend(involved.len() / 2);
        self.splitting.note_conflict(involved);
        self.tell(|scorer| scorer.analysed(involved, store));
    }

    pub fn start_run(&mut self, run: &Run, domains: &mut Store) {
        let classical = self.classical_count();
        self.first_listener = if run.heuristic < classical {
            0
        } else {
            classical
        };
        self.ranking.splits = run.learns;
        self.last_conflict.clear();
        domains.mark_all_dirty();
        if self.shuffles_ties {
            self.ranking.shuffle_ties(&mut self.random, domains);
        }
    }

    /// At a fixpoint, before any score is read.
    #[inline]
    pub fn refresh(&mut self, run: &Run, engine: &mut Engine) {
        let scorer = &mut self.heuristics[run.heuristic].scorer;
        scorer.refresh(engine);
        if let Some(beliefs) = &mut self.beliefs {
            let work = beliefs.refresh(engine.domains());
            engine.store().spend(work);
            scorer.believe(beliefs, engine.store());
        }
    }

    /// The first unfixed variable; `None` at a solution.
    #[inline]
    pub fn first_open(&self, domains: &mut Store) -> Option<Var> {
        let start = domains.get(self.first_open);
        let first = (start..self.searched).find(|&index| !domains.is_fixed(Var::new(index)))?;
        if first > start {
            domains.set(self.first_open, first);
        }
        Some(Var::new(first))
    }

    #[inline(always)]
    pub fn variable(&mut self, first_open: Var, run: &Run, engine: &mut Engine) -> (Var, Chooser) {
        if !self.stand_ins.is_empty() {
            self.review_stand_ins(engine.store());
        }
        if run.kind == RunKind::Probing {
            return (
                self.random_variable(first_open, engine.domains()),
                Chooser::Probing,
            );
        }
        if let Some(var) = self.last_conflict.choose(engine.domains())
            && !self.ranking.is_too_wide(var, engine.domains().size(var))
        {
            return (var, Chooser::LastConflict);
        }
        if let Some(assumptions) = &run.assumptions
            && let Some(var) = self.next_of(&assumptions.sequence, engine.store())
        {
            return (var, Chooser::Neighbourhood);
        }
        let scorer = &self.heuristics[run.heuristic].scorer;
        let best = scorer.select(first_open, &mut self.ranking, engine.store());
        (best.unwrap_or(first_open), Chooser::Heuristic)
    }

    /// Places a value of a permutation, if one scores better than the chosen variable.
    #[inline(never)]
    pub fn scarce_value(
        &mut self,
        chosen: Var,
        is_root: bool,
        run: &Run,
        store: &mut Store,
    ) -> Option<Placement> {
        let scorer = &*self.heuristics[run.heuristic].scorer;
        if !scorer.divides_by_size() {
            return None;
        }
        if is_root {
            self.scarce_values.consider_all_lists();
        }
        let wish = |var, domains: &Domains| wish(var, run, &self.splitting, domains);
        self.scarce_values.choose(chosen, scorer, &wish, store)
    }

    fn next_of(&self, sequence: &[Var], domains: &mut Store) -> Option<Var> {
        let at = (domains.get(self.first_in_sequence)..sequence.len())
            .find(|&at| !domains.is_fixed(sequence[at]))?;
        domains.set(self.first_in_sequence, at);
        Some(sequence[at])
    }

    fn random_variable(&mut self, first_open: Var, domains: &Domains) -> Var {
        let count = self.searched;
        let from = first_open.index() + self.random.index(count - first_open.index());
        (from..count)
            .map(Var::new)
            .find(|&var| self.ranking.is_candidate(var, domains.size(var)))
            .unwrap_or(first_open)
    }

    fn random_value(&mut self, var: Var, domains: &Domains) -> i64 {
        let (min, max) = domains.bounds(var);
        if domains.cut_count(var) > MOST_CUTS {
            return min;
        }
        if domains.size(var) <= UNIFORM_VALUES {
            return domains.nth(var, self.random.below(domains.size(var)));
        }
        domains
            .at_least(var, min + self.random.below(max.abs_diff(min) + 1) as i64)
            .unwrap_or(max)
    }

    /// Under learning, the decision that heads for this value.
    pub fn towards(&self, var: Var, value: i64, domains: &Domains) -> Literal {
        let active = self
            .heuristics
            .last()
            .and_then(|vsids| vsids.scorer.literal(var, domains));
        self.splitting.towards(var, value, active, domains)
    }

    /// `None` if the values are to be tried against the objective.
    #[inline(always)]
    pub fn value(&mut self, var: Var, run: &Run, domains: &Domains) -> Option<i64> {
        let preferred = wish(var, run, &self.splitting, domains)
            .or_else(|| self.heuristics[run.heuristic].scorer.value(var));
        if preferred.is_some() && run.kind != RunKind::Probing {
            return preferred;
        }
        match run.values {
            ValueOrder::Min => Some(domains.min(var)),
            ValueOrder::Max => Some(domains.max(var)),
            ValueOrder::Random => Some(self.random_value(var, domains)),
            ValueOrder::Bivs => None,
            ValueOrder::Belief => Some(self.beliefs.as_ref()?.strongest(var, domains).0),
        }
    }
}
