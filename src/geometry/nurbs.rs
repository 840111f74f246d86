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
    fn at<T>(&self, t: f64, take: impl FnOnce(usize, &[Vec2]) -> T) -> T {
        let (mut few, mut many) = ([Vec2::ZERO; 6], Vec::new());
        // Each of the usual degrees gets a copy of the loops, which the compiler unrolls.
        let first = match self.degree {
            1 => self.fill(t, &mut few[..2]),
            2 => self.fill(t, &mut few[..3]),
            3 => self.fill(t, &mut few[..4]),
            4 => self.fill(t, &mut few[..5]),
            5 => self.fill(t, &mut few),
            degree => {
                many.resize(degree + 1, Vec2::ZERO);
                return take(self.fill(t, &mut many), &many);
            }
        };
        take(first, &few[..=self.degree])
    }

    #[inline(always)]
    fn fill(&self, t: f64, values: &mut [Vec2]) -> usize {
        let (degree, domain) = (values.len() - 1, self.domain());
        let t = domain.confine(t);
        let inner = self.knots.get(degree + 1..self.count()).unwrap_or_default();
        let first = inner.partition_point(|&knot| knot <= t && knot < domain.high);
        let knots = &self.knots[first + 1..][..2 * degree];
        values[0].x = 1.0;
        for order in 1..=degree {
            let mut carried = Vec2::ZERO;
            for (i, value) in values[..order].iter_mut().enumerate() {
                let (low, high) = (knots[degree + i - order], knots[degree + i]);
                let share = if high > low { value.x / (high - low) } else { 0.0 };
                *value = carried + Vec2::new(high - t, -(order as f64)) * share;
                carried = Vec2::new(t - low, order as f64) * share;
            }
            values[order] = carried;
        }
        first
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

/// The weighted points from `first` on, summed by `functions`: for x, y, z and the weight, a value and its slope.
#[inline(always)]
fn blend(points: &[Vec3], weights: Option<&[f64]>, first: usize, functions: &[Vec2]) -> [Vec2; 4] {
    let add = |[x, y, z, w]: [Vec2; 4], (at, by): (&Vec3, Vec2)| [x + by * at.x, y + by * at.y, z + by * at.z, w + by];
    let (points, functions) = (points[first..][..functions.len()].iter(), functions.iter().copied());
    match weights {
        Some(all) => {
            points.zip(functions.zip(&all[first..]).map(|(by, weight)| by * weight)).fold([Vec2::ZERO; 4], add)
        }
        None => points.zip(functions).fold([Vec2::ZERO; 4], add),
    }
}

/// The values, and the slopes.
fn apart(sums: [Vec2; 4]) -> (DVec4, DVec4) {
    (sums.map(|sum| sum.x).into(), sums.map(|sum| sum.y).into())
}

/// The derivative of the point that `value` stands for, from the derivative of `value`.
fn quotient(value: DVec4, slope: DVec4) -> Vec3 {
    (slope.truncate() - value.truncate() * (slope.w / value.w)) * value.w.recip()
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
        let (value, slope) = apart(
            self.basis().at(t, |first, functions| blend(&self.points, self.weights.as_deref(), first, functions)),
        );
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
        let [along_v, along_u] = self.basis(0).at(at.x, |first_u, in_u| {
            self.basis(1).at(at.y, |first_v, in_v| {
                let first = first_u * count_v + first_v;
                // Unrolled for the usual degrees.
                match in_v.len() {
                    2 => self.blend_rows(first, in_u, &in_v[..2]),
                    3 => self.blend_rows(first, in_u, &in_v[..3]),
                    4 => self.blend_rows(first, in_u, &in_v[..4]),
                    _ => self.blend_rows(first, in_u, in_v),
                }
            })
        });
        let ((value, dv), (du, _)) = (apart(along_v), apart(along_u));
        [value.truncate() / value.w, quotient(value, du), quotient(value, dv)]
    }

    /// The [`blend`] of each row from point `first` on, summed by the values of `in_u`, and by its slopes.
    #[inline(always)]
    fn blend_rows(&self, first: usize, in_u: &[Vec2], in_v: &[Vec2]) -> [[Vec2; 4]; 2] {
        let (count_v, mut sums) = (self.basis(1).count(), [[Vec2::ZERO; 4]; 2]);
        for (row, by) in in_u.iter().enumerate() {
            for (at, sum) in
                blend(&self.points, self.weights.as_deref(), first + row * count_v, in_v).iter().enumerate()
            {
                sums[0][at] += sum * by.x;
                sums[1][at] += sum * by.y;
            }
        }
        sums
    }

    /// The curve along which parameter `direction` runs while the other stays at `held`.
    pub(super) fn section(&self, direction: usize, held: f64) -> NurbsCurve {
        let count_v = self.basis(1).count();
        let index = |along: usize, across: usize| [along * count_v + across, across * count_v + along][direction];
        let weighted = |at: usize| self.points[at].extend(1.0) * self.weights.as_ref().map_or(1.0, |all| all[at]);
        let (points, weights) = self.basis(1 - direction).at(held, |first, functions| {
            let row = |along| (first..).zip(functions).map(|(at, value)| weighted(index(along, at)) * value.x).sum();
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
