//! Closes the slits that a file's own inexactness leaves between the meshes of its faces.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::patch::Patch;
use crate::brep::{Region, Shape, SideIx};
use crate::geometry::Vec3;
use crate::geometry::tolerance::{GAP, SAME_POINT};

/// A gap of more than this share of its face is no slit, and triangles across it would mislead.
const WIDEST: f64 = 0.02;

/// Nor is one with more corners than this, whose filling would take long.
const LONGEST: usize = 512;

type Key = [i64; 3];

/// The body's vertices, with those that sewn edges have at one corner moved to one point.
pub(super) fn welded_vertices(shape: &Shape) -> Vec<Vec3> {
    let vertices = &shape.body.vertices;
    let end = |side: SideIx, is_last: bool| {
        let side = shape.side(side);
        let edge = &shape.body.edges[side.joint.0 as usize];
        (if (side.forward == side.aligned) == is_last { edge.end } else { edge.start }).0 as usize
    };
    let mut corners = UnionFind::<usize>::new(vertices.len());
    for side in (0..shape.side_count() as u32).map(SideIx) {
        let (a, b) = (end(side, true), end(shape.side(side).next, false));
        if vertices[a].distance(vertices[b]) < GAP {
            corners.union(a, b);
        }
    }
    corners.into_labeling().into_iter().map(|corner| vertices[corner]).collect()
}

/// Where a boundary touches itself, or an edge strays off the surface, the triangles cut a corner that the neighbour
/// follows. This fills what lies between them and the face's edges.
pub(super) fn close(shape: &Shape, region: &Region, edges: &[Vec<Vec3>], patch: &mut Patch) {
    let mut slits = slits(shape, region, edges, patch);
    while let Some(&first) = slits.keys().next() {
        let (mut ring, mut at) = (Vec::new(), first);
        while let Some(onward) = slits.get_mut(&at) {
            let Some((point, next)) = onward.pop() else { break };
            if onward.is_empty() {
                slits.remove(&at);
            }
            ring.push(point);
            at = next;
            if at == first {
                fill(patch, &ring, |point| region.support(shape).normal_at(point));
                break;
            }
        }
    }
}

/// The steps along the face's edges that no triangle takes, and backwards, those that triangles take in vain: from
/// each point, with where each leads.
fn slits(shape: &Shape, region: &Region, edges: &[Vec<Vec3>], patch: &Patch) -> BTreeMap<Key, Vec<(Vec3, Key)>> {
    let key = |point: Vec3| (point / SAME_POINT).round().as_i64vec3().to_array();
    let mut balance = FxHashMap::<[Key; 2], ([Vec3; 2], i32)>::default();
    let mut step = |from: Vec3, to: Vec3| {
        let (ends, way) = if key(from) < key(to) { ([from, to], 1) } else { ([to, from], -1) };
        balance.entry(ends.map(key)).or_insert((ends, 0)).1 += way;
    };
    for side in region.sides().map(|side| shape.side(side)) {
        for ends in edges[side.joint.0 as usize].windows(2) {
            if side.forward == side.aligned { step(ends[0], ends[1]) } else { step(ends[1], ends[0]) }
        }
    }
    for [a, b, c] in patch.triangles.iter().map(|triangle| triangle.map(|at| patch.points[at as usize])) {
        [(b, a), (c, b), (a, c)].into_iter().for_each(|(from, to)| step(from, to));
    }
    let mut slits = BTreeMap::<_, Vec<_>>::new();
    for (keys, (ends, count)) in balance.into_iter().filter(|([a, b], (_, count))| a != b && *count != 0) {
        let from = usize::from(count < 0);
        slits.entry(keys[from]).or_default().extend((0..count.abs()).map(|_| (ends[from], keys[1 - from])));
    }
    slits
}

/// Cuts off the smallest corner of the ring until none is left, so that a long slit gets no triangle across its face.
fn fill(patch: &mut Patch, ring: &[Vec3], normal: impl Fn(Vec3) -> Vec3) {
    let area = |[a, b, c]: [usize; 3]| (ring[b] - ring[a]).cross(ring[c] - ring[a]).length() / 2.0;
    let (mut left, mut triangles) = (Vec::from_iter(0..ring.len()), Vec::new());
    while (3..=LONGEST).contains(&left.len()) {
        let corner = |at: usize| [left.len() - 1, 0, 1].map(|offset| left[(at + offset) % left.len()]);
        let least = (0..left.len()).min_by(|&a, &b| area(corner(a)).total_cmp(&area(corner(b)))).unwrap_or(0);
        triangles.push(corner(least));
        left.remove(least);
    }
    if !triangles.is_empty() && triangles.iter().copied().map(area).sum::<f64>() < WIDEST * patch.area {
        let first = patch.points.len();
        patch.points.extend(ring);
        patch.normals.extend(ring.iter().copied().map(normal));
        patch.triangles.extend(triangles.into_iter().map(|triangle| triangle.map(|at| (first + at) as u32)));
    }
}
