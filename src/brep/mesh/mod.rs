//! Triangles and outlines for drawing a body.
//!
//! Each edge is cut into points once, and the faces on both sides use those very points, so no cracks show.

mod boundary;
mod fill;
mod grid;
mod patch;
mod ruler;
mod stitch;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use self::patch::Patch;
use self::ruler::Gauge;
use super::{EdgeIx, FaceIx, Region, Shape, SideIx};
use crate::geometry::tolerance::{GAP, SAG};
use crate::geometry::{Bounds, Form, Vec3};

/// A face that still misses by this share would mislead more than its outline does.
const HOPELESS: f64 = 0.5;

/// How often the edges of a face are made twice as fine before it is left as it is.
const RETRIES: u32 = 3;

/// What is drawn of one body.
#[derive(Debug)]
pub(crate) struct Mesh {
    /// In the order of the body's faces. One that could not be meshed has no triangles.
    pub faces: Vec<Patch>,
    /// Every edge but the seams.
    pub edges: Vec<Outline>,
}

/// Points along one edge.
#[derive(Debug)]
pub(crate) struct Outline {
    pub points: Vec<Vec3>,
    /// The faces on its two sides; the same one twice where the edge is free.
    pub faces: [FaceIx; 2],
}

impl Mesh {
    pub fn new(shape: &Shape) -> Self {
        let regions = shape.regions((0..shape.body.faces.len() as u32).map(FaceIx), |face| face.0 as usize);
        let corners = shape.spans.iter().flat_map(|span| [0.0, 0.5].map(|share| span.point(share)));
        let gauge = Gauge::for_size(Bounds::around(corners).diagonal());

        let vertices = stitch::welded_vertices(shape);
        let mut levels = vec![0; shape.spans.len()];
        let mut edges: Vec<_> = (0..levels.len()).map(|at| cut(shape, &vertices, EdgeIx(at as u32), gauge)).collect();
        let mut faces: Vec<_> = regions.par_iter().map(|region| cover(shape, region, &edges, gauge)).collect();
        for level in 1..=RETRIES {
            let poor = regions.iter().zip(&faces).filter(|(_, patch)| patch.is_poor());
            for edge in poor.flat_map(|(region, _)| region.sides()).map(|side| shape.side(side).joint) {
                if std::mem::replace(&mut levels[edge.0 as usize], level) != level {
                    edges[edge.0 as usize] = cut(shape, &vertices, edge, gauge.halved(level));
                }
            }
            regions.par_iter().zip(&mut faces).for_each(|(region, patch)| {
                if patch.is_poor() {
                    *patch = cover(shape, region, &edges, gauge.halved(level.min(2)));
                } else if region.sides().any(|side| levels[shape.side(side).joint.0 as usize] == level) {
                    *patch = cover(shape, region, &edges, gauge);
                }
            });
        }
        regions.par_iter().zip(&mut faces).for_each(|(region, patch)| {
            if patch.misses_by(HOPELESS) {
                patch.triangles.clear()
            } else {
                stitch::close(shape, region, &edges, patch)
            }
        });

        let outlines = shape.edges().zip(edges).filter_map(|(sides, points)| {
            let faces = [sides.first()?, sides.last()?].map(|side| shape.side(*side).face);
            (sides.len() == 1 || faces[0] != faces[1]).then_some(Outline { points, faces })
        });
        Self { faces, edges: outlines.collect() }
    }

    /// The faces that have only an outline.
    pub fn failures(&self) -> impl Iterator<Item = FaceIx> {
        self.faces.iter().zip(0..).filter(|(patch, _)| patch.misses_by(HOPELESS)).map(|(_, at)| FaceIx(at))
    }
}

impl Shape<'_> {
    /// The fewest points that follow a side from its start to its end. Its mate has the very same.
    pub fn chords(&self, side: SideIx) -> Vec<Vec3> {
        let side = self.side(side);
        let mut points = cut(self, &self.body.vertices, side.joint, Gauge::for_sag(SAG));
        if side.forward != side.aligned {
            points.reverse();
        }
        points
    }
}

impl Region {
    /// Triangles that cover the region, and whose rim is the [chords](Shape::chords) of its sides.
    pub fn facets(&self, shape: &Shape) -> Vec<[Vec3; 3]> {
        let edges = |edge| cut(shape, &shape.body.vertices, edge, Gauge::for_sag(SAG));
        let patch = cover_within(shape, self, &edges, Gauge::for_sag(2.0 * GAP));
        patch.triangles.iter().map(|corners| corners.map(|at| patch.points[at as usize])).collect()
    }
}

fn cover(shape: &Shape, region: &Region, edges: &[Vec<Vec3>], gauge: Gauge) -> Patch {
    cover_within(shape, region, &|edge| edges[edge.0 as usize].clone(), gauge)
}

fn cover_within(shape: &Shape, region: &Region, edges: &dyn Fn(EdgeIx) -> Vec<Vec3>, gauge: Gauge) -> Patch {
    let chart = region.chart(shape);
    let boundary = boundary::Boundary::new(shape, region, edges);
    let patch = grid::Grid::new(chart, boundary.window, gauge).and_then(|grid| fill::fill(chart, &grid, &boundary));
    Patch { area: region.area(shape), ..patch.unwrap_or_default() }
}

/// Points from the edge's start to its end.
fn cut(shape: &Shape, vertices: &[Vec3], edge: EdgeIx, gauge: Gauge) -> Vec<Vec3> {
    let at = edge.0 as usize;
    let span = &shape.spans[at];
    // A straight edge is no straight line among the parameters of a free-form surface, which may also twist along it.
    let mut forms = shape.uses[at].iter().map(|&side| shape.support(shape.side(side).face).form());
    let is_free = forms.any(|form| matches!(form, Form::Free | Form::Revolved { .. }));
    let least = if is_free {
        gauge.least_steps() * 2
    } else if span.is_straight() {
        1
    } else {
        gauge.least_steps()
    };

    let ruler = if span.is_straight() || span.arc().is_some() {
        let turn = span.arc().map_or(0.0, |(_, turn)| turn.abs());
        ruler::Ruler::new(vec![0.0, 1.0], [gauge.steps(span.length(), turn)].into_iter(), least)
    } else {
        let shares = span.shares();
        let samples: Vec<_> = shares.iter().map(|&share| span.tangent(share)).collect();
        let steps =
            |ends: &[(Vec3, Vec3)]| gauge.steps(ends[0].0.distance(ends[1].0), ruler::turn(ends[0].1, ends[1].1));
        ruler::Ruler::new(shares, samples.windows(2).map(steps), least)
    };
    let mut points: Vec<_> = ruler.marks().map(|share| span.point(share)).collect();

    // Curves may end a little beside their vertices, and the next edge must start from the very same point.
    let (edge, last) = (&shape.body.edges[at], points.len() - 1);
    [points[0], points[last]] = [edge.start, edge.end].map(|vertex| vertices[vertex.0 as usize]);
    points
}
