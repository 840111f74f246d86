//! The length and the width of some faces, whichever way they lie.

use crate::aag::{Merged, NodeId};
use crate::geometry::{self, Form, Interval, Vec2, Vec3, tolerance};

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
        let (x, y) = view.any_orthonormal_pair();
        let lifted = |point: Vec2| x * point.x + y * point.y;
        let (near, far) = merged.extent_of(nodes.iter().copied(), view)?;
        let extent = |way| {
            let (low, high) = merged.extent_of(nodes.iter().copied(), lifted(way)).unwrap_or_default();
            Interval::new(low, high)
        };
        let along = |side: Vec3| geometry::Rectangle::along(Vec2::new(side.dot(x), side.dot(y)), extent);
        let smallest = sides(merged, view, nodes).into_iter().map(along).reduce(geometry::Rectangle::tighter);
        let geometry::Rectangle { length, width, lengthwise, center } =
            smallest.unwrap_or_else(|| geometry::Rectangle::by_turning(extent));
        Some(Self { length, width, lengthwise: lifted(lengthwise), center: lifted(center) + view * near.midpoint(far) })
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
