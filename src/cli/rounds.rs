//! What `--watch` keeps from one run of a batch to the next.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::inputs::Input;
use crate::{Model, ReadError};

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

    /// Forgets the parts that have `changed`. The next round is about those, unless it `is_whole`.
    pub fn prepare(&self, changed: BTreeSet<PathBuf>, is_whole: bool) {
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
