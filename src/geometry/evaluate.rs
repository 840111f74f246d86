//! Points and derivatives of surfaces, and the way back from a point to its parameters.

use std::f64::consts::FRAC_PI_2;

use glam::DQuat;

use super::tolerance::{LENGTH, NOISE, STEP};
use super::{Curve, Frame, Interval, Surface, Vec2, Vec3};

impl Surface {
    /// The point at `at` and the derivatives in `u` and `v`.
    pub fn evaluate(&self, at: Vec2) -> [Vec3; 3] {
        // `profile` is the distance from the axis and the height, and `slope` their derivative in `v`.
        let turned = |frame: &Frame, profile: Vec2, slope: Vec2| {
            let (out, round) = frame.spoke(at.x);
            [frame.origin + out * profile.x + frame.z * profile.y, round * profile.x, out * slope.x + frame.z * slope.y]
        };
        match self {
            Self::Plane(frame) => [frame.origin + frame.x * at.x + frame.y * at.y, frame.x, frame.y],
            Self::Cylinder { frame, radius } => turned(frame, Vec2::new(*radius, at.y), Vec2::Y),
            Self::Cone { frame, radius, half_angle } => {
                let slope = half_angle.tan();
                turned(frame, Vec2::new(radius + at.y * slope, at.y), Vec2::new(slope, 1.0))
            }
            Self::Sphere { frame, radius } => {
                let spoke = Vec2::from_angle(at.y) * *radius;
                turned(frame, spoke, spoke.perp())
            }
            Self::Torus { frame, major, minor } => {
                let spoke = Vec2::from_angle(at.y) * *minor;
                turned(frame, spoke + Vec2::X * *major, spoke.perp())
            }
            Self::Extrusion { profile, direction } => {
                let (point, slope) = profile.evaluate(at.x);
                [point + *direction * at.y, slope, *direction]
            }
            Self::Revolution { profile, axis } => {
                let (point, slope) = profile.evaluate(at.y);
                let turn = DQuat::from_axis_angle(axis.direction, at.x);
                let arm = turn * (point - axis.origin);
                [axis.origin + arm, axis.direction.cross(arm), turn * slope]
            }
            Self::Nurbs(spline) => spline.evaluate(at),
            Self::Offset { .. } => self.evaluate_offset(at),
        }
    }

    /// The surface under any number of offsets, and their sum.
    fn without_offsets(&self) -> (&Self, f64) {
        let (mut surface, mut total) = (self, 0.0);
        while let Self::Offset { basis, distance } = surface {
            (surface, total) = (basis, total + distance);
        }
        (surface, total)
    }

    fn evaluate_offset(&self, at: Vec2) -> [Vec3; 3] {
        let (basis, distance) = self.without_offsets();
        let lift = |[_, du, dv]: [Vec3; 3]| du.cross(dv).normalize_or_zero() * distance;
        let here = basis.evaluate(at);
        let slope = |along: Vec2, speed: Vec3| {
            let step = LENGTH / speed.length().max(LENGTH);
            let [ahead, behind] = [step, -step].map(|step| basis.evaluate(at + along * step));
            // At the border of a spline only one of the two steps is taken.
            let taken = ahead[0].distance(behind[0]) / speed.length().max(NOISE);
            speed + (lift(ahead) - lift(behind)) / taken.max(step)
        };
        [here[0] + lift(here), slope(Vec2::X, here[1]), slope(Vec2::Y, here[2])]
    }

