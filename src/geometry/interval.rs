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
        values.into_iter().fold(empty, |all, value| Self::new(all.low.min(value), all.high.max(value)))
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
