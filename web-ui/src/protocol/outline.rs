//! What the page knows of an instance: its size and its names.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};
use solver_core::Goal;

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
    /// The name of each solver variable, a line each: one string crosses to the page much faster than many.
    pub names: String,
    /// The variables whose values are positions in `symbols`, in order.
    pub symbolic: Vec<u32>,
    pub symbols: Vec<String>,
    pub model: ModelView,
    #[serde(skip)]
    pub(crate) name_starts: OnceCell<Vec<u32>>,
}

impl Outline {
    fn name_starts(&self) -> &[u32] {
        self.name_starts.get_or_init(|| {
            let ends = self
                .names
                .bytes()
                .zip(1..)
                .filter(|&(byte, _)| byte == b'\n')
                .map(|(_, next)| next);
            std::iter::once(0).chain(ends).collect()
        })
    }

    pub fn name(&self, var: u32) -> &str {
        match self.name_starts().get(var as usize..var as usize + 2) {
            Some(&[start, next]) => &self.names[start as usize..next as usize - 1],
            _ => "",
        }
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.names
            .lines()
            .position(|known| known == name)
            .map(|var| var as u32)
    }

    /// A value as in the file: a number, or the name of a symbol.
    pub fn value_name(&self, var: u32, value: i64) -> String {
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
