//! The one way to files, so that a disk and the files that a caller hands over are the same to the rest of the crate.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::fs::File;
use std::hash::{Hash, Hasher};
use std::io::{self, ErrorKind, Read};
use std::panic::RefUnwindSafe;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

pub(crate) trait Files: Send + Sync + RefUnwindSafe {
    /// Fails with [`ErrorKind::FileTooLarge`] beyond `most` bytes.
    fn read(&self, path: &Path, most: u64) -> io::Result<Cow<'_, [u8]>>;

    /// As [`Self::read`], but a pipe that nothing writes to is an error, and isn't waited for.
    fn read_at_once(&self, path: &Path, most: u64) -> io::Result<Cow<'_, [u8]>> {
        self.read(path, most)
    }

    fn kind(&self, path: &Path) -> Option<Kind>;

    /// The files of a folder, by name.
    fn list(&self, folder: &Path, depth: Depth) -> io::Result<Vec<PathBuf>>;

    /// How messages are to write a path.
    fn spelling(&self, path: &Path) -> PathBuf;

    /// The same for every path to one file.
    fn identity(&self, path: &Path) -> PathBuf {
        self.spelling(path)
    }

    /// Whether its paths are the system's, which can be watched and named in a command.
    fn is_disk(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    File,
    Folder,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Inside,
    /// In the folders below it too.
    Below,
}

/// A path among some files. Nothing leads from there to other files, so places compare by their paths.
#[derive(Clone)]
pub(crate) struct Place {
    files: Arc<dyn Files>,
    path: PathBuf,
}

impl Place {
    pub fn on_disk(path: impl Into<PathBuf>) -> Self {
        Self { files: Arc::new(Disk), path: path.into() }
    }

    /// `path` among `files`, each a path with its contents.
    pub fn in_memory(path: &Path, files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Vec<u8>>)>) -> Self {
        let files = files.into_iter().map(|(path, bytes)| (tidy(path.as_ref()), bytes.into()));
        Self { files: Arc::new(Memory(files.collect())), path: tidy(path) }
    }

    fn at(&self, path: PathBuf) -> Self {
        Self { files: self.files.clone(), path }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn disk_path(&self) -> Option<&Path> {
        self.files.is_disk().then_some(&self.path)
    }

    pub fn folder(&self) -> Self {
        self.at(self.path.parent().unwrap_or(&self.path).to_owned())
    }

    /// Files travel between systems, so a backslash parts folders everywhere.
    pub fn join(&self, path: &str) -> Self {
        self.at(self.files.spelling(&self.path.join(path.replace('\\', "/"))))
    }

    pub fn identity(&self) -> Self {
        self.at(self.files.identity(&self.path))
    }

    pub fn read(&self, most: u64) -> io::Result<Cow<'_, [u8]>> {
        self.files.read(&self.path, most)
    }

    pub fn read_at_once(&self, most: u64) -> io::Result<Cow<'_, [u8]>> {
        self.files.read_at_once(&self.path, most)
    }

    pub fn kind(&self) -> Option<Kind> {
        self.files.kind(&self.path)
    }

    pub fn list(&self, depth: Depth) -> io::Result<Vec<Self>> {
        Ok(self.files.list(&self.path, depth)?.into_iter().map(|path| self.at(path)).collect())
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path.hash(state);
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.path.fmt(f)
    }
}

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path, most: u64) -> io::Result<Cow<'_, [u8]>> {
        Ok(contents(&File::open(path)?, most)?.into())
    }

    #[cfg(unix)]
    fn read_at_once(&self, path: &Path, most: u64) -> io::Result<Cow<'_, [u8]>> {
        use std::os::unix::fs::FileTypeExt;

        use rustix::fs::{Mode, OFlags, fcntl_setfl, open};
        let file = File::from(open(path, OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC, Mode::empty())?);
        fcntl_setfl(&file, OFlags::empty())?;
        let bytes = contents(&file, most)?;
        if bytes.is_empty() && file.metadata()?.file_type().is_fifo() {
            return Err(io::Error::other("it is a pipe, and nothing writes to it"));
        }
        Ok(bytes.into())
    }

    fn kind(&self, path: &Path) -> Option<Kind> {
        Some(if path.metadata().ok()?.is_dir() { Kind::Folder } else { Kind::File })
    }

    fn list(&self, folder: &Path, depth: Depth) -> io::Result<Vec<PathBuf>> {
        let root = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let walk = walkdir::WalkDir::new(root).min_depth(1).sort_by_file_name();
        let walk = if depth == Depth::Inside { walk.max_depth(1) } else { walk };
        // Editors keep their locks and drafts in hidden files.
        let is_shown =
            |it: &walkdir::DirEntry| depth == Depth::Inside || !it.file_name().as_encoded_bytes().starts_with(b".");
        let mut files = Vec::new();
        for entry in walk.into_iter().filter_entry(is_shown) {
            let entry = entry.map_err(io::Error::other)?;
            let is_folder = entry.file_type().is_dir() || (entry.path_is_symlink() && entry.path().is_dir());
            // Reading a pipe would never end. A link that leads nowhere is for the reader to speak of.
            let is_plain = entry.file_type().is_file() || entry.path().is_file();
            if !is_folder && (is_plain || depth == Depth::Below && !entry.path().exists()) {
                files.push(folder.join(entry.path().strip_prefix(root).unwrap_or(entry.path())));
            }
        }
        Ok(files)
    }

    /// A file that has been on a Mac may have its accents apart from their letters, or be named so by another.
    fn spelling(&self, path: &Path) -> PathBuf {
        let name = path.to_str().filter(|name| !name.is_ascii() && !path.exists());
        let forms = name.into_iter().flat_map(|name| [name.nfc().collect::<String>(), name.nfd().collect()]);
        forms.map(PathBuf::from).find(|form| form.exists()).unwrap_or_else(|| path.to_owned())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn is_disk(&self) -> bool {
        true
    }
}

