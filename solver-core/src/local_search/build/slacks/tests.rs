use std::rc::Rc;

use super::super::build;
use crate::local_search::state::State;
use crate::random::Random;
use crate::search::tests::instance;
use crate::{Instance, Options, Progress, Solver, check};

const VARIABLES: &str = "<array id='x' size='[2]'>0..3</array><array id='b' size='[2]'>0 1</array>\
                         <var id='t'>1..5</var><var id='u'>-1..2</var>";

fn with(predicates: &[&str], objective: &str) -> Instance {
    let constraint = |it: &&str| match it.starts_with('<') {
        true => (*it).to_owned(),
        false => format!("<intension>{it}</intension>"),
    };
    let constraints: String = predicates.iter().map(constraint).collect();
    instance(VARIABLES, &constraints, objective)
}

/// The variables that are not chosen.
fn worked_out(predicates: &[&str], cost: &str) -> String {
    let instance = with(predicates, &format!("<minimize>{cost}</minimize>"));
    let graph = build(instance.model(), &[], true).unwrap();
    let variables = (0..graph.of_variable.len()).map(crate::Var::new);
    let others = variables.filter(|&var| graph.choices.iter().all(|it| it.var != var));
    Vec::from_iter(others.map(|var| instance.model().name(var))).join(" ")
}

#[test]
fn an_excess_and_an_excuse_are_slacks() {
    let excess = ["ge(t,sub(x[0],x[1]))", "le(sub(x[1],t),x[0])"];
    assert_eq!(worked_out(&excess, "mul(2,t)"), "t");
    let excuses = ["or(lt(x[0],x[1]),b[0])", "imp(eq(b[1],1),eq(x[0],2))"];
    assert_eq!(worked_out(&excuses, "sub(b[0],b[1])"), "b[0] b[1]");
    let sum = "<sum><list>x[] u</list><coeffs>2 3 -1</coeffs><condition>(le,4)</condition></sum>";
    assert_eq!(worked_out(&[sum], "add(u,t)"), "u");
}

#[test]
fn the_cost_may_push_a_slack_through_a_definition() {
    let (lock, total) = ("le(x[0],mul(3,b[0]))", "eq(t,add(b[0],1))");
    assert_eq!(worked_out(&[lock, total], "t"), "b[0] t");
    assert_eq!(worked_out(&[lock, total, "ne(t,x[1])"], "t"), "t");
}

#[test]
fn a_variable_is_chosen_if_its_locks_do_not_say_how_far_it_can_go() {
    let cost = "add(t,b[0],b[1])";
    assert_eq!(worked_out(&["ge(t,x[0])", "ne(t,x[1])"], cost), "");
    assert_eq!(worked_out(&["ge(mul(2,t),x[0])"], cost), "");
    assert_eq!(worked_out(&["or(b[0],b[1])"], cost), "");
    assert_eq!(worked_out(&["ge(t,x[0])"], "dist(t,3)"), "");
    assert_eq!(worked_out(&["ge(t,x[0])"], "t"), "");
}

#[test]
fn two_slacks_never_share_a_lock_or_follow_from_each_other() {
    assert_eq!(worked_out(&["ge(add(t,u),x[0])"], "add(t,u)"), "u");
    let circle = ["ge(t,add(u,x[0]))", "ge(u,sub(t,x[1]))"];
    assert_eq!(worked_out(&circle, "add(t,u)").len(), 1);
}

#[test]
fn a_chain_of_slacks_is_cut_before_the_stack_runs_out() {
    let choices = |links: usize| {
        let mut variables = "<var id='v0'>0..9</var>".to_owned();
        let (mut constraints, mut terms) = (String::new(), String::new());
        for at in (1..=links).rev() {
            variables += &format!("<var id='v{at}'>0..9</var>");
            constraints += &format!("<intension>ge(v{at},v{})</intension>", at - 1);
            terms += &format!(" v{at}");
        }
        let objective = format!("<minimize type='sum'>{terms}</minimize>");
        let instance = instance(&variables, &constraints, &objective);
        build(instance.model(), &[], true).unwrap().choices.len()
    };
    assert_eq!((choices(100), choices(101)), (1, 2));
}

/// The best objective over all values of the choices, and whether some variable was not among those.
fn best_by_choices(instance: &Instance) -> (Option<i64>, bool) {
    let model = instance.model();
    let graph = Rc::new(build(model, &[], true).unwrap());
    let (mut state, mut best) = (State::new(model, &graph), None);
    let sizes = graph.choices.iter().map(|choice| choice.domain.len());
    for mut code in 0..sizes.product() {
        let mut chosen = Vec::new();
        for choice in &graph.choices {
            chosen.extend(
                choice
                    .domain
                    .values()
                    .nth((code % choice.domain.len()) as usize),
            );
            code /= choice.domain.len();
        }
        state.reset(&chosen);
        let cost = state.value(graph.cost.unwrap());
        if state.violated().is_empty() && best.is_none_or(|(least, _)| cost < least) {
            let solution = check::accept(model, state.assignment()).unwrap();
            best = Some((cost, solution.cost().unwrap()));
        }
    }
    let has_slack = graph.choices.len() < model.variables.len();
    (best.map(|it| it.1), has_slack)
}

#[test]
fn working_slacks_out_loses_no_optimum() {
    let predicates = [
        "ge(t,add(x[0],x[1]))",
        "gt(add(t,x[0]),3)",
        "le(add(u,x[1]),x[0])",
        "lt(neg(u),sub(x[0],t))",
        "le(mul(2,u),x[1])",
        "le(x[0],mul(3,b[0]))",
        "or(eq(x[0],x[1]),b[0])",
        "imp(b[1],ge(t,4))",
        "or(ne(b[1],1),lt(x[1],u))",
        "ne(t,x[0])",
        "<clause>b[0] not(b[1])</clause>",
        "<sum><list>x[] u</list><coeffs>1 2 -1</coeffs><condition>(le,3)</condition></sum>",
        "<sum><list>x[0] b[1]</list><condition>(ge,t)</condition></sum>",
    ];
    let mut with_slacks = 0;
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let drawn = [(); 3].map(|()| predicates[random.index(predicates.len())]);
        let coeffs = [(); 6].map(|()| (random.below(7) as i64 - 3).to_string());
        let goal = ["minimize", "maximize"][random.index(2)];
        let objective = format!(
            "<{goal} type='sum'><list>x[] b[] t u</list><coeffs>{}</coeffs></{goal}>",
            coeffs.join(" ")
        );
        let instance = with(&drawn, &objective);
        let mut solver = Solver::new(&instance, &Options::default()).unwrap();
        while solver.run(u64::MAX).unwrap() != Progress::Finished {}
        let (best, has_slack) = best_by_choices(&instance);
        assert_eq!(
            best,
            solver.solution().and_then(|it| it.cost()),
            "seed {seed}"
        );
        with_slacks += u32::from(has_slack);
    }
    assert!(with_slacks > 150, "{with_slacks}");
}
