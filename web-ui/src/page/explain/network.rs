//! The constraint network: variables round an ellipse, a line for a binary constraint, and a square for any other.

use std::f64::consts::TAU;
use yew::prelude::*;

use super::marks::{Lit, role_class};
use crate::protocol::Outline;
use crate::protocol::explanation::{Network, NetworkConstraint, Role};

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 360.0;
/// Up to this many constraints are all labelled.
const MOST_LABELLED: usize = 7;

type Point = (f64, f64);

/// Equal arcs would crowd the labels at the top and the bottom, where they stand side by side.
fn place(at: usize, count: usize) -> Point {
    let angle = TAU * (at as f64 / count as f64 - 0.25);
    (
        WIDTH / 2.0 + (WIDTH / 2.0 - 70.0) * angle.cos(),
        HEIGHT / 2.0 + (HEIGHT / 2.0 - 26.0) * angle.sin(),
    )
}

fn number(value: f64) -> String {
    format!("{value:.1}")
}

/// `repeats` counts the earlier constraints on the same variables.
fn constraint(
    constraint: &NetworkConstraint,
    places: &[Point],
    repeats: usize,
    is_labelled: bool,
) -> Html {
    let ends: Vec<Point> = constraint.scope.iter().map(|&at| places[at]).collect();
    let count = ends.len().max(1) as f64;
    let centre = ends.iter().fold((0.0, 0.0), |sum, end| {
        (sum.0 + end.0 / count, sum.1 + end.1 / count)
    });
    let inwards = if ends.len() == 1 { 0.3 } else { 0.0 };
    let x = centre.0 + (WIDTH / 2.0 - centre.0) * inwards;
    let y = centre.1 + (HEIGHT / 2.0 - centre.1) * inwards + 22.0 * repeats as f64;
    let spokes: String = ends
        .iter()
        .map(|end| format!("M{x:.1} {y:.1}L{:.1} {:.1}", end.0, end.1))
        .collect();
    let is_lit = matches!(constraint.role, Role::Active | Role::Failed);
    html! {
        <g class={classes!("network-constraint", role_class(constraint.role))} data-propagator={constraint.propagator.to_string()}>
            <title>{ &constraint.formula }</title>
            <path class="network-reach" d={spokes.clone()} />
            <path d={spokes} />
            if ends.len() != 2 || is_lit { <rect x={number(x - 4.0)} y={number(y - 4.0)} width="8" height="8" /> }
            if is_labelled || is_lit {
                <text x={number(x.clamp(150.0, WIDTH - 150.0))} y={number(y - 9.0)}>{ &constraint.formula }</text>
            }
        </g>
    }
}

pub fn network(network: &Network, outline: &Outline, lit: &Lit) -> Html {
    let places: Vec<Point> = (0..network.variables.len())
        .map(|at| place(at, network.variables.len()))
        .collect();
    let mut order: Vec<usize> = (0..network.constraints.len()).collect();
    order.sort_by_key(|&at| network.constraints[at].role != Role::Idle);
    let constraints = order.into_iter().map(|at| {
        let own = &network.constraints[at];
        let repeats = network.constraints[..at]
            .iter()
            .filter(|earlier| earlier.scope == own.scope)
            .count();
        constraint(
            own,
            &places,
            repeats,
            network.constraints.len() <= MOST_LABELLED && own.formula.len() < 30,
        )
    });
    let is_crowded = network.variables.len() > 14;
    let variables = network.variables.iter().zip(&places).map(|(variable, &(x, y))| {
        let name = outline.name(variable.var);
        let values = if is_crowded { "" } else { variable.values.as_str() };
        let width = 12.0 + (7.5 * name.chars().count() as f64).max(5.6 * values.chars().count() as f64);
        let height = if is_crowded { 20.0 } else { 34.0 };
        let premise = (!lit.of(variable.var).is_empty()).then_some("is-premise");
        let class = classes!("network-variable", role_class(variable.role), variable.is_queued.then_some("is-queued"), premise);
        html! {
            <g {class} data-var={variable.var.to_string()} transform={format!("translate({x:.1} {y:.1})")}>
                <title>{ format!("{name} ∈ {}", variable.values) }</title>
                <rect x={number(-width / 2.0)} y={number(-height / 2.0)} width={number(width)} height={number(height)} rx="8" />
                <text y={if is_crowded { "4" } else { "-2" }}>{ name }</text>
                <text class="network-values" y="12">{ values }</text>
            </g>
        }
    });
    let extent = if network.is_whole {
        ""
    } else {
        "Only the part around this step is drawn. "
    };
    html! {
        <figure class="network">
            <svg viewBox={format!("0 0 {WIDTH} {HEIGHT}")} role="img" aria-label="The constraint network">
                { for constraints }{ for variables }
            </svg>
            <figcaption class="muted small">{ extent }{ "A dashed variable waits in the queue." }</figcaption>
        </figure>
    }
}
