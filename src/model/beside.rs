//! Where the files that an assembly refers to are looked for.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::files::{Depth, Place};

/// The files that a model depends on.
#[derive(Debug, Default)]
pub(super) struct Dependencies {
    /// From disk.
    pub read: Vec<PathBuf>,
    pub missing: Vec<PathBuf>,
}

/// A folder that holds the caller's files, by their names alone.
pub(super) fn folder_of<N: AsRef<str>, B: Into<Vec<u8>>>(files: impl IntoIterator<Item = (N, B)>) -> Place {
    Place::in_memory(Path::new(""), files.into_iter().map(|(name, bytes)| (file_name(name.as_ref()).to_owned(), bytes)))
}

/// The last part of a path, as any system writes it.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Exporters on Windows don't keep a name's case, and macOS writes its accents apart from their letters.
fn plain(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// The files beside an assembly, by their plain names.
pub(super) struct Neighbours(FxHashMap<String, Vec<Place>>);

impl Neighbours {
    pub fn in_folder(folder: &Place) -> Self {
        let mut files = FxHashMap::<_, Vec<_>>::default();
        for file in folder.list(Depth::Inside).unwrap_or_default() {
            files.entry(plain(&file.path().file_name().unwrap_or_default().to_string_lossy())).or_default().push(file);
        }
        Self(files)
    }

    /// The file of that name, or its packed form.
    pub fn find(&self, name: &str) -> Option<Place> {
        let lower = plain(name);
        let candidates = ["", ".gz", "z"].into_iter().filter_map(|packed| self.0.get(&format!("{lower}{packed}")));
        candidates.flatten().min_by_key(|file| !file.path().ends_with(name)).cloned()
    }
}
