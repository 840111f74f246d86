//! Every flange and bend of a sheet in its place in the plane.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::PI;

use super::allowance::Allowances;
use super::corner::Corner;
use super::development::Development;
use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis::sheet::folds::Folder;
use crate::analysis::sheet::walls::{Joint, Shape, WallId};
use crate::analysis::sheet::{Fold, Sheet, Side};
use crate::geometry::{Interval, Vec2};

pub(super) struct Layout<'a> {
    pub graph: &'a Merged<'a>,
    pub sheet: &'a Sheet,
    /// The side whose edges become the contours.
    pub side: Side,
    pub corners: Vec<Corner>,
    /// The most by which two walls that meet miss each other, where there are two ways round from one to the other.
    pub misfit: f64,
    allowances: Allowances<'a>,
    placed: Vec<Option<Development>>,
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Merged<'a>, sheet: &'a Sheet, allowances: Allowances<'a>) -> Self {
        let (placed, corners) = (vec![None; sheet.walls.all.len()], Vec::new());
        let mut layout = Self { graph, sheet, side: plainer_side(sheet), corners, misfit: 0.0, allowances, placed };
        let mut queue = BinaryHeap::new();
        let mut reached = layout.develop(sheet.walls.base).map(|base| (sheet.walls.base, base));
        loop {
            if let Some((wall, development)) = reached.take() {
                layout.placed[wall.0] = Some(development);
                // The side that is traced must fit best, whatever the other one does.
                let rank = |joint: &Joint| (sheet.sides.side(joint.from) != Some(layout.side), !joint.is_smooth);
                let joints = sheet.walls[wall].joints.iter().enumerate();
                queue.extend(joints.map(|(at, joint)| Reverse((rank(joint), wall, at))));
            }
            let Some(Reverse((_, wall, at))) = queue.pop() else { return layout };
            reached = layout.cross(wall, &sheet.walls[wall].joints[at]);
        }
    }

    pub fn development(&self, wall: WallId) -> Option<&Development> {
        self.placed[wall.0].as_ref()
    }

    /// The flange or the bend that a face is a side of.
    pub fn wall_of(&self, node: NodeId) -> Option<WallId> {
        self.sheet.walls.of(node).filter(|wall| self.placed[wall.0].is_some())
    }

    pub fn corner(&self, a: WallId, b: WallId) -> Option<&Corner> {
        self.corners.iter().find(|corner| corner.walls == [a, b] || corner.walls == [b, a])
    }

    /// Whether each flange has its place, and a face on the side that is traced.
    pub fn is_whole(&self) -> bool {
        lacking(self.sheet, self.side) == 0 && flanges(self.sheet).all(|wall| self.placed[wall.0].is_some())
    }

    fn k_factor(&self, fold: &Fold) -> f64 {
        self.allowances.of(self.sheet.sides.thickness, fold.radius, fold.angle).0
    }

    fn develop(&self, wall: WallId) -> Option<Development> {
        let Self { graph, sheet, .. } = *self;
        let nodes = &sheet.walls[wall].nodes;
        let node = *nodes.iter().find(|&&node| sheet.sides.side(node) == Some(self.side)).unwrap_or(&nodes[0]);
        let folder = Folder { graph, sides: &sheet.sides, walls: &sheet.walls, unfolding: &sheet.unfolding };
        let k_factor = sheet.bend(node).map(|fold| self.k_factor(fold));
        let k_factor = k_factor.or_else(|| Some(self.k_factor(&folder.rolled(wall)?)));
        Development::new(graph, sheet, node, k_factor.unwrap_or_default())
    }

    /// Places the wall beyond `joint`, unless it has its place.
    fn cross(&mut self, from: WallId, joint: &Joint) -> Option<(WallId, Development)> {
        let Self { graph, sheet, .. } = *self;
        let here = self.placed[from.0].filter(|_| sheet.unfolding.is_folded(joint.to))?;
        let side = sheet.sides.side(joint.from)?;
        let is_placed = self.placed[joint.to.0].is_some();
        if is_placed && (side != self.side || !joint.is_smooth) {
            return None;
        }
        let contact = graph.contact(joint.from, joint.link.to)?;
        let (mut target, heading) = (here.map(contact.point), here.map_direction(contact.point, contact.tangent));
        if let Some(there) = &self.placed[joint.to.0] {
            self.misfit = self.misfit.max(there.map(contact.point).distance(target));
            return None;
        }
        if !joint.is_smooth {
            // Without a fold between them, two flanges merely touch.
            let fold = sheet.folds.iter().find(|fold| fold.ends.contains(&from) && fold.ends.contains(&joint.to))?;
            let corner = self.corner_at(from, joint, fold, target, -heading.perp() * side.sign())?;
            target += corner.across * (corner.allowance - 2.0 * corner.setback);
            self.corners.push(corner);
        }
        Some((joint.to, self.develop(joint.to)?.moved((contact.point, contact.tangent), (target, heading))))
    }

    /// `edge` is a point where the face of `from` ends, as drawn.
    fn corner_at(&self, from: WallId, joint: &Joint, fold: &Fold, edge: Vec2, across: Vec2) -> Option<Corner> {
        let (graph, thickness, angle) = (self.graph, self.sheet.sides.thickness, PI - joint.link.angle);
        let depth = if joint.link.vexity == Vexity::Concave { 0.0 } else { thickness };
        let setback = (fold.radius + depth) * (angle / 2.0).tan();
        let allowance = angle * (fold.radius + self.k_factor(fold) * thickness);

        let is_inside = |other: &&Joint| other.to == joint.to && other.link.vexity == Vexity::Concave;
        let inside = self.sheet.walls[from].joints.iter().find(is_inside).unwrap_or(joint);
        let here = self.development(from)?;
        let ends = graph.shared_sides(inside.from, inside.link.to).flat_map(|side| graph.shape().polyline(side));
        let run = Interval::around(ends.map(|point| here.map(point).dot(across.perp())));
        let origin = edge + across * (allowance / 2.0 - setback);
        Some(Corner { walls: [from, joint.to], origin, across, allowance, setback, run })
    }
}

fn flanges(sheet: &Sheet) -> impl Iterator<Item = WallId> {
    sheet.walls.ids().filter(|&wall| sheet.unfolding.is_folded(wall) && sheet.walls[wall].shape == Shape::Flat)
}

/// How many flanges have no face on `side`, as a hem hasn't where it is pressed into one piece with the sheet.
fn lacking(sheet: &Sheet, side: Side) -> usize {
    flanges(sheet)
        .filter(|&wall| sheet.walls[wall].nodes.iter().all(|&node| sheet.sides.side(node) != Some(side)))
        .count()
}

/// The side with all the flanges, and with the fewer sharp outside corners, at which faces are larger than their metal.
fn plainer_side(sheet: &Sheet) -> Side {
    let faults = |side| {
        let joints = flanges(sheet).flat_map(|wall| &sheet.walls[wall].joints);
        let sharp = joints.filter(|joint| !joint.is_smooth && joint.link.vexity == Vexity::Convex);
        (lacking(sheet, side), sharp.filter(|joint| sheet.sides.side(joint.from) == Some(side)).count())
    };
    if faults(Side::Back) < faults(Side::Front) { Side::Back } else { Side::Front }
}
