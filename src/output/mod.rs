//! A report as a table, JSON, CSV, a workbook, a page or coloured STEP.

mod callouts;
mod colored_step;
mod csv;
mod drawing;
mod dxf;
mod feature_table;
mod features;
mod flat;
mod format;
pub(crate) mod grid;
pub(crate) mod html;
mod json;
mod palette;
mod revision_note;
mod stock;
mod structure;
mod summary;
mod svg;
mod transitions;
mod wording;
mod workbook;

pub(crate) use self::csv::Columns;
pub use format::{Format, Reportable};
pub(crate) use format::{Printable, Printer};
pub use html::Page;
pub use workbook::Workbook;
