//! Where a ray meets a region.

use std::ops::Range;

use glam::DMat3;
use smallvec::{SmallVec, smallvec};

use super::chart::Chart;
use super::{Region, Shape};
use crate::geometry::tolerance::{GAP, LENGTH, NOISE, SAME_POINT};
use crate::geometry::{Axis, Frame, Support, Surface, Vec2, Vec3};

impl Chart {
    /// How far along the ray it meets the surface near `place`, and where.
    fn pierce(&self, ray: Axis, mut place: Vec2) -> Option<(f64, Vec2)> {
        let mut last = f64::INFINITY;
        for turn in 0..8 {
            let [point, dx, dy] = self.evaluate(place);
            let miss = ray.project(point) - point;
            if miss.length() < LENGTH / 100.0 {
                return Some((ray.height(point), place));
            }
            // Near a crossing each step gains much. A ray that passes by would use them all up.
            if turn > 1 && miss.length() > last / 2.0 {
                return None;
            }
            last = miss.length();
            let step = DMat3::from_cols(dx, dy, ray.direction).inverse() * miss;
            place += step.is_finite().then_some(step.truncate())?;
        }
        None
    }
}

impl Region {
    /// How far along `ray` it first meets the region, short of `reach`. What it starts on doesn't count.
    pub fn hit(&self, shape: &Shape, ray: Axis, reach: f64) -> Option<f64> {
        let support = self.support(shape);
        let Surface::Plane(frame) = &support.surface else { return self.hits(shape, ray, reach).next() };
        // Most rays meet flats, which need neither a list nor a search for the place.
        let distance =
            through_plane(frame, ray).filter(|distance| (least_distance(support)..reach).contains(distance))?;
        let place = frame.local(ray.origin + ray.direction * distance).truncate();
        self.chart(shape).nearly_holds(place, LENGTH).then_some(distance)
    }

    /// As [`Self::hit`], with the later hits too, in order. One on a free-form surface may be there several times.
    pub(super) fn hits(&self, shape: &Shape, ray: Axis, reach: f64) -> impl Iterator<Item = f64> {
        // Where x² + y² + k z² = r² in the frame's coordinates.
        let quadric = |frame: &Frame, k: f64, radius: f64| {
            let (start, way) = (frame.local(ray.origin), frame.local_direction(ray.direction));
            let weights = Vec3::new(1.0, 1.0, k);
            roots(way.dot(way * weights), way.dot(start * weights), start.dot(start * weights) - radius * radius)
        };
        let support = self.support(shape);
        let is_exact = support.surface.is_analytic();
        let start = least_distance(support);
        let mut distances = match &support.surface {
            Surface::Plane(frame) => through_plane(frame, ray).into_iter().collect(),
            Surface::Cylinder { frame, radius } => quadric(frame, 0.0, *radius),
            Surface::Sphere { frame, radius } => quadric(frame, 1.0, *radius),
            Surface::Cone { frame, half_angle, .. } => {
                let mut both = quadric(frame, -half_angle.tan().powi(2), 0.0);
                both.retain(|distance| frame.axis().height(ray.origin + ray.direction * *distance) > -LENGTH);
                both
            }
            Surface::Torus { frame, major, minor } => {
                let ray = Axis { origin: frame.local(ray.origin), direction: frame.local_direction(ray.direction) };
                through_torus(ray, *major, *minor, start..reach)
            }
            _ => {
                let chart = self.chart(shape);
                let pierced = chart.cells().along(ray, reach).filter_map(|place| chart.pierce(ray, place));
                let ahead = pierced.filter(|(distance, _)| (start..reach).contains(distance));
                ahead.filter(|(_, place)| chart.nearly_holds(*place, LENGTH)).map(|(distance, _)| distance).collect()
            }
        };
        distances.retain(|distance| (start..reach).contains(distance));
        distances.sort_by(f64::total_cmp);
        let is_on_face = move |distance: &f64| self.chart(shape).covers(ray.origin + ray.direction * *distance, LENGTH);
        distances.into_iter().filter(move |distance| !is_exact || is_on_face(distance))
    }
}

/// How far a ray must go before it can meet a surface, and not merely start on it.
fn least_distance(support: &Support) -> f64 {
    if support.surface.is_analytic() && !support.fitted { 2.0 * LENGTH } else { GAP }
}

fn through_plane(frame: &Frame, ray: Axis) -> Option<f64> {
    let pace = frame.z.dot(ray.direction);
    (pace.abs() >= SAME_POINT).then(|| (frame.origin - ray.origin).dot(frame.z) / pace)
}

/// Where a ray crosses the torus about the z axis. It advances by its distance from the torus, which is safe.
fn through_torus(ray: Axis, major: f64, minor: f64, within: Range<f64>) -> SmallVec<[f64; 2]> {
    let outside = |along: f64| {
        let point = ray.origin + ray.direction * along;
        Vec2::new(point.truncate().length() - major, point.z).length() - minor
    };
    let end = within.end.min(ray.height(Vec3::ZERO) + major.abs() + minor + GAP);
    let (mut crossings, mut last) = (SmallVec::new(), (within.start, outside(within.start)));
    for _ in 0..1024 {
        if last.0 >= end {
            break;
        }
        let along = last.0 + last.1.abs().max(minor / 16.0);
        let next = (along, outside(along));
        if (next.1 < 0.0) != (last.1 < 0.0) {
            let mut ends = [last, next];
            for _ in 0..12 {
                let middle = (ends[0].0 + ends[1].0) / 2.0;
                let height = outside(middle);
                ends[usize::from((height < 0.0) == (next.1 < 0.0))] = (middle, height);
            }
            let [(a, above), (b, below)] = ends;
            crossings.push(a + (b - a) * above / (above - below));
        }
        last = next;
    }
    crossings
}

/// The solutions of `a t² + 2 b t + c = 0`.
fn roots(a: f64, b: f64, c: f64) -> SmallVec<[f64; 2]> {
    // A ray down the axis of a cone has a double root, which rounding must not lose.
    let discriminant = b * b - a * c;
    if discriminant < -NOISE * b * b || a.abs() + b.abs() < NOISE {
        return SmallVec::new();
    }
    let q = -(b + discriminant.max(0.0).sqrt().copysign(b));
    smallvec![q / a, c / q]
}
