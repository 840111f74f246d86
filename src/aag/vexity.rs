//! How two faces meet. The build reads this file too, so it imports nothing from the crate.

use serde::{Deserialize, Serialize};

/// How two faces meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Vexity {
    /// An outside corner.
    Convex,
    /// An inside corner.
    Concave,
    /// Tangent, and curving neither way or both ways.
    Smooth,
    /// Tangent, on a rounded outside corner.
    #[serde(rename = "smooth convex")]
    SmoothConvex,
    /// Tangent, on a rounded inside corner.
    #[serde(rename = "smooth concave")]
    SmoothConcave,
    /// More than two faces share the edge.
    #[serde(rename = "non-manifold")]
    NonManifold,
    /// The geometry doesn't tell.
    Undefined,
}
