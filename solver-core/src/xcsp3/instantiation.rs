//! An `<instantiation>` that claims to be a solution, bare or in a solver's output.

use super::input::{Element, Xml, quoted, source_text};
use super::limits::{self, Budget, LIST_LENGTH};
use super::syntax::{Context, Names, Scanner};
use crate::error::Error;
use crate::model::{Model, Var};

pub struct Claim {
    /// One for each variable. One that occurs nowhere and was given none has its smallest value.
    pub values: Vec<i64>,
    pub cost: Option<i64>,
}

/// Errors say that their places are in the solution, not in the instance.
pub fn read_instantiation(model: &Model, bytes: &[u8]) -> Result<Claim, Error> {
    read_claim(model, bytes).map_err(|error| {
        let labelled = Error::new(
            error.kind(),
            format!("in the solution, {}", error.message()),
        );
        error.place().into_iter().fold(labelled, Error::at)
    })
}

fn read_claim(model: &Model, bytes: &[u8]) -> Result<Claim, Error> {
    let text = last_instantiation(&source_text(bytes)?)
        .ok_or_else(|| Error::invalid("there is no <instantiation>"))?;
    let mut xml = Xml::new(text.as_bytes())?;
    let mut element = xml.root()?;
    xml.load(&mut element)?;
    let (names, budget) = (Names::of(model), Budget::default());
    let context = Context::new(model, &names, &budget);
    let cells = context.read(element.required("list")?, cells)?;
    let values = context.read(element.required("values")?, values)?;
    if cells.len() != values.len() {
        return Err(element.invalid(format!(
            "<list> has length {}, but <values> has length {}",
            cells.len(),
            values.len()
        )));
    }
    let mut given = vec![None; model.variables.len()];
    for (cell, value) in cells.into_iter().zip(values) {
        let (Some(var), Some(value)) = (cell, value) else {
            continue;
        };
        if given[var.index()]
            .replace(value)
            .is_some_and(|other| other != value)
        {
            return Err(element.invalid(format!("{} is given two values", model.name(var))));
        }
    }
    Ok(Claim {
        values: completed(model, &given)?,
        cost: cost(&element)?,
    })
}

fn cost(element: &Element) -> Result<Option<i64>, Error> {
    // The cost of a lex objective may be given as a vector.
    let Some(cost) = element.attribute("cost").filter(|cost| !cost.contains(' ')) else {
        return Ok(None);
    };
    cost.parse()
        .map(Some)
        .map_err(|_| element.invalid(format!("the cost {} is not an integer", quoted(cost))))
}

fn completed(model: &Model, given: &[Option<i64>]) -> Result<Vec<i64>, Error> {
    let used = model.used_variables();
    let value = |var: Var| {
        let idle = || {
            model
                .domain(var)
                .values()
                .next()
                .filter(|_| !used[var.index()])
        };
        given[var.index()]
            .or_else(idle)
            .ok_or_else(|| Error::invalid(format!("{} has no value", model.name(var))))
    };
    (0..given.len()).map(Var::new).map(value).collect()
}

/// The text from the last `<instantiation` on. All else is blanked, so that lines and columns stay as they were.
fn last_instantiation(text: &str) -> Option<String> {
    let payload = |line: &str| {
        line.trim_start()
            .strip_prefix("v")
            .filter(|rest| rest.starts_with(char::is_whitespace))
            .map(str::len)
    };
    let has_v_lines = text
        .lines()
        .any(|line| payload(line).is_some() && line.contains("<instantiation"));
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        let length = if has_v_lines {
            payload(line).unwrap_or(0)
        } else {
            line.len()
        };
        kept.extend(std::iter::repeat_n(' ', line.len() - length));
        kept.extend([&line[line.len() - length..], "\n"]);
    }
    let (before, from) = kept.split_at(kept.rfind("<instantiation")?);
    let blanked = before
        .chars()
        .map(|character| if character == '\n' { '\n' } else { ' ' });
    Some(blanked.chain(from.chars()).collect())
}

/// The cells of the list, undefined ones included.
fn cells(scanner: &mut Scanner) -> Result<Vec<Option<Var>>, Error> {
    let mut cells = Vec::new();
    scanner.each_token(|scanner| {
        let (declaration, slice) = scanner.reference()?;
        cells.extend(slice.cells().map(|cell| declaration.cells[cell]));
        limits::within(cells.len() as u64, LIST_LENGTH, "terms in one list")
    })?;
    Ok(cells)
}

/// `None` is `*`.
fn values(scanner: &mut Scanner) -> Result<Vec<Option<i64>>, Error> {
    let mut values = Vec::new();
    scanner.each_token(|scanner| {
        let value = if scanner.eat(b'*') {
            None
        } else if scanner.at_number() {
            Some(scanner.integer()?)
        } else {
            let (start, name) = (scanner.mark(), scanner.name());
            Some(
                *scanner
                    .context
                    .names
                    .symbols
                    .get(name)
                    .ok_or_else(|| scanner.expected_at(start, "a value"))?,
            )
        };
        values.extend(std::iter::repeat_n(value, scanner.repetitions()? as usize));
        limits::within(values.len() as u64, LIST_LENGTH, "terms in one list")
    })?;
    Ok(values)
}
