//! Proposes ways to lay the old part on the new one, from faces that look unchanged and are rare.

use std::cmp::Reverse;

use glam::DMat3;

use super::print::Print;
use super::revision::Revision;
use crate::aag::NodeId;
use crate::assembly::Placement;
use crate::geometry::tolerance::{ANGLE, GAP};
use crate::geometry::{Axis, Frame, Vec3};

/// How many of the rarest faces are tried as anchors, and how many of the largest. Any one may have been moved.
const RARE_ANCHORS: usize = 8;
const LARGE_ANCHORS: usize = 4;

/// How many faces are tried for settling the turn about an anchor.
const BEARINGS: usize = 3;

/// How many look-alikes of one face are tried: the turns of a cube, twice over.
const MOST_LIKES: usize = 48;

/// A bearing must be this share of the part's size from its anchor's axis, or it would give a poor angle.
const LEAST_LEVER: f64 = 0.02;

/// Of the sine of the angle between two directions that settle a frame.
const LEAST_SINE: f64 = 0.2;

/// Both proper and mirrored, the likeliest first: that the part has stayed where it was.
pub(super) fn placements(old: &Revision, new: &Revision) -> Vec<Placement> {
    let found = vec![Placement::IDENTITY, Placement::from_translation(new.center - old.center)];
    let mut guesser = Guesser { old, new, found };
    let rarest = guesser.rarest();
    let largest = old.by_perimeter.iter().rev().copied().filter(|node| guesser.likes(*node).next().is_some());
    let mut anchors: Vec<_> = largest.take(LARGE_ANCHORS).collect();
    anchors.extend(guesser.spread_out(rarest.iter().copied().filter(|node| !anchors.contains(node)), RARE_ANCHORS));
    anchors.into_iter().for_each(|anchor| guesser.anchor(anchor, &rarest));
    guesser.lay_largest_faces_together();
    guesser.found
}

struct Guesser<'a> {
    old: &'a Revision<'a>,
    new: &'a Revision<'a>,
    found: Vec<Placement>,
}

impl<'a> Guesser<'a> {
    /// The prints in the new part that an old node could have become by being placed elsewhere.
    fn likes(&self, node: NodeId) -> impl Iterator<Item = &'a Print> + use<'a> {
        let (print, new) = (self.old.print(node), self.new);
        new.as_long_as(print).iter().map(|other| new.print(*other)).filter(|other| print.is_like(other))
    }

    /// The old nodes that may have likes, from the one with the fewest, and among those from the largest.
    fn rarest(&self) -> Vec<NodeId> {
        let counted =
            self.old.by_perimeter.iter().rev().map(|&node| (self.new.as_long_as(self.old.print(node)).len(), node));
        let mut counted: Vec<_> = counted.filter(|(count, _)| *count > 0).collect();
        counted.sort_by_key(|(count, _)| *count);
        counted.into_iter().map(|(_, node)| node).collect()
    }

    /// The first `count` of `nodes` that have likes, no two of one feature: those would be right or wrong together.
    fn spread_out(&self, nodes: impl Iterator<Item = NodeId>, count: usize) -> Vec<NodeId> {
        let mut features = Vec::new();
        let is_fresh = |node: &NodeId| {
            let feature = self.old.owners(*node).first();
            let is_fresh = feature.is_none_or(|feature| !features.contains(feature));
            features.extend(feature.copied().filter(|_| is_fresh));
            is_fresh
        };
        nodes.filter(|node| self.likes(*node).next().is_some()).filter(is_fresh).take(count).collect()
    }

