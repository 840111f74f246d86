//! A face, or adjacent faces on one surface, bounded by loops that have no seams.

use std::f64::consts::{PI, TAU};
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::chart::Chart;
use super::{FaceIx, Ring, Shape, SideIx};
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{Axis, Form, Frame, Interval, Support, Surface, Vec3, covered_angle};

/// A trimmed piece of one surface.
#[derive(Debug)]
pub(crate) struct Region {
    /// The face whose surface stands for the whole region.
    pub face: FaceIx,
    /// Outer loops first.
    pub rings: SmallVec<[Ring; 2]>,
    chart: OnceLock<Box<Chart>>,
    /// How far it reaches along its own axis.
    pub(super) levels: OnceLock<Interval>,
}

impl Shape<'_> {
    /// One region for each of `leaders`; `group` gives the position of a face's leader among them.
    pub fn regions(&self, leaders: impl Iterator<Item = FaceIx>, group: impl Fn(FaceIx) -> usize) -> Vec<Region> {
        let mut regions: Vec<_> = leaders.map(Region::new).collect();
        let mut seen = FixedBitSet::with_capacity(self.sides.len());
        for first in (0..self.sides.len() as u32).map(SideIx) {
            if let Some(ring) = self.ring(first, &group, |side| !seen.put(side.0 as usize)) {
                regions[group(self.side(first).face)].rings.push(ring);
            }
        }
        regions.iter_mut().for_each(|region| region.find_holes(self));
        regions
    }

    /// The region of one face alone.
    pub fn region_of(&self, face: FaceIx) -> Region {
        let (mut region, mut seen) = (Region::new(face), FxHashSet::default());
        let rings =
            self.sides_of(face).filter_map(|first| self.ring(first, |face| face.0 as usize, |side| seen.insert(side)));
        region.rings.extend(rings);
        region.find_holes(self);
        region
    }

    /// The loop from `first` that steps over the edges within its group, unless that has been walked already.
    fn ring(
        &self,
        first: SideIx,
        group: impl Fn(FaceIx) -> usize,
        mut visit: impl FnMut(SideIx) -> bool,
    ) -> Option<Ring> {
        let seam =
            |side: SideIx| self.mate(side).filter(|&mate| group(self.side(mate).face) == group(self.side(side).face));
        if seam(first).is_some() {
            return None;
        }
        let (mut sides, mut side) = (SmallVec::new(), first);
        while visit(side) {
            let mate = seam(side);
            if mate.is_none() {
                sides.push(side);
            }
            side = self.side(mate.unwrap_or(side)).next;
        }
        (!sides.is_empty()).then_some(Ring { sides, inner: false })
    }
}

impl Region {
    fn new(face: FaceIx) -> Self {
        Self { face, rings: SmallVec::new(), chart: OnceLock::new(), levels: OnceLock::new() }
    }

