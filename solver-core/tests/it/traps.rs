//! Small models of the kinds that crash, stall or mislead solvers, with known answers, in `tests/traps`.

use std::path::{Path, PathBuf};

use solver_core::{Enumeration, Heuristic, Instance, Options, Progress, Solution, Solver, Status};

/// Every file must close within this much work, which takes the one that needs most about half a second.
const WORK_TO_CLOSE: u64 = 80_000_000;
const SLICE: u64 = 100_000;

struct Trap {
    file: String,
    status: Status,
    optimum: Option<i64>,
    count: Option<u64>,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/traps")
}

fn traps() -> Vec<Trap> {
    let answers = std::fs::read_to_string(folder().join("answers.tsv")).unwrap();
    let trap = |line: &str| {
        let [file, _, status, optimum, count, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        Trap {
            file: file.into(),
            status: match status {
                "SAT" => Status::Satisfiable,
                "UNSAT" => Status::Unsatisfiable,
                "OPTIMUM" => Status::Optimum,
                _ => panic!("{line}"),
            },
            optimum: optimum.parse().ok(),
            count: count.parse().ok(),
        }
    };
    answers.lines().skip(1).map(trap).collect()
}

/// Returns whether the search closed, or else what is wrong with its answer.
fn attempt(trap: &Trap) -> Result<bool, String> {
    let refusal = |error: solver_core::Error| error.to_string();
    let instance =
        Instance::read(&std::fs::read(folder().join(&trap.file)).unwrap()).map_err(refusal)?;
    let mut options = Options::default();
    options.heuristic = Heuristic::Auto;
    if trap.count.is_some() {
        options.enumeration = Enumeration::Count;
    }
    let mut solver = Solver::new(&instance, &options).map_err(refusal)?;
    let mut is_closed = false;
    while !is_closed && solver.statistics().work < WORK_TO_CLOSE {
        is_closed = solver.run(SLICE).map_err(refusal)? == Progress::Finished;
    }
    let (status, count) = (solver.status(), solver.statistics().solutions);
    let cost = solver.solution().and_then(Solution::cost);
    let is_right = if is_closed {
        status == trap.status
            && cost == trap.optimum
            && trap.count.is_none_or(|expected| count == expected)
    } else {
        let may_have_solutions = trap.status != Status::Unsatisfiable;
        (status == Status::Unknown || (status == Status::Satisfiable && may_have_solutions))
            && trap.count.is_none_or(|expected| count <= expected)
    };
    if is_right {
        Ok(is_closed)
    } else {
        Err(format!(
            "{status:?} with cost {cost:?} and {count} solutions"
        ))
    }
}

#[test]
fn every_file_has_an_answer() {
    let mut files: Vec<String> = folder()
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .filter(|name| name.ends_with(".xml"))
        .collect();
    let mut answered: Vec<String> = traps().into_iter().map(|trap| trap.file).collect();
    files.sort();
    answered.sort();
    assert_eq!(files, answered);
}

#[test]
fn none_is_refused_or_answered_wrongly_and_all_close() {
    let mut faults = Vec::new();
    for trap in traps() {
        match attempt(&trap) {
            Ok(false) => faults.push(format!("{}: still open", trap.file)),
            Ok(true) => {}
            Err(fault) => faults.push(format!("{}: {fault}", trap.file)),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
