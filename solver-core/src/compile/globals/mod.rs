//! The global constraints.

use super::Builder;
use crate::error::Error;
use crate::model::Kind;

pub(super) fn post(_builder: &mut Builder, kind: &Kind) -> Result<(), Error> {
    Err(Error::unsupported(format!("{} is not supported", kind.name())))
}
