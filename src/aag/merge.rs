//! Which faces are pieces of one surface, and what joins the groups that they form.

use std::f64::consts::PI;

use petgraph::unionfind::UnionFind;

use super::crease::Crease;
use super::{Link, NodeId, Vexity};
use crate::brep::{Shape, SideIx};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH, ROUNDNESS, TANGENT, TANGENT_FREE};
use crate::geometry::{Form, Support, Surface, Vec2};

/// The node of each face. Nodes are numbered in the order of their first faces.
pub(super) fn group(shape: &Shape) -> Vec<NodeId> {
    let count = shape.body.faces.len();
    let mut sets = UnionFind::<u32>::new(count);
    for sides in shape.edges() {
        if let [a, b] = *sides {
            let (left, right) = (shape.side(a).face, shape.side(b).face);
            if left != right && one_surface(shape, a, shape.support(left), shape.support(right)) {
                sets.union(left.0, right.0);
            }
        }
    }
    let (mut numbers, mut next) = (vec![None; count], 0);
    let number = |root: u32| {
        *numbers[root as usize].get_or_insert_with(|| {
            next += 1;
            NodeId(next - 1)
        })
    };
    sets.into_labeling().into_iter().map(number).collect()
}

/// Whether the two faces at `side` lie on one surface. They are compared at the edge, as their origins may be far off.
fn one_surface(shape: &Shape, side: SideIx, a: &Support, b: &Support) -> bool {
    if a.kind != b.kind {
        return false;
    }
    let (point, tangent) = shape.along(side, 0.5);
    let tilt = || a.normal_at(point).distance(b.normal_at(point));
    let fitted = a.fitted || b.fitted;
    let slack = |radius: f64| LENGTH + ROUNDNESS * radius * if fitted { 10.0 } else { 0.25 };
    match (a.form(), b.form()) {
        (Form::Plane { normal, .. }, Form::Plane { normal: other, .. }) => normal.distance(other) < ANGLE,
        (Form::Cylinder { axis, radius }, Form::Cylinder { axis: other, radius: r }) => {
            (radius - r).abs() < slack(radius)
                && axis.is_along(other.direction)
                && axis.project(point).distance(other.project(point)) < slack(radius)
                && a.sense == b.sense
        }
        (Form::Cone { axis, half_angle }, Form::Cone { axis: other, half_angle: angle }) => {
            let turn = if fitted { TANGENT } else { ANGLE };
            (half_angle - angle).abs() < turn
                && axis.direction.distance(other.direction) < turn
                && other.distance(axis.project(point)) < slack(axis.distance(point))
                && a.sense == b.sense
        }
        (form @ (Form::Sphere { radius, .. } | Form::Torus { minor: radius, .. }), other) => {
            form.same_within(&other, slack(radius)) && a.sense == b.sense
        }
        // An edge that isn't a circle about the common axis is a profile of both.
        (Form::Revolved { axis }, Form::Revolved { axis: other })
            if axis.is_along(other.direction) && other.distance(axis.project(point)) < GAP =>
        {
            let round = axis.direction.cross(point - axis.origin).normalize_or_zero();
            let is_profile = round.cross(tangent).length() > TANGENT_FREE && holds_ends(a, b) && holds_ends(b, a);
            (is_profile || a.surface == b.surface) && tilt() < TANGENT
        }
        _ => a.surface == b.surface && tilt() < TANGENT,
    }
}

/// Whether `whole` goes all the way round and reaches as far as `other`, so that it can stand for both.
fn holds_ends(whole: &Support, other: &Support) -> bool {
    let ends = [0.0, 1.0].map(|share| other.point(Vec2::from(other.domain.map(|range| range.at(share)))));
    matches!(whole.surface, Surface::Revolution { .. })
        && ends.iter().all(|&end| whole.point(whole.invert(end, None)).distance(end) < GAP)
}

/// An edge between two nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Border {
    /// In ascending order.
    pub nodes: [NodeId; 2],
    /// The side of each node.
    pub sides: [SideIx; 2],
}

/// The edges between different nodes, sorted by their nodes.
pub(super) fn borders(shape: &Shape, owners: &[NodeId]) -> Vec<Border> {
    /// Of more faces than this at one edge, each is joined only to those that follow it closely.
    const FAN: usize = 8;
    let mut borders = Vec::with_capacity(shape.side_count() / 2);
    for sides in shape.edges() {
        for (at, &a) in sides.iter().enumerate() {
            for &b in sides[at + 1..].iter().take(FAN) {
                let [left, right] = [a, b].map(|side| owners[shape.side(side).face.0 as usize]);
                if left < right {
                    borders.push(Border { nodes: [left, right], sides: [a, b] });
                } else if right < left {
                    borders.push(Border { nodes: [right, left], sides: [b, a] });
                }
            }
        }
    }
    borders.sort_unstable_by_key(|border| (border.nodes, border.sides));
    borders
}

/// The one link for all `borders` of a pair of nodes. Where they differ, the greater length decides.
pub(super) fn link(shape: &Shape, borders: &[Border], is_inner: impl Fn(SideIx) -> bool) -> (NodeId, Link) {
    let crease = |border: &Border| {
        let [a, b] = border.sides;
        let crease = Crease::new(shape, a, b);
        if shape.mate(a).is_some() { crease } else { Crease { vexity: Vexity::NonManifold, ..crease } }
    };
    let Crease { vexity, angle } = match borders {
        [only] => crease(only),
        _ => prevailing(shape, borders.iter().map(|border| (crease(border), border.sides[0])).collect()),
    };
    let [inner_here, inner_there] = [0, 1].map(|end| borders.iter().any(|border| is_inner(border.sides[end])));
    let [from, to] = borders[0].nodes;
    (from, Link { to, vexity, angle, inner_here, inner_there })
}

fn prevailing(shape: &Shape, mut creases: Vec<(Crease, SideIx)>) -> Crease {
    let first = creases[0].0;
    if creases.iter().all(|(crease, _)| crease.vexity == first.vexity && (crease.angle - first.angle).abs() < ANGLE) {
        return first;
    }
    creases.sort_by(|a, b| a.0.vexity.cmp(&b.0.vexity).then(a.0.angle.total_cmp(&b.0.angle)));
    let mut best = (Crease { vexity: Vexity::Undefined, angle: PI }, 0.0);
    for alike in creases.chunk_by(|a, b| a.0.vexity == b.0.vexity) {
        let lengths: Vec<_> = alike.iter().map(|(_, side)| shape.span(*side).length()).collect();
        let total: f64 = lengths.iter().sum();
        // A tie goes to the earlier vexity and the sharper angle, never to the order of the file.
        if total > best.1 + LENGTH {
            let longest = lengths.iter().fold(0.0, |a, b| b.max(a));
            best = (alike[lengths.iter().position(|length| *length > longest - LENGTH).unwrap_or(0)].0, total);
        }
    }
    best.0
}
