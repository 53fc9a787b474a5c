//! A file as a stream of UTF-8 text that knows its line and column.

use std::io::{self, BufRead, Read};

use super::decode::Decoder;
use super::foreign;
use super::pasted::Tidier;
use super::text::advanced;
use super::unpack::Unpacker;
use crate::error::{Error, ErrorKind, Place};
use crate::xcsp3::limits::{self, ELEMENT_BYTES};

const CHUNK: usize = 1 << 16;

pub struct Source<'a> {
    unpacker: Unpacker<'a>,
    decoder: Decoder,
    tidier: Option<Tidier>,
    undecoded: Vec<u8>,
    chunk: String,
    consumed: usize,
    /// An offset in the chunk, at most `consumed`, and its place.
    counted: (usize, Place),
    ended: bool,
    /// Raised once the text before it has been consumed.
    failure: Option<Error>,
    /// What the XML parser has taken for the tag or comment that it is in.
    markup_bytes: u64,
}

/// The text of a file, unpacked and decoded.
pub fn source_text(bytes: &[u8]) -> Result<String, Error> {
    let (mut source, mut text) = (Source::new(bytes, None)?, String::new());
    loop {
        let available = source.available()?;
        if available.is_empty() {
            return Ok(text);
        }
        limits::within_bytes(
            (text.len() + available.len()) as u64,
            ELEMENT_BYTES,
            "of text shown or checked whole",
        )?;
        text.push_str(available);
        source.consumed = source.chunk.len();
    }
}

impl<'a> Source<'a> {
    pub fn new(bytes: &'a [u8], tidier: Option<Tidier>) -> Result<Self, Error> {
        let start = Place { line: 1, column: 1 };
        let mut source = Self {
            unpacker: Unpacker::new(bytes).map_err(|error| error.at(start))?,
            decoder: Decoder::default(),
            tidier,
            undecoded: Vec::new(),
            chunk: String::new(),
            consumed: 0,
            counted: (0, start),
            ended: false,
            failure: None,
            markup_bytes: 0,
        };
        source.unpack();
        foreign::refuse_binary(&source.undecoded)?;
        source.decode();
        Ok(source)
    }

    fn decode(&mut self) {
        self.decoder
            .decode(&mut self.undecoded, self.ended, &mut self.chunk);
        if let Some(tidier) = &mut self.tidier {
            tidier.tidy(&mut self.chunk);
        }
    }

    fn unpack(&mut self) {
        let read = self.unpacker.read(CHUNK, &mut self.undecoded);
        self.ended = read != Ok(CHUNK);
        self.failure = read.err();
    }

    /// The next stretch of text, which is empty only at the end.
    pub fn available(&mut self) -> Result<&str, Error> {
        while self.consumed == self.chunk.len() {
            let place = self.place();
            if self.ended {
                return self
                    .failure
                    .clone()
                    .map_or(Ok(""), |failure| Err(failure.at(place)));
            }
            (self.consumed, self.counted) = (0, (0, place));
            self.unpack();
            self.decode();
        }
        Ok(&self.chunk[self.consumed..])
    }

    pub fn place(&mut self) -> Place {
        let (offset, place) = self.counted;
        self.counted = (
            self.consumed,
            advanced(place, &self.chunk.as_bytes()[offset..self.consumed]),
        );
        self.counted.1
    }

    pub fn begin_markup(&mut self) {
        self.markup_bytes = 0;
    }

    /// A damaged archive unpacks to nonsense before its checksum fails, so this looks ahead for the true cause.
    pub fn blame_archive(&mut self, error: Error) -> Error {
        if !self.unpacker.is_archive() {
            return error;
        }
        for _ in 0..ELEMENT_BYTES / CHUNK as u64 {
            if !self.ended {
                self.undecoded.clear();
                self.unpack();
            }
        }
        match self.failure.take() {
            Some(failure) if failure.kind() == ErrorKind::Invalid => {
                failure.at(error.place().unwrap_or(self.place()))
            }
            _ => error,
        }
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        limits::within_bytes(
            self.markup_bytes,
            ELEMENT_BYTES / 2,
            "for one tag or comment",
        )
        .map_err(io::Error::other)?;
        if self.consumed == self.chunk.len() {
            self.available().map_err(io::Error::other)?;
        }
        Ok(&self.chunk.as_bytes()[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        self.consumed += count;
        self.markup_bytes += count as u64;
    }
}

impl Read for Source<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}
