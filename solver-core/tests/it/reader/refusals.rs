//! A bad file gets line, column and cause; what lies outside the core is refused by name.

use solver_core::ErrorKind::{Invalid, Unsupported};

use super::{document, refused, with_constraints};

#[test]
fn faults_in_constraints() {
    let cases = [
        (
            "<intension> eq(x[0],y) </intension>",
            "line 3, column 21: the variable 'y' is not declared",
        ),
        (
            "<intension> eq(x[3],1) </intension>",
            "column 16: 'x[3]' is out of range: x has the size [3]",
        ),
        (
            "<intension> eq(x,1) </intension>",
            "'x' has too few indices",
        ),
        ("<intension> eq(b[0],1) </intension>", "b is not an array"),
        (
            "<intension> eq(sub(b),1) </intension>",
            "column 16: sub takes 2 operands, not 1",
        ),
        (
            "<intension> eq(b,1 </intension>",
            "expected ',' or ')', but found the end of the text",
        ),
        (
            "<intension> eq(b,1)) </intension>",
            "column 20: expected the end of the text",
        ),
        (
            "<intension> eq(b,1.5) </intension>",
            "expected an integer, but found '1.5)'",
        ),
        (
            "<intension> eq(b,0..1) </intension>",
            "column 18: expected a variable, an integer or an expression",
        ),
        (
            "<intension> eq(b,%0) </intension>",
            "a parameter can stand only in",
        ),
        ("<intension/>", "line 3, column 1: expected a variable"),
        (
            "<extension><list>x[]</list><supports>(0,1,2)\n (0,1)</supports></extension>",
            "line 4, column 2: the tuple '(0,1)' has length 2, but length 3 is expected",
        ),
        (
            "<extension><list>b</list><supports>(0,1)</supports></extension>",
            "a tuple of length 1 is expected",
        ),
        (
            "<extension type='hybrid-2'><list>x[]</list><supports>(c3,*,*)</supports></extension>",
            "from c0 to c2",
        ),
        (
            "<sum><list>x[]</list><coeffs>1 2</coeffs></sum>",
            "column 22: <coeffs> has length 2, but length 3",
        ),
        (
            "<sum><list>x[]</list></sum>",
            "line 3, column 1: <sum> lacks its <condition>",
        ),
        (
            "<sum><list>x[]</list><condition>(leq,1)</condition></sum>",
            "but found 'leq,1)'",
        ),
        (
            "<allDifferent> x[0],x[1] </allDifferent>",
            "expected a blank",
        ),
        (
            "<allDifferent> b <list>x[]</list></allDifferent>",
            "unexpected text 'b' in <allDifferent>",
        ),
        (
            "<clause id='c'>b</clause>\n<clause id='c'>b</clause>",
            "line 4, column 1: duplicate id: 'c'",
        ),
        (
            "<clause reifiedBy='x[0]'>b</clause>",
            "reifiedBy needs a 0/1 variable",
        ),
        (
            "<group><clause>%0 %1</clause>\n<args>b</args></group>",
            "line 4, column 1: the template takes 2 arguments",
        ),
        (
            "<mdd><list>b</list><transitions>(r,0,t)(s,1,t)</transitions></mdd>",
            "one root",
        ),
        (
            "<clause>b</clause> oops",
            "line 3, column 20: unexpected text 'oops' in <constraints>",
        ),
        ("<clause>b</sum>", "line 3, column 10: malformed XML"),
        (
            "<clause id=c>b</clause>",
            "line 3, column 1: malformed XML in <clause>",
        ),
    ];
    for (constraints, words) in cases {
        refused(with_constraints(constraints), Invalid, words);
    }
}

#[test]
fn a_fault_deep_in_a_long_table_keeps_its_place() {
    let table = |tuples: &str| {
        with_constraints(&format!(
            "<extension><list>x[]</list><supports>{tuples}</supports></extension>"
        ))
    };
    let rows = "(0,1,2)(2,1,0)\n".repeat(20_000);
    refused(
        table(&format!("{rows}(0,1,2)(0,1){rows}")),
        Invalid,
        "line 20003, column 8: the tuple '(0,1)'",
    );
    refused(
        table(&"(0,1)".repeat(20_000)),
        Invalid,
        "line 3, column 38: the tuple has length 2, but length 3",
    );
}

