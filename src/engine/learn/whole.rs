//! Finds the whole feature that one face belongs to.

use indexmap::IndexSet;

use super::example::{behind, is_as_thick};
use super::study::Study;
use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis::{self, Piece};
use crate::matcher::Match;

/// Faces with more than this share of a part's area are its body, and no feature of it.
const LARGEST_SHARE: f64 = 0.35;

/// The feature that `match` reports there, unless the shape goes on over faces that no other feature has.
pub(super) fn feature_around(study: &Study, seed: NodeId) -> Option<Vec<NodeId>> {
    let (merged, nodes) = (study.merged, |found: &Match| study.nodes(found));
    let (mut known, others): (Vec<_>, Vec<_>) = study.primary().map(nodes).partition(|nodes| nodes.contains(&seed));
    match (known.pop(), by_shape(merged, seed)) {
        (Some(known), Some(shape)) => {
            let goes_on = known.iter().all(|node| shape.contains(node));
            Some(if goes_on && !others.iter().flatten().any(|node| shape.contains(node)) { shape } else { known })
        }
        (known, shape) => known.or(shape).or_else(|| study.known.iter().map(nodes).find(|nodes| nodes.contains(&seed))),
    }
}

fn by_shape(merged: &Merged, seed: NodeId) -> Option<Vec<NodeId>> {
    let Some(mut piece) = analysis::feature_around(merged, seed) else { return open_sided(merged, seed) };
    piece.nodes.extend(far_side(merged, &piece).into_iter().flatten());
    Some(piece.nodes)
}

/// What opens at the part's edges has no loop around it, and ends at outside corners.
fn open_sided(merged: &Merged, seed: NodeId) -> Option<Vec<NodeId>> {
    let (mut nodes, mut done) = (IndexSet::from([seed]), 0);
    while let Some(&from) = nodes.get_index(done) {
        let links = merged.adjacency().links(from).iter().filter(|link| !link.inner_here && !link.inner_there);
        nodes.extend(
            links.filter(|link| !matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex)).map(|link| link.to),
        );
        done += 1;
    }
    let area = |node: NodeId| merged.area(node);
    let share = nodes.iter().copied().map(area).sum::<f64>() / merged.adjacency().nodes().map(area).sum::<f64>();
    (share <= LARGEST_SHARE && (nodes.len() > 1 || merged.node(seed).hollow)).then(|| nodes.into_iter().collect())
}

/// The other side of a feature that is pressed into a sheet without cutting it.
fn far_side(merged: &Merged, near: &Piece) -> Option<Vec<NodeId>> {
    let (back, thickness) = behind(merged, near.openings.first()?.base)?;
    let mates = near.nodes.iter().filter_map(|node| behind(merged, *node));
    let mates = mates.filter(|(mate, distance)| is_as_thick(*distance, thickness) && !near.nodes.contains(mate));
    let mates: Vec<_> = mates.map(|(mate, _)| mate).collect();
    let far = analysis::feature_around(merged, *mates.first()?)?;
    let is_backed = 2 * mates.iter().filter(|mate| far.nodes.contains(mate)).count() > near.nodes.len();
    (is_backed && far.openings.iter().all(|opening| opening.base == back)).then_some(far.nodes)
}
