//! The catalogs that a command line names, and the printing of their problems.

use std::io;
use std::path::PathBuf;

use super::{Failure, console, guard};
use crate::catalog::builtin;
use crate::{Catalog, CatalogError, Diagnostic};

/// The `--catalog` argument of every command that recognises features.
#[derive(clap::Args, Clone, Debug)]
pub(super) struct CatalogArgs {
    /// Use this catalog in place of the built-in one: a file, a folder, `builtin`, or a built-in file's name;
    /// may be repeated
    #[arg(long = "catalog", short = 'c', value_name = "PATH")]
    pub catalogs: Vec<PathBuf>,
}

impl CatalogArgs {
    /// What was named, or else `builtin`.
    pub fn paths(&self) -> Vec<PathBuf> {
        if self.catalogs.is_empty() { vec![builtin::KEYWORD.into()] } else { self.catalogs.clone() }
    }

    pub fn load(&self) -> Result<Catalog, Failure> {
        // That one is never freed, which would take as long as a small part does.
        if self.catalogs.is_empty() { Ok(Catalog::builtin()) } else { load(&self.catalogs) }
    }
}

pub(super) fn load(paths: &[PathBuf]) -> Result<Catalog, Failure> {
    reported(Catalog::load(paths))
}

/// Prints the errors and warnings of an attempt to load.
pub(super) fn reported(outcome: Result<Catalog, CatalogError>) -> Result<Catalog, Failure> {
    guard::protect(outcome.as_ref().map_or_else(|error| error.inputs.as_slice(), Catalog::inputs));
    tell(outcome.as_ref().map_or_else(CatalogError::diagnostics, Catalog::warnings));
    outcome.map_err(|_| Failure::BadCatalog)
}

pub(super) fn tell(diagnostics: &[Diagnostic]) {
    let color = console::has_color(&io::stderr());
    diagnostics.iter().for_each(|diagnostic| console::tell(diagnostic.render(color) + "\n"));
}

/// Prints the errors of an attempt to read or convert one file.
pub(super) fn well_formed<T>(outcome: Result<T, CatalogError>) -> Result<T, Failure> {
    outcome.inspect_err(|error| tell(error.diagnostics())).map_err(|_| Failure::BadCatalog)
}
