//! The table of heuristics tells the truth about their scorers.

use solver_core::unstable::options::Divisor;
use solver_core::{Heuristic, Instance, Options, Propagation, Solver, Var};

const THREE_VALUES: &[u8] = b"<instance format='XCSP3' type='CSP'>\
    <variables><array id='x' size='[2]'>1..3</array></variables>\
    <constraints><intension>ne(x[0],x[1])</intension></constraints></instance>";

#[test]
fn each_score_is_divided_as_described() {
    let instance = Instance::read(THREE_VALUES).unwrap();
    for &heuristic in Heuristic::ALL {
        let mut options = Options::default();
        options.heuristic = heuristic;
        let score = Solver::new(&instance, &options).unwrap().score(Var::new(0));
        let described = match heuristic.description().divisor {
            Divisor::One => 1.0,
            Divisor::DomainSize => 3.0,
        };
        assert_eq!(score.denominator, described, "{heuristic}");
    }
}

#[test]
fn only_pick_dom_refuses_a_queue_of_constraints() {
    for &heuristic in Heuristic::ALL {
        let mut options = Options::default();
        options.heuristic = heuristic;
        options.propagation = Propagation::Constraint;
        assert_eq!(
            options.validate().is_err(),
            heuristic.name().starts_with("pick"),
            "{heuristic}"
        );
    }
}
