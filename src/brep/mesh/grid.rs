//! Lines across a face, one step apart in both directions.
//!
//! Triangles are made in the grid's own coordinates, where a well-shaped one is one that follows the surface.

use super::ruler::{Gauge, Ruler, turn};
use crate::brep::chart::Chart;
use crate::geometry::tolerance::{NOISE, STEP};
use crate::geometry::{Interval, Surface, Vec2, thinned};

/// A face with more cells than this gets only some of its grid's points.
const MOST_CELLS: usize = 40_000;

/// Where the surface is sampled across the direction that is being measured.
const TRACKS: [f64; 5] = [0.02, 0.26, 0.5, 0.74, 0.98];

pub(super) struct Grid {
    rulers: [Ruler; 2],
}

impl Grid {
    /// There is none over a window that is empty or endless.
    pub fn new(chart: &Chart, window: [Interval; 2], gauge: Gauge) -> Option<Self> {
        let is_sound = window.iter().all(|range| range.length().is_finite() && range.length() > NOISE);
        is_sound.then(|| Self { rulers: [0, 1].map(|at| ruler(chart, window, at, gauge)) })
    }

    /// The grid's coordinates of a place in the chart.
    pub fn reading(&self, place: Vec2) -> Vec2 {
        Vec2::new(self.rulers[0].reading(place.x), self.rulers[1].reading(place.y))
    }

    pub fn place(&self, reading: Vec2) -> Vec2 {
        Vec2::new(self.rulers[0].value(reading.x), self.rulers[1].value(reading.y))
    }

    /// Where the lines cross, without those on the grid's border.
    pub fn crossings(&self) -> impl Iterator<Item = Vec2> {
        let [columns, rows] = [0, 1].map(|at| self.rulers[at].count);
        let stride = (columns * rows / MOST_CELLS).isqrt() + 1;
        let lines = move |count: usize| (1..count).step_by(stride).map(|line| line as f64);
        lines(columns).flat_map(move |x| lines(rows).map(move |y| Vec2::new(x, y)))
    }
}

fn ruler(chart: &Chart, window: [Interval; 2], at: usize, gauge: Gauge) -> Ruler {
    let range = window[at];
    if matches!(chart.support.surface, Surface::Plane(_)) {
        return Ruler::new(vec![range.low, range.high], [0.0].into_iter(), 1);
    }
    let stations = stations(chart, range, at);
    let mut steps = vec![0.0_f64; stations.len() - 1];
    for track in TRACKS {
        let sample = |&station: &f64| {
            let mut place = Vec2::splat(window[1 - at].at(track));
            place[at] = station;
            let [point, dx, dy] = chart.evaluate(place);
            (point, [dx, dy][at], dx.cross(dy))
        };
        let samples: Vec<_> = stations.iter().map(sample).collect();
        for (most, ends) in steps.iter_mut().zip(samples.windows(2)) {
            // The normal turns along a straight line where the surface twists.
            let angle = turn(ends[0].1, ends[1].1).max(turn(ends[0].2, ends[1].2));
            *most = most.max(gauge.steps(ends[0].0.distance(ends[1].0), angle));
        }
    }
    Ruler::new(stations, steps.into_iter(), 1)
}

/// Values of coordinate `at`, close enough to miss no bend. A thread's range is many periods long.
fn stations(chart: &Chart, range: Interval, at: usize) -> Vec<f64> {
    let domain = chart.domain[at];
    let periods = if domain.periodic { (range.length() / domain.length()).ceil().clamp(1.0, 256.0) } else { 1.0 };
    let even = (1..12 * periods as usize).map(|i| range.at(i as f64 / (12.0 * periods)));
    let own = thinned(chart.support.surface.stations(chart.direction(at), range), 1024).into_iter();
    let mut stations: Vec<_> = own.map(|value| domain.near(value, range.at(0.5))).chain(even).collect();
    stations.retain(|value| (range.at(STEP)..range.at(1.0 - STEP)).contains(value));
    stations.extend([range.low, range.high]);
    stations.sort_by(f64::total_cmp);
    stations.dedup_by(|a, b| *a - *b < range.length() * STEP / 2.0);
    stations
}
