//! Every operator, nested to the limit, is read, compiled, solved and checked on a small stack.

use solver_core::{Instance, Options};

use crate::forms::{brute_force, solve};

const LIMIT: usize = 500;
/// Half of what a worker has in Chromium, since wasm's frames are not those of native code.
const STACK_BYTES: usize = 250_000;

/// Each wraps `#` in one or more calls.
const SHAPES: &str = "neg(#) abs(#) sqr(#) not(#) add(#,y) add(y,#) sub(#,y) sub(y,#) mul(#,y) mul(y,#,z) \
    div(#,y) div(y,#) mod(#,y) mod(y,#) pow(#,y) pow(y,#) min(#,y) max(y,#) dist(#,y) \
    lt(#,y) le(#,y) le(y,#,z) ge(#,y) gt(y,#) eq(#,y) eq(y,#,z) ne(#,y) ne(y,#,z) \
    and(#,y) or(y,#) xor(#,y) xor(y,#,z) iff(#,y) iff(y,#,z) imp(#,y) imp(y,#) \
    if(#,y,z) if(y,#,z) if(y,z,#) in(#,set(0,2)) in(#,set(y,z)) in(y,set(#,z)) notin(#,set(1,y)) \
    and(y,or(z,#)) abs(sub(#,y)) if(y,#,div(z,x)) le(mul(#,4611686018427387903,z),y) min(pow(y,#),z)";

fn nested(shape: &str) -> String {
    let (before, after) = shape.split_once('#').unwrap();
    let levels = before.matches('(').count() - before.matches(')').count();
    let count = (LIMIT - 2) / levels;
    format!("{}x{}", before.repeat(count), after.repeat(count))
}

/// Whatever is declared, the variables take 0, 1 or 2. A wide domain keeps the expression from becoming a table.
fn instance(term: &str, domain: &str) -> Instance {
    let variables = ["x", "y", "z"].map(|name| format!("<var id='{name}'>{domain}</var>"));
    let text = format!(
        "<instance format='XCSP3' type='CSP'><variables>{}</variables><constraints>\
         <intension>le(max(x,y,z),2)</intension><intension>le({term},1)</intension></constraints></instance>",
        variables.concat()
    );
    Instance::read(text.as_bytes()).unwrap()
}

#[test]
fn every_operator_nests_to_the_limit_on_a_small_stack() {
    for shape in SHAPES.split_whitespace() {
        let check = move || {
            let term = nested(shape);
            let expected = brute_force(&instance(&term, "0..2"));
            let found = solve(&instance(&term, "0..100000"), &Options::default());
            assert_eq!(found, Ok(expected), "{shape}");
        };
        let thread = std::thread::Builder::new()
            .name(shape.to_owned())
            .stack_size(STACK_BYTES);
        thread.spawn(check).unwrap().join().unwrap();
    }
}
