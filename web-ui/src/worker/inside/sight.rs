//! What a constraint sees at one moment, and what the engine's reason says of it.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use notation::{Notation, shorten};
use replay::Removed;
use solver_core::unstable::model::{Expr, ValueSet};
use solver_core::{Cause, Fact, Solver, Var};

use super::linear::{Linear, spelt_out};
use super::term::{Term, without};

const LONGEST_LABEL: usize = 18;

/// A removal or a conflict that is to be explained.
#[derive(Default)]
pub struct Case {
    /// The variable and the values that it loses. A conflict has them only if it is the loss of a whole domain.
    pub suspect: Option<(Var, ValueSet)>,
    pub is_conflict: bool,
    pub because: Vec<Fact>,
    /// What the node's filter calls removed before, in order.
    pub earlier: Vec<Removed>,
    /// What this filter call removes from here on.
    pub later: Vec<Removed>,
}

/// Auxiliary variables by the parts of their meaning, each with the constant of that meaning.
type Meanings = BTreeMap<BTreeMap<Expr, i64>, (Var, i64)>;

pub struct Sight<'a> {
    /// Its solver is just before the filter call.
    pub notation: Notation<'a>,
    /// The solver before the search, which has the declared domains of the auxiliary variables too.
    start: &'a Solver,
    pub cause: Cause,
    /// The variables of the cause.
    pub scope: Vec<Var>,
    pub case: Option<&'a Case>,
    earlier: BTreeMap<Var, ValueSet>,
    later: BTreeMap<Var, ValueSet>,
    /// The values that the facts of the reason rule out.
    denied: BTreeMap<Var, ValueSet>,
    meanings: OnceCell<Meanings>,
}

fn by_variable(ranges: impl Iterator<Item = (Var, (i64, i64))>) -> BTreeMap<Var, ValueSet> {
    let mut grouped = BTreeMap::<_, Vec<_>>::new();
    for (var, range) in ranges {
        grouped.entry(var).or_default().push(range);
    }
    let sets = grouped.into_iter();
    sets.map(|(var, ranges)| (var, ValueSet::from_ranges(ranges)))
        .collect()
}

fn denied_by(fact: Fact) -> Vec<(i64, i64)> {
    match fact {
        Fact::Equal(_, value) => vec![(i64::MIN, value - 1), (value + 1, i64::MAX)],
        Fact::NotEqual(_, value) => vec![(value, value)],
        Fact::AtMost(_, value) => vec![(value + 1, i64::MAX)],
        Fact::AtLeast(_, value) => vec![(i64::MIN, value - 1)],
        Fact::Outside(_, low, high) => vec![(low, high)],
        _ => Vec::new(),
    }
}

impl<'a> Sight<'a> {
    pub fn new(
        notation: Notation<'a>,
        start: &'a Solver,
        cause: Cause,
        case: Option<&'a Case>,
    ) -> Self {
        let nothing = Case::default();
        let known = case.unwrap_or(&nothing);
        let sets = |all: &[Removed]| by_variable(all.iter().map(|it| (it.var, (it.low, it.high))));
        let denied = known.because.iter().flat_map(|&fact| {
            let ranges = denied_by(fact).into_iter();
            ranges.map(move |range| (fact.var(), range))
        });
        Self {
            notation,
            start,
            cause,
            scope: notation.scope(cause),
            case,
            earlier: sets(&known.earlier),
            later: sets(&known.later),
            denied: by_variable(denied),
            meanings: OnceCell::new(),
        }
    }

    pub fn is_explaining(&self) -> bool {
        self.case.is_some()
    }

    pub fn suspect(&self) -> Option<&(Var, ValueSet)> {
        self.case?.suspect.as_ref()
    }

    /// The variables that the reason speaks of, and the suspect.
    pub fn involved(&self) -> impl Iterator<Item = Var> + '_ {
        let suspect = self.suspect().map(|&(var, _)| var);
        suspect.into_iter().chain(self.denied.keys().copied())
    }

    /// When the term lost the value, as a count of the node's removals. `None` if no filter call of this node took it.
    pub fn time_of_loss(&self, term: &Term, value: i64) -> Option<usize> {
        let (var, value) = (term.var?, value.checked_sub(term.offset)?);
        let took_it = |it: &Removed| it.var == var && (it.low..=it.high).contains(&value);
        if !self.earlier.get(&var)?.contains(value) {
            return None;
        }
        self.case?.earlier.iter().position(took_it)
    }

    pub fn variable(&self, var: Var) -> Term {
        self.shifted(self.notation.label(var), var, 0)
    }

    fn shifted(&self, label: String, var: Var, offset: i64) -> Term {
        let shift = |values: &ValueSet| {
            let ranges = values.ranges().iter();
            ValueSet::from_ranges(ranges.map(|&(low, high)| (low + offset, high + offset)))
        };
        let of = |sets: &BTreeMap<Var, ValueSet>| sets.get(&var).cloned().unwrap_or_default();
        let declared = self.start.domain(var);
        let suspect = self.suspect().filter(|(suspect, _)| *suspect == var);
        let now = without(&self.notation.solver.domain(var), &of(&self.earlier));
        Term {
            label: shorten(label, LONGEST_LABEL),
            var: Some(var),
            offset,
            now: shift(&now),
            going: shift(&of(&self.later)),
            cited: shift(&without(&declared, &of(&self.denied))),
            suspected: suspect.map(|(_, values)| shift(values)).unwrap_or_default(),
            declared: shift(&declared),
        }
    }

    /// `None` if no variable of the solver is known to stand for the expression.
    pub fn term(&self, expr: &Expr) -> Option<Term> {
        let label = self.notation.expression(expr);
        let Linear { parts, constant } = Linear::of([(1, expr)])?;
        let (var, offset) = match parts.first_key_value() {
            None => return Some(Term::constant(label, ValueSet::range(constant, constant))),
            Some((&Expr::Var(var), 1)) if parts.len() == 1 => (var, constant),
            Some(_) => {
                let &(var, own) = self.meanings().get(&parts)?;
                (var, constant.checked_sub(own)?)
            }
        };
        // Values lie within 2⁶², so with such an offset nothing overflows.
        (offset.unsigned_abs() < 1 << 61).then(|| self.shifted(label, var, offset))
    }

    pub fn terms(&self, list: &[Expr]) -> Option<Vec<Term>> {
        list.iter().map(|expr| self.term(expr)).collect()
    }

    /// What an auxiliary variable stands for, in the model's own variables.
    pub fn meaning(&self, var: Var) -> Option<Expr> {
        let solver = self.notation.solver;
        Some(spelt_out(solver.auxiliary(var)?.meaning.as_ref()?, solver))
    }

    /// The variables of all the propagators of the constraint.
    fn whole_scope(&self) -> BTreeSet<Var> {
        let (Cause::Propagator(own), solver) = (self.cause, self.notation.solver) else {
            return BTreeSet::new();
        };
        let all = 0..solver.propagator_count() as u32;
        let siblings = all.filter(|&number| solver.origin(number) == solver.origin(own));
        siblings.flat_map(|number| solver.scope(number)).collect()
    }

    fn meanings(&self) -> &Meanings {
        self.meanings.get_or_init(|| {
            let mut meanings = Meanings::new();
            for var in self.whole_scope() {
                let sum = self.meaning(var).and_then(|it| Linear::of([(1, &it)]));
                if let Some(Linear { parts, constant }) = sum {
                    meanings.insert(parts, (var, constant));
                }
            }
            meanings
        })
    }
}
