//! Finds the line, circle or analytic surface that a spline or a swept surface really is.

use glam::DMat3;

use super::tolerance::{ANGLE, LENGTH, NOISE, ROUNDNESS, SAME_POINT, TANGENT};
use super::{Axis, Curve, Frame, Interval, Span, Surface, Vec2, Vec3};

/// The line or circle that `span` lies on, running the same way.
pub(super) fn curve(span: &Span) -> Option<Curve> {
    let [start, first, second, end] = [0.0, 0.33, 0.67, 1.0].map(|share| span.point(share));
    let holds = |distance: &dyn Fn(Vec3) -> f64, slack: f64| {
        [0.5, 0.15].iter().all(|&share| distance(span.point(share)) < slack)
            && span.polyline().into_iter().all(|point| distance(point) < slack)
    };
    if let Some(direction) = (end - start).try_normalize() {
        let line = Axis { origin: start, direction };
        if holds(&|point| line.distance(point), LENGTH.min(ROUNDNESS * start.distance(end))) {
            return Some(Curve::Line(line));
        }
    }
    let plane = Frame::new(start, (first - start).cross(second - first).try_normalize()?, first - start);
    let points: Vec<_> = (0..=12).map(|i| plane.local(span.point(i as f64 / 12.0)).truncate()).collect();
    let (center, radius) = fit_circle(&points)?;
    let frame = Frame { origin: start + plane.x * center.x + plane.y * center.y, ..plane };
    let off = |point: Vec3| {
        let local = frame.local(point);
        Vec2::new(local.truncate().length() - radius, local.z).length()
    };
    // Any short stretch of a smooth curve is nearly an arc, so the slack shrinks with the bulge.
    let bulge = Interval::around(points.iter().map(|point| point.y)).length();
    holds(&off, ROUNDNESS * radius.min(bulge)).then_some(Curve::Circle { frame, radius })
}

/// The frame and the radii of the torus that a surface is, if it is a whole circle turned about a line in its plane.
///
/// The major radius is measured towards the frame's x, on which side the circle rises along the axis at its outermost
/// point, and so sweeps a surface that faces away from its centre.
pub(super) fn revolved_circle(surface: &Surface) -> Option<(Frame, f64, f64)> {
    let Surface::Revolution { profile, axis } = surface else { return None };
    let closed = || {
        let start = profile.point(profile.domain().periodic.then_some(profile.domain().low)?);
        curve(&Span::new(profile, start, start, true))
    };
    let Some(Curve::Circle { frame: circle, radius }) =
        (if matches!(**profile, Curve::Circle { .. }) { Some(Curve::clone(profile)) } else { closed() })
    else {
        return None;
    };
    let frame = Frame::new(axis.project(circle.origin), axis.direction, axis.direction.cross(circle.z));
    let center = frame.local(circle.origin);
    (circle.z.dot(axis.direction).abs() < ANGLE && center.y.abs() < LENGTH).then_some((frame, center.x, radius))
}

/// A point of a surface and the unit normal there.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub point: Vec3,
    pub normal: Vec3,
}

/// What a surface turns out to be.
pub(super) enum Recovered {
    Analytic(Surface),
    Revolved(Axis),
    Extruded,
    Free,
}

