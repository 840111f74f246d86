//! Curves in space, parameterised as in ISO 10303-42.

use std::sync::Arc;

use super::{Axis, Frame, Interval, NurbsCurve, Vec3};

#[derive(Clone, Debug, PartialEq)]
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

impl Curve {
    /// The point at `t` and the derivative there.
    pub fn evaluate(&self, t: f64) -> (Vec3, Vec3) {
        match self {
            Self::Line(line) => (line.origin + line.direction * t, line.direction),
            Self::Circle { frame, radius } => {
                let (out, round) = frame.spoke(t);
                (frame.origin + out * *radius, round * *radius)
            }
            Self::Ellipse { frame, radii } => {
                let (sin, cos) = t.sin_cos();
                let (x, y) = (frame.x * radii[0], frame.y * radii[1]);
                (frame.origin + x * cos + y * sin, y * cos - x * sin)
            }
            Self::Nurbs(spline) => spline.evaluate(t),
        }
    }

    pub fn point(&self, t: f64) -> Vec3 {
        self.evaluate(t).0
    }

    pub fn domain(&self) -> Interval {
        match self {
            Self::Line(_) => Interval::ALL,
            Self::Circle { .. } | Self::Ellipse { .. } => Interval::TURN,
            Self::Nurbs(spline) => spline.domain(),
        }
    }

    /// The parameter of a point that lies on the curve or near it.
    pub fn invert(&self, point: Vec3) -> f64 {
        match self {
            Self::Line(line) => line.height(point),
            Self::Circle { frame, .. } => frame.angle(point),
            Self::Ellipse { frame, radii } => {
                let local = frame.local(point);
                (local.y * radii[0]).atan2(local.x * radii[1])
            }
            Self::Nurbs(spline) => spline.invert(point),
        }
    }

    /// The frame and the two radii of a circle or an ellipse.
    pub fn conic(&self) -> Option<(&Frame, [f64; 2])> {
        match self {
            Self::Circle { frame, radius } => Some((frame, [*radius; 2])),
            Self::Ellipse { frame, radii } => Some((frame, *radii)),
            Self::Line(_) | Self::Nurbs(_) => None,
        }
    }

    /// Parameters close enough together to follow the curve's shape. A line has only one.
    pub fn stations(&self) -> Vec<f64> {
        match self {
            Self::Line(_) => vec![0.0],
            Self::Circle { .. } | Self::Ellipse { .. } => {
                (0..=16).map(|i| Interval::TURN.at(i as f64 / 16.0)).collect()
            }
            Self::Nurbs(spline) => spline.basis().stations(),
        }
    }
}
