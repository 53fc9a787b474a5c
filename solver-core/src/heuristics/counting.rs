//! Counting-based search, maxSD (Pesant, Quimper and Zanarini 2012): the assignment that the largest share of some
//! constraint's solutions agree with. Where no constraint counts, each value has the share `1 / size`.

use super::Scorer;
use crate::engine::Engine;
use crate::model::Var;

#[derive(Clone, Copy, Default)]
struct Densest {
    density: f64,
    value: i64,
}

impl Densest {
    fn offer(&mut self, other: Self) {
        if other.density > self.density {
            *self = other;
        }
    }
}

#[derive(Clone)]
pub struct Counting {
    best: Vec<Densest>,
    /// For each constraint and variable, in the order of all scopes.
    by_constraint: Vec<Densest>,
    /// For each constraint, its last run and the total size of its domains when it was counted.
    counted_at: Vec<Option<(u64, u64)>>,
    /// Scratch: each variable's place in `by_constraint`.
    places: Vec<u32>,
}

impl Counting {
    pub fn new(engine: &Engine) -> Self {
        let (network, count) = (engine.network(), engine.domains().variable_count());
        let pairs = (0..network.propagator_count() as u32)
            .map(|constraint| network.scope(constraint).len())
            .sum();
        Self {
            best: vec![Densest::default(); count],
            by_constraint: vec![Densest::default(); pairs],
            counted_at: vec![None; network.propagator_count()],
            places: vec![0; count],
        }
    }
}

impl Scorer for Counting {
    fn numerator(&self, var: Var) -> f64 {
        self.best[var.index()].density
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn value(&self, var: Var) -> Option<i64> {
        Some(self.best[var.index()].value)
    }

    fn refresh(&mut self, engine: &mut Engine) {
        let (network, domains) = (engine.network(), engine.domains());
        let mut work = self.by_constraint.len() / 4;
        for (var, best) in domains.variables().zip(&mut self.best) {
            *best = Densest {
                density: 1.0 / domains.size(var) as f64,
                value: domains.min(var),
            };
        }
        for (constraint, counted_at) in (0..).zip(&mut self.counted_at) {
            let Some(last_run) = engine.last_run(constraint) else {
                continue;
            };
            let (scope, span) = (network.scope(constraint), network.scope_span(constraint));
            let state = (
                last_run,
                scope
                    .iter()
                    .fold(0, |total: u64, &var| total.wrapping_add(domains.size(var))),
            );
            if counted_at.replace(state) != Some(state) {
                self.by_constraint[span.clone()].fill(Densest::default());
                scope
                    .iter()
                    .zip(span.clone())
                    .for_each(|(var, place)| self.places[var.index()] = place as u32);
                engine
                    .propagator(constraint)
                    .densities(domains, &mut |var, value, density| {
                        self.by_constraint[self.places[var.index()] as usize]
                            .offer(Densest { density, value });
                        work += 2;
                    });
            }
            for (&var, &densest) in scope.iter().zip(&self.by_constraint[span]) {
                if domains.contains(var, densest.value) {
                    self.best[var.index()].offer(densest);
                }
            }
        }
        engine.store().spend(work);
        engine.store().mark_all_dirty();
    }
}
