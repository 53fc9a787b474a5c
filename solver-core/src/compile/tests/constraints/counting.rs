//! Random sums and counts.

use super::{Claim, domain_if};
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn sum(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(-3, 4);
    let coeffs = dice
        .chance(70)
        .then(|| dice.constants_or_terms(list.len(), -3, 3));
    (
        Kind::Sum {
            list,
            coeffs,
            condition: dice.condition(-4, 6),
        },
        Claim::Sound,
    )
}

pub fn short_sum_of_unit_terms(dice: &mut Dice) -> (Kind, Claim) {
    let count = 2 + dice.below(2);
    let list = dice.several(count, |dice| {
        if dice.chance(70) {
            dice.term(-2, 3)
        } else {
            dice.predicate(1)
        }
    });
    let coeffs = dice.several(count, |dice| Expr::Const(dice.one_of(&[-1, 1])));
    let condition = Condition::Compare(Comparison::Eq, dice.constants_or_terms(1, -2, 3).remove(0));
    (
        Kind::Sum {
            list,
            coeffs: Some(coeffs),
            condition,
        },
        Claim::Sound,
    )
}

pub fn inequality(dice: &mut Dice) -> (Kind, Claim) {
    let count = dice.one_of(&[2, 3, 4, 11]);
    let (list, coeffs) = (
        if count > 4 {
            dice.terms(count, 0, 1)
        } else {
            dice.terms(count, -3, 4)
        },
        dice.constants(count, -9, 9),
    );
    (
        Kind::Sum {
            list,
            coeffs: Some(coeffs),
            condition: Condition::Compare(dice.order(), dice.term(-4, 6)),
        },
        Claim::Bounds,
    )
}

pub fn long_equation(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.several(11, |dice| Expr::Var(dice.variable(0, 1)));
    let coeffs = dice.several(11, |dice| {
        Expr::Const(dice.one_of(&[-5, -2, -1, 1, 3, 7, 1 << 59, -(1 << 59)]))
    });
    (
        Kind::Sum {
            list,
            coeffs: Some(if dice.chance(80) {
                dice.constants(11, 1, 5)
            } else {
                coeffs
            }),
            condition: dice.condition(6, 16),
        },
        Claim::Sound,
    )
}

pub fn count(dice: &mut Dice) -> (Kind, Claim) {
    let (list, count) = (dice.list(-1, 2), 1 + dice.below(2));
    let values = dice.constants_or_terms(count, -1, 2);
    let claim = domain_if(values.iter().all(|value| matches!(value, Expr::Const(_))));
    (
        Kind::Count {
            list,
            values,
            condition: Condition::Compare(dice.order(), dice.term(0, 3)),
        },
        claim,
    )
}

pub fn count_with_any_condition(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::Count {
            list: dice.list(-1, 2),
            values: dice.constants_or_terms(2, -1, 2),
            condition: dice.condition(0, 4),
        },
        Claim::Sound,
    )
}

pub fn n_values(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::NValues {
            list: dice.list(-1, 3),
            except: dice.set(2, -1, 3),
            condition: dice.condition(0, 4),
        },
        Claim::Sound,
    )
}

pub fn cardinality(dice: &mut Dice) -> (Kind, Claim) {
    let (list, count) = (dice.list(-1, 2), 1 + dice.below(3));
    let occurs = dice.several(count, |dice| match dice.below(3) {
        0 => Condition::In(ValueSet::range(dice.between(0, 1), dice.between(1, 3))),
        _ => Condition::Compare(Comparison::Eq, dice.constants_or_terms(1, 0, 2).remove(0)),
    });
    (
        Kind::Cardinality {
            list,
            values: dice.constants_or_terms(count, -1, 2),
            occurs,
            closed: dice.chance(30),
        },
        Claim::Sound,
    )
}
