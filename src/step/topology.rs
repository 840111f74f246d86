//! Shells, faces, loops and edges, with every stated sense applied.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::fault::{Depth, Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use super::surface::through_corners;
use super::units::Units;
use crate::brep::{Body, Coedge, Edge, EdgeIx, Face, Loop, VertexIx};
use crate::geometry::{Axis, Curve, Frame, Surface, Vec3};

/// One body from solid or surface-model records that share a context.
pub(super) fn body(index: &Index, ids: &[Id], units: Units) -> Parsed<Body> {
    let (vertices, edges, chords, faces) = Default::default();
    let body = Body { solid: true, ..Body::default() };
    let mut builder = Builder { index, shapes: Shapes::new(index, units), body, vertices, edges, chords, faces };
    for &id in ids {
        builder.solid(id, Depth::default())?;
        if builder.body.faces.is_empty() {
            return Err(index.record(id)?.malformed("at least one face"));
        }
    }
    Ok(builder.body)
}

/// The shells of a solid or surface model, a solid's outer one first.
pub(super) fn shells(index: &Index, id: Id) -> Parsed<Vec<Id>> {
    let mut record = index.record(id)?;
    record.inherited(1)?;
    match record.keyword {
        Keyword::ShellBasedSurfaceModel => record.part("SHELL_BASED_SURFACE_MODEL")?.references(),
        Keyword::FaceBasedSurfaceModel => record.part("FACE_BASED_SURFACE_MODEL")?.references(),
        keyword => {
            let mut shells = vec![record.part("MANIFOLD_SOLID_BREP")?.reference()?];
            if keyword == Keyword::BrepWithVoids {
                shells.extend(record.part("BREP_WITH_VOIDS")?.references()?);
            }
            Ok(shells)
        }
    }
}

struct Builder<'a> {
    index: &'a Index<'a>,
    shapes: Shapes<'a>,
    body: Body,
    vertices: FxHashMap<Id, VertexIx>,
    edges: FxHashMap<Id, EdgeIx>,
    /// The sides of polygons, which have no records, by their lesser and greater end.
    chords: FxHashMap<(VertexIx, VertexIx), EdgeIx>,
    faces: FxHashSet<Id>,
}

