//! Chooses the argument for a reason by the family of its constraint.
//!
//! Each argument looks for its pattern in the [`World`], and is made only if it is there. The sentence before it has
//! named the constraint, which it calls "it".

use notation::and_list;
use solver_core::unstable::Sense;
use solver_core::unstable::model::{
    Comparison, Connective, Expr, Kind, Operator, Reification, ValueSet,
};
use solver_core::{Cause, Var};

use super::world::World;
use super::{arithmetic, counting, hall, pointers, scheduling, supports, terms};
use crate::worker::explanation::MOST_NAMED;
use crate::worker::explanation::claims::{Sentence, say};
use crate::worker::explanation::parts;

/// Values that went together may have gone for different reasons. Then one of them stands for all.
pub fn argue(world: World, cause: Cause) -> (World, Sentence) {
    if let Some(argument) = of_cause(&world, cause) {
        return (world, say![argument, "."]);
    }
    let ends = world
        .suspect
        .and_then(|var| world.domain(var).bounds())
        .filter(|(low, high)| low < high);
    for value in ends.into_iter().flat_map(|(low, high)| [low, high]) {
        let narrower = world.supposing(ValueSet::range(value, value));
        if let Some(argument) = of_cause(&narrower, cause) {
            return (narrower, say![argument, ". The other values fail too."]);
        }
    }
    let argument = plain(&world, cause);
    (world, argument)
}

fn of_cause(world: &World, cause: Cause) -> Option<Sentence> {
    let number = match cause {
        Cause::Propagator(number) => number,
        Cause::Clause(_) => return Some(say![world.lead("all of its literals are false")]),
        _ => {
            return Some(say![
                world.lead("all the assignments that it forbids together are made")
            ]);
        }
    };
    let solver = world.notation.solver;
    if solver.is_relaxation(cause) {
        return Some(say![world.lead(
            "a weighted sum of the constraints, with any limit on the cost, cannot hold"
        )]);
    }
    if solver.is_cost_bound(number) {
        return arithmetic::objective(world);
    }
    let scope = solver.scope(number);
    let kind = parts::kind_of(solver, number);
    if let [only] = scope[..]
        && world.suspect == Some(only)
    {
        let fact = world.fact(only);
        return Some(say![match kind {
            Some(Kind::Instantiation { .. }) => "That assignment is given in the model".into(),
            Some(kind) if kind.scope() == scope => format!("It does not allow {fact}"),
            _ => format!("It does not allow {fact}, whatever the other variables take"),
        }]);
    }
    let definition = scope.iter().find_map(|&var| of_auxiliary(world, var));
    definition
        .or_else(|| match kind {
            Some(kind) => of_constraint(world, kind, &scope),
            None => arithmetic::objective_variable(world, &scope),
        })
        .or_else(|| {
            scope.iter().find_map(|&var| {
                let meaning = world.notation.meaning(var)?;
                terms::unequal(world, meaning, &Expr::Var(var))
            })
        })
}

/// An auxiliary cannot have the value that its meaning gives it.
fn of_auxiliary(world: &World, var: Var) -> Option<Sentence> {
    let notation = world.notation;
    let meaning = notation.meaning(var).filter(|_| world.is_narrowed(var))?;
    if !notation.is_test(var) {
        return arithmetic::definition(world, var, meaning);
    }
    let statement = notation.statement(var, world.domain(var).only()? == 1)?;
    of_predicate(world, &statement, &world.fact(var))
}

