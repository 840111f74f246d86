//! The area of a region, and its share of the volume that a shell encloses.

use super::chart::Chart;
use super::{Region, Shape};
use crate::geometry::tolerance::{ANGLE, GAP, NOISE, STEP};
use crate::geometry::{Axis, Form, Surface, Vec2, Vec3, gauss};

impl Region {
    pub fn area(&self, shape: &Shape) -> f64 {
        let Form::Plane { normal, .. } = self.support(shape).form() else {
            return self.area_between_arcs(shape).unwrap_or_else(|| self.chart(shape).area());
        };
        let areas = self.rings.iter().map(|ring| (ring.inner, shape.enclosed_area(&ring.sides, normal).abs()));
        areas.map(|(inner, area)| if inner { -area } else { area }).sum::<f64>().max(0.0)
    }

    /// Of a cylinder or a cone with nothing but lines and level arcs round it, as most are. It needs no chart.
    fn area_between_arcs(&self, shape: &Shape) -> Option<f64> {
        let form = self.support(shape).form();
        let (Form::Cylinder { axis, .. } | Form::Cone { axis, .. }) = form else { return None };
        let below = |level: f64| match form {
            Form::Cylinder { radius, .. } => Some(radius * level),
            Form::Cone { half_angle, .. } => Some(half_angle.tan() / half_angle.cos() * level * level / 2.0),
            _ => None,
        };
        let (mut area, mut turned) = (0.0, 0.0);
        for side in self.sides().filter(|side| !shape.span(*side).is_straight()) {
            let turn = shape.turn_about(side, axis)?;
            area += turn * below(axis.height(shape.span(side).arc()?.0.origin))?;
            turned += turn;
        }
        // A short stretch of a hyperbola passes for a line too, but doesn't point at the apex.
        let leaves_apex = |side| {
            let (origin, direction) = shape.along(side, 0.5);
            !shape.span(side).is_straight() || Axis { origin, direction }.distance(axis.origin) < GAP
        };
        let ends_in_apex = matches!(form, Form::Cone { .. }) && self.rings.len() == 1 && self.sides().all(leaves_apex);
        (turned.abs() < ANGLE || ends_in_apex).then_some(area.abs())
    }

    /// The volume of the cone from `apex` to the region, which has that `area`; negative where it faces `apex`.
    pub fn volume_from(&self, shape: &Shape, area: f64, apex: Vec3) -> f64 {
        let support = self.support(shape);
        // The integral of (point - pivot)·normal, for the pivot that makes it simplest.
        let (pivot, flux) = match support.form() {
            Form::Plane { origin, normal } => return (origin - apex).dot(normal) * area / 3.0,
            Form::Cylinder { axis, radius } => (axis.project(apex), radius * area),
            Form::Cone { axis, .. } => (axis.origin, 0.0),
            Form::Sphere { center, radius } => (center, radius * area),
            Form::Torus { .. } | Form::Revolved { .. } | Form::Free => {
                (self.chart(shape).pivot(), self.chart(shape).integrals().y)
            }
        };
        // The integral of the normal depends on the boundary alone.
        let spread: Vec3 = self.sides().map(|side| shape.span(side).sweep(apex) * shape.way(side)).sum();
        (flux * support.sense + (pivot - apex).dot(spread)) / 3.0
    }
}

impl Chart {
    pub(super) fn area(&self) -> f64 {
        self.integrals().x
    }

    fn pivot(&self) -> Vec3 {
        match self.support.form() {
            Form::Torus { axis, .. } => axis.origin,
            _ => self.evaluate(Vec2::from(self.window().map(|range| range.at(0.5))))[0],
        }
    }

    /// The area, and on a torus or a free-form surface the integral of `(point - pivot)·normal`, by its own normal.
    fn integrals(&self) -> Vec2 {
        *self.integrals.get_or_init(|| self.integrate())
    }

    /// By Green's theorem: the integral along the boundary of what lies between it and the foot of the region.
    fn integrate(&self) -> Vec2 {
        let ([xs, ys], pivot) = (self.window(), self.pivot());
        let density = |x: f64, y: f64| {
            let [point, du, dv] = self.support.evaluate(self.swap(Vec2::new(x, y)));
            Vec2::new(du.cross(dv).length(), du.cross(dv).dot(point - pivot))
        };
        let is_free = !self.support.surface.is_analytic();
        let pieces = |at: usize| if is_free { self.stations(at).len().div_ceil(3).min(24) as f64 } else { 1.0 };
        let piece = Vec2::new(xs.length() / pieces(0), ys.length() / pieces(1));
        let below = |Vec2 { x, y }: Vec2| match self.support.surface {
            Surface::Cylinder { radius, .. } => Vec2::X * radius * (y - ys.low),
            Surface::Cone { half_angle, .. } => {
                Vec2::X * half_angle.tan() / half_angle.cos() * (y * y - ys.low * ys.low) / 2.0
            }
            Surface::Sphere { radius, .. } => Vec2::X * radius * radius * (y.sin() - ys.low.sin()),
            Surface::Torus { major, minor, .. } if self.direction(1) == 1 => {
                let (sin, cos) = y.sin_cos();
                let flux = (major * major + minor * minor) * sin + major * minor * (3.0 * y + sin * cos) / 2.0;
                minor * Vec2::new(major * y + minor * sin, flux)
            }
            Surface::Torus { major, minor, .. } => {
                minor * (major + minor * x.cos()) * (y - ys.low) * Vec2::new(1.0, major * x.cos() + minor)
            }
            _ => {
                let count = ((y - ys.low) / piece.y - STEP).ceil().clamp(0.0, 64.0);
                let cut = |i: usize| ys.low + (y - ys.low) * i as f64 / count;
                (0..count as usize).map(|i| gauss(cut(i), cut(i + 1), |y| density(x, y))).sum()
            }
        };
        let arcs = self.polygons.iter().flat_map(|polygon| polygon.windows(3).step_by(2));
        let moving = arcs.filter(|arc| (arc[0].x - arc[1].x).abs() + (arc[1].x - arc[2].x).abs() > NOISE * xs.length());
        let strips = moving.map(|arc| {
            // The parabola through the three points, for t from -1 to 1, by the Gauss rule of two points.
            let (slope, bend) = ((arc[2] - arc[0]) / 2.0, (arc[0] + arc[2]) / 2.0 - arc[1]);
            let strip = |t: f64| below(arc[1] + (slope + bend * t) * t) * (slope.x + 2.0 * bend.x * t);
            let count = (4.0 * slope.x.abs() / piece.x - STEP).ceil().clamp(1.0, 64.0);
            let nodes = (0..count as usize).flat_map(|i| [-1.0, 1.0].map(|way| (2 * i + 1) as f64 + way / 3f64.sqrt()));
            nodes.map(|node| strip(node / count - 1.0)).sum::<Vec2>() / count
        });
        let sum: Vec2 = strips.sum();
        if sum.is_finite() { sum * sum.x.signum() } else { Vec2::ZERO }
    }
}
