//! `<constraints>`, with its blocks, groups and slides flattened.
//!
//! A template's text is read again for each copy, with the parameters bound; its table or automaton is read once.

use std::sync::Arc;

use super::constraints::{Shared, read_kind, read_nested};
use super::input::{Element, Xml};
use super::limits::{self, Budget, CONSTRAINTS, NESTING};
use super::slide::read_slide;
use super::syntax::{Context, Item};
use super::variables::Draft;
use crate::error::{Error, Place};
use crate::model::{Constraint, Group, Kind, Label};

pub(super) type Inherited = Option<Arc<Label>>;

pub fn read_constraints(
    draft: &mut Draft,
    xml: &mut Xml,
    constraints: &mut Element,
) -> Result<(), Error> {
    let mut blocks: Vec<(Element, Inherited)> = Vec::new();
    loop {
        let (parent, outer) = match blocks.last_mut() {
            Some((block, label)) => (block, label.clone()),
            None => (&mut *constraints, None),
        };
        let Some(mut element) = xml.next_child(parent)? else {
            if blocks.pop().is_none() {
                return Ok(());
            }
            continue;
        };
        let place = element.place;
        let label = label(draft, &element, outer).map_err(|error| error.at(place))?;
        let first = draft.model.constraints.len() as u32;
        let is_template = matches!(element.name.as_str(), "group" | "slide");
        match element.name.as_str() {
            "block" => {
                element.refuse_unread()?;
                blocks.push((element, label));
                limits::within(blocks.len() as u64, NESTING, "levels of nested elements")
            }
            "group" => read_group(draft, xml, &mut element, label),
            "slide" => read_slide(draft, xml, &mut element, label),
            _ => read_single(draft, xml, &mut element, label),
        }
        .map_err(|error| error.at(place))?;
        let copies = first..draft.model.constraints.len() as u32;
        if is_template && !copies.is_empty() {
            draft.model.groups.push(Group { place, copies });
        }
    }
}

pub(super) fn label(
    draft: &mut Draft,
    element: &Element,
    outer: Inherited,
) -> Result<Inherited, Error> {
    if element.id.is_none() && element.note.is_none() {
        return Ok(outer);
    }
    draft.claim_id(element)?;
    let id = element.id.clone().or_else(|| outer.as_ref()?.id.clone());
    let note = element
        .note
        .clone()
        .or_else(|| outer.as_ref()?.note.clone());
    let length: usize = id.iter().chain(&note).map(String::len).sum();
    draft.budget.store(4 * Budget::ALLOCATION + length as u64)?;
    Ok(Some(Arc::new(Label { id, note })))
}

/// Loads a constraint. The tuples of a long table are read as they arrive, so its text is never held whole.
pub(super) fn load(draft: &Draft, xml: &mut Xml, element: &mut Element) -> Result<Shared, Error> {
    let mut shared = Shared::default();
    if element.name == "extension" && element.attribute("type").is_none() {
        xml.load_draining(element, &mut |name, text| match name {
            "supports" | "conflicts" => shared.rows.drain(draft.context(), text),
            _ => Ok(()),
        })?;
    } else {
        xml.load(element)?;
    }
    Ok(shared)
}

pub(super) fn push(
    draft: &mut Draft,
    kind: Kind,
    place: Place,
    label: Inherited,
) -> Result<(), Error> {
    limits::within(
        draft.model.constraints.len() as u64 + 1,
        CONSTRAINTS,
        "constraints",
    )?;
    draft.budget.store(Budget::CONSTRAINT)?;
    limits::make_room(&mut draft.model.constraints, 1);
    draft
        .model
        .constraints
        .push(Constraint { kind, place, label });
    Ok(())
}

fn read_single(
    draft: &mut Draft,
    xml: &mut Xml,
    element: &mut Element,
    label: Inherited,
) -> Result<(), Error> {
    let mut shared = load(draft, xml, element)?;
    let kind = read_kind(draft.context(), element, &mut shared)?;
    element.refuse_unread()?;
    push(draft, kind, element.place, label)
}

pub(super) struct Template<'a> {
    element: &'a Element,
    shared: Shared,
    /// How many meta-constraints stand around it.
    depth: u64,
    /// One more than the highest `%i`.
    pub numbered: usize,
    /// Whether there is a `%...`.
    pub variadic: bool,
    /// The length of the text that each copy reads again.
    length: u64,
    copies: u64,
}

