//! A spline in the place of a curve that can only be evaluated.

use std::sync::Arc;

use super::bezier::{self, Piece, weighted};
use super::fault::Parsed;
use super::index::Index;
use super::record::Record;
use crate::geometry::tolerance::LENGTH;
use crate::geometry::{Curve, Interval, Vec3};

/// Well within the tolerances by which a line or a circle is recognised again.
const STRAY: f64 = LENGTH / 20.0;

/// A stretch that still strays after this many halvings has a corner or a jump.
const HALVINGS: u32 = 10;

/// What a piece costs of the file's budget: a record of about the same work.
const COST: usize = 256;

/// Cubics that follow `point`, which is smooth between the `breaks`. `record` is what is being read.
pub(super) fn spline(index: &Index, record: &Record, breaks: &[f64], point: impl Fn(f64) -> Vec3) -> Parsed<Curve> {
    let mut pending: Vec<_> = breaks.windows(2).rev().map(|ends| (Interval::new(ends[0], ends[1]), 0)).collect();
    let mut pieces: Vec<Piece> = Vec::new();
    while let Some((range, halvings)) = pending.pop() {
        index.spend(COST)?;
        let [a, b, c, d] = [0.0, 1.0, 2.0, 3.0].map(|third| point(range.at(third / 3.0)));
        let controls =
            [a, (-5.0 * a + 18.0 * b - 9.0 * c + 2.0 * d) / 6.0, (2.0 * a - 9.0 * b + 18.0 * c - 5.0 * d) / 6.0, d];
        let strays = |t: f64| {
            let s = 1.0 - t;
            let shares = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            let on_cubic: Vec3 = controls.iter().zip(shares).map(|(control, share)| *control * share).sum();
            on_cubic.distance(point(range.at(t))) > STRAY
        };
        if halvings < HALVINGS && [0.13, 0.5, 0.87].into_iter().any(strays) {
            let halves = [Interval::new(range.at(0.5), range.high), Interval::new(range.low, range.at(0.5))];
            pending.extend(halves.map(|half| (half, halvings + 1)));
        } else {
            pieces.push(controls.map(|control| weighted(control, 1.0)).to_vec());
        }
    }
    let spline = bezier::join(pieces).ok_or_else(|| record.malformed("a curve of some length"))?;
    Ok(Curve::Nurbs(Arc::new(spline)))
}
