//! Linear constraints in a normal form, and their combinations in exact arithmetic.

use super::Width;
use crate::engine::{Domains, Literal, Origin, VALUE_LIMIT};
use crate::model::{Comparison, Condition, Expr, Kind, ValueSet, Var};
use crate::propagators::linear::{Term, collect_terms, common_divisor};

/// `low <= Σ terms <= high` if `inside`, and otherwise `Σ terms ≠ low`, which then equals `high`.
///
/// The variables are distinct and in order. The coefficients have no common factor, and the first is positive. A row
/// without terms is either true or a contradiction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub terms: Vec<Term>,
    pub low: Option<i64>,
    pub high: Option<i64>,
    pub inside: bool,
    /// The row is required only where this is true.
    pub guard: Option<Literal>,
    pub origin: Origin,
}

/// A row that follows from others. Its own origin means nothing until it is recorded.
pub struct Consequence {
    pub row: Row,
    pub sources: Vec<Origin>,
}

fn fit(number: i128) -> Option<i64> {
    (number.unsigned_abs() < VALUE_LIMIT as u128).then_some(number as i64)
}

impl Row {
    /// `None` if a number is too large.
    pub fn new(
        mut terms: Vec<(Var, i128)>,
        (low, high): (Option<i128>, Option<i128>),
        inside: bool,
        origin: Origin,
    ) -> Option<Self> {
        collect_terms(&mut terms)?;
        let Some(&(_, first)) = terms.first() else {
            let has_zero = low.is_none_or(|low| low <= 0) && high.is_none_or(|high| high >= 0);
            return Some(Self::constant(has_zero == inside, origin));
        };
        let divisor = common_divisor(&terms);
        let mut low = low.map(|low| -(-low).div_euclid(divisor));
        let mut high = high.map(|high| high.div_euclid(divisor));
        if low.zip(high).is_some_and(|(low, high)| low > high) {
            return Some(Self::constant(!inside, origin));
        }
        if first < 0 {
            (low, high) = (high.map(|high| -high), low.map(|low| -low));
        }
        let fit_limit = |limit: Option<i128>| match limit {
            Some(limit) => fit(limit).map(Some),
            None => Some(None),
        };
        let mut normal = Vec::with_capacity(terms.len());
        for (var, coeff) in terms {
            let coeff = fit(coeff / divisor * first.signum())?;
            normal.push(Term { coeff, var });
        }
        Some(Self {
            terms: normal,
            low: fit_limit(low)?,
            high: fit_limit(high)?,
            inside,
            guard: None,
            origin,
        })
    }

    pub fn constant(truth: bool, origin: Origin) -> Self {
        let value = Some(i64::from(!truth));
        Self {
            terms: Vec::new(),
            low: value,
            high: value,
            inside: true,
            guard: None,
            origin,
        }
    }

    pub fn is_contradiction(&self) -> bool {
        self.terms.is_empty() && self.low != Some(0)
    }

    /// Whether it always holds, and keeps the sum within a range.
    pub fn is_plain(&self) -> bool {
        self.inside && self.guard.is_none()
    }

    pub fn is_equation(&self) -> bool {
        self.inside && self.low.is_some() && self.low == self.high
    }

    pub fn coeff(&self, var: Var) -> Option<i64> {
        let at = self.terms.binary_search_by_key(&var, |term| term.var);
        Some(self.terms[at.ok()?].coeff)
    }

    pub fn wide_count(&self, width: Width, domains: &Domains) -> usize {
        let is_wide = |term: &&Term| width.is_exceeded(term.var, domains);
        self.terms.iter().filter(is_wide).count()
    }

    /// The limits of the sum times a factor.
    pub fn limits_times(&self, factor: i128) -> (Option<i128>, Option<i128>) {
        let [low, high] = [self.low, self.high].map(|limit| Some(i128::from(limit?) * factor));
        if factor < 0 { (high, low) } else { (low, high) }
    }

    pub fn terms_times(&self, factor: i128) -> impl Iterator<Item = (Var, i128)> {
        let scaled = move |term: &Term| (term.var, i128::from(term.coeff) * factor);
        self.terms.iter().map(scaled)
    }

    /// Adds a multiple of a plain row, so that `var` drops out. For a `≠`, that row must be an equation.
    pub fn cancel(&self, var: Var, other: &Self) -> Option<Self> {
        debug_assert!(other.is_plain() && (self.inside || other.is_equation()));
        let (own, theirs) = (i128::from(self.coeff(var)?), i128::from(other.coeff(var)?));
        let (factor, other_factor) = (theirs.abs(), -own * theirs.signum());
        let terms = self
            .terms_times(factor)
            .chain(other.terms_times(other_factor));
        let (own, theirs) = (self.limits_times(factor), other.limits_times(other_factor));
        let add = |a: Option<i128>, b: Option<i128>| Some(a? + b?);
        let limits = (add(own.0, theirs.0), add(own.1, theirs.1));
        let row = Self::new(terms.collect(), limits, self.inside, self.origin)?;
        Some(Self {
            guard: self.guard,
            ..row
        })
    }

    /// Whether the bounds of its variables leave room to violate it.
    pub fn can_fail(&self, domains: &Domains) -> bool {
        let (mut least, mut most) = (0i128, 0i128);
        for term in &self.terms {
            let (low, high) = term.bounds::<i128>(domains);
            (least, most) = (least.saturating_add(low), most.saturating_add(high));
        }
        let (low, high) = self.limits_times(1);
        if self.inside {
            low.is_some_and(|low| low > least) || high.is_some_and(|high| high < most)
        } else {
            low.is_some_and(|value| (least..=most).contains(&value))
        }
    }

    /// The row as a constraint that can be shown, unless it has no terms or has a guard.
    pub fn statement(&self) -> Option<Kind> {
        if self.terms.is_empty() || self.guard.is_some() {
            return None;
        }
        let compare = |comparison, value| Condition::Compare(comparison, Expr::Const(value));
        let condition = match (self.low, self.high) {
            (Some(value), _) if !self.inside => compare(Comparison::Ne, value),
            (Some(low), Some(high)) if low == high => compare(Comparison::Eq, low),
            (Some(low), Some(high)) => Condition::In(ValueSet::range(low, high)),
            (Some(low), None) => compare(Comparison::Ge, low),
            (None, high) => compare(Comparison::Le, high?),
        };
        let terms = self.terms.iter();
        let has_coeffs = terms.clone().any(|term| term.coeff != 1);
        Some(Kind::Sum {
            list: terms.clone().map(|term| Expr::Var(term.var)).collect(),
            coeffs: has_coeffs.then(|| terms.map(|term| Expr::Const(term.coeff)).collect()),
            condition,
        })
    }
}
