//! Chooses the family, the kind and the size of each neighbourhood, by what those have gained so far.

use std::rc::Rc;

use super::families::Family;
use super::neighbourhood::{Neighbourhood, NeighbourhoodKind, Surroundings};
use crate::compile::CostFunction;
use crate::engine::{Domains, Engine};
use crate::random::Random;
use crate::search::bandit::Bandit;

/// One kind of neighbourhood on one family.
#[derive(Clone)]
struct Operator {
    kind: NeighbourhoodKind,
    /// How many members to free: so many that about half of the runs are exhausted.
    size: f64,
    /// How often the size has been adapted.
    adaptations: u32,
}

/// The operators on one family, and the bandit that chooses among them.
#[derive(Clone)]
struct OfFamily {
    operators: Vec<Operator>,
    bandit: Bandit,
}

impl OfFamily {
    fn new(family: &Family, domains: &Domains) -> Self {
        let size = (family.vars.len() as f64 / 4.0).clamp(2.0, 100.0);
        let kinds = NeighbourhoodKind::suiting(family, domains);
        Self {
            bandit: Bandit::new(kinds.len()),
            operators: kinds
                .into_iter()
                .map(|kind| Operator {
                    kind,
                    size,
                    adaptations: 0,
                })
                .collect(),
        }
    }
}

#[derive(Clone)]
pub struct Operators {
    pub cost: CostFunction,
    families: Rc<[Family]>,
    by_family: Vec<OfFamily>,
    family_bandit: Bandit,
}

impl Operators {
    /// `None` if too few variables are open.
    pub fn new(families: Vec<Family>, cost: &CostFunction, domains: &Domains) -> Option<Self> {
        (!families.is_empty()).then(|| Self {
            cost: cost.clone(),
            by_family: families
                .iter()
                .map(|family| OfFamily::new(family, domains))
                .collect(),
            family_bandit: Bandit::new(families.len()),
            families: families.into(),
        })
    }

    /// A neighbourhood of the solution that has these values.
    pub fn draw(
        &mut self,
        values: &[i64],
        engine: &mut Engine,
        random: &mut Random,
    ) -> Neighbourhood {
        let chosen = self.family_bandit.choose(random);
        let (family, own) = (&self.families[chosen], &mut self.by_family[chosen]);
        let operator = &own.operators[own.bandit.choose(random)];
        let work = family.vars.len() + engine.domains().variable_count() / 8;
        engine.store().spend(work);
        let size = (operator.size * (0.7 + 0.6 * random.fraction())) as usize;
        let around = Surroundings {
            family,
            values,
            cost: &self.cost,
            engine,
        };
        let size = size.clamp(2, family.vars.len());
        operator.kind.draw(size, &around, random)
    }

    /// For the operator drawn last. An ordinary success gains 1.
    pub fn reward(&mut self, gain: f64, work: u64) {
        let family = self.family_bandit.last_choice();
        self.by_family[family].bandit.reward(gain, work);
        self.family_bandit.reward(gain, work);
    }

    /// Makes the last operator's neighbourhoods larger or smaller: quickly at first, and then by about 5% a run.
    pub fn resize(&mut self, grows: bool) {
        let family = self.family_bandit.last_choice();
        let own = &mut self.by_family[family];
        let operator = &mut own.operators[own.bandit.last_choice()];
        let factor = 1.05 + 1.0 / (1.0 + f64::from(operator.adaptations));
        let size = if grows {
            operator.size * factor
        } else {
            operator.size / factor
        };
        operator.size = size.clamp(2.0, self.families[family].vars.len() as f64);
        operator.adaptations = operator.adaptations.saturating_add(1);
    }
}
