//! However a file was saved, it gives the same instance.

use solver_core::unstable::source_text;
use solver_core::{ErrorKind, Instance};

use super::{read, refused, with_constraints};
use crate::forms::{Answer, brute_force};

const CLEAN: &str = r#"<instance format="XCSP3" type="CSP" note="café – 5 €">
  <variables>
    <array id="x" size="[3]"> 0..12 </array>
  </variables>
  <constraints>
    <intension> eq(add(x[0],x[1]),x[2]) </intension>
  </constraints>
</instance>
"#;

#[track_caller]
fn assert_clean(instance: Instance) {
    assert_eq!(brute_force(&instance), Answer::Count(91));
    assert_eq!(instance.model().note.as_deref(), Some("café – 5 €"));
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn unicode_with_and_without_a_mark() {
    for text in [
        CLEAN.to_string(),
        format!("\u{FEFF}{CLEAN}"),
        format!("\n<?xml version='1.0' encoding='UTF-16'?>{CLEAN}"),
    ] {
        assert_clean(read(&text));
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_clean(read(utf16(&text, bytes)));
        }
        for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_clean(read(
                text.chars()
                    .map(u32::from)
                    .flat_map(bytes)
                    .collect::<Vec<_>>(),
            ));
        }
    }
}

#[test]
fn code_pages_declared_or_not() {
    for prolog in [
        "",
        "<?xml version='1.0' encoding='windows-1252'?>",
        "<?xml version='1.0' encoding='ISO-8859-1'?>",
    ] {
        let byte = |character| match character {
            '–' => 0x96,
            '€' => 0x80,
            latin => latin as u8,
        };
        assert_clean(read(
            prolog
                .chars()
                .chain(CLEAN.chars())
                .map(byte)
                .collect::<Vec<_>>(),
        ));
    }
}

#[test]
fn every_spelling_of_xml() {
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        (" ", "\t "),
        ("\"", "'"),
        (
            "<instance ",
            "\n \n<?xml version=\"1.0\"?>\n<!-- <a> -- -->\n<!DOCTYPE instance [<!ENTITY e 'x'>]><instance ",
        ),
        (
            "<instance ",
            "<instance xmlns='urn:a' xmlns:xsi='urn:b' xsi:schemaLocation='a b' ",
        ),
        ("0..12", "0..1<!-- split -->2"),
        ("0..12", "<![CDATA[0..]]>&#49;&#x32;"),
        ("é", "&#233;"),
        (
            "eq(add(x[0],x[1]),x[2])",
            "<function class='c'> eq ( add(x[0], x[1]) ,\n x[2] ) </function>",
        ),
        ("</instance>", "</instance><!-- end -->\x1A"),
    ];
    for (from, to) in changes {
        let (head, tail) = CLEAN.split_at(if from == " " {
            CLEAN.find('>').unwrap()
        } else {
            0
        });
        assert_clean(read(head.to_string() + &tail.replace(from, to)));
    }
    assert_clean(read(
        CLEAN
            .replace('<', "<p:")
            .replace("<p:/", "</p:")
            .replace(" format", " xmlns:p='urn:a' format"),
    ));
}

#[test]
fn characters_and_line_ends_that_straddle_two_chunks() {
    for padding in 0..8 {
        let text = " ".repeat(padding) + &"é𝄞\r\n".repeat(20_000);
        for bytes in [
            text.clone().into_bytes(),
            utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        ] {
            assert!(
                source_text(&bytes).unwrap() == text.replace('\r', ""),
                "{padding}"
            );
        }
    }
}

#[test]
fn places_count_characters_in_any_encoding() {
    let text = with_constraints("<clause note='é'> b <!-- é\n é -->&#32;z </clause>")
        .replace('\n', "\r\n");
    for bytes in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes)] {
        refused(
            bytes,
            ErrorKind::Invalid,
            "line 4, column 12: the variable 'z' is not declared",
        );
    }
}
