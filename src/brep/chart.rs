//! A region laid out flat, in the parameters of its surface.

use std::sync::OnceLock;

use super::cells::Cells;
use super::runs::{Range, Runs};
use super::{Ring, Shape, SideIx};
use crate::geometry::tolerance::{GAP, LENGTH, NOISE, STEP};
use crate::geometry::{Bounds, Bvh, Interval, Support, Surface, Vec2, Vec3};

/// Polygons that bound a region in the plane of its parameters, with the region on their left.
///
/// A place is `(x, y)`: `(u, v)`, or `(v, u)` when the loops go round in `v`. So a polygon either closes or ends
/// whole periods of `x` from its start, and the region is bounded in `y`.
#[derive(Debug)]
pub(crate) struct Chart {
    pub(super) support: Support,
    swapped: bool,
    /// The ranges of `x` and `y`.
    pub(super) domain: [Interval; 2],
    /// Every second point of a polygon lies midway along the boundary between its neighbours.
    pub(super) polygons: Vec<Vec<Vec2>>,
    /// For each polygon.
    runs: Vec<Runs>,
    /// Over the polygons. The box of one that goes round reaches down to the foot of the region.
    pub(super) tree: Bvh,
    /// Whether each of the region's loops is a hole, in the order in which they were found.
    pub(super) holes: Vec<bool>,
    /// Whether the loops ran against the surface's normal, and were turned. A closed surface never tells.
    pub(super) backwards: bool,
    pub(super) cells: OnceLock<Cells>,
    pub(super) integrals: OnceLock<Vec2>,
}

impl Chart {
    pub(super) fn new(shape: &Shape, support: Support, rings: &[Ring]) -> Self {
        let mut polygons: Vec<_> = rings.iter().map(|ring| trace(shape, &support, ring)).collect();
        let mut domain = support.domain;
        let goes_round =
            |at: usize| polygons.iter().any(|polygon| advance(polygon)[at].abs() > domain[at].length() / 2.0);
        let swapped = !goes_round(0) && (goes_round(1) || domain[1].periodic && !domain[0].periodic);
        if swapped {
            domain.reverse();
            polygons.iter_mut().flatten().for_each(|place| *place = Vec2::new(place.y, place.x));
        }
        if swapped != (support.sense < 0.0) {
            polygons.iter_mut().for_each(|polygon| polygon.reverse());
        }
        let (runs, tree, holes, backwards, cells, integrals) = Default::default();
        let mut chart = Self { support, swapped, domain, polygons, runs, tree, holes, backwards, cells, integrals };
        chart.close();
        chart.runs = chart.polygons.iter().map(|polygon| Runs::new(polygon)).collect();
        let foot = Interval::around(chart.runs.iter().flat_map(Runs::corners).map(|place| place.y)).low;
        chart.tree = Bvh::new(chart.polygons.iter().zip(&chart.runs).map(|(polygon, runs)| {
            let mut bounds = Bounds::around(runs.corners().map(|place| place.extend(0.0)));
            if chart.goes_round(polygon) {
                bounds.low.y = foot;
            }
            bounds
        }));
        chart
    }

    pub(super) fn goes_round(&self, polygon: &[Vec2]) -> bool {
        advance(polygon).x.abs() > self.domain[0].length() / 2.0
    }

