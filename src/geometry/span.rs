//! The stretch of a curve that an edge takes.

use std::f64::consts::{PI, TAU};
use std::iter::Sum;
use std::ops::{Add, Mul};
use std::sync::OnceLock;

use super::nurbs::subdivide;
use super::tolerance::{LENGTH, SAME_POINT, STEP};
use super::{Curve, Frame, Interval, Vec2, Vec3, recover, thinned};

/// The most that a curve turns between two points of its polyline.
const BEND: f64 = TAU / 64.0;

/// A bounded curve. Positions on it are shares, from 0 at its start to 1 at its end.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    /// A line or a circle wherever the file's spline is one.
    pub curve: Curve,
    domain: Interval,
    from: f64,
    to: f64,
    /// The vertices, which may lie a little off the curve.
    ends: [Vec3; 2],
    /// Of an open conic, the cosine and the sine of its lower and its higher parameter.
    spokes: [Vec2; 2],
    /// Only a spline needs them.
    stations: OnceLock<Box<[Station]>>,
}

/// A point of a span's polyline.
#[derive(Clone, Copy, Debug)]
struct Station {
    share: f64,
    point: Vec3,
    slope: Vec3,
}

impl Span {
    /// The part of `curve` from `start` to `end`. On a closed curve, `ascending` says which way round.
    pub fn new(curve: &Curve, start: Vec3, end: Vec3, ascending: bool) -> Self {
        let span = Self::exactly(curve.clone(), start, end, ascending);
        let simpler = if matches!(curve, Curve::Nurbs(_)) { recover::curve(&span) } else { None };
        simpler.map_or(span, |curve| Self::exactly(curve, start, end, true))
    }

    fn exactly(curve: Curve, start: Vec3, end: Vec3, ascending: bool) -> Self {
        let domain = curve.domain();
        let way = if ascending { 1.0 } else { -1.0 };
        let mut from = curve.invert(start);
        let to = if start.distance(end) >= SAME_POINT {
            let to = curve.invert(end);
            if domain.periodic { from + way * (way * (to - from)).rem_euclid(domain.length()) } else { to }
        } else if domain.periodic {
            from + way * domain.length()
        } else if domain.length().is_finite() && is_nearly_closed(&curve, domain) {
            from = if ascending { domain.low } else { domain.high };
            from + way * domain.length()
        } else {
            from
        };
        let is_arc = curve.conic().is_some() && (to - from).abs() < TAU;
        let spokes = if is_arc { [from.min(to), from.max(to)].map(Vec2::from_angle) } else { [Vec2::ZERO; 2] };
        Self { curve, domain, from, to, ends: [start, end], spokes, stations: OnceLock::new() }
    }

    /// The point at `share` and the derivative by the share.
    pub fn evaluate(&self, share: f64) -> (Vec3, Vec3) {
        let t = self.from + share * (self.to - self.from);
        let (point, slope) = self.curve.evaluate(if self.is_spline() { self.domain.confine(t) } else { t });
        (point, slope * (self.to - self.from))
    }

    pub fn point(&self, share: f64) -> Vec3 {
        self.evaluate(share).0
    }

    /// The point at `share` and the unit tangent there.
    pub fn tangent(&self, share: f64) -> (Vec3, Vec3) {
        let (point, slope) = self.evaluate(share);
        // A spline with a repeated control point stands still there.
        let chord = || (self.point((share + STEP).min(1.0)) - self.point((share - STEP).max(0.0))).normalize_or_zero();
        (point, if slope.length() > SAME_POINT { slope.normalize() } else { chord() })
    }

    pub fn is_straight(&self) -> bool {
        matches!(self.curve, Curve::Line(_))
    }

    pub fn is_spline(&self) -> bool {
        matches!(self.curve, Curve::Nurbs(_))
    }

    /// Whether the span is no more than a point, as at the pole of a sphere.
    pub fn is_degenerate(&self) -> bool {
        match self.curve {
            Curve::Line(_) | Curve::Circle { .. } => self.length() < SAME_POINT,
            _ => [0.4, 1.0].iter().all(|&share| self.point(share).distance(self.point(0.0)) < SAME_POINT),
        }
    }

    /// The frame of a circular arc, and the angle that the arc turns through about its z.
    pub fn arc(&self) -> Option<(&Frame, f64)> {
        if let Curve::Circle { frame, .. } = &self.curve { Some((frame, self.to - self.from)) } else { None }
    }

