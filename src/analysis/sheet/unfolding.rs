//! Lays a sheet's walls flat, one after another from the largest, and notes the cycles that refuse.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use fixedbitset::FixedBitSet;

use super::walls::{Joint, Shape, WallId, Walls, sign};
use super::{Limits, Sides};
use crate::aag::Merged;
use crate::geometry::tolerance::WALL_ANGLE;
use crate::geometry::{Form, Vec3};

/// A cycle of walls that can't lie flat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cycle {
    /// It turns through 360° about this direction.
    Round(Vec3),
    /// It turns through less, as at the closed corner of a box.
    Corner,
}

#[derive(Debug)]
pub(super) struct Unfolding {
    /// For each wall that is folded rather than pressed, the sum of the rotations on the way to it from the base.
    turns: Vec<Option<Vec3>>,
    /// The sharp joints that are the only way to a wall, each with the wall that it starts from.
    pub creases: Vec<(WallId, Joint)>,
    pub cycle: Option<Cycle>,
}

impl Unfolding {
    pub fn new(graph: &Merged, sides: &Sides, walls: &Walls, limits: &Limits) -> Self {
        let mut unfolding = Self { turns: vec![None; walls.all.len()], creases: Vec::new(), cycle: None };
        let mut pressed = FixedBitSet::with_capacity(walls.all.len());
        let mut queue = VecDeque::new();
        let mut reached = Some((walls.base, Vec3::ZERO));
        // Where bends do the folding, a sharp joint that closes a cycle is two flanges that touch.
        let has_bends = walls.all.iter().any(|wall| wall.shape == Shape::Rolled);
        loop {
            if let Some((wall, turn)) = reached.take() {
                unfolding.turns[wall.0] = Some(turn);
                for &joint in &walls[wall].joints {
                    let add = if joint.is_smooth { VecDeque::push_front } else { VecDeque::push_back };
                    add(&mut queue, (wall, turn, joint));
                }
                if let (Shape::Ring, Some(axis)) = (walls[wall].shape, walls[wall].axis(graph)) {
                    unfolding.cycle = Some(Cycle::Round(axis));
                }
            }
            let Some((from, turn, joint)) = queue.pop_front() else { return unfolding };
            let (target, is_smooth) = (&walls[joint.to], joint.is_smooth);
            let turn = turn + rotation(graph, sides, walls, from, joint);
            if let Some(known) = unfolding.turns[joint.to.0] {
                // Two flanges that are flush with the edges of a third meet outside its corner, and nowhere else.
                let is_corner = !has_bends && walls[from].has_corner_with(joint.to);
                if (is_smooth || is_corner) && target.shape != Shape::Ring {
                    unfolding.close(turn - known);
                }
            } else if pressed.contains(joint.to.0) || target.shape == Shape::Stretched {
            } else if let Some(island) = pressed_island(graph, sides, walls, from, joint, limits) {
                pressed.extend(island.iter().map(|wall| wall.0));
            } else if is_smooth || target.is_cut && target.shape == Shape::Flat {
                unfolding.creases.extend((!is_smooth).then_some((from, joint)));
                reached = Some((joint.to, turn));
            }
        }
    }

    /// Makes a crease of every sharp corner, whether or not it closes a cycle, since any may be the one that is bent.
    pub fn crease_all(&mut self, walls: &Walls) {
        for from in walls.ids() {
            for &joint in walls[from].joints.iter().filter(|joint| !joint.is_smooth) {
                let is_known = self
                    .creases
                    .iter()
                    .any(|&(a, it)| [a, it.to] == [from, joint.to] || [it.to, a] == [from, joint.to]);
                let is_flange = |wall| self.is_folded(wall) && walls[wall].shape == Shape::Flat;
                if !is_known && is_flange(from) && is_flange(joint.to) && walls[from].has_corner_with(joint.to) {
                    self.creases.push((from, joint));
                }
            }
        }
    }

    /// Whether a wall is a flange or a bend, as against part of what is pressed out of one.
    pub fn is_folded(&self, wall: WallId) -> bool {
        self.turns[wall.0].is_some()
    }

    /// The direction about which the walls close through 360°, if they do.
    pub fn round_axis(&self) -> Option<Vec3> {
        if let Some(Cycle::Round(axis)) = self.cycle { Some(axis) } else { None }
    }

    fn close(&mut self, mismatch: Vec3) {
        if (mismatch.length() - TAU).abs() < WALL_ANGLE {
            self.cycle = Some(Cycle::Round(mismatch.normalize()));
        } else if mismatch.length() > WALL_ANGLE {
            self.cycle.get_or_insert(Cycle::Corner);
        }
    }
}

/// How the front turns from the middle of one wall to the middle of the next, as an axis scaled by the angle.
fn rotation(graph: &Merged, sides: &Sides, walls: &Walls, from: WallId, joint: Joint) -> Vec3 {
    let Some(contact) = graph.contact(joint.from, joint.link.to) else { return Vec3::ZERO };
    let [here, there] =
        [joint.from, joint.link.to].map(|node| graph.normal_at(node, contact.point) * sign(sides, node));
    let normals = [walls[from].normal(graph, sides), here, there, walls[joint.to].normal(graph, sides)];
    normals.windows(2).map(|pair| pair[0].cross(pair[1]).normalize_or_zero() * pair[0].angle_between(pair[1])).sum()
}

/// The walls beyond `joint`, if they lie within a loop of `base` and a punch has made them. The others that lie
/// within a loop are flanges at the side of a window.
fn pressed_island(
    graph: &Merged,
    sides: &Sides,
    walls: &Walls,
    base: WallId,
    joint: Joint,
    limits: &Limits,
) -> Option<Vec<WallId>> {
    if !joint.link.inner_here {
        return None;
    }
    let (mut island, mut next) = (vec![joint.to], 0);
    while let Some(&wall) = island.get(next) {
        for joint in &walls[wall].joints {
            if joint.to != base && !island.contains(&joint.to) {
                island.push(joint.to);
            }
        }
        next += 1;
    }

    let hinge = walls[joint.to].form(graph);
    let is_hinged = |&wall: &WallId| {
        let is_foot = walls[wall].joints.iter().any(|joint| joint.to == base);
        matches!(walls[wall].shape, Shape::Flat | Shape::Rolled)
            && (!is_foot || walls[wall].shape == Shape::Rolled && walls[wall].form(graph).same_surface(&hinge))
    };
    let is_punched = || {
        let Form::Plane { normal, .. } = graph.node(joint.from).form else { return None };
        let side = graph.shared_sides(joint.from, joint.link.to).next()?;
        let window = graph.region(joint.from).rings.iter().find(|ring| ring.sides.contains(&side))?;
        let area: f64 = island.iter().map(|&wall| walls[wall].area(graph)).sum();
        let width = graph.contact(joint.from, joint.link.to)?.length;
        let is_tight = graph.shape().enclosed_area(&window.sides, normal).abs() <= limits.widest_tab_window * area;
        let is_blade = graph.node(joint.link.to).sweep <= limits.steepest_blade;
        let is_narrow = width <= limits.widest_punch && (is_blade || width <= limits.widest_tab * sides.thickness);
        Some(is_tight && is_narrow && area / width <= limits.longest_tab * sides.thickness)
    };
    (!island.iter().all(is_hinged) || is_punched() == Some(true)).then_some(island)
}
