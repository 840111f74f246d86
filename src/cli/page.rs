//! The page of `--html`: collects files as they are examined, and writes them as one.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::batch::BatchArgs;
use super::output::{Output, whole};
use super::{Failure, inputs};
use crate::{Model, Page, Report};

/// It outlives a round of `--watch`, in which only the files that have changed are drawn again.
pub(super) struct Pages<'a> {
    output: Output,
    batch: &'a BatchArgs,
    /// By the file's name, with whether it could be read.
    drawn: Mutex<FxHashMap<String, (Page, bool)>>,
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
        batch.see_through();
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
        self.drawn().insert(report.file.clone(), (page, true));
    }

    pub fn add_failure(&self, file: &str, error: &str) {
        self.drawn().insert(file.to_owned(), (Page::failed(file, error), false));
    }

    pub fn write(&self) -> Result<(), Failure> {
        let (drawn, parts) = (self.drawn(), inputs::find_parts(&self.batch.parts)?);
        let outcomes = parts.iter().map(|part| drawn.get(&*part.path.to_string_lossy()));
        let Some(all) = whole(outcomes, |(_, is_read)| *is_read, "page") else { return Ok(()) };
        let (first, pages) = (&all[0].0, Vec::from_iter(all.iter().map(|(page, _)| page)));
        self.output.write(|out| if self.batch.is_batch() { Page::write_index(pages, out) } else { first.write(out) })
    }

    fn drawn(&self) -> MutexGuard<'_, FxHashMap<String, (Page, bool)>> {
        self.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
