use solver_core::{Chooser, RunKind};

use super::*;
use crate::{Ending, Opening};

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
fn the_counts_are_the_statistics() {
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
    let mut replay = replay_of(Solver::new(&pigeons(6), &options(Heuristic::Auto)).unwrap());
    let mut copy = Tree::default();
    replay.solve();
    while replay.is_busy() || copy.len() < replay.recording().tree().len() {
        replay.work(50).unwrap();
        copy.extend(&replay.recording().tree().encode(copy.len(), 3));
    }
    assert_eq!(&copy, replay.recording().tree());
    for nodes in [0..copy.len(), 100..400, 128..256, 7..8] {
        let levels = || nodes.clone().map(|node| copy.level(node));
        assert_eq!(
            copy.levels_in(nodes.clone()),
            (levels().min().unwrap(), levels().max().unwrap())
        );
    }
}
