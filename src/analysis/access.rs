//! Where a tool can get to. The tool is a straight line here: its thickness is a matter for a shop's rules.

use std::sync::OnceLock;

use crate::aag::{Merged, NodeId};
use crate::geometry::{Vec3, tolerance};

/// How many of a face's outer edges, the longest first, get a spot beside them.
const EDGES_TRIED: usize = 12;
/// How far in from its edge a spot lies, as a share of the face's area over the length of its edges.
const INSET: f64 = 0.05;
/// How far off the face a tool's line starts, so that it misses what a careless file leaves proud.
pub(super) const CLEARANCE: f64 = tolerance::GAP;

/// The spots at which each face is tried, worked out when it is first asked about.
#[derive(Debug)]
pub(crate) struct Access {
    spots: Vec<OnceLock<Box<[Spot]>>>,
}

/// A point just off a face, and the face's normal there.
#[derive(Clone, Copy, Debug)]
struct Spot {
    point: Vec3,
    normal: Vec3,
}

impl Spot {
    fn over(point: Vec3, normal: Vec3) -> Self {
        Self { point: point + normal * CLEARANCE, normal }
    }

    fn is_open(&self, merged: &Merged, up: Vec3) -> bool {
        self.normal.dot(up) > -tolerance::TANGENT && merged.ray(self.point, up).is_none()
    }
}

impl Access {
    pub fn new(merged: &Merged) -> Self {
        Self { spots: merged.adjacency().nodes().map(|_| OnceLock::new()).collect() }
    }

    /// Whether a tool that stands along the unit vector `up` gets to all of a face, with its end or with its side.
    pub fn reaches(&self, merged: &Merged, node: NodeId, up: Vec3) -> bool {
        self.spots(merged, node).iter().all(|spot| spot.is_open(merged, up))
    }

    /// The share of some faces, by area, that such a tool gets to.
    pub fn exposure(&self, merged: &Merged, nodes: &[NodeId], up: Vec3) -> f64 {
        let open = |node: &NodeId| {
            let spots = self.spots(merged, *node);
            merged.area(*node) * spots.iter().filter(|spot| spot.is_open(merged, up)).count() as f64
                / spots.len() as f64
        };
        nodes.iter().map(open).sum::<f64>() / nodes.iter().map(|node| merged.area(*node)).sum::<f64>()
    }

    /// The middle of the face, and a little way in from the middle of its edges, where an overhang begins.
    fn spots(&self, merged: &Merged, node: NodeId) -> &[Spot] {
        self.spots[node.index()].get_or_init(|| {
            let (shape, region) = (merged.shape(), merged.region(node));
            let support = region.support(shape);
            let (middle, normal) = merged.sample(node);
            let mut sides: Vec<_> = region.outer_sides().collect();
            if sides.len() > EDGES_TRIED {
                sides.sort_by_cached_key(|side| std::cmp::Reverse(shape.span(*side).length().to_bits()));
                sides.truncate(EDGES_TRIED);
            }
            let inset = (INSET * merged.area(node) / sides.iter().map(|side| shape.span(*side).length()).sum::<f64>())
                .max(2.0 * CLEARANCE);
            let brinks = sides.iter().flat_map(|side| {
                let shares: &[f64] = if shape.span(*side).is_straight() { &[0.5] } else { &[0.17, 0.5, 0.83] };
                shares.iter().map(|share| shape.along(*side, *share))
            });
            let inner = brinks.filter_map(|(brink, tangent)| {
                let place = support.invert(brink + support.normal_at(brink).cross(tangent) * inset, None);
                let point = support.point(place);
                merged.contains(node, point).then(|| Spot::over(point, support.normal(place)))
            });
            std::iter::once(Spot::over(middle, normal)).chain(inner).collect()
        })
    }
}

/// The face that `node` looks at from its middle, unless it looks out into the open.
pub(crate) fn opposite(merged: &Merged, node: NodeId) -> Option<NodeId> {
    let (middle, normal) = merged.sample(node);
    merged.ray(middle, normal).map(|hit| hit.node)
}
