//! Meta-constraints, counted by hand, and the ways to write them wrongly.

use solver_core::ErrorKind::{Invalid, Unsupported};

use super::meanings::assert_counts;
use super::{refused, with_constraints};

const B: &str = "<intension> b </intension>";
const DIFFERENT: &str = "<allDifferent> x[] </allDifferent>";
const EQUAL: &str = "<allEqual> x[] </allEqual>";

#[test]
fn each_connective() {
    // Of the 27 values of x, 6 are all different and 3 all equal.
    assert_counts(&[
        (&format!("<and>{B}{DIFFERENT}</and>"), 6),
        (&format!("<or>{EQUAL}{DIFFERENT}</or>"), 9),
        (&format!("<not>{DIFFERENT}</not>"), 21),
        (&format!("<xor>{B}{B}{DIFFERENT}</xor>"), 12),
        (&format!("<iff>{B}{EQUAL}{DIFFERENT}</iff>"), 18),
        (&format!("<ifThen>{B}{EQUAL}</ifThen>"), 30),
        (
            &format!("<ifThenElse>{B}{EQUAL}{DIFFERENT}</ifThenElse>"),
            9,
        ),
        (
            &format!("<and><or reifiedBy='b'>{EQUAL}{DIFFERENT}</or>{B}</and>"),
            9,
        ),
        ("<and/>", 1),
        ("<or/>", 0),
    ]);
}

#[test]
fn an_operand_that_divides_by_zero_or_is_not_1_is_false() {
    assert_counts(&[
        ("<not><allEqual> div(2,x[0]) 2 </allEqual></not>", 2),
        ("<not><intension> x[0] </intension></not>", 2),
        (
            &format!("<intension reifiedBy='b'> x[0] </intension>{B}"),
            1,
        ),
    ]);
}

#[test]
fn inside_templates() {
    let table =
        |tuples| format!("<extension><list>%0 %1</list><supports>{tuples}</supports></extension>");
    let either = format!("<or>{}{}</or>", table("(0,1)"), table("(1,2)(1,0)"));
    assert_counts(&[
        (
            &format!("<group>{either}<args>x[0..1]</args><args>x[1..2]</args></group>"),
            3,
        ),
        (
            &format!("<block><slide><list>x[]</list>{either}</slide></block>"),
            3,
        ),
    ]);
}

#[test]
fn around_containers() {
    let less = "<intension> lt(%0,%1) </intension>";
    let group = format!("<group>{less}<args>x[0..1]</args><args>x[1..2]</args></group>");
    let slide = format!("<slide><list>x[]</list>{less}</slide>");
    assert_counts(&[
        (&format!("<not>{group}</not>"), 26),
        (&format!("<or>{slide}{EQUAL}</or>"), 4),
        (&format!("<or><and>{group}</and>{EQUAL}</or>"), 4),
        (&format!("<not><block>{B}{EQUAL}</block></not>"), 51),
    ]);
    refused(
        with_constraints(&format!("<or>{group}</or>")),
        Unsupported,
        "a <group> directly inside <or> is ambiguous",
    );
    refused(
        with_constraints(&format!(
            "<group><not>{slide}</not><args>b b</args></group>"
        )),
        Unsupported,
        "a <slide> inside a template",
    );
}

#[test]
fn mistakes_are_named() {
    for (constraint, kind, words) in [
        (
            format!("<not>{B}{B}</not>"),
            Invalid,
            "line 3, column 1: <not> takes one constraint, but has 2",
        ),
        (
            format!("<ifThenElse>{B}{B}</ifThenElse>"),
            Invalid,
            "takes three constraints",
        ),
        (
            format!("<or>{B}\n<adhoc/></or>"),
            Unsupported,
            "line 4, column 1: the constraint <adhoc>",
        ),
        (format!("<or>b{B}</or>"), Invalid, "unexpected text"),
        (
            "<not><clause type='soft'>b</clause></not>".into(),
            Unsupported,
            "type='soft'",
        ),
    ] {
        refused(with_constraints(&constraint), kind, words);
    }
}

#[test]
fn deep_nesting() {
    let nested = |depth: usize| {
        let opening = format!("<ifThenElse>{B}").repeat(depth);
        opening + EQUAL + &format!("{DIFFERENT}</ifThenElse>").repeat(depth)
    };
    assert_counts(&[(&nested(50), 9)]);
    refused(
        with_constraints(&nested(51)),
        Unsupported,
        "limit of 50 levels of nested meta-constraints",
    );
}