struct Memory(BTreeMap<PathBuf, Vec<u8>>);

impl Memory {
    fn below<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
        self.0.keys().filter(move |path| *path != folder && path.starts_with(folder))
    }
}

impl Files for Memory {
    fn read(&self, path: &Path, most: u64) -> io::Result<Cow<'_, [u8]>> {
        let bytes = self.0.get(path).ok_or(ErrorKind::NotFound)?;
        within(bytes.len() as u64, most).map(|_| bytes.into())
    }

    fn kind(&self, path: &Path) -> Option<Kind> {
        self.below(path).next().map(|_| Kind::Folder).or_else(|| self.0.get(path).map(|_| Kind::File))
    }

    fn list(&self, folder: &Path, depth: Depth) -> io::Result<Vec<PathBuf>> {
        Ok(self.below(folder).filter(|path| depth == Depth::Below || path.parent() == Some(folder)).cloned().collect())
    }

    fn spelling(&self, path: &Path) -> PathBuf {
        tidy(path)
    }
}

fn contents(file: &File, most: u64) -> io::Result<Vec<u8>> {
    let size = within(file.metadata()?.len(), most)?;
    // A pipe or a device has no size to check beforehand.
    let mut bytes = Vec::with_capacity(size as usize);
    within(file.take(most.saturating_add(1)).read_to_end(&mut bytes)? as u64, most)?;
    Ok(bytes)
}

fn within(size: u64, most: u64) -> io::Result<u64> {
    if size <= most { Ok(size) } else { Err(ErrorKind::FileTooLarge.into()) }
}

/// The one way to write a path, where there are no links: without `.`, and with no `..` that can be avoided.
fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in Path::new(&path.to_string_lossy().replace('\\', "/").nfc().collect::<String>()).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => _ = tidied.pop(),
            other => tidied.push(other),
        }
    }
    tidied
}