#[test]
fn faults_in_variables() {
    let cases = [
        (
            "<var id='v'>0</var> <array id='v' size='[2]'>0</array>",
            "line 2, column 21: duplicate id: 'v'",
        ),
        ("<var id='v'/>", "the domain is empty"),
        (
            "<var id='v'>0 one</var>",
            "column 15: expected an integer, but found 'one'",
        ),
        ("<var id='2v'>0</var>", "'2v' is not a name"),
        ("<var id='v' as='w'/>", "'w', which is not declared"),
        ("<array id='v'>0</array>", "lacks its size"),
        (
            "<array id='v' size='[2]'><domain for='v[]'>0</domain><domain for='v[1]'>1</domain></array>",
            "no domain yet",
        ),
    ];
    for (variables, words) in cases {
        refused(document(variables, ""), Invalid, words);
    }
    let gap = "<array id='v' size='[2]'><domain for='v[0]'>0 1</domain></array>";
    refused(
        document(gap, "<constraints><clause>v[1]</clause></constraints>"),
        Invalid,
        "'v[1]' names an undefined cell",
    );
}

#[test]
fn every_truncation_of_a_file() {
    let text =
        with_constraints("<group><intension>ne(%0,%1)</intension><args>x[0..1]</args></group>");
    for length in 1..text.trim_end().len() {
        assert!(refused(&text[..length], Invalid, "").place().is_some());
    }
    refused(
        &text[..text.find("</group>").unwrap()],
        Invalid,
        "the file ends before the <group> of line 3 is closed",
    );
    refused(
        text.repeat(2),
        Invalid,
        "<instance> follows the end of the document",
    );
    refused(" \n", Invalid, "the file is empty");
}

#[test]
fn entities_of_a_dtd_are_never_expanded() {
    let dtd = "<!DOCTYPE instance [<!ENTITY e '0 1'>]>";
    for variable in ["<var id='v'>&e;</var>", "<var id='&e;'>0</var>"] {
        refused(
            format!("{dtd}{}", document(variable, "")),
            Invalid,
            "the entity '&e;' is not predefined",
        );
    }
}

#[test]
fn outside_the_core() {
    let constraints = [
        (
            "<adhoc><form>mine</form></adhoc>",
            "line 3, column 1: the constraint <adhoc> is not supported",
        ),
        (
            "<clause type='soft'>b</clause>",
            "the attribute type='soft' is not supported on <clause>",
        ),
        (
            "<block reifiedBy='b'/>",
            "reifiedBy='b' is not supported on <block>",
        ),
        (
            "<allDifferent><list startIndex='1'>x[]</list></allDifferent>",
            "startIndex='1'",
        ),
        (
            "<circuit><list>x[]</list><list>x[]</list></circuit>",
            "a further <list>",
        ),
        (
            "<allEqual><list>x[]</list><values>1</values></allEqual>",
            "<values> is not supported in <allEqual>",
        ),
        (
            "<cumulative><origins>b</origins><machines>b</machines></cumulative>",
            "<machines>",
        ),
        (
            "<intension> eq(sqrt(b),1) </intension>",
            "the operator 'sqrt'",
        ),
        (
            "<intension> eq(b,9223372036854775808) </intension>",
            "does not fit in 64 bits",
        ),
    ];
    for (constraint, words) in constraints {
        refused(with_constraints(constraint), Unsupported, words);
    }
    let wide = "<var id='v'>0..2000000000</var>";
    let documents = [
        ("<var id='v' type='real'>[0,1]</var>", "", "type='real'"),
        ("<var id='v'>0..+infinity</var>", "", "infinity"),
        ("<var id='v'>0..4611686018427387904</var>", "", "below 2^62"),
        ("<var id='v'>-4611686018427387904</var>", "", "below 2^62"),
        (
            wide,
            "<objectives><minimize>v</minimize><maximize>v</maximize></objectives>",
            "several objectives",
        ),
        (
            wide,
            "<objectives><minimize type='lex'>v v v</minimize></objectives>",
            "may exceed 64 bits",
        ),
        (wide, "<quantification/>", "<quantification>"),
    ];
    for (variables, rest, words) in documents {
        refused(document(variables, rest), Unsupported, words);
    }
    refused(
        "<instance format='XCSP3' type='WCSP'/>",
        Unsupported,
        "type='WCSP'",
    );
}

#[test]
fn other_formats_are_recognised() {
    let cases = [
        (
            "<instance><presentation format='XCSP 2.1'/></instance>",
            "an XCSP 2.1 file",
        ),
        (
            "% queens\nint: n = 8;\narray[1..n] of var 1..n: q;\nconstraint alldifferent(q);\n",
            "a MiniZinc model",
        ),
        (
            "var 1..3: x :: output_var;\nconstraint int_ne(x,2);\nsolve satisfy;\n",
            "a FlatZinc file",
        ),
        ("c a formula\np cnf 2 1\n1 -2 0\n", "a DIMACS file"),
        (
            "\"\"\"Queens\"\"\"\nfrom pycsp3 import *\n",
            "a PyCSP3 model, not XCSP3; run it with Python",
        ),
        ("<!DOCTYPE html><html></html>", "a web page"),
        ("<instantiation/>", "a solution, not an instance"),
        ("{\"n\": 8}", "not an XCSP3 file"),
    ];
    for (text, words) in cases {
        refused(text, Invalid, words);
    }
}
