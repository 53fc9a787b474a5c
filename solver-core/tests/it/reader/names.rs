//! Names that look alike, or are the same, and what each stands for.

use solver_core::{ErrorKind, Options, Solver};

use super::{document, read, refused};
use crate::forms::{Answer, brute_force, solve};

#[test]
fn a_symbol_may_be_named_as_an_array() {
    let colours = "<array id='c' size='[3]' type='symbolic'> a b c d </array>";
    for (constraint, count) in [
        ("<intension> or(eq(c[1],c),eq(c[2],a)) </intension>", 10),
        ("<intension> in(c[0],set(c,d)) </intension>", 12),
        (
            "<group><intension> eq(%0,%1) </intension><args> c[0] c </args></group>",
            6,
        ),
        (
            "<extension><list> c[0] c[1] </list><supports> (c,a) </supports></extension>",
            2,
        ),
        (
            "<instantiation><list> c[] </list><values> c b a </values></instantiation>",
            1,
        ),
    ] {
        let constraints =
            format!("<constraints><allDifferent> c[] </allDifferent>{constraint}</constraints>");
        let instance = read(document(colours, &constraints));
        assert_eq!(brute_force(&instance), Answer::Count(count));
        assert_eq!(
            solve(&instance, &Options::default()),
            Ok(Answer::Count(count))
        );
    }
}

#[test]
fn an_accent_may_be_part_of_its_letter_or_follow_it() {
    let (joined, apart) = ("été", "e\u{301}te\u{301}");
    for (declared, used) in [(joined, apart), (apart, joined), (apart, apart)] {
        let variables = format!(
            "<array id='{declared}' size='[2]'><domain for='{used}[]'> 0 1 </domain></array>\
             <var id='season' type='symbolic'> s{declared} hiver </var>"
        );
        let constraints = format!(
            "<constraints><intension> eq(season,s{used}) </intension>\
             <regular><list> {used}[] </list><transitions> (a,0,{declared})({used},1,b) </transitions>\
             <start> a </start><final> b </final></regular></constraints>"
        );
        let instance = read(document(&variables, &constraints));
        assert_eq!(brute_force(&instance), Answer::Count(1));
        assert_eq!(instance.model().declarations[0].name, declared);
        let solution = format!(
            "v\u{A0}<instantiation><list> {used}[] season </list><values> 0 1 s{used} </values></instantiation>"
        );
        assert_eq!(instance.check(solution.as_bytes()), Ok(None));
    }
    let twins = format!("<var id='{joined}'> 0 </var><var id='{apart}'> 0 </var>");
    refused(document(&twins, ""), ErrorKind::Invalid, "duplicate id");
}

#[test]
fn an_auxiliary_gives_way_only_to_a_variable_of_its_very_name() {
    let first_auxiliary = |a: &str, b: &str| {
        let variables = format!("<var id='{a}'> 0..999 </var><var id='{b}'> 0..999 </var>");
        let constraints = format!(
            "<constraints><allDifferent> mul({a},{b}) {a} {b} </allDifferent></constraints>"
        );
        let instance = read(document(&variables, &constraints));
        let solver = Solver::new(&instance, &Options::default()).unwrap();
        assert!(solver.variable_count() > 2);
        solver.name(solver_core::Var::new(2))
    };
    assert_eq!(first_auxiliary("x", "_aux7"), "_aux0");
    assert_eq!(first_auxiliary("x", "_aux0"), "__aux0");
    assert_eq!(first_auxiliary("__aux0", "_aux0"), "___aux0");
}
