mod brute_force;
mod conflict;
mod profile;

use solver_core::Instance;

/// The first constraint is on line 2.
fn instance(variables: &str, constraints: &[String], objective: &str) -> Instance {
    let objectives = match objective {
        "" => String::new(),
        _ => format!("<objectives>{objective}</objectives>"),
    };
    let text = format!(
        "<instance format='XCSP3'><variables>{variables}</variables><constraints>\n{}\n</constraints>{objectives}</instance>",
        constraints.join("\n")
    );
    Instance::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn intension(predicate: impl AsRef<str>) -> String {
    format!("<intension> {} </intension>", predicate.as_ref())
}

/// The lines of a group that says of each pair of `count` cells of `array` that they differ.
fn pigeons(array: &str, count: usize) -> Vec<String> {
    let mut lines = vec![format!(
        "<group note='apart'>{}",
        intension("ne(mul(%0,%0),mul(%1,%1))")
    )];
    for a in 0..count {
        lines.extend((0..a).map(|b| format!("<args> {array}[{a}] {array}[{b}] </args>")));
    }
    lines.push("</group>".into());
    lines
}
