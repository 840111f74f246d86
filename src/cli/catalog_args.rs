//! The catalogs that a command line names, and the printing of their problems.

use std::io;
use std::path::{Path, PathBuf};

use super::{Failure, console};
use crate::catalog::source::{Location, Source};
use crate::catalog::{Catalog, CatalogError, Diagnostic, builtin};
use crate::pattern::Problem;
use crate::pattern::syntax::{FileId, Span};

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
    tell(outcome.as_ref().map_or_else(CatalogError::diagnostics, Catalog::warnings));
    outcome.map_err(|_| Failure::BadCatalog)
}

pub(super) fn tell(diagnostics: &[Diagnostic]) {
    let color = console::has_color(&io::stderr());
    diagnostics.iter().for_each(|diagnostic| console::tell(diagnostic.render(color) + "\n"));
}

/// One file, without what it imports.
pub(super) fn read(path: &Path) -> Result<Source, Failure> {
    read_at(Location::Disk(path.to_owned()))
}

/// As [`read`], or the built-in file of that name if there is no such path.
pub(super) fn read_or_builtin(path: &Path) -> Result<Source, Failure> {
    let name = path.to_str().and_then(builtin::find).filter(|_| !path.exists());
    name.map_or_else(|| read(path), |name| read_at(Location::Builtin(name.into())))
}

fn read_at(location: Location) -> Result<Source, Failure> {
    Source::read(location.clone(), FileId(0)).map_err(|cause| {
        console::error(format_args!("can't read {location}: {cause}"));
        Failure::BadCatalog
    })
}

/// Refuses a file with syntax errors, and prints them.
pub(super) fn well_formed(source: Source) -> Result<Source, Failure> {
    let diagnostics: Vec<_> = source.parsed.problems.iter().map(|problem| Diagnostic::new(problem, &source)).collect();
    tell(&diagnostics);
    if diagnostics.is_empty() { Ok(source) } else { Err(Failure::BadCatalog) }
}

/// Refuses a word that is neither a tag nor an entry of the catalog.
pub(super) fn known_label(catalog: &Catalog, label: &str) -> Result<(), Failure> {
    let patterns = &catalog.library().patterns;
    if patterns.iter().any(|pattern| pattern.answers_to(label)) {
        return Ok(());
    }
    let tags = patterns.iter().flat_map(|pattern| &pattern.tags).map(|tag| tag.name.as_str());
    Err(unknown("tag or entry", label, tags.chain(patterns.iter().map(|pattern| pattern.name.as_str()))))
}

/// The failure for a command line that names an entry or a tag which the catalog lacks.
pub(super) fn unknown<'a>(what: &str, word: &str, known: impl Iterator<Item = &'a str>) -> Failure {
    let problem = Problem::error("unknown_label", Span::default(), format!("no {what} named `{word}`"), "");
    let Problem { message, help, .. } = problem.suggest(word, known, "`featcat catalog list` shows what there is");
    Failure::usage(format_args!("{message}: {}", help.unwrap_or_default()))
}
