//! The text of an element, which knows where each of its characters stood.

use super::pasted::plain_minus;
use crate::error::Place;

#[derive(Default)]
pub struct Text {
    content: String,
    start: Place,
    /// Where the text goes on after a comment, an entity or a child.
    resumptions: Vec<(usize, Place)>,
}

impl Text {
    pub fn new(content: String, start: Place) -> Self {
        Self {
            content,
            start,
            resumptions: Vec::new(),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    pub fn is_blank(&self) -> bool {
        self.content.trim_ascii_start().is_empty()
    }

    /// Roughly the bytes held.
    pub fn size(&self) -> u64 {
        (self.content.len() + 16 * self.resumptions.len()) as u64
    }

    pub(super) fn push(&mut self, piece: &str, place: Place) {
        if self.content.is_empty() {
            self.start = place;
        } else {
            self.resumptions.push((self.content.len(), place));
        }
        if piece.is_ascii() {
            self.content.push_str(piece);
        } else {
            self.content.extend(piece.chars().map(plain_minus));
        }
    }

    pub fn place_at(&self, offset: usize) -> Place {
        let before = &self.resumptions[..self
            .resumptions
            .partition_point(|&(from, _)| from <= offset)];
        let (from, place) = before.last().copied().unwrap_or((0, self.start));
        advanced(place, &self.content.as_bytes()[from..offset])
    }

    /// Forgets what comes before the offset.
    pub fn drop_front(&mut self, offset: usize) {
        self.start = self.place_at(offset);
        self.content.drain(..offset);
        self.resumptions.retain(|&(from, _)| from > offset);
        for (from, _) in self.resumptions.iter_mut() {
            *from -= offset;
        }
    }
}

/// The place after these UTF-8 bytes.
pub fn advanced(place: Place, bytes: &[u8]) -> Place {
    let characters = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(0u32, |count, &byte| count + u32::from(byte & 0xC0 != 0x80))
    };
    match memchr::memrchr(b'\n', bytes) {
        Some(last) => Place {
            line: place
                .line
                .saturating_add(memchr::memchr_iter(b'\n', bytes).count() as u32),
            column: 1 + characters(&bytes[last + 1..]),
        },
        None => Place {
            line: place.line,
            column: place.column.saturating_add(characters(bytes)),
        },
    }
}

/// A piece of the file for a message: quoted, cut short, and with invisible characters spelt out.
pub fn quoted(piece: &str) -> String {
    let mut characters = piece.chars();
    let shown: String = characters
        .by_ref()
        .take(40)
        .flat_map(char::escape_debug)
        .collect();
    format!(
        "'{shown}{}'",
        if characters.next().is_some() {
            "..."
        } else {
            ""
        }
    )
}
