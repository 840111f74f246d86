//! Curves in space, parameterised as in ISO 10303-42.

use std::sync::Arc;

use super::{Axis, Frame, NurbsCurve};

#[derive(Clone, Debug)]
pub(crate) enum Curve {
    Line(Axis),
    Circle {
        frame: Frame,
        radius: f64,
    },
    /// `radii` lie along the frame's x and y.
    Ellipse {
        frame: Frame,
        radii: [f64; 2],
    },
    Nurbs(Arc<NurbsCurve>),
}
