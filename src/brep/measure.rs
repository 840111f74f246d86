//! Areas, extents and inner points of regions.

use super::chart::Chart;
use super::{Region, Shape};
use crate::geometry::tolerance::{GAP, LENGTH, NOISE, STEP};
use crate::geometry::{Bounds, Form, Interval, Surface, SurfaceKind, Vec2, Vec3, gauss, thinned};

impl Region {
    pub fn area(&self, shape: &Shape) -> f64 {
        let Form::Plane { normal, .. } = self.support(shape).form() else { return self.chart(shape).area() };
        let areas = self.rings.iter().map(|ring| (ring.inner, shape.enclosed_area(&ring.sides, normal).abs()));
        areas.map(|(inner, area)| if inner { -area } else { area }).sum::<f64>().max(0.0)
    }

    /// The least and the greatest `point.dot(direction)` over the region.
    pub fn extent(&self, shape: &Shape, direction: Vec3) -> Interval {
        let support = self.support(shape);
        // On a surface made of straight lines, nothing reaches further than the outer loops and the apex.
        let ruled = matches!(
            support.kind,
            SurfaceKind::Plane | SurfaceKind::Cylinder | SurfaceKind::Cone | SurfaceKind::Extrusion
        );
        let sides = self.rings.iter().take_while(|ring| !(ruled && ring.inner)).flat_map(|ring| &ring.sides);
        let ends = sides.map(|&side| shape.span(side).extent(direction)).flat_map(|range| [range.low, range.high]);
        let rim = Interval::around(ends);
        let beyond = |point: &Vec3| !(rim.low - NOISE..=rim.high + NOISE).contains(&point.dot(direction));
        let inside = |point: &Vec3| beyond(point) && self.chart(shape).covers(*point, 0.0);
        let unit = direction.normalize_or_zero();
        let peaks: Vec<Vec3> = match support.form() {
            Form::Cone { axis, .. } => {
                let tipped = self.rings.iter().take_while(|ring| !ring.inner).count() == 1;
                let reached = tipped && beyond(&axis.origin) && self.chart(shape).window()[1].low < NOISE;
                reached.then_some(axis.origin).into_iter().collect()
            }
            Form::Sphere { center, radius } => {
                let ends = [radius, -radius].map(|reach| center + unit * reach).into_iter();
                ends.filter(|end| beyond(end) && self.chart(shape).covers(*end, LENGTH)).collect()
            }
            Form::Torus { axis, major, minor } => {
                let across = unit.reject_from_normalized(axis.direction);
                let out =
                    if across.length() > STEP { across.normalize() } else { axis.direction.any_orthonormal_vector() };
                let tubes = [out, -out].map(|out| (out, axis.origin + out * major));
                let peaks =
                    tubes.into_iter().flat_map(|(out, tube)| [minor, -minor].map(|reach| (out, tube + unit * reach)));
                let real = peaks.filter(|(out, peak)| (*peak - axis.origin).dot(*out) >= 0.0).map(|(_, peak)| peak);
                let tip = axis.direction * (minor * minor - major * major).sqrt();
                let tips = [axis.origin + tip, axis.origin - tip].into_iter().filter(|tip| tip.is_finite());
                real.filter(inside).chain(tips.filter(|tip| self.chart(shape).covers(*tip, LENGTH))).collect()
            }
            _ if ruled => return rim,
            _ => {
                let hull =
                    Interval::around(support.hull().unwrap_or_default().iter().map(|point| point.dot(direction)));
                let ways = [(unit, hull.high - rim.high), (-unit, rim.low - hull.low)].into_iter();
                let open = ways.filter(|(_, room)| support.hull().is_none() || *room > LENGTH);
                open.filter_map(|(way, _)| self.chart(shape).summit(way)).collect()
            }
        };
        let heights = peaks.iter().map(|peak| peak.dot(direction));
        Interval::around(heights.chain([rim.low, rim.high].into_iter().filter(|end| end.is_finite())))
    }

