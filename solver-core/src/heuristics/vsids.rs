//! VSIDS (Moskewicz et al. 2001): the literals that the analysis of recent conflicts met come first. A variable
//! scores as its most active literal that is neither true nor false.

use super::{Ranking, Score, Scorer};
use crate::engine::{Domains, Literal, Store};
use crate::model::Var;

/// What is left of an activity after each conflict.
const DECAY: f32 = 0.95;
const GREATEST_BUMP: f32 = 1e30;
/// How many literals are remembered for each variable. A new one takes the place of the least active.
const REMEMBERED: usize = 4;

/// What a conflict adds to an activity. Instead of every activity decaying, this grows.
#[derive(Clone)]
pub(super) struct Bump(f32);

impl Bump {
    pub fn new() -> Self {
        Self(1.0)
    }

    /// The bump for the next conflict. Before it can overflow, all the activities are scaled down.
    pub fn next<'a>(
        &mut self,
        activities: impl Iterator<Item = &'a mut f32>,
        store: &mut Store,
    ) -> f32 {
        self.0 /= DECAY;
        if self.0 > GREATEST_BUMP {
            for activity in activities.filter(|activity| **activity > 0.0) {
                *activity = (*activity / self.0).max(f32::MIN_POSITIVE);
            }
            self.0 = 1.0;
            store.mark_all_dirty();
        }
        self.0
    }

    /// An activity as if the last conflict had added 1.
    pub fn in_units(&self, activity: f32) -> f64 {
        (activity / self.0).into()
    }
}

/// `x ≤ value` or `x = value`, which shares its activity with its negation.
#[derive(Clone, Copy, Default)]
struct Atom {
    value: i64,
    /// 0 for an empty place.
    activity: f32,
    is_bound: bool,
    was_just_met: bool,
}

impl Atom {
    #[inline]
    fn is_open(&self, var: Var, domains: &Domains) -> bool {
        let (min, max) = domains.bounds(var);
        self.activity > 0.0
            && if self.is_bound {
                (min..max).contains(&self.value)
            } else {
                min < max && domains.contains(var, self.value)
            }
    }
}

#[derive(Clone)]
pub struct Vsids {
    /// For each variable. Empty until the first conflict.
    atoms: Vec<[Atom; REMEMBERED]>,
    /// The variables of the last conflict.
    just_met: Vec<Var>,
    bump: Bump,
}

impl Vsids {
    pub fn new() -> Self {
        Self {
            atoms: Vec::new(),
            just_met: Vec::new(),
            bump: Bump::new(),
        }
    }

    #[inline]
    fn most_active(&self, var: Var, domains: &Domains) -> Option<&Atom> {
        let mut best: Option<&Atom> = None;
        for atom in self.atoms.get(var.index())? {
            if best.is_none_or(|best| atom.activity > best.activity) && atom.is_open(var, domains) {
                best = Some(atom);
            }
        }
        best
    }

    fn meet(&mut self, var: Var, value: i64, is_bound: bool, bump: f32) {
        let atoms = &mut self.atoms[var.index()];
        let known = atoms
            .iter()
            .position(|atom| (atom.value, atom.is_bound) == (value, is_bound));
        let least = || {
            (0..REMEMBERED)
                .min_by(|&a, &b| atoms[a].activity.total_cmp(&atoms[b].activity))
                .unwrap_or(0)
        };
        let atom = &mut atoms[known.unwrap_or_else(least)];
        if known.is_none() {
            *atom = Atom {
                value,
                is_bound,
                ..Atom::default()
            };
        }
        if !std::mem::replace(&mut atom.was_just_met, true) {
            atom.activity += bump;
        }
        self.just_met.push(var);
    }
}

impl Scorer for Vsids {
    /// Whatever the domain.
    fn numerator(&self, var: Var) -> f64 {
        let atoms = self.atoms.get(var.index()).into_iter().flatten();
        self.bump
            .in_units(atoms.fold(0.0, |most, atom| atom.activity.max(most)))
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn analysed(&mut self, involved: &[Literal], store: &mut Store) {
        self.atoms
            .resize(store.variable_count(), Default::default());
        for var in self.just_met.drain(..) {
            for atom in &mut self.atoms[var.index()] {
                atom.was_just_met = false;
            }
        }
        let activities = self
            .atoms
            .as_flattened_mut()
            .iter_mut()
            .map(|atom| &mut atom.activity);
        let bump = self.bump.next(activities, store);
        let mut rest = involved.iter().copied().peekable();
        while let Some(literal) = rest.next() {
            let var = literal.var();
            let (value, is_bound) = match literal {
                // An equality is cited as its two bounds, one after the other.
                Literal::AtLeast(_, value)
                    if rest.next_if_eq(&Literal::AtMost(var, value)).is_some() =>
                {
                    (value, false)
                }
                Literal::AtLeast(_, value) => (value - 1, true),
                Literal::AtMost(_, value) => (value, true),
                Literal::Equal(_, value) | Literal::NotEqual(_, value) => (value, false),
            };
            self.meet(var, value, is_bound, bump);
            store.mark_dirty(var);
        }
    }

    fn literal(&self, var: Var, domains: &Domains) -> Option<Literal> {
        let atom = self.most_active(var, domains)?;
        Some(if atom.is_bound {
            Literal::AtMost(var, atom.value)
        } else {
            Literal::Equal(var, atom.value)
        })
    }

    fn select(&self, _: Var, ranking: &mut Ranking, store: &mut Store) -> Option<Var> {
        ranking.best(store, |var, domains| {
            self.most_active(var, domains)
                .map_or(0.0, |atom| atom.activity.into())
        })
    }

    fn score(&self, var: Var, domains: &Domains) -> Score {
        let atom = self.most_active(var, domains).copied().unwrap_or_default();
        Score {
            numerator: self.bump.in_units(atom.activity),
            denominator: 1.0,
            last_gain: f64::from(u8::from(atom.was_just_met)),
        }
    }
}
