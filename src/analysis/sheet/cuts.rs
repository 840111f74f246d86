//! The faces that go through a sheet: its outer contour and its cutouts.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{Side, Sides};
use crate::aag::{Merged, NodeId};
use crate::brep::SideIx;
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
    /// What stands on a flange or is sunk into it, within its outline: holes, studs, standoffs, half-shears.
    pub(super) islands: Vec<Island>,
    members: FixedBitSet,
    of_contours: FixedBitSet,
    of_slits: FixedBitSet,
    jumps: FxHashMap<NodeId, Vec<NodeId>>,
    main_walls: OnceLock<FxHashMap<NodeId, NodeId>>,
}

#[derive(Debug)]
pub(super) struct Island {
    pub nodes: Vec<NodeId>,
    /// The length of the loop that it stands in, on the side where that is longer.
    pub girth: f64,
}

impl Cuts {
    /// Every cut is a cutout until [`Self::pick_contours`] has run.
    pub(super) fn new(graph: &Merged, sides: &Sides) -> Self {
        let count = graph.adjacency().node_count();
        let mut cuts = Self { members: FixedBitSet::with_capacity(count), ..Self::default() };
        let mut seen = FixedBitSet::with_capacity(count);
        seen.extend(sides.skin().map(NodeId::index));
        cuts.jumps = jumps(graph, sides);
        for start in graph.adjacency().nodes() {
            if seen.put(start.index()) {
                continue;
            }
            let (mut nodes, mut next) = (vec![start], 0);
            while let Some(&node) = nodes.get(next) {
                let beside = graph.adjacency().links(node).iter().map(|link| link.to);
                let beyond = cuts.resumed(node).iter().copied();
                nodes.extend(beside.chain(beyond).filter(|to| !seen.put(to.index())));
                next += 1;
            }
            let Rim { lengths: [front, back], is_enclosed, is_ring } = Rim::new(graph, sides, &nodes);
            if is_enclosed && sides.is_gauge {
                cuts.islands.push(Island { nodes: nodes.clone(), girth: front.max(back) });
            }
            // The faces of a blind hole touch one side only.
            if front.min(back) > 0.0 {
                cuts.members.extend(nodes.iter().map(|node| node.index()));
                cuts.cutouts.push(Cut { nodes, perimeter: front.min(back), is_enclosed, is_ring });
            }
        }
        cuts
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.members.contains(node.index())
    }

    pub fn is_contour(&self, node: NodeId) -> bool {
        self.of_contours.contains(node.index())
    }

    pub fn is_slit(&self, node: NodeId) -> bool {
        self.of_slits.contains(node.index())
    }

    pub fn is_cutout(&self, node: NodeId) -> bool {
        self.contains(node) && !self.is_contour(node) && !self.is_slit(node)
    }

    /// The faces at which a cut goes on, where a flange interrupts it at `node`.
    pub fn resumed(&self, node: NodeId) -> &[NodeId] {
        self.jumps.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Whether a face leads from one side of the sheet to the other by itself.
    pub fn goes_through(&self, graph: &Merged, sides: &Sides, node: NodeId) -> bool {
        let meets = |side| graph.adjacency().links(node).iter().any(|link| sides.side(link.to) == Some(side));
        self.contains(node) && meets(Side::Front) && meets(Side::Back)
    }

    /// The largest face of the contour or the cutout that `node` is in.
    pub fn main_wall(&self, graph: &Merged, node: NodeId) -> Option<NodeId> {
        let of_cut = |cut: &Cut| {
            let main = cut.nodes.iter().copied().max_by(|a, b| graph.area(*a).total_cmp(&graph.area(*b)));
            cut.nodes.iter().filter_map(|&node| Some((node, main?))).collect::<Vec<_>>()
        };
        let all = || self.contours.iter().chain(&self.cutouts).flat_map(of_cut).collect();
        self.main_walls.get_or_init(all).get(&node).copied()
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
        let dropped = self.cutouts.extract_if(.., |cut| cut.nodes.iter().any(|node| slits.contains(node.index())));
        self.of_slits.extend(dropped.flat_map(|cut| cut.nodes).map(NodeId::index));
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
                self.of_contours.extend(self.cutouts[at].nodes.iter().map(|node| node.index()));
                self.contours.push(self.cutouts.remove(at));
            }
        }
    }
}

/// The faces that follow one another along the rim of the front, but share no edge. That happens where a flange leaves
/// the sheet with no relief, and where its outside is flush with an edge, so that the two sides meet.
fn jumps(graph: &Merged, sides: &Sides) -> FxHashMap<NodeId, Vec<NodeId>> {
    let (shape, mut jumps) = (graph.shape(), FxHashMap::<_, Vec<_>>::default());
    if sides.skin().nth(2).is_none() {
        return jumps;
    }
    let beyond = |edge| shape.mate(edge).map(|mate| graph.owner(mate));
    let is_cut = |edge: &SideIx| beyond(*edge).is_none_or(|node| sides.side(node).is_none());
    let onward = |&edge: &SideIx| {
        let mate = shape.mate(edge).filter(|&mate| sides.side(graph.owner(mate)) == Some(Side::Front));
        Some(shape.side(mate.unwrap_or(edge)).next)
    };
    let front = sides.skin().filter(|&node| sides.side(node) == Some(Side::Front));
    for edge in front.flat_map(|node| graph.region(node).sides()).filter(is_cut) {
        let next = std::iter::successors(onward(&edge), onward).take(shape.side_count()).find(is_cut);
        if let Some((a, b)) = beyond(edge).zip(next.and_then(beyond))
            && a != b
            && graph.adjacency().link(a, b).is_none()
        {
            jumps.entry(a).or_default().push(b);
            jumps.entry(b).or_default().push(a);
        }
    }
    jumps
}

/// Where some connected faces meet the sides of a sheet.
struct Rim {
    /// On the front and on the back.
    lengths: [f64; 2],
    is_enclosed: bool,
    is_ring: bool,
}

impl Rim {
    fn new(graph: &Merged, sides: &Sides, nodes: &[NodeId]) -> Self {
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
        Self { lengths, is_enclosed, is_ring }
    }
}
