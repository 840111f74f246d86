//! Lines and arcs in the plane, and fitting them to a curve that is neither.

use std::f64::consts::TAU;

use crate::geometry::outline::{Circle, Side};
use crate::geometry::overlay::Station;
use crate::geometry::tolerance::{LENGTH, NOISE};
use crate::geometry::{Interval, Vec2};

/// How far, in millimetres, a line or an arc may stray from the curve that it stands for.
pub(super) const FIT: f64 = 5e-3;

/// The most that an arc turns between two points of its polygon.
const STEP: f64 = TAU / 72.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment {
    pub from: Vec2,
    pub to: Vec2,
    /// How far it turns, anticlockwise: 0 for a line, and less than a full turn.
    pub turn: f64,
}

impl From<&Side> for Segment {
    fn from(side: &Side) -> Self {
        Self { from: side.from, to: side.to, turn: 4.0 * side.bulge.atan() }
    }
}

impl Segment {
    pub fn line(from: Vec2, to: Vec2) -> Self {
        Self { from, to, turn: 0.0 }
    }

    /// Lines and arcs along an odd number of points, each as long as it can be.
    pub(super) fn fit(mut points: &[Vec2]) -> Vec<Self> {
        let mut fitted = Vec::new();
        while points.len() > 2 {
            let fit = |last: usize| Self::through(&points[..=last]).map(|segment| (segment, last));
            let longest = || (2..points.len()).step_by(2).map_while(fit).last();
            let (segment, last) =
                fit(points.len() - 1).or_else(longest).unwrap_or((Self::line(points[0], points[2]), 2));
            fitted.push(segment);
            points = &points[last..];
        }
        fitted
    }

    /// The one line or arc through all the points.
    fn through(points: &[Vec2]) -> Option<Self> {
        let (from, middle, to) = (points[0], points[points.len() / 2], points[points.len() - 1]);
        let arc = Self { from, to, turn: 2.0 * (middle - from).angle_to(to - middle) };
        let is_open = from.distance(to) > FIT;
        let fits = |segment: &Self| is_open && points.iter().all(|point| segment.offset(*point) < FIT);
        [Self::line(from, to), arc].into_iter().find(fits)
    }

    /// How far `point` is from the whole line or circle.
    pub(super) fn offset(&self, point: Vec2) -> f64 {
        match self.circle() {
            Some((center, radius)) => (point.distance(center) - radius).abs(),
            None => (self.to - self.from).normalize_or(Vec2::X).perp_dot(point - self.from).abs(),
        }
    }

    /// The centre and the radius of an arc.
    pub fn circle(&self) -> Option<(Vec2, f64)> {
        (self.turn.abs() > NOISE).then(|| {
            let center = self.from.midpoint(self.to) + (self.to - self.from).perp() / (2.0 * (self.turn / 2.0).tan());
            (center, center.distance(self.from))
        })
    }

    pub fn length(&self) -> f64 {
        self.circle().map_or(self.from.distance(self.to), |(_, radius)| radius * self.turn.abs())
    }

    pub(super) fn is_point(&self) -> bool {
        self.from.distance(self.to) < LENGTH
    }

    /// The area that the line from the origin sweeps along it, anticlockwise.
    pub(super) fn swept_area(&self) -> f64 {
        let cap = self.circle().map_or(0.0, |(_, radius)| radius * radius * (self.turn - self.turn.sin()));
        (self.from.perp_dot(self.to) + cap) / 2.0
    }

    /// The least and the greatest `point.dot(direction)`.
    pub(super) fn extent(&self, direction: Vec2) -> Interval {
        let peaks = self.circle().into_iter().flat_map(|(center, radius)| {
            let is_passed = move |way: &Vec2| {
                ((self.from - center).angle_to(*way) * self.turn.signum()).rem_euclid(TAU) < self.turn.abs()
            };
            [direction, -direction].into_iter().filter(is_passed).map(move |way| center + way * radius)
        });
        Interval::around(peaks.chain([self.from, self.to]).map(|point| point.dot(direction)))
    }

