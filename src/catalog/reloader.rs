//! Loads a catalog again when its files change, and tells of changes to other files on the way.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::source::{Location, is_catalog};
use super::watcher::{Stopper, Watcher};
use super::{Catalog, CatalogError, Diagnostic};

pub(crate) struct Reloader {
    watcher: Watcher,
    paths: Vec<PathBuf>,
    /// A file that is part of the catalog whenever it is there.
    pub optional: Option<PathBuf>,
    /// The files and folders to tell about, such as parts.
    others: Vec<PathBuf>,
    /// What the last attempt read or looked for.
    inputs: Vec<PathBuf>,
    last_good: Option<Catalog>,
}

/// What one save changed.
pub(crate) struct Change {
    /// The outcome of loading again, if the catalog was touched.
    pub catalog: Option<Result<Catalog, CatalogError>>,
    /// What was touched among the other files, and below the other folders. It may be gone.
    pub others: BTreeSet<PathBuf>,
}

impl Reloader {
    /// Watching starts with the first [`Self::load`], so read the other files after that.
    pub fn new(paths: Vec<PathBuf>, others: Vec<PathBuf>) -> Result<Self, CatalogError> {
        let watcher = Watcher::new().map_err(CatalogError::unwatchable)?;
        Ok(Self { watcher, inputs: paths.clone(), paths, optional: None, others, last_good: None })
    }

    /// Dropping this makes [`Self::wait`] give `None`.
    pub fn stopper(&self) -> Stopper {
        self.watcher.stopper()
    }

    pub fn load(&mut self) -> Result<Catalog, CatalogError> {
        self.watch()?;
        loop {
            let outcome = Catalog::load(self.paths.iter().chain(self.optional.iter().filter(|path| path.exists())));
            let inputs = outcome.as_ref().map_or_else(|error| error.inputs.as_slice(), Catalog::inputs);
            self.inputs = inputs.iter().chain(&self.optional).cloned().collect();
            // A file that was read before it was watched may have been saved in between.
            if !self.watch()? {
                let catalog = self.unless_emptied(outcome?)?;
                return Ok(self.last_good.insert(catalog).clone());
            }
        }
    }

    /// Tells about these files and folders from now on, in the place of the earlier others.
    pub fn follow(&mut self, others: Vec<PathBuf>) -> Result<(), CatalogError> {
        self.others = others;
        self.watch().map(drop)
    }

    /// Waits for the next save.
    pub fn wait(&mut self) -> Option<Change> {
        let mut changed = self.watcher.wait()?;
        let is_touched = changed.iter().any(|path| self.is_of_catalog(path));
        changed.retain(|path| self.others.iter().any(|other| path.starts_with(other)));
        let catalog = if is_touched { Some(self.load()) } else { self.watch().err().map(Err) };
        Some(Change { catalog, others: changed })
    }

    fn watch(&mut self) -> Result<bool, CatalogError> {
        self.watcher.watch(self.inputs.iter().chain(&self.others)).map_err(CatalogError::unwatchable)
    }

    /// Whether `path` is or holds one of the catalog's files, or could be a new one in one of its folders.
    fn is_of_catalog(&self, path: &Path) -> bool {
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let could_be_new = !is_hidden && (is_catalog(path) || path.is_dir());
        self.inputs.iter().any(|input| input.starts_with(path) || could_be_new && path.starts_with(input))
    }

    /// Most editors empty a file before they write it, and an empty file would pass for a good one.
    fn unless_emptied(&self, catalog: Catalog) -> Result<Catalog, CatalogError> {
        let had_text = |location: &Location| {
            let mut earlier = self.last_good.iter().flat_map(Catalog::sources);
            earlier.any(|source| source.location == *location && !source.text.is_empty())
        };
        if let Some(source) = catalog.sources().find(|source| source.text.is_empty() && had_text(&source.location)) {
            let message = format!("{} is empty, as if it were still being saved", source.location);
            let help = Some("if it is meant to hold nothing, put a comment in it".to_owned());
            let diagnostic = Diagnostic::about_file("emptied_file", &source.location, message, help);
            return Err(CatalogError::new(vec![diagnostic], self.inputs.clone()));
        }
        Ok(catalog)
    }
}
