//! The usual slips are answered with what was meant.

use solver_core::ErrorKind::{Invalid, Unsupported};
use solver_core::Instance;
use solver_core::unstable::doubt;

use super::{document, read, refused, with_constraints};

fn intension(text: &str) -> String {
    with_constraints(&format!("<intension> {text} </intension>"))
}

#[track_caller]
fn gets_no_suggestion(text: String) {
    let Err(error) = Instance::read(text.as_bytes()) else {
        panic!("accepted: {text}")
    };
    assert!(!error.message().contains("did you mean"), "{error}");
}

#[test]
fn misspelt_names() {
    for (written, meant) in [
        ("alldifferent", "allDifferent"),
        ("all_different", "allDifferent"),
        ("allDiferent", "allDifferent"),
        ("alldiff", "allDifferent"),
        ("intention", "intension"),
        ("Sum", "sum"),
        ("table", "extension"),
    ] {
        let text = with_constraints(&format!("<{written}> x[] </{written}>"));
        let words = format!("<{written}> is not supported; did you mean <{meant}>?");
        refused(text, Unsupported, &words);
    }
    refused(
        intension("neq(b,1)"),
        Unsupported,
        "line 3, column 13: the operator 'neq' is not supported; did you mean ne?",
    );
    refused(intension("LT(b,1)"), Unsupported, "did you mean lt?");
    refused(
        with_constraints("<sum><list>x[]</list><condition>(leq,1)</condition></sum>"),
        Invalid,
        "did you mean le?",
    );
    gets_no_suggestion(intension("eq(sqrt(b),1)"));
    gets_no_suggestion(with_constraints("<allDistant> x[] </allDistant>"));
}

#[test]
fn infix_is_turned_into_an_expression_that_can_be_read() {
    for (infix, prefix) in [
        ("x[0] < x[1]", "lt(x[0],x[1])"),
        ("x[0]<x[1]", "lt(x[0],x[1])"),
        ("x[0] <b", "lt(x[0],b)"),
        ("x[0] &lt; b", "lt(x[0],b)"),
        ("x[0] <= b + 1", "le(x[0],add(b,1))"),
        ("x[0] ≠ -1", "ne(x[0],-1)"),
        (
            "b-1 == x[0] - x[1] - 2*b",
            "eq(sub(b,1),sub(sub(x[0],x[1]),mul(2,b)))",
        ),
        ("(x[0] + 1) % 2 > -b", "gt(mod(add(x[0],1),2),neg(b))"),
        ("eq(x[0]+1,abs(b))", "eq(add(x[0],1),abs(b))"),
        (
            "b = 1 && x[0] < 2 || x[1] > 0",
            "or(and(eq(b,1),lt(x[0],2)),gt(x[1],0))",
        ),
        ("b = 1 -> x[0] != 2", "imp(eq(b,1),ne(x[0],2))"),
    ] {
        let error = refused(
            intension(infix),
            Invalid,
            &format!("did you mean {prefix}?"),
        );
        assert_eq!(error.place().unwrap().line, 3);
        read(intension(prefix));
    }
    let group = "<group><intension> %0 < %1 </intension><args> x[0] b </args></group>";
    refused(with_constraints(group), Invalid, "did you mean lt(%0,%1)?");
}

#[test]
fn what_is_unclear_gets_no_suggestion() {
    refused(
        intension("x[0] < x[1] < x[2]"),
        Invalid,
        "each operator before its operands",
    );
    for text in [
        "x[0] < x[1] < x[2]",
        "x[0] > x[1] > x[2]",
        "x[b+1] > 0",
        "eq(y,-1)",
    ] {
        gets_no_suggestion(intension(text));
    }
    gets_no_suggestion(document(
        "<var id='c' type='symbolic'> dark-red blue </var>",
        "<constraints><intension> eq(d,dark-red) </intension></constraints>",
    ));
}

#[test]
fn an_intension_that_is_a_number_is_read_with_a_warning() {
    let warning = |text| doubt(read(intension(text)).model()).map(|doubt| doubt.to_string());
    let about_sum = warning("add(x[0],b)").unwrap();
    assert!(about_sum.starts_with("line 3, column 1: add(...) is a number, not a condition"));
    assert!(warning("x[0]").unwrap().ends_with("such as gt(x[0],0)?"));
    for condition in ["b", "lt(x[0],b)", "if(b,lt(x[0],1),0)", "mul(b,b)"] {
        assert_eq!(warning(condition), None);
    }
}
