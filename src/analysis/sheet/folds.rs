//! What a bend is. `classify`, `match` and `unfold` all ask here.
//!
//! A bend is one stroke of the press brake: the pieces that windows cut it into are one bend, and so are the knuckles
//! of a hinge and the two halves of a squared hem.

use std::f64::consts::PI;

use super::Limits;
use super::pairing::is_about;
use super::roll::Roll;
use super::sides::{Side, Sides};
use super::unfolding::Unfolding;
use super::walls::{Joint, Shape, WallId, Walls};
use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH};
use crate::geometry::{Axis, Form, Interval, Vec3};

#[derive(Debug)]
pub(crate) struct Fold {
    /// Its faces on both sides. One that is sharp on both has none of its own, and stands for the flange that it raises.
    pub nodes: Vec<NodeId>,
    /// How far the sheet turns.
    pub angle: f64,
    /// On the inside, and half way along a cone.
    pub radius: f64,
    /// Without the windows that interrupt it.
    pub length: f64,
    /// It starts half way along the fold.
    pub axis: Axis,
    /// Whether the front of the sheet is its inside.
    pub is_up: bool,
    /// Whether it is drawn as a press leaves it: as thick as the sheet all the way round.
    pub(super) is_true: bool,
    /// The walls on either side of it: one, where it ends the sheet.
    pub(super) ends: Vec<WallId>,
    /// Its own walls; none where it is sharp.
    pub(super) walls: Vec<WallId>,
}

pub(super) struct Folder<'a> {
    pub graph: &'a Merged<'a>,
    pub sides: &'a Sides,
    pub walls: &'a Walls,
    pub unfolding: &'a Unfolding,
}

