//! A region of a plane that lines and arcs bound.

use std::f64::consts::PI;
use std::sync::OnceLock;

use smallvec::{SmallVec, smallvec};

use super::tolerance::{NOISE, SAG};
use super::{Bounds, Bvh, Vec2};

/// An outline with more sides than this keeps them in a tree.
const FEW_SIDES: usize = 64;

/// No arc is cut into more chords than this.
const MOST_CHORDS: f64 = 1024.0;

/// Moves a point off the round numbers at which corners lie, where rounding would count a side twice or never.
const ASKEW: Vec2 = Vec2::new(0.61 * NOISE, 0.79 * NOISE);

/// Where a side starts, and its bulge as in DXF: the tangent of a quarter of the angle that it turns through.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    pub at: Vec2,
    pub bulge: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Circle {
    pub center: Vec2,
    pub radius: f64,
}

/// A line or an arc.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub from: Vec2,
    pub to: Vec2,
    pub bulge: f64,
    pub circle: Option<Circle>,
}

/// The first loop runs anticlockwise round the region, and the others clockwise round its islands.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    sides: Vec<Side>,
    /// Where each loop's sides end.
    ends: SmallVec<[usize; 2]>,
    tree: OnceLock<Bvh>,
    /// Over the sides of the outer loop, and over the islands whole.
    loop_trees: OnceLock<[Bvh; 2]>,
    pub low: Vec2,
    pub high: Vec2,
}

impl Corner {
    pub fn sharp(at: Vec2) -> Self {
        Self { at, bulge: 0.0 }
    }

    /// The corners of an arc that turns through `turn` about `center`, less its end. None takes over half a turn.
    pub fn of_arc(from: Vec2, center: Vec2, turn: f64) -> SmallVec<[Self; 2]> {
        if turn.abs() <= PI + NOISE {
            return smallvec![Self { at: from, bulge: (turn / 4.0).tan() }];
        }
        let middle = center + Vec2::from_angle(turn / 2.0).rotate(from - center);
        [from, middle].map(|at| Self { at, bulge: (turn / 8.0).tan() }).into()
    }

    /// Anticlockwise.
    pub fn of_rectangle(low: Vec2, high: Vec2) -> Vec<Self> {
        [low, low.with_x(high.x), high, low.with_y(high.y)].map(Self::sharp).into()
    }

    /// The same loop, the other way round.
    pub fn reversed(corners: &[Self]) -> Vec<Self> {
        let mut reversed = Vec::from_iter(Side::of(corners).map(|side| Self { at: side.to, bulge: -side.bulge }));
        reversed.reverse();
        reversed
    }
}

