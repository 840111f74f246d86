//! What takes a look at the inside of a chart: its summit and its middle.

use super::cells::Cells;
use super::chart::Chart;
use crate::geometry::tolerance::{NOISE, STEP};
use crate::geometry::{Bounds, Interval, Vec2, Vec3, thinned};

impl Chart {
    /// Which parameter of the surface coordinate `at` is.
    pub(super) fn direction(&self, at: usize) -> usize {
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

    pub(super) fn cells(&self) -> &Cells {
        self.cells.get_or_init(|| Cells::new([0, 1].map(|at| self.stations(at)), |place| self.evaluate(place)[0]))
    }

    /// The point inside a free-form region that lies furthest along `direction`.
    pub(super) fn summit(&self, direction: Vec3) -> Option<Vec3> {
        let height = |place: Vec2| self.evaluate(place)[0].dot(direction);
        let inner =
            self.cells().inner(|place| self.holds(place)).iter().map(|(place, point)| (*place, point.dot(direction)));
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
    pub(super) fn middle(&self) -> Option<Vec2> {
        let (mut best, [xs, ys]) = (None::<(Vec2, f64)>, self.window());
        for share in [0.5, 0.3, 0.7, 0.1, 0.9] {
            let x = xs.at(share);
            let mut crossings = Vec::new();
            self.crossings(x, Interval::ALL, |y| crossings.push(y));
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
                let [_, dx, dy] = self.evaluate(place);
                if 2.4 * room >= (xs.length() * dx.length()).min(ys.length() * dy.length()) {
                    return best.map(|(place, _)| place);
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
