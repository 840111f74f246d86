//! Chooses among faces and matches by the part's shape, so that no choice depends on how the file numbers its faces.

use std::cmp::Ordering;

use super::found::Found;
use super::scene::Scene;
use crate::aag::NodeId;
use crate::geometry::{Vec3, tolerance};

/// Orders two matches of one pattern.
pub(super) fn by_shape(scene: &Scene, a: &Found, b: &Found) -> Ordering {
    let pairs = a.roles.iter().zip(&b.roles).filter_map(|(a, b)| a.face().zip(b.face()));
    by_faces(scene, pairs.filter(|(a, b)| a != b))
}

/// The face that is taken where any of several would do.
pub(super) fn foremost(scene: &Scene, nodes: impl IntoIterator<Item = NodeId>) -> Option<NodeId> {
    nodes.into_iter().min_by(|a, b| by_faces(scene, std::iter::once((*a, *b))))
}

/// The larger face comes first; of equal ones, the higher.
fn by_faces(scene: &Scene, pairs: impl Iterator<Item = (NodeId, NodeId)> + Clone) -> Ordering {
    let merged = scene.merged;
    let greater_first = |a: f64, b: f64, slack: f64| ((a - b).abs() > slack).then(|| b.total_cmp(&a));
    let by_area = pairs.clone().find_map(|(a, b)| {
        let (a, b) = (merged.area(a), merged.area(b));
        greater_first(a, b, tolerance::LENGTH * a.max(b))
    });
    let middle = |node, direction| {
        let (low, high) = merged.extent(node, direction);
        low.midpoint(high)
    };
    let mut places = pairs.flat_map(|pair| [Vec3::Z, Vec3::Y, Vec3::X].map(|direction| (pair, direction)));
    by_area
        .or_else(|| {
            places.find_map(|((a, b), along)| greater_first(middle(a, along), middle(b, along), tolerance::LENGTH))
        })
        .unwrap_or(Ordering::Equal)
}
