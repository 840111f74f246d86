//! The one set of tolerances.

/// Lengths that differ by less than this many millimetres are equal.
pub(crate) const LENGTH: f64 = 1e-3;

/// Directions that differ by less than this many radians (about 0.06°) are equal.
pub(crate) const ANGLE: f64 = 1e-3;

/// Below this, a number is rounding noise.
pub(crate) const NOISE: f64 = 1e-9;

/// How far apart, in millimetres, a careless exporter leaves things that are meant to touch.
pub(crate) const GAP: f64 = 2e-2;

/// How far, in millimetres, a chord may stray from the curve that it stands in for.
pub(crate) const SAG: f64 = 1e-2;

/// Points nearer than this many millimetres are one point, written twice.
pub(crate) const SAME_POINT: f64 = 1e-6;

/// Faces whose normals differ by less than this (0.4°) are tangent. The least draft in use is 0.5°.
pub(crate) const TANGENT: f64 = 7e-3;

/// As [`TANGENT`] (2°), where a face or an edge is free-form and so only approximates what was meant.
pub(crate) const TANGENT_FREE: f64 = 3.5e-2;

/// The share of its radius by which a spline may stray from a circle. Four cubic arcs stray by 2.7e-4.
pub(crate) const ROUNDNESS: f64 = 4e-4;

/// A surface that curves by less than this a millimetre (a radius of ten metres) is flat.
pub(crate) const CURVATURE: f64 = 1e-4;

/// The share of a range that stands in for an infinitely small step.
pub(crate) const STEP: f64 = 1e-5;

/// The share by which a wall may differ from its sheet's thickness.
pub(crate) const WALL: f64 = 3e-2;

/// Directions that differ by less than this (5°) face each other across a wall, or close a cycle of bends.
pub(crate) const WALL_ANGLE: f64 = 9e-2;
