//! Random tables, automata and decision diagrams.

use std::sync::Arc;

use super::{Claim, domain_if};
use crate::compile::tests::dice::Dice;
use crate::model::*;

pub fn table(dice: &mut Dice) -> (Kind, Claim) {
    let (list, rows, stars) = (
        dice.list(-1, 3),
        dice.one_of(&[0, 1, 4, 12, 60, 200, 700]),
        dice.one_of(&[0, 0, 10]),
    );
    let (scattered, has_outliers) = (dice.chance(30), dice.chance(40));
    let cells = dice.several(rows * list.len(), |dice| match dice.below(100) {
        draw if draw < stars => Table::ANY,
        97.. if has_outliers => dice.one_of(&[70, 130, 200_000]),
        50.. if scattered => dice.between(4, 900) as i32,
        _ => dice.between(-1, 3) as i32,
    });
    let supports = dice.chance(60);
    (
        Kind::Table {
            table: Arc::new(Table {
                arity: list.len(),
                cells,
            }),
            list,
            supports,
        },
        domain_if(supports || stars == 0),
    )
}

pub fn hybrid_table(dice: &mut Dice) -> (Kind, Claim) {
    let cell = |dice: &mut Dice| match dice.below(5) {
        0 | 1 => HybridCell::Any,
        2 => HybridCell::Among(dice.set(3, -1, 3)),
        3 => HybridCell::Among(dice.set(2, -1, 3).complement()),
        _ => {
            let (comparison, count) = (
                dice.one_of(&[
                    Comparison::Eq,
                    Comparison::Ne,
                    Comparison::Lt,
                    Comparison::Ge,
                ]),
                dice.below(3),
            );
            HybridCell::Compare {
                comparison,
                columns: dice.several(count, |dice| dice.below(3)),
                offset: dice.between(-1, 1),
            }
        }
    };
    let count = dice.below(5);
    let rows = Arc::new(dice.several(count, |dice| dice.several(3, cell)));
    (
        Kind::HybridTable {
            list: dice.terms(3, -1, 3),
            rows,
            supports: dice.chance(75),
        },
        Claim::Sound,
    )
}

pub fn regular(dice: &mut Dice) -> (Kind, Claim) {
    let (state_count, arcs) = dice.one_of(&[(2, 5), (4, 12), (70, 500)]);
    let state = |dice: &mut Dice| dice.below(state_count) as u32;
    let transitions = dice.several(arcs, |dice| Transition {
        from: state(dice),
        value: dice.between(-1, 3),
        to: state(dice),
    });
    let finals = dice.several(1 + state_count / 3, state);
    let automaton = Arc::new(Automaton {
        state_count: state_count as u32,
        state_names: Vec::new(),
        transitions,
        start: state(dice),
        finals,
    });
    (
        Kind::Regular {
            list: dice.list(-1, 2),
            automaton,
        },
        Claim::Domain,
    )
}

/// Two nodes to a layer, between the root 0 and the terminal.
pub fn mdd(dice: &mut Dice) -> (Kind, Claim) {
    let list = dice.list(-1, 2);
    let layers = list.len() as u32;
    let node = |layer: u32, dice: &mut Dice| {
        if layer == 0 {
            0
        } else {
            2 * layer - 1 + u32::from(layer < layers && dice.chance(50))
        }
    };
    let arcs = (0..5 * layers).map(|arc| Transition {
        from: node(arc / 5, dice),
        value: dice.between(-1, 2),
        to: node(arc / 5 + 1, dice),
    });
    let diagram = Automaton {
        state_count: 2 * layers,
        state_names: Vec::new(),
        transitions: arcs.collect(),
        start: 0,
        finals: vec![2 * layers - 1],
    };
    (
        Kind::Mdd {
            list,
            diagram: Arc::new(diagram),
        },
        Claim::Domain,
    )
}
