//! A cursor over an element's text. Blanks may stand before any token; errors carry the cursor's place.

use super::{Item, Names};
use crate::error::Error;
use crate::model::Model;
use crate::xcsp3::input::{Element, Text, groups_digits, quoted};
use crate::xcsp3::limits::Budget;

/// What gives a text its meaning.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub model: &'a Model,
    pub names: &'a Names,
    pub budget: &'a Budget,
    /// What `%0`, `%1` and so on stand for.
    pub arguments: &'a [Item],
    /// The first argument of `%...`; outside a template, beyond the end.
    pub rest: usize,
}

impl<'a> Context<'a> {
    pub fn new(model: &'a Model, names: &'a Names, budget: &'a Budget) -> Self {
        Self {
            model,
            names,
            budget,
            arguments: &[],
            rest: usize::MAX,
        }
    }

    /// Reads the whole text of an element.
    pub fn read<T>(
        self,
        element: &'a Element,
        parse: impl FnOnce(&mut Scanner<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let text = element.text();
        if text.as_str().is_empty() {
            return parse(&mut Scanner::new(self, text)).map_err(|error| error.at(element.place));
        }
        self.read_text(text, parse)
    }

    pub fn read_text<T>(
        self,
        text: &'a Text,
        parse: impl FnOnce(&mut Scanner<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut scanner = Scanner::new(self, text);
        let value = parse(&mut scanner).map_err(|error| error.at(text.place_at(scanner.at)))?;
        if scanner.is_done() {
            Ok(value)
        } else {
            Err(scanner.expected("the end of the text"))
        }
    }
}

pub struct Scanner<'a> {
    pub context: Context<'a>,
    text: &'a Text,
    pub(super) source: &'a str,
    pub(super) at: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(context: Context<'a>, text: &'a Text) -> Self {
        Self {
            context,
            text,
            source: text.as_str(),
            at: 0,
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// The very next byte, blank or not.
    #[inline]
    pub(super) fn adjacent(&self) -> Option<u8> {
        self.source.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        while self.adjacent()?.is_ascii_whitespace() {
            self.at += 1;
        }
        self.adjacent()
    }

    /// The offset of the next token.
    pub fn mark(&mut self) -> usize {
        self.peek();
        self.at
    }

    pub fn is_done(&mut self) -> bool {
        self.peek().is_none()
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// Passes these characters if they come next, without a blank.
    pub fn eat_adjacent(&mut self, characters: &str) -> bool {
        let found = self.source.as_bytes()[self.at..].starts_with(characters.as_bytes());
        self.at += if found { characters.len() } else { 0 };
        found
    }

    #[inline]
    pub fn expect(&mut self, byte: u8) -> Result<(), Error> {
        if self.eat(byte) {
            Ok(())
        } else {
            Err(self.expected(&format!("'{}'", char::from(byte))))
        }
    }

    /// Passes a comma, and then says that more follows, or the closing bracket.
    #[inline]
    pub fn more_before(&mut self, close: u8) -> Result<bool, Error> {
        if self.eat(b',') {
            return Ok(true);
        }
        if self.eat(close) {
            Ok(false)
        } else {
            Err(self.expected(&format!("',' or '{}'", char::from(close))))
        }
    }

    /// Requires that a token of a list ends here.
    pub fn end_token(&mut self) -> Result<(), Error> {
        if self
            .adjacent()
            .is_none_or(|byte| byte.is_ascii_whitespace())
        {
            Ok(())
        } else {
            Err(self.expected("a blank"))
        }
    }

    /// Reads tokens up to the end of the text.
    pub fn each_token(
        &mut self,
        mut token: impl FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        while !self.is_done() {
            token(self)?;
            self.end_token()?;
        }
        Ok(())
    }

    #[inline]
    fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a str {
        let start = self.mark();
        while self.adjacent().is_some_and(&accepts) {
            self.at += 1;
        }
        &self.source[start..self.at]
    }

    /// A name, which is empty if none comes next. Symbolic values may hold hyphens.
    pub fn name(&mut self) -> &'a str {
        self.take_while(|byte| {
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-') || !byte.is_ascii()
        })
    }

    /// Anything up to a blank, comma or parenthesis: the name of a state.
    pub fn word(&mut self) -> Result<&'a str, Error> {
        let word = self.take_while(|byte| !byte.is_ascii_whitespace() && !b"(),".contains(&byte));
        if word.is_empty() {
            Err(self.expected("a name"))
        } else {
            Ok(word)
        }
    }

    pub fn at_number(&mut self) -> bool {
        matches!(self.peek(), Some(b'0'..=b'9' | b'-' | b'+'))
    }

    /// Never `i64::MIN`, so it can be negated.
    #[inline]
    pub fn integer(&mut self) -> Result<i64, Error> {
        let start = self.mark();
        let negative = self.adjacent() == Some(b'-');
        let digits = start + usize::from(negative || self.adjacent() == Some(b'+'));
        let (mut end, mut value) = (digits, 0i64);
        while let Some(digit @ b'0'..=b'9') = self.source.as_bytes().get(end) {
            let next = value
                .checked_mul(10)
                .and_then(|value| value.checked_add(i64::from(digit - b'0')));
            let Some(next) = next else {
                return Err(self.unsupported(start, "the integer does not fit in 64 bits"));
            };
            (end, value) = (end + 1, next);
        }
        if end == digits {
            return Err(self.expected("an integer"));
        }
        self.at = end;
        Ok(if negative { -value } else { value })
    }

    #[cold]
    pub fn invalid(&self, offset: usize, message: impl Into<String>) -> Error {
        self.placed(offset, Error::invalid(message))
    }

    #[cold]
    pub fn unsupported(&self, offset: usize, message: impl Into<String>) -> Error {
        self.placed(offset, Error::unsupported(message))
    }

    /// An empty text has no place; that of its element is added later.
    fn placed(&self, offset: usize, error: Error) -> Error {
        if self.source.is_empty() {
            error
        } else {
            error.at(self.text.place_at(offset))
        }
    }

    #[cold]
    pub fn expected(&mut self, what: &str) -> Error {
        let offset = self.mark();
        self.expected_at(offset, what)
    }

    #[cold]
    pub fn expected_at(&self, offset: usize, what: &str) -> Error {
        let mut characters = self.source[offset..].chars();
        if let Some(space) = characters.next()
            && groups_digits(space, characters.as_str())
        {
            return self.invalid(
                offset,
                "this typographic space may group the digits of one number; remove it, or type a plain space",
            );
        }
        let found = self.source[offset..]
            .split_ascii_whitespace()
            .next()
            .map_or("the end of the text".into(), quoted);
        self.invalid(offset, format!("expected {what}, but found {found}"))
    }
}
