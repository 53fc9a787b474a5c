//! Takes every propagator across the sizes at which the code changes its ways.
//!
//! Brute force needs tiny instances, so these are built around a planted solution instead. `sketch` and `generators`
//! make them and know nothing of the engine; `driver` tests propagation on them.
//!
//! `PICKDOM_SEEDS` sets how many instances are made at each size.

mod driver;
pub mod generators;
pub mod sketch;

use std::panic::{AssertUnwindSafe, catch_unwind};

use generators::{ARITHMETIC, COUNTING, Generator, LISTS, PACKING, TABLES};

fn check_all(generators: &[Generator]) {
    let seeds = std::env::var("PICKDOM_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let mut faults = Vec::new();
    for generator in generators {
        let mut conflicts = 0;
        for planted in (0..seeds).flat_map(|seed| generator.instances(seed)) {
            match catch_unwind(AssertUnwindSafe(|| driver::check(&planted))) {
                Ok(count) => conflicts += count,
                Err(_) => {
                    faults.push(format!("{}\n{:.1500}", planted.label, planted.text));
                    break;
                }
            }
        }
        if conflicts == 0 {
            faults.push(format!("{} never led to a conflict", generator.name));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn arithmetic_and_logic() {
    check_all(ARITHMETIC);
}

#[test]
fn tables_and_automata() {
    check_all(TABLES);
}

#[test]
fn counting() {
    check_all(COUNTING);
}

#[test]
fn lists() {
    check_all(LISTS);
}

#[test]
fn packing_and_scheduling() {
    check_all(PACKING);
}
