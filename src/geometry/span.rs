//! The stretch of a curve that an edge takes.

use std::f64::consts::{PI, TAU};

use super::nurbs::subdivide;
use super::tolerance::{LENGTH, SAME_POINT, STEP};
use super::{Curve, Frame, Interval, Vec3, recover};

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
        Self { curve, domain, from, to, ends: [start, end] }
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
        match &self.curve {
            Curve::Line(_) => vec![0.0, 0.5, 1.0],
            Curve::Circle { .. } | Curve::Ellipse { .. } => {
                subdivide(&[0.0, 1.0], 2 * (range.abs() / TAU * 32.0 - STEP).ceil().clamp(2.0, 32.0) as usize)
            }
            Curve::Nurbs(spline) => {
                let middle = self.from + range / 2.0;
                let knots = spline.basis().breaks().into_iter();
                let shares = knots.map(|knot| (self.domain.near(knot, middle) - self.from) / range);
                let mut breaks: Vec<_> = shares.filter(|share| (STEP..1.0 - STEP).contains(share)).collect();
                breaks.extend([0.0, 1.0]);
                breaks.sort_by(f64::total_cmp);
                breaks.dedup_by(|a, b| *a - *b < STEP * STEP);
                let least = if spline.degree > 1 && breaks.len() < 64 { 2 } else { 1 };
                subdivide(&breaks, 2 * 12usize.div_ceil(breaks.len() - 1).max(least))
            }
        }
    }

    /// Integrates a function of the point and the derivative along the span.
    fn integrate(&self, function: impl Fn(Vec3, Vec3) -> f64) -> f64 {
        let at = |share: f64| {
            let (point, slope) = self.evaluate(share);
            function(point, slope)
        };
        let breaks: Vec<_> = self.shares().into_iter().step_by(2).collect();
        breaks.windows(2).map(|gap| gauss(gap[0], gap[1], at)).sum()
    }

    pub fn length(&self) -> f64 {
        match self.curve {
            Curve::Line(_) => (self.to - self.from).abs(),
            Curve::Circle { radius, .. } => (self.to - self.from).abs() * radius,
            _ => self.integrate(|_, slope| slope.length()),
        }
    }

    /// The area that the line from `origin` to the moving point sweeps, anticlockwise about `normal`.
    pub fn swept_area(&self, origin: Vec3, normal: Vec3) -> f64 {
        if self.is_spline() {
            self.integrate(|point, slope| (point - origin).cross(slope).dot(normal)) / 2.0
        } else {
            self.rough_sweep(origin).dot(normal)
        }
    }

    /// That area as a vector: exact on a line or a conic, and taken from a few chords of a spline.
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
        let height = |share: f64| self.point(share).dot(direction);
        if let Some((frame, [a, b])) = self.curve.conic() {
            let (x, y) = (a * frame.x.dot(direction), b * frame.y.dot(direction));
            let (center, reach) = (frame.origin.dot(direction), (x * x + y * y).sqrt());
            let range = Interval::around([self.from, self.to]);
            if range.length() >= TAU {
                return Interval::new(center - reach, center + reach);
            }
            let peak = y.atan2(x);
            let passed = [(peak, center + reach), (peak + PI, center - reach)]
                .into_iter()
                .filter(|(angle, _)| (angle - range.low).rem_euclid(TAU) <= range.length());
            return Interval::around(passed.map(|(_, height)| height).chain([height(0.0), height(1.0)]));
        }
        if self.is_straight() {
            return Interval::around([height(0.0), height(1.0)]);
        }
        let shares = self.shares();
        let samples: Vec<_> = shares.iter().map(|&share| (share, self.evaluate(share))).collect();
        let turning = samples.windows(2).filter_map(|pair| {
            let [a, b] = [0, 1].map(|end| pair[end].1.1.dot(direction));
            (a * b < 0.0).then(|| height(pair[0].0 + (pair[1].0 - pair[0].0) * a / (a - b)))
        });
        Interval::around(samples.iter().map(|(_, (point, _))| point.dot(direction)).chain(turning))
    }

    /// The share of the point that is nearest to `point`.
    pub fn nearest(&self, point: Vec3) -> f64 {
        let t = self.domain.near(self.curve.invert(point), (self.from + self.to) / 2.0);
        let share = (t - self.from) / (self.to - self.from);
        if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
    }
}

/// Whether an open spline is meant as a closed one: its ends are far nearer to each other than to its middle.
fn is_nearly_closed(curve: &Curve, domain: Interval) -> bool {
    let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| curve.point(domain.at(share)));
    start.distance(middle) > LENGTH.max(10.0 * start.distance(end))
}

/// The integral of `function` from `low` to `high`, exact up to the fifth degree.
pub(crate) fn gauss(low: f64, high: f64, function: impl Fn(f64) -> f64) -> f64 {
    let (middle, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let side = half * 0.6_f64.sqrt();
    half * (8.0 * function(middle) + 5.0 * (function(middle - side) + function(middle + side))) / 9.0
}
