//! A body with its geometry worked out and its loops linked up.

use smallvec::SmallVec;

use super::body::{Body, EdgeIx, Face, VertexIx};
use super::face_id::FaceIx;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Span, Support, Vec3};

/// A position in [`Shape::sides`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SideIx(pub u32);

/// An edge as one face sees it: running with that face on its left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub edge: EdgeIx,
    pub forward: bool,
    pub face: FaceIx,
    /// The position of the side's loop among the face's loops.
    pub bound: u32,
    /// The side that follows in the loop.
    pub next: SideIx,
    /// The edge at which it meets its mates: its own, unless it was sewn to another.
    pub(super) joint: EdgeIx,
    /// Whether its own edge runs the way that one does.
    pub(super) aligned: bool,
}

/// What follows from a [`Body`]: the stretch of each edge, the simplest surface of each face, and who shares what.
///
/// Unshared edges are sewn and wrong senses mended here; the body stays as its file states it.
#[derive(Debug)]
pub(crate) struct Shape<'a> {
    pub body: &'a Body,
    pub(super) supports: Vec<Support>,
    pub(super) spans: Vec<Span>,
    /// Loop by loop and face by face, without edges of no length.
    pub(super) sides: Vec<Side>,
    /// Where each face's sides start, and where the last one's end.
    starts: Vec<u32>,
    /// The sides of each edge.
    pub(super) uses: Vec<SmallVec<[SideIx; 2]>>,
}

impl<'a> Shape<'a> {
    /// The shape with only the edges and senses that the file states.
    pub(super) fn as_stated(body: &'a Body) -> Self {
        let vertex = |at: VertexIx| body.vertices[at.0 as usize];
        let spans: Vec<_> = (body.edges.iter())
            .map(|edge| Span::new(&edge.curve, vertex(edge.start), vertex(edge.end), edge.same_sense))
            .collect();
        let support = |face: &Face| {
            let edges = face.loops.iter().flat_map(|bound| &bound.coedges).map(|coedge| &spans[coedge.edge.0 as usize]);
            let points = edges.flat_map(|span| [0.5, 0.0, 0.25, 0.75, 1.0].into_iter().map(|share| span.point(share)));
            let apexes = face.loops.iter().filter_map(|bound| bound.apex).map(vertex);
            Support::new(&face.surface, face.same_sense, points.chain(apexes))
        };
        let supports = body.faces.iter().map(support).collect();
        let mut shape = Self {
            body,
            supports,
            spans,
            sides: Vec::new(),
            starts: vec![0],
            uses: vec![SmallVec::new(); body.edges.len()],
        };
        shape.link();
        shape
    }

    fn link(&mut self) {
        self.sides.reserve(2 * self.spans.len());
        let degenerate: Vec<_> = self.spans.iter().map(Span::is_degenerate).collect();
        for (face, index) in self.body.faces.iter().zip(0..) {
            for (ring, bound) in face.loops.iter().zip(0..) {
                let first = self.sides.len();
                for coedge in ring.coedges.iter().filter(|coedge| !degenerate[coedge.edge.0 as usize]) {
                    let at = self.sides.len() as u32;
                    self.uses[coedge.edge.0 as usize].push(SideIx(at));
                    let (edge, forward) = (coedge.edge, coedge.forward);
                    self.sides.push(Side {
                        edge,
                        forward,
                        face: FaceIx(index),
                        bound,
                        next: SideIx(at + 1),
                        joint: edge,
                        aligned: true,
                    });
                }
                if let Some(last) = self.sides[first..].last_mut() {
                    last.next = SideIx(first as u32);
                }
            }
            self.starts.push(self.sides.len() as u32);
        }
    }

    pub fn support(&self, face: FaceIx) -> &Support {
        &self.supports[face.0 as usize]
    }

    pub fn side(&self, side: SideIx) -> &Side {
        &self.sides[side.0 as usize]
    }

    /// Loop by loop, with seams. Follow [`Side::next`] for their order in a loop.
    pub fn sides_of(&self, face: FaceIx) -> impl Iterator<Item = SideIx> + use<> {
        (self.starts[face.0 as usize]..self.starts[face.0 as usize + 1]).map(SideIx)
    }

    pub fn side_count(&self) -> usize {
        self.sides.len()
    }

    /// The stretch of curve under a side, in the edge's own direction.
    pub fn span(&self, side: SideIx) -> &Span {
        &self.spans[self.side(side).edge.0 as usize]
    }

    /// The sides of each edge: two as a rule, one where the edge is free.
    pub fn edges(&self) -> impl Iterator<Item = &[SideIx]> {
        self.uses.iter().map(SmallVec::as_slice)
    }

    /// All sides of the edge under `side`, with `side` itself.
    pub fn sharers(&self, side: SideIx) -> &[SideIx] {
        &self.uses[self.side(side).joint.0 as usize]
    }

    /// The other side of the same edge, when there is exactly one.
    pub fn mate(&self, side: SideIx) -> Option<SideIx> {
        if let [a, b] = *self.sharers(side) { Some(if a == side { b } else { a }) } else { None }
    }

    /// The point at `share` of the way along a side, and the unit tangent the way the side runs.
    pub fn along(&self, side: SideIx, share: f64) -> (Vec3, Vec3) {
        if self.side(side).forward {
            return self.span(side).tangent(share);
        }
        let (point, tangent) = self.span(side).tangent(1.0 - share);
        (point, -tangent)
    }

    /// The vertex at which a side starts.
    pub fn start(&self, side: SideIx) -> Vec3 {
        let edge = &self.body.edges[self.side(side).edge.0 as usize];
        self.body.vertices[if self.side(side).forward { edge.start } else { edge.end }.0 as usize]
    }

    /// As [`Self::along`], at the point of the side that is nearest to `point`.
    pub fn nearest(&self, side: SideIx, point: Vec3) -> (Vec3, Vec3) {
        let share = self.span(side).nearest(point);
        self.along(side, if self.side(side).forward { share } else { 1.0 - share })
    }

    /// Points that follow a side from its start to its end, an odd number of them.
    pub fn polyline(&self, side: SideIx) -> Vec<Vec3> {
        let mut points = self.span(side).polyline();
        if !self.side(side).forward {
            points.reverse();
        }
        points
    }

    /// The area that sides enclose, anticlockwise about `normal`, when they close up in a plane.
    pub fn enclosed_area(&self, sides: &[SideIx], normal: Vec3) -> f64 {
        let Some(&first) = sides.first() else { return 0.0 };
        let origin = self.span(first).point(0.0);
        let swept = |&side: &SideIx| self.span(side).swept_area(origin, normal) * self.way(side);
        sides.iter().map(swept).sum()
    }

    /// The angle that a side turns through about `axis`, if it is an arc about that axis.
    pub fn turn_about(&self, side: SideIx, axis: Axis) -> Option<f64> {
        let (frame, turn) = self.span(side).arc()?;
        (axis.is_along(frame.z) && axis.distance(frame.origin) < GAP)
            .then(|| turn * self.way(side) * frame.z.dot(axis.direction).signum())
    }

    /// 1 when the side runs the way its edge does, and otherwise -1.
    pub fn way(&self, side: SideIx) -> f64 {
        if self.side(side).forward { 1.0 } else { -1.0 }
    }
}
