//! Rational Bézier pieces: the common form in which curves of any kind are cut and joined.

use glam::DVec4;

use crate::geometry::{NurbsCurve, Vec3};

/// Control points, each multiplied by its weight, with the weight in `w`. There are at least two.
pub(super) type Piece = Vec<DVec4>;

pub(super) fn weighted(point: Vec3, weight: f64) -> DVec4 {
    (point * weight).extend(weight)
}

pub(super) fn segment(from: Vec3, to: Vec3) -> Piece {
    vec![weighted(from, 1.0), weighted(to, 1.0)]
}

pub(super) fn reversed(pieces: Vec<Piece>) -> Vec<Piece> {
    pieces.into_iter().rev().map(|piece| piece.into_iter().rev().collect()).collect()
}

/// The parameters at which a spline starts and ends.
pub(super) fn domain(curve: &NurbsCurve) -> [f64; 2] {
    [curve.knots[curve.degree], curve.knots[curve.points.len()]]
}

/// The part of a spline between two parameters, a piece for each knot span.
pub(super) fn cut(curve: &NurbsCurve, [from, to]: [f64; 2]) -> Vec<Piece> {
    let piece = |span: usize| {
        let (low, high) = (curve.knots[span].max(from), curve.knots[span + 1].min(to));
        let control = |at| blossom(curve, span, |level| if level <= at { high } else { low });
        (low < high).then(|| (0..=curve.degree).map(control).collect())
    };
    (curve.degree..curve.points.len()).filter_map(piece).collect()
}

/// De Boor's algorithm with a parameter of its own at each level.
fn blossom(curve: &NurbsCurve, span: usize, parameter: impl Fn(usize) -> f64) -> DVec4 {
    let (degree, first) = (curve.degree, span - curve.degree);
    let weight = |at: usize| curve.weights.as_ref().map_or(1.0, |weights| weights[at]);
    let mut points: Piece = (first..=span).map(|at| weighted(curve.points[at], weight(at))).collect();
    for level in 1..=degree {
        for at in (level..=degree).rev() {
            let (low, high) = (curve.knots[first + at], curve.knots[span + 1 + at - level]);
            points[at] = points[at - 1].lerp(points[at], (parameter(level) - low) / (high - low));
        }
    }
    points[degree]
}

/// One spline through pieces that follow each other. Piece `n` lies between the parameters `n` and `n + 1`.
pub(super) fn join(pieces: Vec<Piece>) -> Option<NurbsCurve> {
    let degree = pieces.iter().map(Vec::len).max()? - 1;
    let mut controls = vec![pieces[0][0]];
    let mut knots = vec![0.0; degree + 1];
    for (number, mut piece) in pieces.into_iter().enumerate() {
        while piece.len() <= degree {
            piece = elevated(&piece);
        }
        // Scaling all of a piece's weights leaves its shape alone, and lets it share its first point.
        let scale = controls.last()?.w / piece[0].w;
        controls.extend(piece[1..].iter().map(|control| *control * scale));
        knots.extend(std::iter::repeat_n(number as f64 + 1.0, degree));
    }
    knots.push(*knots.last()?);
    let points: Vec<_> = controls.iter().map(|control| control.truncate() / control.w).collect();
    let sound = controls.iter().all(|control| control.w > 0.0) && points.iter().all(|point| point.is_finite());
    let rational = controls.iter().any(|control| control.w != 1.0);
    let weights = rational.then(|| controls.iter().map(|control| control.w).collect());
    sound.then_some(NurbsCurve { degree, knots, points, weights })
}

/// The same curve with one more control point.
fn elevated(piece: &[DVec4]) -> Piece {
    let count = piece.len();
    let inner = (1..count).map(|at| piece[at].lerp(piece[at - 1], at as f64 / count as f64));
    [piece[0]].into_iter().chain(inner).chain([piece[count - 1]]).collect()
}
