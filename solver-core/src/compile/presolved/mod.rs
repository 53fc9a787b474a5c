//! Presolve's part in compiling. Merged variables are replaced as expressions are normalised. Sums are noted as they
//! are posted, and constraints on two variables are held back, until all of them can be looked at together.

mod cliques;
mod cycles;
mod pairs;
mod sharing;
mod sums;

pub(super) use sharing::as_literal;

use rustc_hash::FxHashMap;

use super::Builder;
use crate::engine::Origin;
use crate::error::Error;
use crate::model::{Connective, Expr, Kind, Model, Var};
use crate::options::Options;
use crate::presolve::cliques::Edge;
use crate::presolve::merges::Merges;
use crate::presolve::{Record, Row, Width};
use crate::propagators::cycles::Choice;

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
    merges: Merges,
    /// Whether, in the constraint at hand, merged variables and the names of bounds are replaced.
    replaces_merged: bool,
    replaces_names: bool,
    /// The origin that the constraint at hand has had since it was first rewritten.
    rewritten: Option<Origin>,
    /// The constraints that make a variable the name of an expression.
    definers: FxHashMap<Var, Vec<Origin>>,
    flags: Vec<sums::Flag>,
    notes_rows: bool,
    rows: Vec<Row>,
    choices: Vec<(Choice, Origin)>,
    holds_back: bool,
    /// `x ≠ y + offset`, and literals of 0/1 variables that exclude each other.
    disequalities: Vec<Edge>,
    exclusions: Vec<Edge>,
    /// For each variable, the numbers of the allDifferents that it is in.
    all_differents: FxHashMap<Var, Vec<u32>>,
    all_different_count: u32,
    pairs: Vec<pairs::Held>,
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

/// The other kinds have propagators on plain variables, and would gain nothing.
fn is_rewritable(kind: &Kind) -> bool {
    match kind {
        Kind::Intension(_)
        | Kind::Clause(_)
        | Kind::Sum { .. }
        | Kind::AllDifferent { .. }
        | Kind::AllEqual { .. }
        | Kind::Ordered { .. }
        | Kind::Reified { .. } => true,
        Kind::Logic {
            connective: Connective::And,
            operands,
        } => operands.iter().all(is_rewritable),
        kind => matches!(kind, Kind::Logic { .. }),
    }
}

impl Builder {
    /// Before the first constraint: finds the merged variables, and ties each to what it equals.
    pub(super) fn start_presolve(&mut self, model: &Model, mode: Presolve) -> Result<(), Error> {
        if mode == Presolve::Off {
            return Ok(());
        }
        let presolver = &mut self.presolver;
        presolver.mode = mode;
        if mode == Presolve::Hasty {
            presolver.width = Width::HASTY;
        }
        presolver.notes_rows = true;
        let merges = Merges::find(model, &self.domains, &mut presolver.record);
        if let Some(origin) = merges.contradiction {
            self.origin = origin;
            self.fail();
        }
        for (index, merge) in merges.merges.iter().enumerate() {
            let Some(merge) = merge else { continue };
            self.origin = merge.origin;
            self.require_linear_equality(&Expr::Var(Var::new(index)), &merge.expr)?;
            if let Expr::Call(..) = merge.expr {
                self.name_expression(&merge.expr, Var::new(index));
            }
        }
        self.presolver.merges = merges;
        self.presolver.holds_back = true;
        Ok(())
    }

    /// Before each of the file's constraints, once its origin is set.
    pub(super) fn prepare_rewriting(&mut self, kind: &Kind) {
        let presolver = &mut self.presolver;
        presolver.replaces_merged = presolver.is_on() && is_rewritable(kind);
        presolver.replaces_names =
            presolver.replaces_merged && !presolver.merges.naming_origins.contains(&self.origin);
    }

    /// After the last constraint: posts what was held back, and what follows from it all.
    pub(super) fn finish_presolve(&mut self) -> Result<(), Error> {
        let presolver = &mut self.presolver;
        if !presolver.is_on() {
            return Ok(());
        }
        presolver.replaces_merged = false;
        presolver.replaces_names = false;
        presolver.holds_back = false;
        self.post_pairs()?;
        self.post_disequalities()?;
        self.post_exclusions()?;
        self.post_consequences_of_sums()
    }
}
