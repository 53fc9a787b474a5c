//! Text pasted from slides is read as it looks.

use solver_core::ErrorKind;
use solver_core::unstable::source_text;

use super::{document, read, refused};
use crate::forms::{Answer, brute_force};

const CLEAN: &str = r#" <instance format="XCSP3" type="CSP" >
  <variables> <array id="x" size="[2]"> -1 0 1 2..10 </array> </variables>
  <constraints>
    <intension> le(add(x[0], x[1]), 10) </intension>
    <extension> <list> x[0] x[1] </list> <supports> (-1, 10) (10, 10) (2, 3) </supports> </extension>
  </constraints>
</instance> "#;

#[track_caller]
fn assert_clean(text: &str) {
    assert_eq!(brute_force(&read(text)), Answer::Count(2), "{text:?}");
}

#[test]
fn every_space_is_a_blank() {
    let spaces = ('\u{B}'..='\u{3000}').filter(|it| it.is_whitespace());
    for space in spaces {
        assert_clean(&CLEAN.replace(' ', &space.to_string()));
    }
    for entity in ["&nbsp;", "&#160;", "&#x200B; "] {
        assert_clean(&CLEAN.replace("0 1", &format!("0{entity}1")));
    }
}

#[test]
fn invisible_characters_may_stand_anywhere() {
    for invisible in "\u{AD}\u{200B}\u{200C}\u{200D}\u{200E}\u{202A}\u{2060}\u{FEFF}".chars() {
        let text: String = CLEAN.chars().flat_map(|it| [invisible, it]).collect();
        assert_clean(&text);
    }
}

#[test]
fn autocorrected_signs_and_quotes() {
    for (from, to) in [
        ("-1", "−1"),
        ("-1", "–1"),
        ("\"x\"", "“x”"),
        ("\"x\"", "„x“"),
        ("\"[2]\"", "‘[2]’"),
    ] {
        assert_clean(&CLEAN.replace(from, to));
    }
}

#[test]
fn a_space_that_groups_digits_does_not_make_two_values() {
    let domain = |values: &str| document(&format!("<var id='v'>{values}</var>"), "");
    for values in ["0..10\u{A0}000", "0..12\u{202F}500", "0..12\u{2009}500"] {
        refused(
            domain(values),
            ErrorKind::Invalid,
            "line 2, column 18: this typographic space may group the digits",
        );
    }
    let listed = read(domain("100\u{A0}200"));
    assert_eq!(listed.model().variables[0].domain.len(), 2);
}

#[test]
fn notes_and_the_shown_text_keep_their_typography() {
    let note = "“1\u{202F}000” – می\u{200C}شود";
    let text = CLEAN.replace(" type", &format!("\u{A0}note='{note}' type"));
    assert_eq!(read(&text).model().note.as_deref(), Some(note));
    assert_eq!(source_text(text.as_bytes()).unwrap(), text);
}