    /// Tells holes from outer loops, and adds the boundaries that a pole or a closed surface leaves unsaid.
    fn close(&mut self) {
        let [x, y] = self.domain;
        let mut round: Vec<_> = (0..self.polygons.len()).filter(|&at| self.goes_round(&self.polygons[at])).collect();
        self.holes = (0..self.polygons.len()).map(|at| !round.contains(&at)).collect();
        let height = |polygon: &[Vec2]| -signed_area(polygon) / advance(polygon).x;
        let line = |y: f64, way: f64| (0..=16).map(|i| Vec2::new(x.at(way * i as f64 / 16.0), y)).collect::<Vec<_>>();
        match round[..] {
            [] => {
                let areas = self.polygons.iter().map(|polygon| signed_area(polygon)).enumerate();
                match areas.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
                    Some((outer, area)) if area > 0.0 || !self.is_closed_surface() => {
                        self.holes[outer] = false;
                        if area < 0.0 {
                            self.polygons[outer].reverse();
                            self.backwards = true;
                        }
                    }
                    _ if (x.length() * y.length()).is_finite() => {
                        self.polygons.extend([line(y.low, 1.0), line(y.high, -1.0)]);
                    }
                    _ => {}
                }
            }
            [only] => {
                let above = match [y.low, y.high].map(|end| self.is_pole(end)) {
                    [true, false] => false,
                    [false, true] => true,
                    _ => advance(&self.polygons[only]).x > 0.0,
                };
                let end = if above { y.high } else { y.low };
                if end.is_finite() {
                    round.push(self.polygons.len());
                    self.polygons.push(line(end, 1.0));
                }
            }
            [a, b] if y.periodic => {
                let (foot, head) = if advance(&self.polygons[a]).x > 0.0 { (a, b) } else { (b, a) };
                let rise = height(&self.polygons[head]) - height(&self.polygons[foot]);
                let shift = y.near(rise, y.length() * (0.5 + STEP)) - rise;
                self.polygons[head].iter_mut().for_each(|place| place.y += shift);
            }
            _ => {}
        }
        round.sort_by(|&a, &b| height(&self.polygons[a]).total_cmp(&height(&self.polygons[b])));
        let mut kept = round.is_empty();
        for (order, at) in round.into_iter().enumerate() {
            let is_right = (advance(&self.polygons[at]).x > 0.0) == (order % 2 == 0);
            kept |= is_right && at < self.holes.len();
            if !is_right {
                self.polygons[at].reverse();
            }
        }
        self.backwards |= !kept;
        for (polygon, _) in self.polygons.iter_mut().zip(&self.holes).filter(|(_, hole)| **hole) {
            if signed_area(polygon) > 0.0 {
                polygon.reverse();
            }
        }
    }

    /// Whether the whole line at `y` is one point of the surface.
    fn is_pole(&self, y: f64) -> bool {
        let point = |share: f64| self.evaluate(Vec2::new(self.domain[0].at(share), y))[0];
        y.is_finite() && point(0.0).distance(point(0.4)) < GAP
    }

    /// Whether the surface has no border, so that a region of it needs no outer loop.
    fn is_closed_surface(&self) -> bool {
        let [x, y] = self.domain;
        x.periodic && (y.periodic || self.is_pole(y.low) && self.is_pole(y.high))
    }

    /// Turns a place into surface parameters, and back.
    pub(super) fn swap(&self, place: Vec2) -> Vec2 {
        if self.swapped { Vec2::new(place.y, place.x) } else { place }
    }

    /// The point at `place` and the derivatives in `x` and `y`.
    pub(super) fn evaluate(&self, place: Vec2) -> [Vec3; 3] {
        let [point, du, dv] = self.support.evaluate(self.swap(place));
        if self.swapped { [point, dv, du] } else { [point, du, dv] }
    }

    /// The ranges of `x` and `y` that the region takes, of no more than one period each.
    pub(super) fn window(&self) -> [Interval; 2] {
        let Bounds { low, high } = self.tree.bounds();
        [0, 1].map(|at| Interval::new(low[at], high[at].min(low[at] + self.domain[at].length())))
    }

    /// The values, whole periods from `value`, that coordinate `at` takes within the region's box.
    pub(super) fn repeats(&self, at: usize, value: f64) -> impl Iterator<Item = f64> + use<> {
        let (range, bounds) = (self.domain[at], self.tree.bounds());
        let period = if range.periodic { range.length() } else { 0.0 };
        let first = if range.periodic { bounds.low[at] + (value - bounds.low[at]).rem_euclid(period) } else { value };
        let values = (0..if range.periodic { 1024 } else { 1 }).map(move |turn| first + turn as f64 * period);
        values.take_while(move |&value| value <= bounds.high[at])
    }

    /// Gives `take` each `y` at which the boundary crosses the line at `x`, of the polygons whose boxes meet `ys`;
    /// those below `ys` may be left out.
    pub(super) fn crossings(&self, x: f64, ys: Interval, mut take: impl FnMut(f64)) {
        // Off the round numbers at which polygons start, where rounding would count a crossing twice or never.
        for x in self.repeats(0, x + NOISE) {
            let meets =
                |Bounds { low, high }: &Bounds| low.x <= x && x <= high.x && low.y <= ys.high && ys.low <= high.y;
            for polygon in self.tree.search(meets) {
                let is_met = |[low, high]: &Range| low.x <= x && x < high.x && ys.low <= high.y;
                self.runs[polygon].each(&self.polygons[polygon], &is_met, &mut |run| {
                    run.windows(2).filter_map(|ends| crossing(ends[0], ends[1], x)).for_each(&mut take);
                });
            }
        }
    }

    pub(super) fn holds(&self, place: Vec2) -> bool {
        let (mut is_inside, Bounds { low, high }) = (false, self.tree.bounds());
        // A line across a comb meets few of its teeth, and one along it, all.
        if matches!(self.support.surface, Surface::Plane(_)) && high.y - low.y > high.x - low.x {
            let (y, turned) = (place.y + NOISE, |at: Vec2| Vec2::new(at.y, at.x));
            let is_met = |[low, high]: &Range| low.y <= y && y < high.y && place.x <= high.x;
            for at in self.tree.search(|it| it.low.x <= place.x && is_met(&[it.low.truncate(), it.high.truncate()])) {
                self.runs[at].each(&self.polygons[at], &is_met, &mut |run| {
                    let crossings = run.windows(2).filter_map(|ends| crossing(turned(ends[0]), turned(ends[1]), y));
                    crossings.for_each(|x| is_inside ^= x > place.x);
                });
            }
            return is_inside;
        }
        for y in self.repeats(1, place.y) {
            self.crossings(place.x, Interval::new(y, y), |crossing| is_inside ^= crossing > y);
        }
        is_inside
    }

    /// Whether the point of the surface nearest to `point` lies in the region, or within `slack` of it.
    pub fn covers(&self, point: Vec3, slack: f64) -> bool {
        self.nearly_holds(self.swap(self.support.invert(point, None)), slack)
    }

    /// Whether the boundary of a flat region keeps more than `slack` away from `place`, by the boxes of its runs.
    fn is_far_from(&self, place: Vec2, slack: f64) -> bool {
        let near = Bounds::around([place.extend(0.0)]).grown(slack);
        let is_near = |[low, high]: &Range| (place + slack).cmpge(*low).all() && (place - slack).cmple(*high).all();
        let mut is_far = matches!(self.support.surface, Surface::Plane(_));
        for at in self.tree.search(|bounds| bounds.overlaps(&near)) {
            self.runs[at].each(&self.polygons[at], &is_near, &mut |_| is_far = false);
        }
        is_far
    }

    pub(super) fn nearly_holds(&self, place: Vec2, slack: f64) -> bool {
        self.holds(place)
            || slack > 0.0 && !self.is_far_from(place, slack) && {
                let [_, dx, dy] = self.evaluate(place);
                let step = Vec2::splat(slack) / Vec2::new(dx.length(), dy.length()).max(Vec2::splat(LENGTH));
                [step, -step, step * Vec2::new(1.0, -1.0), step * Vec2::new(-1.0, 1.0)]
                    .iter()
                    .any(|step| self.holds(place + *step))
            }
    }
}

