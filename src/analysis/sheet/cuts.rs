//! The faces that go through a sheet: its outer contour and its cutouts.

use fixedbitset::FixedBitSet;

use super::{Side, Sides};
use crate::aag::{Merged, NodeId};
use crate::geometry::Vec3;

/// Connected faces that lead from one side of the sheet to the other.
#[derive(Debug)]
pub(crate) struct Cut {
    pub nodes: Vec<NodeId>,
    /// Along the side on which it is shorter, which leaves a countersink out.
    pub perimeter: f64,
    /// Whether it lies only on inner loops.
    is_enclosed: bool,
    /// Whether each of its edges has a face on both sides.
    pub(super) is_ring: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Cuts {
    /// The outline of a sheet, or the two ends of a tube.
    pub contours: Vec<Cut>,
    pub cutouts: Vec<Cut>,
    members: FixedBitSet,
}

impl Cuts {
    /// Every cut is a cutout until [`Self::pick_contours`] has run.
    pub(super) fn new(graph: &Merged, sides: &Sides) -> Self {
        let count = graph.adjacency().node_count();
        let mut cuts = Self { members: FixedBitSet::with_capacity(count), ..Self::default() };
        let mut seen = FixedBitSet::with_capacity(count);
        seen.extend(sides.skin().map(NodeId::index));
        for start in graph.adjacency().nodes() {
            if seen.put(start.index()) {
                continue;
            }
            let (mut nodes, mut next) = (vec![start], 0);
            while let Some(&node) = nodes.get(next) {
                nodes.extend(
                    graph.adjacency().links(node).iter().map(|link| link.to).filter(|to| !seen.put(to.index())),
                );
                next += 1;
            }
            if let Some(cut) = Cut::new(graph, sides, nodes) {
                cuts.members.extend(cut.nodes.iter().map(|node| node.index()));
                cuts.cutouts.push(cut);
            }
        }
        cuts
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.members.contains(node.index())
    }

    /// A slit shares a loop of its flange with what was pressed out there. The punch makes it, so it is no cutout.
    pub(super) fn drop_slits(&mut self, graph: &Merged, sides: &Sides, pressed: &FixedBitSet) {
        let mut slits = FixedBitSet::with_capacity(pressed.len());
        let flanges = sides.skin().filter(|node| !pressed.contains(node.index()));
        for ring in flanges.flat_map(|node| &graph.region(node).rings).filter(|ring| ring.inner) {
            let beyond = ring.sides.iter().filter_map(|&side| Some(graph.owner(graph.shape().mate(side)?).index()));
            if beyond.clone().any(|node| pressed.contains(node)) {
                slits.extend(beyond);
            }
        }
        self.cutouts.retain(|cut| !cut.nodes.iter().any(|node| slits.contains(node.index())));
    }

    /// A window across a bend is on no inner loop either, so the contour is the cut that reaches furthest: for a
    /// tube, each way along its `axis`, and for a sheet, from `center`.
    pub(super) fn pick_contours(&mut self, graph: &Merged, center: Vec3, axis: Option<Vec3>) {
        let ways = axis.map_or(vec![None], |axis| vec![Some(axis), Some(-axis)]);
        for way in ways {
            let reach = |cut: &Cut| {
                let points = cut.nodes.iter().flat_map(|&node| graph.outline(node));
                points.map(|point| way.map_or(point.distance(center), |way| point.dot(way))).fold(f64::MIN, f64::max)
            };
            let open = self.cutouts.iter().enumerate().filter(|(_, cut)| !cut.is_enclosed);
            if let Some((at, _)) = open.map(|(at, cut)| (at, reach(cut))).max_by(|a, b| a.1.total_cmp(&b.1)) {
                self.contours.push(self.cutouts.remove(at));
            }
        }
    }
}

impl Cut {
    /// `None` for faces that touch one side only, such as those of a blind hole.
    fn new(graph: &Merged, sides: &Sides, nodes: Vec<NodeId>) -> Option<Self> {
        let shape = graph.shape();
        let (mut lengths, mut is_enclosed, mut is_ring) = ([0.0; 2], true, true);
        for edge in nodes.iter().flat_map(|&node| graph.region(node).sides()) {
            is_ring &= shape.sharers(edge).len() > 1;
            for &beyond in shape.sharers(edge) {
                if let Some(side) = sides.side(graph.owner(beyond)) {
                    lengths[usize::from(side == Side::Back)] += shape.span(edge).length();
                    is_enclosed &= graph.is_inner(beyond);
                }
            }
        }
        let perimeter = f64::min(lengths[0], lengths[1]);
        (perimeter > 0.0).then_some(Self { nodes, perimeter, is_enclosed, is_ring })
    }
}
