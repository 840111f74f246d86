//! Catalogs in RON: the syntax tree through serde, with expressions as strings.

mod mistake;
mod read;
mod schema;
mod write;

use ron::extensions::Extensions;

pub(crate) use read::read;
pub(crate) use write::write;

/// The version of the layout in `schema`.
const VERSION: u32 = 1;

/// A field that may be left out is written bare, with no `Some`, and a role in one pair of brackets.
fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
}
