//! How two faces meet along one edge.

use std::f64::consts::PI;

use super::Vexity;
use crate::brep::{Shape, SideIx};
use crate::geometry::tolerance::{CURVATURE, TANGENT, TANGENT_FREE};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Crease {
    pub vexity: Vexity,
    /// As [`super::Link::angle`].
    pub angle: f64,
}

impl Crease {
    /// Between the faces of two sides of one edge.
    pub fn new(shape: &Shape, side: SideIx, other: SideIx) -> Self {
        let (span, faces) = (shape.span(side), [side, other].map(|side| shape.support(shape.side(side).face)));
        let analytic = faces.iter().all(|face| face.surface.is_analytic());
        let tangent_below = if analytic && !span.is_spline() { TANGENT } else { TANGENT_FREE };
        let at = |share: f64| {
            let (point, tangent) = shape.along(side, share);
            let [a, b] = faces.map(|face| face.normal_at(point));
            let (turn, cos) = (a.cross(b), a.dot(b));
            let between = turn.length().atan2(cos);
            let bulges = || [faces[0].curvature(point, a.cross(tangent)), faces[1].curvature(point, tangent.cross(b))];
            let vexity = if !(turn.length_squared() + cos * cos).is_normal() {
                Vexity::Undefined
            } else if between < tangent_below {
                return Self { vexity: smooth(bulges()), angle: PI };
            } else if between > PI - tangent_below {
                // The faces leave the edge back to back: a knife edge if they part towards their normals.
                let [a, b] = faces.map(|face| face.curvature(point, a.cross(tangent)));
                sharp(if (a + b).abs() > CURVATURE { -(a + b) } else { turn.dot(tangent) })
            } else {
                sharp(turn.dot(tangent))
            };
            Self { vexity, angle: PI - between }
        };
        // Analytic surfaces meet at one angle all along a line or a circle.
        if analytic && (span.is_straight() || span.arc().is_some()) {
            return at(0.5);
        }
        // Faces that are tangent at one point of an edge are not tangent along it.
        let [middle, before, after] = [0.5, 0.2, 0.8].map(at);
        let sharpest = [before, after].into_iter().fold(middle, |a, b| if b.angle < a.angle { b } else { a });
        match [middle, before, after].iter().filter(|crease| crease.vexity.is_smooth()).count() {
            2 if sharpest.angle < PI - 2.0 * TANGENT_FREE => sharpest,
            _ if before.vexity == after.vexity && middle.vexity != before.vexity => before,
            1 if middle.vexity.is_smooth() => sharpest,
            _ => middle,
        }
    }
}

fn sharp(convexity: f64) -> Vexity {
    match convexity {
        0.0 => Vexity::Undefined,
        _ if convexity > 0.0 => Vexity::Convex,
        _ => Vexity::Concave,
    }
}

/// From how much each face bulges across the edge.
fn smooth([a, b]: [f64; 2]) -> Vexity {
    // Beside a tight blend, the slight waviness of a free-form face says nothing.
    let flat = CURVATURE.max(0.02 * a.abs().max(b.abs()));
    match (a.max(b) > flat, a.min(b) < -flat) {
        (true, false) => Vexity::SmoothConvex,
        (false, true) => Vexity::SmoothConcave,
        _ => Vexity::Smooth,
    }
}