impl Side {
    /// The sides of a loop.
    pub fn of(corners: &[Corner]) -> impl Iterator<Item = Self> {
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&Corner { at: from, bulge }, next)| {
            let chord = next.at - from;
            let circle = (bulge.abs() * chord.length() > NOISE).then(|| {
                let center = from + chord / 2.0 + chord.perp() * (1.0 - bulge * bulge) / (4.0 * bulge);
                Circle { center, radius: center.distance(from) }
            });
            Self { from, to: next.at, bulge, circle }
        })
    }

    /// Points that follow it from its start, less its end.
    pub fn points(&self) -> impl Iterator<Item = Vec2> + use<> {
        let (turn, Circle { center, radius }) =
            (4.0 * self.bulge.atan(), self.circle.unwrap_or(Circle { center: self.from, radius: 0.0 }));
        let count = (turn.abs() * (radius / (8.0 * SAG)).sqrt()).ceil().clamp(1.0, MOST_CHORDS);
        let step = Vec2::from_angle(turn / count);
        std::iter::successors(Some(self.from), move |at| Some(center + step.rotate(*at - center))).take(count as usize)
    }

    /// The area between it and the origin, anticlockwise.
    pub fn area(&self) -> f64 {
        self.from.perp_dot(self.to) / 2.0 + self.cap()
    }

    /// The area between the arc and its chord.
    fn cap(&self) -> f64 {
        let turn = || 4.0 * self.bulge.atan();
        self.circle.map_or(0.0, |circle| circle.radius * circle.radius * (turn() - turn().sin()) / 2.0)
    }

    /// Whether a point lies on the side of the chord that the arc does.
    fn bulges_to(&self, point: Vec2) -> bool {
        (self.to - self.from).perp_dot(point - self.from) * self.bulge < 0.0
    }

    fn bounds(&self) -> Bounds {
        let peaks = self
            .circle
            .iter()
            .flat_map(|circle| [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].map(|way| circle.center + way * circle.radius));
        let points = peaks.filter(|peak| self.bulges_to(*peak)).chain([self.from, self.to]);
        Bounds::around(points.map(|point| point.extend(0.0)))
    }

    /// Whether the line from `point` along x crosses it an odd number of times.
    fn parts(&self, point: Vec2) -> bool {
        let Self { from, to, .. } = *self;
        let crosses_chord = (from.y > point.y) != (to.y > point.y)
            && point.x < from.x + (point.y - from.y) * (to.x - from.x) / (to.y - from.y);
        let is_within = |circle: Circle| circle.center.distance_squared(point) < circle.radius * circle.radius;
        crosses_chord != (self.circle.is_some_and(is_within) && self.bulges_to(point))
    }

    /// The values of `t` for which `start + t * way` lies on it.
    fn crossings(&self, start: Vec2, way: Vec2, mut take: impl FnMut(f64)) {
        if let Some(Circle { center, radius }) = self.circle {
            let nearest = (center - start).dot(way) / way.length_squared();
            let half =
                ((radius * radius - center.distance_squared(start + way * nearest)) / way.length_squared()).sqrt();
            [nearest - half, nearest + half].into_iter().filter(|t| self.bulges_to(start + way * *t)).for_each(take);
        } else {
            let [from, to] = [self.from, self.to].map(|end| way.perp_dot(end - start));
            if (from > 0.0) != (to > 0.0) {
                take((self.from.lerp(self.to, from / (from - to)) - start).dot(way) / way.length_squared());
            }
        }
    }
}

impl Outline {
    /// The first loop is the outer one. Each may run either way round.
    pub fn new(loops: impl IntoIterator<Item = Vec<Corner>>) -> Self {
        let (mut sides, mut ends) = (Vec::new(), SmallVec::new());
        for corners in loops {
            let start = sides.len();
            sides.extend(Side::of(&corners));
            if (sides[start..].iter().map(Side::area).sum::<f64>() > 0.0) != ends.is_empty() {
                let turn = |side: &mut Side| *side = Side { from: side.to, to: side.from, bulge: -side.bulge, ..*side };
                sides[start..].iter_mut().for_each(turn);
                sides[start..].reverse();
            }
            ends.push(sides.len());
        }
        let outer = sides.iter().take(ends.first().copied().unwrap_or(0)).map(Side::bounds);
        let Bounds { low, high } = Bounds::around(outer.flat_map(|bounds| [bounds.low, bounds.high]));
        Self {
            sides,
            ends,
            tree: OnceLock::new(),
            loop_trees: OnceLock::new(),
            low: low.truncate(),
            high: high.truncate(),
        }
    }

    pub fn rectangle(low: Vec2, high: Vec2) -> Self {
        Self::new([Corner::of_rectangle(low, high)])
    }

