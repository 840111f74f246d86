//! The attributed adjacency graph, its views and its file formats.

mod adjacency;
mod collapse;
mod crease;
mod face_set;
mod graph;
mod merge;
mod merged;
mod node;
mod radial;
mod relations;
mod sizes;
mod tube;
mod vexity;

pub use adjacency::Vexity;
pub(crate) use adjacency::{Adjacency, Link, NodeId};
pub(crate) use collapse::Collapsed;
pub(crate) use face_set::{FaceSet, Faces};
pub use graph::{Attribute, Attributes, Graph, GraphArc, GraphError};
pub(crate) use merged::{Hit, Merged};
pub(crate) use node::Node;
pub(crate) use relations::{Figure, Operand, axis_of, downward};
#[cfg(test)]
mod tests;
