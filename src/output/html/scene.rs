//! A model as the page draws it: meshes, facts about faces, the graph, and where each part is placed.

use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde::Serialize;

use crate::aag::{Merged, Vexity};
use crate::analysis::sheet::Limits;
use crate::assembly::Placement;
use crate::brep::{FaceId, FaceIx, Mesh};
use crate::engine::Allowance;
use crate::geometry::{Bounds, Form, SurfaceKind, Vec3};
use crate::model::{Model, Part};
use crate::output::grid::{counted, face_list};
use crate::output::svg::Sketch;
use crate::report::units::rounded;
use crate::report::{PartReport, Unfolded, Unit};

/// A browser draws no more than this many placed parts at a pace that is of use.
const MOST_PLACEMENTS: usize = 10_000;

/// `Scene` in the page's `types.d.ts`.
#[derive(Debug, Serialize)]
pub(super) struct Scene {
    file: String,
    unit: Unit,
    /// One millimetre, in `unit`. Meshes and placements are in millimetres.
    scale: f64,
    parts: Vec<Drawing>,
    pub warnings: Vec<String>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Drawing {
    name: String,
    quantity: u64,
    first_face: FaceId,
    faces: Vec<FaceFacts>,
    /// The nodes at both ends, the vexity, and the dihedral angle in degrees.
    arcs: Vec<(u32, u32, Vexity, f64)>,
    /// The mesh is given from here, since single precision would blur a part that lies far from its origin.
    center: [f64; 3],
    /// The columns of each matrix that puts the part into the assembly.
    placements: Vec<[f64; 12]>,
    mesh: String,
    /// Of a sheet that is bent.
    flat: Option<Sketch>,
    #[serde(skip)]
    failures: Vec<FaceId>,
}

/// The kind of surface, its size in words, the area, the entity number, and the node that the face is part of.
type FaceFacts = (SurfaceKind, String, f64, u64, u32);

impl Scene {
    /// The sheets among the `reported` parts get their flat patterns.
    pub fn new(model: &Model, unit: Unit, reported: &[PartReport]) -> Self {
        let limits = |at: usize| reported.get(at).and_then(|part| part.limits.0);
        let drawings = model.parts().iter().enumerate().map(|(at, part)| Drawing::new(part, unit, limits(at)));
        let mut parts: Vec<_> = drawings.collect();
        let mut warnings = Vec::new();
        let failures: Vec<_> = parts.iter().flat_map(|part| part.failures.iter().copied()).collect();
        if !failures.is_empty() {
            let (count, faces) = (counted(failures.len(), "face"), face_list(failures));
            warnings.push(format!("the picture has only the outline of {count} that could not be meshed: {faces}"));
        }
        if !place(model, &mut parts) {
            warnings.push(format!("the picture of the assembly has only its first {MOST_PLACEMENTS} instances"));
        }
        Self { file: model.name().to_owned(), unit, scale: unit.restate(1e6, 1) / 1e6, parts, warnings }
    }
}

/// Gives the parts their placements, and tells whether those are all.
fn place(model: &Model, parts: &mut [Drawing]) -> bool {
    let assembly = model.assembly();
    let mut due: Vec<_> = assembly.roots().iter().map(|root| (*root, Placement::IDENTITY)).collect();
    let mut placed = 0;
    while let Some((prototype, placement)) = due.pop() {
        for &part in assembly[prototype].parts() {
            if placed == MOST_PLACEMENTS {
                return false;
            }
            parts[part].placements.push(placement.to_cols_array());
            placed += 1;
        }
        due.extend(assembly[prototype].instances().iter().map(|used| (used.prototype, placement * used.placement)));
    }
    true
}

impl Drawing {
    fn new(part: &Part, unit: Unit, limits: Option<Limits>) -> Self {
        let graph = Merged::new(&part.body);
        let mesh = Mesh::new(graph.shape());
        let facts = part.body.faces.iter().zip(&mesh.faces).zip(0..).map(|((face, patch), at)| {
            let (node, area) = (graph.node_of(FaceIx(at)), unit.shown(unit.restate(patch.area, 2)));
            (graph.node(node).kind, size(graph.node(node).form, unit), area, face.entity, node.0)
        });
        let adjacency = graph.adjacency();
        let arcs = adjacency.nodes().flat_map(|from| {
            let onward = adjacency.links(from).iter().filter(move |link| link.to > from);
            onward.map(move |link| (from.0, link.to.0, link.vexity, rounded(link.angle.to_degrees(), 1)))
        });
        let bounds = Bounds::around(mesh.faces.iter().flat_map(|patch| patch.points.iter().copied()));
        let center = Some(bounds.low.midpoint(bounds.high)).filter(|center| center.is_finite()).unwrap_or_default();
        let unfold = |limits| Unfolded::new(part, &graph, &limits, &Allowance::default(), &mut Vec::new()).flat;
        Self {
            name: part.name().to_owned(),
            quantity: part.quantity(),
            first_face: part.face_id(FaceIx(0)),
            faces: facts.collect(),
            arcs: arcs.collect(),
            center: center.to_array(),
            placements: Vec::new(),
            mesh: packed(&words(&mesh, &graph, center)),
            flat: limits.and_then(unfold).filter(|flat| !flat.bends.is_empty()).as_ref().map(Sketch::new),
            failures: mesh.failures().map(|face| part.face_id(face)).collect(),
        }
    }
}

/// `Ø6.6`
fn size(form: Form, unit: Unit) -> String {
    let shown = |length: f64| unit.shown(unit.restate(length, 1));
    match form {
        Form::Cylinder { radius, .. } | Form::Sphere { radius, .. } => format!("Ø{}", shown(2.0 * radius)),
        Form::Cone { half_angle, .. } => format!("{}°", rounded(2.0 * half_angle.to_degrees(), 2)),
        Form::Torus { minor, .. } => format!("R{}", shown(minor)),
        _ => String::new(),
    }
}

/// The mesh in 32-bit words, as `scene.js` reads them: how many edges, points, triangles and points of edges there
/// are; each face's two counts, points with normals, and triangles; each edge's faces, kind, count and points.
/// An edge is of kind 0 at a corner, 1 between tangent faces, and 2 beside a face that has no triangles.
fn words(mesh: &Mesh, graph: &Merged, center: Vec3) -> Vec<u32> {
    let position = |point: &Vec3| (*point - center).as_vec3().to_array().map(f32::to_bits);
    let totals = [
        mesh.edges.len(),
        mesh.faces.iter().map(|patch| patch.points.len()).sum(),
        mesh.faces.iter().map(|patch| patch.triangles.len()).sum(),
        mesh.edges.iter().map(|edge| edge.points.len()).sum(),
    ];
    let mut words = totals.map(|total| total as u32).to_vec();
    for patch in &mesh.faces {
        words.extend([patch.points.len() as u32, patch.triangles.len() as u32]);
        for (point, normal) in patch.points.iter().zip(&patch.normals) {
            words.extend(position(point));
            words.push(u32::from_le_bytes((normal.extend(0.0) * 127.0).round().to_array().map(|n| n as i8 as u8)));
        }
        words.extend(patch.triangles.as_flattened());
    }
    for edge in &mesh.edges {
        let [a, b] = edge.faces.map(|face| graph.node_of(face));
        let link = graph.adjacency().link(a, b);
        let is_soft = link.map_or(edge.faces[0] != edge.faces[1], |link| link.vexity.is_smooth());
        let is_bare = edge.faces.iter().any(|face| mesh.faces[face.0 as usize].triangles.is_empty());
        let kind = if is_bare { 2 } else { u32::from(is_soft) };
        words.extend([edge.faces[0].0, edge.faces[1].0, kind, edge.points.len() as u32]);
        words.extend(edge.points.iter().flat_map(position));
    }
    words
}

fn packed(words: &[u32]) -> String {
    let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(4));
    let deflated = encoder.write_all(&bytes).and_then(|()| encoder.finish()).expect("memory takes every write");
    base64::engine::general_purpose::STANDARD.encode(deflated)
}
