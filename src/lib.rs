//! Finds manufacturing features in CAD parts, from a catalog of patterns.
//!
//! A [`Model`] is a STEP file that has been read, a [`Catalog`] says what to look for, and a [`Report`] is what was
//! found.
//!
//! ```
//! use featcat::{Catalog, Model};
//!
//! let model = Model::open("tests/parts/hole-plate.step")?;
//! let report = Catalog::builtin().recognize(&model);
//!
//! for feature in report.features() {
//!     println!("{} on faces {:?}", feature.kind, feature.faces);
//! }
//! let seats: Vec<_> = report.features().filter(|feature| feature.is("counterbored")).collect();
//! assert_eq!(seats.len(), 2);
//! assert_eq!(seats[0].measures.number("bore_diameter"), Some(11.0));
//! # Ok::<(), featcat::ReadError>(())
//! ```
//!
//! [`Catalog::load`] reads your own `.feat` files, and a [`LiveCatalog`] follows them as they are edited. A report
//! serializes to the JSON of `featcat match`.

#![deny(missing_docs)]

mod aag;
mod analysis;
mod assembly;
mod brep;
mod catalog;
mod engine;
mod geometry;
mod matcher;
mod model;
mod occt;
mod output;
mod pattern;
mod report;
mod step;

#[doc(hidden)]
pub mod cli;

/// What `benches/` needs of the crate's insides. It may change in any release.
#[cfg(feature = "benchmark")]
#[doc(hidden)]
pub mod benchmark {
    pub use crate::geometry::SurfaceKind;
    pub use crate::matcher::benchmark::{Face, Subject};

    pub fn subject<'a>(part: &'a crate::Part, catalog: &'a crate::Catalog) -> Subject<'a> {
        Subject::new(crate::aag::Merged::new(&part.body), catalog.library())
    }
}

pub use aag::{Attribute, Attributes, Graph, GraphArc, GraphError, Vexity};
pub use assembly::{Assembly, Instance, Prototype, PrototypeId};
pub use brep::FaceId;
pub use catalog::{Catalog, CatalogError, Diagnostic, Entry, LiveCatalog};
pub use model::{Model, Part, ReadError};
pub use report::{Feature, Measure, Measures, Named, PartReport, Report, Units};
pub use step::LengthUnit;
