//! What the names in a file stand for.

use rustc_hash::FxHashMap;

use crate::model::Model;

#[derive(Default)]
pub struct Names {
    /// Positions in the model's declarations.
    pub declarations: FxHashMap<String, usize>,
    /// Positions in the model's symbols.
    pub symbols: FxHashMap<String, i64>,
}

impl Names {
    pub fn of(model: &Model) -> Self {
        Self {
            declarations: model
                .declarations
                .iter()
                .map(|declaration| declaration.name.clone())
                .zip(0..)
                .collect(),
            symbols: model.symbols.iter().cloned().zip(0..).collect(),
        }
    }
}
