//! Output files, which appear whole or not at all and never take an input's place.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::inputs::is_dash;
use super::{Failure, console};

/// Where a command may write: a file that is none of its inputs, or standard output for `-`.
#[derive(Clone, Debug)]
pub(super) struct Output(PathBuf);

impl Output {
    /// Call this before the work starts, so that a refusal costs nothing.
    pub fn new(path: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Failure> {
        if let Ok(target) = path.canonicalize()
            && inputs.into_iter().any(|input| input.as_ref().canonicalize().is_ok_and(|input| input == target))
        {
            return Err(Failure::usage(format_args!("{} is an input: name another file to write", path.display())));
        }
        Ok(Self(path.to_owned()))
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        if is_dash(&self.0) { console::results(write) } else { replace(&self.0, write) }
    }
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
