//! `<variables>`: single variables, arrays and their domains.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use unicode_ident::is_xid_continue;

use super::input::{Element, Text, Xml, quoted, shapes_script};
use super::limits::{self, Budget, VARIABLES};
use super::syntax::{Context, NameMap, Names, Scanner, canonical};
use crate::error::Error;
use crate::model::{Declaration, Interval, Model, ValueSet, Var, Variable};

/// The model so far, and what is needed to read on.
#[derive(Default)]
pub struct Draft {
    pub model: Model,
    pub names: Names,
    pub budget: Budget,
    /// The ids that do not name a variable or an array, each with its domain if it is a `<domain>`.
    other_ids: NameMap<Option<Arc<ValueSet>>>,
    /// Equal domains are shared.
    domains: FxHashSet<Arc<ValueSet>>,
    cell_count: u64,
}

type Domains = Vec<Option<Arc<ValueSet>>>;

impl Draft {
    pub fn context(&self) -> Context<'_> {
        Context::new(&self.model, &self.names, &self.budget)
    }

    /// Notes the id of an element that is not a variable or an array.
    pub fn claim_id(&mut self, element: &Element) -> Result<(), Error> {
        if let Some(id) = &element.id {
            self.refuse_duplicate(element, id)?;
            self.other_ids.insert(id, None);
        }
        Ok(())
    }

    fn refuse_duplicate(&self, element: &Element, id: &str) -> Result<(), Error> {
        if self.names.declarations.contains_key(id) || self.other_ids.contains_key(id) {
            return Err(element.invalid(format!("duplicate id: {} is already in use", quoted(id))));
        }
        self.budget
            .store(6 * Budget::ALLOCATION + 2 * id.len() as u64)
    }

    pub fn read_variables(&mut self, xml: &mut Xml, variables: &mut Element) -> Result<(), Error> {
        while let Some(mut element) = xml.next_child(variables)? {
            if element.name != "var" && element.name != "array" {
                return Err(element.unsupported_in(variables));
            }
            self.declare(xml, &mut element)
                .map_err(|error| error.at(element.place))?;
        }
        Ok(())
    }

    fn declare(&mut self, xml: &mut Xml, element: &mut Element) -> Result<(), Error> {
        let mut declaration = self.declaration(element)?;
        let mut domains = vec![None; declaration.cells.len()];
        let mut has_parts = false;
        while let Some(mut part) = xml.text_or_child(element)? {
            if part.name != "domain" || declaration.shape.is_empty() {
                return Err(part.unsupported_in(element));
            }
            xml.load(&mut part)?;
            self.read_part(&part, &declaration, &mut domains)
                .map_err(|error| error.at(part.place))?;
            has_parts = true;
        }
        if !has_parts {
            match element
                .attribute("as")
                .and_then(|name| self.names.declarations.get(name))
            {
                Some(&original) => self.copy_domains(original, &mut declaration, &mut domains)?,
                None => domains.fill(Some(self.domain(element, declaration.symbolic)?)),
            }
        }
        element.refuse_unread()?;
        let number = self.model.declarations.len();
        limits::make_room(&mut self.model.variables, domains.len());
        for (cell, domain) in domains.into_iter().enumerate() {
            let Some(domain) = domain else { continue };
            declaration.cells[cell] = Some(Var::new(self.model.variables.len()));
            self.model.variables.push(Variable {
                domain,
                declaration: number as u32,
                cell: cell as u32,
            });
        }
        self.names.declarations.insert(&declaration.name, number);
        limits::make_room(&mut self.model.declarations, 1);
        self.model.declarations.push(declaration);
        Ok(())
    }

    /// What the attributes say; every cell is still undefined.
    fn declaration(&mut self, element: &Element) -> Result<Declaration, Error> {
        let name = element
            .id
            .clone()
            .ok_or_else(|| element.invalid(format!("<{}> lacks its id", element.name)))?;
        if !is_name(&name) {
            let message = format!(
                "{} is not a name, which is a letter followed by letters, digits and _",
                quoted(&name)
            );
            return Err(element.invalid(message));
        }
        self.refuse_duplicate(element, &name)?;
        let symbolic = element
            .choice("type", &[("integer", false), ("symbolic", true)])?
            .unwrap_or(false);
        let mut shape = Vec::new();
        if element.name == "array" {
            let size = element
                .attribute("size")
                .ok_or_else(|| element.invalid("<array> lacks its size"))?;
            shape = self
                .context()
                .read_text(&Text::new(size.into(), element.place), Scanner::shape)?;
        }
        // A size of 0 counts as 1 here, so that no product of some of the sizes can overflow later.
        let extent = shape.iter().fold(1u64, |cells, &size| {
            cells.saturating_mul(size.max(1) as u64)
        });
        self.cell_count = self.cell_count.saturating_add(extent);
        limits::within(self.cell_count, VARIABLES, "variables")?;
        let note = element.note.clone();
        self.budget.store(
            extent * Budget::TERM
                + 4 * Budget::ALLOCATION
                + note.as_ref().map_or(0, String::len) as u64,
        )?;
        Ok(Declaration {
            name,
            cells: vec![None; shape.iter().product()],
            shape,
            symbolic,
            note,
        })
    }

    /// A `<domain>` of an array.
    fn read_part(
        &mut self,
        part: &Element,
        array: &Declaration,
        domains: &mut Domains,
    ) -> Result<(), Error> {
        let domain = self.domain(part, array.symbolic)?;
        self.claim_id(part)?;
        if let Some(id) = &part.id {
            self.other_ids.insert(id, Some(domain.clone()));
        }
        let cells = part
            .attribute("for")
            .ok_or_else(|| part.invalid("<domain> lacks its attribute for"))?;
        self.context()
            .read_text(&Text::new(cells.into(), part.place), |scanner| {
                scanner.each_token(|scanner| {
                    let (start, name) = (scanner.mark(), scanner.name());
                    if name == "others" && (name != array.name || scanner.peek() != Some(b'[')) {
                        for slot in domains.iter_mut() {
                            if slot.is_none() {
                                *slot = Some(domain.clone());
                            }
                        }
                        return self.budget.expand(domains.len() as u64);
                    }
                    if canonical(name) != canonical(&array.name) {
                        return Err(scanner.expected_at(start, &format!("cells of {}", array.name)));
                    }
                    let slice = scanner.slice(start, array)?;
                    if slice.cells().any(|cell| {
                        domains[cell]
                            .replace(domain.clone())
                            .is_some_and(|old| old != domain)
                    }) {
                        return Err(scanner.expected_at(start, "cells that have no domain yet"));
                    }
                    Ok(())
                })
            })?;
        part.refuse_unread()
    }

    /// `as` that names an earlier variable or array.
    fn copy_domains(
        &self,
        original: usize,
        copy: &mut Declaration,
        domains: &mut Domains,
    ) -> Result<(), Error> {
        let original = &self.model.declarations[original];
        copy.symbolic = original.symbolic;
        if original.shape == copy.shape {
            let domain = |cell: &Option<Var>| {
                cell.map(|var| self.model.variables[var.index()].domain.clone())
            };
            *domains = original.cells.iter().map(domain).collect();
        } else {
            domains.fill(Some(self.only_domain(original)?));
        }
        Ok(())
    }

    fn only_domain(&self, original: &Declaration) -> Result<Arc<ValueSet>, Error> {
        self.budget.expand(original.cells.len() as u64)?;
        let mut domains = original
            .cells
            .iter()
            .flatten()
            .map(|var| &self.model.variables[var.index()].domain);
        let only = domains
            .next()
            .filter(|first| domains.all(|domain| Arc::ptr_eq(domain, first)));
        only.cloned().ok_or_else(|| {
            Error::invalid(format!(
                "as cannot name {}, which has no single domain",
                original.name
            ))
        })
    }

    fn domain(&mut self, element: &Element, symbolic: bool) -> Result<Arc<ValueSet>, Error> {
        if let Some(name) = element.attribute("as") {
            return match (self.names.declarations.get(name), self.other_ids.get(name)) {
                (Some(&original), _) => self.only_domain(&self.model.declarations[original]),
                (_, Some(Some(domain))) => Ok(domain.clone()),
                _ => Err(element.invalid(format!(
                    "as names {}, which is not declared before it",
                    quoted(name)
                ))),
            };
        }
        let values = if symbolic {
            self.symbols(element)?
        } else {
            let integers = Names::default();
            let context = Context {
                names: &integers,
                ..self.context()
            };
            self.budget
                .temporarily(|| context.read(element, Scanner::value_set))?
        };
        match values.bounds() {
            None => Err(element.invalid("the domain is empty")),
            Some((i64::MIN, _) | (_, i64::MAX)) => Err(Error::unsupported(
                "a domain that reaches infinity is not supported; give it finite bounds",
            )),
            Some(bounds) if !Interval::between(bounds).fits() => Err(Error::unsupported(
                "the values of a domain must be below 2^62 in magnitude: \
                 -4611686018427387903..4611686018427387903",
            )),
            Some(_) => self.shared(values),
        }
    }

    fn shared(&mut self, values: ValueSet) -> Result<Arc<ValueSet>, Error> {
        if let Some(known) = self.domains.get(&values) {
            return Ok(known.clone());
        }
        self.budget
            .store(3 * Budget::ALLOCATION + values.ranges().len() as u64 * Budget::RANGE)?;
        let domain = Arc::new(ValueSet::from_ranges(values.ranges().iter().copied()));
        self.domains.insert(domain.clone());
        Ok(domain)
    }

    fn symbols(&mut self, element: &Element) -> Result<ValueSet, Error> {
        let mut values = Vec::new();
        for name in element.text().as_str().split_ascii_whitespace() {
            if !is_name(&name.replace('-', "0")) {
                return Err(
                    element.invalid(format!("the symbolic value {} is not a name", quoted(name)))
                );
            }
            if !self.names.symbols.contains_key(name) {
                self.budget
                    .store(4 * Budget::ALLOCATION + 2 * name.len() as u64)?;
                self.names
                    .symbols
                    .insert(name, self.model.symbols.len() as i64);
                self.model.symbols.push(name.into());
            }
            values.extend(self.names.symbols.get(name).copied());
            limits::within(
                values.len() as u64,
                limits::LIST_LENGTH,
                "terms in one list",
            )?;
        }
        Ok(values.into_iter().collect())
    }
}

fn is_name(name: &str) -> bool {
    // Unicode's identifiers bring in `_` and the combining accents.
    let continues = |c: char| c.is_alphanumeric() || is_xid_continue(c) || shapes_script(c);
    name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(continues)
}
