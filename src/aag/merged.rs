//! The graph that patterns are matched on, and the questions that they may ask of its geometry.

use std::cell::Cell;
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::merge::{self, Border};
use super::{Adjacency, Node, NodeId};
use crate::brep::{Body, FaceIx, Region, Shape, SideIx};
use crate::geometry::tolerance::LENGTH;
use crate::geometry::{Axis, Bounds, Bvh, Form, Interval, Vec3};

/// The adjacency graph of one body, with adjacent faces on one surface as one node.
#[derive(Debug)]
pub(crate) struct Merged<'a> {
    shape: Shape<'a>,
    owners: Vec<NodeId>,
    nodes: Vec<Node>,
    regions: Vec<Region>,
    borders: Vec<Border>,
    /// The position of each side's loop in its region.
    rings: Vec<u32>,
    adjacency: Adjacency,
    areas: Vec<OnceLock<f64>>,
    samples: Vec<OnceLock<(Vec3, Vec3)>>,
    tubes: OnceLock<Vec<OnceLock<Option<f64>>>>,
    normals: Vec<OnceLock<Box<[Vec3]>>>,
    tree: OnceLock<Bvh>,
    volume: OnceLock<Option<f64>>,
}

/// Where two nodes touch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    /// Of all shared edges together.
    pub length: f64,
    /// The middle of the longest shared edge.
    pub point: Vec3,
    /// The unit tangent there, with the first node on its left.
    pub tangent: Vec3,
    /// Whether every shared edge is a straight line.
    pub straight: bool,
}

/// Where a ray meets the body.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub node: NodeId,
    pub distance: f64,
    pub point: Vec3,
}

impl<'a> Merged<'a> {
    pub fn new(body: &'a Body) -> Self {
        let shape = Shape::new(body);
        let owners = merge::group(&shape);
        Self::with_owners(shape, owners)
    }

    /// The graph with a node for each face, numbered as the faces are.
    pub fn unmerged(body: &'a Body) -> Self {
        Self::with_owners(Shape::new(body), (0..body.faces.len() as u32).map(NodeId).collect())
    }

    fn with_owners(shape: Shape<'a>, owners: Vec<NodeId>) -> Self {
        let count = owners.iter().max().map_or(0, |last| last.index() + 1);
        let mut members = vec![SmallVec::<[FaceIx; 2]>::new(); count];
        for (owner, face) in owners.iter().zip(0..) {
            members[owner.index()].push(FaceIx(face));
        }
        // A surface as the file states it is more exact than a fitted one.
        let leader = |faces: &SmallVec<[FaceIx; 2]>| {
            *faces.iter().find(|face| !shape.support(**face).fitted).unwrap_or(&faces[0])
        };
        let regions = shape.regions(members.iter().map(leader), |face| owners[face.0 as usize].index());
        let nodes =
            regions.iter().zip(members).map(|(region, faces)| Node::new(&shape, region, faces, &owners)).collect();
        let mut rings = vec![0; shape.side_count()];
        for (ring, at) in regions.iter().flat_map(|region| region.rings.iter().zip(0..)) {
            ring.sides.iter().for_each(|side| rings[side.0 as usize] = at);
        }
        let borders = merge::borders(&shape, &owners);
        let (areas, samples, normals) =
            (vec![OnceLock::new(); count], vec![OnceLock::new(); count], vec![OnceLock::new(); count]);
        let (adjacency, tree) = Default::default();
        let graph = Self {
            shape,
            owners,
            nodes,
            regions,
            borders,
            rings,
            adjacency,
            areas,
            samples,
            normals,
            tubes: OnceLock::new(),
            tree,
            volume: OnceLock::new(),
        };
        let pairs = graph.borders.chunk_by(|a, b| a.nodes == b.nodes);
        let links = pairs.map(|pair| merge::link(&graph.shape, pair, |side| graph.is_inner(side)));
        Self { adjacency: Adjacency::new(count, links), ..graph }
    }

    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    pub fn node_of(&self, face: FaceIx) -> NodeId {
        self.owners[face.0 as usize]
    }

