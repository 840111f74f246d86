//! One file of a catalog: where it is, its text and its tree.

use std::borrow::Cow;
use std::io::ErrorKind;
use std::path::Path;

use super::builtin;
use super::encoding::{Encoding, normalized};
use crate::files::{Depth, Kind, Place};
use crate::pattern::syntax::{Entry, FileId, Import, Item, Spanned};
use crate::pattern::{self, Extent, Parsed, Realm};

/// No catalog is this large, and a device or a part given by mistake may be larger than memory.
const MOST_BYTES: u64 = 64 << 20;

/// Where a catalog file, or the part of a test, is kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    Builtin(String),
    Shop(Place),
}

impl Location {
    pub fn on_disk(path: impl AsRef<Path>) -> Self {
        Self::Shop(Place::on_disk(path.as_ref()))
    }

    pub fn place(&self) -> Option<&Place> {
        if let Self::Shop(place) = self { Some(place) } else { None }
    }

    /// What `path` means when this file says it.
    pub fn resolve(&self, path: &str) -> Self {
        self.place().map_or_else(|| Self::Builtin(path.to_owned()), |file| Self::Shop(file.folder().join(path)))
    }

    /// The same for every path to one file.
    pub fn identity(&self) -> Self {
        self.place().map_or_else(|| self.clone(), |place| Self::Shop(place.identity()))
    }

    /// Where it is on the disk, if it is.
    pub fn path(&self) -> Option<&Path> {
        self.place()?.disk_path()
    }

    /// The contents, or why there are none.
    pub fn bytes(&self) -> Result<Cow<'_, [u8]>, String> {
        let bytes = match self {
            Self::Builtin(name) => builtin::bytes(name).map(Cow::from).ok_or(ErrorKind::NotFound.into()),
            Self::Shop(place) => place.read_at_once(MOST_BYTES),
        };
        bytes.map_err(|error| match error.kind() {
            ErrorKind::NotFound => "there is no such file".into(),
            ErrorKind::FileTooLarge => "it is too large for a catalog".into(),
            _ => error.to_string(),
        })
    }

    /// Whether the user has a file or a folder here.
    pub fn exists(&self) -> bool {
        self.place().and_then(Place::kind).is_some()
    }

    /// The catalog files in and below it, if it is a folder.
    pub fn listing(&self) -> Option<Result<Vec<Self>, String>> {
        let folder = self.place().filter(|place| place.kind() == Some(Kind::Folder))?;
        Some(catalogs_below(folder).map(|files| files.into_iter().map(Self::Shop).collect()))
    }

    fn is_ron(&self) -> bool {
        self.place().is_some_and(|place| is_ron(place.path()))
    }
}

impl std::fmt::Display for Location {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Builtin(name) => write!(f, "{}/{name}", builtin::KEYWORD),
            Self::Shop(place) => place.path().display().fmt(f),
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
        Self::parse(Location::on_disk(path), normalized(text), Encoding::default(), id)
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
            Location::Shop(_) => Realm::Shop,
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

/// The catalog files in and below a folder, by name.
pub(crate) fn catalogs_below(folder: &Place) -> Result<Vec<Place>, String> {
    let mut files = folder.list(Depth::Below).map_err(|error| error.to_string())?;
    files.retain(|file| is_catalog(file.path()));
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