impl Builder<'_> {
    fn solid(&mut self, id: Id, depth: Depth) -> Parsed<()> {
        if self.index.keyword(id) != Keyword::SolidReplica {
            return shells(self.index, id)?.into_iter().try_for_each(|shell| self.shell(shell, true, Depth::default()));
        }
        let (original, shapes) = self.shapes.replica(self.index.record(id)?.inherited(1)?.part("SOLID_REPLICA")?)?;
        self.shapes = shapes;
        self.solid(original, depth.enter(id)?)
    }

    fn shell(&mut self, id: Id, outward: bool, depth: Depth) -> Parsed<()> {
        let mut record = self.index.record(id)?;
        record.inherited(1)?;
        let oriented = match record.keyword {
            Keyword::OrientedClosedShell => "ORIENTED_CLOSED_SHELL",
            Keyword::OrientedOpenShell => "ORIENTED_OPEN_SHELL",
            Keyword::ClosedShell | Keyword::OpenShell => {
                self.body.solid &= record.keyword == Keyword::ClosedShell;
                let faces = record.part("CONNECTED_FACE_SET")?.references()?;
                self.body.faces.reserve(faces.len());
                self.faces.reserve(faces.len());
                // A face has four edges as a rule, shared with its neighbours.
                self.body.edges.reserve(2 * faces.len());
                self.edges.reserve(2 * faces.len());
                self.vertices.reserve(faces.len());
                return faces.into_iter().try_for_each(|face| self.face(face, outward, Depth::default()));
            }
            _ => return Err(record.wrong_type("a shell")),
        };
        let shell = record.inherited(1)?.part(oriented)?.reference()?;
        self.shell(shell, outward == record.flag()?, depth.enter(id)?)
    }

    fn face(&mut self, id: Id, outward: bool, depth: Depth) -> Parsed<()> {
        let mut record = self.index.record(id)?;
        record.inherited(1)?;
        match record.keyword {
            Keyword::OrientedFace => {
                let face = record.inherited(1)?.part("ORIENTED_FACE")?.reference()?;
                return self.face(face, outward == record.flag()?, depth.enter(id)?);
            }
            Keyword::Face | Keyword::FaceSurface if !self.faces.insert(id) => return Ok(()),
            Keyword::Face | Keyword::FaceSurface => {}
            _ => return Err(record.wrong_type("a face")),
        }
        let (mut loops, forward) = (SmallVec::<[Loop; 1]>::new(), outward != self.shapes.is_mirrored());
        record.part("FACE")?.optional(|record| {
            record.each(|record| self.bound(record.reference()?, forward).map(|bound| loops.push(bound)))
        })?;
        if loops.iter().any(Loop::is_empty) {
            loops.retain(|bound| !bound.is_empty());
            if loops.is_empty() && self.index.keyword({ record }.part("FACE_SURFACE")?.reference()?) == Keyword::Plane {
                return Err(record.malformed("at least one edge"));
            }
        }
        let (surface, same_sense) = if record.keyword == Keyword::Face {
            (self.plane_of(&loops).ok_or_else(|| record.malformed("a polygon with an area"))?, true)
        } else {
            let (surface, sense) = self.shapes.surface(record.part("FACE_SURFACE")?.reference()?, Depth::default())?;
            let edges = loops.iter().flat_map(|bound| &bound.coedges).map(|it| &self.body.edges[it.edge.0 as usize]);
            let corners = edges.flat_map(|edge| [edge.start, edge.end]).map(|vertex| self.position(vertex));
            (through_corners(surface, corners), (sense == record.flag()?) == outward)
        };
        self.body.faces.push(Face { entity: id.0, surface, same_sense, loops });
        Ok(())
    }

    /// The plane of a facet that states none: that of its largest loop.
    fn plane_of(&self, loops: &[Loop]) -> Option<Surface> {
        let spanned = |bound: &Loop| {
            let ends = |coedge: &Coedge| {
                let edge = &self.body.edges[coedge.edge.0 as usize];
                (if coedge.forward { [edge.start, edge.end] } else { [edge.end, edge.start] })
                    .map(|end| self.position(end))
            };
            let [origin, _] = ends(bound.coedges.first()?);
            Some((origin, bound.coedges.iter().map(ends).map(|[a, b]| (a - origin).cross(b - origin)).sum::<Vec3>()))
        };
        let (origin, normal) = loops.iter().filter_map(spanned).max_by(|a, b| a.1.length().total_cmp(&b.1.length()))?;
        Some(Surface::Plane(Frame::new(origin, normal.try_normalize()?, Vec3::X)))
    }

    fn bound(&mut self, id: Id, forward: bool) -> Parsed<Loop> {
        let mut bound = self.index.item(id, Keyword::FaceBound, "a face's bound")?;
        let mut record = self.index.record(bound.part("FACE_BOUND")?.reference()?)?;
        let (mut coedges, mut apex) = (SmallVec::<[Coedge; 4]>::new(), None);
        match record.inherited(1)?.keyword {
            Keyword::EdgeLoop => {
                record.part("PATH")?.optional(|record| {
                    record.each(|record| self.coedge(record.reference()?, Depth::default()).map(|it| coedges.push(it)))
                })?;
            }
            Keyword::VertexLoop => apex = Some(self.vertex(record.part("VERTEX_LOOP")?.reference()?)?),
            Keyword::PolyLoop => {
                let corners = record.part("POLY_LOOP")?.list(|record| self.vertex(record.reference()?))?;
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                coedges.extend(sides.filter(|(from, to)| from != to).map(|(&from, &to)| self.chord(from, to)));
            }
            _ => return Err(record.wrong_type("a loop")),
        }
        if bound.flag()? != forward {
            coedges.reverse();
            coedges.iter_mut().for_each(|coedge| coedge.forward = !coedge.forward);
        }
        Ok(Loop { entity: id.0, coedges, apex })
    }

    fn coedge(&mut self, id: Id, depth: Depth) -> Parsed<Coedge> {
        if self.index.keyword(id) == Keyword::OrientedEdge {
            let mut record = self.index.record(id)?;
            let inner = self.coedge(record.inherited(3)?.part("ORIENTED_EDGE")?.reference()?, depth.enter(id)?)?;
            return Ok(Coedge { forward: inner.forward == record.flag()?, ..inner });
        }
        if let Some(&edge) = self.edges.get(&id) {
            return Ok(Coedge { edge, forward: true });
        }
        let mut record = self.index.record(id)?;
        if !matches!(record.keyword, Keyword::EdgeCurve | Keyword::Subedge) {
            return Err(record.wrong_type("an edge"));
        }
        let start = self.vertex(record.inherited(1)?.part("EDGE")?.reference()?)?;
        let end = self.vertex(record.reference()?)?;
        let mut depth = depth;
        while record.keyword == Keyword::Subedge {
            depth = depth.enter(record.id)?;
            record = self.index.record(record.part("SUBEDGE")?.reference()?)?;
            record.inherited(3)?;
        }
        let (curve, same_sense) = match record.part("EDGE_CURVE")?.optional(Record::reference)? {
            Some(curve) => {
                let ends = [start, end].map(|end| self.position(end));
                let (curve, sense) = self.shapes.curve(curve, Some(ends), Depth::default())?;
                (curve, sense == record.flag()?)
            }
            None => (self.line(start, end), true),
        };
        let edge = self.push(Edge { entity: id.0, curve, start, end, same_sense });
        self.edges.insert(id, edge);
        Ok(Coedge { edge, forward: true })
    }

    fn chord(&mut self, from: VertexIx, to: VertexIx) -> Coedge {
        let (start, end) = (from.min(to), from.max(to));
        let known = self.chords.get(&(start, end)).copied();
        let edge = known.unwrap_or_else(|| {
            self.push(Edge { entity: 0, curve: self.line(start, end), start, end, same_sense: true })
        });
        self.chords.insert((start, end), edge);
        Coedge { edge, forward: from == start }
    }

    fn line(&self, start: VertexIx, end: VertexIx) -> Curve {
        let origin = self.position(start);
        Curve::Line(Axis { origin, direction: (self.position(end) - origin).normalize_or(Vec3::X) })
    }

    fn push(&mut self, edge: Edge) -> EdgeIx {
        self.body.edges.push(edge);
        EdgeIx(self.body.edges.len() as u32 - 1)
    }

    /// The vertex of a vertex record or, in a polygon, of a point.
    fn vertex(&mut self, id: Id) -> Parsed<VertexIx> {
        if let Some(&vertex) = self.vertices.get(&id) {
            return Ok(vertex);
        }
        let point = match self.index.keyword(id) {
            Keyword::CartesianPoint => id,
            _ => self.index.item(id, Keyword::VertexPoint, "a vertex")?.part("VERTEX_POINT")?.reference()?,
        };
        let vertex = VertexIx(self.body.vertices.len() as u32);
        self.body.vertices.push(self.shapes.point(point)?);
        self.vertices.insert(id, vertex);
        Ok(vertex)
    }

    fn position(&self, vertex: VertexIx) -> Vec3 {
        self.body.vertices[vertex.0 as usize]
    }
}
