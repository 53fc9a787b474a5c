//! What a compilation notes and holds back for presolve. The steps that use it are in `presolved/`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::caches::Lookup;
use crate::engine::{Literal, Origin};
use crate::model::{ValueSet, Var};
use crate::options::Options;
use crate::presolve::cliques::Edge;
use crate::presolve::merges::Merges;
use crate::presolve::{Record, Row, Width};
use crate::propagators::cycles::Choice;
use crate::propagators::table::Matrix;

/// Whether a compilation presolves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Presolve {
    #[default]
    Off,
    On,
    /// For tests: the rules for wide domains apply to small ones too.
    Hasty,
}

impl Presolve {
    pub fn of(options: &Options) -> Self {
        match (options.presolves(), options.hasty) {
            (false, _) => Self::Off,
            (true, false) => Self::On,
            (true, true) => Self::Hasty,
        }
    }
}

#[derive(Default)]
pub(super) struct Presolver {
    pub mode: Presolve,
    pub width: Width,
    pub record: Record,
    pub merges: Merges,
    /// Whether, in the constraint at hand, merged variables and the names of bounds are replaced.
    pub replaces_merged: bool,
    pub replaces_names: bool,
    /// The origin that the constraint at hand has had since it was first rewritten.
    pub rewritten: Option<Origin>,
    /// The constraints that make a variable the name of an expression.
    pub definers: FxHashMap<Var, Vec<Origin>>,
    /// The variable that each element constraint has for its result, with that constraint.
    pub results: FxHashMap<Lookup, (Var, Origin)>,
    pub flags: Vec<Flag>,
    pub notes_rows: bool,
    pub rows: Vec<Row>,
    pub choices: Vec<(Choice, Origin)>,
    pub holds_back: bool,
    /// `x ≠ y + offset`, and literals of 0/1 variables that exclude each other.
    pub disequalities: Vec<Edge>,
    pub exclusions: Vec<Edge>,
    /// For each variable, the numbers of the allDifferents that it is in.
    pub all_differents: FxHashMap<Var, Vec<u32>>,
    pub all_different_count: u32,
    pub pairs: Vec<Held>,
}

impl Presolver {
    pub fn is_on(&self) -> bool {
        self.mode != Presolve::Off
    }

    /// How many watches the constraints that are held back would have.
    pub fn held_watches(&self) -> usize {
        2 * (self.disequalities.len() + self.exclusions.len() + self.pairs.len())
    }
}

/// `var` is 1 where `of = value`, and otherwise 0.
pub(super) struct Flag {
    pub of: Var,
    pub value: i64,
    pub var: Var,
    pub origin: Origin,
}

/// A constraint on two variables, which waits for the others on that pair.
pub(super) struct Held {
    /// In order.
    pub vars: [Var; 2],
    pub part: Part,
    pub origin: Origin,
}

pub(super) enum Part {
    /// With whether its first variable is the second of the pair.
    Table(Rc<Matrix>, bool),
    /// One of the variables is in its set.
    Sets([Rc<ValueSet>; 2]),
    Clause([Literal; 2]),
}
