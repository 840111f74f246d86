//! One set of loops less another. Arcs go in as chords that remember their circles, and come out as arcs again.

use i_overlay::core::edge_data::{EdgeDataMerge, OverlayEdgeData};
use i_overlay::core::edge_overlay::{EdgeOverlay, InputEdge};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::ShapeType;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::segm::boolean::ShapeCountBoolean;

use super::Vec2;
use super::outline::{Circle, Corner, Outline, Side};
use super::tolerance::{LENGTH, SAG};

/// Points are rounded to so many parts of a millimetre.
const GRID: f64 = 1e4;

/// The greatest coordinate that the integer arithmetic is safe for. Larger drawings get a coarser grid.
const RANGE: f64 = (1 << 29) as f64;

/// A sliver or a kink that is narrower than this comes of rounding.
const HAIR: f64 = 2.0 * LENGTH;

/// A point of a loop, and the circle that the way to the next is a chord of.
pub(crate) type Station = (Vec2, Option<Circle>);

/// What loops wind round anticlockwise is inside them.
pub(crate) struct Overlay {
    /// The corners of the box that matters.
    within: [Vec2; 2],
    strokes: Vec<([Vec2; 2], CircleIx, ShapeType)>,
    circles: Vec<Circle>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct CircleIx(Option<u32>);

impl OverlayEdgeData for CircleIx {
    type Store = ();

    fn merge(both: EdgeDataMerge<ShapeCountBoolean, Self>, (): &mut ()) -> Self {
        Self(both.lhs_data.0.or(both.rhs_data.0))
    }
}

/// The stations of a loop of sides.
pub(crate) fn stations(sides: impl IntoIterator<Item = Side>) -> Vec<Station> {
    sides.into_iter().flat_map(|side| side.points().map(move |point| (point, side.circle))).collect()
}

impl Overlay {
    /// What is added must lie in the box from `low` to `high`, give or take a hair.
    pub fn new(low: Vec2, high: Vec2) -> Self {
        Self { within: [low, high], strokes: Vec::new(), circles: Vec::new() }
    }

    /// Adds the whole box. It is drawn a little too large, so that no sliver is left where a side lies along it.
    pub fn add_all(&mut self) {
        let [low, high] = self.within;
        self.add(&stations(Side::of(&Corner::of_rectangle(low - LENGTH, high + LENGTH))));
    }

    pub fn add(&mut self, stations: &[Station]) {
        self.draw(stations, ShapeType::Subject);
    }

    pub fn subtract(&mut self, stations: &[Station]) {
        self.draw(stations, ShapeType::Clip);
    }

    /// How many strokes there are, which is what the work goes by.
    pub fn size(&self) -> usize {
        self.strokes.len()
    }

    fn draw(&mut self, stations: &[Station], shape: ShapeType) {
        let [low, high] = self.within;
        let beyond = |at: Vec2| at.cmplt(low - HAIR).bitmask() | at.cmpgt(high + HAIR).bitmask() << 2;
        let is_all_beyond = stations.iter().fold(u32::MAX, |all, (at, _)| all & beyond(*at)) != 0;
        if is_all_beyond || !stations.iter().all(|(point, _)| point.is_finite()) {
            return;
        }
        let (mut from, mut circle) = stations[0];
        for (at, &(to, onward)) in stations.iter().enumerate().skip(1).chain([(0, &stations[0])]) {
            // A detour beyond one side of the box makes no difference within it.
            if at > 0 && beyond(from) & beyond(to) & beyond(stations[(at + 1) % stations.len()].0) != 0 {
                continue;
            }
            self.circles.extend(circle.filter(|circle| self.circles.last() != Some(circle)));
            self.strokes.push(([from, to], CircleIx(circle.map(|_| self.circles.len() as u32 - 1)), shape));
            (from, circle) = (to, onward);
        }
    }

