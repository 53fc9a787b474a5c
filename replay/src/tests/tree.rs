use solver_core::unstable::Literal;
use solver_core::{Chooser, RunKind};

use super::*;
use crate::{Ending, IndexedTree, Opening};

const RUN: Opening = Opening::Run {
    heuristic: Heuristic::Frba,
    kind: RunKind::Probing,
};

fn decision(value: i64, chooser: Chooser) -> Opening {
    Opening::Decision {
        var: Var::new(3),
        value,
        chooser,
    }
}

#[test]
fn a_refutation_is_the_sibling_of_the_latest_open_assignment() {
    let nodes = [
        (RUN, Ending::Fixpoint),
        (decision(i64::MAX, Chooser::Heuristic), Ending::Fixpoint),
        (
            decision(i32::MIN.into(), Chooser::LastConflict),
            Ending::Conflict,
        ),
        (
            decision(i32::MIN.into(), Chooser::Refutation),
            Ending::Solution,
        ),
        (decision(i64::MAX, Chooser::Refutation), Ending::Fixpoint),
        (decision(-1, Chooser::User), Ending::Conflict),
        (RUN, Ending::Pending),
    ];
    let mut tree = Tree::default();
    for (opening, ending) in nodes {
        tree.open(opening);
        tree.end(ending);
    }
    let tree = IndexedTree::from(&tree);
    let all = || 0..tree.len();
    assert_eq!(
        all()
            .map(|node| (tree.opening(node), tree.ending(node)))
            .collect::<Vec<_>>(),
        nodes
    );
    let parents: Vec<_> = all().map(|node| tree.parent(node)).collect();
    assert_eq!(
        parents,
        [None, Some(0), Some(1), Some(1), Some(0), Some(4), None]
    );
    assert_eq!(
        all().map(|node| tree.level(node)).collect::<Vec<_>>(),
        [0, 1, 2, 2, 1, 2, 0]
    );
    assert_eq!(
        all().map(|node| tree.subtree(node).end).collect::<Vec<_>>(),
        [6, 4, 3, 4, 6, 6, 7]
    );
    assert_eq!(
        [0, 4, 5].map(|node| tree.children(node)),
        [[Some(1), Some(4)], [Some(5), None], [None, None]]
    );
    assert_eq!(
        (
            tree.run_of(5),
            tree.run_of(6),
            tree.solutions_in(tree.subtree(1))
        ),
        (0, 1, &[3][..])
    );
}

#[test]
fn a_backjump_is_the_sibling_of_the_outermost_decision_that_it_undoes() {
    let var = Var::new(3);
    let split = |literal| Opening::Split {
        literal,
        chooser: Chooser::LastConflict,
    };
    let backjump = |literal, undone, has_clause| Opening::Backjump {
        literal,
        undone,
        has_clause,
    };
    let openings = [
        RUN,
        split(Literal::AtMost(var, i64::MAX)),
        decision(1, Chooser::Heuristic),
        split(Literal::NotEqual(var, 4)),
        backjump(Literal::Equal(var, 4), 1, true),
        split(Literal::AtLeast(var, -2)),
        backjump(Literal::AtMost(var, -3), 2, true),
        backjump(Literal::AtLeast(var, i64::MIN), 1, false),
    ];
    let (mut tree, mut copy) = (Tree::default(), IndexedTree::default());
    for opening in openings {
        tree.open(opening);
        copy.extend(&tree.encode(copy.len(), 1));
    }
    let all = || 0..tree.len();
    assert_eq!(
        all().map(|node| tree.opening(node)).collect::<Vec<_>>(),
        openings
    );
    let parents: Vec<_> = all().filter_map(|node| tree.parent(node)).collect();
    assert_eq!(parents, [0, 1, 2, 2, 4, 1, 0]);
    assert_eq!(
        [1, 4].map(|node| copy.children(node)),
        [[Some(2), Some(6)], [Some(5), None]]
    );
    assert_eq!((tree.backjumps(), tree.open_decisions()), (3, 0));
    assert_eq!(*copy, tree);
}

