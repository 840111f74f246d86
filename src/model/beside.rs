//! Where the files that an assembly refers to are looked for.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub(super) enum Beside {
    Folder(PathBuf),
    /// The caller's files, by name.
    Memory(Arc<FxHashMap<PathBuf, Vec<u8>>>),
}

/// The files that a model depends on.
#[derive(Debug, Default)]
pub(super) struct Files {
    /// From disk.
    pub read: Vec<PathBuf>,
    pub missing: Vec<PathBuf>,
}

impl Default for Beside {
    fn default() -> Self {
        Self::Memory(Arc::default())
    }
}

impl Beside {
    pub fn file(path: &Path) -> Self {
        Self::Folder(path.parent().unwrap_or(path).to_owned())
    }

    pub fn memory(files: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>) -> Self {
        let files = files.into_iter().map(|(name, bytes)| (file_name(name.as_ref()).into(), bytes.into()));
        Self::Memory(Arc::new(files.collect()))
    }

    /// Where a file of that name would be.
    pub fn place_of(&self, name: &str) -> PathBuf {
        match self {
            Self::Folder(folder) => folder.join(name),
            Self::Memory(_) => name.into(),
        }
    }

    pub fn list(&self) -> Listing {
        let paths: Vec<PathBuf> = match self {
            Self::Folder(folder) => {
                let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
                fs::read_dir(listed)
                    .into_iter()
                    .flatten()
                    .flatten()
                    .map(|entry| folder.join(entry.file_name()))
                    .collect()
            }
            Self::Memory(files) => files.keys().cloned().collect(),
        };
        let mut files = FxHashMap::<_, Vec<_>>::default();
        for path in paths {
            files.entry(path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()).or_default().push(path);
        }
        Listing { files, is_on_disk: matches!(self, Self::Folder(_)) }
    }
}

/// The last part of a path, as any system writes it.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The files beside an assembly, by their names in lower case: exporters on Windows don't keep the case.
pub(super) struct Listing {
    files: FxHashMap<String, Vec<PathBuf>>,
    is_on_disk: bool,
}

impl Listing {
    /// The file of that name, or its packed form.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        let lower = name.to_lowercase();
        let candidates = ["", ".gz", "z"].into_iter().filter_map(|packed| self.files.get(&format!("{lower}{packed}")));
        let files = candidates.flatten().filter(|path| !self.is_on_disk || path.is_file());
        files.min_by_key(|path| !path.ends_with(name)).cloned()
    }
}
