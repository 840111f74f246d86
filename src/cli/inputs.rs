//! The parts that a command line names: files, folders, and `-` for standard input.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::Failure;

const PART_EXTENSIONS: [&str; 4] = ["step", "stp", "p21", "stpz"];
const KERNEL_EXTENSIONS: [&str; 3] = ["iges", "igs", "brep"];

/// A part to read, or a place that could not be searched for parts.
#[derive(Debug)]
pub(super) struct Input {
    pub path: PathBuf,
    pub problem: Option<String>,
}

pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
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
        Ok(entry) if entry.file_type().is_file() && is_part(entry.path()) => {
            Some(Input { path: entry.into_path(), problem: None })
        }
        Ok(_) => None,
        // A link to a folder above, which has no `io_error`, leads to nothing new.
        Err(error) => {
            let path = error.path().unwrap_or(folder);
            let cause = error.io_error().filter(|_| path.is_dir() || is_part(path))?;
            Some(Input { path: path.to_owned(), problem: Some(format!("can't read it: {cause}")) })
        }
    })
}

fn is_part(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').is_some_and(|(_, extension)| {
        PART_EXTENSIONS.contains(&extension) || cfg!(feature = "occt") && KERNEL_EXTENSIONS.contains(&extension)
    })
}