    pub fn shape(&self) -> &Shape<'a> {
        &self.shape
    }

    /// The loops of a node.
    pub fn region(&self, node: NodeId) -> &Region {
        &self.regions[node.index()]
    }

    /// The node that a side bounds.
    pub fn owner(&self, side: SideIx) -> NodeId {
        self.node_of(self.shape.side(side).face)
    }

    /// Whether a side lies on an inner loop of its node.
    pub fn is_inner(&self, side: SideIx) -> bool {
        self.region(self.owner(side)).rings.get(self.ring_of(side)).is_some_and(|ring| ring.inner)
    }

    /// The position of a side's loop among the rings of its node's region.
    pub fn ring_of(&self, side: SideIx) -> usize {
        self.rings[side.0 as usize] as usize
    }

    /// What is amiss with the body, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        let report = |test: fn(usize) -> bool, fault: &str| {
            let mut edges = self.shape.edges().filter(|sides| test(sides.len()));
            let entity = self.shape.body.faces[self.shape.side(edges.next()?[0]).face.0 as usize].entity;
            Some(match edges.count() {
                0 => format!("an edge of face #{entity} is {fault}"),
                more => format!("{} edges, the first on face #{entity}, are {fault}", more + 1),
            })
        };
        let free = report(|uses| uses == 1, "free: the surface is open there, and features at the gap may be missed");
        let shared = report(|uses| uses > 2, "shared by more than two faces: features there may be missed");
        free.into_iter().chain(shared).collect()
    }

    pub fn area(&self, node: NodeId) -> f64 {
        *self.areas[node.index()].get_or_init(|| self.region(node).area(&self.shape))
    }

    /// Of all faces together.
    pub fn total_area(&self) -> f64 {
        self.adjacency.nodes().map(|node| self.area(node)).sum()
    }

    /// What the faces enclose; nothing, if they leave a gap.
    pub fn volume(&self) -> Option<f64> {
        *self.volume.get_or_init(|| {
            let apex = self.shape.body.vertices.first().copied().unwrap_or_default();
            let share = |node| self.region(node).volume_from(&self.shape, self.area(node), apex);
            let is_closed = self.shape.edges().all(|sides| sides.len() != 1);
            is_closed.then(|| self.adjacency.nodes().map(share).sum::<f64>().abs())
        })
    }

    /// The least and the greatest `point.dot(direction)` over some nodes.
    pub fn extent_of(&self, nodes: impl Iterator<Item = NodeId> + Clone, direction: Vec3) -> Option<(f64, f64)> {
        // Flats come first: they are quick, and mostly reach further than the curved faces between them.
        let flats_first = [true, false].into_iter().flat_map(|is_flat| {
            nodes.clone().filter(move |node| matches!(self.node(*node).form, Form::Plane { .. }) == is_flat)
        });
        let range = flats_first
            .fold(Interval::around([]), |known, node| self.region(node).stretch(&self.shape, direction, known));
        (range.length() >= 0.0).then_some((range.low, range.high))
    }

    /// The same over the whole body, which has each edge looked at once.
    pub fn whole_extent(&self, direction: Vec3) -> Option<(f64, f64)> {
        let edges = self.shape.edges().filter_map(|sides| Some(self.shape.span(*sides.first()?).extent(direction)));
        let domed = self.nodes.iter().zip(&self.regions);
        let domed = domed.filter(|(node, _)| !matches!(node.form, Form::Plane { .. } | Form::Cylinder { .. }));
        let rim = edges.fold(Interval::around([]), Interval::with);
        let range = domed.fold(rim, |known, (_, region)| region.stretch(&self.shape, direction, known));
        (range.length() >= 0.0).then_some((range.low, range.high))
    }

    /// The constant radius of a free-form blend.
    pub fn tube_radius(&self, node: NodeId) -> Option<f64> {
        let tubes = self.tubes.get_or_init(|| vec![OnceLock::new(); self.nodes.len()]);
        *tubes[node.index()].get_or_init(|| self.measure_tube(node))
    }

    /// The least and the greatest `point.dot(direction)` over the node's faces.
    pub fn extent(&self, node: NodeId, direction: Vec3) -> (f64, f64) {
        let range = self.region(node).extent(&self.shape, direction);
        if range.length() >= 0.0 { (range.low, range.high) } else { (0.0, 0.0) }
    }

    /// A point well inside the node's faces, and the outward normal there.
    pub fn sample(&self, node: NodeId) -> (Vec3, Vec3) {
        *self.samples[node.index()].get_or_init(|| self.region(node).sample(&self.shape))
    }

    /// The outward normal of the node's surface where it is nearest to `point`.
    pub fn normal_at(&self, node: NodeId, point: Vec3) -> Vec3 {
        self.region(node).support(&self.shape).normal_at(point)
    }

    /// A few outward normals from all round the node's boundary.
    pub fn rim_normals(&self, node: NodeId) -> &[Vec3] {
        self.normals[node.index()].get_or_init(|| self.region(node).rim_normals(&self.shape).into())
    }

    /// Points along the node's boundary, loop by loop, the outer loops first.
    pub fn outline(&self, node: NodeId) -> Vec<Vec3> {
        self.region(node).sides().flat_map(|side| self.shape.polyline(side).into_iter().skip(1)).collect()
    }

    /// Whether `point` lies on the node's faces, their boundary included.
    pub fn contains(&self, node: NodeId, point: Vec3) -> bool {
        self.region(node).contains(&self.shape, point)
    }

    /// The sides along which `a` touches `b`.
    pub fn shared_sides(&self, a: NodeId, b: NodeId) -> impl Iterator<Item = SideIx> {
        let nodes = [a.min(b), a.max(b)];
        let from = self.borders.partition_point(|border| border.nodes < nodes);
        let shared = self.borders[from..].iter().take_while(move |border| border.nodes == nodes);
        shared.map(move |border| border.sides[usize::from(a > b)])
    }

    pub fn contact(&self, a: NodeId, b: NodeId) -> Option<Contact> {
        let (mut length, mut straight, mut longest) = (0.0, true, None);
        for side in self.shared_sides(a, b) {
            let span = self.shape.span(side);
            let own = span.length();
            (length, straight) = (length + own, straight && span.is_straight());
            if longest.is_none_or(|(_, most)| own > most + LENGTH) {
                longest = Some((side, own));
            }
        }
        let (point, tangent) = self.shape.along(longest?.0, 0.5);
        Some(Contact { length, point, tangent, straight })
    }

    /// The nearest face that a ray meets, other than at its very start.
    pub fn ray(&self, origin: Vec3, direction: Vec3) -> Option<Hit> {
        self.ray_where(origin, direction, f64::INFINITY, |_| true)
    }

    /// The faces that a ray meets, in no order, which is quicker to find than the nearest. The `suspect` is tried first.
    pub fn obstacles(&self, ray: Axis, suspect: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        let others = self.in_way_of(ray, || f64::INFINITY).map(|at| NodeId(at as u32));
        suspect
            .into_iter()
            .chain(others)
            .filter(move |node| self.region(*node).hit(&self.shape, ray, f64::INFINITY).is_some())
    }

    /// The regions that a ray may meet. Flats are the quickest to try, and go first; free-form faces go last.
    fn in_way_of(&self, ray: Axis, reach: impl Fn() -> f64) -> impl Iterator<Item = usize> {
        let (mut near, mut curved) = (self.tree().along(ray, reach), SmallVec::<[usize; 32]>::new());
        let mut free = 0;
        std::iter::from_fn(move || {
            for at in near.by_ref() {
                match self.nodes[at].form {
                    Form::Plane { .. } => return Some(at),
                    Form::Free | Form::Revolved { .. } | Form::Torus { .. } => {
                        curved.insert(free, at);
                        free += 1;
                    }
                    Form::Cylinder { .. } | Form::Cone { .. } | Form::Sphere { .. } => curved.push(at),
                }
            }
            curved.pop()
        })
    }

    /// The nodes whose boxes pass `test`, which every box around such a box must pass too.
    pub fn near(&self, test: impl Fn(&Bounds) -> bool) -> impl Iterator<Item = NodeId> {
        self.tree().search(test).map(|at| NodeId(at as u32))
    }

    fn tree(&self) -> &Bvh {
        self.tree.get_or_init(|| Bvh::new(self.regions.iter().map(|region| region.bounds(&self.shape))))
    }

    /// As [`Self::ray`], short of `reach` and passing through what isn't `wanted`.
    pub fn ray_where(&self, origin: Vec3, direction: Vec3, reach: f64, wanted: impl Fn(&Hit) -> bool) -> Option<Hit> {
        let ray = Axis { origin, direction: direction.try_normalize()? };
        let (reach, mut nearest) = (Cell::new(reach), None);
        for at in self.in_way_of(ray, || reach.get()) {
            if let Some(distance) = self.regions[at].hit(&self.shape, ray, reach.get()) {
                let hit = Hit { node: NodeId(at as u32), distance, point: origin + ray.direction * distance };
                if wanted(&hit) {
                    reach.set(distance);
                    nearest = Some(hit);
                }
            }
        }
        nearest
    }
}
