//! Output files, which appear whole or not at all and never take an input's place.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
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
        output.check()?;
        if !is_dash(path) {
            check_place(path).map_err(|error| refusal(path, &error))?;
        }
        Ok(output)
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
    check_place(path).and_then(|()| write_beside_and_rename(path, write)).map_err(|error| refusal(path, &error))
}

/// Fails now if a folder that is to be made, or filled, can't be.
pub(super) fn check_folder(path: &Path) -> Result<(), Failure> {
    let there = path.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    tempfile::tempfile_in(there).map(drop).map_err(|error| refusal(path, &error))
}

fn refusal(path: &Path, error: &io::Error) -> Failure {
    Failure::failed(format_args!("can't write {}: {error}", path.display()))
}

fn check_place(path: &Path) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = folder_of(&path);
    match fs::metadata(&path) {
        Ok(there) if there.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(there) if !there.is_file() => Ok(()),
        // Renaming over a file asks no leave of it.
        Ok(there) if there.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(_) => File::options().write(true).open(&path).and_then(|_| tempfile::tempfile_in(folder)).map(drop),
        Err(_) if !folder.is_dir() => Err(io::Error::other(format!("there is no folder {}", folder.display()))),
        Err(_) => tempfile::tempfile_in(folder).map(drop),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
    // The draft has no name until it is whole, so nothing is left of it however the run ends.
    let unnamed = tempfile::tempfile_in(folder_of(&path))?;
    fill(&unnamed)?;
    // `tempfile`'s own files are private to their owner; this one gets the usual permissions.
    let draft =
        tempfile::Builder::new().prefix(".featcat-").make_in(folder_of(&path), |draft| name(&unnamed, draft))?;
    if let Some(existing) = existing {
        fs::set_permissions(draft.path(), existing.permissions())?;
    }
    draft.persist(&path).map_err(|error| error.error)
}

/// Makes a file at `path` of one that has no name. Only Linux can do so without a copy.
fn name(mut unnamed: &File, path: &Path) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use std::os::fd::AsRawFd;

        use rustix::fs::{AtFlags, CWD, linkat};
        if linkat(CWD, format!("/proc/self/fd/{}", unnamed.as_raw_fd()), CWD, path, AtFlags::SYMLINK_FOLLOW).is_ok() {
            return Ok(());
        }
    }
    let mut copy = File::create_new(path)?;
    unnamed
        .rewind()
        .and_then(|()| io::copy(&mut unnamed, &mut copy))
        .map(drop)
        .inspect_err(|_| _ = fs::remove_file(path))
}

/// What was made of each file of a batch, for an output that holds them all; `is_read` says whether it is more than an
/// error. There is none if a file was passed over or none was read: that would replace a good output with a bad one.
pub(super) fn whole<T>(
    outcomes: impl Iterator<Item = Option<T>>,
    is_read: impl Fn(&T) -> bool,
    what: &str,
) -> Option<Vec<T>> {
    let cause = match outcomes.collect::<Option<Vec<_>>>() {
        Some(all) if all.iter().any(is_read) => return Some(all),
        Some(_) => "no file could be read",
        None => "the run stopped before its last file",
    };
    console::warn(format_args!("{cause}, so no {what} is written"));
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_being_written_has_no_name_to_leave_behind() {
        let folder = tempfile::tempdir().unwrap();
        let [path, usual] = ["page.html", "usual"].map(|name| folder.path().join(name));
        let write = |out: &mut dyn Write| write!(out, "{}", fs::read_dir(folder.path())?.count());
        replace(&path, write).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"0");
        fs::write(&usual, "").unwrap();
        assert_eq!(path.metadata().unwrap().permissions(), usual.metadata().unwrap().permissions());
    }
}
