//! Constraints as an XCSP3 instance of their own.

mod constraint;
mod languages;
mod tokens;
mod variables;

use std::sync::Arc;

use quick_xml::escape::escape;

use crate::model::{Constraint, Kind, Model};

/// An element that holds either text or children.
struct Node {
    name: &'static str,
    attributes: String,
    text: String,
    children: Vec<Node>,
    comment: Option<String>,
}

impl Node {
    fn leaf(name: &'static str, text: String) -> Self {
        Self {
            name,
            attributes: String::new(),
            text,
            children: Vec::new(),
            comment: None,
        }
    }

    fn parent(name: &'static str, children: impl IntoIterator<Item = Node>) -> Self {
        Self::leaf(name, String::new()).and(children)
    }

    fn and(mut self, children: impl IntoIterator<Item = Node>) -> Self {
        self.children.extend(children);
        self
    }

    fn with(mut self, attribute: &str, value: impl ToString) -> Self {
        self.attributes += &format!(" {attribute}=\"{}\"", escape(value.to_string()));
        self
    }

    /// Leaves out an attribute that has its default value.
    fn with_unless<T: ToString + PartialEq>(self, attribute: &str, value: T, default: T) -> Self {
        if value == default {
            self
        } else {
            self.with(attribute, value)
        }
    }

    fn noted(self, note: Option<&String>) -> Self {
        match note {
            Some(note) => self.with("note", note),
            None => self,
        }
    }

    /// Says which line of the original file the element comes from, if any.
    fn citing(mut self, constraint: &Constraint) -> Self {
        let line = constraint.place.line;
        self.comment = (line > 0).then(|| format!("line {line}"));
        self
    }

    fn print(&self, depth: usize, text: &mut String) {
        let (indent, name) = ("  ".repeat(depth), self.name);
        let comment = match &self.comment {
            Some(comment) => format!(" <!-- {comment} -->"),
            None => String::new(),
        };
        *text += &format!("{indent}<{name}{}>", self.attributes);
        if self.children.is_empty() {
            *text += &format!(" {} </{name}>{comment}\n", self.text);
            return;
        }
        *text += &format!("{comment}\n");
        for child in &self.children {
            child.print(depth + 1, text);
        }
        *text += &format!("{indent}</{name}>\n");
    }
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    model: &'a Model,
}

/// A satisfaction instance with these constraints on the model's variables. Of those it declares only what is needed,
/// under the same names.
pub fn write_instance(model: &Model, constraints: &[&Constraint], note: &str) -> String {
    let writer = Writer { model };
    let runs = constraints.chunk_by(|a, b| share_a_table(a, b));
    let sections = [
        writer.variables(constraints),
        Node::parent("constraints", runs.map(|run| writer.run(run))),
    ];
    let mut text = String::new();
    Node::parent("instance", sections)
        .with("format", "XCSP3")
        .with("type", "CSP")
        .with_unless("note", note, "")
        .print(0, &mut text);
    text
}

fn share_a_table(first: &Constraint, second: &Constraint) -> bool {
    let table = |constraint: &Constraint| match &constraint.kind {
        Kind::Table {
            table, supports, ..
        } => Some((Arc::as_ptr(table), *supports)),
        _ => None,
    };
    table(first).is_some() && table(first) == table(second) && first.label == second.label
}

impl Writer<'_> {
    /// One constraint, or as a group several that share a table, which may be too large to repeat.
    fn run(self, run: &[&Constraint]) -> Node {
        let first = run[0];
        let note = first.label.as_ref().and_then(|label| label.note.as_ref());
        let mut element = self.constraint(&first.kind);
        let (Kind::Table { list, .. }, 2..) = (&first.kind, run.len()) else {
            return element.noted(note).citing(first);
        };
        element.children[0].text = tokens::spaced(0..list.len(), |at| format!("%{at}"));
        let mut group = Node::parent("group", [element]).noted(note);
        for copy in run {
            if let Kind::Table { list, .. } = &copy.kind {
                group.children.push(self.list("args", list).citing(copy));
            }
        }
        group
    }
}
