//! The parts that a command line names: files, folders, and `-` for standard input.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{Failure, console};
use crate::model::{Model, ReadError, Source, is_part_file};

/// A part to read, or a place that could not be searched for parts.
#[derive(Debug)]
pub(super) struct Input {
    pub path: PathBuf,
    pub problem: Option<String>,
}

pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The arguments that say how a part is read.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub(super) struct Reading {
    /// Sew and fix a broken model first; needs a build with Open CASCADE
    #[arg(long)]
    heal: bool,
}

impl Reading {
    /// The text of a file, or of standard input for `-`, and what it holds.
    pub fn read(self, path: &Path) -> Result<(Source, Model), ReadError> {
        let source = if is_dash(path) { Source::from_reader("-", io::stdin().lock()) } else { Source::open(path) }?;
        let mut source = if self.heal { source.healed()? } else { source };
        Model::from_source(&mut source).map(|model| (source, model))
    }

    /// Reads the one part of a command that can do nothing without it, and prints the reader's warnings.
    pub fn open_with_source(self, path: &Path) -> Result<(Source, Model), Failure> {
        let (source, model) = self.read(path).map_err(Failure::failed)?;
        model.warnings().iter().for_each(|warning| console::warn(format_args!("{}: {warning}", model.name())));
        Ok((source, model))
    }

    pub fn open(self, path: &Path) -> Result<Model, Failure> {
        self.open_with_source(path).map(|(_, model)| model)
    }
}

/// As [`Reading::open`], for a command that doesn't heal.
pub(super) fn open(path: &Path) -> Result<Model, Failure> {
    Reading::default().open(path)
}

/// The files among `paths` as they are, and for each folder the parts below it, by name.
pub(super) fn find_parts(paths: &[PathBuf]) -> Result<Vec<Input>, Failure> {
    if paths.iter().filter(|path| is_dash(path)).count() > 1 {
        return Err(Failure::usage("standard input (`-`) can be read only once"));
    }
    let mut inputs = Vec::new();
    for path in paths {
        if is_dash(path) || !path.is_dir() {
            inputs.push(Input { path: path.clone(), problem: None });
            continue;
        }
        let before = inputs.len();
        inputs.extend(parts_below(path));
        if inputs.len() == before {
            inputs.push(Input { path: path.clone(), problem: Some("the folder holds no STEP files".into()) });
        }
    }
    Ok(inputs)
}

fn parts_below(folder: &Path) -> impl Iterator<Item = Input> {
    // Hidden entries are version control's, or the `._part.step` that macOS leaves beside a part.
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_shown);
    walk.filter_map(move |entry| match entry {
        Ok(entry) if entry.file_type().is_file() && is_part_file(entry.path()) => {
            Some(Input { path: entry.into_path(), problem: None })
        }
        Ok(_) => None,
        // A link to a folder above, which has no `io_error`, leads to nothing new.
        Err(error) => {
            let path = error.path().unwrap_or(folder);
            let cause = error.io_error().filter(|_| path.is_dir() || is_part_file(path))?;
            Some(Input { path: path.to_owned(), problem: Some(format!("can't read it: {cause}")) })
        }
    })
}
