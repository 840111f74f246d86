//! What is done with a part, and with a catalog: recognising, explaining, learning, testing and the rest.

mod classify;
mod explain;
mod labels;
pub(crate) mod learn;
mod pieces;
mod recognize;
mod survey;
mod testing;

pub(crate) use explain::ExplainError;
