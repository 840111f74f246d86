//! Ranges of a parameter.

use std::f64::consts::TAU;

/// The values that a parameter of a curve or a surface takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
    /// Whether both ends give the same point, so that the parameter may run past them.
    pub periodic: bool,
}

impl Interval {
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const TURN: Self = Self { low: 0.0, high: TAU, periodic: true };

    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high, periodic: false }
    }

    /// The smallest interval that holds all the values.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let empty = Self::new(f64::INFINITY, f64::NEG_INFINITY);
        values.into_iter().fold(empty, |all, value| all.with(Self::new(value, value)))
    }

    /// The smallest interval that holds both. Plain comparisons are quicker than `min`, and pass over a NaN too.
    pub fn with(self, other: Self) -> Self {
        let low = if other.low < self.low { other.low } else { self.low };
        Self::new(low, if other.high > self.high { other.high } else { self.high })
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::new(self.low - margin, self.high + margin)
    }

    pub fn length(&self) -> f64 {
        self.high - self.low
    }

    /// The value at `share` of the way from the low end to the high one.
    pub fn at(&self, share: f64) -> f64 {
        self.low + share * self.length()
    }

    /// Brings `value` into the interval, by whole periods or else to the nearer end.
    pub fn confine(&self, value: f64) -> f64 {
        if self.periodic && (value < self.low || value > self.high) {
            self.low + (value - self.low).rem_euclid(self.length())
        } else {
            value.max(self.low).min(self.high)
        }
    }

    /// `value`, moved by whole periods to lie as near to `target` as it can.
    pub fn near(&self, value: f64, target: f64) -> f64 {
        if self.periodic { value + ((target - value) / self.length()).round() * self.length() } else { value }
    }
}

/// The angle that the ranges cover together, taken as a full turn less the widest gap.
pub(crate) fn covered_angle(mut ranges: Vec<Interval>) -> f64 {
    ranges.retain(|range| range.length() >= 0.0);
    for range in &mut ranges {
        let low = range.low.rem_euclid(TAU);
        *range = Interval::new(low, low + range.length());
    }
    ranges.sort_by(|a, b| a.low.total_cmp(&b.low));
    let mut reached = ranges.iter().map(|range| range.high - TAU).fold(-TAU, f64::max);
    let mut widest = if ranges.is_empty() { TAU } else { 0.0 };
    for range in ranges {
        widest = f64::max(widest, range.low - reached);
        reached = reached.max(range.high);
    }
    TAU - widest
}
