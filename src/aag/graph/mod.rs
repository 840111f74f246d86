//! The graph as users get it: a node for each of the file's faces.

mod attributes;
mod binary;
mod build;
mod drawing;
mod json;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::visit::{Bfs, VisitMap, Visitable};

use super::Vexity;
use crate::brep::FaceId;
pub use attributes::{Attribute, Attributes};

/// The attributed adjacency graph of a model: a node for each face, and an arc for each pair that shares an edge.
///
/// A view is a graph of its own that shares its attributes with this one until either is changed.
///
/// ```
/// use featcat::{FaceId, Graph, Model, Vexity};
///
/// let mut graph = Graph::new(&Model::open("tests/parts/box.step")?);
/// assert!(graph.arcs().all(|arc| arc.vexity() == Vexity::Convex));
///
/// graph.face_mut(FaceId(1)).unwrap().set("finish", "ground");
/// let mut bytes = Vec::new();
/// graph.write_binary(&mut bytes)?;
/// assert_eq!(Graph::from_bytes(&bytes)?, graph);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    graph: UnGraph<(FaceId, Arc<Attributes>), Arc<GraphArc>>,
    faces: BTreeMap<FaceId, NodeIndex>,
    /// petgraph finds an arc by walking through a face's neighbours, of which a plate has thousands.
    arcs: BTreeMap<[FaceId; 2], EdgeIndex>,
    warnings: Vec<String>,
}

/// How two faces of a [`Graph`] meet.
#[derive(Clone, Debug, PartialEq)]
pub struct GraphArc {
    faces: [FaceId; 2],
    vexity: Vexity,
    angle: Option<f64>,
    attributes: Attributes,
}

/// Why some bytes are not a graph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a readable graph: {0}")]
pub struct GraphError(String);

impl GraphArc {
    fn new(a: FaceId, b: FaceId, vexity: Vexity, angle: Option<f64>) -> Self {
        Self { faces: [a.min(b), a.max(b)], vexity, angle, attributes: Attributes::default() }
    }

    /// The two faces, the lower id first.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let arc = graph.arcs().next().unwrap();
    /// assert_eq!(arc.faces()[0], featcat::FaceId(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn faces(&self) -> [FaceId; 2] {
        self.faces
    }

    /// Whether the faces meet in an outside corner, an inside corner or none.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let arc = graph.arcs().next().unwrap();
    /// assert_eq!(arc.vexity(), featcat::Vexity::Convex);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn vexity(&self) -> Vexity {
        self.vexity
    }

    /// The dihedral angle in degrees: negative when convex, ±180 when smooth. A graph file may lack it.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let arc = graph.arcs().next().unwrap();
    /// assert_eq!(arc.angle(), Some(-90.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn angle(&self) -> Option<f64> {
        self.angle
    }

    /// `length`, `inner_first` and `inner_second`, and whatever has been added.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let arc = graph.arcs().next().unwrap();
    /// assert_eq!(arc.attributes().get("inner_first"), Some(&false.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }
}

