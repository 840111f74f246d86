//! The boundary of a face in its chart, cut open where the face goes all the way round.

use crate::brep::chart::{Chart, near, places};
use crate::brep::{EdgeIx, Region, Ring, Shape};
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{Interval, Vec2, Vec3};

/// A point in space, and where the chart has it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub place: Vec2,
    pub point: Vec3,
}

#[derive(Debug)]
pub(super) struct Boundary {
    /// Pieces that a neighbour shares, and that must stay whole. They are in no order, and have no direction.
    pub shared: Vec<[Corner; 2]>,
    /// Pieces that the face has to itself: the two banks of its cut, and its poles.
    pub own: Vec<[Corner; 2]>,
    /// Each shared piece that the cut runs through, with the point at which it does between its ends.
    pub severed: Vec<[Corner; 3]>,
    /// The ranges of `x` and `y` that the pieces take.
    pub window: [Interval; 2],
}

impl Boundary {
    /// `edges` gives the points of each of the body's edges.
    pub fn new(shape: &Shape, region: &Region, edges: &dyn Fn(EdgeIx) -> Vec<Vec3>) -> Self {
        let chart = region.chart(shape);
        let outer = chart.polygons.iter().enumerate().filter(|(at, _)| chart.holes.get(*at) != Some(&true));
        let center = middle(outer.flat_map(|(_, polygon)| polygon).copied());
        let rings = region.rings.iter().map(|ring| {
            let mut corners = follow(shape, chart, ring, edges);
            let own = middle(corners.iter().map(|corner| corner.place));
            let shift = near(chart.domain, own, center) - own;
            corners.iter_mut().for_each(|corner| corner.place += shift);
            corners
        });
        let rings: Vec<_> = rings.collect();
        let goes_round =
            |ring: &Vec<Corner>| chart.goes_round(&ring.iter().map(|corner| corner.place).collect::<Vec<_>>());
        let is_endless = chart.holes.iter().all(|hole| *hole) || rings.iter().any(goes_round);
        // The chart adds a line for each pole, and for each border of a closed surface, that no loop runs along.
        let added = chart.polygons.iter().skip(region.rings.len()).filter(|line| !line.is_empty()).map(|line| {
            let corner = |&place: &Vec2| Corner { place, point: chart.evaluate(place)[0] };
            line.iter().map(corner).collect::<Vec<_>>()
        });
        let pieces = |corners: Vec<Corner>| corners.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>();
        let (mut own, shared): (Vec<_>, _) = rings.into_iter().flat_map(pieces).partition(|[a, b]| a.point == b.point);
        own.extend(added.filter(|_| is_endless).flat_map(pieces));

        let mut boundary = Self { shared, own, severed: Vec::new(), window: [Interval::ALL; 2] };
        if is_endless && chart.domain[0].periodic {
            boundary.cut_open(chart.domain[0].length());
        }
        boundary.window = [0, 1].map(|at| Interval::around(boundary.corners().map(|corner| corner.place[at])));
        boundary
    }

    fn corners(&self) -> impl Iterator<Item = &Corner> {
        self.shared.iter().chain(&self.own).flatten()
    }

