//! Why a command stopped, and the exit status that says so.

use std::fmt::Display;
use std::io;

#[derive(Debug)]
pub(super) enum Failure {
    /// An input, a test or a check failed, or a result could not be written.
    Failed(String),
    /// The command line asks for something that makes no sense.
    Usage(String),
    /// As `Failed`, once the causes have been printed.
    Reported,
    /// A catalog doesn't compile, and its problems have been printed.
    BadCatalog,
    /// Nobody reads the results any more, as after `| head`.
    ClosedPipe,
}

impl Failure {
    pub fn failed(cause: impl Display) -> Self {
        Self::Failed(cause.to_string())
    }

    pub fn usage(cause: impl Display) -> Self {
        Self::Usage(cause.to_string())
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Failed(_) | Self::Reported => 1,
            Self::Usage(_) | Self::BadCatalog => 2,
        }
    }
}

/// For writes to standard output: an error about a file should name the file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("can't write the results: {error}")),
        }
    }
}
