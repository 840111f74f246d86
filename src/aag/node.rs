//! What a node of the graph knows about its faces.

use std::f64::consts::TAU;

use smallvec::SmallVec;

use super::NodeId;
use crate::brep::{FaceIx, Region, Ring, Shape, SideIx};
use crate::geometry::tolerance::{CURVATURE, TANGENT_FREE};
use crate::geometry::{Form, SurfaceKind};

/// One face, or adjacent faces that lie on one surface.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// In ascending order.
    pub faces: SmallVec<[FaceIx; 2]>,
    pub form: Form,
    pub kind: SurfaceKind,
    /// Whether it curves towards its outward normal, as a bore does. A torus goes by its tube.
    pub hollow: bool,
    /// Whether it curves away from its outward normal, as a pin does.
    pub bulging: bool,
    /// Whether it goes all the way round its axis.
    pub closed: bool,
    /// The angle that it covers about its axis; 0 when it has none.
    pub sweep: f64,
    /// Without seams and apexes.
    pub loops: u32,
    /// Edges that continue each other along the same neighbour count as one.
    pub edges: u32,
    /// The points at which such edges meet; a closed edge has none.
    pub vertices: u32,
}

impl Node {
    pub(super) fn new(shape: &Shape, region: &Region, faces: SmallVec<[FaceIx; 2]>, owners: &[NodeId]) -> Self {
        let support = region.support(shape);
        let form = support.form();
        let bulge = match form {
            Form::Plane { .. } => 0.0,
            Form::Revolved { .. } | Form::Free => free_bulge(shape, region),
            _ => support.sense,
        };
        let sweep = region.sweep(shape);
        let corners = region.rings.iter().map(|ring| corners(shape, ring, owners));
        let (edges, vertices) =
            corners.fold((0, 0), |(edges, vertices), count| (edges + count.max(1), vertices + count));
        let (kind, loops) = (support.kind, region.rings.len() as u32);
        Self {
            faces,
            form,
            kind,
            hollow: bulge < 0.0,
            bulging: bulge > 0.0,
            closed: sweep >= TAU,
            sweep,
            loops,
            edges,
            vertices,
        }
    }
}

/// The number of places at which the loop passes to another neighbour or turns a corner.
fn corners(shape: &Shape, ring: &Ring, owners: &[NodeId]) -> u32 {
    if ring.sides.len() == 1 && !shape.span(ring.sides[0]).is_spline() {
        return 0;
    }
    let neighbour = |side: SideIx| shape.mate(side).map(|mate| owners[shape.side(mate).face.0 as usize]);
    let continues = |a: SideIx, b: SideIx| {
        neighbour(a) == neighbour(b)
            && (neighbour(a).is_some() || shape.span(a).is_straight() == shape.span(b).is_straight())
            && shape.along(a, 1.0).1.distance(shape.along(b, 0.0).1) < TANGENT_FREE
    };
    ring.sides.iter().zip(ring.sides.iter().cycle().skip(1)).filter(|(a, b)| !continues(**a, **b)).count() as u32
}

/// The curvature of a free-form region across its longer sides, or 0 when they disagree.
fn free_bulge(shape: &Shape, region: &Region) -> f64 {
    let support = region.support(shape);
    let (mut sum, mut size) = (0.0, 0.0);
    for side in region.sides().take(16) {
        let (point, tangent) = shape.along(side, 0.5);
        let across = support.normal_at(point).cross(tangent);
        let mean = support.curvature(point, across) + support.curvature(point, tangent);
        let weight = point.distance(shape.span(side).point(0.0));
        sum += weight * mean;
        size += weight * mean.abs().max(CURVATURE);
    }
    if sum.abs() > 0.5 * size { sum } else { 0.0 }
}
