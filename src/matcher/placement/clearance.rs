//! The least distance from edge to edge.

use rustc_hash::FxHashSet;

use crate::aag::{Merged, NodeId, Vexity};
use crate::brep::SideIx;
use crate::geometry::{Bounds, Span, Vec3, tolerance};
use crate::matcher::scene::Scene;

/// Going from one edge to the other and back closes in on the nearest points; slowly only where they hardly differ.
const MOST_BOUNCES: usize = 40;

pub(crate) fn bounds(merged: &Merged, nodes: &[NodeId]) -> Bounds {
    let boxes = nodes.iter().map(|node| merged.region(*node).bounds(merged.shape()));
    Bounds::around(boxes.flat_map(|bounds| [bounds.low, bounds.high]))
}

/// How far apart two boxes are.
pub(crate) fn gap(a: &Bounds, b: &Bounds) -> f64 {
    (a.low - b.high).max(b.low - a.high).max(Vec3::ZERO).length()
}

/// Some edges, each with its box.
pub(crate) struct Edges<'a>(Vec<(&'a Span, Bounds)>);

impl<'a> Edges<'a> {
    pub fn of(merged: &'a Merged, nodes: &[NodeId]) -> Self {
        Self::along(merged, nodes.iter().flat_map(|node| merged.region(*node).sides()))
    }

    fn along(merged: &'a Merged, sides: impl Iterator<Item = SideIx>) -> Self {
        let mut seen = FxHashSet::default();
        let spans =
            sides.filter(|side| seen.insert(merged.shape().side(*side).edge.0)).map(|it| merged.shape().span(it));
        let boxed = spans.map(|span| {
            let [x, y, z] = Vec3::AXES.map(|axis| span.extent(axis));
            (span, Bounds { low: Vec3::new(x.low, y.low, z.low), high: Vec3::new(x.high, y.high, z.high) })
        });
        Self(boxed.collect())
    }

    /// The part's outline as it is seen from `nodes`: where the faces that they are cut in end in an outside
    /// edge. A sheet's face goes on over its bends.
    pub fn outline(scene: &'a Scene, nodes: &[NodeId]) -> Self {
        let (merged, graph) = (scene.merged, scene.merged.adjacency());
        let side_of = |node: NodeId| scene.sheet().filter(|sheet| sheet.is_sheet_metal())?.sides.side(node);
        let is_own = |node: &NodeId| nodes.binary_search(node).is_ok();
        let around = nodes.iter().flat_map(|node| graph.links(*node)).map(|link| link.to).filter(|node| !is_own(node));
        let mut pending: Vec<_> = around.collect();
        let (mut seen, mut sides) = (FxHashSet::default(), Vec::new());
        while let Some(face) = pending.pop() {
            for side in seen.insert(face).then(|| merged.region(face).outer_sides()).into_iter().flatten() {
                let Some(next) = merged.shape().mate(side).map(|mate| merged.owner(mate)) else { continue };
                if side_of(face).is_some() && side_of(next) == side_of(face) {
                    pending.push(next);
                } else if let Some(link) = graph.link(face, next).filter(|_| !is_own(&next)) {
                    sides.extend(matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex).then_some(side));
                }
            }
        }
        Self::along(merged, sides.into_iter())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The least distance to `other`, if it is less than `known`; or else that.
    pub fn distance(&self, other: &Edges, known: f64) -> f64 {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (gap(&a.1, &b.1), a.0, b.0)));
        let mut pairs: Vec<_> = pairs.filter(|(gap, ..)| *gap < known).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_nearer = |gap: f64, least: f64| gap < least - tolerance::SAME_POINT;
        pairs
            .into_iter()
            .fold(known, |least, (gap, a, b)| if is_nearer(gap, least) { least.min(between(a, b)) } else { least })
    }
}

fn between(a: &Span, b: &Span) -> f64 {
    let foot = |on: &Span, point: Vec3| on.point(on.nearest(point));
    let starts = a.polyline().into_iter().chain(b.polyline().into_iter().map(|point| foot(a, point)));
    let measured = starts.map(|point| (point.distance(foot(b, point)), point));
    let Some((mut least, mut here)) = measured.min_by(|a, b| a.0.total_cmp(&b.0)) else { return f64::INFINITY };
    for _ in 0..MOST_BOUNCES {
        let there = foot(b, here);
        here = foot(a, there);
        let before = std::mem::replace(&mut least, here.distance(there));
        if before - least < tolerance::NOISE {
            return least.min(before);
        }
    }
    least
}
