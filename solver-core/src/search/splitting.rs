//! The decision that a learning search takes on a variable: a value, a bound that splits the domain, or that a value
//! is not taken. Clauses are about such literals, so search does best to branch on those that conflicts keep meeting.

use std::rc::Rc;

use crate::engine::{Domains, Engine, Literal};
use crate::model::Var;

const UNKNOWN: i64 = i64::MIN;
/// With more values than this a variable is a quantity, whatever its constraints.
const MOST_NAMES: u64 = 4096;
/// A quantity with more values than this is halved, once it has been in a conflict.
const MOST_UNHALVED: u64 = 64;

#[derive(Clone, Default)]
pub struct Splitting {
    /// Whether each variable is a quantity, rather than a name for one of some choices.
    is_quantity: Rc<[bool]>,
    /// Phase saving (Pipatsrisawat and Darwiche 2007): the value that each variable last had.
    saved: Vec<i64>,
    has_met_conflict: Vec<bool>,
}

impl Splitting {
    pub fn new(engine: &Engine) -> Self {
        let domains = engine.domains();
        let is_quantity =
            |var| domains.size(var) > MOST_NAMES || engine.network().is_watched_by_bounds(var);
        Self {
            is_quantity: domains.variables().map(is_quantity).collect(),
            saved: vec![UNKNOWN; domains.variable_count()],
            has_met_conflict: vec![false; domains.variable_count()],
        }
    }

    pub fn note_conflict(&mut self, involved: &[Literal]) {
        for literal in involved {
            self.has_met_conflict[literal.var().index()] = true;
        }
    }

    /// Saves the values of the variables that were fixed in `level` or later.
    pub fn save_phases(&mut self, level: u32, engine: &mut Engine) {
        let journal = engine.journal();
        let positions = journal.level_start(level)..journal.end();
        for position in positions.clone() {
            let var = journal.entry(position).var;
            if let Some(value) = engine.domains().value(var) {
                self.saved[var.index()] = value;
            }
        }
        engine.store().spend(positions.len() / 2);
    }

    /// The value to head for: the guide's or else the saved one. For a quantity, the nearest that is left will do.
    pub fn target(&self, var: Var, guide: Option<i64>, domains: &Domains) -> Option<i64> {
        let saved = Some(self.saved[var.index()]).filter(|&value| value != UNKNOWN);
        let mut wishes = guide.into_iter().chain(saved);
        if self.is_quantity[var.index()] {
            let wish = wishes.next()?;
            return domains.at_least(var, wish).or(Some(domains.max(var)));
        }
        wishes.find(|&value| domains.contains(var, value))
    }

    /// A decision that leaves the variable this value. `active` is an undecided literal that conflicts have met.
    pub fn towards(
        &self,
        var: Var,
        value: i64,
        active: Option<Literal>,
        domains: &Domains,
    ) -> Literal {
        let (min, max) = domains.bounds(var);
        let assignment = Literal::Equal(var, value);
        let is_halved = self.is_quantity[var.index()]
            && self.has_met_conflict[var.index()]
            && domains.size(var) > MOST_UNHALVED;
        let cut = match active {
            _ if domains.size(var) == 2 => return assignment,
            Some(Literal::AtMost(_, cut)) => cut,
            _ if is_halved => min + (max.abs_diff(min) / 2) as i64,
            Some(other) if other != assignment => return !other,
            _ => return assignment,
        };
        let (side, left) = if value <= cut {
            (
                Literal::AtMost(var, cut),
                domains.count_between(var, min, cut),
            )
        } else {
            (
                Literal::AtLeast(var, cut + 1),
                domains.count_between(var, cut + 1, max),
            )
        };
        if left == 1 { assignment } else { side }
    }
}
