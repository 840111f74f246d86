//! Finds the few segments of a long polygon that matter, by boxes round runs of them, and round runs of those.

use crate::geometry::Vec2;

/// So many segments, or boxes, are passed over at once.
const RUN: usize = 8;

/// The least and the greatest corner.
pub(super) type Range = [Vec2; 2];

/// The levels of boxes, from that round the segments up.
#[derive(Debug)]
pub(super) struct Runs(Vec<Vec<Range>>);

impl Runs {
    pub fn new(polygon: &[Vec2]) -> Self {
        let range =
            |places: &[Vec2]| places.iter().fold([places[0]; 2], |[low, high], to| [low.min(*to), high.max(*to)]);
        let first = (0..polygon.len().saturating_sub(1).div_ceil(RUN)).map(|at| range(run(polygon, at)));
        let coarser = |level: &Vec<Range>| {
            (level.len() > RUN).then(|| level.chunks(RUN).map(|it| range(it.as_flattened())).collect())
        };
        Self(std::iter::successors(Some(first.collect()), coarser).collect())
    }

    /// Points whose box is the polygon's.
    pub fn corners(&self) -> impl Iterator<Item = Vec2> {
        self.0.last().into_iter().flatten().flatten().copied()
    }

    /// Gives `visit` the points of each run whose box is `wanted`, as must be any box round that.
    pub fn each(&self, polygon: &[Vec2], wanted: &impl Fn(&Range) -> bool, visit: &mut impl FnMut(&[Vec2])) {
        self.within(self.0.len() - 1, 0, wanted, &mut |at| visit(run(polygon, at)));
    }

    fn within(&self, level: usize, first: usize, wanted: &impl Fn(&Range) -> bool, visit: &mut impl FnMut(usize)) {
        for (at, _) in self.0[level].iter().enumerate().skip(first).take(RUN).filter(|(_, range)| wanted(range)) {
            if level == 0 { visit(at) } else { self.within(level - 1, at * RUN, wanted, visit) }
        }
    }
}

fn run(polygon: &[Vec2], at: usize) -> &[Vec2] {
    &polygon[at * RUN..polygon.len().min((at + 1) * RUN + 1)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_a_long_polygon_only_the_runs_that_meet_a_line_are_visited() {
        let zigzag: Vec<_> = (0..=1000).map(|at| Vec2::new(at.into(), (at % 2).into())).collect();
        let starts = |x: f64| {
            let mut starts = Vec::new();
            let meets = |[low, high]: &Range| low.x <= x && x <= high.x;
            Runs::new(&zigzag).each(&zigzag, &meets, &mut |run| starts.push(run[0].x));
            starts
        };
        assert_eq!(
            [starts(0.5), starts(512.0), starts(999.5), starts(1001.0)],
            [&[0.0][..], &[504.0, 512.0], &[992.0], &[]]
        );
    }
}
