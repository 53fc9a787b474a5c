//! What the engine asks of a propagator.

use std::any::Any;

use dyn_clone::DynClone;

use super::{Context, Domains, Past, Reason};
use crate::model::Var;

/// The constraint cannot be satisfied within the current domains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict;

pub type Filtered = Result<(), Conflict>;

/// A set of domain events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wake(pub(super) u8);

impl Wake {
    pub(super) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(15);
    /// A value went.
    pub const ANY: Self = Self(1);
    /// The smallest value went.
    pub const MIN: Self = Self(2);
    /// The largest value went.
    pub const MAX: Self = Self(4);
    pub const BOUNDS: Self = Self(6);
    /// One value is left.
    pub const FIXED: Self = Self(8);

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Watches each variable for these events.
    pub fn each<'a>(self, vars: impl IntoIterator<Item = &'a Var>) -> Vec<(Var, Wake)> {
        vars.into_iter().map(|&var| (var, self)).collect()
    }
}

impl std::ops::BitOr for Wake {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How the engine may schedule a propagator.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    /// A second call in a row would remove nothing. The engine disregards this if a variable is watched twice.
    pub idempotent: bool,
    /// It waits until the queue is empty.
    pub costly: bool,
    /// It is told of each change through [`Propagator::notice`].
    pub incremental: bool,
}

impl Traits {
    pub const IDEMPOTENT: Self = Self {
        idempotent: true,
        costly: false,
        incremental: false,
    };
    pub const COSTLY: Self = Self {
        idempotent: false,
        costly: true,
        incremental: false,
    };
    pub const INCREMENTAL: Self = Self {
        idempotent: false,
        costly: false,
        incremental: true,
    };
}

/// Removes values that a constraint rules out.
///
/// It must fail once its variables are all fixed to values that violate the constraint. State that backtracking
/// restores is [`Trailed`](super::Trailed). A checkpoint clones every propagator, so large constant data belongs
/// in an `Rc`.
pub trait Propagator: DynClone {
    /// The variables, each with the events that call for filtering. Asked once.
    fn watches(&self) -> Vec<(Var, Wake)>;

    /// Filters. It is called once at the root, then after watched events.
    fn propagate(&mut self, context: &mut Context) -> Filtered;

    /// If the constraint fails in these past domains, cites facts that make it fail and returns true. It may read
    /// only what filtering never changes. On false, what it cited is dropped, and the engine asks about fewer of
    /// the suspect's values at a time; in the end it cites all that the variables had lost.
    fn explain(&self, _past: &Past, _reason: &mut Reason) -> bool {
        false
    }

    fn traits(&self) -> Traits {
        Traits::default()
    }

    /// For an incremental propagator: the variable at `position` in its watches has had a watched event, its own
    /// removals included. Returns whether to filter. Changes to variables still in the queue are noticed later.
    fn notice(&mut self, _context: &mut Context, _position: usize) -> bool {
        true
    }

    /// For counting-based search: reports the share of the constraint's solutions in which each unfixed variable
    /// takes each of its values. Called at a fixpoint.
    fn densities(&self, _domains: &Domains, _report: &mut dyn FnMut(Var, i64, f64)) {}

    /// For one that search hands things to.
    fn as_any(&mut self) -> Option<&mut dyn Any> {
        None
    }
}

dyn_clone::clone_trait_object!(Propagator);
