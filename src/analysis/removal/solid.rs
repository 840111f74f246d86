//! An outline that is swept along an axis, or spun round it.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::geometry::outline::Outline;
use crate::geometry::tolerance::{LENGTH, NOISE};
use crate::geometry::{Axis, Bounds, Frame, Interval, Vec2, Vec3};

/// Stretches of a line, in rising order.
pub(super) type Spans = SmallVec<[Interval; 4]>;

/// How a solid comes of its outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SolidKind {
    /// It is pushed along the axis.
    Swept,
    /// It is turned about the axis.
    Spun,
    /// As swept, but it stands only for the waste inside, down to faces that lean or curve.
    Sculpted,
}

#[derive(Clone, Debug)]
pub(crate) struct Solid {
    pub kind: SolidKind,
    /// Its z points up, towards the tool's holder.
    pub frame: Frame,
    /// In the frame's x and y; or if it is spun, with x along the frame's z and y as the radius.
    pub outline: Outline,
    /// Along the frame's z.
    pub levels: Interval,
}

/// A box that is square to a frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub frame: Frame,
    pub bounds: Bounds,
}

impl Window {
    /// Whether a box along the coordinate axes may meet it.
    pub fn meets(&self, other: &Bounds) -> bool {
        let (middle, half) = (self.frame.local(other.low.midpoint(other.high)), (other.high - other.low) / 2.0);
        let reach = Vec3::from([self.frame.x, self.frame.y, self.frame.z].map(|way| way.abs().dot(half)));
        self.bounds.overlaps(&Bounds { low: middle - reach, high: middle + reach })
    }
}

/// A point's height along an axis, and its distance from it.
pub(super) fn about(axis: Axis, point: Vec3) -> Vec2 {
    Vec2::new(axis.height(point), axis.distance(point))
}

impl Solid {
    pub(super) fn swept(frame: Frame, outline: Outline, levels: Interval) -> Self {
        Self { kind: SolidKind::Swept, frame, outline, levels }
    }

    pub(super) fn spun(frame: Frame, outline: Outline) -> Self {
        Self { kind: SolidKind::Spun, frame, levels: Interval::new(outline.low.x, outline.high.x), outline }
    }

    pub(super) fn volume(&self) -> f64 {
        match self.kind {
            SolidKind::Swept | SolidKind::Sculpted => self.outline.area() * self.levels.length(),
            SolidKind::Spun => TAU * self.outline.moment(),
        }
    }

    pub(super) fn window(&self) -> Window {
        let Outline { low, high, .. } = self.outline;
        let (low, high) =
            if self.kind == SolidKind::Spun { (Vec2::splat(-high.y), Vec2::splat(high.y)) } else { (low, high) };
        let bounds = Bounds { low: low.extend(self.levels.low), high: high.extend(self.levels.high) };
        Window { frame: self.frame, bounds }
    }

    /// A range that holds `point.dot(direction)` for all its points.
    pub(super) fn extent(&self, direction: Vec3) -> Interval {
        let (Bounds { low, high }, way) = (self.window().bounds, self.frame.local_direction(direction));
        let (middle, half) = (self.frame.origin.dot(direction) + low.midpoint(high).dot(way), (high - low) / 2.0);
        let reach = match self.kind {
            SolidKind::Swept | SolidKind::Sculpted => half.dot(way.abs()),
            SolidKind::Spun => half.z * way.z.abs() + half.x * way.truncate().length(),
        };
        Interval::new(middle - reach, middle + reach)
    }

    /// A box around it that is square to `frame`.
    pub(super) fn bounds_in(&self, frame: &Frame) -> Bounds {
        let [x, y, z] = [frame.x, frame.y, frame.z].map(|way| self.extent(way));
        let offset = frame.local_direction(frame.origin);
        Bounds { low: Vec3::new(x.low, y.low, z.low) - offset, high: Vec3::new(x.high, y.high, z.high) - offset }
    }

    pub(super) fn holds(&self, point: Vec3) -> bool {
        self.holds_local(self.frame.local(point))
    }

    fn holds_local(&self, point: Vec3) -> bool {
        let flat = point.truncate();
        (self.levels.low..=self.levels.high).contains(&point.z)
            && self.outline.holds(if self.kind == SolidKind::Spun { Vec2::new(point.z, flat.length()) } else { flat })
    }

    /// The stretches of a line that lie in it, of those `within` some range.
    pub(super) fn spans(&self, line: Axis, mut within: Interval) -> Spans {
        let (start, way) = (self.frame.local(line.origin), self.frame.local_direction(line.direction));
        let Bounds { low, high } = self.window().bounds;
        let (a, b) = ((low - start) / way, (high - start) / way);
        within = Interval::new(within.low.max(a.min(b).max_element()), within.high.min(a.max(b).min_element()));
        if within.length().is_nan() || within.length() <= NOISE {
            return Spans::new();
        }
        let [from, to] = [within.low, within.high].map(|along| start + way * along);
        let is_along = from.truncate().distance(to.truncate()) < LENGTH;
        let mut shares = SmallVec::<[f64; 8]>::from_slice(&[0.0, 1.0]);
        match self.kind {
            SolidKind::Swept | SolidKind::Sculpted if is_along => {}
            SolidKind::Swept | SolidKind::Sculpted => {
                self.outline.crossings(from.truncate(), to.truncate(), |it| shares.push(it))
            }
            SolidKind::Spun if is_along => {
                let radius = from.truncate().length();
                self.outline.crossings(Vec2::new(from.z, radius), Vec2::new(to.z, radius), |it| shares.push(it));
            }
            SolidKind::Spun => self.cone_crossings(from, to - from, |it| shares.push(it)),
        }
        shares.sort_unstable_by(f64::total_cmp);
        let inside = shares.windows(2).filter(|ends| self.holds_local(from.lerp(to, ends[0].midpoint(ends[1]))));
        inside.map(|ends| Interval::new(within.at(ends[0]), within.at(ends[1]))).collect()
    }

    /// The shares of `run` at which it crosses the cones that the outline's chords spin into.
    fn cone_crossings(&self, from: Vec3, run: Vec3, mut take: impl FnMut(f64)) {
        let mut cross = |a: Vec2, b: Vec2| {
            let is_on = |share: &f64| (0.0..1.0).contains(share);
            if (b.x - a.x).abs() < LENGTH {
                return Some((a.x - from.z) / run.z).filter(is_on).into_iter().for_each(&mut take);
            }
            let slope = (b.y - a.y) / (b.x - a.x);
            let (radius, growth) = (a.y + slope * (from.z - a.x), slope * run.z);
            let square = run.truncate().length_squared() - growth * growth;
            let half = from.truncate().dot(run.truncate()) - radius * growth;
            let root = (half * half - square * (from.truncate().length_squared() - radius * radius)).sqrt();
            let is_between = |share: &f64| (a.x.min(b.x)..=a.x.max(b.x)).contains(&(from.z + run.z * share));
            [root, -root]
                .map(|root| (root - half) / square)
                .into_iter()
                .filter(is_on)
                .filter(is_between)
                .for_each(&mut take);
        };
        for side in self.outline.sides() {
            if side.circle.is_none() {
                cross(side.from, side.to);
            } else {
                side.points().zip(side.points().skip(1).chain([side.to])).for_each(|(a, b)| cross(a, b));
            }
        }
    }
}
