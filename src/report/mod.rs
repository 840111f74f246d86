//! What was found in a file, and the forms that it is printed in.

mod cavity;
mod colored_step;
mod csv;
mod document;
mod feature;
mod feature_table;
mod format;
pub(crate) mod grid;
pub(crate) mod html;
mod json;
mod labels;
mod measure;
mod named;
pub(crate) mod palette;
mod recognize;
mod stock;
pub(crate) mod structure;
mod transitions;
mod units;

pub(crate) use self::csv::Columns;
pub(crate) use colored_step::colored_step;
pub use document::Report;
pub use feature::{Feature, PartReport};
pub(crate) use format::{Format, Printable, Printer};
pub(crate) use measure::{Dimension, Quantity};
pub use measure::{Measure, Measures};
pub use named::Named;
pub(crate) use stock::StockReport;
pub(crate) use transitions::TransitionGraph;
pub(crate) use units::Unit;
pub use units::Units;
