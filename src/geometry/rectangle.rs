//! The smallest rectangle round a figure in the plane, of which only its extents need be known.

use std::f64::consts::FRAC_PI_2;

use super::{Interval, Vec2, tolerance};

/// A large rectangle is turned only to save more than this share of its area, so that a disc stays as it was drawn.
const WORTH_TURNING: f64 = 1e-5;

/// Into how many steps a quarter turn is first divided.
const COARSE_STEPS: u32 = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rectangle {
    pub length: f64,
    pub width: f64,
    pub lengthwise: Vec2,
    pub center: Vec2,
}

impl Rectangle {
    /// The one with a side along the unit vector `side`. `extent` is the figure's along a direction.
    pub fn along(side: Vec2, extent: impl Fn(Vec2) -> Interval) -> Self {
        let (x, y) = (extent(side), extent(side.perp()));
        let center = side * x.at(0.5) + side.perp() * y.at(0.5);
        match x.length() >= y.length() - tolerance::LENGTH {
            true => Self { length: x.length(), width: y.length(), lengthwise: side, center },
            false => Self { length: y.length(), width: x.length(), lengthwise: side.perp(), center },
        }
    }

    /// Of two with one area, the first, so that a blank stays as it was drawn.
    pub fn smaller(self, other: Self) -> Self {
        let saved = self.length * self.width - other.length * other.width;
        if saved > tolerance::LENGTH.max(WORTH_TURNING * self.length) * other.width { other } else { self }
    }

    /// Of two with one area, the narrower: every side of a triangle gives the same, and people measure the longest.
    pub fn tighter(self, other: Self) -> Self {
        let saved = self.length * self.width - other.length * other.width;
        let is_better =
            if saved.abs() > tolerance::LENGTH * other.width { saved > 0.0 } else { other.width < self.width };
        if is_better { other } else { self }
    }

    /// For a figure with nothing straight to go by: turns the rectangle in ever finer steps.
    pub fn by_turning(extent: impl Fn(Vec2) -> Interval) -> Self {
        let turned = |side: Vec2, angle: f64| Self::along(side.rotate(Vec2::from_angle(angle)), &extent);
        let (mut best, mut step) = (Self::along(Vec2::X, &extent), FRAC_PI_2 / f64::from(COARSE_STEPS));
        let mut longest = best.length;
        for next in (1..COARSE_STEPS).map(|turn| turned(Vec2::Y, step * f64::from(turn))) {
            (longest, best) = (longest.max(next.length), best.tighter(next));
        }
        let is_round = longest - best.width < tolerance::SAME_POINT;
        while step > tolerance::ANGLE && !is_round {
            step /= 2.0;
            best = [step, -step].map(|angle| turned(best.lengthwise, angle)).into_iter().fold(best, Self::tighter);
        }
        best
    }

    /// Where `point` is, from the lower left corner and with the length along x.
    pub fn local(&self, point: Vec2) -> Vec2 {
        let offset = point - self.center;
        Vec2::new(
            offset.dot(self.lengthwise) + self.length / 2.0,
            offset.dot(self.lengthwise.perp()) + self.width / 2.0,
        )
    }
}
