//! Why a file can't be read.

use std::io;

use super::format::Foreign;
use crate::assembly::BadAssembly;
use crate::occt::KernelError;
use crate::step::BadStep;

/// The most bytes that a model may have, unpacked and with the files that it refers to.
pub(super) const MAX_BYTES: u64 = 1 << 30;

/// A file that gives no body. The message names the file, the cause and what to do.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct ReadError {
    file: String,
    cause: Cause,
}

impl ReadError {
    pub(super) fn new(file: &str, cause: Cause) -> Self {
        Self { file: file.to_owned(), cause }
    }

    /// The path or name that the file was opened by.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The message without the file's name.
    pub fn reason(&self) -> String {
        self.cause.to_string()
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("no such file; check the path")]
    Missing,
    #[error("this is a folder; name a file in it")]
    Folder,
    #[error("the file can't be read: {0}")]
    Io(io::Error),
    #[error("the file is empty; copy or export it again")]
    Empty,
    #[error("the file is larger than the limit of {} GiB, unpacked; export its parts on their own", MAX_BYTES >> 30)]
    TooLarge,
    #[error("the archive is truncated or damaged ({0}); copy or pack it again")]
    Archive(String),
    #[error("the archive holds no STEP file; if it is a CAD system's own format, export the part as STEP")]
    NothingInArchive,
    #[error("the archive holds several STEP files ({0}); unpack it and name the folder")]
    SeveralInArchive(String),
    #[error(transparent)]
    Foreign(#[from] Foreign),
    #[error(transparent)]
    Kernel(#[from] KernelError),
    #[error(transparent)]
    Step(#[from] BadStep),
    #[error(transparent)]
    Assembly(#[from] BadAssembly),
    #[error("the file has no faces of its own and only refers to other files: {0}")]
    OnlyReferences(String),
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::Missing,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::Io(error),
        }
    }
}