impl Folder<'_> {
    pub fn folds(&self, limits: &Limits) -> Vec<Fold> {
        let folded = self.walls.ids().filter(|&wall| self.unfolding.is_folded(wall));
        // What a relief leaves of a bend, beside it, bends nothing.
        let is_stump = |piece: &Fold| piece.ends.len() == 1 && piece.length < self.sides.thickness;
        let pieces = folded.filter_map(|wall| self.rolled(wall)).filter(|piece| !is_stump(piece));
        let folds = joined(pieces, |a, b| self.join_pieces(a, b));
        let mut folds = joined(folds, |a, b| self.join_halves(a, b, limits));
        folds.extend(self.unfolding.creases.iter().filter_map(|&(from, joint)| self.sharp(from, joint)));
        folds.iter_mut().filter(|fold| !fold.walls.is_empty()).for_each(|fold| fold.center(self.graph));
        folds
    }

    /// The fold that one wall makes, if it is curved.
    pub fn rolled(&self, id: WallId) -> Option<Fold> {
        let Self { graph, sides, walls, unfolding } = *self;
        let wall = &walls[id];
        let node = *wall.nodes.iter().find(|&&node| graph.node(node).hollow).unwrap_or(&wall.nodes[0]);
        let face = graph.node(node);
        let roll = Roll::new(graph, sides, node);
        let axis = face.form.axis().or_else(|| roll.as_ref().map(Roll::axis))?;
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
            _ => roll.as_ref().map(|roll| (roll.angle(), roll.radius(), run))?,
        };
        let radius = if face.hollow || roll.is_some() { radius } else { (radius - sides.thickness).max(0.0) };
        let is_up = roll.map_or(face.hollow == (sides.side(node) == Some(Side::Front)), |roll| roll.is_up());

        let along = wall.joints.iter().filter(|joint| joint.is_smooth && unfolding.is_folded(joint.to));
        let mut ends: Vec<_> = along.map(|joint| joint.to).collect();
        ends.sort_by(|a, b| walls[*b].area(graph).total_cmp(&walls[*a].area(graph)).then(a.cmp(b)));
        ends.dedup();
        let is_true = wall.nodes.len() > 1
            || matches!(face.form, Form::Cylinder { radius, .. } if face.bulging && is_about(radius, sides.thickness));
        Some(Fold { nodes: wall.nodes.clone(), angle, radius, length, axis, is_up, is_true, ends, walls: vec![id] })
    }

    fn sharp(&self, from: WallId, joint: Joint) -> Option<Fold> {
        // On the outside, a flange's face may run on into the edge of the next one.
        let is_inside = |other: &&Joint| other.to == joint.to && other.link.vexity == Vexity::Concave;
        let Joint { from: node, link, to, .. } = *self.walls[from].joints.iter().find(is_inside).unwrap_or(&joint);
        let contact = self.graph.contact(node, link.to)?;
        Some(Fold {
            nodes: self.walls[to].nodes.clone(),
            angle: PI - link.angle,
            radius: 0.0,
            length: contact.length,
            axis: Axis { origin: contact.point, direction: contact.tangent },
            is_up: (link.vexity == Vexity::Concave) == (self.sides.side(node) == Some(Side::Front)),
            is_true: false,
            ends: vec![from, to],
            walls: Vec::new(),
        })
    }

    /// Joins `piece` to `fold` if it is more of it, or its other side drawn about another axis.
    fn join_pieces(&self, fold: &mut Fold, piece: &Fold) -> bool {
        let is_within = |a: &Fold, b: &Fold| !a.ends.is_empty() && a.ends.iter().all(|end| self.is_among(*end, b));
        if !(fold.axis.is_along(piece.axis.direction) && (is_within(fold, piece) || is_within(piece, fold))) {
            return false;
        }
        let is_on = |fold: &Fold, side| fold.nodes.iter().any(|&node| self.sides.side(node) == side);
        if piece.nodes.iter().all(|&node| !is_on(fold, self.sides.side(node))) {
            if self.graph.node(piece.nodes[0]).hollow {
                (fold.radius, fold.axis) = (piece.radius, piece.axis);
            }
        } else if (fold.radius - piece.radius).abs() < LENGTH && fold.axis.distance(piece.axis.origin) < GAP {
            fold.length += piece.length;
        } else {
            return false;
        }
        fold.angle = fold.angle.max(piece.angle);
        if piece.ends.len() > fold.ends.len() {
            fold.ends.clone_from(&piece.ends);
        }
        fold.take(piece);
        true
    }

    /// A window through two bends that meet leaves each with another piece of the other at its end.
    fn is_among(&self, end: WallId, fold: &Fold) -> bool {
        let form = |wall: WallId| self.walls[wall].form(self.graph);
        let is_rolled = self.walls[end].shape == Shape::Rolled;
        fold.ends.iter().any(|&other| other == end || is_rolled && form(other).same_surface(&form(end)))
    }

    /// Joins `half` to `fold` if they double the sheet back round a flat that is no wider than the sheet is thick.
    fn join_halves(&self, fold: &mut Fold, half: &Fold, limits: &Limits) -> bool {
        let is_short = |fold: &Fold| fold.angle < limits.least_hem_angle - ANGLE && fold.ends.len() == 2;
        let apart = fold.axis.distance(half.axis.origin);
        let is_hem = is_short(fold)
            && is_short(half)
            && fold.angle + half.angle >= limits.least_hem_angle - ANGLE
            && fold.is_up == half.is_up
            && fold.axis.is_along(half.axis.direction)
            && (LENGTH..=self.sides.thickness + LENGTH).contains(&apart);
        let is_between = |end: &WallId| {
            let wall = &self.walls[*end];
            let is_sliver = wall.area(self.graph) <= (apart + GAP) * fold.length.max(half.length);
            half.ends.contains(end) && wall.shape == Shape::Flat && is_sliver
        };
        let Some(sliver) = fold.ends.iter().copied().find(is_between).filter(|_| is_hem) else { return false };
        fold.angle += half.angle;
        fold.radius = fold.radius.midpoint(half.radius) + apart / 2.0;
        fold.length = fold.length.max(half.length);
        fold.axis.origin = fold.axis.origin.midpoint(half.axis.origin);
        fold.ends.extend(&half.ends);
        fold.ends.retain(|&end| end != sliver);
        fold.take(half);
        fold.walls.push(sliver);
        fold.nodes.extend(&self.walls[sliver].nodes);
        true
    }
}

/// The folds that `join` finds no earlier one to add to.
fn joined(folds: impl IntoIterator<Item = Fold>, join: impl Fn(&mut Fold, &Fold) -> bool) -> Vec<Fold> {
    let mut whole: Vec<Fold> = Vec::new();
    for fold in folds {
        if !whole.iter_mut().any(|known| join(known, &fold)) {
            whole.push(fold);
        }
    }
    whole
}

impl Fold {
    /// Along the axis, the way in which its largest coordinate grows.
    pub fn direction(&self) -> Vec3 {
        let direction = self.axis.direction;
        direction * direction[direction.abs().max_position()].signum()
    }

    pub fn is_sharp(&self) -> bool {
        self.walls.is_empty()
    }

    fn take(&mut self, other: &Self) {
        self.nodes.extend(&other.nodes);
        self.walls.extend(&other.walls);
    }

    fn center(&mut self, graph: &Merged) {
        let Axis { origin, direction } = self.axis;
        let run = Interval::around(self.nodes.iter().flat_map(|&node| <[f64; 2]>::from(graph.extent(node, direction))));
        self.axis.origin += direction * (run.at(0.5) - origin.dot(direction));
    }
}
