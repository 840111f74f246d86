//! Fills a boundary with a constrained Delaunay triangulation.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::boundary::{Boundary, Corner, is_mirrored};
use super::grid::Grid;
use super::patch::Patch;
use crate::brep::chart::Chart;
use crate::geometry::tolerance::{GAP, SAME_POINT};
use crate::geometry::{Bounds, Bvh, Vec2, Vec3};

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Readings are rounded to this many parts of a step, so that a corner that was reached twice is one corner.
const PARTS: f64 = (1 << 24) as f64;

/// A point of the grid that is fewer steps than this from the boundary would only make slivers.
const CLEARANCE: f64 = 0.4;

/// Corners, and the lines between them that bound the face.
#[derive(Default)]
struct Plan {
    corners: Vec<Corner>,
    /// Each corner in the grid's coordinates.
    readings: Vec<Vec2>,
    known: FxHashMap<[i64; 2], usize>,
    lines: Vec<[usize; 2]>,
}

pub(super) fn fill(chart: &Chart, grid: &Grid, boundary: &Boundary) -> Option<Patch> {
    let plan = Plan::new(chart, grid, boundary);
    let sites = plan.readings.iter().map(|reading| Point2::new(reading.x, reading.y)).collect();
    let mut delaunay = Delaunay::bulk_load_cdt(sites, Vec::new()).ok()?;
    if delaunay.num_vertices() != plan.corners.len() {
        return None;
    }
    let mut tangled = false;
    for [from, to] in plan.lines.iter().map(|line| line.map(FixedVertexHandle::from_index)) {
        tangled |= delaunay.try_add_constraint(from, to).is_empty();
    }

    let inside = plan.inside(&delaunay, tangled);
    let mut corners = plan.corners;
    let is_whole = |&[a, b, c]: &[usize; 3]| {
        [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| corners[from].point != corners[to].point)
    };
    let mut triangles: Vec<_> = inside.into_iter().filter(is_whole).collect();
    // A triangle of no area joins the halves of a severed piece to the neighbour, which has it whole.
    let halves: FxHashSet<_> = if boundary.severed.is_empty() {
        FxHashSet::default()
    } else {
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        sides.map(|ends| ends.map(|at| bits(corners[at].point))).collect()
    };
    for &[a, crossing, b] in &boundary.severed {
        let runs_forward = halves.contains(&[bits(a.point), bits(crossing.point)]);
        triangles.push([0, 1, 2].map(|at| corners.len() + at));
        corners.extend(if runs_forward { [b, crossing, a] } else { [a, crossing, b] });
    }
    Some(Patch { tangled, ..patch(chart, &corners, &triangles) })
}

fn bits(point: Vec3) -> [u64; 3] {
    point.to_array().map(f64::to_bits)
}

/// Keeps the corners that are used, and turns the triangles to face out of the material.
fn patch(chart: &Chart, corners: &[Corner], triangles: &[[usize; 3]]) -> Patch {
    let is_mirrored = is_mirrored(chart);
    let mut patch = Patch::default();
    let mut numbers = vec![None; corners.len()];
    for &[a, b, c] in triangles {
        let triangle = if is_mirrored { [a, c, b] } else { [a, b, c] }.map(|at| {
            *numbers[at].get_or_insert_with(|| {
                patch.points.push(corners[at].point);
                patch.normals.push(chart.support.normal(chart.swap(corners[at].place)));
                patch.points.len() as u32 - 1
            })
        });
        patch.triangles.push(triangle);
    }
    patch
}

impl Plan {
    fn new(chart: &Chart, grid: &Grid, boundary: &Boundary) -> Self {
        let mut plan = Self::default();
        for ends in &boundary.shared {
            plan.add_line(grid, *ends);
        }
        for &[a, b] in &boundary.own {
            plan.add_in_steps(chart, grid, a, b);
        }
        // Of two lines that cross, the later is left out, and a short one is missed less.
        let length = |[from, to]: [usize; 2]| plan.corners[from].point.distance(plan.corners[to].point);
        plan.lines.sort_by(|a, b| length(*b).total_cmp(&length(*a)));
        let crowded = plan.crowded();
        for reading in grid.crossings().filter(|reading| !crowded.contains(&reading.as_i64vec2().to_array())) {
            let place = grid.place(reading);
            plan.add_corner(reading, Corner { place, point: chart.evaluate(place)[0] });
        }
        plan
    }

