//! Tells when files, or the files below folders, have been saved, made or deleted.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// A save is several events in a row, and is taken to be over after this much silence.
const QUIET: Duration = Duration::from_millis(25);

/// A file that never stops changing must not hold back news of the others.
const LONGEST_BURST: Duration = Duration::from_secs(1);

/// As many links as Linux follows in one path; more mean a circle.
const MOST_LINKS: usize = 40;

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
    targets: BTreeSet<(PathBuf, PathBuf)>,
    folders: BTreeMap<PathBuf, Need>,
}

/// Why a folder is watched.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    /// It lies further above a target. One that may only be passed through can't be watched, and is done without.
    OnTheWay,
    /// It is the nearest above a target.
    Holder,
    /// It is a target, with all that is below it.
    Deep,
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
                // A folder's times and permissions change all day, above all those of `/tmp` and of a home.
                Ok(event) if is_metadata(event.kind) && event.paths.iter().all(|path| path.is_dir()) => return,
                Ok(event) if is_change(event.kind) => Signal::Changed(event.paths),
                _ => return,
            };
            let _ = events.send(signal);
        });
        let backend = backend.map_err(io::Error::other)?;
        Ok(Self { backend, sender, signals, targets: BTreeSet::new(), folders: BTreeMap::new() })
    }

    pub fn stopper(&self) -> Stopper {
        Stopper(self.sender.clone())
    }

    /// Watches these files and folders, which need not exist, in place of the earlier ones. True if any is new.
    ///
    /// It is each folder on the way to them that is watched: an editor that saves by rename puts another file in the
    /// place of the old one, and a deployment does so with a whole folder, or points a link elsewhere.
    pub fn watch(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> io::Result<bool> {
        let mut targets = BTreeSet::new();
        for path in paths {
            targets.extend(places(path.as_ref())?.into_iter().map(|place| (place, path.as_ref().to_owned())));
        }
        let mut folders = BTreeMap::new();
        for (place, _) in &targets {
            for (level, above) in place.ancestors().skip(1).filter(|above| above.is_dir()).enumerate() {
                let need = folders.entry(above.to_owned()).or_insert(Need::OnTheWay);
                *need = if level == 0 { Need::Holder.max(*need) } else { *need };
            }
            folders.extend((place.is_dir() && !place.is_symlink()).then(|| (place.clone(), Need::Deep)));
        }
        let deep: Vec<_> = folders.iter().filter(|(_, need)| **need == Need::Deep).map(|(it, _)| it.clone()).collect();
        folders.retain(|folder, _| !deep.iter().any(|deep| folder != deep && folder.starts_with(deep)));
        self.watch_folders(folders)?;
        let is_new = !targets.is_subset(&self.targets);
        self.targets = targets;
        Ok(is_new)
    }

    fn watch_folders(&mut self, folders: BTreeMap<PathBuf, Need>) -> io::Result<()> {
        for (folder, _) in self.folders.iter().filter(|(folder, need)| folders.get(*folder) != Some(need)) {
            // A deleted folder has lost its watch already.
            let _ = self.backend.unwatch(folder);
        }
        for (folder, need) in folders.iter().filter(|(folder, need)| self.folders.get(*folder) != Some(need)) {
            let mode = if *need == Need::Deep { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
            match self.backend.watch(folder, mode) {
                Err(error) if folder.exists() && *need != Need::OnTheWay => {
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
            for (folder, _) in self.folders.extract_if(path.clone().., |folder, _| folder.starts_with(path)) {
                let _ = self.backend.unwatch(&folder);
            }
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

fn is_metadata(kind: EventKind) -> bool {
    matches!(kind, EventKind::Modify(ModifyKind::Metadata(_)))
}

/// The paths by which events will name `path` and each link on the way to it. None has a link above it.
fn places(path: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut places, mut real, mut rest) = (Vec::new(), PathBuf::new(), std::path::absolute(path)?);
    loop {
        let mut components = rest.components();
        let Some(first) = components.next() else { break };
        let mut after = components.as_path().to_owned();
        if first == Component::ParentDir {
            real.pop();
        } else if first != Component::CurDir {
            real.push(first);
        }
        if let Some(target) = real.read_link().ok().filter(|_| places.len() < MOST_LINKS) {
            places.push(real.clone());
            real.pop();
            after = target.join(after);
        }
        rest = after;
    }
    places.push(real);
    Ok(places)
}
