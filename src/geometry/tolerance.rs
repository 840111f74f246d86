//! The one set of tolerances.

/// Lengths that differ by less than this many millimetres are equal.
pub(crate) const LENGTH: f64 = 1e-3;

/// Directions that differ by less than this many radians (about 0.06°) are equal.
pub(crate) const ANGLE: f64 = 1e-3;

/// Below this, a number is rounding noise.
pub(crate) const NOISE: f64 = 1e-9;
