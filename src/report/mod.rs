//! What was found in a file, and the forms that it is printed in.

mod cavity;
mod csv;
mod document;
mod feature;
mod feature_table;
mod format;
mod grid;
mod json;
mod measure;
mod named;
mod recognize;
mod stock;
mod units;

pub(crate) use self::csv::Columns;
pub use document::Report;
pub use feature::{Feature, PartReport};
pub(crate) use format::{Format, Printable, Printer};
pub(crate) use measure::{Dimension, Quantity};
pub use measure::{Measure, Measures};
pub use named::Named;
pub(crate) use stock::StockReport;
pub(crate) use units::Unit;
pub use units::Units;
