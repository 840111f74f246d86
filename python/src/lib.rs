//! The native half of the Python package: handles on featcat's objects, which give their results as JSON.
//!
//! What users see, with its types and its documentation, is in `featcat/`. Only featcat's public API is used here.

mod catalog;
mod errors;
mod model;
mod report;
mod work;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::catalog::{Catalog, LiveCatalog, convert, reformat};
    #[pymodule_export]
    use crate::model::{Graph, Model};
    #[pymodule_export]
    use crate::report::{Report, workbook};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `featcat` command, and gives its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| featcat::cli::run(arguments))
    }
}
