//! What was found in a file, as plain data.

mod document;
mod feature;
mod measure;
mod named;
pub(crate) mod stock;
pub(crate) mod transitions;
pub(crate) mod units;

pub use document::Report;
pub(crate) use feature::identify;
pub use feature::{Feature, PartReport};
pub(crate) use measure::{Dimension, Quantity};
pub use measure::{Measure, Measures};
pub use named::Named;
pub(crate) use transitions::TransitionGraph;
pub use units::Units;
pub(crate) use units::{Restate, Unit};
