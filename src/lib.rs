//! Finds manufacturing features in CAD parts, from a catalog of patterns.

#![deny(missing_docs)]

mod aag;
mod assembly;
mod brep;
mod geometry;
mod model;
mod pattern;
mod step;

#[doc(hidden)]
pub mod cli;

pub use assembly::{Assembly, Instance, Prototype, PrototypeId};
pub use brep::FaceId;
pub use model::{Model, Part, ReadError};
pub use step::LengthUnit;
