//! B-spline curves and surfaces, rational or not.

use glam::DVec4;

use super::tolerance::{GAP, LENGTH, NOISE, SAME_POINT};
use super::{Interval, Vec2, Vec3};

/// Holds `knots.len() == points.len() + degree + 1`, with knots that never decrease.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NurbsCurve {
    pub degree: usize,
    /// Repeated as often as their multiplicities say.
    pub knots: Vec<f64>,
    pub points: Vec<Vec3>,
    /// One positive weight a point, when rational.
    pub weights: Option<Vec<f64>>,
}

/// Holds the invariants of [`NurbsCurve`] in `u` (index 0) and in `v` (index 1).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NurbsSurface {
    pub degrees: [usize; 2],
    pub knots: [Vec<f64>; 2],
    /// The point at `(i, j)` is at `i * count_v + j`.
    pub points: Vec<Vec3>,
    pub weights: Option<Vec<f64>>,
}

/// The B-spline functions of one parameter.
#[derive(Clone, Copy)]
pub(super) struct Basis<'a> {
    degree: usize,
    knots: &'a [f64],
}

impl Basis<'_> {
    fn count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    pub fn domain(&self) -> Interval {
        Interval::new(self.knots[self.degree], self.knots[self.count()])
    }

    /// Calls `take` with the index of the first function that isn't zero at `t`, and each such one's value and slope.
    fn at<T>(&self, t: f64, take: impl FnOnce(usize, &[(f64, f64)]) -> T) -> T {
        let (mut few, mut many) = ([(0.0, 0.0); 6], Vec::new());
        let values = few.get_mut(..=self.degree).unwrap_or_else(|| {
            many.resize(self.degree + 1, (0.0, 0.0));
            &mut many
        });
        let first = self.fill(t, values);
        take(first, values)
    }

    fn fill(&self, t: f64, values: &mut [(f64, f64)]) -> usize {
        let (degree, knots, domain) = (self.degree, self.knots, self.domain());
        let t = domain.confine(t);
        let inner = knots.get(degree + 1..self.count()).unwrap_or_default();
        let span = degree + inner.partition_point(|&knot| knot <= t && knot < domain.high);
        values[0].0 = 1.0;
        for order in 1..=degree {
            let mut carried = (0.0, 0.0);
            for (i, value) in values[..order].iter_mut().enumerate() {
                let (low, high) = (knots[span + i + 1 - order], knots[span + i + 1]);
                let share = if high > low { value.0 / (high - low) } else { 0.0 };
                let slope = share * order as f64;
                *value = (carried.0 + (high - t) * share, carried.1 - slope);
                carried = ((t - low) * share, slope);
            }
            values[order] = carried;
        }
        span - degree
    }

    /// The parameter at which control point `index` pulls hardest (its Greville abscissa).
    fn peak(&self, index: usize) -> f64 {
        let sum: f64 = self.knots[index + 1..=index + self.degree].iter().sum();
        self.domain().confine(sum / self.degree.max(1) as f64)
    }

    /// The distinct knots of the domain, with its ends.
    pub fn breaks(&self) -> Vec<f64> {
        let mut breaks = self.knots.get(self.degree..=self.count()).unwrap_or_default().to_vec();
        breaks.dedup();
        breaks
    }

    /// Parameters close enough together to follow the shape.
    pub fn stations(&self) -> Vec<f64> {
        let breaks = self.breaks();
        subdivide(
            &breaks,
            8usize.div_ceil(breaks.len().max(2) - 1).max(if breaks.len() > 16 { 1 } else { self.degree.min(2) }),
        )
    }
}

/// `breaks` with each gap cut into `parts`.
pub(super) fn subdivide(breaks: &[f64], parts: usize) -> Vec<f64> {
    let cuts = |gap: &[f64]| {
        let gap = Interval::new(gap[0], gap[1]);
        (0..parts).map(move |i| gap.at(i as f64 / parts as f64))
    };
    breaks.windows(2).flat_map(cuts).chain(breaks.last().copied()).collect()
}

/// The weighted points from `first` on, summed by the values of `functions` and by their slopes.
fn blend(points: &[Vec3], weights: Option<&[f64]>, first: usize, functions: &[(f64, f64)]) -> (DVec4, DVec4) {
    let (mut value, mut slope) = (DVec4::ZERO, DVec4::ZERO);
    for (at, function) in (first..).zip(functions) {
        let point = points[at].extend(1.0) * weights.map_or(1.0, |weights| weights[at]);
        value += point * function.0;
        slope += point * function.1;
    }
    (value, slope)
}

/// The derivative of the point that `value` stands for, from the derivative of `value`.
fn quotient(value: DVec4, slope: DVec4) -> Vec3 {
    (slope.truncate() - value.truncate() * (slope.w / value.w)) / value.w
}

