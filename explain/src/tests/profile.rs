//! A profile adds up, agrees with the events, and changes nothing.

use solver_core::{Cause, Event, Heuristic, Instance, Observer, Options, Progress, Solver};

use super::{instance, intension, pigeons};
use crate::{Counts, Effort};

/// A group on line 2 that does nearly all the work, and two constraints that have little to do.
fn crowded(objective: &str) -> Instance {
    let mut constraints = pigeons("p", 6);
    constraints.extend([intension("lt(y,3)"), intension("lt(y,9)")]);
    let variables = "<array id='p' size='[6]'> 1..6 </array> <var id='y'> 2..5 </var>";
    instance(variables, &constraints, objective)
}

#[derive(Default)]
struct Watcher {
    is_propagator: bool,
    removed_by_propagators: u64,
    decisions: u64,
}

impl Observer for Watcher {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Filter { cause, .. } => {
                self.is_propagator = matches!(cause, Cause::Propagator(_))
            }
            Event::Remove { count, .. } if self.is_propagator => {
                self.removed_by_propagators += count
            }
            Event::Decision { positive: true, .. } | Event::Split { .. } => self.decisions += 1,
            _ => {}
        }
    }
}

#[test]
fn the_rows_add_up_to_the_same_search() {
    let instance = crowded("<minimize type='maximum'> p[] </minimize>");
    for heuristic in [Heuristic::Pick3, Heuristic::Vsids, Heuristic::Auto] {
        let mut options = Options::default();
        (options.heuristic, options.hasty) = (heuristic, heuristic == Heuristic::Auto);
        let mut plain = Solver::new(&instance, &options).unwrap();
        let (mut counted, mut watcher) = (plain.clone(), Watcher::default());
        let mut counts = Counts::start(&mut counted);
        while plain.run_observed(u64::MAX, &mut watcher).unwrap() != Progress::Finished {}
        while counted.run(1000).unwrap() != Progress::Finished {}
        let statistics = plain.statistics();
        assert_eq!(counted.statistics(), statistics);
        counts.refresh(&counted);
        for most in [1, usize::MAX] {
            let profile = counts.profile(most);
            let efforts = profile.rows.iter().map(|row| row.effort);
            let efforts: Vec<Effort> = efforts
                .chain(profile.overheads.iter().map(|it| it.effort))
                .collect();
            let sums =
                [0, 1, 2, 3].map(|at| efforts.iter().map(|it| it.columns()[at]).sum::<u64>());
            assert_eq!(sums, profile.total.columns());
            assert_eq!([sums[0], sums[2]], [statistics.work, statistics.conflicts]);
            assert_eq!(profile.decisions(), watcher.decisions);
        }
        if heuristic == Heuristic::Auto {
            continue;
        }
        let profile = counts.profile(usize::MAX);
        let removed: u64 = profile.rows.iter().map(|row| row.effort.removed).sum();
        assert_eq!(removed, watcher.removed_by_propagators);
        let row = |line| {
            profile
                .rows
                .iter()
                .find(|row| row.citation.line == line)
                .unwrap()
        };
        let group = &profile.rows[0];
        assert_eq!(
            (group.citation.line, group.constraints, group.busiest.len()),
            (2, 15, 5)
        );
        assert_eq!(group.effort.uses > 0, heuristic == Heuristic::Vsids);
        assert_eq!((row(19).effort.removed, row(20).effort.removed), (3, 0));
        assert_eq!(profile.branching[0].name, "p[]");
        assert!(
            profile
                .to_string()
                .contains("  2  15 like p[1]·p[1] ≠ p[0]·p[0]   (apart)\n")
        );
    }
}