    /// The corners of a polygon along it, without its end.
    pub(super) fn polygon(&self) -> impl Iterator<Item = Vec2> {
        let center = self.circle().map_or(self.from, |(center, _)| center);
        let steps = (self.turn.abs() / STEP).ceil().max(1.0);
        let corner = move |at: u32| Vec2::from_angle(self.turn * f64::from(at) / steps).rotate(self.from - center);
        (0..steps as u32).map(move |at| center + corner(at))
    }

    /// The low and the high corner of a box that holds the segments with room to spare.
    pub(super) fn box_around<'a>(segments: impl Iterator<Item = &'a Self> + Clone) -> [Vec2; 2] {
        let range =
            |way| segments.clone().map(|it| it.extent(way)).fold(Interval::around([]), Interval::with).grown(1.0);
        let [x, y] = [Vec2::X, Vec2::Y].map(range);
        [Vec2::new(x.low, y.low), Vec2::new(x.high, y.high)]
    }

    /// The segment as an overlay takes it.
    pub(super) fn stations(&self) -> impl Iterator<Item = Station> + use<> {
        let circle = self.circle().map(|(center, radius)| Circle { center, radius });
        let side = Side { from: self.from, to: self.to, bulge: (self.turn / 4.0).tan(), circle };
        side.points().map(move |point| (point, circle))
    }

    /// The point that is `share` of the way along.
    pub(super) fn at(&self, share: f64) -> Vec2 {
        match self.circle() {
            Some((center, _)) => center + Vec2::from_angle(self.turn * share).rotate(self.from - center),
            None => self.from.lerp(self.to, share),
        }
    }

    /// The share of the way at which it is nearest to `point`.
    fn share_of(&self, point: Vec2) -> f64 {
        let share = match self.circle() {
            Some((center, _)) => 0.5 + (self.at(0.5) - center).angle_to(point - center) / self.turn,
            None => (point - self.from).dot(self.to - self.from) / self.from.distance_squared(self.to),
        };
        if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
    }

    pub(super) fn nearest(&self, point: Vec2) -> Vec2 {
        self.at(self.share_of(point))
    }

    pub(super) fn distance(&self, point: Vec2) -> f64 {
        self.nearest(point).distance(point)
    }

    /// The segment in pieces, which end at those of `points` that lie on it.
    pub(super) fn parted(self, points: impl Iterator<Item = Vec2>) -> Vec<Self> {
        let on = points.filter(|point| self.distance(*point) < FIT).map(|point| self.share_of(point));
        let mut shares: Vec<_> = on.chain([0.0, 1.0]).collect();
        shares.sort_by(f64::total_cmp);
        let piece = |it: &[f64]| Self { from: self.at(it[0]), to: self.at(it[1]), turn: self.turn * (it[1] - it[0]) };
        shares.windows(2).map(piece).filter(|piece| !piece.is_point()).collect()
    }

    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, turn: -self.turn }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn ellipse(radii: Vec2, turn: f64) -> Vec<Vec2> {
        (0..=64).map(|at| Vec2::from_angle(turn * f64::from(at) / 64.0) * radii).collect()
    }

    #[test]
    fn points_on_three_quarters_of_a_circle_are_one_arc() {
        let [arc] = Segment::fit(&ellipse(Vec2::splat(5.0), 1.5 * PI))[..] else { panic!() };
        assert!((arc.length() - 7.5 * PI).abs() < 1e-9);
        assert!((arc.extent(Vec2::X).length() - 10.0).abs() < 1e-9);
    }

    #[test]
    fn the_arcs_along_an_ellipse_enclose_its_area() {
        let arcs = Segment::fit(&ellipse(Vec2::new(10.0, 4.0), TAU));
        assert!(arcs.len() <= 24, "{}", arcs.len());
        assert!((arcs.iter().map(Segment::swept_area).sum::<f64>() - 40.0 * PI).abs() < 0.1);
    }
}
