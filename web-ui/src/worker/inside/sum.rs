//! A linear constraint: how far each term can move, against the slack.

use solver_core::Goal;
use solver_core::unstable::model::{
    Aggregate, Comparison, Condition, Expr, Objective, Operator, ValueSet,
};

use super::Drawn;
use super::linear::Linear;
use super::sight::Sight;
use super::term::{Term, bounds};
use super::words::{Cuts, foremost, number};
use crate::protocol::inside::{Addend, Amount, Figure, Item, Sum};

const MOST_TERMS: usize = 9;

/// The terms, each times its coefficient, must add up to something between the limits.
struct Total<'a> {
    sight: &'a Sight<'a>,
    terms: Vec<(i64, Term)>,
    least: Option<i128>,
    most: Option<i128>,
    /// Whether the limit is the one that the search has set.
    is_objective: bool,
    /// Whether the file has variables or numbers on both sides.
    is_rearranged: bool,
}

pub fn sum(
    sight: &Sight,
    list: &[Expr],
    coeffs: Option<&[Expr]>,
    condition: &Condition,
) -> Option<Drawn> {
    let left = match coeffs {
        Some(coeffs) => {
            let product = |(coeff, term): (&Expr, &Expr)| {
                Expr::call(Operator::Mul, [coeff.clone(), term.clone()])
            };
            Expr::call(Operator::Add, coeffs.iter().zip(list).map(product))
        }
        None => Expr::call(Operator::Add, list.to_vec()),
    };
    match condition {
        Condition::Compare(comparison, right) => {
            Total::compared(sight, &left, *comparison, right)?.draw()
        }
        Condition::In(values) => {
            let (least, most) = values.bounds()?;
            Total::new(sight, &left, Some(least.into()), Some(most.into()))?.draw()
        }
        Condition::NotIn(_) => None,
    }
}

/// An intension that compares two sums.
pub fn comparison(sight: &Sight, test: &Expr) -> Option<Drawn> {
    let Expr::Call(operator, sides) = test else {
        return None;
    };
    let [left, right] = &sides[..] else {
        return None;
    };
    let comparison = match operator {
        Operator::Lt => Comparison::Lt,
        Operator::Le => Comparison::Le,
        Operator::Ge => Comparison::Ge,
        Operator::Gt => Comparison::Gt,
        Operator::Eq => Comparison::Eq,
        _ => return None,
    };
    Total::compared(sight, left, comparison, right)?.draw()
}

/// The objective, as the constraint that it is within the search's present limit.
pub fn objective(sight: &Sight, objective: &Objective) -> Option<Drawn> {
    let solver = sight.notation.solver;
    let has_limit = solver.solution().is_some() || solver.uses_assumptions();
    if objective.aggregate != Aggregate::Sum || !has_limit {
        return None;
    }
    let limit = Expr::Const(solver.objective_limit()?);
    let comparison = match objective.goal {
        Goal::Minimize => Comparison::Le,
        Goal::Maximize => Comparison::Ge,
    };
    let terms = Expr::call(Operator::Add, objective.terms.clone());
    let total = Total::compared(sight, &terms, comparison, &limit)?;
    Total {
        is_objective: true,
        ..total
    }
    .draw()
}

impl<'a> Total<'a> {
    fn compared(
        sight: &'a Sight,
        left: &Expr,
        comparison: Comparison,
        right: &Expr,
    ) -> Option<Self> {
        let (least, most) = match comparison {
            Comparison::Lt => (None, Some(-1)),
            Comparison::Le => (None, Some(0)),
            Comparison::Ge => (Some(0), None),
            Comparison::Gt => (Some(1), None),
            Comparison::Eq => (Some(0), Some(0)),
            Comparison::Ne => (None, None),
        };
        let difference = Expr::call(Operator::Sub, [left.clone(), right.clone()]);
        let is_rearranged =
            !matches!(right, Expr::Const(_)) || Linear::of([(1, left)])?.constant != 0;
        if comparison == Comparison::Ne {
            // To differ from an end of the sum's declared range is to lie beyond it.
            let total = Self::new(sight, &difference, Some(0), Some(0))?;
            let is_at_end = |is_upper| total.slack(is_upper, |term| &term.declared) == Some(0);
            return match (is_at_end(true), is_at_end(false)) {
                (true, _) => Self::compared(sight, left, Comparison::Gt, right),
                (_, true) => Self::compared(sight, left, Comparison::Lt, right),
                _ => None,
            };
        }
        Some(Self {
            is_rearranged,
            ..Self::new(sight, &difference, least, most)?
        })
    }

    fn new(sight: &'a Sight, sum: &Expr, least: Option<i128>, most: Option<i128>) -> Option<Self> {
        let Linear { parts, constant } = Linear::of([(1, sum)])?;
        let (mut terms, mut magnitude) = (Vec::new(), 0_i128);
        for (part, coeff) in parts {
            let mut term = sight.term(&part)?;
            if !matches!(part, Expr::Var(_)) && coeff != 1 {
                term.label = format!("({})", term.label);
            }
            let (low, high) = bounds(&term.declared);
            // With this much in hand, no total or difference of two overflows.
            let reach = i128::from(low.unsigned_abs().max(high.unsigned_abs()));
            magnitude = magnitude.checked_add((i128::from(coeff).abs() * reach).checked_mul(4)?)?;
            terms.push((coeff, term));
        }
        let moved = |limit: i128| limit - i128::from(constant);
        Some(Self {
            sight,
            terms,
            least: least.map(moved),
            most: most.map(moved),
            is_objective: false,
            is_rearranged: false,
        })
    }

