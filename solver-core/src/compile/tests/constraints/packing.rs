//! Random constraints of scheduling, packing and routing.

use super::Claim;
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn stretch_with_long_runs(dice: &mut Dice) -> (Kind, Claim) {
    let count = 5 + dice.below(5);
    let widths = dice.several(2, |dice| (dice.between(0, 4), dice.between(2, 10)));
    let list = dice.terms(count, 0, 1);
    (
        Kind::Stretch {
            list,
            values: vec![0, 1],
            widths,
            patterns: None,
        },
        Claim::Sound,
    )
}

pub fn stretch(dice: &mut Dice) -> (Kind, Claim) {
    let widths = dice.several(3, |dice| (dice.between(1, 2), dice.between(2, 3)));
    let patterns = dice
        .chance(50)
        .then(|| dice.several(4, |dice| (dice.between(-1, 1), dice.between(-1, 1))));
    (
        Kind::Stretch {
            list: dice.list(-1, 1),
            values: vec![-1, 0, 1],
            widths,
            patterns,
        },
        Claim::Sound,
    )
}

pub fn no_overlap(dice: &mut Dice) -> (Kind, Claim) {
    let (dimensions, count) = dice.one_of(&[(1, 2), (1, 3), (1, 5), (2, 2), (2, 3), (3, 2)]);
    let origins = dice.several(count, |dice| {
        dice.terms(dimensions, -2, 8 / dimensions as i64)
    });
    let lengths = dice.several(count, |dice| dice.constants_or_terms(dimensions, 0, 3));
    (
        Kind::NoOverlap {
            origins,
            lengths,
            zero_ignored: dice.chance(60),
        },
        Claim::Sound,
    )
}

pub fn cumulative(dice: &mut Dice) -> (Kind, Claim) {
    let origins = dice.list(-2, 4);
    let (lengths, heights) = (
        dice.constants_or_terms(origins.len(), 0, 3),
        dice.constants_or_terms(origins.len(), 0, 3),
    );
    let ends = (origins.len() == 2 && dice.chance(50)).then(|| dice.terms(2, -1, 6));
    let condition = Condition::Compare(
        dice.one_of(&[Comparison::Le, Comparison::Le, Comparison::Lt]),
        dice.constants_or_terms(1, 1, 5).remove(0),
    );
    let condition = if dice.chance(15) {
        dice.condition(0, 5)
    } else {
        condition
    };
    (
        Kind::Cumulative(Box::new(Cumulative {
            origins,
            lengths,
            ends,
            heights,
            condition,
        })),
        Claim::Sound,
    )
}

pub fn bin_packing(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(0, 3);
    let loads = match dice.chance(50) {
        true => BinLoads::Used(dice.condition(1, 7)),
        false => BinLoads::Each {
            start: dice.between(0, 1),
            conditions: dice.several(3, |dice| dice.condition(0, 5)),
        },
    };
    (
        Kind::BinPacking {
            sizes: dice.numbers(list.len(), 0, 4),
            list,
            loads,
        },
        Claim::Sound,
    )
}

pub fn knapsack(dice: &mut Dice) -> (Kind, Claim) {
    let (list, weights, profits) = (
        dice.terms(4, 0, 2),
        dice.constants(4, 0, 5),
        dice.constants(4, 0, 5),
    );
    let (weight_condition, profit_condition) = (dice.condition(2, 12), dice.condition(2, 12));
    (
        Kind::Knapsack(Box::new(Knapsack {
            list,
            weights,
            weight_condition,
            profits,
            profit_condition,
        })),
        Claim::Sound,
    )
}

pub fn flow(dice: &mut Dice) -> (Kind, Claim) {
    let (list, supply) = (dice.terms(4, 0, 2), dice.between(0, 2));
    let cost = dice
        .chance(50)
        .then(|| (dice.constants(4, -1, 3), dice.condition(0, 6)));
    (
        Kind::Flow(Box::new(Flow {
            list,
            balance: vec![supply, 0, -supply],
            arcs: vec![(0, 1), (1, 2), (0, 2), (2, 1)],
            cost,
        })),
        Claim::Sound,
    )
}

pub fn circuit(dice: &mut Dice) -> (Kind, Claim) {
    let (start, count) = (dice.between(-1, 1), dice.between(2, 6));
    let list = dice.terms(count as usize, start, start + count - 1);
    (
        Kind::Circuit {
            list,
            start,
            size: dice
                .chance(35)
                .then(|| dice.constants_or_terms(1, 2, 5).remove(0)),
        },
        Claim::Sound,
    )
}
