//! The formulas of constraints that hold other constraints or lists.

use solver_core::{Instance, Options, Solver};

use super::Notation;

fn formula(constraint: &str) -> String {
    let text = format!(
        "<instance format='XCSP3'>
            <variables> <array id='x' size='[4]'>0..3</array> </variables>
            <constraints>{constraint}</constraints>
        </instance>"
    );
    let instance = Instance::read(text.as_bytes()).unwrap();
    let solver = Solver::new(&instance, &Options::default()).unwrap();
    let model = instance.model();
    Notation {
        model,
        solver: &solver,
    }
    .constraint(&model.constraints[0].kind)
}

#[test]
fn meta_constraints() {
    let [a, b, c] = [0, 1, 2].map(|at| format!("<intension>lt(x[{at}],2)</intension>"));
    for (constraint, expected) in [
        (
            format!("<or>{a}<and>{b}{c}</and></or>"),
            "(x[0] < 2) ∨ ((x[1] < 2) ∧ (x[2] < 2))",
        ),
        (
            format!("<xor>{a}<not>{b}</not></xor>"),
            "(x[0] < 2) ⊕ (¬(x[1] < 2))",
        ),
        (format!("<iff>{a}{b}</iff>"), "(x[0] < 2) ⇔ (x[1] < 2)"),
        (format!("<iff>{a}</iff>"), "true"),
        (
            format!("<ifThen>{a}{b}</ifThen>"),
            "(x[0] < 2) ⇒ (x[1] < 2)",
        ),
        (
            format!("<ifThenElse>{a}{b}{c}</ifThenElse>"),
            "if (x[0] < 2) then (x[1] < 2) else (x[2] < 2)",
        ),
    ] {
        assert_eq!(formula(&constraint), expected);
    }
}

#[test]
fn lists_with_excepted_tuples() {
    for name in ["allEqual", "allDifferent"] {
        assert_eq!(
            formula(&format!(
                "<{name}><list>x[0..1]</list><list>x[2..3]</list><except>(0,1)</except></{name}>"
            )),
            format!("{name}(⟨x[0], x[1]⟩, ⟨x[2], x[3]⟩) except {{⟨0, 1⟩}}")
        );
    }
}