    /// A box around the region, quick to find and not tight.
    pub fn bounds(&self, shape: &Shape) -> Bounds {
        let around = |center: Vec3, reach: Vec3| Bounds { low: center - reach, high: center + reach };
        if let Some(hull) = self.support(shape).hull() {
            return Bounds::around(hull.iter().copied()).grown(GAP);
        }
        let bounds = match self.support(shape).form() {
            Form::Sphere { center, radius } => around(center, Vec3::splat(radius)),
            Form::Torus { axis, major, minor } => {
                let across = (1.0 - axis.direction * axis.direction).map(|square| square.max(0.0).sqrt());
                around(axis.origin, across * major.abs() + minor)
            }
            Form::Revolved { .. } | Form::Free if self.support(shape).kind != SurfaceKind::Extrusion => {
                self.chart(shape).cells().bounds()
            }
            _ => {
                let [x, y, z] = Vec3::AXES.map(|axis| self.extent(shape, axis));
                Bounds { low: Vec3::new(x.low, y.low, z.low), high: Vec3::new(x.high, y.high, z.high) }
            }
        };
        bounds.grown(GAP)
    }

    /// Whether `point` lies on the region, its boundary included.
    pub fn contains(&self, shape: &Shape, point: Vec3) -> bool {
        let support = self.support(shape);
        support.point(support.invert(point, None)).distance(point) < GAP && self.chart(shape).covers(point, LENGTH)
    }

    /// A few outward normals from all round the boundary.
    pub fn rim_normals(&self, shape: &Shape) -> Vec<Vec3> {
        let chart = self.chart(shape);
        let count: usize = chart.polygons.iter().map(Vec::len).sum();
        let places = chart.polygons.iter().flatten().step_by(count.div_ceil(24).max(1));
        places.map(|place| chart.support.normal(chart.swap(*place))).filter(|normal| *normal != Vec3::ZERO).collect()
    }

    /// A point well inside the region, and the outward normal there.
    pub fn sample(&self, shape: &Shape) -> (Vec3, Vec3) {
        let chart = self.chart(shape);
        if let Some(place) = chart.middle() {
            return (chart.evaluate(place)[0], chart.support.normal(chart.swap(place)));
        }
        let support = self.support(shape);
        let point = self.sides().next().map_or_else(|| support.point(Vec2::ZERO), |side| shape.span(side).point(0.5));
        (point, support.normal_at(point))
    }
}

impl Chart {
    /// By Green's theorem: the integral along the boundary of the area between it and the foot of the region.
    fn area(&self) -> f64 {
        let [xs, ys] = self.window();
        let density = |x: f64, y: f64| {
            let [_, dx, dy] = self.evaluate(Vec2::new(x, y));
            dx.cross(dy).length()
        };
        let piece = std::cell::LazyCell::new(|| ys.length() / self.stations(1).len().div_ceil(8).min(12) as f64);
        let below = |Vec2 { x, y }: Vec2| match self.support.surface {
            Surface::Cylinder { radius, .. } => radius * (y - ys.low),
            Surface::Cone { half_angle, .. } => half_angle.tan() / half_angle.cos() * (y * y - ys.low * ys.low) / 2.0,
            Surface::Sphere { radius, .. } => radius * radius * (y.sin() - ys.low.sin()),
            Surface::Torus { major, minor, .. } if self.direction(1) == 1 => minor * (major * y + minor * y.sin()),
            Surface::Torus { major, minor, .. } => minor * (major + minor * x.cos()) * (y - ys.low),
            _ => {
                let count = ((y - ys.low) / *piece - STEP).ceil().clamp(0.0, 64.0);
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
            strip(-3f64.sqrt().recip()) + strip(3f64.sqrt().recip())
        });
        let area = strips.sum::<f64>().abs();
        if area.is_finite() { area } else { 0.0 }
    }

