//! `featcat match --watch`: reports again at each save of a catalog or a part.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::batch::BatchArgs;
use super::inputs::{self, Input, is_dash};
use super::{Failure, catalog_args, console};
use crate::catalog::Reloader;
use crate::{Catalog, Model, ReadError};

/// What a batch that is run again and again keeps between its rounds.
#[derive(Debug, Default)]
pub(super) struct Rounds {
    /// The parts as they were read, until they change.
    models: Mutex<FxHashMap<PathBuf, Arc<Model>>>,
    /// What has changed, if that is all that this round should report on.
    news: Mutex<Option<BTreeSet<PathBuf>>>,
}

impl Rounds {
    pub fn is_due(&self, input: &Input) -> bool {
        locked(&self.news).as_ref().is_none_or(|news| is_among(&input.path, news))
    }

    pub fn keep(&self, path: &Path, read: impl Fn() -> Result<Arc<Model>, ReadError>) -> Result<Arc<Model>, ReadError> {
        if let Some(model) = locked(&self.models).get(path) {
            return Ok(model.clone());
        }
        let model = read()?;
        locked(&self.models).insert(path.to_owned(), model.clone());
        Ok(model)
    }
}

/// Calls `print`, which runs `batch`, at once and after each save. It ends only when nobody reads the results.
pub(super) fn run(
    catalogs: Vec<PathBuf>,
    batch: &BatchArgs,
    print: impl Fn(&Catalog) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let rounds = batch.rounds.get_or_init(Arc::default);
    let parts = batch.parts.iter().filter(|part| !is_dash(part)).cloned().collect();
    let mut reloader = Reloader::new(catalogs, parts).map_err(Failure::failed)?;
    let round = |catalog: &Catalog| match print(catalog) {
        Err(failure @ (Failure::ClosedPipe | Failure::Usage(_))) => Err(failure),
        outcome => {
            outcome.unwrap_or_else(|failure| failure.print());
            Ok(())
        }
    };

    let mut in_force = catalog_args::reported(reloader.load()).ok();
    in_force.iter().try_for_each(round)?;
    console::tell("watching for saves; press Ctrl-C to stop");
    while let Some(change) = reloader.wait() {
        locked(&rounds.models).retain(|path, _| !is_among(path, &change.others));
        let mut news = Some(change.others);
        match change.catalog.map(catalog_args::reported) {
            Some(Ok(catalog)) => {
                console::tell("\nthe catalog has changed");
                (in_force, news) = (Some(catalog), None);
            }
            Some(Err(_)) if in_force.is_some() => console::tell("the last good catalog stays in force"),
            Some(Err(_)) | None => {}
        }
        let is_whole = news.is_none();
        *locked(&rounds.news) = news;
        if is_whole || inputs::find_parts(&batch.parts)?.iter().any(|input| rounds.is_due(input)) {
            in_force.iter().try_for_each(round)?;
        }
    }
    Ok(())
}

fn is_among(path: &Path, changed: &BTreeSet<PathBuf>) -> bool {
    path.ancestors().any(|above| changed.contains(above))
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
