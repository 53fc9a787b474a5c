//! A constraint as the user is shown it.

use notation::Notation;
use serde::{Deserialize, Serialize};
use solver_core::unstable::model::{Label, Model};
use solver_core::{Heuristic, Instance, Options, Place, Solver};

/// A part of the file: where it stands, and what it says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Citation {
    pub line: u32,
    pub column: u32,
    /// In ordinary notation, abbreviated if it is long.
    pub text: String,
    /// Of the element, or of the group or block around it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

impl Citation {
    pub(crate) fn new(place: Place, text: String, label: Option<&Label>) -> Self {
        Self {
            line: place.line,
            column: place.column,
            text,
            id: label.and_then(|label| label.id.clone()),
            note: label.and_then(|label| label.note.clone()),
        }
    }

    /// The note, or else the id.
    pub fn remark(&self) -> Option<&str> {
        self.note.as_deref().or(self.id.as_deref())
    }

    /// For a terminal, which a note must neither command nor break the line of.
    pub(crate) fn on_one_line(&self) -> String {
        match self.remark() {
            Some(remark) => format!(
                "{}   ({})",
                self.text,
                remark.replace(char::is_control, " ")
            ),
            None => self.text.clone(),
        }
    }
}

pub(crate) struct Wording<'a> {
    model: &'a Model,
    /// The notation asks a solver for the names of variables. One without constraints is quick to build.
    namer: Solver,
}

impl<'a> Wording<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut options = Options::default();
        options.heuristic = Heuristic::Lex;
        let namer = Solver::new(&Instance::from_model(variables_of(model)), &options)
            .expect("variables alone compile");
        Self { model, namer }
    }

    pub fn cite(&self, position: u32) -> Citation {
        let constraint = &self.model.constraints[position as usize];
        let notation = Notation {
            model: self.model,
            solver: &self.namer,
        };
        let text = notation.constraint(&constraint.kind);
        Citation::new(constraint.place, text, constraint.label.as_deref())
    }
}

/// The model with no constraints and no objective.
pub(crate) fn variables_of(model: &Model) -> Model {
    Model {
        declarations: model.declarations.clone(),
        variables: model.variables.clone(),
        symbols: model.symbols.clone(),
        sort_cache: model.sort_cache.clone(),
        ..Model::default()
    }
}
