//! How finely a curve is cut.

use std::f64::consts::TAU;

use crate::geometry::Vec3;
use crate::geometry::tolerance::{ANGLE, LENGTH};

/// No curve is cut into more steps than this.
const MOST_STEPS: f64 = 2048.0;

/// How far a curve may turn within one step, and how far it may stray from the step's chord.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gauge {
    turn: f64,
    sag: f64,
    halvings: u32,
}

impl Gauge {
    /// Chords stray by less than a pixel when a body of this size fills the screen.
    pub fn for_size(size: f64) -> Self {
        let size = if size.is_finite() && size > LENGTH { size } else { f64::INFINITY };
        Self { turn: TAU / 32.0, sag: size / 2500.0, halvings: 0 }
    }

    /// Chords stray by no more than `sag`, however small the curve.
    pub fn for_sag(sag: f64) -> Self {
        Self { turn: TAU / 12.0, sag, halvings: 0 }
    }

    /// The gauge whose steps are halved `times` more.
    pub fn halved(self, times: u32) -> Self {
        Self { halvings: self.halvings + times, ..self }
    }

    /// The fewest steps that anything curved takes.
    pub fn least_steps(self) -> usize {
        2 << self.halvings
    }

    /// How many steps a stretch needs that is `length` long and turns through `turn`.
    pub fn steps(self, length: f64, turn: f64) -> f64 {
        let steps = (turn / self.turn).max((turn * length / (8.0 * self.sag)).sqrt());
        if steps.is_finite() { steps * f64::from(1 << self.halvings) } else { 0.0 }
    }
}

/// The angle between two directions; none if either has no length.
pub(super) fn turn(from: Vec3, to: Vec3) -> f64 {
    from.cross(to).length().atan2(from.dot(to))
}

/// A scale along a parameter, whose whole numbers lie one step apart: closer together where the shape bends.
#[derive(Debug)]
pub(super) struct Ruler {
    values: Vec<f64>,
    /// The reading at each of `values`, from 0 to `count`.
    readings: Vec<f64>,
    pub count: usize,
}

impl Ruler {
    /// `values` rise, and are two at least; `steps` says how many each gap between them needs.
    pub fn new(values: Vec<f64>, steps: impl Iterator<Item = f64>, least: usize) -> Self {
        let steps: Vec<_> = steps.collect();
        let needed: f64 = steps.iter().sum();
        // The slack keeps a quarter circle at eight steps, whatever the rounding.
        let count = ((needed - ANGLE).ceil().min(MOST_STEPS) as usize).max(least);
        // Some steps are spread evenly, so that a straight stretch keeps a length on the scale.
        let even = (count as f64 - needed).max(0.2 * needed);
        let density = even / (values[values.len() - 1] - values[0]);
        let mut readings = vec![0.0];
        for (steps, gap) in steps.iter().zip(values.windows(2)) {
            let share = (steps + density * (gap[1] - gap[0])) / (needed + even);
            readings.push(readings[readings.len() - 1] + share * count as f64);
        }
        Self { values, readings, count }
    }

    pub fn reading(&self, value: f64) -> f64 {
        interpolate(&self.values, &self.readings, value)
    }

    pub fn value(&self, reading: f64) -> f64 {
        interpolate(&self.readings, &self.values, reading)
    }

    /// The values at the whole numbers, both ends among them.
    pub fn marks(&self) -> impl Iterator<Item = f64> {
        (0..=self.count).map(|mark| self.value(mark as f64))
    }
}

/// What `to` has where `from` has `value`; beyond the ends, the last gaps go on.
fn interpolate(from: &[f64], to: &[f64], value: f64) -> f64 {
    let at = from.partition_point(|known| *known < value).clamp(1, from.len() - 1);
    to[at - 1] + (to[at] - to[at - 1]) * (value - from[at - 1]) / (from[at] - from[at - 1])
}
