//! Why a file can't be read.

use std::io;
use std::path::PathBuf;

use super::beside::Dependencies;
use super::format::Foreign;
use crate::assembly::BadAssembly;
use crate::occt::KernelError;
use crate::step::BadStep;

/// The most bytes that a model may have, unpacked and with the files that it refers to.
pub(super) const MAX_BYTES: u64 = 1 << 30;

/// How many archives deep a file may lie: a zipped `.stpZ` is two.
pub(super) const MAX_LAYERS: usize = 3;

/// A file that gives no body. The message names the file, the cause and what to do.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct ReadError {
    file: String,
    cause: Cause,
    files: Box<Dependencies>,
}

impl ReadError {
    pub(super) fn new(file: &str, cause: Cause) -> Self {
        Self { file: file.to_owned(), cause, files: Box::default() }
    }

    pub(super) fn with(self, files: Dependencies) -> Self {
        Self { files: Box::new(files), ..self }
    }

    /// The path or name that the file was opened by.
    ///
    /// ```
    /// let error = featcat::Model::open("absent.step").unwrap_err();
    /// assert_eq!(error.file(), "absent.step");
    /// ```
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The message without the file's name.
    ///
    /// ```
    /// let error = featcat::Model::open("absent.step").unwrap_err();
    /// assert_eq!(error.reason(), "no such file; check the path");
    /// ```
    pub fn reason(&self) -> String {
        self.cause.to_string()
    }

    /// The files that were read before it came to light, as [`Model::files`](crate::Model::files) gives them.
    ///
    /// ```
    /// assert!(featcat::Model::open("absent.step").unwrap_err().files().is_empty());
    /// ```
    pub fn files(&self) -> &[PathBuf] {
        &self.files.read
    }

    /// The files that an assembly lacks, as [`Model::missing_files`](crate::Model::missing_files) gives them.
    ///
    /// ```
    /// let assembly = std::fs::read("tests/parts/two-boxes.step")?;
    /// let error = featcat::Model::from_bytes("upload", assembly).unwrap_err();
    /// assert_eq!(error.missing_files(), [std::path::Path::new("box.step")]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn missing_files(&self) -> &[PathBuf] {
        &self.files.missing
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
    #[error("the file is packed more than {MAX_LAYERS} archives deep, which is the limit; unpack it first")]
    TooDeep,
    #[error("no encoding is named {0:?}; try windows-1252, windows-1251, gbk, shift_jis or another of the web's names")]
    UnknownEncoding(String),
    #[error("the archive is packed with {0}, which featcat doesn't unpack; unpack it first")]
    Method(&'static str),
    #[error("the archive is protected by a password; unpack it first")]
    Encrypted,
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
            io::ErrorKind::FileTooLarge => Self::TooLarge,
            io::ErrorKind::NotFound => Self::Missing,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::Io(error),
        }
    }
}