/// The simplest description of the part of `surface` over `window`.
pub(super) fn surface(surface: &Surface, window: [Interval; 2]) -> Recovered {
    // Uneven, so that the samples don't fall in step with a symmetry of the surface.
    const SHARES: [f64; 6] = [0.01, 0.19, 0.41, 0.58, 0.83, 0.99];
    let coarse = samples(surface, window.map(|range| SHARES.map(|share| range.at(share)).to_vec()));
    if coarse.len() < SHARES.len() {
        return Recovered::Free;
    }
    let cloud = Cloud::new(&coarse);
    let fine = std::cell::LazyCell::new(|| {
        samples(surface, [0, 1].map(|direction| thinned(surface.stations(direction, window[direction]), 48)))
    });
    let holds = |test: &dyn Fn(&Sample) -> bool| coarse.iter().all(test) && fine.iter().all(test);
    let fits = |candidate: &Surface| holds(&|sample| cloud.lies_on(candidate, sample));
    if let Some(plane) = cloud.plane().filter(fits) {
        return Recovered::Analytic(plane);
    }
    let (along, axis) = (least_direction(cloud.normals), cloud.axis());
    let candidates: [&dyn Fn() -> Option<Surface>; 4] =
        [&|| cloud.cylinder(along), &|| cloud.cone(axis?), &|| cloud.sphere(), &|| cloud.torus(axis?)];
    // A narrow ring is within tolerance of a cone, a sphere and a torus at once. The simplest of them gives way
    // only to one that fits far better.
    let mut best: Option<(Surface, f64)> = None;
    for candidate in candidates {
        let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.1 / 10.0);
        if to_beat < SAME_POINT / 10.0 {
            break;
        }
        let found = candidate().filter(fits).map(|found| (cloud.misfit(&found), found));
        if let Some((misfit, found)) = found.filter(|(misfit, _)| *misfit < to_beat) {
            best = Some((found, misfit));
        }
    }
    if let Some((found, _)) = best {
        return Recovered::Analytic(found);
    }
    if holds(&|sample| sample.normal.dot(along).abs() < ANGLE) {
        return Recovered::Extruded;
    }
    let turns_about = |axis: &Axis| {
        holds(&|sample| {
            let round = axis.direction.cross(sample.point - axis.origin);
            round.dot(sample.normal).abs() < ANGLE * round.length() + LENGTH * ANGLE
        })
    };
    axis.filter(turns_about).map_or(Recovered::Free, Recovered::Revolved)
}

/// At most about `limit` of the values, evenly picked.
pub(crate) fn thinned(values: Vec<f64>, limit: usize) -> Vec<f64> {
    if values.len() <= limit {
        return values;
    }
    (0..limit).map(|i| values[i * (values.len() - 1) / (limit - 1)]).collect()
}

fn samples(surface: &Surface, [us, vs]: [Vec<f64>; 2]) -> Vec<Sample> {
    let grid = us.iter().flat_map(|&u| vs.iter().map(move |&v| surface.evaluate(Vec2::new(u, v))));
    let regular = grid.filter(|[_, du, dv]| du.length().min(dv.length()) > NOISE.sqrt() * du.length().max(dv.length()));
    regular.filter_map(|[point, du, dv]| Some(Sample { point, normal: du.cross(dv).try_normalize()? })).collect()
}

/// Samples, and the least-squares surfaces through them.
struct Cloud<'a> {
    samples: &'a [Sample],
    center: Vec3,
    size: f64,
    /// The sum of each normal's outer product with itself.
    normals: DMat3,
}

impl<'a> Cloud<'a> {
    fn new(samples: &'a [Sample]) -> Self {
        let center = samples.iter().map(|sample| sample.point).sum::<Vec3>() / samples.len() as f64;
        let size = 2.0 * samples.iter().map(|sample| sample.point.distance(center)).fold(0.0, f64::max);
        Self { samples, center, size, normals: samples.iter().map(|sample| outer(sample.normal, sample.normal)).sum() }
    }

    fn lies_on(&self, surface: &Surface, sample: &Sample) -> bool {
        let [point, du, dv] = surface.evaluate(surface.guess(sample.point));
        let (slack, tilt) = match *surface {
            Surface::Plane(_) => (LENGTH, TANGENT / 2.0),
            Surface::Cylinder { radius, .. } | Surface::Sphere { radius, .. } => (ROUNDNESS * radius, TANGENT),
            Surface::Torus { minor, .. } => (ROUNDNESS * minor, TANGENT),
            _ => (ROUNDNESS * du.length(), TANGENT),
        };
        point.distance(sample.point) < slack.max(LENGTH).min(ROUNDNESS * self.size)
            && du.cross(dv).normalize_or_zero().cross(sample.normal).length() < tilt
    }

