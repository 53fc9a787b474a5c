//! Short files that describe huge things are refused, and large ones share what they can.

use std::io::Write;
use std::sync::Arc;

use solver_core::ErrorKind::Unsupported;
use solver_core::Options;
use solver_core::unstable::model::Kind;

use super::{document, read, refused, with_constraints};
use crate::forms::{Answer, solve};

fn nested(operator: &str, depth: usize, inside: &str) -> String {
    format!(
        "{}{inside}{}",
        format!("{operator}(").repeat(depth),
        ")".repeat(depth)
    )
}

#[test]
fn huge_arrays_and_lists() {
    for size in [
        "[1000000][1000000]",
        "[4294967297]",
        "[65536][65536]",
        "[0][65536][65536][65536][65536]",
    ] {
        let array = format!("<array id='x' size='{size}'>0</array>");
        refused(
            document(&array, ""),
            Unsupported,
            "limit of 10,000,000 variables",
        );
    }
    for list in ["1x4000000000", "0..4000000000", "-infinity..+infinity"] {
        refused(
            with_constraints(&format!("<allEqual>{list}</allEqual>")),
            Unsupported,
            "terms in one list",
        );
    }
}

#[test]
fn deep_nesting() {
    let intension =
        |predicate: String| with_constraints(&format!("<intension>{predicate}</intension>"));
    assert_eq!(
        solve(
            &read(intension(nested("not", 500, "b"))),
            &Options::default()
        ),
        Ok(Answer::Count(1))
    );
    for depth in [501, 100_000] {
        refused(
            intension(nested("not", depth, "b")),
            Unsupported,
            "limit of 500 levels of nesting",
        );
    }
    let (template, argument) = (nested("not", 300, "%0"), nested("not", 300, "b"));
    let group = format!("<group><intension>{template}</intension><args>{argument}</args></group>");
    refused(
        with_constraints(&group),
        Unsupported,
        "limit of 500 levels of nesting",
    );
    for tag in ["<block>", "<list>"] {
        refused(
            with_constraints(&tag.repeat(100_000)),
            Unsupported,
            "limit of 500 levels of nested elements",
        );
    }
}

#[test]
fn an_archive_that_unpacks_without_end() {
    let packed = |text: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let endless = [
        packed("<instance><!--"),
        packed(&" ".repeat(1 << 18)).repeat(10_000),
    ]
    .concat();
    refused(
        endless,
        Unsupported,
        "limit of 128 MB for one tag or comment",
    );
}

#[test]
fn the_copies_of_a_group_share_their_data() {
    let tuples = "(0,1)(1,2)".repeat(10_000);
    let args = "<args>x[0..1]</args><args>x[1..2]</args>";
    let table = format!("<extension><list>%...</list><supports>{tuples}</supports></extension>");
    let regular = "<regular><list>%...</list><transitions>(a,0,a)</transitions><start>a</start><final>a</final></regular>";
    let instance = read(with_constraints(&format!(
        "<group>{table}{args}</group><group>{regular}{args}</group>"
    )));
    match instance
        .model()
        .constraints
        .iter()
        .map(|constraint| &constraint.kind)
        .collect::<Vec<_>>()[..]
    {
        [
            Kind::Table { table: a, .. },
            Kind::Table { table: b, .. },
            Kind::Regular { automaton: c, .. },
            Kind::Regular { automaton: d, .. },
        ] => {
            assert!(Arc::ptr_eq(a, b) && Arc::ptr_eq(c, d));
            assert_eq!(a.cells, [0, 1, 1, 2].repeat(10_000));
        }
        _ => panic!("two tables and two automata are expected"),
    }
}
