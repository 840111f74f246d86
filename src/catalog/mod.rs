//! Catalogs: loading, imports, the built-in files and reloading.

pub(crate) mod builtin;
mod diagnostic;
pub(crate) mod encoding;
mod entry;
mod file;
mod guide;
mod live;
mod loader;
mod lookup;
mod reloader;
pub(crate) mod source;
pub(crate) mod table;
mod tables;
#[cfg(test)]
mod tests;
mod watcher;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

pub use diagnostic::{CatalogError, Diagnostic};
pub use entry::Entry;
pub use file::CatalogFile;
pub use live::LiveCatalog;
use loader::Loader;
pub use lookup::UnknownName;
pub(crate) use reloader::Reloader;
use source::Source;

use crate::files::Place;
use crate::pattern::Library;
use crate::pattern::syntax::{FileId, Span};

/// The features to look for, compiled from `.feat` and RON files. It is cheap to clone and may be shared by threads.
///
/// ```
/// let text = "feature bore { face wall: cylinder, hollow, closed }";
/// let catalog = featcat::Catalog::from_text("shop.feat", text)?;
/// assert_eq!(catalog.entries()[0].name, "bore");
/// # Ok::<(), featcat::CatalogError>(())
/// ```
#[derive(Clone)]
pub struct Catalog(Arc<Contents>);

struct Contents {
    /// Those of the built-in catalog alone are read when something first asks for them.
    texts: OnceLock<Texts>,
    inputs: Vec<PathBuf>,
    library: Library,
    warnings: Vec<Diagnostic>,
    deprecations: Vec<Diagnostic>,
}

struct Texts {
    /// Among them may be built-in files that are only consulted.
    sources: BTreeMap<FileId, Source>,
    /// The catalog's files, each after those that it imports.
    order: Vec<FileId>,
    /// Those that were asked for, and not only imported.
    named: Vec<FileId>,
}

impl Catalog {
    /// The catalog that ships with featcat.
    ///
    /// ```
    /// assert!(featcat::Catalog::builtin().entry("louver").is_ok());
    /// ```
    pub fn builtin() -> Self {
        static BUILTIN: LazyLock<Catalog> =
            LazyLock::new(|| Catalog::load([builtin::KEYWORD]).expect("the tests compile the built-in catalog"));
        BUILTIN.clone()
    }

