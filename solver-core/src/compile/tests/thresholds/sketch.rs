//! Writes an instance around a solution that is chosen first.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use crate::Instance;
use crate::random::Random;

/// An instance with one solution known.
pub struct Planted {
    /// The generator, the sizes and the seed.
    pub label: String,
    pub seed: u64,
    pub text: String,
    pub instance: Instance,
    pub solution: Vec<i64>,
}

pub struct Sketch {
    pub random: Random,
    /// The bounds of an ordinary variable.
    pub low: i64,
    pub high: i64,
    /// How many terms, tasks or rows to make.
    pub length: usize,
    has_holes: bool,
    variables: String,
    constraints: String,
    objective: Option<String>,
    solution: Vec<i64>,
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// An element with these children.
pub fn element(name: &str, children: &[(&str, &str)]) -> String {
    let children = children
        .iter()
        .map(|(tag, text)| format!("<{tag}> {text} </{tag}>"));
    format!("<{name}> {} </{name}>", join(children, " "))
}

impl Sketch {
    /// Ordinary variables will span `span` values, in the middle or at an end of `-reach..=reach`.
    pub fn new(seed: u64, span: u64, length: usize, reach: i64) -> Self {
        let mut random = Random::new(seed);
        let width = (span - 1) as i64;
        let lows = [0, -width / 2, -reach, reach - width];
        let low = lows[random.index(lows.len())].min(reach - width);
        Self {
            has_holes: random.index(3) == 0,
            random,
            low,
            high: low + width,
            length,
            variables: String::new(),
            constraints: String::new(),
            objective: None,
            solution: Vec::new(),
        }
    }

    pub fn span(&self) -> u64 {
        self.high.abs_diff(self.low) + 1
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.random.index(count) == 0
    }

    pub fn one_of<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.index(items.len())].clone()
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.random.below(high.abs_diff(low) + 1) as i64
    }

    /// An ordinary value, often at the edge of the domain or of a word.
    pub fn value(&mut self) -> i64 {
        if self.one_in(2) {
            return self.between(self.low, self.high);
        }
        let distance = self.one_of(&[0, 0, 1, 2, 62, 63, 64, 65, 127, 128]);
        let value = self.one_of(&[self.low + distance, self.high - distance]);
        value.clamp(self.low, self.high)
    }

    pub fn values(&mut self, count: usize) -> Vec<i64> {
        (0..count).map(|_| self.value()).collect()
    }

    /// In random order; fewer if the span is too small.
    pub fn distinct_values(&mut self, count: usize) -> Vec<i64> {
        let mut values = BTreeSet::new();
        while (values.len() as u64) < self.span().min(count as u64) {
            values.insert(self.value());
        }
        let mut values: Vec<i64> = values.into_iter().collect();
        self.random.shuffle(&mut values);
        values
    }

    /// `count` values, each one of `pool`.
    pub fn draw(&mut self, pool: &[i64], count: usize) -> Vec<i64> {
        (0..count).map(|_| self.one_of(pool)).collect()
    }

    /// Declares a variable that takes `value` in the solution, and returns its name.
    pub fn var_between(&mut self, low: i64, high: i64, value: i64) -> String {
        let name = format!("x{}", self.solution.len());
        let (first, second) = (self.between(low, high), self.between(low, high));
        let (before, after) = (first.min(second), first.max(second));
        let domain = if self.has_holes && before < after && (value <= before || after <= value) {
            format!("{low}..{before} {after}..{high}")
        } else {
            format!("{low}..{high}")
        };
        writeln!(self.variables, r#"<var id="{name}"> {domain} </var>"#).unwrap();
        self.solution.push(value);
        name
    }

    pub fn var(&mut self, value: i64) -> String {
        self.var_between(self.low, self.high, value)
    }

    pub fn list_between(&mut self, low: i64, high: i64, values: &[i64]) -> String {
        join(
            values
                .iter()
                .map(|&value| self.var_between(low, high, value)),
            " ",
        )
    }

    pub fn list(&mut self, values: &[i64]) -> String {
        self.list_between(self.low, self.high, values)
    }

    /// A condition that `quantity`, which lies from `low` to `high`, only just meets.
    pub fn condition(&mut self, low: i64, high: i64, quantity: i64) -> String {
        let operator = self.one_of(&["eq", "eq", "le", "ge"]);
        if self.one_in(2) {
            format!("({operator},{quantity})")
        } else {
            format!("({operator},{})", self.var_between(low, high, quantity))
        }
    }

    pub fn post(&mut self, constraint: &str) {
        writeln!(self.constraints, "{constraint}").unwrap();
    }

    /// `aggregate` is the objective's type, such as `sum`.
    pub fn minimize(&mut self, aggregate: &str, list: &str) {
        self.objective = Some(format!(
            r#"<objectives> <minimize type="{aggregate}"> {list} </minimize> </objectives>"#
        ));
    }

    pub fn require(&mut self, predicate: &str) {
        self.post(&format!("<intension> {predicate} </intension>"));
    }

    /// Requires a test to be as `truth` says it is in the solution: outright, under a guard, or tied to a variable.
    pub fn state(&mut self, test: &str, truth: bool) {
        let statement = if truth {
            test.to_owned()
        } else {
            format!("not({test})")
        };
        let predicate = match self.random.index(3) {
            0 => statement,
            1 => format!("imp({},{statement})", self.var_between(0, 1, 1)),
            _ => format!("iff({},{test})", self.var_between(0, 1, truth.into())),
        };
        self.require(&predicate);
    }

    pub fn finish(mut self, label: String) -> Planted {
        let kind = if self.objective.is_some() {
            "COP"
        } else {
            "CSP"
        };
        let text = format!(
            "<instance format=\"XCSP3\" type=\"{kind}\">\n<variables>\n{}</variables>\n\
             <constraints>\n{}</constraints>\n{}</instance>",
            self.variables,
            self.constraints,
            self.objective.unwrap_or_default()
        );
        let instance =
            Instance::read(text.as_bytes()).unwrap_or_else(|error| panic!("{label}: {error}"));
        Planted {
            label,
            seed: self.random.below(u64::MAX),
            text,
            instance,
            solution: self.solution,
        }
    }
}
