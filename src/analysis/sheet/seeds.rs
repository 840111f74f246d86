//! The faces from which it is worth spreading two sides.
//!
//! Every part that a catalog asks about comes through here, and most are no sheets. Their surfaces alone show that,
//! before any ray is cast.

use super::Limits;
use super::pairing::{is_about, thickness_behind};
use crate::aag::{Merged, NodeId};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH, WALL_ANGLE};
use crate::geometry::{Axis, Form, Interval, Vec3};

/// How many of the largest faces are tried as one side of a sheet.
const SEEDS: usize = 6;

/// How many of the largest faces are asked whether a thickness suits them.
const WITNESSES: usize = 32;

/// The share of the part's area that those which it doesn't suit may have. The full test is stricter.
const DISSENT: f64 = 0.06;

/// A sheet is at least this many times as wide as it is thick.
const SLENDERNESS: f64 = 2.0;

/// A face that may lie on a side of a sheet, and the sheet's thickness if so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seed {
    pub node: NodeId,
    pub thickness: f64,
}

pub(super) struct Seeds<'a> {
    graph: &'a Merged<'a>,
    limits: &'a Limits,
    /// The largest faces first, each with the depths at which some surface runs parallel behind its own.
    witnesses: Vec<(NodeId, Vec<f64>)>,
    /// Roughly, that of the part.
    area: f64,
}

impl<'a> Seeds<'a> {
    pub fn new(graph: &'a Merged<'a>, limits: &'a Limits) -> Self {
        let nodes = || graph.adjacency().nodes();
        let mut sized: Vec<_> = nodes().filter_map(|node| Some((node, size(graph, node)?))).collect();
        sized.sort_by(|a, b| b.1.total_cmp(&a.1));
        let witness = |&(node, size): &(NodeId, f64)| {
            let mut depths: Vec<_> = sized.iter().filter_map(|&(other, _)| depth(graph, node, other)).collect();
            // A free curve has no radius to compare.
            depths.extend(graph.ruling(node).and_then(|_| thickness_behind(graph, node, size.sqrt() / SLENDERNESS)));
            depths.sort_by(f64::total_cmp);
            depths.dedup_by(|a, b| *a - *b < LENGTH);
            (node, depths)
        };
        let witnesses = sized.iter().take(WITNESSES).map(witness).collect();
        Self { graph, limits, witnesses, area: sized.iter().map(|(_, size)| size).sum() }
    }

    /// Whether no large face has another close behind it.
    pub fn is_solid(&self) -> bool {
        self.candidates().next().is_none()
    }

    /// The seeds of a sheet, from the largest face down.
    pub fn of_sheet(&self) -> impl Iterator<Item = Seed> {
        let promising = self.candidates().filter(|&(node, depths)| depths.iter().any(|&depth| self.suits(node, depth)));
        promising.filter_map(|candidate| self.probe(candidate)).filter(|seed| self.suits(seed.node, seed.thickness))
    }

    /// Also those that much of the part contradicts.
    pub fn all(&self) -> impl Iterator<Item = Seed> {
        self.candidates().filter_map(|candidate| self.probe(candidate))
    }

    /// The largest faces, with the thicknesses at which they would be slender.
    fn candidates(&self) -> impl Iterator<Item = (NodeId, &[f64])> {
        self.witnesses.iter().take(SEEDS).filter(|(_, depths)| !depths.is_empty()).filter_map(|(node, depths)| {
            let most = self.graph.area(*node).sqrt().min(breadth(self.graph, *node)) / SLENDERNESS + LENGTH;
            let slender = &depths[..depths.partition_point(|depth| *depth <= most)];
            (!slender.is_empty()).then_some((*node, slender))
        })
    }

    fn probe(&self, (node, depths): (NodeId, &[f64])) -> Option<Seed> {
        Some(Seed { node, thickness: thickness_behind(self.graph, node, depths.last()? + GAP)? })
    }

