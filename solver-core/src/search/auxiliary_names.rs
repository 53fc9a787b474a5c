//! Names for the solver's own variables that differ from all of the file's.

use rustc_hash::FxHashSet;

use crate::model::Model;

pub struct AuxiliaryNames {
    /// The file's variables that are named like auxiliaries. The cells of an array have brackets, so cannot clash.
    taken: FxHashSet<String>,
}

impl AuxiliaryNames {
    pub fn new(model: &Model) -> Self {
        let mut taken = FxHashSet::default();
        for declaration in &model.declarations {
            if declaration.shape.is_empty() && declaration.name.contains("_aux") {
                taken.insert(declaration.name.clone());
            }
        }
        Self { taken }
    }

    pub fn name(&self, number: usize) -> String {
        let mut name = format!("_aux{number}");
        while self.taken.contains(&name) {
            name.insert(0, '_');
        }
        name
    }
}