/// `scope` is that of the propagator.
fn of_constraint(world: &World, kind: &Kind, scope: &[Var]) -> Option<Sentence> {
    // The compiler may have put an auxiliary between a quantity and its condition.
    let stand_in = |sense| world.stand_in(scope, sense);
    let specific = match kind {
        Kind::Intension(predicate) => return of_predicate(world, predicate, "it"),
        Kind::Clause(literals) => {
            return of_predicate(
                world,
                &Expr::call(Operator::Or, literals.iter().cloned()),
                "it",
            );
        }
        Kind::Logic {
            connective: Connective::And,
            operands,
        } => operands
            .iter()
            .find_map(|operand| of_constraint(world, operand, scope)),
        Kind::Reified {
            kind,
            how: how @ (Reification::Equivalent | Reification::Implies),
            var,
        } => match (world.domain(*var).only(), &**kind) {
            (Some(1), _) => of_constraint(world, kind, scope),
            (Some(0), Kind::Member { list, condition }) if *how == Reification::Equivalent => {
                pointers::unwanted_member(world, list, condition, *var)
            }
            _ => None,
        },
        Kind::Table {
            list,
            table,
            supports: true,
        } if list.len() > 2 => supports::rows(world, list, table),
        Kind::Regular { list, automaton }
        | Kind::Mdd {
            list,
            diagram: automaton,
        } => supports::paths(world, list, automaton),
        Kind::AllDifferent { list, except } => hall::all_different(world, list, except),
        Kind::AllDifferentMatrix { rows, except } => hall::matrix(world, rows, except, scope),
        Kind::AllEqual { list, except } if except.is_empty() => arithmetic::all_equal(world, list),
        Kind::Ordered {
            list,
            lengths,
            comparison,
        } => arithmetic::ordered(world, list, lengths.as_deref(), *comparison),
        Kind::Lex {
            lists,
            comparison,
            matrix,
        } => arithmetic::lex(world, lists, *comparison, *matrix),
        Kind::Sum {
            list,
            coeffs,
            condition,
        } => {
            let sum = arithmetic::weighted(list, coeffs.as_deref());
            match stand_in(Sense::Sum) {
                Some(var) => arithmetic::definition(world, var, &sum),
                None => arithmetic::tested(world, "the sum", sum, condition),
            }
        }
        Kind::Extremum {
            which,
            list,
            condition: Some(condition),
            ..
        } => arithmetic::extremum(world, *which, list, condition, stand_in(Sense::Extremum)),
        Kind::Knapsack(sack) => {
            let total = |name, coeffs, condition| {
                arithmetic::tested(
                    world,
                    name,
                    arithmetic::weighted(&sack.list, Some(coeffs)),
                    condition,
                )
            };
            total("the weight", &sack.weights, &sack.weight_condition)
                .or_else(|| total("the profit", &sack.profits, &sack.profit_condition))
        }
        Kind::Flow(flow) => arithmetic::flow(
            world,
            &flow.list,
            &flow.arcs,
            &flow.balance,
            flow.cost.as_ref(),
        ),
        Kind::Count {
            list,
            values,
            condition,
        } => arithmetic::tested(world, "the count", counting::count(list, values), condition),
        Kind::NValues {
            list,
            except,
            condition,
        } => {
            let quantity = counting::distinct(world, list, except)?;
            arithmetic::tested(world, "the number of different values", quantity, condition)
        }
        Kind::Cardinality {
            list,
            values,
            occurs,
            ..
        } => counting::cardinality(world, list, values, occurs),
        Kind::BinPacking { list, sizes, loads } => counting::bins(world, list, sizes, loads),
        Kind::Precedence {
            list,
            values: Some(values),
            ..
        } => counting::precedence(world, list, values),
        Kind::Element {
            list,
            index,
            rank,
            condition,
        } => pointers::element(world, list, index, condition, scope)
            .or_else(|| pointers::ranked(world, list, index, *rank, condition)),
        Kind::MatrixElement {
            rows,
            indices,
            condition,
        } => pointers::matrix_element(world, rows, indices, condition, scope),
        Kind::Member { list, condition } => pointers::member(world, list, condition),
        Kind::SelfChannel { list, start } => {
            pointers::channel(world, (list, *start), (list, *start))
        }
        Kind::Channel {
            first,
            first_start,
            second,
            second_start,
        } => {
            let (first, second) = ((&first[..], *first_start), (&second[..], *second_start));
            let is_mutual = first.0.len() == second.0.len();
            pointers::channel(world, first, second)
                .or_else(|| pointers::channel(world, second, first).filter(|_| is_mutual))
                .or_else(|| hall::all_different(world, first.0, &ValueSet::default()))
        }
        Kind::Circuit { list, start, .. } => hall::all_different(world, list, &ValueSet::default())
            .or_else(|| pointers::subtour(world, list, *start)),
        Kind::NoOverlap {
            origins, lengths, ..
        } => scheduling::no_overlap(world, origins, lengths),
        Kind::Cumulative(tasks) => scheduling::cumulative(
            world,
            [&tasks.origins, &tasks.lengths, &tasks.heights],
            &tasks.condition,
        ),
        _ => None,
    };
    specific.or_else(|| supports::tuples(world, kind, "it"))
}

