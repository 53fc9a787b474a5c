//! Writing a solution, and checking one that someone claims.

use solver_core::Instance;
use solver_core::unstable::accept;

use super::{document, read};

fn instance() -> Instance {
    let variables = "<array id='x' size='[2][2]'><domain for='x[][0] x[0][1]'>0..5</domain></array>\
                     <var id='idle' type='symbolic'>ash elm</var>";
    let constraints =
        "<group id='order'><intension>le(%0,%1)</intension>\n<args>x[][0]</args></group>";
    let objective = "<objectives><maximize type='sum'>x[][]</maximize></objectives>";
    read(document(
        variables,
        &format!("<constraints>{constraints}</constraints>{objective}"),
    ))
}

fn claim(list: &str, values: &str) -> String {
    format!("<instantiation><list>{list}</list><values>{values}</values></instantiation>")
}

#[test]
fn a_written_solution_reads_back() {
    let instance = instance();
    let text = instance.instantiation(&accept(instance.model(), vec![1, 2, 3, 1]).unwrap(), true);
    let expected = "<instantiation type=\"optimum\" cost=\"6\">\n  <list> x[][] idle </list>\n  \
                    <values> 1 2 3 * elm </values>\n</instantiation>";
    assert_eq!(text, expected);
    assert_eq!(instance.check(text.as_bytes()), Ok(Some(6)));
}

#[test]
fn the_last_solution_of_an_output_counts() {
    let output = format!(
        "o 3\r\nv {}\r\ns SATISFIABLE\r\nv <instantiation cost='6'> <list> x[][]\r\nc a <remark>\r\n\
         v idle </list> <values> 2x3 *x2 </values> </instantiation>\r\nd NODES 4\r\n",
        claim("x[][]", "1x4")
    );
    assert_eq!(instance().check(output.as_bytes()), Ok(Some(6)));
}

#[test]
fn false_claims_are_named() {
    let cases = [
        (
            claim("x[][]", "4 0 1 *"),
            "line 3, column 1: the constraint <intension> \"order\" is violated by x[0][0] = 4, x[1][0] = 1",
        ),
        (
            claim("x[][]", "0 6 1 *"),
            "x[0][1] = 6 is outside the variable's domain",
        ),
        (claim("x[][]", "0 * 1 *"), "x[0][1] has no value"),
        (
            claim("x[][]", "0 1"),
            "<list> has length 4, but <values> has length 2",
        ),
        (
            claim("x[][] x[0][0]", "0 0 0 * 1"),
            "x[0][0] is given two values",
        ),
        (
            format!("s SATISFIABLE\nv {}", claim("y", "0")),
            "line 2, column 24: in the solution, the variable 'y' is not declared",
        ),
        (
            claim("x[][]", "1 1 1 *").replacen('>', " cost='2'>", 1),
            "claims the cost 2, but its cost is 3",
        ),
        ("s UNSATISFIABLE".into(), "there is no <instantiation>"),
    ];
    for (text, words) in cases {
        let error = instance().check(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(words), "{error}\nlacks: {words}");
    }
}
