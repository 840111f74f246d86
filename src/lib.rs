//! Finds manufacturing features in CAD parts, from a catalog of patterns.

#![deny(missing_docs)]

mod aag;
mod analysis;
mod assembly;
mod brep;
mod catalog;
mod geometry;
mod matcher;
mod model;
mod pattern;
mod report;
mod step;

#[doc(hidden)]
pub mod cli;

pub use aag::{Attribute, Attributes, Graph, GraphArc, GraphError, Vexity};
pub use assembly::{Assembly, Instance, Prototype, PrototypeId};
pub use brep::FaceId;
pub use catalog::{Catalog, CatalogError, Diagnostic, Entry, LiveCatalog};
pub use model::{Model, Part, ReadError};
pub use report::{Feature, Measure, Measures, Named, PartReport, Report, Units};
pub use step::LengthUnit;
