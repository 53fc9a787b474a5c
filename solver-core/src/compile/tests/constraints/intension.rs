//! Random predicates, clauses and instantiations.

use super::Claim;
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn shallow_intension(dice: &mut Dice) -> (Kind, Claim) {
    (Kind::Intension(dice.predicate(1)), Claim::Sound)
}

pub fn intension(dice: &mut Dice) -> (Kind, Claim) {
    (Kind::Intension(dice.predicate(2)), Claim::Sound)
}

pub fn deep_intension(dice: &mut Dice) -> (Kind, Claim) {
    (Kind::Intension(dice.predicate(3)), Claim::Sound)
}

pub fn term_as_a_predicate(dice: &mut Dice) -> (Kind, Claim) {
    (Kind::Intension(dice.expression(2)), Claim::Sound)
}

pub fn arithmetic(dice: &mut Dice) -> (Kind, Claim) {
    use Operator::*;
    let term = Expr::call(
        dice.one_of(&[Add, Sub, Mul, Div, Mod, Dist]),
        dice.terms(2, -5, 6),
    );
    (
        Kind::Intension(Expr::call(Eq, [term, dice.term(-3, 4)])),
        Claim::Sound,
    )
}

pub fn clause(dice: &mut Dice) -> (Kind, Claim) {
    let literals = dice.list(0, 1).into_iter().map(|b| {
        if dice.chance(50) {
            b
        } else {
            Expr::call(Operator::Not, [b])
        }
    });
    (Kind::Clause(literals.collect()), Claim::Domain)
}

pub fn instantiation(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::Instantiation {
            list: dice.terms(2, -1, 1),
            values: dice.numbers(2, -1, 1),
        },
        Claim::Domain,
    )
}
