//! A random constraint of each kind, with the consistency that `docs/xcsp3.md` claims for it.

use std::sync::Arc;

use super::dice::Dice;
use crate::Place;
use crate::model::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Every value is in a solution.
    Domain,
    /// The smallest and the largest value are.
    Bounds,
    /// No solution is lost.
    Sound,
}

fn domain_if(holds: bool) -> Claim {
    if holds { Claim::Domain } else { Claim::Sound }
}

pub type Generator = fn(&mut Dice) -> (Kind, Claim);

/// The last one draws its operands from the others.
pub const GENERATORS: &[(&str, Generator)] = &[
    ("shallow intension", |dice| {
        (Kind::Intension(dice.predicate(1)), Claim::Sound)
    }),
    ("intension", |dice| {
        (Kind::Intension(dice.predicate(2)), Claim::Sound)
    }),
    ("deep intension", |dice| {
        (Kind::Intension(dice.predicate(3)), Claim::Sound)
    }),
    ("term as a predicate", |dice| {
        (Kind::Intension(dice.expression(2)), Claim::Sound)
    }),
    ("arithmetic", |dice| {
        use Operator::*;
        let term = Expr::call(
            dice.one_of(&[Add, Sub, Mul, Div, Mod, Dist]),
            dice.terms(2, -5, 6),
        );
        (
            Kind::Intension(Expr::call(Eq, [term, dice.term(-3, 4)])),
            Claim::Sound,
        )
    }),
    ("clause", |dice| {
        let literals = dice.list(0, 1).into_iter().map(|b| {
            if dice.chance(50) {
                b
            } else {
                Expr::call(Operator::Not, [b])
            }
        });
        (Kind::Clause(literals.collect()), Claim::Domain)
    }),
    ("instantiation", |dice| {
        (
            Kind::Instantiation {
                list: dice.terms(2, -1, 1),
                values: dice.numbers(2, -1, 1),
            },
            Claim::Domain,
        )
    }),
    ("table", table),
    ("hybrid table", hybrid_table),
    ("regular", regular),
    ("mdd", mdd),
    ("allDifferent", |dice| {
        let kind = Kind::AllDifferent {
            list: dice.list(-1, 3),
            except: dice.set(1, -1, 3),
        };
        (kind, domain_if(dice.is_narrow()))
    }),
    ("allDifferent lists", |dice| {
        let (lists, count) = (dice.several(3, |dice| dice.terms(2, -1, 1)), dice.below(3));
        (
            Kind::AllDifferentLists {
                lists,
                except: dice.several(count, |dice| dice.numbers(2, -1, 1)),
            },
            Claim::Sound,
        )
    }),
    ("allDifferent matrix", |dice| {
        (
            Kind::AllDifferentMatrix {
                rows: dice.several(2, |dice| dice.terms(3, -1, 2)),
                except: dice.set(1, -1, 2),
            },
            Claim::Sound,
        )
    }),
    ("allEqual", |dice| {
        (
            Kind::AllEqual {
                list: dice.list(-1, 2),
                except: dice.set(1, -1, 2),
            },
            Claim::Sound,
        )
    }),
    ("allEqual lists", |dice| {
        let (lists, count) = (dice.several(3, |dice| dice.terms(2, -1, 1)), dice.below(4));
        let except = dice.several(count, |dice| dice.numbers(2, -1, 1));
        (Kind::AllEqualLists { lists, except }, Claim::Sound)
    }),
    ("ne on many terms", |dice| {
        let count = 4 + dice.below(3);
        let mut test = Expr::call(Operator::Ne, dice.terms(count, -3, 6));
        if dice.chance(60) {
            let operator = dice.one_of(&[Operator::Or, Operator::Xor, Operator::Imp]);
            test = Expr::call(operator, [test, dice.predicate(0)]);
        }
        (Kind::Intension(test), Claim::Sound)
    }),
    ("stretch with long runs", |dice| {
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
    }),
    ("ordered", |dice| {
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
    }),
    ("lex", |dice| {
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
    }),
    ("precedence", |dice| {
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
    }),
    ("sum", |dice| {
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
    }),
    ("short sum of unit terms", |dice| {
        let count = 2 + dice.below(2);
        let list = dice.several(count, |dice| {
            if dice.chance(70) {
                dice.term(-2, 3)
            } else {
                dice.predicate(1)
            }
        });
        let coeffs = dice.several(count, |dice| Expr::Const(dice.one_of(&[-1, 1])));
        let condition =
            Condition::Compare(Comparison::Eq, dice.constants_or_terms(1, -2, 3).remove(0));
        (
            Kind::Sum {
                list,
                coeffs: Some(coeffs),
                condition,
            },
            Claim::Sound,
        )
    }),
    ("inequality", |dice| {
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
    }),
    ("long equation", |dice| {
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
    }),
    ("count", |dice| {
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
    }),
    ("count with any condition", |dice| {
        (
            Kind::Count {
                list: dice.list(-1, 2),
                values: dice.constants_or_terms(2, -1, 2),
                condition: dice.condition(0, 4),
            },
            Claim::Sound,
        )
    }),
    ("nValues", |dice| {
        (
            Kind::NValues {
                list: dice.list(-1, 3),
                except: dice.set(2, -1, 3),
                condition: dice.condition(0, 4),
            },
            Claim::Sound,
        )
    }),
    ("cardinality", |dice| {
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
    }),
    ("extremum", |dice| {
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
    }),
    ("extremumArg", |dice| {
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
    }),
    ("element", |dice| {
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
    }),
    ("element with a rank", |dice| {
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
    }),
    ("member", |dice| {
        (
            Kind::Member {
                list: dice.list(-1, 3),
                condition: dice.condition(-1, 3),
            },
            Claim::Sound,
        )
    }),
    ("matrix element", |dice| {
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
    }),
    ("channel on one list", |dice| {
        let start = dice.between(-1, 1);
        (
            Kind::SelfChannel {
                list: dice.terms(4, start, start + 3),
                start,
            },
            Claim::Sound,
        )
    }),
    ("channel", |dice| {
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
    }),
    ("channel to a value", |dice| {
        (
            Kind::ValueChannel {
                list: dice.terms(3, 0, 1),
                index: dice.index(3),
            },
            Claim::Domain,
        )
    }),
    ("stretch", |dice| {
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
    }),
    ("noOverlap", |dice| {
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
    }),
    ("cumulative", |dice| {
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
    }),
    ("binPacking", |dice| {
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
    }),
    ("knapsack", |dice| {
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
    }),
    ("flow", |dice| {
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
    }),
    ("circuit", |dice| {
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
    }),
    ("meta-constraint", |dice| {
        (meta_constraint(dice, 2), Claim::Sound)
    }),
];

