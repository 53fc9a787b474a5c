//! Workers that die, and memory that runs short.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Barrier, Once};

use solver_core::{Solver, Status};

use super::*;
use crate::coordinator::{Machine, coordinate};
use crate::memory::Memory;

/// Seven pigeons in different holes, of which the highest is to be low: 7.
fn task(workers: u32) -> Task {
    let pairs = (0..7).flat_map(|a| (0..a).map(move |b| format!("<args>p[{a}] p[{b}]</args>")));
    let text = format!(
        "<instance format='XCSP3' type='COP'><variables><array id='p' size='[7]'>1..12</array></variables>\
         <constraints><group><intension>ne(mul(%0,%0),mul(%1,%1))</intension>{}</group></constraints>\
         <objectives><minimize type='maximum'>p[]</minimize></objectives></instance>",
        pairs.collect::<String>()
    );
    Task {
        instance: Instance::read(text.as_bytes()).unwrap(),
        options: Options::default(),
        workers,
        start: None,
    }
}

fn with_room(room: u64) -> Memory {
    Memory {
        room,
        addresses: u64::MAX,
        ..Memory::default()
    }
}

const ROOMY: Machine = Machine {
    memory: || with_room(1 << 40),
    after_slice: |_, _| {},
};

struct Outcome {
    status: Result<Status, Failure>,
    best: Option<i64>,
    shortages: Vec<(u32, Shortage)>,
}

fn outcome(workers: u32, machine: Machine) -> Outcome {
    listened(workers, machine, || {})
}

fn listened(workers: u32, machine: Machine, on_fewer: fn()) -> Outcome {
    let (mut best, mut shortages) = (None, Vec::new());
    let board = coordinate(&task(workers), machine, |event, board| {
        match event {
            Event::Progress(Progress::Solution) => best = board.solution().unwrap().cost(),
            Event::Fewer(fewer) => {
                shortages.push((fewer.left, fewer.cause));
                on_fewer();
            }
            Event::Progress(_) => {}
        }
        ControlFlow::Continue(())
    });
    Outcome {
        status: board.map(|board| board.status()),
        best,
        shortages,
    }
}

#[test]
fn the_others_finish_when_the_worker_that_found_a_solution_panics() {
    static FAULT_HEARD: Barrier = Barrier::new(2);
    static HAS_WAITED: Once = Once::new();
    let after_slice = |worker, solver: &Solver| match worker {
        0 => assert!(solver.solution().is_none(), "a planted fault"),
        _ => HAS_WAITED.call_once(|| _ = FAULT_HEARD.wait()),
    };
    let machine = Machine {
        after_slice,
        ..ROOMY
    };
    let outcome = listened(2, machine, || _ = FAULT_HEARD.wait());
    assert_eq!(outcome.status.unwrap(), Status::Optimum);
    assert_eq!(outcome.best, Some(7));
    assert_eq!(outcome.shortages, [(1, Shortage::Fault)]);
}

#[test]
fn the_caller_has_the_solution_even_if_every_worker_panics() {
    let after_slice = |_, solver: &Solver| assert!(solver.solution().is_none(), "a planted fault");
    let outcome = outcome(
        3,
        Machine {
            after_slice,
            ..ROOMY
        },
    );
    assert!(matches!(outcome.status, Err(Failure::NoWorkerLeft)));
    assert!(outcome.best.is_some_and(|best| (7..=12).contains(&best)));
}

#[test]
fn short_memory_starts_fewer_workers() {
    let memory = || with_room(300 << 20);
    let outcome = outcome(8, Machine { memory, ..ROOMY });
    assert_eq!(outcome.status.unwrap(), Status::Optimum);
    assert_eq!(outcome.shortages, [(3, Shortage::Memory)]);
}

#[test]
fn memory_that_runs_short_later_ends_a_worker() {
    static LOOKS: AtomicU32 = AtomicU32::new(0);
    let memory = || match LOOKS.fetch_add(1, Ordering::SeqCst) {
        0 | 1 => with_room(1 << 40),
        _ => with_room(0),
    };
    let outcome = outcome(2, Machine { memory, ..ROOMY });
    assert_eq!(outcome.status.unwrap(), Status::Optimum);
    assert_eq!(outcome.shortages, [(1, Shortage::Memory)]);
}
