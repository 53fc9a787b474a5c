//! A random constraint of each kind, with the consistency that `docs/xcsp3.md` claims for it.

mod comparison;
mod connection;
mod counting;
mod intension;
mod languages;
mod packing;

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
    ("shallow intension", intension::shallow_intension),
    ("intension", intension::intension),
    ("deep intension", intension::deep_intension),
    ("term as a predicate", intension::term_as_a_predicate),
    ("arithmetic", intension::arithmetic),
    ("clause", intension::clause),
    ("instantiation", intension::instantiation),
    ("table", languages::table),
    ("hybrid table", languages::hybrid_table),
    ("regular", languages::regular),
    ("mdd", languages::mdd),
    ("allDifferent", comparison::all_different),
    ("allDifferent lists", comparison::all_different_lists),
    ("allDifferent matrix", comparison::all_different_matrix),
    ("allEqual", comparison::all_equal),
    ("allEqual lists", comparison::all_equal_lists),
    ("ne on many terms", comparison::ne_on_many_terms),
    ("stretch with long runs", packing::stretch_with_long_runs),
    ("ordered", comparison::ordered),
    ("lex", comparison::lex),
    ("precedence", comparison::precedence),
    ("sum", counting::sum),
    ("short sum of unit terms", counting::short_sum_of_unit_terms),
    ("inequality", counting::inequality),
    ("long equation", counting::long_equation),
    ("count", counting::count),
    (
        "count with any condition",
        counting::count_with_any_condition,
    ),
    ("nValues", counting::n_values),
    ("cardinality", counting::cardinality),
    ("extremum", connection::extremum),
    ("extremumArg", connection::extremum_arg),
    ("element", connection::element),
    ("element with a rank", connection::element_with_a_rank),
    ("member", connection::member),
    ("matrix element", connection::matrix_element),
    ("channel on one list", connection::channel_on_one_list),
    ("channel", connection::channel),
    ("channel to a value", connection::channel_to_a_value),
    ("stretch", packing::stretch),
    ("noOverlap", packing::no_overlap),
    ("cumulative", packing::cumulative),
    ("binPacking", packing::bin_packing),
    ("knapsack", packing::knapsack),
    ("flow", packing::flow),
    ("circuit", packing::circuit),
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
