//! Tells when files, or the files below folders, have been saved, made or deleted.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// A save is several events in a row, and is taken to be over after this much silence.
const QUIET: Duration = Duration::from_millis(25);

/// A file that never stops changing must not hold back news of the others.
const LONGEST_BURST: Duration = Duration::from_secs(1);

enum Signal {
    Changed(Vec<PathBuf>),
    /// The system dropped events, so anything may have changed.
    Lost,
    Stop,
}

pub(crate) struct Watcher {
    backend: RecommendedWatcher,
    sender: Sender<Signal>,
    signals: Receiver<Signal>,
    /// Each place that events may name, with the path that it was asked for by.
    targets: Vec<(PathBuf, PathBuf)>,
    /// The folders being watched, and whether with those below them.
    folders: BTreeMap<PathBuf, bool>,
}

/// Ends a watcher's waiting when it is dropped.
pub(crate) struct Stopper(Sender<Signal>);

impl Drop for Stopper {
    fn drop(&mut self) {
        // An error means that the watcher is gone already.
        let _ = self.0.send(Signal::Stop);
    }
}

impl Watcher {
    pub fn new() -> io::Result<Self> {
        let (sender, signals) = mpsc::channel();
        let events = sender.clone();
        let backend = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            let signal = match event {
                Ok(event) if event.need_rescan() => Signal::Lost,
                Ok(event) if is_change(event.kind) => Signal::Changed(event.paths),
                _ => return,
            };
            let _ = events.send(signal);
        });
        let backend = backend.map_err(io::Error::other)?;
        Ok(Self { backend, sender, signals, targets: Vec::new(), folders: BTreeMap::new() })
    }

    pub fn stopper(&self) -> Stopper {
        Stopper(self.sender.clone())
    }

    /// Watches these files and folders, which need not exist, in place of the earlier ones. True if any is new.
    ///
    /// It is the folder of each that is watched: an editor that saves by rename puts another file in its place.
    pub fn watch(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> io::Result<bool> {
        let mut targets = Vec::new();
        for path in paths {
            let path = path.as_ref();
            // A link may be replaced, and so may the file behind it.
            let places: BTreeSet<_> = [place(path)?].into_iter().chain(path.canonicalize()).collect();
            targets.extend(places.into_iter().map(|place| (place, path.to_owned())));
        }
        let mut folders = BTreeMap::new();
        for (place, _) in &targets {
            folders.extend(place.is_dir().then(|| (place.clone(), true)));
            if let Some(above) = place.ancestors().skip(1).find(|above| above.is_dir()) {
                folders.entry(above.to_owned()).or_insert(false);
            }
        }
        let deep: Vec<_> = folders.iter().filter(|(_, is_deep)| **is_deep).map(|(folder, _)| folder.clone()).collect();
        folders.retain(|folder, _| !deep.iter().any(|deep| folder != deep && folder.starts_with(deep)));
        self.watch_folders(folders)?;
        let is_new = targets.iter().any(|target| !self.targets.contains(target));
        self.targets = targets;
        Ok(is_new)
    }

    fn watch_folders(&mut self, folders: BTreeMap<PathBuf, bool>) -> io::Result<()> {
        for (folder, _) in self.folders.iter().filter(|(folder, is_deep)| folders.get(*folder) != Some(is_deep)) {
            // A deleted folder has lost its watch already.
            let _ = self.backend.unwatch(folder);
        }
        for (folder, is_deep) in folders.iter().filter(|(folder, is_deep)| self.folders.get(*folder) != Some(is_deep)) {
            let mode = if *is_deep { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
            match self.backend.watch(folder, mode) {
                Err(error) if folder.exists() => {
                    return Err(io::Error::other(format!("can't watch {}: {error}", folder.display())));
                }
                _ => {}
            }
        }
        self.folders = folders;
        Ok(())
    }

    /// Waits for a save to be over, and gives what changed, by the paths that were asked for. `None` once stopped.
    pub fn wait(&mut self) -> Option<BTreeSet<PathBuf>> {
        let mut changed = BTreeSet::new();
        while changed.is_empty() {
            let signal = self.signals.recv().ok()?;
            changed = self.concerned(signal)?;
        }
        let start = Instant::now();
        let mut last = start;
        while last - start < LONGEST_BURST {
            let more = match self.signals.recv_timeout(QUIET.saturating_sub(last.elapsed())) {
                Ok(signal) => self.concerned(signal)?,
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => return None,
            };
            if !more.is_empty() {
                last = Instant::now();
                changed.extend(more);
            }
        }
        Some(changed)
    }

    fn concerned(&mut self, signal: Signal) -> Option<BTreeSet<PathBuf>> {
        let paths = match signal {
            Signal::Changed(paths) => paths,
            Signal::Lost => self.targets.iter().map(|(place, _)| place.clone()).collect(),
            Signal::Stop => return None,
        };
        let mut changed = BTreeSet::new();
        for path in &paths {
            // A folder that is replaced takes its watch with it, so the next `watch` must ask again.
            self.folders.retain(|folder, _| !folder.starts_with(path));
            for (place, asked) in &self.targets {
                if place.starts_with(path) {
                    changed.insert(asked.clone());
                } else if let Ok(below) = path.strip_prefix(place) {
                    changed.insert(asked.join(below));
                }
            }
        }
        Some(changed)
    }
}

/// Reading a file is an event too, and must not count: it would never end.
fn is_change(kind: EventKind) -> bool {
    !matches!(kind, EventKind::Access(access) if access != AccessKind::Close(AccessMode::Write))
}

/// The path by which events will name `path`: the real path of the nearest folder above it, and the rest as it is.
fn place(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    let real = |above: &Path| Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?));
    Ok(path.ancestors().skip(1).find_map(real).unwrap_or_else(|| path.clone()))
}