    fn add_corner(&mut self, reading: Vec2, corner: Corner) -> usize {
        let parts = (reading * PARTS).round();
        *self.known.entry(parts.as_i64vec2().to_array()).or_insert_with(|| {
            self.corners.push(corner);
            self.readings.push(parts / PARTS);
            self.corners.len() - 1
        })
    }

    fn add_line(&mut self, grid: &Grid, ends: [Corner; 2]) {
        let [from, to] = ends.map(|corner| self.add_corner(grid.reading(corner.place), corner));
        if from != to {
            self.lines.push([from, to]);
        }
    }

    /// Adds a piece that no neighbour shares, with a corner for each step of the grid.
    fn add_in_steps(&mut self, chart: &Chart, grid: &Grid, a: Corner, b: Corner) {
        let (from, to) = (grid.reading(a.place), grid.reading(b.place));
        let is_still = a.point.distance(b.point) < SAME_POINT;
        let count = (to - from).abs().max_element().round().clamp(1.0, 4096.0) as usize;
        let mut last = a;
        for step in 1..count {
            let place = grid.place(from.lerp(to, step as f64 / count as f64));
            let point = chart.evaluate(place)[0];
            let next = Corner { place, point: if point.distance(a.point) < GAP && is_still { a.point } else { point } };
            self.add_line(grid, [std::mem::replace(&mut last, next), next]);
        }
        self.add_line(grid, [last, b]);
    }

    /// The crossings of the grid that the boundary passes close by.
    fn crowded(&self) -> FxHashSet<[i64; 2]> {
        let along = self.lines.iter().flat_map(|line| {
            let [from, to] = line.map(|at| self.readings[at]);
            let count = (4.0 * from.distance(to)).ceil().clamp(1.0, 16384.0) as usize;
            (0..=count).map(move |step| from.lerp(to, step as f64 / count as f64))
        });
        let close = along.filter(|reading| reading.distance(reading.round()) < CLEARANCE);
        close.map(|reading| reading.round().as_i64vec2().to_array()).collect()
    }

    /// The triangles that lie within the boundary, by the even-odd rule.
    fn inside(&self, delaunay: &Delaunay, tangled: bool) -> Vec<[usize; 3]> {
        // Triangles that no line parts are all in or all out, and the largest of them tells most surely which.
        let mut fields = UnionFind::<usize>::new(delaunay.num_all_faces());
        for edge in delaunay.undirected_edges().filter(|edge| !tangled && !edge.is_constraint_edge()) {
            let edge = edge.as_directed();
            fields.union(edge.face().fix().index(), edge.rev().face().fix().index());
        }
        let fields = fields.into_labeling();
        let mut largest: FxHashMap<usize, (f64, Vec2)> = FxHashMap::default();
        for face in delaunay.inner_faces() {
            let this = (face.area(), Vec2::new(face.center().x, face.center().y));
            let best = largest.entry(fields[face.fix().index()]).or_insert(this);
            *best = if this.0 > best.0 { this } else { *best };
        }

        let ends = |line: usize| self.lines[line].map(|at| self.readings[at]);
        let tree = Bvh::new((0..self.lines.len()).map(|line| Bounds::around(ends(line).map(|end| end.extend(0.0)))));
        largest.retain(|field, (_, at)| {
            let upwards = Bounds { low: at.extend(0.0), high: Vec3::new(at.x, f64::INFINITY, 0.0) };
            let above = tree.search(|bounds| bounds.overlaps(&upwards)).map(ends).filter(|[a, b]| {
                (a.x <= at.x) != (b.x <= at.x) && a.y + (b.y - a.y) * (at.x - a.x) / (b.x - a.x) > at.y
            });
            *field != fields[delaunay.outer_face().fix().index()] && above.count() % 2 == 1
        });
        let kept = delaunay.inner_faces().filter(|face| largest.contains_key(&fields[face.fix().index()]));
        kept.map(|face| face.vertices().map(|vertex| vertex.fix().index())).collect()
    }
}
