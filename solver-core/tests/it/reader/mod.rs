//! The reader and the checker, on files as people have them.

mod archives;
mod encodings;
mod limits;
mod logic;
mod meanings;
mod names;
mod pasted;
mod refusals;
mod slips;
mod solutions;

use solver_core::{Error, ErrorKind, Instance};

/// An instance over `x[0..2]` in 0..2 and the Boolean `b`. The constraints start on line 3.
fn with_constraints(constraints: &str) -> String {
    let variables = r#"<array id="x" size="[3]"> 0..2 </array> <var id="b"> 0 1 </var>"#;
    document(
        variables,
        &format!("<constraints>\n{constraints}\n</constraints>"),
    )
}

/// The variables stand on line 2.
fn document(variables: &str, rest: &str) -> String {
    format!("<instance format=\"XCSP3\"><variables>\n{variables}</variables>{rest}</instance>\n")
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Instance {
    Instance::read(bytes.as_ref()).unwrap()
}

/// The error, which must be of this kind and hold these words.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, kind: ErrorKind, words: &str) -> Error {
    let Err(error) = Instance::read(bytes.as_ref()) else {
        panic!("accepted, instead of: {words}")
    };
    assert!(error.to_string().contains(words), "{error}\nlacks: {words}");
    assert_eq!(error.kind(), kind, "{error}");
    error
}
