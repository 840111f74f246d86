//! One catalog file on its own, to be laid out or converted.

use std::path::Path;

use super::source::{Location, Source, is_ron, path_from};
use super::{CatalogError, Diagnostic, builtin};
use crate::pattern::syntax::{File, FileId};
use crate::pattern::{self, ron};

/// A `.feat` or RON file with no syntax errors. Its imports are not read, and its names not checked.
#[derive(Debug)]
pub struct CatalogFile(Source);

impl CatalogFile {
    /// Reads a file, whose extension tells RON from `.feat`.
    ///
    /// ```
    /// assert!(featcat::CatalogFile::open("examples/shop.ron")?.is_ron());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, CatalogError> {
        let location = Location::on_disk(path);
        Self::new(&location, Source::read(location.clone(), FileId(0)))
    }

    /// The built-in file of that name, with or without its extension.
    ///
    /// ```
    /// assert!(featcat::CatalogFile::builtin("holes").is_some());
    /// ```
    pub fn builtin(name: &str) -> Option<Self> {
        Source::read(Location::Builtin(builtin::find(name)?.into()), FileId(0)).ok().map(Self)
    }

    /// Takes `bytes` as if they were the file at `path`, which need not exist.
    ///
    /// ```
    /// let error = featcat::CatalogFile::from_bytes("shop.feat", b"feature bore {").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code, "unclosed_entry");
    /// ```
    pub fn from_bytes(path: impl AsRef<Path>, bytes: &[u8]) -> Result<Self, CatalogError> {
        let location = Location::on_disk(path);
        Self::new(&location, Source::from_bytes(location.clone(), bytes, FileId(0)))
    }

    fn new(location: &Location, read: Result<Source, String>) -> Result<Self, CatalogError> {
        let diagnostics = match read {
            Ok(source) if source.parsed.problems.is_empty() => return Ok(Self(source)),
            Ok(source) => source.parsed.problems.iter().map(|problem| Diagnostic::new(problem, &source)).collect(),
            Err(cause) => {
                vec![Diagnostic::about_file(
                    "unreadable_file",
                    location,
                    format!("can't read {location}: {cause}"),
                    None,
                )]
            }
        };
        Err(CatalogError::new(diagnostics, Vec::new()))
    }

    /// Whether it is RON, and not `.feat`.
    ///
    /// ```
    /// let file = featcat::CatalogFile::from_bytes("shop.feat", b"feature bore {face wall:cylinder}")?;
    /// assert!(!file.is_ron());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_ron(&self) -> bool {
        self.0.is_ron()
    }

    /// The file laid out in the standard way, with its own comments, encoding and line ends; or nothing if it is laid
    /// out so already, as any RON is.
    ///
    /// ```
    /// let file = featcat::CatalogFile::from_bytes("shop.feat", b"feature bore {face wall:cylinder}")?;
    /// let formatted = file.reformatted().unwrap();
    /// assert!(String::from_utf8(formatted.clone())?.contains("face wall: cylinder"));
    /// assert_eq!(featcat::CatalogFile::from_bytes("shop.feat", &formatted)?.reformatted(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reformatted(&self) -> Option<Vec<u8>> {
        let Source { text, parsed, encoding, .. } = &self.0;
        let formatted = (!self.is_ron()).then(|| pattern::format(text, parsed))?;
        (formatted != *text).then(|| encoding.encode(&formatted))
    }

    /// The file as `.feat`. Comments other than `///` are not carried over.
    ///
    /// ```
    /// assert!(featcat::CatalogFile::open("examples/shop.ron")?.to_feat().contains("feature "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_feat(&self) -> String {
        self.0.parsed.file.to_string()
    }

    /// The file as RON. Comments other than `///` are not carried over.
    ///
    /// ```
    /// let file = featcat::CatalogFile::from_bytes("shop.feat", b"feature bore {face wall:cylinder}")?;
    /// assert_eq!(featcat::Catalog::from_text("shop.ron", &file.to_ron()?)?.entries()[0].name, "bore");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_ron(&self) -> Result<String, CatalogError> {
        self.as_ron(&self.0.parsed.file)
    }

    /// The text to save at `path`: in the format that its extension says, and naming the same files from there.
    ///
    /// ```
    /// let file = featcat::CatalogFile::from_bytes("tests/shop.feat", br#"use "frozen/catalog.feat""#)?;
    /// assert_eq!(file.converted_for("examples/shop.feat")?, "use \"../tests/frozen/catalog.feat\"\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn converted_for(&self, path: impl AsRef<Path>) -> Result<String, CatalogError> {
        let mut file = self.0.parsed.file.clone();
        keep_paths_true(&mut file, &self.0, path.as_ref());
        if is_ron(path.as_ref()) { self.as_ron(&file) } else { Ok(file.to_string()) }
    }

    fn as_ron(&self, file: &File) -> Result<String, CatalogError> {
        ron::write(file).map_err(|cause| {
            let diagnostic = Diagnostic::about_file("too_deep", &self.0.location, cause.to_string(), None);
            CatalogError::new(vec![diagnostic], Vec::new())
        })
    }
}

/// Imports, tables and tests name files from the catalog's folder, and the output may lie in another.
fn keep_paths_true(file: &mut File, source: &Source, output: &Path) {
    file.paths_mut(&mut |written| {
        let location = source.location.resolve(written);
        if let Some(path) = location.path().filter(|_| location.exists() && Path::new(written).is_relative()) {
            *written = path_from(output, path);
        }
    });
}
