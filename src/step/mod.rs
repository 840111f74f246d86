//! Reads ISO 10303-21 files: one pass indexes the records, and only those that a body reaches are parsed.

mod approximate;
mod bezier;
mod caveats;
mod contents;
mod context;
mod curve;
mod documents;
mod edit;
mod fault;
mod index;
mod keyword;
mod lexer;
mod names;
mod offset_curve;
mod pcurve;
mod placement;
mod plan;
mod pmi;
mod products;
mod record;
mod representation;
mod shapes;
mod short_names;
mod spline;
mod strings;
mod structure;
mod styles;
mod surface;
mod topology;
mod trim;
mod units;

pub(crate) use contents::{Contents, NamedBody, read};
pub(crate) use edit::{Bridge, Course, Gap, Paint, Removal, painted, singled, without};
pub(crate) use fault::BadStep;
pub(crate) use index::is_step;
pub use units::LengthUnit;
