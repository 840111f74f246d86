//! A CAD file, read: its parts and its assembly.

mod beside;
mod cad_file;
mod error;
mod external;
mod format;
mod part;
mod single;
mod source;
#[cfg(test)]
mod tests;

pub use cad_file::Model;
pub use error::ReadError;
pub(crate) use format::is_part_file;
pub use part::Part;
pub(crate) use single::CannotSingle;
pub(crate) use source::Source;