    /// Against an upper limit, the least and then the greatest value of a term. Against a lower one, the reverse.
    fn ends(&self, at: usize, is_upper: bool, values_of: fn(&Term) -> &ValueSet) -> (i128, i128) {
        let (coeff, term) = &self.terms[at];
        let (low, high) = bounds(values_of(term));
        let (a, b) = (
            i128::from(*coeff) * i128::from(low),
            i128::from(*coeff) * i128::from(high),
        );
        if (a <= b) == is_upper { (a, b) } else { (b, a) }
    }

    fn base(&self, is_upper: bool, values_of: fn(&Term) -> &ValueSet) -> i128 {
        (0..self.terms.len())
            .map(|at| self.ends(at, is_upper, values_of).0)
            .sum()
    }

    fn slack(&self, is_upper: bool, values_of: fn(&Term) -> &ValueSet) -> Option<i128> {
        let base = self.base(is_upper, values_of);
        Some(if is_upper {
            self.most? - base
        } else {
            base - self.least?
        })
    }

    fn name(&self, at: usize, is_upper: bool) -> Item {
        let (coeff, term) = &self.terms[at];
        let is_cited = self.ends(at, is_upper, |term| &term.cited).0
            != self.ends(at, is_upper, |term| &term.declared).0;
        let text = match coeff {
            1 => term.label.clone(),
            -1 => format!("−{}", term.label),
            _ => format!("{}·{}", number(*coeff), term.label),
        };
        Item {
            text,
            ..term.name(is_cited)
        }
    }

    fn tell(&self, is_upper: bool, limit: i128) -> String {
        let (toward, away) = if is_upper {
            ("at least", "at most")
        } else {
            ("at most", "at least")
        };
        let base = self.base(is_upper, |term| &term.now);
        let demand = match self.is_objective {
            true => format!(
                "the search now wants the sum to be {away} {}",
                number(limit)
            ),
            false => format!("the sum must be {away} {}", number(limit)),
        };
        if !self.sight.is_explaining() {
            return format!(
                "The terms add up to {toward} {}, and {demand}",
                number(base)
            );
        }
        let Some(at) = self.terms.iter().position(|(_, term)| term.is_suspect()) else {
            return format!(
                "the terms add up to {toward} {}, but {demand}",
                number(base)
            );
        };
        if self.terms.len() == 1 {
            return demand;
        }
        let others = base - self.ends(at, is_upper, |term| &term.now).0;
        let subject = match self.terms.len() {
            2 => format!("`{}` is", self.name(1 - at, is_upper).text),
            _ => "the other terms add up to".to_owned(),
        };
        format!(
            "{subject} {toward} {} and {demand}, so `{}` is {away} {}",
            number(others),
            self.name(at, is_upper).text,
            number(limit - others)
        )
    }

    fn draw(&self) -> Option<Drawn> {
        let sides = [true, false].into_iter();
        let slacks = sides.filter_map(|side| Some((self.slack(side, Term::reasoned)?, side)));
        let (reasoned_slack, is_upper) = match self.sight.is_explaining() {
            true => slacks.min_by_key(|&(slack, _)| slack)?,
            false => {
                let slack = |&side: &bool| self.slack(side, |term| &term.now);
                (0, slacks.map(|(_, side)| side).min_by_key(slack)?)
            }
        };
        let has_suspect = self.terms.iter().any(|(_, term)| term.is_suspect());
        if self.sight.is_explaining()
            && (reasoned_slack >= 0 || has_suspect != self.sight.suspect().is_some())
        {
            return None;
        }
        let limit = if is_upper { self.most? } else { self.least? };
        let ends = |at| self.ends(at, is_upper, |term| &term.now);
        let shown = foremost(self.terms.len(), MOST_TERMS, |at| {
            (
                self.name(at, is_upper).tone,
                ends(at).0.abs_diff(ends(at).1),
            )
        });
        let addend = |&at: &usize| {
            let (base, end) = ends(at);
            Addend {
                name: self.name(at, is_upper),
                base: number(base),
                end: Amount {
                    text: number(end),
                    length: base.abs_diff(end) as f64,
                },
            }
        };
        let slack = self.slack(is_upper, |term| &term.now)?;
        let figure = Sum {
            has_upper_limit: is_upper,
            terms: shown.iter().map(addend).collect(),
            total: number(self.base(is_upper, |term| &term.now)),
            limit: number(limit),
            slack: Amount {
                text: number(slack),
                length: slack as f64,
            },
        };
        let cuts = Cuts::default().of("terms", shown.len(), self.terms.len() as u64);
        let mut notes = cuts.notes();
        if self.is_rearranged {
            notes.push(
                "The variables are gathered on the left, and the numbers on the right.".into(),
            );
        }
        Some(Drawn {
            figure: Figure::Sum(figure),
            clause: self.tell(is_upper, limit),
            notes,
        })
    }
}
