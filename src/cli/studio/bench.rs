//! What the studio is working on: the last good part and catalog, and what is wrong with their latest saves.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use serde_json::json;

use crate::output::html::Findings;
use crate::{Catalog, CatalogError, Model, Page, PartReport, ReadError, Report};

/// A page that asks for news gets the old state after this long, before a browser would give up on it.
const PATIENCE: Duration = Duration::from_secs(25);

pub(super) struct Bench {
    pub catalog_paths: Vec<PathBuf>,
    /// The file that learnt entries are added to. It may be yet to be made.
    pub target: PathBuf,
    current: Mutex<Arc<State>>,
    changed: Condvar,
    /// Held while an entry is added, so that a second click finds its name taken.
    pub adding: Mutex<()>,
}

#[derive(Clone)]
pub(super) struct State {
    /// Differs from that of every earlier state, even of an earlier run, whose page may still be open.
    pub version: u64,
    /// The version at which the part was read.
    part_version: u64,
    pub model: Arc<Model>,
    pub page: Arc<Page>,
    /// None until a save compiles.
    pub catalog: Option<Catalog>,
    report: Report,
    catalog_error: Option<CatalogError>,
    part_error: Option<String>,
}

impl Bench {
    pub fn new(
        catalog_paths: Vec<PathBuf>,
        target: PathBuf,
        model: Model,
        catalog: Result<Catalog, CatalogError>,
    ) -> Self {
        let version = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as u64;
        let (catalog, catalog_error) = (catalog.clone().ok(), catalog.err());
        let report = recognize(catalog.as_ref(), &model);
        let (page, model) = (Arc::new(Page::of(&model, &report)), Arc::new(model));
        let state =
            State { version, part_version: version, model, page, catalog, report, catalog_error, part_error: None };
        Self {
            catalog_paths,
            target,
            current: Mutex::new(Arc::new(state)),
            changed: Condvar::new(),
            adding: Mutex::new(()),
        }
    }

    pub fn state(&self) -> Arc<State> {
        Arc::clone(&self.locked())
    }

    /// The state, once it is another than `version` or patience has run out.
    pub fn state_after(&self, version: u64) -> Arc<State> {
        let waited = self.changed.wait_timeout_while(self.locked(), PATIENCE, |state| state.version == version);
        Arc::clone(&waited.unwrap_or_else(PoisonError::into_inner).0)
    }

    /// Takes in what was read again after a save.
    pub fn update(&self, catalog: Option<Result<Catalog, CatalogError>>, model: Option<Result<Model, ReadError>>) {
        let mut state = State::clone(&self.state());
        state.version += 1;
        match catalog {
            Some(Ok(catalog)) => (state.catalog, state.catalog_error) = (Some(catalog), None),
            Some(Err(error)) => state.catalog_error = Some(error),
            None => {}
        }
        match model {
            Some(Ok(model)) => {
                (state.model, state.part_version, state.part_error) = (Arc::new(model), state.version, None)
            }
            Some(Err(error)) => state.part_error = Some(error.to_string()),
            None => {}
        }
        state.report = recognize(state.catalog.as_ref(), &state.model);
        if state.part_version == state.version {
            state.page = Arc::new(Page::of(&state.model, &state.report));
        }
        *self.locked() = Arc::new(state);
        self.changed.notify_all();
    }

    fn locked(&self) -> MutexGuard<'_, Arc<State>> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// `News` in the page's `server.js`.
    pub fn news(&self, target: &Path) -> serde_json::Value {
        let diagnostics = match (&self.catalog_error, &self.catalog) {
            (Some(error), _) => error.diagnostics(),
            (None, catalog) => catalog.as_ref().map(Catalog::warnings).unwrap_or_default(),
        };
        let problems = diagnostics.iter().map(|diagnostic| diagnostic.render(false)).chain(self.part_error.clone());
        let entries = self.catalog.iter().flat_map(Catalog::entries).map(|entry| entry.name);
        json!({
            "version": self.version,
            "partVersion": self.part_version,
            "findings": Findings::new(&self.model, &self.report),
            "problems": problems.collect::<Vec<_>>(),
            "isBroken": self.catalog_error.is_some() || self.part_error.is_some(),
            "entries": entries.collect::<Vec<_>>(),
            "target": target.to_string_lossy(),
        })
    }
}

fn recognize(catalog: Option<&Catalog>, model: &Model) -> Report {
    let nothing = || Report::of(model, |part, _, _| PartReport::new(part, Vec::new()));
    catalog.map_or_else(nothing, |catalog| catalog.recognize(model))
}
