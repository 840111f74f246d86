//! Remembers every file that the run reads, so that no output takes the place of one.
//!
//! Parts and catalogs are each read in one place, which tells this module; a command has nothing to remember.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

static READ: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Notes files that the run has read, or is going to.
pub(super) fn protect(paths: impl IntoIterator<Item = impl AsRef<Path>>) {
    READ.lock().unwrap_or_else(PoisonError::into_inner).extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
}

/// Whether `path` leads to one of those files, by whatever links. A device loses nothing by being written to.
pub(super) fn is_protected(path: &Path) -> bool {
    let Some(target) = path.canonicalize().ok().filter(|target| target.is_file()) else { return false };
    let read = READ.lock().unwrap_or_else(PoisonError::into_inner);
    read.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
}
