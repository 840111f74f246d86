//! B-spline curves and surfaces, rational or not.

use super::Vec3;

/// Holds `knots.len() == points.len() + degree + 1`, with knots that never decrease.
#[derive(Clone, Debug)]
pub(crate) struct NurbsCurve {
    pub degree: usize,
    /// Repeated as often as their multiplicities say.
    pub knots: Vec<f64>,
    pub points: Vec<Vec3>,
    /// One positive weight a point, when rational.
    pub weights: Option<Vec<f64>>,
}

/// Holds the invariants of [`NurbsCurve`] in `u` (index 0) and in `v` (index 1).
#[derive(Clone, Debug)]
pub(crate) struct NurbsSurface {
    pub degrees: [usize; 2],
    pub knots: [Vec<f64>; 2],
    /// The point at `(i, j)` is at `i * count_v + j`.
    pub points: Vec<Vec3>,
    pub weights: Option<Vec<f64>>,
}
