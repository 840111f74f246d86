//! `.feat` and RON → one syntax tree → a checked, compiled pattern graph.

mod layout;
mod parse;
mod print;
mod problem;
pub(crate) mod syntax;

pub(crate) use parse::{Extent, Parsed, parse, parse_with_extents};
pub(crate) use problem::Problem;