#[test]
fn every_node_lies_below_the_decisions_that_the_solver_has_open() {
    let (mut splits, mut long_jumps, mut refuting_jumps) = (0, 0, 0);
    for solver in searches() {
        let replay = solved(solver.clone());
        let tree = replay.recording().tree();
        let is_open = |&node: &u32| match tree.opening(node) {
            Opening::Decision { chooser, .. } => chooser != Chooser::Refutation,
            opening => matches!(opening, Opening::Split { .. }),
        };
        for seen in every_step(solver)
            .iter()
            .filter(|seen| seen.cursor.step == 0)
        {
            let (node, opening) = (seen.cursor.node, tree.opening(seen.cursor.node));
            assert_eq!(opening.literal(), seen.step.literal());
            let depth = replay.solver_at(seen.cursor).unwrap().depth();
            assert_eq!(tree.ancestry(node).filter(is_open).count(), depth);
            match opening {
                Opening::Split { .. } => splits += 1,
                Opening::Backjump {
                    has_clause: false, ..
                } => refuting_jumps += 1,
                Opening::Backjump { undone: 2.., .. } => long_jumps += 1,
                _ => {}
            }
        }
    }
    assert!(splits > 0 && long_jumps > 0 && refuting_jumps > 0);
}

#[test]
fn the_counts_are_the_statistics_and_a_copy_is_the_same() {
    for solver in searches() {
        let replay = solved(solver);
        let (tree, statistics) = (
            replay.recording().tree(),
            replay.recording().standing().statistics,
        );
        let counts = [
            tree.decisions(),
            tree.conflicts(),
            tree.solutions().len() as u32,
            tree.roots().len() as u32 - 1,
        ];
        assert_eq!(&*IndexedTree::from(tree), tree);
        let expected = [
            statistics.nodes,
            statistics.conflicts,
            statistics.solutions,
            statistics.restarts,
        ];
        assert_eq!(counts.map(u64::from), expected);
    }
}

#[test]
fn a_copy_fed_in_batches_is_the_same_tree() {
    let mut options = options(Heuristic::Auto);
    options.presolve = Some(false);
    let mut replay = replay_of(Solver::new(&pigeons(6), &options).unwrap());
    let mut copy = IndexedTree::default();
    replay.solve();
    while replay.is_busy() || copy.len() < replay.recording().tree().len() {
        replay.work(50).unwrap();
        copy.extend(&replay.recording().tree().encode(copy.len(), 3));
    }
    assert_eq!(&*copy, replay.recording().tree());
    for nodes in [0..copy.len(), 100..400, 128..256, 7..8] {
        let levels = || nodes.clone().map(|node| copy.level(node));
        assert_eq!(
            copy.levels_in(nodes.clone()),
            (levels().min().unwrap(), levels().max().unwrap())
        );
    }
}

#[test]
fn a_copy_keeps_variables_and_values_of_every_size() {
    let mut tree = Tree::default();
    let mut openings = vec![RUN];
    for var in [0, 32_767, 32_768, 65_536] {
        for edge in [i64::MIN + 1, i16::MIN.into(), i16::MAX.into(), i64::MAX - 1] {
            openings.extend((edge - 1..=edge + 1).map(|value| Opening::Decision {
                var: Var::new(var),
                value,
                chooser: Chooser::Heuristic,
            }));
        }
    }
    for &opening in &openings {
        tree.open(opening);
    }
    let copy = IndexedTree::from(&tree);
    let stored = (0..copy.len()).map(|node| copy.opening(node));
    assert_eq!(Vec::from_iter(stored), openings);
    assert_eq!(*copy, tree);
}

#[test]
fn every_chooser_comes_back_as_it_was_stored() {
    let openings = [
        Chooser::Heuristic,
        Chooser::LastConflict,
        Chooser::Neighbourhood,
        Chooser::Probing,
        Chooser::Relaxation,
        Chooser::Resumption,
        Chooser::Division,
        Chooser::ScarceValue,
        Chooser::User,
        Chooser::Refutation,
    ]
    .map(|chooser| decision(1, chooser));
    let mut tree = Tree::default();
    tree.open(RUN);
    for opening in openings {
        tree.end(Ending::Fixpoint);
        tree.open(opening);
    }
    let stored = (1..tree.len()).map(|node| tree.opening(node));
    assert_eq!(Vec::from_iter(stored), openings);
}