    /// How far from `surface` the furthest sample is.
    fn misfit(&self, surface: &Surface) -> f64 {
        let distance = |sample: &Sample| surface.evaluate(surface.guess(sample.point))[0].distance(sample.point);
        self.samples.iter().map(distance).fold(0.0, f64::max)
    }

    /// A frame whose x is tied to the samples, so that it moves with the part.
    fn frame(&self, origin: Vec3, z: Vec3) -> Frame {
        Frame::new(origin, z, self.samples[0].point - origin)
    }

    fn plane(&self) -> Option<Surface> {
        let normal = self.samples.iter().map(|sample| sample.normal).sum::<Vec3>().try_normalize()?;
        Some(Surface::Plane(Frame::new(self.center, normal, self.samples[1].point - self.samples[0].point)))
    }

    fn cylinder(&self, along: Vec3) -> Option<Surface> {
        let plane = self.frame(self.center, along);
        let points: Vec<_> = self.samples.iter().map(|sample| plane.local(sample.point).truncate()).collect();
        let (center, radius) = fit_circle(&points)?;
        let frame = self.frame(self.center + plane.x * center.x + plane.y * center.y, along);
        Some(Surface::Cylinder { frame, radius })
    }

    fn sphere(&self) -> Option<Surface> {
        let arms = || self.samples.iter().map(|sample| sample.point - self.center);
        let spread: DMat3 = arms().map(|arm| outer(arm, arm)).sum();
        let origin = self.center + inverse(spread)? * arms().map(|arm| arm * arm.length_squared()).sum::<Vec3>() / 2.0;
        let radius = self.samples.iter().map(|sample| sample.point.distance(origin)).sum::<f64>();
        let frame = self.frame(origin, self.center - origin);
        Some(Surface::Sphere { frame, radius: radius / self.samples.len() as f64 })
    }

    /// The line that all normals come nearest to meeting (Pottmann and Randrup's linear complex).
    fn axis(&self) -> Option<Axis> {
        let moments = || self.samples.iter().map(|at| ((at.point - self.center).cross(at.normal), at.normal));
        let mixed: DMat3 = moments().map(|(moment, normal)| outer(normal, moment)).sum();
        let pure: DMat3 = moments().map(|(moment, _)| outer(moment, moment)).sum();
        let to_moment = inverse(self.normals)? * mixed;
        let direction = least_direction(pure - mixed.transpose() * to_moment);
        Some(Axis { origin: self.center - direction.cross(to_moment * direction), direction })
    }

    /// Each sample's distance from `axis` and its height along it.
    fn profile(&self, axis: Axis) -> Vec<Vec2> {
        self.samples.iter().map(|sample| Vec2::new(axis.distance(sample.point), axis.height(sample.point))).collect()
    }

    fn cone(&self, axis: Axis) -> Option<Surface> {
        let profile = self.profile(axis);
        let mean = profile.iter().sum::<Vec2>() / profile.len() as f64;
        let moments: Vec2 = profile.iter().map(|point| (*point - mean) * (point.y - mean.y)).sum();
        let slope = moments.x / moments.y;
        let apex = axis.origin + axis.direction * (mean.y - mean.x / slope);
        let frame = self.frame(apex, axis.direction * slope.signum());
        apex.is_finite().then_some(Surface::Cone { frame, radius: 0.0, half_angle: slope.abs().atan() })
    }

    fn torus(&self, axis: Axis) -> Option<Surface> {
        let (center, minor) = fit_circle(&self.profile(axis))?;
        let frame = self.frame(axis.origin + axis.direction * center.y, axis.direction);
        Some(Surface::Torus { frame, major: center.x, minor })
    }
}

