//! List scheduling as a part of `auto`.

use super::auto::optimise;
use super::{instance, plain};
use crate::options::Part;
use crate::random::Random;
use crate::{Heuristic, Instance, Options, Progress, Solver, Status};

/// Tasks that share one resource.
fn tasks(count: usize, more: &str) -> Instance {
    let mut random = Random::new(1);
    let mut numbers =
        |most| String::from_iter((0..count).map(|_| format!("{} ", 1 + random.below(most))));
    let (lengths, heights) = (numbers(20), numbers(10));
    let ends = lengths.split_whitespace().enumerate();
    let ends = String::from_iter(ends.map(|(at, length)| format!("add(s[{at}],{length}) ")));
    instance(
        &format!("<array id='s' size='[{count}]'>0..{}</array>", 20 * count),
        &format!(
            "<cumulative><origins>s[]</origins><lengths>{lengths}</lengths>\
             <heights>{heights}</heights><condition>(le,15)</condition></cumulative>{more}"
        ),
        &format!("<minimize type='maximum'>{ends}</minimize>"),
    )
}

fn hasty(without: Option<Part>) -> Options {
    Options {
        hasty: true,
        without,
        ..Options::default()
    }
}

/// The costs of the solutions that come within a number of nodes.
fn costs(instance: &Instance, without: Option<Part>, budget: u64) -> Vec<i64> {
    let options = Options {
        node_limit: Some(3000),
        ..hasty(without)
    };
    let (mut solver, mut costs) = (Solver::new(instance, &options).unwrap(), Vec::new());
    loop {
        match solver.run(budget).unwrap() {
            Progress::Solution => costs.extend(solver.solution().unwrap().cost()),
            Progress::Finished => return costs,
            _ => solver = solver.clone(),
        }
    }
}

#[test]
fn it_shortens_a_large_schedule_alike_however_the_work_is_sliced() {
    let instance = tasks(80, "");
    let with = costs(&instance, None, u64::MAX);
    let without = costs(&instance, Some(Part::ListScheduling), u64::MAX);
    assert!(
        with.last().unwrap() < without.last().unwrap(),
        "{with:?} and {without:?}"
    );
    assert_eq!(costs(&instance, None, 777), with);
}

#[test]
fn its_bound_proves_a_schedule_that_fills_the_resource() {
    // Too many tasks for overload checking. Two run at a time, so they take 3 * 202 / 2.
    let instance = instance(
        "<array id='s' size='[202]'>0..999</array><var id='z'>0..999</var>",
        "<cumulative><origins>s[]</origins><lengths>3x202</lengths><heights>1x202</heights>\
         <condition>(le,2)</condition></cumulative>\
         <maximum><list>s[]</list><condition>(eq,z)</condition></maximum>",
        "<minimize>z</minimize>",
    );
    let outcome = |without| {
        let options = Options {
            node_limit: Some(1000),
            ..hasty(without)
        };
        let mut solver = Solver::new(&instance, &options).unwrap();
        while solver.run(u64::MAX).unwrap() != Progress::Finished {}
        (solver.status(), solver.bound())
    };
    assert_eq!(outcome(None), (Status::Optimum, Some(303 - 3)));
    assert_ne!(outcome(Some(Part::ListScheduling)).0, Status::Optimum);
}

#[test]
fn a_constraint_that_it_cannot_see_still_holds() {
    let odd_starts = "<group><intension>eq(mod(%0,7),3)</intension>\
        <args>s[0]</args><args>s[1]</args><args>s[2]</args><args>s[3]</args></group>";
    let instance = tasks(5, odd_starts);
    let optimum = optimise(&instance, &plain(Heuristic::Dom), &mut ()).pop();
    assert_eq!(optimise(&instance, &hasty(None), &mut ()).pop(), optimum);
}
