//! Chooses among matches by the part's shape, so that no choice depends on how the file numbers its faces.

use std::cmp::Ordering;

use super::found::Found;
use super::scene::Scene;

/// Orders two matches of one pattern.
pub(super) fn by_shape(scene: &Scene, a: &Found, b: &Found) -> Ordering {
    let pairs = a.roles.iter().zip(&b.roles).filter_map(|(a, b)| a.face().zip(b.face()));
    scene.merged.by_shape(pairs.filter(|(a, b)| a != b))
}