impl<'a> Template<'a> {
    pub fn new(element: &'a Element, shared: Shared, depth: u64) -> Self {
        let (mut numbered, mut variadic, mut length) = (0, false, 0);
        element.for_each_text(&mut |text| {
            length += text.len() as u64;
            for after in text.split('%').skip(1) {
                variadic |= after.starts_with("...");
                let digits = after
                    .split(|c: char| !c.is_ascii_digit())
                    .next()
                    .unwrap_or_default();
                numbered = digits
                    .parse()
                    .map_or(0, |number: usize| number.saturating_add(1))
                    .max(numbered);
            }
        });
        Self {
            element,
            shared,
            depth,
            numbered,
            variadic,
            length,
            copies: 0,
        }
    }

    pub fn copy(
        &mut self,
        context: Context,
        arguments: &[Item],
        place: Place,
    ) -> Result<Kind, Error> {
        if arguments.len() < self.numbered || (arguments.len() > self.numbered && !self.variadic) {
            let (wanted, given) = (self.numbered, arguments.len());
            let at_least = if self.variadic { "at least " } else { "" };
            let message =
                format!("the template takes {at_least}{wanted} arguments, but is given {given}");
            return Err(Error::invalid(message).at(place));
        }
        let context = Context {
            arguments,
            rest: self.numbered,
            ..context
        };
        let kind =
            read_nested(context, self.element, &mut self.shared, self.depth).map_err(|error| {
                match error.place() {
                    Some(own) if own.line != place.line => Error::new(
                        error.kind(),
                        format!(
                            "{}, with the arguments of line {}",
                            error.message(),
                            place.line
                        ),
                    )
                    .at(own),
                    _ => error.at(place),
                }
            })?;
        if self.copies == 0 {
            self.element.refuse_unread()?;
        }
        self.copies += 1;
        context
            .budget
            .expand(self.length.saturating_sub(self.shared.text_length()))?;
        Ok(kind)
    }
}

const NO_TEMPLATE: &str = "<group> must start with a constraint, its template";

fn read_group(
    draft: &mut Draft,
    xml: &mut Xml,
    group: &mut Element,
    outer: Inherited,
) -> Result<(), Error> {
    group.refuse_unread()?;
    let first = xml.next_child(group)?.filter(|first| first.name != "args");
    let mut element = first.ok_or_else(|| group.invalid(NO_TEMPLATE))?;
    let shared = load(draft, xml, &mut element)?;
    let label = label(draft, &element, outer)?;
    let mut template = Template::new(&element, shared, 0);
    let mut arguments = Vec::new();
    while let Some(mut args) = xml.next_child(group)? {
        if args.name != "args" {
            return Err(args.unsupported_in(group));
        }
        xml.load(&mut args)?;
        read_arguments(draft.context(), &args, &mut arguments)?;
        let kind = template.copy(draft.context(), &arguments, args.place)?;
        push(draft, kind, args.place, label.clone()).map_err(|error| error.at(args.place))?;
    }
    Ok(())
}

fn read_arguments(
    context: Context,
    args: &Element,
    arguments: &mut Vec<Item>,
) -> Result<(), Error> {
    arguments.clear();
    context
        .budget
        .temporarily(|| context.read(args, |scanner| scanner.extend(arguments)))?;
    args.refuse_unread()
}

/// The constraints of a group that is already loaded, being inside `depth` meta-constraints.
pub(super) fn group_copies(
    context: Context,
    group: &Element,
    depth: u64,
) -> Result<Vec<Kind>, Error> {
    let first = group
        .each_child()
        .next()
        .filter(|first| first.name != "args");
    let element = first.ok_or_else(|| group.invalid(NO_TEMPLATE))?;
    let mut template = Template::new(element, Shared::default(), depth);
    let (mut copies, mut arguments) = (Vec::new(), Vec::new());
    for args in group.children("args") {
        read_arguments(context, args, &mut arguments)?;
        context.budget.store(Budget::CONSTRAINT)?;
        copies.push(template.copy(context, &arguments, args.place)?);
    }
    Ok(copies)
}
