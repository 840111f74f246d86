//! What an annotation is about. The build reads this file too, so it imports nothing from the crate.

use serde::{Deserialize, Serialize};

/// What an annotation is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Characteristic {
    Diameter,
    Radius,
    Distance,
    Angle,
    Datum,
    Position,
    Flatness,
    Straightness,
    Circularity,
    Cylindricity,
    Parallelism,
    Perpendicularity,
    Angularity,
    Concentricity,
    Symmetry,
    Runout,
    TotalRunout,
    LineProfile,
    SurfaceProfile,
}