    /// Brings all pieces into one period of `x`, and closes that at both ends.
    fn cut_open(&mut self, period: f64) {
        // Midway between corners, so that no piece touches the cut or runs along it.
        let mut xs: Vec<_> = self.corners().map(|corner| corner.place.x.rem_euclid(period)).collect();
        xs.sort_by(f64::total_cmp);
        xs.extend(xs.first().map(|first| first + period));
        let Some(gap) = xs.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))) else { return };
        let left = gap[0].midpoint(gap[1]);

        let at = |x: f64, corner: Corner| Corner { place: corner.place.with_x(x), ..corner };
        let within = |corner: Corner| at(left + (corner.place.x - left).rem_euclid(period), corner);
        let mut crossings = Vec::new();
        for (pieces, is_shared) in [(&mut self.shared, true), (&mut self.own, false)] {
            for [a, b] in std::mem::take(pieces) {
                let [a, b] = if a.place.x < b.place.x { [a, b] } else { [b, a] };
                let (start, run) = (within(a), b.place.x - a.place.x);
                let share = (left + period - start.place.x) / run;
                if share >= 1.0 {
                    pieces.push([start, within(b)]);
                    continue;
                }
                let crossing =
                    Corner { place: a.place.lerp(b.place, share), point: a.point + (b.point - a.point) * share };
                pieces.extend([[start, at(left + period, crossing)], [at(left, crossing), within(b)]]);
                crossings.push(crossing);
                self.severed.extend(is_shared.then_some([a, crossing, b]));
            }
        }
        crossings.sort_by(|a, b| a.place.y.total_cmp(&b.place.y));
        for bank in [left, left + period] {
            self.own.extend(crossings.chunks_exact(2).map(|ends| [at(bank, ends[0]), at(bank, ends[1])]));
        }
    }
}

fn middle(places: impl Iterator<Item = Vec2>) -> Vec2 {
    let (low, high) = places.fold((Vec2::INFINITY, Vec2::NEG_INFINITY), |(low, high), at| (low.min(at), high.max(at)));
    low.midpoint(high)
}

/// The corners of a loop, ending with the first again: whole periods further on, if the loop goes round.
fn follow(shape: &Shape, chart: &Chart, ring: &Ring, edges: &dyn Fn(EdgeIx) -> Vec<Vec3>) -> Vec<Corner> {
    let mut corners: Vec<Corner> = Vec::new();
    for side in ring.sides.iter().map(|&side| shape.side(side)) {
        let mut points = edges(side.joint);
        if side.forward != side.aligned {
            points.reverse();
        }
        // An end at a pole takes its angle from the point beside it, which a single step lacks.
        let places = match points[..] {
            [start, end] => places(&chart.support, &[start, start.midpoint(end), end]).into_iter().step_by(2).collect(),
            _ => places(&chart.support, &points),
        };
        let first = chart.swap(places[0]);
        let shift = onward(chart, &corners, first) - first;
        let along = places.into_iter().zip(points);
        let mut along = along.map(|(place, point)| Corner { place: chart.swap(place) + shift, point });
        if let Some(start) = along.next() {
            join(chart, &mut corners, start);
        }
        corners.extend(along);
    }
    if let Some(&first) = corners.first() {
        let end = Corner { place: onward(chart, &corners, first.place), ..first };
        join(chart, &mut corners, end);
    }
    corners
}

/// `place`, in the period in which it follows `corners`.
fn onward(chart: &Chart, corners: &[Corner], place: Vec2) -> Vec2 {
    let [.., before, last] = corners else { return place };
    let (nearest, x) = (near(chart.domain, place, last.place), chart.domain[0]);
    if !x.periodic || (nearest.x - last.place.x).abs() < 0.45 * x.length() {
        return nearest;
    }
    // Half way round a pole, neither way is the nearer: take that which keeps the face on the left.
    let way = if (before.place.y > last.place.y) == is_mirrored(chart) { -0.5 } else { 0.5 };
    nearest.with_x(x.near(place.x, last.place.x + way * x.length()))
}

/// Whether the chart shows the face as it is seen from within the material.
pub(super) fn is_mirrored(chart: &Chart) -> bool {
    (chart.direction(0) == 1) != (chart.support.sense < 0.0)
}

/// Goes on to the start of the next edge. That is where the last one ended, but for rounding, or across a pole.
fn join(chart: &Chart, corners: &mut Vec<Corner>, next: Corner) {
    let is_same = |last: &mut Corner| {
        let apart = (next.place - last.place).abs() / Vec2::from(chart.domain.map(|range| range.length()));
        last.point == next.point && apart.max_element() < ANGLE
    };
    corners.pop_if(is_same);
    corners.push(next);
}
