//! The fewest ways of holding a part from which a tool gets to its features.
//!
//! The tool is a straight line, as it is for entries that ask what is accessible.

mod cover;
mod plan;
mod work;

pub(crate) use plan::Plan;
