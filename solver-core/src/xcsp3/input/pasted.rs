//! Text pasted from slides, web pages and word processors is read as it looks.

/// Makes every kind of space a plain one and drops what cannot be seen, in tags and text alike.
#[derive(Default)]
pub struct Tidier {
    /// The last character that was kept, perhaps of an earlier chunk.
    previous: char,
}

impl Tidier {
    pub fn tidy(&mut self, text: &mut String) {
        // A vertical tab is PowerPoint's line break within a paragraph.
        if text.is_ascii() && memchr::memchr2(b'\x0B', b'\x0C', text.as_bytes()).is_none() {
            self.previous = text.chars().next_back().unwrap_or(self.previous);
            return;
        }
        let mut tidied = String::with_capacity(text.len());
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            // Notes in Persian or Hebrew, and emoji, need their joiners and direction marks.
            if is_zero_width(character) || (shapes_script(character) && self.previous.is_ascii()) {
                continue;
            }
            let is_space = character.is_whitespace() && !matches!(character, '\n' | '\t');
            let is_in_number =
                self.previous.is_ascii_digit() && groups_digits(character, characters.as_str());
            self.previous = if is_space && !is_in_number {
                ' '
            } else {
                character
            };
            tidied.push(self.previous);
        }
        *text = tidied;
    }
}

/// Whether this space, after a digit, may be that of `10 000`. It is then kept and refused, not read as two numbers.
pub fn groups_digits(space: char, after: &str) -> bool {
    let has_three_digits = || after.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3;
    match space {
        '\u{2009}' | '\u{202F}' => has_three_digits(),
        // These also stand between the values of a list, but no value starts with 0.
        '\u{A0}' | '\u{2007}' => has_three_digits() && after.starts_with('0'),
        _ => false,
    }
}

/// The soft hyphen, the zero-width spaces, and the invisible operators of equation editors.
fn is_zero_width(character: char) -> bool {
    matches!(
        character,
        '\u{AD}' | '\u{180E}' | '\u{200B}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}'
    )
}

/// Joiners, direction marks and variation selectors, which are invisible too.
pub fn shapes_script(character: char) -> bool {
    matches!(
        character,
        '\u{61C}' | '\u{200C}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}'
    )
}

/// Typographic hyphens and minus signs, and the en dash that autocorrection makes of a hyphen.
pub fn plain_minus(character: char) -> char {
    match character {
        '\u{2010}'..='\u{2013}' | '\u{2212}' => '-',
        _ => character,
    }
}

pub fn straight_quote(character: char) -> char {
    match character {
        '“' | '”' | '„' => '"',
        '‘' | '’' | '‚' => '\'',
        _ => character,
    }
}
