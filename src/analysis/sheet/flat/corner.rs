//! A bend that was drawn as a sharp corner. It has no face to develop, so a strip is let in between its two flanges.

use super::segment::Segment;
use crate::analysis::sheet::walls::WallId;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Interval, Vec2};

#[derive(Debug)]
pub(super) struct Corner {
    pub walls: [WallId; 2],
    /// A point in the middle of the strip.
    pub origin: Vec2,
    /// From the first wall to the second.
    pub across: Vec2,
    /// The width of the strip.
    pub allowance: f64,
    /// How far each face, as drawn, runs on into the bend.
    pub setback: f64,
    /// Where the strip starts and ends, square to `across`.
    pub run: Interval,
}

impl Corner {
    pub fn along(&self) -> Vec2 {
        self.across.perp()
    }

    pub fn center_line(&self) -> Segment {
        let at = |level: f64| self.origin + self.along() * (level - self.origin.dot(self.along()));
        Segment::line(at(self.run.low), at(self.run.high))
    }

    /// Takes back to the strip's edge what `wall` has in the bend; `None` if that is all of `segment`.
    pub fn trim(&self, wall: WallId, segment: Segment) -> Option<Segment> {
        let Some(at) = self.walls.iter().position(|&own| own == wall) else { return Some(segment) };
        let onwards = if at == 0 { self.across } else { -self.across };
        let beyond = |point: Vec2| (point - self.origin).dot(onwards) + self.allowance / 2.0;
        let is_within = |point| (-GAP..self.setback + GAP).contains(&beyond(point));
        let is_beside = |point: Vec2| !(self.run.low - GAP..self.run.high + GAP).contains(&point.dot(self.along()));
        let trimmed =
            |point| if is_within(point) && !is_beside(point) { point - onwards * beyond(point) } else { point };
        let is_lost = self.setback > GAP && is_within(segment.from) && is_within(segment.to);
        (!is_lost).then(|| Segment { from: trimmed(segment.from), to: trimmed(segment.to), ..segment })
    }

    /// The turning point on the way over the strip's end, from `from` on one wall to `to` on the other.
    pub fn elbow(&self, from: Vec2, to: Vec2) -> Vec2 {
        let off = |point: Vec2| (point.dot(self.along()) - self.run.at(0.5)).abs();
        let (near, far) = if off(from) <= off(to) { (from, to) } else { (to, from) };
        near + (far - near).project_onto_normalized(self.across)
    }
}
