//! A face's fingerprint: what stays the same however a file places, splits and writes it.

use glam::DMat3;

use crate::aag::{Merged, NodeId};
use crate::assembly::Placement;
use crate::geometry::tolerance::{GAP, NOISE, ROUNDNESS};
use crate::geometry::{Axis, Bounds, Form, Span, Vec3};

/// A difference of this many millimetres is a change: half of the hundredth that drawings are given in.
pub(super) const LEAST_CHANGE: f64 = 5e-3;

/// Each corner of a rim may add a [`GAP`] to its length, and this many are allowed for.
const CORNERS: f64 = 8.0;

/// The surface of a node, and the moments of its outer rim, taken as a wire. Inner loops are other faces' business.
#[derive(Clone, Copy, Debug)]
pub(super) struct Print {
    /// With its origin as near to `center` as it can be, so that a slight tilt isn't magnified.
    pub form: Form,
    is_hollow: bool,
    /// How far a surface that was fitted to a spline may be from what was meant.
    pub doubt: f64,
    pub center: Vec3,
    /// The mean of `offset * offsetᵀ` along the rim, with offsets from `center`.
    spread: DMat3,
    pub perimeter: f64,
    /// The root mean square of those offsets.
    pub reach: f64,
}

/// Integrals along a wire, about a point near it.
struct Moments {
    origin: Vec3,
    length: f64,
    first: Vec3,
    second: DMat3,
}

impl Print {
    pub fn new(graph: &Merged, node: NodeId) -> Self {
        let (shape, region, form) = (graph.shape(), graph.region(node), graph.node(node).form);
        let origin = match (region.outer_sides().next(), form) {
            (Some(side), _) => shape.span(side).point(0.0),
            (None, Form::Sphere { center, .. }) => center,
            (None, Form::Torus { axis, .. }) => axis.origin,
            (None, _) => graph.sample(node).0,
        };
        let mut moments = Moments { origin, length: 0.0, first: Vec3::ZERO, second: DMat3::ZERO };
        region.outer_sides().for_each(|side| moments.add(shape.span(side)));
        let (offset, second) = (moments.first / moments.length.max(NOISE), moments.second / moments.length.max(NOISE));
        let (center, spread) = (origin + offset, second - outer(offset, offset));
        let reach = (spread.x_axis.x + spread.y_axis.y + spread.z_axis.z).max(0.0).sqrt();
        let form = match form {
            Form::Plane { origin, normal } => {
                Form::Plane { origin: center - normal * (center - origin).dot(normal), normal }
            }
            Form::Cylinder { axis, radius } => {
                Form::Cylinder { axis: Axis { origin: axis.project(center), ..axis }, radius }
            }
            other => other,
        };
        let doubt = match form {
            Form::Plane { .. } => 0.0,
            _ if !region.support(shape).fitted => 0.0,
            // Its axis was fitted too, and an error in that shows double across it.
            Form::Revolved { .. } => 2.0 * ROUNDNESS * reach,
            // With seven numbers to fit, two fits of one small patch agree no better.
            Form::Torus { .. } => GAP,
            _ => (ROUNDNESS * reach).min(GAP),
        };
        Self { form, is_hollow: graph.node(node).hollow, doubt, center, spread, perimeter: moments.length, reach }
    }

    pub fn placed(&self, by: &Placement) -> Self {
        let (point, vector) = (|point| by.transform_point3(point), |vector| by.transform_vector3(vector));
        let line = |axis: Axis| Axis { origin: point(axis.origin), direction: vector(axis.direction) };
        let form = match self.form {
            Form::Plane { origin, normal } => Form::Plane { origin: point(origin), normal: vector(normal) },
            Form::Cylinder { axis, radius } => Form::Cylinder { axis: line(axis), radius },
            Form::Cone { axis, half_angle } => Form::Cone { axis: line(axis), half_angle },
            Form::Sphere { center, radius } => Form::Sphere { center: point(center), radius },
            Form::Torus { axis, major, minor } => Form::Torus { axis: line(axis), major, minor },
            Form::Revolved { axis } => Form::Revolved { axis: line(axis) },
            Form::Free => Form::Free,
        };
        Self { form, center: point(self.center), spread: by.matrix3 * self.spread * by.matrix3.transpose(), ..*self }
    }

    /// A plane's normal or a round face's axis, and whether its sign means anything.
    pub fn direction(&self) -> Option<(Vec3, bool)> {
        match self.form {
            Form::Plane { normal, .. } => Some((normal, true)),
            Form::Cone { axis, .. } => Some((axis.direction, true)),
            form => form.axis().map(|axis| (axis.direction, false)),
        }
    }

