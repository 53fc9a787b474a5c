//! The declarations that some constraints need.

use rustc_hash::FxHashMap;

use super::tokens::{self, spaced};
use super::{Node, Writer};
use crate::model::{Constraint, Declaration, ValueSet, Var};

/// The variables of one declaration that share a domain.
struct Part<'a> {
    domain: &'a ValueSet,
    vars: Vec<Var>,
}

impl<'a> Writer<'a> {
    pub(super) fn variables(self, constraints: &[&Constraint]) -> Node {
        let model = self.model;
        let mut is_kept = vec![false; model.variables.len()];
        for constraint in constraints {
            constraint
                .kind
                .for_each_var(&mut |var| is_kept[var.index()] = true);
        }
        // An instance needs a variable.
        if !is_kept.is_empty() && !is_kept.contains(&true) {
            is_kept[0] = true;
        }
        // Symbols are numbered as they first appear, so their declarations all stay or all go.
        let is_symbolic = |at: usize| {
            let declaration = model.variables[at].declaration;
            model.declarations[declaration as usize].symbolic
        };
        let keeps_symbols = (0..is_kept.len()).any(|at| is_kept[at] && is_symbolic(at));
        let (mut section, mut symbols_seen) = (Node::parent("variables", []), 0);
        for declaration in &model.declarations {
            let is_whole = declaration.symbolic && keeps_symbols;
            let vars = declaration.cells.iter().flatten().copied();
            let mut parts = self.parts(vars.filter(|var| is_whole || is_kept[var.index()]));
            if declaration.symbolic {
                parts = in_order_of_symbols(parts, &mut symbols_seen);
            }
            if !parts.is_empty() {
                section.children.push(self.declaration(declaration, &parts));
            }
        }
        section
    }

    fn parts(self, vars: impl Iterator<Item = Var>) -> Vec<Part<'a>> {
        let (mut parts, mut positions) = (Vec::new(), FxHashMap::default());
        for var in vars {
            let domain = self.model.domain(var);
            let at = *positions.entry(domain).or_insert(parts.len());
            if at == parts.len() {
                let vars = Vec::new();
                parts.push(Part { domain, vars });
            }
            parts[at].vars.push(var);
        }
        parts
    }

    /// A cell that is in no part stays undefined.
    fn declaration(self, declaration: &Declaration, parts: &[Part]) -> Node {
        let domain = |part: &Part| {
            if declaration.symbolic {
                let name = |value| self.model.value_name(part.vars[0], value);
                spaced(part.domain.values(), name)
            } else {
                tokens::values(part.domain)
            }
        };
        let size = tokens::joined(&declaration.shape, "", |size| format!("[{size}]"));
        let element = match parts {
            [only] if size.is_empty() => Node::leaf("var", domain(only)),
            [only] if only.vars.len() == declaration.cells.len() => {
                Node::leaf("array", domain(only))
            }
            _ => {
                let element = |part: &Part| {
                    let cells = spaced(&part.vars, |&var| self.model.name(var));
                    Node::leaf("domain", domain(part)).with("for", cells)
                };
                Node::parent("array", parts.iter().map(element))
            }
        };
        let kind = if declaration.symbolic {
            "symbolic"
        } else {
            "integer"
        };
        element
            .with("id", &declaration.name)
            .with_unless("type", kind, "integer")
            .with_unless("size", size.as_str(), "")
            .noted(declaration.note.as_ref())
    }
}

/// Orders the parts so that each brings in the next symbols after the `seen` ones, as in the original file.
fn in_order_of_symbols<'a>(mut parts: Vec<Part<'a>>, seen: &mut i64) -> Vec<Part<'a>> {
    let mut ordered = Vec::new();
    while !parts.is_empty() {
        let end = |part: &Part| part.domain.bounds().map_or(0, |(_, last)| last + 1);
        let skips_none = |part: &Part| (*seen..end(part)).all(|it| part.domain.contains(it));
        let next = parts.remove(parts.iter().position(skips_none).unwrap_or(0));
        *seen = end(&next).max(*seen);
        ordered.push(next);
    }
    ordered
}
