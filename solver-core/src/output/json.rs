//! Solutions and errors as JSON.

use serde::{Serialize, Serializer};

use crate::check::Solution;
use crate::error::{Error, ErrorKind};
use crate::model::{Model, Var};

/// A solution as an object with an entry for each declaration. Arrays nest, and an undefined cell is `null`.
pub struct Values<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution,
}

struct Slice<'a> {
    of: &'a Values<'a>,
    shape: &'a [usize],
    cells: &'a [Option<Var>],
    symbolic: bool,
}

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let declarations = self.model.declarations.iter();
        serializer.collect_map(declarations.map(|it| {
            (
                &it.name,
                Slice {
                    of: self,
                    shape: &it.shape,
                    cells: &it.cells,
                    symbolic: it.symbolic,
                },
            )
        }))
    }
}

impl Serialize for Slice<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let [_, shape @ ..] = self.shape {
            let parts = self.cells.chunks(shape.iter().product::<usize>().max(1));
            return serializer.collect_seq(parts.map(|cells| Slice {
                shape,
                cells,
                ..*self
            }));
        }
        match self.cells[0].map(|var| (var, self.of.solution.values()[var.index()])) {
            Some((var, value)) if self.symbolic => {
                serializer.serialize_str(&self.of.model.value_name(var, value))
            }
            Some((_, value)) => serializer.serialize_i64(value),
            None => serializer.serialize_none(),
        }
    }
}

#[derive(Serialize)]
pub struct ErrorReport {
    kind: &'static str,
    message: String,
    line: Option<u32>,
    column: Option<u32>,
}

impl From<&Error> for ErrorReport {
    fn from(error: &Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Invalid => "invalid",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Usage => "usage",
            ErrorKind::Internal => "internal",
        };
        let (line, column) = error
            .place()
            .map(|place| (place.line, place.column))
            .unzip();
        Self {
            kind,
            message: error.to_string(),
            line,
            column,
        }
    }
}