    /// The direction across `normal`, of either sign, in which the rim is longest; none if it is as long in all.
    pub fn grain(&self, normal: Vec3) -> Option<Vec3> {
        let (x, y) = normal.any_orthonormal_pair();
        let (cos, sin) = (x.dot(self.spread * x) - y.dot(self.spread * y), 2.0 * x.dot(self.spread * y));
        let angle = sin.atan2(cos) / 2.0;
        (sin.hypot(cos) > CORNERS * GAP * self.reach).then(|| x * angle.cos() + y * angle.sin())
    }

    /// Whether a few numbers say all there is to say of its surface.
    pub fn is_analytic(&self) -> bool {
        !matches!(self.form, Form::Revolved { .. } | Form::Free)
    }

    /// Whether both are planes, or both bores, or both free-form, and so on.
    pub fn is_of_a_kind(&self, other: &Self) -> bool {
        let is_same_form = std::mem::discriminant(&self.form) == std::mem::discriminant(&other.form);
        if self.is_analytic() { is_same_form && self.is_hollow == other.is_hollow } else { !other.is_analytic() }
    }

    /// How much the perimeters of two saves of a face may differ.
    pub fn perimeter_slack(&self) -> f64 {
        CORNERS * GAP + ROUNDNESS * self.perimeter
    }

    /// Whether the two could be one face in two places.
    pub fn is_like(&self, other: &Self) -> bool {
        self.is_of_a_kind(other)
            && (self.perimeter - other.perimeter).abs() < self.perimeter_slack()
            && (self.reach - other.reach).abs() < GAP
    }

    /// Whether both lie on one analytic surface, within `slack`.
    pub fn shares_surface(&self, other: &Self, slack: f64) -> bool {
        self.is_hollow == other.is_hollow && self.form.same_within(&other.form, slack + self.doubt.max(other.doubt))
    }

    /// Whether both have one rim, and one surface as far as a print can tell.
    pub fn is_same(&self, other: &Self, slack: f64) -> bool {
        self.center.distance(other.center) < GAP
            && self.is_like(other)
            && self.spread.abs_diff_eq(other.spread, 2.0 * GAP * self.reach + NOISE)
            && (!self.is_analytic() || self.shares_surface(other, slack))
    }

    /// A box that holds most of the face.
    pub fn surroundings(&self) -> Bounds {
        let variances = Vec3::new(self.spread.x_axis.x, self.spread.y_axis.y, self.spread.z_axis.z);
        // A straight wire reaches √3 standard deviations from its middle.
        let reach = (3.0 * variances).map(|square| square.max(0.0).sqrt()) + GAP;
        Bounds { low: self.center - reach, high: self.center + reach }
    }
}

/// The centre of several rims, taken as one wire.
pub(super) fn center_of<'a>(prints: impl IntoIterator<Item = &'a Print>) -> Vec3 {
    let add = |(sum, total): (Vec3, f64), print: &Print| {
        (sum + print.center * (print.perimeter + NOISE), total + print.perimeter + NOISE)
    };
    let (sum, total) = prints.into_iter().fold((Vec3::ZERO, 0.0), add);
    if total > 0.0 { sum / total } else { sum }
}

/// `a * bᵀ`
pub(super) fn outer(a: Vec3, b: Vec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}

impl Moments {
    fn add(&mut self, span: &Span) {
        if let Some((frame, turn)) = span.arc().filter(|(_, turn)| turn.abs() > NOISE) {
            // About the spoke through its middle, an arc is symmetric.
            let (length, spoke) = (span.length(), span.point(0.5) - frame.origin);
            let (across, center) = (frame.z.cross(spoke), frame.origin - self.origin);
            let (mean, excess) = (spoke * (turn / 2.0).sin() / (turn / 2.0), turn.sin() / turn);
            let own = (outer(spoke, spoke) * (1.0 + excess) + outer(across, across) * (1.0 - excess)) / 2.0;
            self.length += length;
            self.first += (center + mean) * length;
            self.second += (outer(center, center + mean) + outer(mean, center) + own) * length;
        } else if span.is_straight() {
            self.add_stretch(span, 0.0, 1.0);
        } else {
            span.shares().windows(2).for_each(|ends| self.add_stretch(span, ends[0], ends[1]));
        }
    }

    /// By Gauss's rule of two points, which is exact on a line.
    fn add_stretch(&mut self, span: &Span, from: f64, to: f64) {
        let half = (to - from) / 2.0;
        for side in [-1.0, 1.0] {
            let (point, slope) = span.evaluate(from + half * (1.0 + side / 3f64.sqrt()));
            let (offset, length) = (point - self.origin, slope.length() * half);
            self.length += length;
            self.first += offset * length;
            self.second += outer(offset, offset) * length;
        }
    }
}
