//! What is still to be made of each face: spots just over it, which a cut of its own feature must take away.

use super::footprint::falls_away;
use super::site::Site;
use super::solid::Solid;
use crate::aag::NodeId;
use crate::geometry::Vec3;
use crate::geometry::tolerance::GAP;

/// How far over its face a spot lies, in millimetres: more than chords stray.
const LIFT: f64 = 1.5 * GAP;

/// How far in from its edge a spot lies at most, in millimetres.
const INSET: f64 = 5.0 * GAP;

/// Where along an edge the spots lie. One that is short beside the rest of its face has only the first.
const SHARES: [f64; 3] = [0.5, 0.04, 0.96];

/// An edge is short if it is less than this share of its face's outline.
const SHORT: f64 = 0.05;

/// A face with more edges than this has spots at only some of them.
const MOST_EDGES: usize = 48;

#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub point: Vec3,
    pub normal: Vec3,
}

/// Each face's spots are laid out when it is first asked about.
pub(super) struct Spots(Vec<Option<Vec<Spot>>>);

impl Spots {
    pub fn new(site: &Site) -> Self {
        Self(vec![None; site.graph.adjacency().node_count()])
    }

    pub fn left(&mut self, site: &Site, node: NodeId) -> &[Spot] {
        self.0[node.index()].get_or_insert_with(|| lay_out(site, node))
    }

    /// Those of some faces that are not yet made.
    pub fn unmade(&mut self, site: &Site, nodes: &[NodeId]) -> Vec<NodeId> {
        nodes.iter().copied().filter(|node| !self.left(site, *node).is_empty()).collect()
    }

    pub fn set_made(&mut self, node: NodeId) {
        self.0[node.index()] = Some(Vec::new());
    }

    /// The spots of a face that `solids` would leave. One that has slipped off a sharp tip of its face doesn't count.
    pub fn spared(&mut self, site: &Site, node: NodeId, solids: &[Solid]) -> impl Iterator<Item = Spot> {
        let left = self.left(site, node).iter().filter(|spot| !solids.iter().any(|solid| solid.holds(spot.point)));
        left.copied().filter(move |spot| site.graph.contains(node, spot.point - spot.normal * LIFT))
    }

    pub fn strike(&mut self, site: &Site, nodes: &[NodeId], solids: &[Solid]) {
        for &node in nodes {
            self.0[node.index()] = Some(self.spared(site, node, solids).collect());
        }
    }
}

fn lay_out(site: &Site, node: NodeId) -> Vec<Spot> {
    let (graph, shape) = (site.graph, site.graph.shape());
    let over = |point: Vec3, normal: Vec3| Spot { point: point + normal * LIFT, normal };
    let (region, mut spots) = (graph.region(node), Vec::new());
    // An opening in a face is no edge to look at, but what stands on it is.
    let sides = || region.sides().filter(|side| !graph.is_inner(*side) || !falls_away(graph, *side));
    let (support, count) = (region.support(shape), sides().count());
    let length: f64 = sides().map(|side| shape.span(side).length()).sum();
    let inset = INSET.min(graph.area(node) / length / 2.0);
    for side in sides().step_by(count.div_ceil(MOST_EDGES).max(1)) {
        let is_short = site.is_blend(node) || shape.span(side).length() < SHORT * length;
        for (brink, tangent) in
            SHARES.iter().take(if is_short { 1 } else { SHARES.len() }).map(|it| shape.along(side, *it))
        {
            let normal = support.normal_at(brink);
            let inner = brink + normal.cross(tangent) * inset;
            spots.push(if support.surface.is_analytic() {
                let place = support.invert(inner, None);
                over(support.point(place), support.normal(place))
            } else {
                over(inner, normal)
            });
        }
    }
    if spots.is_empty() {
        let (middle, normal) = graph.sample(node);
        spots.push(over(middle, normal));
    }
    spots.retain(|spot| site.billet.solid.holds(spot.point));
    spots
}
