//! Rare forms and unsettled points beyond `tests/forms`, counted by hand. Checker and solver must both agree.

use solver_core::Options;

use super::{document, read, with_constraints};
use crate::forms::{Answer, brute_force, solve};

#[track_caller]
fn assert_answer(text: &str, expected: Answer) {
    let instance = read(text);
    assert_eq!(brute_force(&instance), expected, "the checker, on {text}");
    assert_eq!(
        solve(&instance, &Options::default()),
        Ok(expected),
        "the solver, on {text}"
    );
}

pub(super) fn assert_counts(cases: &[(&str, u64)]) {
    cases.iter().for_each(|&(constraints, count)| {
        assert_answer(&with_constraints(constraints), Answer::Count(count))
    });
}

#[test]
fn expressions() {
    assert_counts(&[
        (
            "<intension> or(eq(x[0],0),eq(div(2,x[0]),1)) </intension>",
            2,
        ),
        ("<intension> not(eq(mod(1,x[0]),0)) </intension>", 2),
        ("<intension> eq(if(b,div(1,0),5),5) </intension>", 1),
        ("<intension> eq(pow(x[0],-1),0) </intension>", 2),
        ("<intension> not(eq(x[])) </intension>", 24),
        ("<intension> lt(x[0],x[1],x[2]) </intension>", 1),
        ("<intension> notin(x[0],set()) </intension>", 3),
        ("<intension> in(x[0],1..+infinity) </intension>", 2),
        ("<allEqual> div(2,x[0]) 2 </allEqual>", 1),
        ("<intension> if(b,x[0],pow(x[0],2)) </intension>", 2),
        (
            "<sum><list> ne(x[0],2) ne(x[1],2) </list><condition> (eq,x[2]) </condition></sum>",
            9,
        ),
        (
            "<sum><list> x[] </list><coeffs> -1 -1 -1 </coeffs><condition> (eq,-2) </condition></sum>",
            6,
        ),
    ]);
}

#[test]
fn tables_and_automata() {
    let regular = |arcs| {
        format!(
            "<regular><list>x[]</list><transitions>{arcs}</transitions><start>p</start><final>q</final></regular>"
        )
    };
    assert_counts(&[
        (
            "<extension><list>x[0] b</list><supports>(-2147483648,0)(4294967297,1)(2,1)</supports></extension>",
            1,
        ),
        ("<extension><list>x[0] b</list><conflicts/></extension>", 6),
        (
            "<extension><list>x[0]</list><supports>(0)(2)</supports></extension>",
            2,
        ),
        (
            "<extension><list>x[0]</list><conflicts>1..+infinity</conflicts></extension>",
            1,
        ),
        (
            "<extension type='hybrid-1'><list>x[0] b</list><conflicts>(∁{0,2},=1)(﹤1,*)</conflicts></extension>",
            3,
        ),
        (&regular("(p,≠0,q)(q,{0,1},q)"), 8),
        (&regular("(p,*,q)(q,1..2,q)"), 12),
    ]);
}

#[test]
fn a_searched_table_agrees_with_a_scanned_one() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let mut cell = || {
            if random.u8(..6) == 0 {
                "*".into()
            } else {
                random.i8(-1..7).to_string()
            }
        };
        let rows: String = (0..120)
            .map(|_| format!("({},{},{},{})", cell(), cell(), cell(), cell()))
            .collect();
        let count = |kind| {
            let table = format!(
                "<extension {kind}><list>x[]</list><conflicts>{rows}</conflicts></extension>"
            );
            brute_force(&read(document(
                "<array id='x' size='[4]'>0..4</array>",
                &format!("<constraints>{table}</constraints>"),
            )))
        };
        assert_eq!(count(""), count("type='hybrid-1'"));
    }
}