    /// Lays an old node on each of its likes.
    fn anchor(&mut self, anchor: NodeId, rarest: &[NodeId]) {
        let print = self.old.print(anchor);
        let lever = LEAST_LEVER * self.old.size();
        let is_apart = |node: &NodeId| self.old.print(*node).center.distance(print.center) > lever;
        // A face with no direction of its own points at another.
        let target = rarest.iter().copied().filter(is_apart).find(|node| self.likes(*node).next().is_some());
        let toward = |from: &Print, to: &Print| (to.center - from.center).normalize();
        let own = print.direction().map(|(direction, _)| direction);
        let Some(direction) = own.or_else(|| target.map(|target| toward(print, self.old.print(target)))) else {
            return;
        };
        let is_off_axis =
            |node: &NodeId| (self.old.print(*node).center - print.center).cross(direction).length() > lever;
        let bearings = self.spread_out(rarest.iter().copied().filter(is_off_axis), BEARINGS);

        let mut likes: Vec<_> = self.likes(anchor).collect();
        let remoteness = print.center.distance(self.old.center);
        let oddness = |like: &Print| (like.center.distance(self.new.center) - remoteness).abs();
        likes.sort_by(|a, b| oddness(a).total_cmp(&oddness(b)));
        for like in likes.into_iter().take(MOST_LIKES) {
            let directions = match (like.direction(), target) {
                (Some((direction, true)), _) if own.is_some() => vec![direction],
                (Some((direction, false)), _) if own.is_some() => vec![direction, -direction],
                (_, Some(target)) => self.as_far(target, print, like).map(|other| toward(like, other)).collect(),
                (_, None) => Vec::new(),
            };
            directions.into_iter().for_each(|onto| self.turn_about((print, direction), (like, onto), &bearings));
        }
    }

    /// The likes of an old node that are as far from `like` as it is from `anchor`.
    fn as_far(&self, node: NodeId, anchor: &Print, like: &Print) -> impl Iterator<Item = &'a Print> + use<'a> {
        let (distance, from) = (self.old.print(node).center.distance(anchor.center), like.center);
        self.likes(node)
            .filter(move |other| (other.center.distance(from) - distance).abs() < 2.0 * GAP)
            .take(MOST_LIKES)
    }

    /// With one face and its direction laid on another's, settles the turn that is left.
    fn turn_about(&mut self, (print, direction): (&Print, Vec3), (like, onto): (&Print, Vec3), bearings: &[NodeId]) {
        let mut spokes = Vec::new();
        if let Some((grain, other)) = print.grain(direction).zip(like.grain(onto)) {
            spokes.extend([(grain, other), (grain, -other)]);
        } else {
            for &bearing in bearings {
                let spoke = self.old.print(bearing).center - print.center;
                let others = self.as_far(bearing, print, like).map(|other| other.center - like.center);
                let level = others.filter(|other| (other.dot(onto) - spoke.dot(direction)).abs() < 2.0 * GAP);
                spokes.extend(level.map(|other| (spoke, other)));
            }
        }
        if spokes.is_empty() {
            spokes = self.changed_spokes(
                Axis { origin: print.center, direction },
                Axis { origin: like.center, direction: onto },
            );
        }
        if spokes.is_empty() {
            // The part may be round, and then any turn will do.
            spokes.push((Vec3::ZERO, Vec3::ZERO));
        }
        for (spoke, other) in spokes {
            self.add(Frame::new(print.center, direction, spoke), Frame::new(like.center, onto, other));
        }
    }

