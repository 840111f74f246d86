//! Finds the whole feature that one face belongs to.

use indexmap::IndexSet;

use super::example::{behind, is_as_thick};
use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis;

/// Faces with more than this share of a part's area are its body, and no feature of it.
const LARGEST_SHARE: f64 = 0.35;

pub(super) fn feature_around(merged: &Merged, seed: NodeId) -> Option<Vec<NodeId>> {
    let enclosed = |node| Some(analysis::feature_around(merged, node)?.nodes);
    let mut nodes = enclosed(seed).or_else(|| open_sided(merged, seed))?;
    nodes.extend(far_side(merged, &nodes).and_then(enclosed).into_iter().flatten());
    Some(nodes)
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

/// A face on the other side of a feature that is pressed into a sheet without cutting it.
fn far_side(merged: &Merged, nodes: &[NodeId]) -> Option<NodeId> {
    let mut links = nodes.iter().flat_map(|node| merged.adjacency().links(*node));
    let (_, thickness) = behind(merged, links.find(|link| !nodes.contains(&link.to))?.to)?;
    let mates = nodes.iter().filter_map(|node| behind(merged, *node));
    let mates: Vec<_> =
        mates.filter(|(mate, distance)| is_as_thick(*distance, thickness) && !nodes.contains(mate)).collect();
    mates.first().filter(|_| 2 * mates.len() > nodes.len()).map(|(mate, _)| *mate)
}