    /// Shares from 0 to 1 that follow the shape. Every second one lies midway between its neighbours.
    pub fn shares(&self) -> Vec<f64> {
        let range = self.to - self.from;
        let Curve::Nurbs(spline) = &self.curve else { return subdivide(&[0.0, 1.0], self.steps()) };
        let knots = spline.basis().breaks();
        let shares = knots.iter().map(|&knot| (self.domain.near(knot, self.from + range / 2.0) - self.from) / range);
        let mut breaks: Vec<_> = shares.filter(|share| (STEP..1.0 - STEP).contains(share)).chain([0.0, 1.0]).collect();
        breaks.sort_by(f64::total_cmp);
        breaks.dedup_by(|a, b| *a - *b < STEP * STEP);
        // A spline turns no more than its control polygon, however many knots it has.
        let legs: Vec<_> = spline.points.windows(2).filter_map(|leg| (leg[1] - leg[0]).try_normalize()).collect();
        let turning: f64 = legs.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let pairs = ((turning / (2.0 * BEND) * breaks.len() as f64 / knots.len() as f64) as usize).clamp(6, 4096);
        if !spline.has_corners() && breaks.len() > 2 * pairs {
            breaks = thinned(breaks, 2 * pairs);
        }
        subdivide(&breaks, 2 * pairs.div_ceil(breaks.len() - 1))
    }

    /// How many points its polyline has.
    pub fn size(&self) -> usize {
        if self.is_straight() || self.curve.conic().is_some() { self.steps() + 1 } else { self.stations().len() }
    }

    /// The even number of steps that a line or a conic is followed in.
    fn steps(&self) -> usize {
        let pairs = ((self.to - self.from).abs() / (2.0 * BEND) - STEP).ceil().clamp(2.0, PI / BEND);
        if self.is_straight() { 2 } else { 2 * pairs as usize }
    }

    fn station(&self, share: f64) -> Station {
        let (point, slope) = self.evaluate(share);
        Station { share, point, slope }
    }

    fn stations(&self) -> &[Station] {
        self.stations.get_or_init(|| self.shares().into_iter().map(|share| self.station(share)).collect())
    }

    /// Points that follow the span, an odd number of them. Every second one lies midway between its neighbours.
    pub fn polyline(&self) -> Vec<Vec3> {
        match self.curve.conic() {
            Some((frame, [a, b])) => {
                let step = Vec2::from_angle((self.to - self.from) / self.steps() as f64);
                let spokes =
                    std::iter::successors(Some(Vec2::from_angle(self.from)), |spoke| Some(step.rotate(*spoke)));
                let mut points = Vec::with_capacity(self.steps() + 1);
                let point = |spoke: Vec2| frame.origin + frame.x * (a * spoke.x) + frame.y * (b * spoke.y);
                points.extend(spokes.take(self.steps() + 1).map(point));
                points
            }
            None if self.is_straight() => [0.0, 0.5, 1.0].map(|share| self.point(share)).to_vec(),
            None => self.stations().iter().map(|station| station.point).collect(),
        }
    }

    /// Integrates a function of the point and the derivative along the span, by Simpson's rule.
    fn integrate<T: Add<Output = T> + Mul<f64, Output = T> + Sum>(&self, function: impl Fn(Vec3, Vec3) -> T) -> T {
        let at = |station: &Station| function(station.point, station.slope);
        let corners = matches!(&self.curve, Curve::Nurbs(spline) if spline.has_corners());
        let pair = |ends: &[Station]| {
            let (low, high) = (ends[0].share, ends[2].share);
            // At a corner the derivative has two values, so the ends can't be used.
            if corners {
                return gauss(low, high, |share| {
                    let (point, slope) = self.evaluate(share);
                    function(point, slope)
                });
            }
            (at(&ends[0]) + at(&ends[1]) * 4.0 + at(&ends[2])) * ((high - low) / 6.0)
        };
        self.stations().windows(3).step_by(2).map(pair).sum()
    }

    pub fn length(&self) -> f64 {
        match self.curve {
            Curve::Line(_) => (self.to - self.from).abs(),
            Curve::Circle { radius, .. } => (self.to - self.from).abs() * radius,
            _ => self.integrate(|_, slope| slope.length()),
        }
    }

    /// The area that the line from `origin` to the moving point sweeps, as a vector square to it.
    pub fn sweep(&self, origin: Vec3) -> Vec3 {
        if self.is_spline() {
            self.integrate(|point, slope| (point - origin).cross(slope)) / 2.0
        } else {
            self.rough_sweep(origin)
        }
    }

