//! One workbook for a quote, and its list of parts as CSV.

mod book;
mod features;
mod holes;
mod parts;
mod sheet;
mod xlsx;

pub use book::Workbook;
