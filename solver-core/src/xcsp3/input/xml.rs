//! XML as a stream of elements. The caller steps through containers, and loads one small subtree at a time.
//!
//! Only the predefined and numeric entities and `&nbsp;` are expanded; a DTD is passed over.

use std::cell::Cell;
use std::io::BufRead;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::element::{Attribute, Element};
use super::foreign;
use super::pasted::{Tidier, straight_quote};
use super::source::Source;
use super::text::{Text, advanced, quoted};
use crate::error::{Error, Place};
use crate::xcsp3::limits::{self, ELEMENT_BYTES, MARKUP, NESTING};
use crate::xcsp3::slips;

/// The bytes that an element or an attribute is taken to need, beyond its text.
const OVERHEAD_BYTES: u64 = 256;
const MOST_ATTRIBUTES: u64 = 100;

/// A callback that gets an element's name and its text so far, and may consume the front of that text.
pub type Drain<'d> = dyn FnMut(&str, &mut Text) -> Result<(), Error> + 'd;

pub struct Xml<'a> {
    reader: Reader<Source<'a>>,
    buffer: Vec<u8>,
    markup_count: u64,
}

enum Piece {
    /// Text, which has been appended, or something to pass over.
    Content,
    Start(Element),
    End,
    EndOfFile,
}

