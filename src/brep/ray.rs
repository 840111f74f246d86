//! Where a ray meets a region.

use std::sync::OnceLock;

use glam::DMat3;
use smallvec::{SmallVec, smallvec};

use super::chart::Chart;
use super::{Region, Shape};
use crate::geometry::tolerance::{GAP, LENGTH, NOISE, SAME_POINT};
use crate::geometry::{Axis, Bounds, Bvh, Surface, Vec2, Vec3};

/// A grid over a region's box whose cells are flat enough for Newton's method to start from.
#[derive(Debug)]
pub(super) struct Cells {
    middles: Vec<(Vec2, Vec3)>,
    tree: Bvh,
    inner: OnceLock<Vec<(Vec2, Vec3)>>,
}

impl Cells {
    fn new(chart: &Chart) -> Self {
        let [xs, ys] = [0, 1].map(|at| chart.stations(at));
        let point = |place: Vec2| chart.evaluate(place)[0];
        let rows: Vec<Vec<_>> = xs.iter().map(|&x| ys.iter().map(|&y| point(Vec2::new(x, y))).collect()).collect();
        let (mut middles, mut boxes) = (Vec::new(), Vec::new());
        for (x, rows) in xs.windows(2).zip(rows.windows(2)) {
            for (at, y) in ys.windows(2).enumerate() {
                let place = Vec2::new(x[0] + x[1], y[0] + y[1]) / 2.0;
                let (middle, corners) = (point(place), [rows[0][at], rows[0][at + 1], rows[1][at], rows[1][at + 1]]);
                let bulge = middle.distance(corners.iter().sum::<Vec3>() / 4.0);
                let bounds = Bounds::around(corners);
                middles.push((place, middle));
                boxes.push(bounds.grown(1.5 * bulge + 0.05 * bounds.diagonal()));
            }
        }
        Self { middles, tree: Bvh::new(boxes), inner: OnceLock::new() }
    }

    pub fn bounds(&self) -> Bounds {
        self.tree.bounds()
    }

    /// The place and the point of each cell's middle that lies in the region.
    pub fn inner(&self, chart: &Chart) -> &[(Vec2, Vec3)] {
        self.inner.get_or_init(|| self.middles.iter().copied().filter(|(place, _)| chart.holds(*place)).collect())
    }
}

impl Chart {
    pub(super) fn cells(&self) -> &Cells {
        self.cells.get_or_init(|| Cells::new(self))
    }

    /// How far along the ray it meets the surface near `place`.
    fn pierce(&self, ray: Axis, mut place: Vec2) -> Option<f64> {
        for _ in 0..12 {
            let [point, dx, dy] = self.evaluate(place);
            let miss = ray.project(point) - point;
            if miss.length() < SAME_POINT {
                return Some(ray.height(point));
            }
            let step = DMat3::from_cols(dx, dy, ray.direction).inverse() * miss;
            place += step.is_finite().then_some(step.truncate())?;
        }
        None
    }
}

impl Region {
    /// How far along `ray` it first meets the region, short of `reach`. What it starts on doesn't count.
    pub fn hit(&self, shape: &Shape, ray: Axis, reach: f64) -> Option<f64> {
        self.hits(shape, ray, reach).next()
    }

    /// As [`Self::hit`], with the later hits too, in order. One on a free-form surface may be there several times.
    pub(super) fn hits(&self, shape: &Shape, ray: Axis, reach: f64) -> impl Iterator<Item = f64> {
        // Where x² + y² + k z² = r² in the frame's coordinates.
        let quadric = |frame: &crate::geometry::Frame, k: f64, radius: f64| {
            let (start, way) = (frame.local(ray.origin), frame.local_direction(ray.direction));
            let weights = Vec3::new(1.0, 1.0, k);
            roots(way.dot(way * weights), way.dot(start * weights), start.dot(start * weights) - radius * radius)
        };
        let support = self.support(shape);
        let mut distances = match &support.surface {
            Surface::Plane(frame) if frame.z.dot(ray.direction).abs() < SAME_POINT => SmallVec::new(),
            Surface::Plane(frame) => smallvec![(frame.origin - ray.origin).dot(frame.z) / frame.z.dot(ray.direction)],
            Surface::Cylinder { frame, radius } => quadric(frame, 0.0, *radius),
            Surface::Sphere { frame, radius } => quadric(frame, 1.0, *radius),
            Surface::Cone { frame, half_angle, .. } => {
                let mut both = quadric(frame, -half_angle.tan().powi(2), 0.0);
                both.retain(|distance| frame.axis().height(ray.origin + ray.direction * *distance) > -LENGTH);
                both
            }
            _ => {
                let chart = self.chart(shape);
                let cells = chart.cells();
                let met = cells.tree.search(|bounds| bounds.meets_ray(ray.origin, ray.direction, reach));
                met.filter_map(|cell| chart.pierce(ray, cells.middles[cell].0)).collect()
            }
        };
        let start = if support.fitted || !support.surface.is_analytic() { GAP } else { 2.0 * LENGTH };
        distances.retain(|distance| (start..reach).contains(distance));
        distances.sort_by(f64::total_cmp);
        distances
            .into_iter()
            .filter(move |distance| self.chart(shape).covers(ray.origin + ray.direction * *distance, LENGTH))
    }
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