/// The `y` at which a segment crosses the line at `x`.
fn crossing(from: Vec2, to: Vec2, x: f64) -> Option<f64> {
    ((from.x <= x) != (to.x <= x)).then(|| from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x))
}

fn advance(polygon: &[Vec2]) -> Vec2 {
    polygon.last().zip(polygon.first()).map_or(Vec2::ZERO, |(last, first)| *last - *first)
}

/// Anticlockwise. For a polygon that goes round, the area between it and `y = 0`, negated.
fn signed_area(polygon: &[Vec2]) -> f64 {
    polygon.windows(2).map(|ends| (ends[0].x - ends[1].x) * (ends[0].y + ends[1].y) / 2.0).sum()
}

/// The loop in surface parameters, without jumps at the ends of a period.
fn trace(shape: &Shape, support: &Support, ring: &Ring) -> Vec<Vec2> {
    let near = |place: Vec2, last: Vec2| near(support.domain, place, last);
    let mut polygon =
        Vec::<Vec2>::with_capacity(ring.sides.iter().map(|side| shape.span(*side).size() + 1).sum::<usize>() + 1);
    for &side in &ring.sides {
        let mut places = along_parallel(shape, support, side).unwrap_or_else(|| {
            let mut points = shape.polyline(side);
            if points.len() == 3 && !support.surface.is_analytic() {
                points = (0..=8).map(|i| points[0].lerp(points[2], i as f64 / 8.0)).collect();
            }
            places(support, &points)
        });
        if let Some(&last) = polygon.last() {
            let shift = near(places[0], last) - places[0];
            places.iter_mut().for_each(|place| *place += shift);
            polygon.push(last.midpoint(places[0]));
        }
        polygon.extend(places);
    }
    if let (Some(&first), Some(&last)) = (polygon.first(), polygon.last()) {
        let end = near(first, last);
        polygon.extend([last.midpoint(end), end]);
    }
    polygon
}

