//! Random extrema, elements and channels.

use super::{Claim, domain_if};
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn extremum(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(-2, 4);
    let index = dice
        .chance(25)
        .then(|| Box::new((dice.index(list.len()), rank(dice))));
    let condition = (index.is_none() || dice.chance(50)).then(|| dice.condition(-2, 4));
    (
        Kind::Extremum {
            which: which(dice),
            list,
            index,
            condition,
        },
        Claim::Sound,
    )
}

pub fn extremum_arg(dice: &mut Dice) -> (Kind, Claim) {
    let (list, start) = (dice.list(-1, 2), dice.between(0, 1));
    (
        Kind::ExtremumArg {
            which: which(dice),
            list,
            start,
            rank: rank(dice),
            condition: dice.condition(0, 3),
        },
        Claim::Sound,
    )
}

pub fn element(dice: &mut Dice) -> (Kind, Claim) {
    let count = dice.one_of(&[1, 3, 4, 13]);
    let list = dice.constants_or_terms(count, -1, 3);
    let (index, condition) = (
        dice.index(count),
        Condition::Compare(Comparison::Eq, dice.term(-1, 3)),
    );
    (
        Kind::Element {
            list,
            index,
            rank: Rank::Any,
            condition,
        },
        domain_if(dice.is_narrow()),
    )
}

pub fn element_with_a_rank(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.constants_or_terms(3, -1, 3);
    (
        Kind::Element {
            list,
            index: dice.index(3),
            rank: rank(dice),
            condition: dice.condition(-1, 3),
        },
        Claim::Sound,
    )
}

pub fn member(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::Member {
            list: dice.list(-1, 3),
            condition: dice.condition(-1, 3),
        },
        Claim::Sound,
    )
}

pub fn matrix_element(dice: &mut Dice) -> (Kind, Claim) {
    let indices = Box::new([dice.index(2), dice.index(3)]);
    let rows = if dice.chance(50) {
        dice.several(2, |dice| dice.constants(3, -1, 3))
    } else {
        dice.several(2, |dice| dice.terms(3, -1, 3))
    };
    (
        Kind::MatrixElement {
            rows,
            indices,
            condition: dice.condition(-1, 3),
        },
        Claim::Sound,
    )
}

pub fn channel_on_one_list(dice: &mut Dice) -> (Kind, Claim) {
    let start = dice.between(-1, 1);
    (
        Kind::SelfChannel {
            list: dice.terms(4, start, start + 3),
            start,
        },
        Claim::Sound,
    )
}

pub fn channel(dice: &mut Dice) -> (Kind, Claim) {
    let (first_start, second_start, count) =
        (dice.between(-1, 1), dice.between(-1, 1), 2 + dice.below(2));
    let (first, second) = (
        dice.terms(count, second_start, second_start + 2),
        dice.terms(3, first_start, first_start + 2),
    );
    (
        Kind::Channel {
            first,
            first_start,
            second,
            second_start,
        },
        Claim::Sound,
    )
}

pub fn channel_to_a_value(dice: &mut Dice) -> (Kind, Claim) {
    (
        Kind::ValueChannel {
            list: dice.terms(3, 0, 1),
            index: dice.index(3),
        },
        Claim::Domain,
    )
}

fn which(dice: &mut Dice) -> Extremum {
    dice.one_of(&[Extremum::Minimum, Extremum::Maximum])
}

fn rank(dice: &mut Dice) -> Rank {
    dice.one_of(&[Rank::Any, Rank::First, Rank::Last])
}
