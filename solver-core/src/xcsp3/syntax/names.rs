//! What the names in a file stand for.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::char::compose;

use crate::model::Model;
use crate::xcsp3::input::shapes_script;

#[derive(Default)]
pub struct Names {
    /// Positions in the model's declarations.
    pub declarations: NameMap<usize>,
    /// Positions in the model's symbols.
    pub symbols: NameMap<i64>,
}

impl Names {
    pub fn of(model: &Model) -> Self {
        let mut names = Self::default();
        for (position, declaration) in model.declarations.iter().enumerate() {
            names.declarations.insert(&declaration.name, position);
        }
        for (position, symbol) in (0..).zip(&model.symbols) {
            names.symbols.insert(symbol, position);
        }
        names
    }
}

/// A map in which the spellings of a name that look alike are one key.
#[derive(Default)]
pub struct NameMap<T>(FxHashMap<String, T>);

impl<T> NameMap<T> {
    pub fn insert(&mut self, name: &str, value: T) {
        self.0.insert(canonical(name).into_owned(), value);
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<&T> {
        self.0.get(name).or_else(|| self.0.get(&*canonical(name)))
    }

    pub fn contains_key(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The name with each combining accent joined to its letter, and without invisible marks.
///
/// Full NFC would also reorder several accents on one letter, but its tables are too large for the page.
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let mut composed = String::with_capacity(name.len());
    for character in name.chars().filter(|&it| !shapes_script(it)) {
        let last = composed.chars().next_back();
        if let Some(joined) = last.and_then(|last| compose(last, character)) {
            composed.pop();
            composed.push(joined);
        } else {
            composed.push(character);
        }
    }
    Cow::Owned(composed)
}