impl<'a> Xml<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        Ok(Self {
            reader: Reader::from_reader(Source::new(bytes, Some(Tidier::default()))?),
            buffer: Vec::new(),
            markup_count: 0,
        })
    }

    /// Opens the outermost element.
    pub fn root(&mut self) -> Result<Element, Error> {
        let head = self.reader.get_mut().available()?;
        let words = head.trim_ascii_start();
        if !words.is_empty() && !words.starts_with('<') {
            let place = advanced(
                Place { line: 1, column: 1 },
                &head.as_bytes()[..head.len() - words.len()],
            );
            return Err(foreign::describe(head).at(place));
        }
        self.outermost()?
            .ok_or_else(|| Error::invalid("the file is empty: it holds no <instance>"))
    }

    /// Reads on to the end of the file, where an archive's checksum is tested.
    pub fn finish(&mut self) -> Result<(), Error> {
        let second = self.outermost()?;
        second.map_or(Ok(()), |extra| {
            Err(extra.invalid(format!("<{}> follows the end of the document", extra.name)))
        })
    }

    /// The error, or the damage to the archive that caused it.
    pub fn explain(&mut self, error: Error) -> Error {
        self.reader.get_mut().blame_archive(error)
    }

    fn outermost(&mut self) -> Result<Option<Element>, Error> {
        loop {
            let mut text = Text::default();
            match self.piece(&mut text, false)? {
                Piece::Start(element) => return Ok(Some(element)),
                Piece::End | Piece::EndOfFile => return Ok(None),
                // DOS ends a file with Ctrl-Z, and some transfers pad it with zeros.
                Piece::Content
                    if text
                        .as_str()
                        .trim_matches([' ', '\t', '\n', '\0', '\x1A'])
                        .is_empty() => {}
                Piece::Content => {
                    let message = format!(
                        "the text {} stands outside the document",
                        quoted(text.as_str().trim())
                    );
                    return Err(Error::invalid(message).at(text.place_at(0)));
                }
            }
        }
    }

    /// Opens the next child of an element that holds no text of its own.
    pub fn next_child(&mut self, parent: &mut Element) -> Result<Option<Element>, Error> {
        let child = self.text_or_child(parent)?;
        if parent.text.is_blank() {
            Ok(child)
        } else {
            Err(parent.stray_text(&parent.text))
        }
    }

    /// Reads the element's text, up to its end or up to a child, which is opened.
    pub fn text_or_child(&mut self, parent: &mut Element) -> Result<Option<Element>, Error> {
        self.read_on(parent, 0, &mut |_, _| Ok(()))
    }

    /// Reads the rest of an open element into it.
    pub fn load(&mut self, element: &mut Element) -> Result<(), Error> {
        self.load_draining(element, &mut |_, _| Ok(()))
    }

    pub fn load_draining(&mut self, element: &mut Element, drain: &mut Drain) -> Result<(), Error> {
        self.load_tree(element, 0, &mut 0, drain)
    }

    fn load_tree(
        &mut self,
        element: &mut Element,
        depth: u64,
        held: &mut u64,
        drain: &mut Drain,
    ) -> Result<(), Error> {
        limits::within(depth, NESTING, "levels of nested elements")
            .map_err(|error| error.at(element.place))?;
        element.for_each_text(&mut |text| *held += OVERHEAD_BYTES + text.len() as u64);
        *held += [&element.id, &element.note]
            .into_iter()
            .flatten()
            .chain([&element.name])
            .map(String::len)
            .sum::<usize>() as u64;
        while let Some(mut child) = self.read_on(element, *held, drain)? {
            let own_text = element.text.size();
            *held += own_text;
            self.load_tree(&mut child, depth + 1, held, drain)?;
            *held -= own_text;
            element.children.push(child);
        }
        *held += element.text.size();
        Ok(())
    }

    fn read_on(
        &mut self,
        element: &mut Element,
        held: u64,
        drain: &mut Drain,
    ) -> Result<Option<Element>, Error> {
        loop {
            limits::within_bytes(held + element.text.size(), ELEMENT_BYTES, "for one element")
                .map_err(|error| error.at(element.place))?;
            if element.closed {
                return Ok(None);
            }
            let is_expression = matches!(element.name.as_str(), "intension" | "function");
            match self.piece(&mut element.text, is_expression)? {
                Piece::Content => drain(&element.name, &mut element.text)?,
                Piece::Start(child) => return Ok(Some(child)),
                Piece::End => element.closed = true,
                Piece::EndOfFile => {
                    let (name, line) = (&element.name, element.place.line);
                    let message = format!(
                        "the file ends before the <{name}> of line {line} is closed; is it truncated?"
                    );
                    return Err(Error::invalid(message).at(self.reader.get_mut().place()));
                }
            }
        }
    }

    fn piece(&mut self, text: &mut Text, is_expression: bool) -> Result<Piece, Error> {
        // Plain text is taken from the source a chunk at a time: the parser would gather a whole table first.
        let source = self.reader.get_mut();
        let place = source.place();
        let available = source.available()?;
        let length = memchr::memchr2(b'<', b'&', available.as_bytes()).unwrap_or(available.len());
        if length > 0 {
            let plain = &available[..length];
            let kept = if text.as_str().is_empty() {
                plain.trim_ascii_start()
            } else {
                plain
            };
            if !kept.is_empty() {
                text.push(
                    kept,
                    advanced(place, &plain.as_bytes()[..length - kept.len()]),
                );
            }
            source.consume(length);
            return Ok(Piece::Content);
        }
        let advice = is_expression
            .then(|| advice_on_sign(text.as_str(), available))
            .flatten();
        source.begin_markup();
        self.markup(text, place)
            .map_err(|error| advice.map_or(error, Error::invalid).at(place))
    }

    fn markup(&mut self, text: &mut Text, place: Place) -> Result<Piece, Error> {
        self.markup_count += 1;
        limits::within(self.markup_count, MARKUP, "tags, comments and entities")?;
        self.buffer.clear();
        match self
            .reader
            .read_event_into(&mut self.buffer)
            .map_err(malformed)?
        {
            Event::Start(tag) => return typed_element(&tag, place, false).map(Piece::Start),
            Event::Empty(tag) => return typed_element(&tag, place, true).map(Piece::Start),
            Event::End(_) => return Ok(Piece::End),
            Event::Eof => return Ok(Piece::EndOfFile),
            Event::Text(plain) => text.push(&plain, place),
            Event::CData(data) => text.push(&data, advanced(place, b"<![CDATA[")),
            Event::GeneralRef(entity) => {
                let mut expanded = expand(&entity)?.to_string();
                Tidier::default().tidy(&mut expanded);
                text.push(&expanded, place);
            }
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => {}
        }
        Ok(Piece::Content)
    }
}

