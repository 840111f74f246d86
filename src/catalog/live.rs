//! A catalog that follows its files.

use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock, Weak};

use super::watcher::Stopper;
use super::{Catalog, CatalogError, Reloader};

/// A catalog that is loaded again whenever one of its files is saved. A broken save leaves the last good catalog in
/// force. Clones share one catalog and one watching thread, which ends with the last of them.
///
/// ```no_run
/// let live = featcat::LiveCatalog::watch(["shop.feat"], |outcome| {
///     if let Err(error) = outcome {
///         eprintln!("{error}");
///     }
/// })?;
/// let catalog = live.current();
/// # Ok::<(), featcat::CatalogError>(())
/// ```
#[derive(Clone)]
pub struct LiveCatalog(Arc<Shared>);

struct Shared {
    current: RwLock<Catalog>,
    _stopper: Stopper,
}

impl LiveCatalog {
    /// Loads `paths` as [`Catalog::load`] does, and watches them and all that they import. After each reload, the
    /// watching thread calls `on_reload` with the new catalog, which is by then in force, or with what is wrong.
    ///
    /// ```
    /// let live = featcat::LiveCatalog::watch(["examples/shop.ron"], |outcome| println!("{outcome:?}"))?;
    /// assert!(!live.current().entries().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn watch(
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
        on_reload: impl FnMut(Result<&Catalog, &CatalogError>) + Send + 'static,
    ) -> Result<Self, CatalogError> {
        let mut reloader = Reloader::new(paths.into_iter().map(|path| path.as_ref().to_owned()).collect(), Vec::new())?;
        let shared = Arc::new(Shared { current: RwLock::new(reloader.load()?), _stopper: reloader.stopper() });
        let weak = Arc::downgrade(&shared);
        let thread = std::thread::Builder::new().name("featcat-reload".into());
        thread.spawn(move || follow(reloader, &weak, on_reload)).map_err(CatalogError::unwatchable)?;
        Ok(Self(shared))
    }

    /// The last good catalog. It stays as it is, so take it anew for each piece of work.
    ///
    /// ```
    /// let live = featcat::LiveCatalog::watch(["catalog/holes.feat"], |_| ())?;
    /// let report = live.current().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// assert_eq!(report.features().filter(|feature| feature.is("hole")).count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn current(&self) -> Catalog {
        self.0.current.read().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl std::fmt::Debug for LiveCatalog {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("LiveCatalog").field(&self.current()).finish()
    }
}

fn follow(mut reloader: Reloader, shared: &Weak<Shared>, mut on_reload: impl FnMut(Result<&Catalog, &CatalogError>)) {
    while let Some(change) = reloader.wait() {
        let Some((outcome, shared)) = change.catalog.zip(shared.upgrade()) else { continue };
        if let Ok(catalog) = &outcome {
            *shared.current.write().unwrap_or_else(PoisonError::into_inner) = catalog.clone();
        }
        on_reload(outcome.as_ref());
    }
}
