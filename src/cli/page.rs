//! The page of `--html`: collects files as they are examined, and writes them as one.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::batch::BatchArgs;
use super::output::Output;
use super::{Failure, console, inputs};
use crate::{Model, Page, Report};

/// It outlives a round of `--watch`, in which only the files that have changed are drawn again.
pub(super) struct Pages<'a> {
    output: Output,
    batch: &'a BatchArgs,
    /// By the file's name.
    drawn: Mutex<FxHashMap<String, Page>>,
}

/// Where `--html` writes.
pub(super) fn output(path: &Path) -> Result<Output, Failure> {
    if inputs::is_dash(path) {
        return Err(Failure::usage("--html needs a file's name, since the report itself goes to standard output"));
    }
    Output::new(path)
}

impl<'a> Pages<'a> {
    pub fn new(path: &Path, batch: &'a BatchArgs) -> Result<Self, Failure> {
        // Finding the parts protects them.
        inputs::find_parts(&batch.parts)?;
        Ok(Self { output: output(path)?, batch, drawn: Mutex::default() })
    }

    pub fn check(&self) -> Result<(), Failure> {
        self.output.check()
    }

    /// Adds to the report's warnings if faces can't be meshed.
    pub fn draw(&self, model: &Model, report: &mut Report) {
        self.batch.print.restate(report);
        let page = Page::of(model, report);
        report.warnings.extend_from_slice(page.warnings());
        self.drawn().insert(report.file.clone(), page);
    }

    /// Only an index has a place for a file that could not be read.
    pub fn add_failure(&self, file: &str, error: &str) {
        if self.batch.is_batch() {
            self.drawn().insert(file.to_owned(), Page::failed(file, error));
        }
    }

    pub fn write(&self) -> Result<(), Failure> {
        let (drawn, parts) = (self.drawn(), inputs::find_parts(&self.batch.parts)?);
        let pages: Vec<_> = parts.iter().filter_map(|part| drawn.get(&*part.path.to_string_lossy())).collect();
        let Some(&first) = pages.first() else { return Ok(()) };
        if pages.len() < parts.len() {
            console::warn(format_args!("the page has only {} of {} files", pages.len(), parts.len()));
        }
        self.output.write(|out| if self.batch.is_batch() { Page::write_index(pages, out) } else { first.write(out) })
    }

    fn drawn(&self) -> MutexGuard<'_, FxHashMap<String, Page>> {
        self.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