    /// That area, anticlockwise about `normal`.
    pub fn swept_area(&self, origin: Vec3, normal: Vec3) -> f64 {
        self.sweep(origin).dot(normal)
    }

    /// As [`Self::sweep`]: exact on a line or a conic, and taken from a few chords of a spline.
    pub fn rough_sweep(&self, origin: Vec3) -> Vec3 {
        let chord = |pivot: Vec3| (pivot - origin).cross(self.ends[1] - self.ends[0]);
        let twice = match self.curve.conic() {
            Some((frame, [a, b])) => chord(frame.origin) + frame.z * (a * b * (self.to - self.from)),
            None if self.is_straight() => chord(self.ends[0]),
            None => {
                let arms: [Vec3; 9] = std::array::from_fn(|at| self.point(at as f64 / 8.0) - origin);
                arms.windows(2).map(|pair| pair[0].cross(pair[1])).sum()
            }
        };
        twice / 2.0
    }

    /// The least and the greatest `point.dot(direction)`.
    pub fn extent(&self, direction: Vec3) -> Interval {
        let ends = self.ends.map(|end| end.dot(direction));
        if let Some((frame, [a, b])) = self.curve.conic() {
            let (x, y) = (a * frame.x.dot(direction), b * frame.y.dot(direction));
            let (center, reach) = (frame.origin.dot(direction), (x * x + y * y).sqrt());
            let range = Interval::around([self.from, self.to]);
            if range.length() >= TAU {
                return Interval::new(center - reach, center + reach);
            }
            // An arc of less than half a turn passes its peak if it rises at its start and falls at its end.
            let [start, end] = self.spokes.map(|spoke| spoke.perp_dot(Vec2::new(x, y)));
            let passes = |start: f64, end: f64| {
                if range.length() < PI { start > 0.0 && end < 0.0 } else { start > 0.0 || end < 0.0 }
            };
            let Interval { low, high, .. } = Interval::around(ends);
            let low = if passes(-start, -end) { low.min(center - reach) } else { low };
            return Interval::new(low, if passes(start, end) { high.max(center + reach) } else { high });
        }
        if self.is_straight() {
            return Interval::around(ends);
        }
        let (mut range, mut last) = (Interval::around(ends), (0.0, 0.0));
        for station in self.stations() {
            let (mut height, rise) = (station.point.dot(direction), station.slope.dot(direction));
            range = range.with(Interval::new(height, height));
            if rise * last.1 < 0.0 {
                // The turning point of the parabola that has both slopes.
                height -= rise * (station.share - last.0) * rise / (rise - last.1) / 2.0;
                range = range.with(Interval::new(height, height));
            }
            last = (station.share, rise);
        }
        range
    }

    /// The share of the point that is nearest to `point`.
    pub fn nearest(&self, point: Vec3) -> f64 {
        if self.is_spline() {
            return self.nearest_on_spline(point);
        }
        let t = self.domain.near(self.curve.invert(point), (self.from + self.to) / 2.0);
        let share = (t - self.from) / (self.to - self.from);
        if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
    }

    /// From the nearest station, by steps along the tangent for as long as they gain.
    fn nearest_on_spline(&self, target: Vec3) -> f64 {
        let distance = |station: &Station| station.point.distance_squared(target);
        let Some(mut best) = self.stations().iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            return 0.0;
        };
        for _ in 0..8 {
            let share =
                (best.share + (target - best.point).dot(best.slope) / best.slope.length_squared()).clamp(0.0, 1.0);
            let is_far = (share - best.share).abs() * best.slope.length() > SAME_POINT;
            match is_far.then(|| self.station(share)).filter(|next| distance(next) < distance(&best)) {
                Some(next) => best = next,
                None => break,
            }
        }
        best.share
    }
}

/// Whether an open spline is meant as a closed one: its ends are far nearer to each other than to its middle.
fn is_nearly_closed(curve: &Curve, domain: Interval) -> bool {
    let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| curve.point(domain.at(share)));
    start.distance(middle) > LENGTH.max(10.0 * start.distance(end))
}

/// The integral of `function` from `low` to `high`, exact up to the fifth degree.
pub(crate) fn gauss<T: Add<Output = T> + Mul<f64, Output = T>>(low: f64, high: f64, function: impl Fn(f64) -> T) -> T {
    let (middle, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let side = half * 0.6_f64.sqrt();
    (function(middle) * 8.0 + (function(middle - side) + function(middle + side)) * 5.0) * (half / 9.0)
}