    /// Whether nearly every large face could be on a side or in a cut, on a stud, or machined into a plate under `seed`.
    fn suits(&self, seed: NodeId, thickness: f64) -> bool {
        let graph = self.graph;
        let is_narrow = |node| {
            let perimeter: f64 = graph.region(node).sides().map(|side| graph.shape().span(side).length()).sum();
            graph.area(node) <= thickness * perimeter
        };
        let is_of_stud = |node| {
            let Form::Plane { normal, .. } = graph.node(seed).form else { return false };
            let is_slim = |along: Vec3| {
                Interval::around(landmarks(graph, node).map(|point| point.dot(along))).length()
                    <= self.limits.widest_stud
            };
            let is_pin = matches!(graph.node(node).form, Form::Cylinder { radius, .. } if 2.0 * radius <= self.limits.widest_stud);
            thickness <= self.limits.thickest_sheet
                && (is_pin || <[Vec3; 2]>::from(normal.any_orthonormal_pair()).into_iter().all(is_slim))
        };
        let mut dissent = 0.0;
        self.witnesses.iter().all(|(node, depths)| {
            // A hem that is pressed flat lies two thicknesses from the far side.
            let is_paired = depths.iter().any(|&depth| is_about(depth, thickness) || is_about(depth / 2.0, thickness));
            if !(is_paired || is_in_plate(graph, *node, seed, thickness) || is_narrow(*node) || is_of_stud(*node)) {
                dissent += graph.area(*node);
            }
            dissent <= DISSENT * self.area
        })
    }
}

/// Whether a face's edges stay between the flat `top` and the plane `thickness` below it.
pub(super) fn is_in_plate(graph: &Merged, node: NodeId, top: NodeId, thickness: f64) -> bool {
    let Form::Plane { origin, normal } = graph.node(top).form else { return false };
    landmarks(graph, node).all(|point| (-thickness - GAP..=GAP).contains(&(point - origin).dot(normal)))
}

/// The ends and the middles of a face's edges.
fn landmarks(graph: &Merged, node: NodeId) -> impl Iterator<Item = Vec3> {
    graph.region(node).outer_sides().flat_map(|side| [0.0, 0.5, 1.0].map(|share| graph.shape().span(side).point(share)))
}

/// About the area within a face's outer loop, so that a frame ranks above the panel that is pressed out of it.
fn size(graph: &Merged, node: NodeId) -> Option<f64> {
    let face = graph.node(node);
    let levels = |axis: Axis| Interval::around(landmarks(graph, node).map(|point| axis.height(point)));
    let size = match face.form {
        Form::Plane { normal, .. } => {
            graph.shape().enclosed_area(&graph.region(node).outer_sides().collect::<Vec<_>>(), normal).abs()
        }
        Form::Cylinder { axis, radius } => face.sweep * radius * levels(axis).length(),
        Form::Cone { axis, half_angle } => {
            let levels = levels(axis);
            face.sweep * levels.at(0.5) * half_angle.tan() * levels.length() / half_angle.cos()
        }
        _ => graph.ruling(node).map(|_| graph.area(node))?,
    };
    (size > 0.0).then_some(size)
}

/// How far behind the surface of `node` that of `other` runs, if it is parallel and looks the other way.
fn depth(graph: &Merged, node: NodeId, other: NodeId) -> Option<f64> {
    let (face, behind) = (graph.node(node), graph.node(other));
    let outwards = if face.hollow { 1.0 } else { -1.0 };
    let depth = match (face.form, behind.form) {
        (Form::Plane { origin, normal }, Form::Plane { origin: there, normal: facing }) => {
            (normal.distance(-facing) < ANGLE).then(|| (origin - there).dot(normal))?
        }
        _ if face.hollow == behind.hollow => return None,
        (Form::Cylinder { axis, radius }, Form::Cylinder { axis: about, radius: other }) => {
            (axis.is_along(about.direction) && axis.distance(about.origin) < radius.max(other) * WALL_ANGLE)
                .then_some((other - radius) * outwards)?
        }
        (Form::Cone { axis, half_angle }, Form::Cone { axis: about, .. }) => {
            axis.is_along(about.direction).then(|| -axis.height(about.origin) * half_angle.sin() * outwards)?
        }
        _ => return None,
    };
    (depth > LENGTH).then_some(depth)
}

/// How wide a flat face is across its longest straight stretch.
fn breadth(graph: &Merged, node: NodeId) -> f64 {
    let Form::Plane { normal, .. } = graph.node(node).form else { return f64::INFINITY };
    let outline: Vec<_> = graph.region(node).outer_sides().flat_map(|side| graph.shape().polyline(side)).collect();
    let chords = outline.windows(2).map(|ends| ends[1] - ends[0]);
    let longest = chords.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default();
    let across = normal.cross(longest).normalize_or_zero();
    Interval::around(outline.iter().map(|point| point.dot(across))).length()
}