    /// Loads files, with all that they import, as one catalog. A path is a `.feat` or `.ron` file, a folder of them,
    /// `builtin`, or the name of a built-in file when no such path exists.
    ///
    /// ```
    /// let catalog = featcat::Catalog::load(["holes.feat"])?;
    /// assert!(catalog.entry("plain_blind_hole").is_ok() && catalog.entry("louver").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, CatalogError> {
        let paths: Vec<_> = paths.into_iter().collect();
        if matches!(&paths[..], [path] if path.as_ref().as_os_str() == builtin::KEYWORD)
            && let Some(library) = builtin::library()
        {
            let (texts, inputs, warnings, deprecations) = Default::default();
            return Ok(Self(Arc::new(Contents { texts, inputs, library, warnings, deprecations })));
        }
        let mut loader = Loader::default();
        paths.into_iter().for_each(|path| loader.add_place(Place::on_disk(path.as_ref()), path.as_ref()));
        Self::finish(loader)
    }

    /// Loads `text` as if it were the file at `path`, which need not exist: its extension tells RON from `.feat`,
    /// and imports are read from its folder.
    ///
    /// ```
    /// let catalog = featcat::Catalog::from_text("shop.feat", "feature bore { face wall: cylinder, hollow }")?;
    /// assert!(catalog.entry("bore").is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_text(path: impl AsRef<Path>, text: &str) -> Result<Self, CatalogError> {
        let mut loader = Loader::default();
        loader.add_text(path.as_ref(), text);
        Self::finish(loader)
    }

    /// Loads `path` from among `files`, each a path with its contents, and never touches the disk: what it imports,
    /// and the parts of its tests, are looked for there and among the built-in files. This is the way to load a
    /// catalog that somebody has uploaded.
    ///
    /// ```
    /// let files = [
    ///     ("shop.feat", r#"use "lib/sizes.feat"
    ///         feature pin_hole { face wall: cylinder, hollow
    ///                            where wall.diameter < small }"#),
    ///     ("lib/sizes.feat", "const small = 3 mm"),
    /// ];
    /// let catalog = featcat::Catalog::from_memory("shop.feat", files)?;
    /// assert_eq!(catalog.entries()[0].name, "pin_hole");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_memory(
        path: impl AsRef<Path>,
        files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Vec<u8>>)>,
    ) -> Result<Self, CatalogError> {
        let mut loader = Loader::default();
        loader.add_place(Place::in_memory(path.as_ref(), files), path.as_ref());
        Self::finish(loader)
    }

    /// The files of the built-in catalog and the parts of its tests, each with its path: a folder to start from.
    ///
    /// ```
    /// let copy = featcat::Catalog::from_memory("holes.feat", featcat::Catalog::builtin_files())?;
    /// assert_eq!(copy.entry("plain_through_hole")?.file, "holes.feat");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn builtin_files() -> impl Iterator<Item = (&'static Path, &'static [u8])> {
        builtin::files().into_iter()
    }

    /// The entries that can be found, which abstract ones can't, in the order of their files.
    ///
    /// ```
    /// assert!(featcat::Catalog::builtin().entries().iter().any(|entry| entry.name == "louver"));
    /// ```
    pub fn entries(&self) -> Vec<Entry> {
        self.listed(self.library().patterns.iter())
    }

    /// Its groups, as entries whose features are made of others.
    ///
    /// ```
    /// assert!(featcat::Catalog::builtin().groups().iter().any(|group| group.name == "bolt_circle"));
    /// ```
    pub fn groups(&self) -> Vec<Entry> {
        self.listed(self.library().groups.iter().map(|position| self.library().pattern(*position)))
    }

    /// Its rules, in the order in which they apply, each with the tags and measures that it may add.
    ///
    /// ```
    /// let text = "use builtin \n rule deep for hole { where depth > 5 * diameter \n tag deep }";
    /// assert_eq!(featcat::Catalog::from_text("shop.feat", text)?.rules()[0].tags, ["deep"]);
    /// # Ok::<(), featcat::CatalogError>(())
    /// ```
    pub fn rules(&self) -> Vec<Entry> {
        self.listed(self.library().rules.iter().map(|position| self.library().pattern(*position)))
    }

    /// What is odd about the catalog, though it works.
    ///
    /// ```
    /// assert_eq!(featcat::Catalog::from_text("shop.feat", "// Nothing yet.")?.warnings()[0].code, "no_entries");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// The names in it that the built-in catalog has outgrown, each with what to use instead. They still work.
    ///
    /// ```
    /// let catalog = featcat::Catalog::from_text("shop.feat", "use builtin  feature any_hole extends straight_hole {}")?;
    /// assert_eq!(catalog.deprecations()[0].code, "deprecated");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn deprecations(&self) -> &[Diagnostic] {
        &self.0.deprecations
    }

    fn finish(loader: Loader) -> Result<Self, CatalogError> {
        static READY: LazyLock<Option<Library>> = LazyLock::new(builtin::library);
        let ready = loader.has_built_in_files().then(|| READY.as_ref()).flatten();
        Ok(Self(Arc::new(loader.finish(ready)?)))
    }

    fn texts(&self) -> &Texts {
        self.0.texts.get_or_init(|| Loader::of_builtin().into_texts())
    }

    pub(crate) fn library(&self) -> &Library {
        &self.0.library
    }

    /// The files and folders in which a change would change the catalog.
    ///
    /// ```
    /// let catalog = featcat::Catalog::load(["examples/shop.ron"])?;
    /// assert!(catalog.inputs().contains(&"examples/shop.ron".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inputs(&self) -> &[PathBuf] {
        &self.0.inputs
    }

    pub(crate) fn source(&self, file: FileId) -> &Source {
        &self.texts().sources[&file]
    }

    /// The catalog's files, each after those that it imports.
    pub(crate) fn sources(&self) -> impl Iterator<Item = &Source> {
        self.texts().order.iter().map(|file| self.source(*file))
    }

    /// Whether a file was asked for, and not only imported.
    pub(crate) fn is_named(&self, file: FileId) -> bool {
        self.texts().named.contains(&file)
    }

    /// `holes.feat:12`
    pub(crate) fn place(&self, span: Span) -> String {
        let source = self.source(span.file);
        format!("{}:{}", source.location, source.position(span.start).0)
    }
}

impl std::fmt::Debug for Catalog {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("Catalog").field(&self.sources().map(|source| &source.location).collect::<Vec<_>>()).finish()
    }
}
