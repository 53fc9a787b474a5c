//! Writes a large instance for measuring how loading scales: `cargo run --example large -- table|group|array SCALE`

use std::io::{BufWriter, Result, Write, stdout};

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (Some(kind), Some(Ok(scale))) = (
        arguments.first(),
        arguments.get(1).map(|scale| scale.parse::<u64>()),
    ) else {
        return Err(std::io::Error::other(
            "usage: large table|group|array SCALE",
        ));
    };
    let mut out = BufWriter::new(stdout().lock());
    writeln!(out, r#"<instance format="XCSP3" type="CSP"><variables>"#)?;
    match kind.as_str() {
        "table" => table(&mut out, 500_000 * scale)?,
        "group" => group(&mut out, 200_000 * scale)?,
        "array" => array(&mut out, 500 * scale)?,
        _ => return Err(std::io::Error::other("the kind is table, group or array")),
    }
    writeln!(out, "</constraints></instance>")?;
    out.flush()
}

/// One table of arity 4, shared by 100 copies.
fn table(out: &mut impl Write, rows: u64) -> Result<()> {
    writeln!(
        out,
        r#"<array id="x" size="[100][4]"> 0..99 </array></variables><constraints>"#
    )?;
    write!(out, "<group><extension><list> %... </list><supports>")?;
    for row in 0..rows {
        write!(
            out,
            "({},{},{},{})",
            row / 100_000 % 100,
            row / 1000 % 100,
            row / 10 % 100,
            row % 10 * 10
        )?;
    }
    writeln!(out, "</supports></extension>")?;
    (0..100).try_for_each(|copy| writeln!(out, "<args> x[{copy}][] </args>"))?;
    writeln!(out, "</group>")
}

fn group(out: &mut impl Write, copies: u64) -> Result<()> {
    writeln!(
        out,
        r#"<array id="x" size="[10000]"> 0..99 </array></variables><constraints>"#
    )?;
    writeln!(out, "<group><intension> ne(add(%0,%2),%1) </intension>")?;
    for copy in 0..copies {
        writeln!(
            out,
            "<args> x[{}] x[{}] {} </args>",
            copy % 5000,
            5000 + copy / 5000 % 5000,
            copy % 7
        )?;
    }
    writeln!(out, "</group>")
}

/// Rows of 1,000 cells, each with its own domain, under one sum.
fn array(out: &mut impl Write, rows: u64) -> Result<()> {
    writeln!(out, r#"<array id="x" size="[{rows}][1000]">"#)?;
    (0..rows).try_for_each(|row| {
        writeln!(out, r#"<domain for="x[{row}][]"> 0..{} </domain>"#, row + 1)
    })?;
    writeln!(out, "</array></variables><constraints>")?;
    writeln!(
        out,
        "<sum><list> x[][] </list><condition> (ge,1) </condition></sum>"
    )
}