/// The surface parameters of a side that is an arc about the surface's axis, where only `u` changes, and evenly.
fn along_parallel(shape: &Shape, support: &Support, side: SideIx) -> Option<Vec<Vec2>> {
    let (Surface::Cylinder { frame, .. } | Surface::Cone { frame, .. } | Surface::Torus { frame, .. }) =
        &support.surface
    else {
        return None;
    };
    let (turn, span) = (shape.turn_about(side, frame.axis())?, shape.span(side));
    let is_exact = span.arc()?.0.z.cross(frame.z).length() < NOISE;
    let (middle, steps) = (is_exact.then(|| support.invert(span.point(0.5), None))?, span.size() - 1);
    Some((0..=steps).map(|at| middle + Vec2::X * turn * (at as f64 / steps as f64 - 0.5)).collect())
}

/// `place`, moved by whole periods to lie as near to `target` as it can.
pub(super) fn near(domain: [Interval; 2], place: Vec2, target: Vec2) -> Vec2 {
    Vec2::new(domain[0].near(place.x, target.x), domain[1].near(place.y, target.y))
}

/// The surface parameters of points that follow one edge.
pub(super) fn places(support: &Support, points: &[Vec3]) -> Vec<Vec2> {
    if let Surface::Plane(frame) = &support.surface {
        return points.iter().map(|point| frame.local(*point).truncate()).collect();
    }
    // From the middle outwards, since an end may be a pole, where one parameter means nothing.
    let middle = points.len() / 2;
    let mut places = vec![support.invert(points[middle], None); points.len()];
    let outwards = (middle + 1..points.len()).map(|at| (at, at - 1)).chain((0..middle).rev().map(|at| (at, at + 1)));
    for (at, from) in outwards {
        let before = if from == middle { from } else { 2 * from - at };
        places[at] =
            near(support.domain, support.invert(points[at], Some(2.0 * places[from] - places[before])), places[from]);
        if at == 0 || at + 1 == points.len() {
            let [_, du, dv] = support.evaluate(places[at]);
            for (direction, slope) in [du, dv].into_iter().enumerate() {
                if slope.length() * support.domain[direction].length() < GAP {
                    places[at][direction] = places[from][direction];
                }
            }
        }
    }
    places
}
