//! Local search on every kind of constraint: its measures agree with the checker, and it finds solutions.

use std::sync::Arc;

use super::constraints::GENERATORS;
use super::dice::Dice;
use super::{brute_force, cases};
use crate::check;
use crate::local_search::LocalSearch;
use crate::model::Kind;

#[test]
fn it_solves_small_instances_of_every_constraint() {
    let (mut claims, mut rejected) = (0, 0);
    for (name, generate) in GENERATORS {
        let (mut satisfiable, mut solved) = (0, 0);
        for seed in 0..cases() / 5 {
            let mut dice = Dice::new(seed);
            let kind = generate(&mut dice).0;
            let model = Arc::new(dice.model(vec![kind]));
            let narrowed: Vec<_> = (dice.values.iter().enumerate())
                .map(|(index, values)| (crate::Var::new(index), values.iter().copied().collect()))
                .collect();
            let Some(mut search) = LocalSearch::new(&model, &narrowed, true, seed) else {
                continue;
            };
            let mut is_solved = false;
            for _ in 0..300 {
                search.step();
                if search.is_done() {
                    is_solved = search.take_solution().is_some();
                    claims += 1;
                    rejected += u32::from(!is_solved);
                    break;
                }
            }
            assert!(search.is_consistent(), "{name}, seed {seed}");
            satisfiable += u32::from(is_solved || !brute_force(&model, &dice.values).is_empty());
            solved += u32::from(is_solved);
        }
        assert!(
            3 * solved >= 2 * satisfiable,
            "{name}: {solved} of {satisfiable}"
        );
    }
    // The measures take no notice of a division by zero.
    assert!(
        claims > 2 * cases() as u32 && 30 * rejected < claims,
        "{rejected} of {claims}"
    );
}

#[test]
fn without_its_orders_it_gives_only_solutions_or_asks_for_them() {
    let (mut solved, mut refused) = (0, 0);
    for (name, generate) in GENERATORS {
        for seed in 0..cases() / 2 {
            let mut dice = Dice::new(seed);
            let kind = generate(&mut dice).0;
            if !matches!(
                kind,
                Kind::Ordered { .. } | Kind::Lex { .. } | Kind::Precedence { .. }
            ) {
                continue;
            }
            let model = Arc::new(dice.model(vec![kind]));
            let Some(mut search) = LocalSearch::new(&model, &[], false, seed) else {
                continue;
            };
            for _ in 0..300 {
                search.step();
            }
            assert!(search.is_consistent(), "{name}, seed {seed}");
            if let Some(solution) = search.take_solution() {
                let kind = &model.constraints[0].kind;
                assert!(check::holds(&model, kind, solution.values()) && !search.needs_orders());
                solved += 1;
            }
            refused += u32::from(search.needs_orders());
        }
    }
    assert!(solved > 0 && refused > 0, "{solved} and {refused}");
}
