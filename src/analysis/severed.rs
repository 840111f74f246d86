//! Pieces of one surface that a later cut has parted: they lie on it alike, and see each other across open air.

use std::sync::OnceLock;

use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::{Form, Vec3, tolerance};

/// How many of the nearest faces on the same surface, and how many pairs of their edges, are tried.
const FACES_TRIED: usize = 8;
const EDGES_TRIED: usize = 8;
/// The sine of the least angle at which a line of sight may leave an edge.
const LEAST_SLOPE: f64 = 0.05;
/// How many times as wide as both pieces together a cut between them may be. Faces that are further apart, such as holes
/// on opposite sides of a ring, were made one by one.
const WIDEST_CUT: f64 = 3.0;
/// How far above the surface the line of sight runs.
const CLEARANCE: f64 = 20.0 * tolerance::LENGTH;

#[derive(Debug)]
pub(crate) struct Severed {
    /// The faces that are cut at their outline, sorted by a number that is the same for faces on one surface.
    outlined: Vec<(f64, NodeId)>,
    /// The same of those that have only holes cut in them. No two of these look at each other.
    holed: Vec<(f64, NodeId)>,
    pieces: Vec<OnceLock<Vec<NodeId>>>,
    nearest: Vec<OnceLock<Vec<NodeId>>>,
}

/// A point on an edge where a face was cut, the way out of the face there, and the face's normal.
struct Brink {
    point: Vec3,
    outward: Vec3,
    normal: Vec3,
}

fn cut_neighbours<'a>(merged: &'a Merged, node: NodeId) -> impl Iterator<Item = NodeId> + 'a {
    let links = merged.adjacency().links(node).iter();
    links.filter(|link| matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex)).map(|link| link.to)
}

fn is_cut_at_outline(merged: &Merged, node: NodeId) -> bool {
    let mut links = merged.adjacency().links(node).iter();
    links.any(|link| !link.inner_here && matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex))
}

fn key(merged: &Merged, node: NodeId) -> Option<f64> {
    cut_neighbours(merged, node).next().and(merged.node(node).form.key())
}

impl Severed {
    pub fn new(merged: &Merged) -> Self {
        let nodes = || merged.adjacency().nodes();
        let mut keyed: Vec<_> = nodes().filter_map(|node| Some((key(merged, node)?, node))).collect();
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let unset = || nodes().map(|_| OnceLock::new()).collect();
        let (outlined, holed) = keyed.into_iter().partition(|(_, node)| is_cut_at_outline(merged, *node));
        Self { outlined, holed, pieces: unset(), nearest: unset() }
    }

    /// If `a` is a piece of `b`, then `b` is one of `a`.
    pub fn pieces(&self, merged: &Merged, node: NodeId) -> &[NodeId] {
        self.pieces[node.index()].get_or_init(|| {
            let mutual =
                self.nearest(merged, node).iter().copied().filter(|other| self.nearest(merged, *other).contains(&node));
            let is_piece = |other: &NodeId| {
                is_island_in(merged, node, *other)
                    || is_island_in(merged, *other, node)
                    || see_each_other(merged, node.min(*other), node.max(*other))
            };
            mutual.filter(is_piece).collect()
        })
    }

    fn nearest(&self, merged: &Merged, node: NodeId) -> &[NodeId] {
        self.nearest[node.index()].get_or_init(|| {
            let Some(key) = key(merged, node) else { return Vec::new() };
            let lists = [&self.outlined[..], if is_cut_at_outline(merged, node) { &self.holed } else { &[] }];
            let close = lists.into_iter().flat_map(|keyed| {
                let from = keyed.partition_point(|(other, _)| *other < key - Form::KEY_SLACK);
                keyed[from..].iter().take_while(|(other, _)| *other <= key + Form::KEY_SLACK).map(|(_, other)| *other)
            });
            let face = merged.node(node);
            let is_alike = |other: &NodeId| {
                merged.node(*other).hollow == face.hollow && merged.node(*other).form.same_surface(&face.form)
            };
            let mut alike: Vec<_> = close.filter(|other| *other != node).filter(is_alike).collect();
            if alike.len() > FACES_TRIED {
                let here = merged.sample(node).0;
                let distance = |other: &NodeId| merged.sample(*other).0.distance_squared(here);
                alike.select_nth_unstable_by(FACES_TRIED, |a, b| distance(a).total_cmp(&distance(b)));
                alike.truncate(FACES_TRIED);
            }
            alike
        })
    }
}

fn brinks(merged: &Merged, node: NodeId) -> Vec<Brink> {
    let contacts = cut_neighbours(merged, node).filter_map(|other| merged.contact(node, other));
    let brink = |point, tangent: Vec3| {
        let normal = merged.normal_at(node, point);
        Brink { point, outward: tangent.cross(normal), normal }
    };
    contacts.map(|contact| brink(contact.point, contact.tangent)).collect()
}

/// Whether one ring-shaped cut is all that parts `island` from `land`. The edges of a ring may begin anywhere, so their
/// brinks needn't see each other.
fn is_island_in(merged: &Merged, island: NodeId, land: NodeId) -> bool {
    let is_moat = |wall: NodeId| merged.adjacency().link(land, wall).is_some_and(|link| link.inner_here);
    merged.adjacency().links(island).len() == 1
        && cut_neighbours(merged, land).any(is_moat)
        && brinks(merged, island).iter().any(|from| {
            let start = from.point + (from.outward - from.normal) * CLEARANCE;
            merged.ray(start, from.outward).is_some_and(|hit| is_moat(hit.node))
        })
}

fn see_each_other(merged: &Merged, a: NodeId, b: NodeId) -> bool {
    let (here, there) = (brinks(merged, a), brinks(merged, b));
    let pairs = here.iter().flat_map(|from| there.iter().map(move |to| (from, to, from.point.distance(to.point))));
    let mut opposite: Vec<_> = pairs
        .filter(|(from, to, distance)| {
            let sight = (to.point - from.point) / *distance;
            sight.dot(from.outward) > LEAST_SLOPE && -sight.dot(to.outward) > LEAST_SLOPE
        })
        .collect();
    opposite.sort_by(|a, b| a.2.total_cmp(&b.2));
    let is_near = |(from, to, distance): &(&Brink, &Brink, f64)| {
        let sight = (to.point - from.point) / *distance;
        let lengths = [a, b].map(|node| merged.extent(node, sight)).map(|(low, high)| high - low);
        *distance <= WIDEST_CUT * (lengths[0] + lengths[1])
    };
    opposite.into_iter().take(EDGES_TRIED).filter(is_near).any(|(from, to, _)| {
        let (start, end) = (from.point + from.normal * CLEARANCE, to.point + to.normal * CLEARANCE);
        merged.ray_where(start, end - start, start.distance(end), |_| true).is_none()
    })
}
