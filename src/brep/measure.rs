//! Extents and inner points of regions.

use super::{Region, Shape};
use crate::geometry::tolerance::{GAP, LENGTH, NOISE, STEP};
use crate::geometry::{Axis, Bounds, Form, Frame, Interval, Surface, SurfaceKind, Vec2, Vec3};

impl Region {
    /// The least and the greatest `point.dot(direction)` over the region.
    pub fn extent(&self, shape: &Shape, direction: Vec3) -> Interval {
        self.stretch(shape, direction, Interval::around([]))
    }

    /// `known`, stretched to take in the region's extent. What can't get beyond it needs no closer look.
    pub fn stretch(&self, shape: &Shape, direction: Vec3, known: Interval) -> Interval {
        let support = self.support(shape);
        let is_along = |frame: &Frame| frame.z.cross(direction).length_squared() < NOISE * NOISE;
        match &support.surface {
            Surface::Plane(frame) if is_along(frame) => known.with(Interval::around([frame.origin.dot(direction)])),
            Surface::Cylinder { frame, .. } | Surface::Cone { frame, .. } | Surface::Torus { frame, .. }
                if is_along(frame) && !self.rings.is_empty() =>
            {
                let levels = self.levels.get_or_init(|| self.survey(shape, frame.z, Interval::around([])));
                known.with(Interval::around([levels.low, levels.high].map(|level| level * frame.z.dot(direction))))
            }
            _ => self.survey(shape, direction, known),
        }
    }

    /// As [`Self::stretch`], from the edges and whatever rises between them.
    fn survey(&self, shape: &Shape, direction: Vec3, known: Interval) -> Interval {
        let support = self.support(shape);
        // On a surface made of straight lines, nothing reaches further than the outer loops and the apex.
        let ruled = matches!(
            support.kind,
            SurfaceKind::Plane | SurfaceKind::Cylinder | SurfaceKind::Cone | SurfaceKind::Extrusion
        );
        let mut rim = known;
        for ring in self.rings.iter().take_while(|ring| !(ruled && ring.inner)) {
            rim = ring.sides.iter().fold(rim, |rim, &side| rim.with(shape.span(side).extent(direction)));
        }
        if matches!(support.kind, SurfaceKind::Plane | SurfaceKind::Cylinder) {
            return rim;
        }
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
                let whole = around(axis.origin, across * major.abs() + minor);
                // Within one loop, no point is further from that than the tube is thick.
                let is_patch = self.rings.len() == 1 && !self.rings[0].inner && major > minor;
                if is_patch { self.rim_bounds(shape).grown(2.0 * minor).within(whole) } else { whole }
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

    fn rim_bounds(&self, shape: &Shape) -> Bounds {
        Bounds::around(self.sides().flat_map(|side| {
            let [x, y, z] = Vec3::AXES.map(|axis| shape.span(side).extent(axis));
            [Vec3::new(x.low, y.low, z.low), Vec3::new(x.high, y.high, z.high)]
        }))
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

    /// Those points of a grid of `count` each way over the region's parameters that lie on it.
    pub fn grid(&self, shape: &Shape, count: u32) -> Vec<Vec3> {
        let (chart, share) = (self.chart(shape), |at: u32| (f64::from(at) + 0.5) / f64::from(count));
        let [across, along] = chart.window();
        let places = (0..count * count).map(|at| Vec2::new(across.at(share(at % count)), along.at(share(at / count))));
        places.map(|place| chart.evaluate(place)[0]).filter(|point| chart.covers(*point, 0.0)).collect()
    }

    /// `count + 1` points from one end of a region that is turned about `axis` to the other, in one plane through it.
    pub fn meridian(&self, shape: &Shape, axis: Axis, count: u32) -> Vec<Vec3> {
        self.section(shape, |point| axis.direction.cross(point - axis.origin), count)
    }

    /// `count + 1` points from one end of a swept region to the other. `sweep` gives the way that it is swept at a point.
    pub fn section(&self, shape: &Shape, sweep: impl Fn(Vec3) -> Vec3, count: u32) -> Vec<Vec3> {
        let chart = self.chart(shape);
        let window = chart.window();
        let middle = Vec2::from(window.map(|range| range.at(0.5)));
        let [point, dx, dy] = chart.evaluate(middle);
        let round = sweep(point);
        let at = usize::from(dx.normalize_or_zero().dot(round).abs() > dy.normalize_or_zero().dot(round).abs());
        let along = |step: u32| {
            let mut place = middle;
            place[at] = window[at].at(f64::from(step) / f64::from(count));
            chart.evaluate(place)[0]
        };
        (0..=count).map(along).collect()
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
