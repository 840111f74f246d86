//! `.feat` and RON → one syntax tree → a checked, compiled pattern graph.

mod problem;
pub(crate) mod syntax;

pub(crate) use problem::Problem;