    /// For when all that is off an axis has changed: the way to the largest such face, with that to each new face of its
    /// kind that lies about as it does.
    fn changed_spokes(&self, from: Axis, onto: Axis) -> Vec<(Vec3, Vec3)> {
        let lever = LEAST_LEVER * self.old.size();
        let off_axis = |side: &'a Revision, axis: Axis| {
            side.by_perimeter.iter().rev().map(|node| side.print(*node)).filter_map(move |print| {
                let out = print.center - axis.project(print.center);
                // A cross hole has its middle on the axis.
                let across =
                    print.direction().map(|(way, _)| way).filter(|way| way.cross(axis.direction).length() > LEAST_SINE);
                let spoke = Some(out).filter(|out| out.length() > lever).or(across)?;
                Some((print, spoke, Vec3::new(out.length(), axis.height(print.center), print.reach)))
            })
        };
        let Some((print, spoke, place)) = off_axis(self.old, from).next() else { return Vec::new() };
        let others: Vec<_> = off_axis(self.new, onto).filter(|(other, ..)| print.is_of_a_kind(other)).collect();
        let least = others.iter().map(|(.., other)| other.distance(place)).fold(f64::INFINITY, f64::min);
        let nearest = others.into_iter().filter(|(.., other)| other.distance(place) < least + GAP).take(MOST_LIKES);
        let ways =
            nearest.flat_map(|(_, other, place)| [other, -other].into_iter().take(if place.x > lever { 1 } else { 2 }));
        ways.map(|other| (spoke, other)).collect()
    }

    /// For a part in which hardly a face has kept its size.
    fn lay_largest_faces_together(&mut self) {
        let largest = |side: &'a Revision| {
            side.by_perimeter.iter().rev().copied().filter(|node| side.print(*node).direction().is_some())
        };
        let Some(anchor) = largest(self.old).next() else { return };
        let (print, new) = (self.old.print(anchor), self.new);
        let Some(&from) = frames(self.old, anchor).first() else { return };
        let likes = largest(new).filter(|node| print.is_of_a_kind(new.print(*node))).take(LARGE_ANCHORS);
        for (like, onto) in likes.flat_map(|like| frames(new, like).into_iter().map(move |onto| (like, onto))) {
            self.add(from, onto);
            // It has mostly grown at one end.
            let ends = [corners(self.old, anchor, from), corners(new, like, onto)];
            ends[0].into_iter().zip(ends[1]).for_each(|(from, onto)| self.add(from, onto));
            if print.grain(from.z).is_none() {
                self.turn_about((print, from.z), (new.print(like), onto.z), &[]);
            }
        }
    }

    /// Adds the placement that takes one frame to the other, and its mirror image.
    fn add(&mut self, from: Frame, onto: Frame) {
        for hand in [1.0, -1.0] {
            let turn =
                DMat3::from_cols(onto.x, onto.y * hand, onto.z) * DMat3::from_cols(from.x, from.y, from.z).transpose();
            let placement = Placement::from_mat3_translation(turn, onto.origin - turn * from.origin);
            let middle = placement.transform_point3(self.old.center);
            let is_known = |known: &Placement| {
                known.matrix3.abs_diff_eq(turn, GAP / self.old.size().max(GAP / ANGLE))
                    && known.transform_point3(self.old.center).distance(middle) < GAP / 2.0
            };
            if !self.found.iter().any(is_known) {
                self.found.push(placement);
            }
        }
    }
}

/// Frames at the middle of a node, turned as its largest neighbours are.
fn frames(side: &Revision, node: NodeId) -> Vec<Frame> {
    let print = side.print(node);
    let ways = |print: &Print| {
        let ways =
            print.direction().map(|(way, is_signed)| [way, -way].into_iter().take(if is_signed { 1 } else { 2 }));
        ways.into_iter().flatten()
    };
    let mut neighbors: Vec<_> = side.neighbors(node).map(|other| side.print(other)).collect();
    neighbors.sort_by_key(|other| Reverse((other.perimeter / GAP) as u64));
    let frames = ways(print).flat_map(|z| {
        let across = neighbors.iter().flat_map(|other| ways(other)).filter(move |x| x.cross(z).length() > LEAST_SINE);
        across.take(LARGE_ANCHORS).chain([Vec3::ZERO]).map(move |x| Frame::new(print.center, z, x))
    });
    frames.collect()
}

/// The frame, moved to each corner of the rectangle round a node.
fn corners(side: &Revision, node: NodeId, frame: Frame) -> [Frame; 4] {
    let [xs, ys] = [frame.x, frame.y].map(|way| {
        let (low, high) = side.graph.extent(node, way);
        [low, high].map(|level| way * (level - frame.origin.dot(way)))
    });
    [0, 1, 2, 3].map(|at| Frame { origin: frame.origin + xs[at / 2] + ys[at % 2], ..frame })
}