    /// The pieces that are left.
    pub fn pieces(&self) -> Vec<Outline> {
        let [low, high] = self.within;
        let furthest = self.strokes.iter().map(|([from, _], ..)| from.abs().max_element()).fold(0.0, f64::max);
        let scale = GRID.min(RANGE / furthest);
        let mut overlay = EdgeOverlay::<i32, CircleIx>::new(self.strokes.len());
        for &(ends, data, shape) in &self.strokes {
            let [a, b] = ends.map(|end| (end * scale).round()).map(|end| IntPoint::new(end.x as i32, end.y as i32));
            overlay.add_edge(InputEdge { a, b, data }, shape);
        }
        let place = |point: IntPoint<i32>| (Vec2::new(point.x.into(), point.y.into()) / scale).max(low).min(high);
        let circle = |at: CircleIx| self.circles.get(at.0? as usize).copied();
        let shapes = overlay.build_vector_shapes(OverlayRule::Difference, FillRule::Positive);
        let outlines = shapes.into_iter().filter_map(|shape| {
            let stations =
                shape.iter().map(|edges| Vec::from_iter(edges.iter().map(|it| (place(it.a), circle(it.data)))));
            let mut loops = stations.map(|stations| tidied(with_arcs(&stations)));
            Some(Outline::new([loops.next()??].into_iter().chain(loops.flatten())))
        });
        outlines.collect()
    }
}

/// Joins the chords of one circle that follow each other.
fn with_arcs(stations: &[Station]) -> Vec<Corner> {
    let chords = stations.iter().zip(stations.iter().cycle().skip(1));
    let mut chords = Vec::from_iter(chords.map(|(&(from, circle), &(to, _))| {
        (from, circle, circle.map_or(0.0, |circle| (from - circle.center).angle_to(to - circle.center)))
    }));
    let continues = |a: &(Vec2, Option<Circle>, f64), b: &(Vec2, Option<Circle>, f64)| {
        a.1.zip(b.1).is_some_and(|(a, b)| a.center.distance(b.center) + (a.radius - b.radius).abs() < HAIR)
    };
    let start = (1..chords.len()).find(|&at| !continues(&chords[at - 1], &chords[at]));
    if let (None, Some(&(_, Some(circle), _))) = (start, chords.first()) {
        let turn = std::f64::consts::TAU.copysign(chords.iter().map(|chord| chord.2).sum());
        let is_whole = chords.iter().map(|chord| chord.2).sum::<f64>() / turn > 0.5;
        let whole = Corner::of_arc(circle.center + Vec2::X * circle.radius, circle.center, turn);
        return whole.into_iter().filter(|_| is_whole).collect();
    }
    chords.rotate_left(start.unwrap_or(0));
    let runs = chords.chunk_by(continues).flat_map(|run| {
        let (from, circle, _) = run[0];
        let turn = run.iter().map(|chord| chord.2).sum::<f64>();
        Corner::of_arc(from, circle.map_or(from, |circle| circle.center), if turn.is_finite() { turn } else { 0.0 })
    });
    runs.collect()
}

/// The loop without corners that make no difference, unless it is all a sliver.
fn tidied(mut corners: Vec<Corner>) -> Option<Vec<Corner>> {
    let is_needless = |a: Corner, b: Corner, c: Corner| {
        let longest = a.at.distance(b.at).max(b.at.distance(c.at)).max(a.at.distance(c.at));
        a.bulge == 0.0 && b.bulge == 0.0 && (b.at - a.at).perp_dot(c.at - a.at).abs() <= HAIR * longest
    };
    // The second round starts elsewhere, and so looks at the corners where the first one began and ended.
    for _ in 0..2 {
        let mut kept: Vec<Corner> = Vec::with_capacity(corners.len());
        for mut corner in corners {
            while matches!(kept[..], [.., a, b] if is_needless(a, b, corner)) {
                kept.pop();
            }
            if let Some(last) = kept.pop_if(|last| last.at.distance(corner.at) < HAIR) {
                corner.at = last.at;
            }
            kept.push(corner);
        }
        let half = kept.len() / 2;
        kept.rotate_left(half);
        corners = kept;
    }
    let (area, length) = Side::of(&corners)
        .fold((0.0, 0.0), |(area, length), side| (area + side.area(), length + side.from.distance(side.to)));
    (area.abs() > SAG * length / 2.0).then_some(corners)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use super::*;

    #[test]
    fn a_bite_out_of_a_square_is_one_arc() {
        let mut overlay = Overlay::new(Vec2::ZERO, Vec2::splat(10.0));
        overlay.add_all();
        overlay.subtract(&stations(Side::of(&Corner::of_arc(Vec2::X * 4.0, Vec2::ZERO, TAU))));
        let [piece] = &overlay.pieces()[..] else { panic!("not one piece") };
        assert_eq!(piece.sides().len(), 5);
        assert!((piece.area() - (100.0 - 4.0 * PI)).abs() < 0.05);
    }
}
