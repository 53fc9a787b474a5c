//! Random constraints that compare terms or lists.

use super::{Claim, domain_if};
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn all_different(dice: &mut Dice) -> (Kind, Claim) {
    let kind = Kind::AllDifferent {
        list: dice.list(-1, 3),
        except: dice.set(1, -1, 3),
    };
    (kind, domain_if(dice.is_narrow()))
}

pub fn all_different_lists(dice: &mut Dice) -> (Kind, Claim) {
    let (lists, count) = (dice.several(3, |dice| dice.terms(2, -1, 1)), dice.below(3));
    (
        Kind::AllDifferentLists {
            lists,
            except: dice.several(count, |dice| dice.numbers(2, -1, 1)),
        },
        Claim::Sound,
    )
}

pub fn all_different_matrix(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::AllDifferentMatrix {
            rows: dice.several(2, |dice| dice.terms(3, -1, 2)),
            except: dice.set(1, -1, 2),
        },
        Claim::Sound,
    )
}

pub fn all_equal(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::AllEqual {
            list: dice.list(-1, 2),
            except: dice.set(1, -1, 2),
        },
        Claim::Sound,
    )
}

pub fn all_equal_lists(dice: &mut Dice) -> (Kind, Claim) {
    let (lists, count) = (dice.several(3, |dice| dice.terms(2, -1, 1)), dice.below(4));
    let except = dice.several(count, |dice| dice.numbers(2, -1, 1));
    (Kind::AllEqualLists { lists, except }, Claim::Sound)
}

pub fn ne_on_many_terms(dice: &mut Dice) -> (Kind, Claim) {
    let count = 4 + dice.below(3);
    let mut test = Expr::call(Operator::Ne, dice.terms(count, -3, 6));
    if dice.chance(60) {
        let operator = dice.one_of(&[Operator::Or, Operator::Xor, Operator::Imp]);
        test = Expr::call(operator, [test, dice.predicate(0)]);
    }
    (Kind::Intension(test), Claim::Sound)
}

pub fn ordered(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(-4, 6);
    let lengths = dice
        .chance(50)
        .then(|| dice.constants_or_terms(list.len() - 1, -2, 2));
    (
        Kind::Ordered {
            list,
            lengths,
            comparison: dice.order(),
        },
        Claim::Domain,
    )
}

pub fn lex(dice: &mut Dice) -> (Kind, Claim) {
    let (count, matrix) = (2 + dice.below(2), dice.chance(30));
    let lists = dice.several(count, |dice| dice.terms(6 / count, -1, 2));
    (
        Kind::Lex {
            lists,
            comparison: dice.order(),
            matrix,
        },
        domain_if(count == 2 && !matrix),
    )
}

pub fn precedence(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(-1, 2);
    let values = dice
        .one_of(&[None, Some(vec![0, 1]), Some(vec![2, -1, 0]), Some(vec![1])])
        .or((!dice.is_narrow()).then(|| vec![-1, 0, 1]));
    (
        Kind::Precedence {
            list,
            covered: values.is_some() && dice.chance(40),
            values,
        },
        Claim::Domain,
    )
}
