//! Reads ISO 10303-21 files: one pass indexes the records, and only those that a body reaches are parsed.

mod bezier;
mod caveats;
mod contents;
mod curve;
mod documents;
mod edit;
mod fault;
mod index;
mod keyword;
mod lexer;
mod names;
mod placement;
mod products;
mod record;
mod representation;
mod shapes;
mod spline;
mod strings;
mod surface;
mod topology;
mod trim;
mod units;

pub(crate) use contents::{Contents, NamedBody, read};
pub(crate) use edit::{Paint, painted, singled, without};
pub(crate) use fault::BadStep;
pub(crate) use index::is_step;
pub use units::LengthUnit;
