//! What the page knows of an instance: its size and its names.

use std::cell::OnceCell;

use notation::Subject;
use serde::{Deserialize, Serialize};
use solver_core::Goal;
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;

use super::Problem;
use super::explanation::ModelView;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Outline {
    pub note: Option<String>,
    /// About something that is valid, but probably not meant.
    pub warning: Option<Problem>,
    pub goal: Option<Goal>,
    /// The instance's own variables; the solver's auxiliaries follow them.
    pub variables: u32,
    pub constraints: u32,
    /// For each solver variable. An auxiliary goes by what it means.
    pub names: Lines,
    /// For each auxiliary: what its 0 says if it stands for a test, and else nothing.
    pub negations: Lines,
    pub domains: Vec<DomainRun>,
    /// The variables whose values are positions in `symbols`, in order.
    pub symbolic: Vec<u32>,
    pub symbols: Vec<String>,
    pub model: ModelView,
}

/// The declared domain of the variables from `first` on, where it is narrow or symbolic.
#[derive(Debug, Serialize, Deserialize)]
pub struct DomainRun {
    pub first: u32,
    pub ranges: Vec<(i64, i64)>,
}

/// One string crosses to the page much faster than many.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Lines {
    text: String,
    #[serde(skip)]
    starts: OnceCell<Vec<u32>>,
}

impl Lines {
    pub fn lines(&self) -> std::str::Lines<'_> {
        self.text.lines()
    }

    fn get(&self, number: u32) -> &str {
        let starts = self.starts.get_or_init(|| {
            let ends = self
                .text
                .bytes()
                .zip(1..)
                .filter(|&(byte, _)| byte == b'\n')
                .map(|(_, next)| next);
            std::iter::once(0).chain(ends).collect()
        });
        match starts.get(number as usize..number as usize + 2) {
            Some(&[start, next]) => &self.text[start as usize..next as usize - 1],
            _ => "",
        }
    }
}

impl FromIterator<String> for Lines {
    fn from_iter<I: IntoIterator<Item = String>>(all: I) -> Self {
        let mut lines = Self::default();
        for line in all {
            lines.text += &line.replace('\n', " ");
            lines.text.push('\n');
        }
        lines
    }
}

impl Outline {
    pub fn name(&self, var: u32) -> &str {
        self.names.get(var)
    }

    /// The name within a sentence, where that of an auxiliary is a formula.
    pub fn noun(&self, var: u32) -> String {
        if var < self.variables {
            self.name(var).into()
        } else {
            format!("`{}`", self.name(var))
        }
    }

    fn negation(&self, var: u32) -> Option<&str> {
        Some(self.negations.get(var.checked_sub(self.variables)?))
            .filter(|negation| !negation.is_empty())
    }

    pub fn literal(&self, literal: Literal) -> String {
        let var = literal.var().index() as u32;
        let begun = &self.domains[..self.domains.partition_point(|run| run.first <= var)];
        let ranges = begun
            .last()
            .into_iter()
            .flat_map(|run| run.ranges.iter().copied());
        let subject = Subject {
            name: self.name(var),
            negation: self.negation(var),
            declared: &ValueSet::from_ranges(ranges),
            is_symbolic: self.symbolic.binary_search(&var).is_ok(),
            value_name: &|value| self.value_name(var, value),
        };
        subject.literal(literal)
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.names
            .lines()
            .position(|known| known == name)
            .map(|var| var as u32)
    }

    /// A value as in the file: a number, or the name of a symbol. A test is true or false.
    pub fn value_name(&self, var: u32, value: i64) -> String {
        if self.negation(var).is_some() {
            return (value != 0).to_string();
        }
        let position = usize::try_from(value)
            .ok()
            .filter(|_| self.symbolic.binary_search(&var).is_ok());
        position
            .and_then(|at| self.symbols.get(at))
            .cloned()
            .unwrap_or_else(|| value.to_string())
    }
}

/// An outline is made once for each search, so comparing its contents would only cost time.
impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
