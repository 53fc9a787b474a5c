//! Files that people mistake for XCSP3, and what to do with each.

use super::unpack::packing;
use crate::error::Error;

pub const XCSP2_ADVICE: &str = "this is an XCSP 2.1 file, and only XCSP3 is read; get the XCSP3 version of the \
                                instance from xcsp.org, or write the model with PyCSP3";

/// Refuses archives and documents that are not text, given their first unpacked bytes.
pub fn refuse_binary(bytes: &[u8]) -> Result<(), Error> {
    let format = match bytes {
        [b'P', b'K', 3, 4, ..] => "a zip archive",
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => "a bzip2 archive",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a zstd archive",
        [b'7', b'z', 0xBC, 0xAF, ..] => "a 7z archive",
        [b'R', b'a', b'r', b'!', ..] => "a rar archive",
        _ if bytes.get(257..262) == Some(b"ustar") && bytes[256] == 0 => "a tar archive",
        _ if packing(bytes).is_some() => "packed twice",
        _ => return Ok(()),
    };
    Err(Error::invalid(format!(
        "this file is {format}; unpack it and open the XCSP3 file inside"
    )))
}

/// Says what a text is, given its beginning, which is not XML.
pub fn describe(head: &str) -> Error {
    let lines: Vec<_> = head.lines().map(str::trim).collect();
    let starts = |words: &[&str]| {
        lines
            .iter()
            .any(|line| words.iter().any(|word| line.starts_with(word)))
    };
    let declares = |words: &[&str]| starts(words) && head.contains(';');
    let flat = |line: &&str| {
        let called = line
            .strip_prefix("constraint ")
            .and_then(|call| call.split_once('('))
            .map(|(name, _)| name);
        called.is_some_and(|name| {
            ["int_", "bool_", "bool2", "array_", "set_", "fzn_"]
                .iter()
                .any(|p| name.starts_with(p))
        })
    };
    Error::invalid(if head.contains("<instance") && !head.contains("pycsp3") {
        "there is text before the XML; remove everything up to the first '<'"
    } else if starts(&["from pycsp3", "import pycsp3", "satisfy("]) || head.contains("VarArray(") {
        "this is a PyCSP3 model, not XCSP3; run it with Python (python model.py -data=...) and open the .xml file \
         that it writes"
    } else if starts(&["p cnf", "p wcnf", "p edge", "p col"]) {
        "this is a DIMACS file, not XCSP3; give it to a SAT solver, or load its data in a PyCSP3 model and open the \
         .xml file that it writes"
    } else if lines.iter().any(flat)
        || head.contains("var_is_introduced")
        || head.contains("output_var")
        || head.contains("output_array")
    {
        "this is a FlatZinc file, not XCSP3; solve it with MiniZinc, or write the model with PyCSP3 and open the .xml \
         file that it writes"
    } else if declares(&[
        "include \"",
        "constraint",
        "solve ",
        "var ",
        "array[",
        "array [",
        "int:",
        "set of ",
    ]) {
        "this is a MiniZinc model, not XCSP3; solve it with MiniZinc, or write it with PyCSP3 and open the .xml file \
         that it writes"
    } else if head.contains("<instantiation") {
        "this is a solver's output, not an instance; open the XCSP3 file that it solves"
    } else {
        "this is not an XCSP3 file, which is XML and starts with <instance format=\"XCSP3\">"
    })
}
