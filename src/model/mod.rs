//! A CAD file, read: its parts and its assembly.

mod auxiliary;
mod beside;
mod cad_file;
mod code_page;
mod error;
mod external;
mod faces;
mod format;
mod part;
mod single;
mod source;
mod step_file;
#[cfg(test)]
mod tests;

pub use cad_file::Model;
#[cfg(feature = "cli")]
pub(crate) use code_page::named as code_page_named;
pub use error::ReadError;
pub use faces::NoSuchFace;
pub(crate) use format::is_part_file;
pub use part::Part;
pub use single::Singled;
pub(crate) use source::Source;
pub use step_file::{EditError, ReadOptions, StepFile};
