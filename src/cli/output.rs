//! Output files, which appear whole or not at all and never take an input's place.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::inputs::is_dash;
use super::{Failure, console, guard};

/// Where a command may write: a file that is none of its inputs, or standard output for `-`.
#[derive(Clone, Debug)]
pub(super) struct Output(PathBuf);

impl Output {
    /// Call this before the work starts, so that a refusal costs nothing.
    pub fn new(path: &Path) -> Result<Self, Failure> {
        let output = Self(path.to_owned());
        output.check().map(|()| output)
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        // More may have been read by now.
        self.check()?;
        if is_dash(&self.0) { console::results(write) } else { replace(&self.0, write) }
    }

    pub fn check(&self) -> Result<(), Failure> {
        if !is_dash(&self.0) && guard::is_protected(&self.0) {
            return Err(Failure::usage(format_args!("{} is an input: name another file to write", self.0.display())));
        }
        Ok(())
    }
}

/// Whether two paths, which need not exist yet, name one file.
pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| {
        let new = || Some(Path::new(".").join(path).parent()?.canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(new).unwrap_or_else(|| path.to_owned())
    };
    place(a) == place(b)
}

/// Writes `path` atomically. Only a command that exists to rewrite its input needs this rather than [`Output`].
pub(super) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    write_beside_and_rename(path, write)
        .map_err(|error| Failure::failed(format_args!("can't write {}: {error}", path.display())))
}

fn write_beside_and_rename(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    // A link stays a link: the file behind it is the one to replace.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe, such as /dev/null, must not be renamed over.
        return fill(&File::options().write(true).open(&path)?);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `tempfile`'s own files are private to their owner; this one gets the usual permissions.
    let draft = tempfile::Builder::new().prefix(".featcat-").make_in(folder, |draft| File::create_new(draft))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    fill(draft.as_file())?;
    draft.persist(&path).map(drop).map_err(|error| error.error)
}
