//! An XML element that remembers which of its parts have been asked for.

use std::cell::Cell;

use super::text::{Text, quoted};
use crate::error::{Error, Place};

pub struct Attribute {
    pub name: String,
    pub value: String,
    pub read: Cell<bool>,
}

#[derive(Default)]
pub struct Element {
    /// Without a namespace prefix.
    pub name: String,
    pub place: Place,
    pub id: Option<String>,
    pub note: Option<String>,
    /// The attributes that may carry meaning.
    pub(super) attributes: Vec<Attribute>,
    pub(super) text: Text,
    pub(super) children: Vec<Element>,
    /// Whether the end tag has been passed.
    pub(super) closed: bool,
    pub(super) read: Cell<bool>,
    pub(super) text_read: Cell<bool>,
}

impl Element {
    pub fn invalid(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.place)
    }

    pub fn unsupported_in(&self, parent: &Self) -> Error {
        Error::unsupported(format!(
            "the element <{}> is not supported in <{}>",
            self.name, parent.name
        ))
        .at(self.place)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let attribute = self
            .attributes
            .iter()
            .find(|attribute| attribute.name == name)?;
        attribute.read.set(true);
        Some(attribute.value.trim())
    }

    /// The meaning of an attribute that takes one of a few words.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>, Error> {
        let Some(value) = self.attribute(name) else {
            return Ok(None);
        };
        let chosen = choices
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(value));
        chosen.map(|&(_, meaning)| Some(meaning)).ok_or_else(|| {
            let words: Vec<_> = choices.iter().map(|&(word, _)| word).collect();
            let (element, value, words) = (&self.name, quoted(value), words.join(", "));
            Error::unsupported(format!(
                "<{element}> with {name}={value} is not supported, only {words}"
            ))
            .at(self.place)
        })
    }

    pub fn flag(&self, name: &str, default: bool) -> Result<bool, Error> {
        Ok(self
            .choice(
                name,
                &[("true", true), ("false", false), ("1", true), ("0", false)],
            )?
            .unwrap_or(default))
    }

    pub fn integer(&self, name: &str) -> Result<Option<i64>, Error> {
        let Some(value) = self.attribute(name) else {
            return Ok(None);
        };
        let wrong = |_| {
            self.invalid(format!(
                "{name} must be a 32-bit integer, not {}",
                quoted(value)
            ))
        };
        Ok(Some(value.parse::<i32>().map_err(wrong)?.into()))
    }

    pub fn text(&self) -> &Text {
        self.text_read.set(true);
        &self.text
    }

    /// Every child; looking at them here does not count as reading them.
    pub fn all_children(&self) -> &[Self] {
        &self.children
    }

    /// Every child, whatever its name.
    pub fn each_child(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().inspect(|child| child.read.set(true))
    }

    pub fn children<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Self> {
        self.children
            .iter()
            .filter(move |child| child.name == name)
            .inspect(|child| child.read.set(true))
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children(name).next()
    }

    pub fn required(&self, name: &str) -> Result<&Self, Error> {
        self.child(name)
            .ok_or_else(|| self.invalid(format!("<{}> lacks its <{name}>", self.name)))
    }

    /// The child of this name, or the element itself where the child's tags are left out.
    pub fn child_or_self(&self, name: &str) -> Result<&Self, Error> {
        if self.children.is_empty() || !self.text.is_blank() {
            Ok(self.child(name).unwrap_or(self))
        } else {
            self.required(name)
        }
    }

    /// Visits the text and the attribute values, here and below.
    pub fn for_each_text(&self, visit: &mut impl FnMut(&str)) {
        visit(self.text.as_str());
        for attribute in self.attributes.iter() {
            visit(&attribute.value);
        }
        for child in self.children.iter() {
            child.for_each_text(visit);
        }
    }

    /// Refuses any attribute, text or child that was not asked for, since ignoring it could change the answer.
    pub fn refuse_unread(&self) -> Result<(), Error> {
        let harmless =
            |attribute: &Attribute| attribute.name == "startIndex" && attribute.value == "0";
        if let Some(attribute) = self
            .attributes
            .iter()
            .find(|attribute| !attribute.read.get() && !harmless(attribute))
        {
            let (name, value) = (&attribute.name, quoted(&attribute.value));
            let message = format!(
                "the attribute {name}={value} is not supported on <{}>",
                self.name
            );
            return Err(Error::unsupported(message).at(self.place));
        }
        if !self.text_read.get() && !self.text.is_blank() {
            return Err(self.stray_text(&self.text));
        }
        for child in &self.children {
            if child.read.get() {
                child.refuse_unread()?;
                continue;
            }
            if let Some(first) = self.child(&child.name)
                && first.place != child.place
            {
                let message = format!(
                    "a further <{}> is not supported in <{}>",
                    child.name, self.name
                );
                return Err(Error::unsupported(message).at(child.place));
            }
            return Err(child.unsupported_in(self));
        }
        Ok(())
    }

    pub(super) fn stray_text(&self, text: &Text) -> Error {
        let words = text.as_str().trim_ascii_start();
        let message = format!(
            "unexpected text {} in <{}>",
            quoted(words.trim_ascii_end()),
            self.name
        );
        Error::invalid(message).at(text.place_at(text.as_str().len() - words.len()))
    }
}
