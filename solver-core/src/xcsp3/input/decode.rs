//! Text encodings and line ends, brought to UTF-8 and `\n`.
//!
//! The bytes decide, not the prolog, which editors leave as it was when they save in another encoding.

#[derive(Clone, Copy)]
enum Encoding {
    /// A byte that is not part of valid UTF-8 is read as Windows-1252, which includes Latin-1.
    Utf8,
    /// UTF-16 or UTF-32.
    Wide { width: usize, big_endian: bool },
}

/// Windows-1252 from 0x80 to 0x9F; the other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

#[derive(Default)]
pub struct Decoder {
    encoding: Option<Encoding>,
    after_carriage_return: bool,
}

impl Decoder {
    /// Replaces `text` by the characters of `bytes`. Unless they are the last, an unfinished character stays there.
    pub fn decode(&mut self, bytes: &mut Vec<u8>, last: bool, text: &mut String) {
        let first = self.encoding.is_none();
        text.clear();
        let used = match *self.encoding.get_or_insert_with(|| detect(bytes)) {
            Encoding::Utf8 => decode_utf8(bytes, last, text),
            Encoding::Wide { width, big_endian } => decode_wide(bytes, width, big_endian, text),
        };
        bytes.drain(..used);
        if first {
            text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
        }
        if self.after_carriage_return && text.starts_with('\n') {
            text.remove(0);
        }
        self.after_carriage_return = text.ends_with('\r');
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            *text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
    }
}

/// Without a byte-order mark, the zero bytes of the first character tell.
fn detect(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => Encoding::Wide {
            width: 4,
            big_endian: false,
        },
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => Encoding::Wide {
            width: 4,
            big_endian: true,
        },
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => Encoding::Wide {
            width: 2,
            big_endian: false,
        },
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => Encoding::Wide {
            width: 2,
            big_endian: true,
        },
        _ => Encoding::Utf8,
    }
}

fn decode_utf8(bytes: &[u8], last: bool, text: &mut String) -> usize {
    if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
        return bytes.len();
    }
    let mut used = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        used += chunk.valid().len();
        if !last && used + chunk.invalid().len() == bytes.len() {
            break;
        }
        let special = |byte: u8| {
            WINDOWS_1252
                .chars()
                .nth(usize::from(byte.wrapping_sub(0x80)))
        };
        text.extend(
            chunk
                .invalid()
                .iter()
                .map(|&byte| if byte < 0xA0 { special(byte) } else { None }.unwrap_or(byte.into())),
        );
        used += chunk.invalid().len();
    }
    used
}

fn decode_wide(bytes: &[u8], width: usize, big_endian: bool, text: &mut String) -> usize {
    let unit = |bytes: &[u8]| {
        let shift = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        if big_endian {
            bytes.iter().fold(0, shift)
        } else {
            bytes.iter().rfold(0, shift)
        }
    };
    let mut units = bytes.chunks_exact(width).map(unit);
    if width == 4 {
        text.extend(
            units
                .clone()
                .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
        );
    } else {
        if units
            .clone()
            .next_back()
            .is_some_and(|code| (0xD800..0xDC00).contains(&code))
        {
            units.next_back();
        }
        let characters = char::decode_utf16(units.clone().map(|code| code as u16));
        text.extend(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
    units.len() * width
}