    /// Which parameter of the surface coordinate `at` is.
    fn direction(&self, at: usize) -> usize {
        self.swap(Vec2::new(0.0, 1.0))[at] as usize
    }

    /// Values of coordinate `at` that follow the surface's shape across the region's box.
    pub(super) fn stations(&self, at: usize) -> Vec<f64> {
        let window = self.window()[at];
        let all = self.support.surface.stations(self.direction(at), window).into_iter();
        let within = all.map(|value| self.domain[at].near(value, window.at(0.5)));
        let mut stations: Vec<_> =
            within.filter(|value| (window.at(STEP)..window.at(1.0 - STEP)).contains(value)).collect();
        stations.extend([window.low, window.at(0.5), window.high]);
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        thinned(stations, 96)
    }

    /// The point inside a free-form region that lies furthest along `direction`.
    fn summit(&self, direction: Vec3) -> Option<Vec3> {
        let height = |place: Vec2| self.evaluate(place)[0].dot(direction);
        let inner = self.cells().inner(self).iter().map(|(place, point)| (*place, point.dot(direction)));
        let (mut place, mut best) = inner.max_by(|a, b| a.1.total_cmp(&b.1))?;
        // A summit is level. On a slope, the highest cell only lies beside the boundary.
        if self.support.normal(self.swap(place)).dot(direction).abs() < 0.9 {
            return None;
        }
        let mut step = Vec2::from(self.window().map(|range| range.length() / 16.0));
        for _ in 0..14 {
            let around = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].map(|way| place + way * step);
            match around
                .into_iter()
                .map(|next| (next, height(next)))
                .find(|next| next.1 > best + NOISE && self.holds(next.0))
            {
                Some(higher) => (place, best) = higher,
                None => step /= 2.0,
            }
        }
        Some(self.evaluate(place)[0])
    }

    /// Of the middles of a few cuts across the region, the one that is furthest from the boundary.
    fn middle(&self) -> Option<Vec2> {
        let mut best: Option<(Vec2, f64)> = None;
        for share in [0.5, 0.3, 0.7, 0.1, 0.9] {
            let x = self.window()[0].at(share);
            let mut crossings: Vec<_> = self.crossings(x, Interval::ALL).collect();
            crossings.sort_by(f64::total_cmp);
            let cuts = crossings.windows(2).map(|ends| Interval::new(ends[0], ends[1]));
            let mut cuts: Vec<_> = cuts.filter(|cut| cut.length() > NOISE).collect();
            cuts.sort_by(|a, b| b.length().total_cmp(&a.length()));
            for cut in cuts.iter().filter(|cut| self.holds(Vec2::new(x, cut.at(0.5)))).take(2) {
                let place = Vec2::new(x, cut.at(0.5));
                let room = self.clearance(place, cut.length() / 2.0);
                // The first cut is the most central, and gives way only to a clearly better one.
                if best.is_none_or(|best| room > 1.2 * best.1) {
                    best = Some((place, room));
                }
            }
        }
        best.map(|(place, _)| place)
    }

    /// About how far the boundary is from `place`, given that it is no more than `reach` away in `y`.
    fn clearance(&self, place: Vec2, reach: f64) -> f64 {
        let [_, dx, dy] = self.evaluate(place);
        let scale = Vec2::new(dx.length(), dy.length()).max(Vec2::splat(NOISE));
        let limit = reach * scale.y;
        let near = Bounds::around([limit, -limit].map(|way| (place + way / scale).extend(0.0)));
        let segments = self.tree.search(|bounds| bounds.overlaps(&near)).flat_map(|at| self.polygons[at].windows(2));
        let distances = segments.map(|ends| {
            let (start, run) = ((ends[0] - place) * scale, (ends[1] - ends[0]) * scale);
            (start - run * (start.dot(run) / run.length_squared().max(NOISE)).clamp(-1.0, 0.0)).length()
        });
        distances.fold(limit, f64::min)
    }
}
