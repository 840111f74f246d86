//! The face transition graph of a sheet: flanges as nodes, and the folds between them as arcs.

use std::f64::consts::PI;

use rustc_hash::FxHashMap;

use super::unfolding::Unfolding;
use super::walls::{Joint, Shape, Wall, WallId, Walls};
use super::{Side, Sides};
use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::tolerance::{GAP, LENGTH};
use crate::geometry::{Axis, Form, Vec3};

#[derive(Debug, Default)]
pub(crate) struct Transitions {
    /// The faces of each flange, on both sides. It has none where two folds meet, or where a fold ends the sheet.
    pub flanges: Vec<Vec<NodeId>>,
    pub folds: Vec<Fold>,
}

#[derive(Debug)]
pub(crate) struct Fold {
    /// Positions in [`Transitions::flanges`].
    pub between: [usize; 2],
    /// Its faces on both sides; none where it is sharp on both.
    pub nodes: Vec<NodeId>,
    /// How far the sheet turns.
    pub angle: f64,
    /// On the inside, and half way along a cone.
    pub radius: f64,
    /// Without the windows that interrupt it.
    pub length: f64,
    pub axis: Axis,
    /// Whether the front of the sheet is its inside.
    pub is_up: bool,
}

impl Transitions {
    pub(super) fn new(graph: &Merged, sides: &Sides, walls: &Walls, unfolding: &Unfolding) -> Self {
        let mut found = Self::default();
        // A flange is known by its wall, given twice, or by the two folds that it lies between.
        let mut known = FxHashMap::default();
        let mut flange = |flanges: &mut Vec<_>, key: [WallId; 2]| {
            *known.entry([key[0].0.min(key[1].0), key[0].0.max(key[1].0)]).or_insert_with(|| {
                let is_flat = key[0] == key[1] && walls[key[0]].shape == Shape::Flat;
                flanges.push(if is_flat { walls[key[0]].nodes.clone() } else { Vec::new() });
                flanges.len() - 1
            })
        };
        let folded = || walls.ids().filter(|&wall| unfolding.is_folded(wall));
        for wall in folded().filter(|&wall| walls[wall].shape == Shape::Flat) {
            flange(&mut found.flanges, [wall; 2]);
        }
        for wall in folded() {
            let Some(fold) = Fold::rolled(graph, sides, &walls[wall]) else { continue };
            let along = walls[wall].joints.iter().filter(|joint| joint.link.vexity.is_smooth());
            let mut ends: Vec<_> = along.map(|joint| joint.to).filter(|&to| unfolding.is_folded(to)).collect();
            ends.sort_by(|a, b| walls[*b].area(graph).total_cmp(&walls[*a].area(graph)).then(a.cmp(b)));
            ends.dedup();
            let key = |end: Option<&WallId>| match end {
                Some(&end) if walls[end].shape == Shape::Flat => [end; 2],
                _ => [wall, *end.unwrap_or(&wall)],
            };
            let between = [ends.first(), ends.get(1)].map(|end| flange(&mut found.flanges, key(end)));
            found.add(Fold { between, ..fold });
        }
        for &(from, joint) in &unfolding.creases {
            let between = [from, joint.to].map(|wall| flange(&mut found.flanges, [wall; 2]));
            found.folds.extend(Fold::sharp(graph, sides, joint).map(|fold| Fold { between, ..fold }));
        }
        found
    }

    /// The pieces into which windows cut a fold are one fold.
    fn add(&mut self, fold: Fold) {
        let is_piece = |known: &&mut Fold| {
            known.between == fold.between
                && (known.radius - fold.radius).abs() < LENGTH
                && known.axis.is_along(fold.axis.direction)
                && known.axis.distance(fold.axis.origin) < GAP
        };
        match self.folds.iter_mut().find(is_piece) {
            Some(known) => {
                known.length += fold.length;
                known.angle = known.angle.max(fold.angle);
                known.nodes.extend(fold.nodes);
            }
            None => self.folds.push(fold),
        }
    }
}

impl Fold {
    fn rolled(graph: &Merged, sides: &Sides, wall: &Wall) -> Option<Self> {
        let node = *wall.nodes.iter().find(|&&node| graph.node(node).hollow).unwrap_or(&wall.nodes[0]);
        let face = graph.node(node);
        let axis = face.form.axis()?;
        let (low, high) = graph.extent(node, axis.direction);
        // A gusset or a chamfer may shorten the inside.
        let outside = wall.nodes.iter().filter(|&&node| graph.node(node).bulging);
        let run =
            outside.map(|&node| graph.extent(node, axis.direction)).map(|(low, high)| high - low).reduce(|a, b| a + b);
        let run = run.unwrap_or(high - low);
        let (angle, radius, length) = match face.form {
            Form::Cylinder { radius, .. } => (face.sweep, radius, run),
            Form::Cone { half_angle, .. } => {
                let between_normals = 2.0 * (half_angle.cos() * (face.sweep / 2.0).sin()).asin();
                let middle = (low + high) / 2.0 - axis.origin.dot(axis.direction);
                let angle = if face.sweep > PI { face.sweep } else { between_normals };
                (angle, middle * half_angle.tan(), run / half_angle.cos())
            }
            _ => return None,
        };
        let radius = if face.hollow { radius } else { (radius - sides.thickness).max(0.0) };
        let is_up = face.hollow == (sides.side(node) == Some(Side::Front));
        Some(Self { between: [0; 2], nodes: wall.nodes.clone(), angle, radius, length, axis, is_up })
    }

    fn sharp(graph: &Merged, sides: &Sides, Joint { from, link, .. }: Joint) -> Option<Self> {
        let contact = graph.contact(from, link.to)?;
        Some(Self {
            between: [0; 2],
            nodes: Vec::new(),
            angle: PI - link.angle,
            radius: 0.0,
            length: contact.length,
            axis: Axis { origin: contact.point, direction: contact.tangent },
            is_up: (link.vexity == Vexity::Concave) == (sides.side(from) == Some(Side::Front)),
        })
    }

    /// Along the axis, the way in which its largest coordinate grows.
    pub fn direction(&self) -> Vec3 {
        let direction = self.axis.direction;
        direction * direction[direction.abs().max_position()].signum()
    }
}
