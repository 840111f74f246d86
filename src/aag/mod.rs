//! The attributed adjacency graph, its views and its file formats.

mod adjacency;

pub use adjacency::Vexity;
pub(crate) use adjacency::{Adjacency, Link, NodeId};
