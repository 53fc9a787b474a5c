//! Text to [`Model`], and solutions to text and back.

mod write;

use crate::error::Error;
use crate::model::Model;
pub use write::write_instantiation;

pub struct Claim {
    pub values: Vec<i64>,
    pub cost: Option<i64>,
}

pub fn read_model(_: &[u8]) -> Result<Model, Error> {
    Err(Error::unsupported("XCSP3 text is not read yet"))
}

pub fn read_instantiation(_: &Model, _: &[u8]) -> Result<Claim, Error> {
    Err(Error::unsupported("XCSP3 text is not read yet"))
}

pub fn source_text(_: &[u8]) -> Result<String, Error> {
    Err(Error::unsupported("XCSP3 text is not read yet"))
}
