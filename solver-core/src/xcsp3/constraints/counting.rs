//! sum, count, nValues and cardinality.

use super::parts::{Parts, equal_to};
use crate::error::Error;
use crate::model::{Kind, Terms};
use crate::xcsp3::syntax::Scanner;

pub fn sum(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    Ok(Kind::Sum {
        coeffs: parts.optional_sized("coeffs", list.len())?,
        list,
        condition: parts.condition()?,
    })
}

pub fn count(parts: Parts) -> Result<Kind, Error> {
    Ok(Kind::Count {
        list: parts.list()?,
        values: parts.read("values", Scanner::list)?,
        condition: parts.condition()?,
    })
}

pub fn n_values(parts: Parts) -> Result<Kind, Error> {
    Ok(Kind::NValues {
        list: parts.list()?,
        except: parts.except()?,
        condition: parts.condition()?,
    })
}

pub fn cardinality(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    let values: Terms = parts.read("values", Scanner::list)?;
    let occurs = parts
        .sized("occurs", values.len())?
        .into_iter()
        .map(equal_to)
        .collect();
    let closed = parts.element.required("values")?.flag("closed", false)?;
    Ok(Kind::Cardinality {
        list,
        values,
        occurs,
        closed,
    })
}
