//! One revision of a part, made ready to be compared.

use std::sync::OnceLock;

use smallvec::SmallVec;

use super::print::{Print, center_of};
use crate::aag::{Merged, NodeId};
use crate::brep::FaceId;
use crate::catalog::Catalog;
use crate::engine::recognize::Scope;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Bounds, Bvh, Vec3};
use crate::matcher::Options;
use crate::model::Part;
use crate::report::{Faces, PartReport, identify};

pub(super) struct Revision<'a> {
    pub part: &'a Part,
    pub graph: Merged<'a>,
    pub report: PartReport,
    pub warnings: Vec<String>,
    prints: Vec<Print>,
    pub center: Vec3,
    /// The nodes of each feature of the report.
    pub members: Vec<Vec<NodeId>>,
    /// The features that each node is in.
    owners: Vec<SmallVec<[usize; 2]>>,
    /// From the shortest rim to the longest.
    pub by_perimeter: Vec<NodeId>,
    surroundings: Bvh,
    /// Those of the whole faces, which take longer to find.
    bounds: OnceLock<Bvh>,
}

impl<'a> Revision<'a> {
    pub fn new(part: &'a Part, catalog: &Catalog) -> Self {
        let graph = Merged::new(&part.body);
        let mut warnings = graph.warnings();
        let report = catalog.recognize_part(part, &graph, &Options::default(), Scope::Removal, &mut warnings);
        let prints: Vec<_> = graph.adjacency().nodes().map(|node| Print::new(&graph, node)).collect();
        let members: Vec<_> = report.features.iter().map(|feature| nodes_of(part, &graph, &feature.faces)).collect();
        let mut owners = vec![SmallVec::new(); prints.len()];
        for (feature, nodes) in members.iter().enumerate() {
            nodes.iter().for_each(|node| owners[node.index()].push(feature));
        }
        let mut by_perimeter: Vec<_> = graph.adjacency().nodes().collect();
        by_perimeter.sort_by(|a, b| prints[a.index()].perimeter.total_cmp(&prints[b.index()].perimeter));
        let (center, surroundings) = (center_of(&prints), Bvh::new(prints.iter().map(Print::surroundings)));
        let bounds = OnceLock::new();
        Self { part, graph, report, warnings, prints, center, members, owners, by_perimeter, surroundings, bounds }
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.graph.adjacency().nodes()
    }

    pub fn node_count(&self) -> usize {
        self.prints.len()
    }

    pub fn print(&self, node: NodeId) -> &Print {
        &self.prints[node.index()]
    }

    pub fn owners(&self, node: NodeId) -> &[usize] {
        &self.owners[node.index()]
    }

    pub fn neighbors(&self, node: NodeId) -> impl ExactSizeIterator<Item = NodeId> {
        self.graph.adjacency().links(node).iter().map(|link| link.to)
    }

    /// The diagonal of a box that holds most of the part.
    pub fn size(&self) -> f64 {
        self.surroundings.bounds().diagonal()
    }

    pub fn nodes_of(&self, faces: &[FaceId]) -> Vec<NodeId> {
        nodes_of(self.part, &self.graph, faces)
    }

    pub fn faces(&self, nodes: &[NodeId]) -> Faces {
        let (faces, entities) =
            identify(self.part, nodes.iter().flat_map(|node| &self.graph.node(*node).faces).copied());
        Faces { faces, entities }
    }

    /// The nodes whose rims are about as long as that of `print`.
    pub fn as_long_as(&self, print: &Print) -> &[NodeId] {
        let shorter = |limit: f64| self.by_perimeter.partition_point(|node| self.print(*node).perimeter < limit);
        let [from, to] = [-1.0, 1.0].map(|way| shorter(print.perimeter + way * print.perimeter_slack()));
        self.by_perimeter.get(from..to).unwrap_or_default()
    }

    /// The node that has this very print.
    pub fn twin_of(&self, print: &Print, slack: f64) -> Option<NodeId> {
        let spot = Bounds { low: print.center, high: print.center };
        let found = self.surroundings.search(|bounds| bounds.overlaps(&spot));
        found.map(|at| NodeId(at as u32)).find(|node| print.is_same(self.print(*node), slack))
    }

    /// Whether a node lies on the surface of `print`, and about where that does.
    pub fn has_surface_of(&self, print: &Print) -> bool {
        let around = print.surroundings();
        self.surroundings
            .search(|bounds| bounds.overlaps(&around))
            .any(|at| print.shares_surface(&self.prints[at], GAP))
    }

    /// The nodes that may pass through `point`.
    pub fn nodes_at(&self, point: Vec3) -> impl Iterator<Item = NodeId> {
        let bounds = |node| self.graph.region(node).bounds(self.graph.shape()).grown(GAP + self.print(node).doubt);
        let (tree, spot) = (self.bounds.get_or_init(|| Bvh::new(self.nodes().map(bounds))), Bounds::around([point]));
        tree.search(move |bounds| bounds.overlaps(&spot)).map(|at| NodeId(at as u32))
    }
}

fn nodes_of(part: &Part, graph: &Merged, faces: &[FaceId]) -> Vec<NodeId> {
    let mut nodes: Vec<_> =
        faces.iter().filter_map(|face| part.face_ix(*face)).map(|face| graph.node_of(face)).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
