//! From a model's geometry to its graph.

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::{Attributes, Graph, GraphArc};
use crate::aag::{Adjacency, Link, Merged, NodeId, Vexity};
use crate::brep::{FaceId, FaceIx};
use crate::geometry::Form;
use crate::model::{Model, Part};

impl Graph {
    /// The graph of all the model's parts, each once however often the assembly uses it.
    ///
    /// ```
    /// assert_eq!(featcat::Graph::new(&featcat::Model::open("tests/parts/box.step")?).faces().len(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: &Model) -> Self {
        let describe = |(index, part): (usize, &Part)| {
            let graph = Merged::unmerged(&part.body);
            let nodes = (0..part.face_count() as u32).into_par_iter().map(NodeId);
            let faces: Vec<_> = nodes.map(|node| (id(part, node), face(&graph, node, part, index))).collect();
            let arcs: Vec<_> = links(graph.adjacency()).map(|(from, link)| arc(&graph, part, from, link)).collect();
            (faces, arcs, graph.warnings())
        };
        let bodies = model.bodies();
        let described: Vec<_> = bodies.par_iter().copied().enumerate().map(describe).collect();
        let mut graph = Self::default();
        for (part, (faces, arcs, warnings)) in bodies.iter().zip(described) {
            faces.into_iter().for_each(|(id, attributes)| graph.add_face(id, attributes));
            arcs.into_iter().for_each(|arc| graph.add_arc(arc));
            graph.warnings.extend(warnings.iter().map(|warning| format!("{}: {warning}", part.name())));
        }
        graph
    }

    /// The view without `faces`, such as blends or chamfers, in which the faces on either side of them are joined.
    ///
    /// A new arc has the angle at which its faces would meet, which takes the `model` that the graph was made from.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/blended.step.gz")?;
    /// let graph = featcat::Graph::new(&model);
    /// let blends = graph.faces().filter(|(_, face)| face.get("surface") != Some(&"plane".into()));
    /// let sharp = graph.collapse(&model, blends.map(|(id, _)| id));
    /// assert!(sharp.faces().len() < graph.faces().len() && sharp.components().len() == 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn collapse(&self, model: &Model, faces: impl IntoIterator<Item = FaceId>) -> Self {
        let gone: rustc_hash::FxHashSet<_> = faces.into_iter().collect();
        let mut view = self.subgraph(self.faces.keys().copied().filter(|face| !gone.contains(face)));
        for part in model.bodies() {
            let nodes = (0..part.face_count()).filter(|&node| gone.contains(&id(part, NodeId(node as u32))));
            let dropped: FixedBitSet = nodes.collect();
            if dropped.is_clear() {
                continue;
            }
            let graph = Merged::unmerged(&part.body);
            for (from, link) in links(graph.collapse(&dropped).adjacency()) {
                let ends = [from, link.to].map(|node| id(part, node));
                if view.arc(ends[0], ends[1]).is_none() {
                    view.add_arc(arc(&graph, part, from, link));
                }
            }
        }
        view
    }
}

fn id(part: &Part, node: NodeId) -> FaceId {
    part.face_id(FaceIx(node.0))
}

/// Each arc once, from its lower end.
fn links(graph: &Adjacency) -> impl Iterator<Item = (NodeId, &Link)> {
    graph
        .nodes()
        .flat_map(move |from| graph.links(from).iter().filter(move |link| from < link.to).map(move |link| (from, link)))
}

/// To six decimals, so that exports don't differ by rounding noise.
fn tidy(value: f64) -> f64 {
    let rounded = (value * 1e6).round() / 1e6 + 0.0;
    if rounded.is_finite() { rounded } else { 0.0 }
}

fn face(graph: &Merged, id: NodeId, part: &Part, index: usize) -> Attributes {
    let node = graph.node(id);
    let mut all = Attributes::default();
    all.set("surface", node.kind.name());
    all.set("entity", part.body.faces[id.index()].entity as i64);
    all.set("area", tidy(graph.area(id)));
    all.set("part", index as i64 + 1);
    for (name, count) in [("loops", node.loops), ("edges", node.edges), ("vertices", node.vertices)] {
        all.set(name, count);
    }
    let (vectors, numbers): (&[_], &[_]) = match node.form {
        Form::Plane { origin, normal } => (&[("origin", origin), ("normal", normal)], &[]),
        Form::Cylinder { radius, .. } => (&[], &[("radius", radius)]),
        Form::Cone { half_angle, .. } => (&[], &[("half_angle", half_angle.to_degrees())]),
        Form::Sphere { center, radius } => (&[("origin", center)], &[("radius", radius)]),
        Form::Torus { major, minor, .. } => (&[], &[("major_radius", major), ("minor_radius", minor)]),
        Form::Revolved { .. } | Form::Free => (&[], &[]),
    };
    let axis = node.form.axis().into_iter().flat_map(|axis| [("origin", axis.origin), ("axis", axis.direction)]);
    axis.chain(vectors.iter().copied()).for_each(|(name, vector)| all.set(name, vector.to_array().map(tidy)));
    numbers.iter().for_each(|&(name, number)| all.set(name, tidy(number)));
    if !matches!(node.form, Form::Plane { .. }) {
        for (name, flag) in [("hollow", node.hollow), ("bulging", node.bulging), ("closed", node.closed)] {
            all.set(name, flag);
        }
    }
    all
}

fn arc(graph: &Merged, part: &Part, from: NodeId, link: &Link) -> GraphArc {
    let sign = if matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex) { -1.0 } else { 1.0 };
    let angle = tidy(sign * link.angle.to_degrees());
    let mut arc = GraphArc::new(id(part, from), id(part, link.to), link.vexity, Some(angle));
    arc.attributes.set("length", tidy(graph.contact(from, link.to).map_or(0.0, |contact| contact.length)));
    arc.attributes.set("inner_first", link.inner_here);
    arc.attributes.set("inner_second", link.inner_there);
    arc
}