fn nearest(points: &[Vec3], target: Vec3) -> usize {
    let distances = points.iter().map(|point| point.distance_squared(target)).enumerate();
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

impl NurbsCurve {
    pub(super) fn basis(&self) -> Basis<'_> {
        Basis { degree: self.degree, knots: &self.knots }
    }

    /// Whether the derivative may jump somewhere.
    pub(super) fn has_corners(&self) -> bool {
        let inner = self.knots.get(self.degree + 1..self.points.len()).unwrap_or_default();
        inner.windows(self.degree.max(1)).any(|knots| knots.first() == knots.last())
    }

    pub(super) fn domain(&self) -> Interval {
        let domain = self.basis().domain();
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| self.evaluate(domain.at(share)).0);
        let gap = start.distance(end);
        Interval { periodic: gap < LENGTH && 10.0 * gap < start.distance(middle), ..domain }
    }

    pub(super) fn evaluate(&self, t: f64) -> (Vec3, Vec3) {
        let (value, slope) =
            self.basis().at(t, |first, functions| blend(&self.points, self.weights.as_deref(), first, functions));
        (value.truncate() / value.w, quotient(value, slope))
    }

    pub(super) fn invert(&self, target: Vec3) -> f64 {
        let quick = self.descend(target, self.basis().peak(nearest(&self.points, target)));
        if quick.1 < LENGTH {
            return quick.0;
        }
        let stations = self.basis().stations();
        let points: Vec<_> = stations.iter().map(|&t| self.evaluate(t).0).collect();
        let near = nearest(&points, target);
        let mut best = quick;
        // Both ends too: on a closed curve, the nearest station may be on the wrong side of the joint.
        for &start in [near, 0, stations.len().saturating_sub(1)].iter().filter_map(|&at| stations.get(at)) {
            let found = self.descend(target, start);
            if found.1 < best.1 {
                best = found;
            }
            if best.1 < GAP {
                break;
            }
        }
        best.0
    }

    /// The parameter of the nearest point that can be reached downhill from `t`, and its distance.
    fn descend(&self, target: Vec3, mut t: f64) -> (f64, f64) {
        let domain = self.basis().domain();
        let (mut point, mut slope) = self.evaluate(t);
        let mut damping = 1.0;
        for _ in 0..32 {
            let step = damping * (target - point).dot(slope) / slope.length_squared().max(NOISE * NOISE);
            let next = domain.confine(t + step);
            if (next - t).abs() * slope.length() < SAME_POINT {
                break;
            }
            let there = self.evaluate(next);
            if there.0.distance_squared(target) < point.distance_squared(target) {
                (t, (point, slope), damping) = (next, there, 1.0);
            } else {
                damping *= 0.25;
            }
        }
        (t, point.distance(target))
    }
}

impl NurbsSurface {
    pub(super) fn basis(&self, direction: usize) -> Basis<'_> {
        Basis { degree: self.degrees[direction], knots: &self.knots[direction] }
    }

    /// The point at `at` and the derivatives in `u` and `v`.
    pub(super) fn evaluate(&self, at: Vec2) -> [Vec3; 3] {
        let count_v = self.basis(1).count();
        let [mut value, mut du, mut dv] = [DVec4::ZERO; 3];
        self.basis(0).at(at.x, |first_u, in_u| {
            self.basis(1).at(at.y, |first_v, in_v| {
                for (i, u) in (first_u..).zip(in_u) {
                    let (row, slope) = blend(&self.points, self.weights.as_deref(), i * count_v + first_v, in_v);
                    value += row * u.0;
                    du += row * u.1;
                    dv += slope * u.0;
                }
            })
        });
        [value.truncate() / value.w, quotient(value, du), quotient(value, dv)]
    }

    /// The curve along which parameter `direction` runs while the other stays at `held`.
    pub(super) fn section(&self, direction: usize, held: f64) -> NurbsCurve {
        let count_v = self.basis(1).count();
        let index = |along: usize, across: usize| [along * count_v + across, across * count_v + along][direction];
        let weighted = |at: usize| self.points[at].extend(1.0) * self.weights.as_ref().map_or(1.0, |all| all[at]);
        let (points, weights) = self.basis(1 - direction).at(held, |first, functions| {
            let row = |along| (first..).zip(functions).map(|(at, value)| weighted(index(along, at)) * value.0).sum();
            (0..self.basis(direction).count()).map(row).map(|sum: DVec4| (sum.truncate() / sum.w, sum.w)).unzip()
        });
        NurbsCurve {
            degree: self.degrees[direction],
            knots: self.knots[direction].clone(),
            points,
            weights: Some(weights),
        }
    }

    /// The parameters at which the control point nearest to `target` pulls hardest.
    pub(super) fn guess(&self, target: Vec3) -> Vec2 {
        let (index, count_v) = (nearest(&self.points, target), self.basis(1).count().max(1));
        Vec2::new(self.basis(0).peak(index / count_v), self.basis(1).peak(index % count_v))
    }
}