    pub fn support<'s>(&self, shape: &'s Shape) -> &'s Support {
        shape.support(self.face)
    }

    pub fn sides(&self) -> impl Iterator<Item = SideIx> {
        self.rings.iter().flat_map(|ring| ring.sides.iter().copied())
    }

    pub fn outer_sides(&self) -> impl Iterator<Item = SideIx> {
        self.rings.iter().take_while(|ring| !ring.inner).flat_map(|ring| ring.sides.iter().copied())
    }

    /// The region laid out in the parameters of its surface.
    pub fn chart(&self, shape: &Shape) -> &Chart {
        self.chart.get_or_init(|| Box::new(Chart::new(shape, with_poles_clear(shape, self), &self.rings)))
    }

    /// Files name outer bounds wrongly or not at all, so only the geometry is asked.
    fn find_holes(&mut self, shape: &Shape) {
        if self.rings.len() < 2 {
            return;
        }
        let form = self.support(shape).form();
        if let Form::Plane { normal, .. } = form {
            let areas = self.rings.iter().map(|ring| shape.enclosed_area(&ring.sides, normal).abs());
            let outer = areas.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at);
            self.rings.iter_mut().enumerate().for_each(|(at, ring)| ring.inner = Some(at) != outer);
        } else if !form.axis().is_some_and(|axis| self.sides().all(|side| shape.turn_about(side, axis).is_some())) {
            let holes = self.chart(shape).holes.clone();
            self.rings.iter_mut().zip(holes).for_each(|(ring, hole)| ring.inner = hole);
        }
        self.rings.sort_by_key(|ring| ring.inner);
    }

    /// The axis that the region turns about. A sphere takes that of the circle that bounds most of it.
    pub fn axis(&self, shape: &Shape) -> Option<Axis> {
        let form = self.support(shape).form();
        let Form::Sphere { center, .. } = form else { return form.axis() };
        let arcs = self.sides().take(64).filter_map(|side| shape.span(side).arc());
        let length_about = |axis: &Axis| -> f64 {
            let sides = self.sides().filter(|&side| shape.turn_about(side, *axis).is_some());
            sides.map(|side| shape.span(side).length()).sum()
        };
        let axes = arcs.map(|(frame, _)| Axis { origin: center, direction: frame.z });
        let longest = axes.map(|axis| (axis, length_about(&axis))).max_by(|a, b| a.1.total_cmp(&b.1));
        Some(longest.map(|(axis, _)| axis).unwrap_or_else(|| {
            let first = self.rings.iter().take(1).flat_map(|ring| &ring.sides);
            let middle: Vec3 = first.flat_map(|&side| shape.polyline(side)).map(|point| point - center).sum();
            Axis { origin: center, direction: middle.normalize_or(Vec3::Z) }
        }))
    }

    /// The angle that the region covers about its axis: exactly a full turn when it goes all the way round.
    pub fn sweep(&self, shape: &Shape) -> f64 {
        let Some(axis) = self.axis(shape) else { return 0.0 };
        let turns = |ring: &Ring| ring.sides.iter().map(|&side| shape.turn_about(side, axis)).sum::<Option<f64>>();
        match self.rings.first() {
            Some(ring) if !ring.inner && !turns(ring).is_some_and(|turn| turn.abs() > TAU - ANGLE) => {}
            _ => return TAU,
        }
        if let Form::Sphere { .. } = self.support(shape).form() {
            // A corner between blends may hold the pole of one of its arcs without going round anything.
            let turn: f64 = self.sides().filter_map(|side| shape.turn_about(side, axis)).map(f64::abs).sum();
            if turn > 0.0 && turn < PI + ANGLE {
                return turn;
            }
        }
        let frame = Frame::new(axis.origin, axis.direction, Vec3::ZERO);
        let covered = covered_angle(self.outer_sides().map(|side| angles(shape, side, &frame)).collect());
        if covered > TAU - 2.0 * ANGLE { TAU } else { covered }
    }
}

/// The angles about the frame's z that a side passes through.
fn angles(shape: &Shape, side: SideIx, frame: &Frame) -> Interval {
    if let Some(turn) = shape.turn_about(side, frame.axis()) {
        let start = frame.angle(shape.along(side, 0.0).0);
        return Interval::around([start, start + turn]);
    }
    let span = shape.span(side);
    if span.is_straight() {
        return Interval::around([frame.angle(span.point(0.5))]);
    }
    let off_axis = shape.polyline(side).into_iter().filter(|&point| frame.axis().distance(point) > 10.0 * LENGTH);
    Interval::around(off_axis.scan(0.0, |last, point| {
        *last = Interval::TURN.near(frame.angle(point), *last);
        Some(*last)
    }))
}

/// The region's surface; a sphere is turned so that its poles keep away from the boundary.
fn with_poles_clear(shape: &Shape, region: &Region) -> Support {
    let support = region.support(shape);
    let (Surface::Sphere { frame, radius }, Some(axis)) = (&support.surface, region.axis(shape)) else {
        return support.clone();
    };
    let spokes: Vec<_> =
        region.sides().flat_map(|side| shape.polyline(side)).map(|on| (on - frame.origin) / *radius).collect();
    let nearness = |pole: Vec3| spokes.iter().map(|spoke| spoke.dot(pole).abs()).fold(0.0, f64::max);
    let others = (0..24).map(|i| {
        let height = (i as f64 + 0.5) / 24.0;
        frame.spoke(2.4 * i as f64).0 * (1.0 - height * height).sqrt() + frame.z * height
    });
    let clearest =
        || others.map(|pole| (pole, nearness(pole))).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(frame.z, |best| best.0);
    let level = |side| shape.span(side).arc().is_some_and(|(circle, _)| axis.is_along(circle.z));
    let pole = if region.sides().all(level) || nearness(axis.direction) < 0.98 { axis.direction } else { clearest() };
    Support::plain(Surface::Sphere { frame: Frame::new(frame.origin, pole, frame.x), radius: *radius }, support.sense)
}