/// `subject` is what the sentence calls the predicate.
fn of_predicate(world: &World, predicate: &Expr, subject: &str) -> Option<Sentence> {
    let of_part = |part: &Expr| {
        of_predicate(
            world,
            part,
            &format!("its part `{}`", world.notation.expression(part)),
        )
    };
    let by_tuples = || supports::tuples(world, &Kind::Intension(predicate.clone()), subject);
    let Expr::Call(operator, operands) = predicate else {
        return by_tuples();
    };
    let chain = |comparison| {
        operands.windows(2).find_map(|pair| {
            terms::compared_branch(world, subject, &pair[0], comparison, &pair[1])
                .or_else(|| arithmetic::compared(world, subject, &pair[0], comparison, &pair[1]))
        })
    };
    let specific = match operator {
        Operator::And => operands
            .iter()
            .filter(|part| world.concerns(part))
            .find_map(of_part),
        Operator::Lt => chain(Comparison::Lt),
        Operator::Le => chain(Comparison::Le),
        Operator::Ge => chain(Comparison::Ge),
        Operator::Gt => chain(Comparison::Gt),
        Operator::Eq => chain(Comparison::Eq),
        Operator::Ne if operands.len() > 2 => {
            hall::all_different(world, operands, &ValueSet::default())
        }
        _ => None,
    };
    specific
        .or_else(by_tuples)
        .or_else(|| match (operator, &operands[..]) {
            (Operator::Or, _) if operands.iter().all(|part| world.truth(part) == Some(false)) => {
                Some(say![
                    world.lead(subject),
                    " has no alternative left that can hold"
                ])
            }
            (Operator::Imp, [premise, conclusion]) if world.truth(premise) == Some(true) => {
                of_part(conclusion)
            }
            (Operator::If, [_, yes, no]) => match terms::taken_branch(world, predicate) {
                Some((_, branch)) => of_part(branch),
                None => [yes, no]
                    .iter()
                    .all(|branch| world.truth(branch) == Some(false))
                    .then(|| say![world.lead("neither branch of its `if` can hold")]),
            },
            (Operator::Eq, [left, right]) => terms::unequal(world, left, right),
            _ => None,
        })
}

/// No more than the engine's reason says.
fn plain(world: &World, cause: Cause) -> Sentence {
    let solver = world.notation.solver;
    let witnesses = world.witnesses();
    let is_own = witnesses
        .iter()
        .chain(&world.suspect)
        .all(|&var| solver.auxiliary(var).is_none());
    let kind = match cause {
        Cause::Propagator(number) if is_own => parts::kind_of(solver, number),
        _ => None,
    };
    let failure = match kind {
        Some(Kind::Table { supports: true, .. } | Kind::HybridTable { supports: true, .. }) => {
            "no row of its table fits"
        }
        Some(Kind::Table { .. } | Kind::HybridTable { .. }) => {
            "its table forbids every combination that is left"
        }
        Some(Kind::AllDifferentLists { .. }) => "its lists cannot all differ",
        Some(Kind::Lex { .. }) => "its lists cannot be in order",
        Some(Kind::Stretch { .. }) => "no sequence of permitted stretches fits",
        Some(Kind::BinPacking { .. }) => "no packing of the items gives the loads that it asks for",
        Some(Kind::NoOverlap { origins, .. }) if origins.iter().all(|it| it.len() == 1) => {
            "its tasks cannot run one after another in any order"
        }
        Some(Kind::NoOverlap { .. }) => "its boxes cannot all lie apart",
        Some(Kind::Circuit { .. }) => "the arcs that are left make no circuit that it allows",
        _ => "it cannot hold",
    };
    let given = match witnesses.len() {
        0 => "whatever the other variables take".into(),
        _ => format!(
            "given {}",
            and_list(&witnesses, MOST_NAMED + 1, |&var| world.fact(var))
        ),
    };
    say![world.lead(failure), ", ", given, "."]
}
