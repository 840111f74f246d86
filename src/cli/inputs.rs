//! The parts that a command line names: files, folders, and `-` for standard input.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{Failure, console, guard};
use crate::model::{code_page_named, is_part_file};
use crate::{Model, ReadError, ReadOptions, StepFile};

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

    /// Count hidden bodies and construction surfaces as parts
    #[arg(long)]
    all_bodies: bool,

    /// The encoding of names that aren't in UTF-8, such as windows-1251, gbk or shift_jis [default: a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static str>,
}

fn encoding(name: &str) -> Result<&'static str, &'static str> {
    Ok(code_page_named(name)
        .ok_or("try windows-1252, windows-1251, gbk, shift_jis or another of the web's names")?
        .name())
}

impl Reading {
    /// Reads a file, or standard input for `-`.
    pub fn read(self, path: &Path) -> Result<StepFile, ReadError> {
        let options = ReadOptions::default().heal(self.heal).all_bodies(self.all_bodies);
        let options = self.encoding.into_iter().fold(options, ReadOptions::encoding);
        // Where the system has that name, it leads to the file that the shell has opened.
        guard::protect([if is_dash(path) { Path::new("/dev/stdin") } else { path }]);
        let file = if is_dash(path) { options.read("-", io::stdin().lock()) } else { options.open(path) };
        guard::protect(file.as_ref().map_or_else(ReadError::files, |file| file.model().files()));
        file
    }

    /// Reads the one part of a command that can do nothing without it, and prints the reader's warnings.
    pub fn open_file(self, path: &Path) -> Result<StepFile, Failure> {
        let file = self.read(path).map_err(Failure::failed)?;
        console::warn_about(file.model().name(), file.model().warnings());
        Ok(file)
    }

    pub fn open(self, path: &Path) -> Result<Model, Failure> {
        self.open_file(path).map(StepFile::into_model)
    }
}

/// The files on whose saving a part must be read again: those that it refers to, whether they are there yet or not.
pub(super) fn referenced(read: Result<&Model, &ReadError>) -> Vec<PathBuf> {
    let (files, missing) =
        read.map_or_else(|it| (it.files(), it.missing_files()), |it| (it.files(), it.missing_files()));
    let forms = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default();
        let cases = [name.to_owned(), name.to_ascii_lowercase(), name.to_ascii_uppercase()]
            .map(|name| file.with_file_name(name));
        cases.into_iter().flat_map(|file| [file.with_added_extension("gz"), file])
    };
    // Standard input has no files, and none is looked for beside it.
    files.iter().skip(1).cloned().chain(missing.iter().filter(|_| !files.is_empty()).flat_map(forms)).collect()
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
    guard::protect(inputs.iter().map(|input| &input.path));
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
