//! One file of a catalog: where it is, its text and its tree.

use std::borrow::Cow;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::builtin;
use super::encoding::{Encoding, normalized};
use super::memory::{Memory, tidy};
use crate::pattern::syntax::{Entry, FileId, Import, Item, Spanned};
use crate::pattern::{self, Extent, Parsed, Realm};

/// No catalog is this large, and a device or a part given by mistake may be larger than memory.
const MOST_BYTES: u64 = 64 << 20;

/// Where a catalog file, or the part of a test, is kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    Builtin(String),
    Disk(PathBuf),
    /// Among the files that a caller gave. Nothing leads from there to the disk.
    Memory(PathBuf, Memory),
}

impl Location {
    /// What `path` means when this file says it.
    pub fn resolve(&self, path: &str) -> Self {
        match self {
            Self::Builtin(_) => Self::Builtin(path.to_owned()),
            // Catalogs travel between systems, so a backslash parts folders everywhere.
            Self::Disk(file) => Self::Disk(file.parent().unwrap_or(file).join(path.replace('\\', "/"))),
            Self::Memory(file, files) => Self::Memory(tidy(&file.parent().unwrap_or(file).join(path)), files.clone()),
        }
    }

    /// The same for every path to one file.
    pub fn identity(&self) -> Self {
        match self {
            Self::Disk(path) => Self::Disk(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::Builtin(_) | Self::Memory(..) => self.clone(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::Disk(path) = self { Some(path) } else { None }
    }

    /// The contents, or why there are none.
    pub fn bytes(&self) -> Result<Cow<'_, [u8]>, String> {
        let kept = match self {
            Self::Disk(path) => return read_bytes(path).map(Cow::from),
            Self::Builtin(name) => builtin::bytes(name),
            Self::Memory(path, files) => files.get(path),
        };
        kept.map(Cow::from).ok_or_else(|| "there is no such file".into())
    }

    /// Whether the user has a file or a folder here.
    pub fn exists(&self) -> bool {
        match self {
            Self::Builtin(_) => false,
            Self::Disk(path) => path.exists(),
            Self::Memory(path, files) => files.get(path).is_some() || files.below(path).next().is_some(),
        }
    }

    /// The catalog files in and below it, if it is a folder.
    pub fn listing(&self) -> Option<Result<Vec<Self>, String>> {
        match self {
            Self::Builtin(_) => None,
            Self::Disk(path) => path.is_dir().then(|| Ok(files_below(path)?.into_iter().map(Self::Disk).collect())),
            Self::Memory(path, files) => {
                let below = files.below(path).filter(|file| is_catalog(file));
                let below: Vec<_> = below.map(|file| Self::Memory(file.to_owned(), files.clone())).collect();
                (!below.is_empty()).then_some(Ok(below))
            }
        }
    }

    fn is_ron(&self) -> bool {
        matches!(self, Self::Disk(path) | Self::Memory(path, _) if is_ron(path))
    }
}

impl std::fmt::Display for Location {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Builtin(name) => write!(f, "{}/{name}", builtin::KEYWORD),
            Self::Disk(path) | Self::Memory(path, _) => path.display().fmt(f),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Source {
    pub location: Location,
    pub text: String,
    pub encoding: Encoding,
    pub parsed: Parsed,
}

impl Source {
    /// Reads and parses a file, or says why there is nothing to parse.
    pub fn read(location: Location, id: FileId) -> Result<Self, String> {
        Self::from_bytes(location.clone(), &location.bytes()?, id)
    }

    pub fn from_bytes(location: Location, bytes: &[u8], id: FileId) -> Result<Self, String> {
        let (text, encoding) = Encoding::decode(bytes)?;
        if text.trim_start().starts_with("ISO-10303-21") {
            return Err("it is a STEP part, and not a catalog".into());
        }
        Ok(Self::parse(location, text, encoding, id))
    }

    pub fn from_text(path: &Path, text: &str, id: FileId) -> Self {
        Self::parse(Location::Disk(path.to_owned()), normalized(text), Encoding::default(), id)
    }

    fn parse(location: Location, text: String, encoding: Encoding, id: FileId) -> Self {
        let parse = if location.is_ron() { pattern::ron::read } else { pattern::parse };
        let ready = if let Location::Builtin(name) = &location { builtin::tree(name, &text) } else { None };
        Self { parsed: ready.unwrap_or_else(|| parse(&text, id)), location, text, encoding }
    }

    /// A text that is no catalog, for a message to point into.
    pub fn of_table(location: Location, text: String, encoding: Encoding) -> Self {
        Self { location, text, encoding, parsed: Parsed::default() }
    }

    pub fn realm(&self) -> Realm {
        match &self.location {
            Location::Builtin(name) if name.starts_with(builtin::FIRST) => Realm::FirstRelease,
            Location::Builtin(_) => Realm::Builtin,
            Location::Disk(_) | Location::Memory(..) => Realm::Shop,
        }
    }

    /// What it uses, each with whether it says `use private`.
    pub fn imports(&self) -> impl Iterator<Item = (Spanned<&str>, bool)> {
        self.parsed.file.items.iter().filter_map(|item| {
            let Item::Use(Spanned { value: import, span }) = item else { return None };
            let value = if let Import::Path(path) | Import::Private(path) = import { path } else { builtin::KEYWORD };
            Some((Spanned { value, span: *span }, matches!(import, Import::Private(_))))
        })
    }

    pub fn is_ron(&self) -> bool {
        self.location.is_ron()
    }

    pub fn entries(&self) -> impl Iterator<Item = (&Entry, &Extent)> {
        let items = self.parsed.file.items.iter().zip(&self.parsed.extents);
        items.filter_map(|(item, extent)| if let Item::Entry(entry) = item { Some((entry, extent)) } else { None })
    }

    /// The line and the column of a position, from 1.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(at)];
        let column = before.chars().rev().take_while(|c| *c != '\n').count();
        (memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1, column + 1)
    }
}

pub(crate) fn is_ron(path: &Path) -> bool {
    has_extension(path, "ron")
}

pub(crate) fn is_catalog(path: &Path) -> bool {
    has_extension(path, "feat") || is_ron(path)
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 > MOST_BYTES => Err("it is too large for a catalog".into()),
        Ok(_) => Ok(bytes),
        Err(error) if error.kind() == ErrorKind::NotFound => Err("there is no such file".into()),
        Err(error) => Err(error.to_string()),
    }
}

/// The catalog files in and below a folder, by name.
pub(crate) fn files_below(folder: &Path) -> Result<Vec<PathBuf>, String> {
    // Editors keep their locks and drafts in hidden files.
    let is_shown =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown) {
        let path = entry.map_err(|error| error.to_string())?.into_path();
        if is_catalog(&path) && !path.is_dir() {
            files.push(path);
        }
    }
    if files.is_empty() { Err("the folder holds no .feat or .ron files".into()) } else { Ok(files) }
}

/// How the catalog file at `catalog`, whose folder exists, should write `target`.
pub(crate) fn path_from(catalog: &Path, target: &Path) -> String {
    let folder_of = |path: &Path| Path::new(".").join(path).parent()?.canonicalize().ok();
    let (Some(from), Some(to)) = (folder_of(catalog), folder_of(target)) else { return target.display().to_string() };
    let to = to.join(target.file_name().unwrap_or_default());
    let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
    // With no more than the root in common, the two are unlikely to move together.
    if shared <= 1 {
        return to.display().to_string();
    }
    let up = from.iter().skip(shared).map(|_| Cow::from(".."));
    up.chain(to.iter().skip(shared).map(|part| part.to_string_lossy())).collect::<Vec<_>>().join("/")
}