/// What to say if the `<` or `&` that begins `rest` proves not to be markup, because it is an infix operator.
fn advice_on_sign(before: &str, rest: &str) -> Option<String> {
    if before.is_empty() || rest.starts_with("</") {
        return None;
    }
    let head = &rest[..rest.floor_char_boundary(slips::LONGEST_INFIX)];
    let whole = head
        .split_once("</")
        .filter(|_| before.len() <= slips::LONGEST_INFIX);
    let advice =
        whole.and_then(|(after, _)| slips::infix_advice(&format!("{before}{after}"), &|_| false));
    let is_sign = ["< ", "<=", "& ", "&&"]
        .iter()
        .any(|it| rest.starts_with(it));
    advice.or_else(|| is_sign.then(|| format!("{}, as in lt(x,y)", slips::INFIX_ADVICE)))
}

/// Curly quotes are straightened only in a tag that cannot be read otherwise, since a note may hold some.
fn typed_element(tag: &BytesStart, place: Place, closed: bool) -> Result<Element, Error> {
    element(tag, place, closed).or_else(|error| {
        let name = tag.name().into_inner();
        let mut content = name.to_owned();
        content.extend(tag[name.len()..].chars().map(straight_quote));
        element(
            &BytesStart::from_content(content, name.len()),
            place,
            closed,
        )
        .or(Err(error))
    })
}

fn element(tag: &BytesStart, place: Place, closed: bool) -> Result<Element, Error> {
    let name = tag.local_name().into_inner();
    if name.is_empty() || name.len() > 100 || name.contains(|c: char| c == '<' || c.is_control()) {
        return Err(Error::invalid(format!(
            "malformed XML: {} is not the name of an element",
            quoted(name)
        )));
    }
    let mut element = Element {
        name: name.into(),
        place,
        closed,
        ..Element::default()
    };
    for (count, attribute) in (1..).zip(tag.attributes()) {
        limits::within(count, MOST_ATTRIBUTES, "attributes on one element")?;
        let attribute = attribute
            .map_err(|error| Error::invalid(format!("malformed XML in <{name}>: {error}")))?;
        let value = attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map(String::from);
        match attribute.key.into_inner() {
            "id" => element.id = Some(value.map_err(malformed)?.trim().into()),
            // A stray ampersand in a note does no harm.
            "note" => element.note = Some(value.unwrap_or_else(|_| attribute.value.to_string())),
            "class" | "xmlns" => {}
            key if ["xmlns:", "xml:", "xsi:"]
                .iter()
                .any(|prefix| key.starts_with(prefix)) => {}
            key if key.ends_with(":schemaLocation")
                || key.ends_with(":noNamespaceSchemaLocation") => {}
            _ => element.attributes.push(Attribute {
                name: attribute.key.local_name().into_inner().into(),
                value: value.map_err(malformed)?,
                read: Cell::new(false),
            }),
        }
    }
    Ok(element)
}

fn expand(entity: &BytesRef) -> Result<char, Error> {
    if &**entity == "nbsp" {
        return Ok(' ');
    }
    let predefined = resolve_xml_entity(entity).and_then(|text| text.chars().next());
    entity
        .resolve_char_ref()
        .map_err(malformed)?
        .or(predefined)
        .ok_or_else(|| unknown_entity(entity))
}

fn unknown_entity(name: &str) -> Error {
    let entity = quoted(&format!("&{name};"));
    Error::invalid(format!(
        "the entity {entity} is not predefined, and a DTD is never expanded; write its text instead"
    ))
}

fn malformed(error: quick_xml::Error) -> Error {
    match &error {
        quick_xml::Error::Io(cause) => cause
            .get_ref()
            .and_then(|cause| cause.downcast_ref())
            .cloned(),
        quick_xml::Error::Escape(quick_xml::escape::EscapeError::UnrecognizedEntity(_, name)) => {
            Some(unknown_entity(name))
        }
        _ => None,
    }
    .unwrap_or_else(|| {
        Error::invalid(format!(
            "malformed XML: {:.200}",
            error.to_string().replace(char::is_control, " ")
        ))
    })
}
