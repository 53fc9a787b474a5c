//! Checks an argument against assignments drawn from the domains that its premises leave. The checker evaluates them,
//! which shares no code with the arguments.

use notation::Notation;
use solver_core::unstable::holds;
use solver_core::unstable::model::{Expr, Kind, Operator, ValueSet};
use solver_core::{Cause, Var};

use super::super::claims::{Claim, Piece, Side};
use super::super::parts;
use super::super::reasons::{Grounds, World};

const SAMPLES: u64 = 4;

/// In the model's own variables. `None` if it has an auxiliary that no expression gives.
fn expanded(notation: Notation, term: &Expr) -> Option<Expr> {
    match term {
        Expr::Var(var) if notation.solver.auxiliary(*var).is_some() => {
            expanded(notation, notation.meaning(*var)?)
        }
        Expr::Call(operator, operands) => {
            let operands: Option<_> = operands
                .iter()
                .map(|operand| expanded(notation, operand))
                .collect();
            Some(Expr::Call(*operator, operands?))
        }
        _ => Some(term.clone()),
    }
}

fn within(term: &Expr, values: &ValueSet) -> Expr {
    let between = |&(low, high)| {
        Expr::call(
            Operator::Le,
            [Expr::Const(low), term.clone(), Expr::Const(high)],
        )
    };
    Expr::call(
        Operator::Or,
        values
            .ranges()
            .iter()
            .map(between)
            .chain([Expr::Const(0), Expr::Const(0)]),
    )
}

/// Predicates that must be false of every sample.
fn denials(world: &World, claim: &Claim) -> Vec<Expr> {
    let outside = |terms: &[Expr], values| {
        terms
            .iter()
            .map(|term| Expr::call(Operator::Not, [within(term, values)]))
            .collect()
    };
    match claim {
        Claim::Reach {
            quantity,
            side,
            bound,
            ..
        } => {
            let beyond = if *side == Side::AtMost {
                Operator::Gt
            } else {
                Operator::Lt
            };
            let denial = |bound| Expr::call(beyond, [quantity.clone(), Expr::Const(bound)]);
            i64::try_from(*bound).ok().map(denial).into_iter().collect()
        }
        Claim::Among { terms, values } => outside(terms, values),
        Claim::HallSet { terms, values } => {
            assert_eq!(terms.len() as u64, values.len());
            outside(terms, values)
        }
        Claim::Lacks(lost) => {
            assert!(
                lost.values
                    .without(&world.notation.solver.declared_domain(lost.var))
                    .is_empty()
            );
            assert!(lost.values.intersection(&world.domain(lost.var)).is_empty());
            Vec::new()
        }
        _ => panic!("{claim:?} is no part of an argument"),
    }
}

fn draw(domain: &ValueSet, random: u64) -> i64 {
    let (low, high) = domain.ranges()[(random >> 40) as usize % domain.ranges().len()];
    match random >> 20 & 3 {
        0 => low,
        1 => high,
        _ => low + ((random >> 24) % (high.abs_diff(low) + 1)) as i64,
    }
}

/// The solver of the grounds must be at their step.
pub fn check(grounds: &Grounds, place: &str) {
    let (world, notation) = (&grounds.world, grounds.world.notation);
    let text = || format!("{place}: {}", grounds.argument.text(notation));
    for premise in &grounds.premises {
        let left = notation
            .solver
            .domain(premise.var)
            .intersection(&premise.values);
        assert!(left.is_empty(), "{}: {premise:?}", text());
    }
    let mut denied = Vec::new();
    for piece in &grounds.argument.0 {
        if let Piece::Claim(claim) = piece {
            denied.extend(
                denials(world, claim)
                    .iter()
                    .filter_map(|denial| expanded(notation, denial))
                    .map(Kind::Intension),
            );
        }
    }
    // A sample counts only if the auxiliaries that it gives are as the premises say.
    let mut conditions = Vec::new();
    for var in world.witnesses().into_iter().chain(world.suspect) {
        if notation.solver.auxiliary(var).is_some() && !notation.solver.is_cost_limit(var) {
            let domain = world.domain(var);
            let statement = domain
                .only()
                .and_then(|value| notation.statement(var, value == 1));
            let Some(condition) = expanded(
                notation,
                &statement.unwrap_or_else(|| within(&Expr::Var(var), &domain)),
            ) else {
                return;
            };
            conditions.push(Kind::Intension(condition));
        }
    }
    let constraint = match grounds.cause {
        Cause::Propagator(number) => parts::kind_of(notation.solver, number),
        _ => None,
    };
    let mut vars = Vec::new();
    for kind in denied.iter().chain(&conditions).chain(constraint) {
        kind.for_each_var(&mut |var| vars.push(var));
    }
    vars.sort_unstable();
    vars.dedup();
    let domains: Vec<(Var, ValueSet)> = vars
        .into_iter()
        .map(|var| (var, world.domain(var)))
        .collect();
    let mut random = notation.solver.statistics().filter_calls;
    let mut sample = vec![0; notation.solver.variable_count()];
    for _ in 0..SAMPLES {
        for (var, domain) in &domains {
            random = random
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            sample[var.index()] = draw(domain, random);
        }
        let is_true = |kind: &Kind| holds(notation.model, kind, &sample);
        if conditions.iter().all(is_true) {
            assert!(
                !denied.iter().chain(constraint).any(is_true),
                "{}: {sample:?}",
                text()
            );
        }
    }
}
