//! The graph of prototypes and their placed instances.

mod graph;

pub use graph::{Assembly, Instance, Prototype, PrototypeId};
pub(crate) use graph::{BadAssembly, Placement};
