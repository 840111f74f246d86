//! What was found in a file, as plain data.

mod aside;
mod diff;
mod document;
mod feature;
mod finding;
mod flat;
mod group;
mod making;
mod material;
mod measure;
mod named;
mod pmi;
mod raw_stock;
pub(crate) mod stock;
pub(crate) mod transitions;
pub(crate) mod units;

pub(crate) use aside::Aside;
pub use diff::{Change, ChangeKind, Faces, OldPart, PartDiff, Status};
pub use document::{Report, ReportError};
pub(crate) use feature::identify;
pub use feature::{Feature, PartReport};
pub use finding::Finding;
pub use flat::{BendLine, Flat, Polyline, Unfolded};
pub use group::Group;
pub use making::{BlankSummary, Setup};
pub use material::{Material, MaterialError};
pub(crate) use measure::{Dimension, Quantity};
pub use measure::{Measure, Measures};
pub use named::Named;
pub use pmi::Pmi;
pub use raw_stock::Stock;
pub use stock::{Bend, Classification, Contour};
pub use transitions::TransitionGraph;
pub(crate) use units::Restate;
pub use units::{Unit, Units};
