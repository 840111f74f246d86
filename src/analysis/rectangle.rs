//! The length and the width of some faces, whichever way they lie.

use std::f64::consts::FRAC_PI_2;

use crate::aag::{Merged, NodeId};
use crate::geometry::{Form, Vec3, tolerance};

/// How many of the largest faces suggest a direction for a rectangle's sides.
const SIDES_TRIED: usize = 12;

/// The smallest rectangle around some faces, as seen along a direction.
#[derive(Clone, Copy)]
pub(crate) struct Rectangle {
    pub length: f64,
    pub width: f64,
    pub lengthwise: Vec3,
    /// Half way along that direction, too.
    pub center: Vec3,
}

impl Rectangle {
    pub fn around(merged: &Merged, view: Vec3, nodes: &[NodeId]) -> Option<Self> {
        let extent = |direction| merged.extent_of(nodes.iter().copied(), direction);
        let (near, far) = extent(view)?;
        let along = |side: Vec3| {
            let other = view.cross(side);
            let ((a, b), (c, d)) = (extent(side)?, extent(other)?);
            let center = side * a.midpoint(b) + other * c.midpoint(d) + view * near.midpoint(far);
            let lengthwise = if b - a >= d - c { side } else { other };
            Some(Self { length: (b - a).max(d - c), width: (b - a).min(d - c), lengthwise, center })
        };
        let smaller = |a: Self, b: Self| if b.is_smaller_than(&a) { b } else { a };
        sides(merged, view, nodes).into_iter().filter_map(along).reduce(smaller).or_else(|| {
            // With nothing straight to go by, turn the rectangle in ever finer steps.
            let (x, y) = view.any_orthonormal_pair();
            let (mut best, mut step) = (along(x)?, FRAC_PI_2 / 8.0);
            let turned = |side: Vec3, angle: f64| along(side * angle.cos() + view.cross(side) * angle.sin());
            let mut longest = best.length;
            for next in (1..8).filter_map(|turn| turned(y, step * f64::from(turn))) {
                (longest, best) = (longest.max(next.length), smaller(best, next));
            }
            let is_round = longest - best.width < tolerance::SAME_POINT;
            while step > tolerance::ANGLE && !is_round {
                step /= 2.0;
                best = [step, -step].into_iter().filter_map(|angle| turned(best.lengthwise, angle)).fold(best, smaller);
            }
            Some(best)
        })
    }

    /// Every side of a triangle gives the same area; the longest side is the one that people measure.
    fn is_smaller_than(&self, other: &Self) -> bool {
        let saved = other.length * other.width - self.length * self.width;
        if saved.abs() > tolerance::LENGTH * self.width { saved > 0.0 } else { self.width < other.width }
    }
}

/// The directions across `view` that the faces' flats and straight edges suggest.
fn sides(merged: &Merged, view: Vec3, nodes: &[NodeId]) -> Vec<Vec3> {
    let mut largest = nodes.to_vec();
    if largest.len() > SIDES_TRIED {
        largest.sort_by(|a, b| merged.area(*b).total_cmp(&merged.area(*a)));
        largest.truncate(SIDES_TRIED);
    }
    let mut sides: Vec<Vec3> = Vec::new();
    let mut suggest = |direction: Vec3| {
        let side = view.cross(direction);
        let is_new = |side: Vec3| {
            sides.iter().all(|known| known.dot(side).abs().min(known.cross(side).length()) > tolerance::ANGLE)
        };
        if side.length() > tolerance::ANGLE && sides.len() < 2 * SIDES_TRIED && is_new(side.normalize()) {
            sides.push(side.normalize());
        }
    };
    for node in largest {
        match merged.node(node).form {
            Form::Plane { normal, .. } if view.cross(normal).length() > tolerance::ANGLE => suggest(normal),
            Form::Cylinder { axis, .. } => suggest(axis.direction),
            _ => {
                let rim = merged.adjacency().links(node).iter().filter(|link| !link.inner_here);
                let contacts = rim.filter_map(|link| merged.contact(node, link.to));
                contacts.filter(|contact| contact.straight).for_each(|contact| suggest(contact.tangent));
            }
        }
    }
    sides
}