    pub fn domain(&self) -> [Interval; 2] {
        match self {
            Self::Plane(_) => [Interval::ALL; 2],
            Self::Cylinder { .. } | Self::Cone { .. } => [Interval::TURN, Interval::ALL],
            Self::Sphere { .. } => [Interval::TURN, Interval::new(-FRAC_PI_2, FRAC_PI_2)],
            Self::Torus { major, minor, .. } if major.abs() < *minor => {
                let pole = (-major / minor).acos();
                [Interval::TURN, Interval::new(-pole, pole)]
            }
            Self::Torus { .. } => [Interval::TURN; 2],
            Self::Extrusion { profile, .. } => [profile.domain(), Interval::ALL],
            Self::Revolution { profile, .. } => [Interval::TURN, profile.domain()],
            Self::Nurbs(spline) => {
                let [u, v] = [0, 1].map(|direction| spline.basis(direction).domain());
                let point = |s: f64, t: f64| spline.evaluate(Vec2::new(u.at(s), v.at(t)))[0];
                let closes = |point: &dyn Fn(f64, f64) -> Vec3| {
                    [0.5, 0.15, 0.85].iter().all(|&across| point(0.0, across).distance(point(1.0, across)) < LENGTH)
                        && point(0.0, 0.5).distance(point(0.5, 0.5)) > 10.0 * LENGTH
                };
                [Interval { periodic: closes(&point), ..u }, Interval { periodic: closes(&|s, t| point(t, s)), ..v }]
            }
            Self::Offset { .. } => self.without_offsets().0.domain(),
        }
    }

    /// Whether the surface is one of the five for which [`Self::guess`] is exact.
    pub fn is_analytic(&self) -> bool {
        !matches!(self, Self::Extrusion { .. } | Self::Revolution { .. } | Self::Nurbs(_) | Self::Offset { .. })
    }

    /// The parameters of `point`: exact on an analytic surface, and otherwise a start for a search.
    pub(super) fn guess(&self, point: Vec3) -> Vec2 {
        let about = |frame: &Frame, v: &dyn Fn(f64, f64) -> f64| {
            let local = frame.local(point);
            Vec2::new(local.y.atan2(local.x), v(local.truncate().length(), local.z))
        };
        match self {
            Self::Plane(frame) => frame.local(point).truncate(),
            Self::Cylinder { frame, .. } => about(frame, &|_, height| height),
            Self::Cone { frame, radius, half_angle } => {
                let (sin, cos) = half_angle.sin_cos();
                about(frame, &|out, height| ((out - radius) * sin + height * cos) * cos)
            }
            Self::Sphere { frame, .. } => about(frame, &|out, height| height.atan2(out)),
            Self::Torus { frame, major, .. } => about(frame, &|out, height| height.atan2(out - major)),
            Self::Extrusion { profile, direction } => {
                let u = nearest_station(profile, |on| (point - on).reject_from_normalized(*direction).length());
                Vec2::new(u, (point - profile.point(u)).dot(*direction))
            }
            Self::Revolution { profile, axis } => {
                let section = |point: Vec3| Vec2::new(axis.distance(point), axis.height(point));
                let v = match &**profile {
                    Curve::Line(line) if line.direction.dot(axis.direction).abs() > STEP => {
                        (axis.height(point) - axis.height(line.origin)) / line.direction.dot(axis.direction)
                    }
                    Curve::Line(line) => line.height(axis.origin) + axis.distance(point),
                    _ => nearest_station(profile, |on| section(on).distance(section(point))),
                };
                Vec2::new(Frame::new(axis.origin, axis.direction, profile.point(v) - axis.origin).angle(point), v)
            }
            Self::Nurbs(spline) => spline.guess(point),
            Self::Offset { .. } => self.without_offsets().0.guess(point),
        }
    }

    /// Values of one parameter, close enough together to follow the surface's shape over `window`.
    pub fn stations(&self, direction: usize, window: Interval) -> Vec<f64> {
        let spline = match (self.without_offsets().0, direction) {
            (Self::Nurbs(spline), _) => Some(spline.basis(direction).stations()),
            (Self::Extrusion { profile, .. }, 0) | (Self::Revolution { profile, .. }, 1) => {
                matches!(**profile, Curve::Nurbs(_)).then(|| profile.stations())
            }
            _ => None,
        };
        spline.unwrap_or_else(|| (0..=12).map(|i| window.at(i as f64 / 12.0)).collect())
    }
}

fn nearest_station(curve: &Curve, distance: impl Fn(Vec3) -> f64) -> f64 {
    let stations = curve.stations().into_iter().map(|t| (t, distance(curve.point(t))));
    stations.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(t, _)| t)
}