/// The centre and radius of the circle nearest to the points, unless they lie on a line.
fn fit_circle(points: &[Vec2]) -> Option<(Vec2, f64)> {
    let mean = points.iter().sum::<Vec2>() / points.len() as f64;
    let arms = || points.iter().map(|point| *point - mean);
    let [xs, ys]: [Vec2; 2] = [0, 1].map(|along| arms().map(|arm| arm * arm[along]).sum());
    let pull = arms().map(|arm| arm * arm.length_squared()).sum::<Vec2>() / 2.0;
    let determinant = xs.perp_dot(ys);
    let center = mean + Vec2::new(pull.perp_dot(ys), xs.perp_dot(pull)) / determinant;
    let radius = points.iter().map(|point| point.distance(center)).sum::<f64>() / points.len() as f64;
    (determinant > NOISE * (xs.x + ys.y).powi(2)).then_some((center, radius))
}

fn outer(a: Vec3, b: Vec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}

fn trace(matrix: DMat3) -> f64 {
    matrix.x_axis.x + matrix.y_axis.y + matrix.z_axis.z
}

fn inverse(matrix: DMat3) -> Option<DMat3> {
    (matrix.determinant() > NOISE * NOISE * trace(matrix).powi(3)).then(|| matrix.inverse())
}

/// The eigenvector of the least eigenvalue of a symmetric matrix that has no negative one.
fn least_direction(matrix: DMat3) -> Vec3 {
    // That is the greatest of the adjugate, which exists even when the matrix is singular.
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } = matrix;
    let mut power = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    for _ in 0..6 {
        power *= trace(power).recip();
        power *= power;
    }
    let columns = [power.x_axis, power.y_axis, power.z_axis].into_iter();
    columns.max_by(|a, b| a.length().total_cmp(&b.length())).and_then(Vec3::try_normalize).unwrap_or(Vec3::Z)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::geometry::{Axis, Curve, Form, NurbsCurve, Support, Surface, Vec2, Vec3};

    /// The form of a Bézier curve of the XZ plane, turned about Z.
    fn turned(points: &[Vec2], weights: Option<Vec<f64>>) -> Form {
        let knots = [vec![0.0; points.len()], vec![1.0; points.len()]].concat();
        let points: Vec<_> = points.iter().map(|point| Vec3::new(point.x, 0.0, point.y)).collect();
        let profile = Box::new(Curve::Nurbs(Arc::new(NurbsCurve { degree: points.len() - 1, knots, points, weights })));
        let axis = Axis { origin: Vec3::ZERO, direction: Vec3::Z };
        Support::new(&Surface::Revolution { profile, axis }, true, std::iter::empty()).form()
    }

    /// An arc of one degree, turned about Z.
    fn turned_arc(center: Vec2, radius: f64) -> Form {
        let half = 0.5f64.to_radians();
        let spoke = |turn: f64, length: f64| center + Vec2::from_angle(0.7 + turn) * length;
        let points = [spoke(-half, radius), spoke(0.0, radius / half.cos()), spoke(half, radius)];
        turned(&points, Some(vec![1.0, half.cos(), 1.0]))
    }

    #[test]
    fn a_narrow_ring_is_told_by_its_profile() {
        let chamfer = turned(&[Vec2::new(45.0, 0.0), Vec2::new(45.3, 0.3)], None);
        assert!(matches!(chamfer, Form::Cone { half_angle, .. } if (half_angle.to_degrees() - 45.0).abs() < 1e-6));
        assert!(matches!(turned_arc(Vec2::ZERO, 20.0), Form::Sphere { radius, .. } if (radius - 20.0).abs() < 1e-4));
        assert!(matches!(turned_arc(Vec2::X * 9.0, 8.0), Form::Torus { major, .. } if (major - 9.0).abs() < 1e-3));
    }

    #[test]
    fn a_turned_wave_is_only_a_surface_of_revolution() {
        let wave = [(5.0, 0.0), (8.0, 3.0), (3.0, 6.0), (6.0, 9.0)].map(Vec2::from);
        assert!(matches!(turned(&wave, None), Form::Revolved { axis } if axis.distance(Vec3::Z) < 1e-6));
    }
}