/// Ties the truth of a constraint to a new variable, in one of the three ways.
pub fn reified(dice: &mut Dice, generate: Generator) -> Kind {
    // The flag comes first, while there is room for both its values.
    let var = dice.variable(0, 1);
    let how = dice.one_of(&[
        Reification::Equivalent,
        Reification::Equivalent,
        Reification::Implies,
        Reification::ImpliedBy,
    ]);
    Kind::Reified {
        kind: Box::new(generate(dice).0),
        how,
        var,
    }
}

fn meta_constraint(dice: &mut Dice, depth: usize) -> Kind {
    use Connective::*;
    // The operands share variables, or else most of those would have one value.
    dice.is_plain = false;
    let connective = dice.one_of(&[And, Or, Not, Xor, Iff, IfThen, IfThenElse]);
    let count = match connective {
        Not => 1,
        IfThen => 2,
        IfThenElse => 3,
        And | Or | Xor | Iff => dice.one_of(&[0, 1, 2, 2, 2, 3, 3]),
    };
    let operands = dice.several(count, |dice| {
        let (_, generate) = dice.one_of(&GENERATORS[..GENERATORS.len() - 1]);
        match dice.below(10) {
            0..3 if depth > 0 => meta_constraint(dice, depth - 1),
            3 => reified(dice, generate),
            _ => generate(dice).0,
        }
    });
    Kind::Logic {
        connective,
        operands,
    }
}

fn which(dice: &mut Dice) -> Extremum {
    dice.one_of(&[Extremum::Minimum, Extremum::Maximum])
}

fn rank(dice: &mut Dice) -> Rank {
    dice.one_of(&[Rank::Any, Rank::First, Rank::Last])
}

fn table(dice: &mut Dice) -> (Kind, Claim) {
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

fn hybrid_table(dice: &mut Dice) -> (Kind, Claim) {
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

fn regular(dice: &mut Dice) -> (Kind, Claim) {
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
fn mdd(dice: &mut Dice) -> (Kind, Claim) {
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

pub fn objective(dice: &mut Dice) -> Objective {
    use Aggregate::*;
    let (aggregate, count) = (
        dice.one_of(&[Sum, Sum, Product, Minimum, Maximum, NValues]),
        1 + dice.below(3),
    );
    let terms = dice.several(count, |dice| dice.expression(1));
    Objective {
        goal: dice.one_of(&[Goal::Minimize, Goal::Maximize]),
        aggregate,
        terms,
        place: Place::default(),
    }
}
