//! `pickdom._native`, which `pickdom/_native.pyi` describes. Answers and news cross to Python as JSON.

#![cfg(feature = "bindings")]

mod conflict;
mod fault;
mod job;
mod search;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<job::Job>()?;
    module.add_function(wrap_pyfunction!(search::solve, module)?)?;
    module.add_function(wrap_pyfunction!(conflict::find_conflict, module)?)
}
