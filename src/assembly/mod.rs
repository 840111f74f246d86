//! The graph of prototypes and their placed instances.

mod graph;
mod path;

pub use graph::{Assembly, Instance, Prototype, PrototypeId};
pub(crate) use graph::{BadAssembly, Placement};
pub(crate) use path::BadPath;
