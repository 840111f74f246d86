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
//!
//! Whatever a command does, a program can:
//!
//! | command | library |
//! |---|---|
//! | `match` | [`Catalog::recognize`]; [`Catalog::recognize_all`], [`Report::retain`] and [`Report::in_unit`] for its flags |
//! | `--format`, `--html`, `--colored-step` | [`Report::write`], [`Page`], [`StepFile::colored`] |
//! | `--material`, `--xlsx`, `--parts-csv` | [`Report::weigh`], [`Workbook`] |
//! | `--cuts` | [`Report::add_cuts`] |
//! | `--heal`, `--all-bodies` | [`ReadOptions`] |
//! | `classify`, `cavities`, `isolate` | [`Model::classify`], [`Model::cavities`], [`Model::isolate`] |
//! | `diff` | [`Catalog::diff`], [`Page::of_diff`] |
//! | `graph` | [`Graph`], [`Catalog::label`], [`TransitionGraph`] |
//! | `suppress` | [`StepFile::suppress`] |
//! | `assembly` | [`Model::assembly`], [`Model::write_assembly_tree`], [`StepFile::single`] |
//! | `learn`, `explain` | [`Lesson`], [`Catalog::explain`] |
//! | `check`, `test`, `catalog` | [`Catalog::load`], [`Catalog::test`], [`Catalog::entries`], [`Catalog::builtin_files`] |
//! | `fmt`, `convert` | [`CatalogFile`] |
//!
//! The library never prints, and writes no file. The command itself is the default cargo feature `cli`: with
//! `default-features = false`, its dependencies are left out.

#![deny(missing_docs)]
// What only the command uses is left over without it. The default build finds code that is truly dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod aag;
mod analysis;
mod assembly;
mod brep;
mod catalog;
mod engine;
mod files;
mod geometry;
mod matcher;
mod model;
mod occt;
mod output;
mod pattern;
mod report;
mod step;

#[cfg(feature = "cli")]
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
pub use analysis::removal::SolidKind;
pub use analysis::stock::StockShape;
pub use assembly::{Assembly, Instance, Prototype, PrototypeId};
pub use brep::FaceId;
pub use catalog::{Catalog, CatalogError, CatalogFile, Diagnostic, Entry, LiveCatalog, UnknownName};
pub use engine::{Allowance, AllowanceError};
pub use engine::{ExplainError, Explanation, Kept, LearnError, Learnt, Lesson, Selection, Suppressed, Verdict};
pub use model::{EditError, Model, NoSuchFace, Part, ReadError, ReadOptions, Singled, StepFile};
pub use output::{Format, Page, Reportable, Workbook};
pub use report::{Bend, Classification, Contour, ReportError, TransitionGraph, Unit};
pub use report::{BendLine, Flat, Polyline, Unfolded};
pub use report::{BlankSummary, Cut, Material, MaterialError, Pmi, Setup, Solid};
pub use report::{Change, ChangeKind, Faces, OldPart, PartDiff, Status};
pub use report::{Feature, Finding, Group, Measure, Measures, Named, PartReport, Report, Stock, Units};
pub use step::LengthUnit;
