//! What `--watch` keeps from one run of a batch to the next.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::inputs::{self, Input};
use crate::{Model, ReadError};

/// What a batch that is run again and again keeps between its rounds.
#[derive(Debug, Default)]
pub(super) struct Rounds {
    /// The parts as they were read, until they change.
    models: Mutex<FxHashMap<PathBuf, Arc<Model>>>,
    /// What each part refers to, also if it could not be read.
    referenced: Mutex<FxHashMap<PathBuf, Vec<PathBuf>>>,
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
        let model = read();
        locked(&self.referenced).insert(path.to_owned(), inputs::referenced(model.as_deref()));
        let model = model?;
        locked(&self.models).insert(path.to_owned(), model.clone());
        Ok(model)
    }

    pub fn referenced(&self) -> BTreeSet<PathBuf> {
        locked(&self.referenced).values().flatten().cloned().collect()
    }

    /// Forgets the parts that have `changed`. The next round is about those, unless it `is_whole`.
    pub fn prepare(&self, mut changed: BTreeSet<PathBuf>, is_whole: bool) {
        let referenced = locked(&self.referenced).clone();
        let touched = referenced.into_iter().filter(|(_, files)| files.iter().any(|file| is_among(file, &changed)));
        changed.extend(touched.map(|(part, _)| part).collect::<Vec<_>>());
        locked(&self.models).retain(|path, _| !is_among(path, &changed));
        *locked(&self.news) = (!is_whole).then_some(changed);
    }
}

fn is_among(path: &Path, changed: &BTreeSet<PathBuf>) -> bool {
    path.ancestors().any(|above| changed.contains(above))
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
