//! The formulas of constraints that hold other constraints or lists.

use solver_core::unstable::Literal;
use solver_core::{Heuristic, Instance, Options, Solver, Var};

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

/// Gives the notation of an instance under `dom`, with its auxiliaries.
fn with_notation(variables: &str, constraints: &str, check: impl Fn(Notation, &[Var])) {
    let text = format!(
        "<instance format='XCSP3'><variables>{variables}</variables><constraints>{constraints}</constraints></instance>"
    );
    let instance = Instance::read(text.as_bytes()).unwrap();
    let mut options = Options::default();
    options.heuristic = Heuristic::Dom;
    let solver = Solver::new(&instance, &options).unwrap();
    let auxiliaries: Vec<_> = (instance.variable_count()..solver.variable_count())
        .map(Var::new)
        .collect();
    check(
        Notation {
            model: instance.model(),
            solver: &solver,
        },
        &auxiliaries,
    );
}

#[test]
fn an_auxiliary_goes_by_what_it_means() {
    let variables =
        "<array id='x' size='[8]'>0..999</array><var id='i'>0..3</var><var id='j'>0 1</var>";
    let odd = "<condition>(in,{1,3,5})</condition>";
    for (constraint, expected) in [
        ("<noOverlap><origins>x[0] x[1]</origins><lengths>35 12</lengths></noOverlap>".into(), "x[0] + 35 ≤ x[1]"),
        (format!("<sum><list>x[]</list>{odd}</sum>"), "Σ x[0..7]"),
        (format!("<maximum><list>x[]</list>{odd}</maximum>"), "max(x[0..7])"),
        (format!("<element><list>x[0..3]</list><index>i</index>{odd}</element>"), "x[0..3][i]"),
        (format!("<count><list>x[]</list><values>7</values>{odd}</count>"), "count(7 in x[0..7])"),
        (format!("<nValues><list>x[]</list>{odd}</nValues>"), "nValues(x[0..7])"),
        (
            "<element><matrix>(x[0],x[1])(x[2],x[3])</matrix><index>i j</index><value>x[7]</value></element>".into(),
            "position of [i][j] #0",
        ),
        // A formula that is cut keeps the auxiliary's number.
        (
            format!("<sum><list>x[]</list><coeffs>1 2 3 4 5 6 7 8</coeffs>{odd}</sum>"),
            "x[0] + 2·x[1] + … + 8·x[7] #0",
        ),
    ] {
        with_notation(variables, &constraint, |notation, auxiliaries| {
            assert_eq!(notation.name(auxiliaries[0]), expected);
            assert!(auxiliaries.iter().all(|&var| !notation.name(var).contains("_aux")));
            assert_eq!(notation.solver.name(auxiliaries[0]), "_aux0");
        });
    }
}

#[test]
fn a_literal_is_written_in_the_terms_of_its_variable() {
    use Literal::*;
    let variables = "<var id='c' type='symbolic'>red green blue gold</var><array id='s' size='[2]'>0..99</array>\
                     <var id='p'>1..5</var>";
    let constraints = "<intension>ne(c,red)</intension><intension>ne(p,2)</intension>\
                       <noOverlap><origins>s[]</origins><lengths>35 12</lengths></noOverlap>";
    with_notation(variables, constraints, |notation, auxiliaries| {
        let ([c, s, p], order) = ([0, 1, 3].map(Var::new), auxiliaries[0]);
        for (literal, expected) in [
            (AtLeast(c, 1), "c ≠ red"),
            (AtLeast(c, 2), "c ∈ {blue, gold}"),
            (AtMost(c, 0), "c = red"),
            (AtLeast(p, 2), "p ≠ 1"),
            (AtLeast(p, 3), "p ≥ 3"),
            (AtLeast(s, 1), "s[0] ≥ 1"),
            (Equal(order, 1), "s[0] + 35 ≤ s[1]"),
            (NotEqual(order, 1), "s[1] + 12 ≤ s[0]"),
        ] {
            assert_eq!(notation.literal(literal), expected);
        }
        assert_eq!(
            notation.conjunction(&[AtLeast(p, 3), AtMost(p, 3)]),
            "p = 3"
        );
        let even = (0..10).map(|half| 2 * half).collect();
        assert_eq!(
            notation.restriction(s, &even),
            "s[0] ∈ {0, 2, 4, 6, 8, 10, 12, …}"
        );
        assert_eq!(
            notation.conjunction(&[AtLeast(s, 3), AtMost(s, 9)]),
            "3 ≤ s[0] ≤ 9"
        );
        assert_eq!(
            notation.conjunction(&[NotEqual(p, 2), NotEqual(p, 4)]),
            "p ∉ {2, 4}"
        );
    });
}
