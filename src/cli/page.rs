//! The page of `--html`: collects files as they are examined, and writes them as one.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::batch::BatchArgs;
use super::output::Output;
use super::{Failure, console, inputs};
use crate::output::html::{self, Purpose, Sheet};
use crate::{Catalog, Model, Report};

/// It outlives a round of `--watch`, in which only the files that have changed are drawn again.
pub(super) struct Page<'a> {
    path: &'a Path,
    batch: &'a BatchArgs,
    drawn: Mutex<Drawn>,
}

#[derive(Default)]
struct Drawn {
    /// By the file's name.
    sheets: FxHashMap<String, Sheet>,
    /// With the files that assemblies refer to, which no command line names.
    read: Vec<PathBuf>,
}

impl<'a> Page<'a> {
    pub fn new(path: &'a Path, batch: &'a BatchArgs) -> Result<Self, Failure> {
        if inputs::is_dash(path) {
            return Err(Failure::usage("--html needs a file's name, since the report itself goes to standard output"));
        }
        Output::new(path, inputs::find_parts(&batch.parts)?.iter().map(|input| &input.path))?;
        Ok(Self { path, batch, drawn: Mutex::default() })
    }

    pub fn draw(&self, model: &Model, report: &mut Report, catalog: &Catalog) {
        let sheet = Sheet::new(model, report, Some(catalog), self.batch.unit());
        let mut drawn = self.drawn();
        drawn.sheets.insert(report.file.clone(), sheet);
        drawn.read.extend_from_slice(model.files());
    }

    /// Only an index has a place for a file that could not be read.
    pub fn add_failure(&self, file: &str, error: &str) {
        if self.batch.is_batch() {
            self.drawn().sheets.insert(file.to_owned(), Sheet::failed(file, error));
        }
    }

    pub fn write(&self, catalog: &Catalog) -> Result<(), Failure> {
        let (drawn, parts) = (self.drawn(), inputs::find_parts(&self.batch.parts)?);
        let sheets: Vec<_> = parts.iter().filter_map(|part| drawn.sheets.get(&*part.path.to_string_lossy())).collect();
        if sheets.is_empty() {
            return Ok(());
        }
        if sheets.len() < parts.len() {
            console::warn(format_args!("the page has only {} of {} files", sheets.len(), parts.len()));
        }
        let purpose = if self.batch.is_batch() { Purpose::Batch } else { Purpose::Single };
        Output::new(self.path, drawn.read.iter().chain(catalog.inputs()))?
            .write(|out| html::write(purpose, &sheets, out))
    }

    fn drawn(&self) -> MutexGuard<'_, Drawn> {
        self.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