impl Graph {
    /// Reads what [`Self::write_json`] or [`Self::write_binary`] wrote, whichever it is.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let mut bytes = Vec::new();
    /// graph.write_json(&mut bytes)?;
    /// assert_eq!(Graph::from_bytes(&bytes)?, graph);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, GraphError> {
        // JSON has no NUL, and the version that follows a binary header has three.
        if bytes.iter().take(binary::HEADER + 4).any(|&byte| byte == 0) {
            binary::read(bytes)
        } else {
            json::read(bytes)
        }
    }

    /// What is amiss with the model's bodies, such as free edges. Files don't keep it.
    ///
    /// ```
    /// let graph = featcat::Graph::new(&featcat::Model::open("tests/parts/bore-open.step.gz")?);
    /// assert!(graph.warnings()[0].contains("free"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Each face with its attributes, by id.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert!(graph.faces().map(|(id, _)| id).eq((1..=6).map(FaceId)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn faces(&self) -> impl ExactSizeIterator<Item = (FaceId, &Attributes)> {
        self.faces.iter().map(|(id, node)| (*id, &*self.graph[*node].1))
    }

    /// Each arc once, by its faces.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert_eq!(graph.arcs().len(), 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = &GraphArc> {
        self.arcs.values().map(|edge| &*self.graph[*edge])
    }

    /// The attributes of a face: `surface`, `entity`, `area` and more.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert_eq!(graph.face(FaceId(1)).unwrap().get("area"), Some(&600.0.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn face(&self, face: FaceId) -> Option<&Attributes> {
        Some(&self.graph[*self.faces.get(&face)?].1)
    }

    /// The attributes of a face, for adding your own.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let mut graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// graph.face_mut(FaceId(1)).unwrap().set("finish", "ground");
    /// assert!(graph.face(FaceId(1)).unwrap().get("finish").is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn face_mut(&mut self, face: FaceId) -> Option<&mut Attributes> {
        Some(Arc::make_mut(&mut self.graph[*self.faces.get(&face)?].1))
    }

    /// The arc between two faces, in either order.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert!(graph.arc(FaceId(4), FaceId(1)).is_some() && graph.arc(FaceId(1), FaceId(2)).is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn arc(&self, a: FaceId, b: FaceId) -> Option<&GraphArc> {
        Some(&self.graph[*self.arcs.get(&[a.min(b), a.max(b)])?])
    }

    /// The attributes of an arc, for adding your own.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let mut graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// graph.arc_mut(FaceId(1), FaceId(4)).unwrap().set("deburr", true);
    /// assert!(graph.arc(FaceId(1), FaceId(4)).unwrap().attributes().get("deburr").is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn arc_mut(&mut self, a: FaceId, b: FaceId) -> Option<&mut Attributes> {
        Some(&mut Arc::make_mut(&mut self.graph[*self.arcs.get(&[a.min(b), a.max(b)])?]).attributes)
    }

    /// The faces that share an edge with `face`, by id.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert!(graph.neighbors(FaceId(1)).eq([3, 4, 5, 6].map(FaceId)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn neighbors(&self, face: FaceId) -> impl ExactSizeIterator<Item = FaceId> + use<> {
        let nodes = self.faces.get(&face).into_iter().flat_map(|node| self.graph.neighbors(*node));
        nodes.map(|node| self.graph[node].0).collect::<BTreeSet<_>>().into_iter()
    }

    /// The view of those of `faces` that the graph has, with the arcs among them.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert_eq!(graph.subgraph([1, 4, 5].map(FaceId)).arcs().len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn subgraph(&self, faces: impl IntoIterator<Item = FaceId>) -> Self {
        let mut view = Self::default();
        for &node in faces.into_iter().filter_map(|id| self.faces.get(&id)) {
            let (id, attributes) = self.graph[node].clone();
            view.add_face(id, attributes);
            self.graph.edges(node).for_each(|edge| view.add_arc(edge.weight().clone()));
        }
        view
    }

    /// A view of each connected component, in the order of their first faces.
    ///
    /// ```
    /// # use featcat::{FaceId, Graph};
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert_eq!(graph.subgraph([1, 2].map(FaceId)).components().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn components(&self) -> Vec<Self> {
        let mut search = Bfs { stack: Default::default(), discovered: self.graph.visit_map() };
        let mut components = Vec::new();
        for &first in self.faces.values() {
            if search.discovered.visit(first) {
                search.stack.push_back(first);
                components.push(
                    self.subgraph(std::iter::from_fn(|| search.next(&self.graph)).map(|node| self.graph[node].0)),
                );
            }
        }
        components
    }

    fn add_face(&mut self, id: FaceId, attributes: impl Into<Arc<Attributes>>) {
        let weight = (id, attributes.into());
        match self.faces.get(&id) {
            Some(&node) => self.graph[node] = weight,
            None => drop(self.faces.insert(id, self.graph.add_node(weight))),
        }
    }

    /// Adds or replaces an arc, provided that the graph has both its faces.
    fn add_arc(&mut self, arc: impl Into<Arc<GraphArc>>) {
        let arc = arc.into();
        match (self.arcs.get(&arc.faces), arc.faces.map(|face| self.faces.get(&face))) {
            (Some(&edge), _) => self.graph[edge] = arc,
            (None, [Some(&a), Some(&b)]) => drop(self.arcs.insert(arc.faces, self.graph.add_edge(a, b, arc))),
            _ => {}
        }
    }

    /// As [`Self::add_arc`], for an arc out of a file.
    fn read_arc(&mut self, arc: GraphArc) -> Result<(), GraphError> {
        let [a, b] = arc.faces;
        if let Some(missing) = [a, b].iter().find(|face| !self.faces.contains_key(face)) {
            return Err(GraphError(format!("the arc from {a} to {b} ends at face {missing}, which has no node")));
        }
        self.add_arc(arc);
        Ok(())
    }
}

/// Graphs are equal when their faces and arcs are.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.faces().eq(other.faces()) && self.arcs().eq(other.arcs())
    }
}
