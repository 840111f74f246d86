//! Does featcat's work while other Python threads run.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// That of a program's main thread, since Python's own threads may have far less.
const STACK_BYTES: usize = 8 << 20;

/// How often Python is asked for signals during long work.
const HEARTBEAT: Duration = Duration::from_millis(50);

/// With the id of the process that started it. It is only ever locked along with the interpreter.
static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

/// Runs `work` without the interpreter's lock.
pub(crate) fn unlocked<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    let pool = pool()?;
    py.detach(|| pool.install(work))
}

/// As [`unlocked`], for work that may be long: a signal's exception, such as that of Ctrl-C, is raised at once.
///
/// The work can't be stopped half way. It runs on to its end unseen, in a pool that nothing else uses from then on.
pub(crate) fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::sync_channel(1);
    pool()?.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work))));
    loop {
        let outcome;
        (outcome, receiver) = py.detach(move || (receiver.recv_timeout(HEARTBEAT), receiver));
        if let Ok(outcome) = outcome {
            return outcome.unwrap_or_else(|panic| resume_unwind(panic));
        }
        py.check_signals().inspect_err(|_| *POOL.lock().unwrap_or_else(PoisonError::into_inner) = None)?;
    }
}

/// A forked worker, as `multiprocessing` and data loaders make them, inherits a pool without its threads. In rayon's
/// global pool it would wait for ever, so each process gets one of its own.
fn pool() -> PyResult<Arc<ThreadPool>> {
    let (mut known, process) = (POOL.lock().unwrap_or_else(PoisonError::into_inner), std::process::id());
    if let Some((_, pool)) = known.as_ref().filter(|(owner, _)| *owner == process) {
        return Ok(pool.clone());
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    let pool = Arc::new(pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?);
    // Dropping the parent's would signal threads that aren't there.
    std::mem::forget(known.replace((process, pool.clone())));
    Ok(pool)
}