#[test]
fn rare_constraints() {
    assert_counts(&[
        ("<allEqual><list>x[]</list><except>0</except></allEqual>", 15),
        ("<allDifferent><list>x[0] b</list><list>x[1] b</list><except>(0,0)</except></allDifferent>", 13),
        ("<clause> b not(eq(x[0],1)) </clause>", 5),
        ("<channel><list startIndex='1'>b eq(x[0],2)</list><value>x[1]</value></channel>", 3),
        ("<element><list>x[0..1]</list><value>2</value></element>", 5),
        ("<element><list>1 1 0</list><index rank='first'>x[0]</index><value>1</value></element>", 1),
        (
            "<stretch><list>x[]</list><values>0..2</values><widths>1..3x3</widths><patterns>(0,1)</patterns></stretch>",
            5,
        ),
        ("<binPacking><list>x[0..1]</list><sizes>1 1</sizes><limits>1 2</limits></binPacking>", 3),
        ("<binPacking><list>x[0..1]</list><sizes>1 1</sizes><condition>(ge,2)</condition></binPacking>", 3),
        ("<noOverlap><origins>(x[0],0)(0,0)</origins><lengths>(0,1)(2,2)</lengths></noOverlap>", 3),
        ("<circuit startIndex='1'> add(x[0],1) add(x[1],1) </circuit>", 1),
        (
            "<cumulative><origins>x[0] 0</origins><lengths>1 1</lengths><ends>x[1] 1</ends><heights>1 1</heights>
             <condition>(eq,1)</condition></cumulative>",
            1,
        ),
    ]);
}

#[test]
fn reification() {
    assert_counts(&[
        (
            "<sum reifiedBy='b'><list>x[]</list><condition>(le,1)</condition></sum><clause>not(b)</clause>",
            23,
        ),
        ("<allDifferent hreifiedFrom='b'>x[]</allDifferent>", 33),
        ("<allDifferent hreifiedTo='b'>x[]</allDifferent>", 48),
        (
            "<group><intension reifiedBy='%1'>eq(%0,1)</intension><args>x[0] b</args></group>",
            3,
        ),
    ]);
}

#[test]
fn templates() {
    assert_counts(&[
        (
            "<slide circular='true'><list>x[]</list><intension>ne(%0,%1)</intension></slide>",
            6,
        ),
        (
            "<slide circular='true'><list offset='2'>x[]</list><intension>lt(%0,%1)</intension></slide>",
            1,
        ),
        (
            "<group><intension>eq(add(%...),%0)</intension><args>5 x[]</args><args>1 x[0]</args></group>",
            1,
        ),
        (
            "<group><intension>in(%0,%1)</intension><args>x[0] {0,2}</args><args>x[1] set(1)</args></group>",
            2,
        ),
        (
            "<group><extension><list>%0 b</list><supports>(%1,1)</supports></extension>
             <args>x[0] 1</args><args>x[1] 2</args></group><intension>lt(x[0],x[1])</intension>",
            1,
        ),
    ]);
}

#[test]
fn variables_and_objectives() {
    let gaps = "<array id='x' size='[3]'><domain id='d' for='x[0]'>0..2</domain><domain for='x[2]' as='d'/></array>";
    assert_answer(
        &document(
            gaps,
            "<constraints><allDifferent>x[]</allDifferent></constraints>",
        ),
        Answer::Count(6),
    );
    let lights = "<array id='s' size='[2]' type='symbolic'>red red-yellow</array>";
    let table =
        "<extension><list>s[]</list><supports>(red-yellow,*)(blue,red)</supports></extension>";
    assert_answer(
        &document(lights, &format!("<constraints>{table}</constraints>")),
        Answer::Count(2),
    );
    for (objective, optimum) in [
        ("<maximize type='lex'>x[0] x[2]</maximize>", 8),
        ("<minimize type='nValues'>x[] 7</minimize>", 2),
    ] {
        assert_answer(
            &document(gaps, &format!("<objectives>{objective}</objectives>")),
            Answer::Optimum(Some(optimum)),
        );
    }
}