    pub fn loops(&self) -> impl Iterator<Item = &[Side]> {
        self.ends.iter().scan(0, |start, &end| Some(&self.sides[std::mem::replace(start, end)..end]))
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub fn area(&self) -> f64 {
        self.sides.iter().map(Side::area).sum()
    }

    /// The integral of y over the region.
    pub fn moment(&self) -> f64 {
        let of_side = |side: &Side| {
            let chord = side.to - side.from;
            let of_cap = |circle: Circle| side.cap() * circle.center.y - chord.x * chord.length_squared() / 12.0;
            side.from.perp_dot(side.to) * (side.from.y + side.to.y) / 6.0 + side.circle.map_or(0.0, of_cap)
        };
        self.sides.iter().map(of_side).sum()
    }

    pub fn holds(&self, point: Vec2) -> bool {
        let point = point + ASKEW;
        let crossed = |sides: &[Side]| sides.iter().filter(|side| side.parts(point)).count();
        if !(point.cmpge(self.low).all() && point.cmple(self.high).all()) {
            return false;
        } else if self.sides.len() <= FEW_SIDES {
            return crossed(&self.sides) % 2 == 1;
        }
        let [outer, islands] = self.loop_trees.get_or_init(|| {
            let whole =
                |sides: &[Side]| Bounds::around(sides.iter().map(Side::bounds).flat_map(|it| [it.low, it.high]));
            [Bvh::new(self.loops().take(1).flatten().map(Side::bounds)), Bvh::new(self.loops().skip(1).map(whole))]
        });
        let [spot, line] =
            [point, point.with_x(self.high.x)].map(|end| Bounds::around([point, end].map(|it| it.extend(0.0))));
        let of_outer = outer.search(|bounds| bounds.overlaps(&line)).map(|at| at..at + 1);
        let of_islands = islands.search(|bounds| bounds.overlaps(&spot)).map(|at| self.ends[at]..self.ends[at + 1]);
        of_outer.chain(of_islands).map(|sides| crossed(&self.sides[sides])).sum::<usize>() % 2 == 1
    }

    /// Whether it holds a point with `room` to spare.
    pub fn surrounds(&self, point: Vec2, room: f64) -> bool {
        [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].into_iter().all(|way| self.holds(point + way * room))
    }

    /// Whether it holds all of a box.
    pub fn covers(&self, low: Vec2, high: Vec2) -> bool {
        let (mut is_clear, area) = (self.holds(low), Bounds { low: low.extend(0.0), high: high.extend(0.0) });
        if is_clear {
            self.each_near(low, high, |side| is_clear &= !side.bounds().overlaps(&area));
        }
        is_clear
    }

    /// Gives `take` the shares of the way from `start` to `end` at which a side is crossed, in no order.
    pub fn crossings(&self, start: Vec2, end: Vec2, mut take: impl FnMut(f64)) {
        self.each_near(start.min(end), start.max(end), |side| {
            side.crossings(start + ASKEW, end - start, |share| {
                if (0.0..1.0).contains(&share) {
                    take(share);
                }
            });
        });
    }

    /// Visits the sides that meet a box, and maybe others.
    fn each_near(&self, low: Vec2, high: Vec2, mut visit: impl FnMut(&Side)) {
        if self.sides.len() <= FEW_SIDES {
            return self.sides.iter().for_each(visit);
        }
        let tree = self.tree.get_or_init(|| Bvh::new(self.sides.iter().map(Side::bounds)));
        let near = Bounds { low: low.extend(0.0), high: high.extend(0.0) };
        tree.search(|bounds| bounds.overlaps(&near)).for_each(|at| visit(&self.sides[at]));
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    fn washer() -> Outline {
        let center = Vec2::new(1.0, 7.0);
        Outline::new([5.0, 2.0].map(|radius| Corner::of_arc(center + Vec2::X * radius, center, TAU).into_vec()))
    }

    #[test]
    fn arcs_count_in_the_area_and_the_moment() {
        assert!((washer().area() - 21.0 * PI).abs() < NOISE && (washer().moment() - 147.0 * PI).abs() < NOISE);
        let dome = Outline::new([vec![Corner::sharp(-Vec2::X), Corner { at: Vec2::X, bulge: 1.0 }]]);
        assert!((dome.moment() - 2.0 / 3.0).abs() < NOISE);
    }

    #[test]
    fn an_island_is_not_held() {
        let held = [1.0, 4.0, 6.5].map(|x| washer().holds(Vec2::new(x, 7.0)));
        assert_eq!(held, [false, true, false]);
    }
}
