//! How two faces, axes or points lie to one another.

use std::f64::consts::FRAC_PI_2;

use crate::aag::{Merged, NodeId};
use crate::geometry::{Axis, Form, Interval, Vec3, tolerance};
use crate::matcher::value::Value;

/// A value as a simple figure.
#[derive(Clone, Copy)]
pub(crate) enum Thing {
    /// A point of the plane, and its outward normal.
    Plane(Axis),
    /// The axis of a face, which points neither way.
    Line(Axis),
    Ray(Axis),
    Direction(Vec3),
    Point(Vec3),
}

/// Of a direction and its opposite, the one that points down; failing that, to -y, or to -x.
pub(super) fn downward(direction: Vec3) -> Vec3 {
    let leading = [direction.z, direction.y, direction.x].into_iter().find(|part| part.abs() > tolerance::ANGLE);
    if leading > Some(0.0) { -direction } else { direction }
}

/// A cone's axis points the way that it opens. Files point any other either way, so those are made to agree.
pub(super) fn axis_of(form: Form) -> Option<Axis> {
    match form {
        Form::Cone { axis, .. } => Some(axis),
        Form::Cylinder { axis, .. } | Form::Torus { axis, .. } | Form::Revolved { axis } => {
            Some(Axis { direction: downward(axis.direction), ..axis })
        }
        _ => None,
    }
}

fn angle_between(a: Vec3, b: Vec3) -> f64 {
    a.cross(b).length().atan2(a.dot(b))
}

fn are_parallel(a: Vec3, b: Vec3) -> bool {
    a.cross(b).length_squared() <= tolerance::ANGLE * tolerance::ANGLE
}

impl Thing {
    pub fn of(merged: &Merged, value: &Value) -> Option<Self> {
        match *value {
            Value::Point(point) => Some(Self::Point(point)),
            Value::Direction(direction) => Some(Self::Direction(direction)),
            Value::Axis(axis) => Some(Self::Ray(axis)),
            Value::Face(node) => match merged.node(node).form {
                Form::Plane { origin, normal } => Some(Self::Plane(Axis { origin, direction: normal })),
                Form::Sphere { center, .. } => Some(Self::Point(center)),
                form => axis_of(form).map(Self::Line),
            },
            _ => None,
        }
    }

    fn direction(self) -> Option<Vec3> {
        match self {
            Self::Plane(axis) | Self::Line(axis) | Self::Ray(axis) => Some(axis.direction),
            Self::Direction(direction) => Some(direction),
            Self::Point(_) => None,
        }
    }

    /// Up to 180° between two normals or two directions, and up to 90° for anything else.
    pub fn angle(self, other: Self) -> Option<f64> {
        let angle = angle_between(self.direction()?, other.direction()?);
        Some(match (self, other) {
            (Self::Plane(_), Self::Plane(_)) => angle,
            (Self::Plane(_), _) | (_, Self::Plane(_)) => (FRAC_PI_2 - angle).abs(),
            (Self::Line(_), _) | (_, Self::Line(_)) => acute(angle),
            _ => angle,
        })
    }

    /// How far a parallel plane lies in front of this one.
    pub fn step_to(self, other: Self) -> Option<f64> {
        let (Self::Plane(a), Self::Plane(b)) = (self, other) else { return None };
        are_parallel(a.direction, b.direction).then(|| (b.origin - a.origin).dot(a.direction))
    }

    pub fn faces(self, other: Self) -> bool {
        [self.step_to(other), other.step_to(self)].iter().all(|step| *step > Some(tolerance::LENGTH))
    }

    /// Planes and axes are endless here, so there is no distance to a plane that they cut.
    pub fn distance(self, other: Self) -> Option<f64> {
        use Thing::*;
        Some(match (self, other) {
            (Direction(_), _) | (_, Direction(_)) => return None,
            (Point(a), Point(b)) => a.distance(b),
            (Plane(_), Plane(_)) => self.step_to(other)?.abs(),
            (Plane(plane), Point(point)) => (point - plane.origin).dot(plane.direction).abs(),
            (Plane(plane), Line(line) | Ray(line)) => {
                return self
                    .distance(Point(line.origin))
                    .filter(|_| plane.direction.dot(line.direction).abs() <= tolerance::ANGLE);
            }
            (Line(line) | Ray(line), Point(point)) => line.distance(point),
            (Line(a) | Ray(a), Line(b) | Ray(b)) if are_parallel(a.direction, b.direction) => a.distance(b.origin),
            (Line(a) | Ray(a), Line(b) | Ray(b)) => {
                (b.origin - a.origin).dot(a.direction.cross(b.direction).normalize()).abs()
            }
            _ => return other.distance(self),
        })
    }
}

fn acute(angle: f64) -> f64 {
    FRAC_PI_2 - (FRAC_PI_2 - angle).abs()
}

/// Whether two values are parallel, or with `is_square` perpendicular. A free-form face has neither normal nor axis,
/// and counts as the direction that it was swept along.
pub(crate) fn lie(merged: &Merged, a: &Value, b: &Value, is_square: bool) -> Option<bool> {
    let is_plane = |thing| matches!(thing, Thing::Plane(_));
    let (free, other) = match (Thing::of(merged, a), Thing::of(merged, b)) {
        (Some(a), Some(b)) if is_square == (is_plane(a) == is_plane(b)) => {
            return Some(a.direction()?.dot(b.direction()?).abs() <= tolerance::ANGLE);
        }
        (Some(a), Some(b)) => return Some(are_parallel(a.direction()?, b.direction()?)),
        (None, Some(other)) => (a.face()?, other),
        (Some(other), None) => (b.face()?, other),
        (None, None) => return None,
    };
    let direction = other.direction()?;
    let is_level = |normal: &Vec3| normal.dot(direction).abs() <= tolerance::ANGLE;
    Some(
        is_square == is_plane(other)
            && merged.rim_normals(free).iter().all(is_level)
            && is_level(&merged.sample(free).1),
    )
}

/// The least and the greatest angle by which a face's normals rise toward `direction`.
pub(super) fn leanings(merged: &Merged, node: NodeId, direction: Vec3) -> (f64, f64) {
    let rise = |normal: Vec3| FRAC_PI_2 - angle_between(normal, direction);
    let even = |rise: f64| (rise, rise);
    match merged.node(node).form {
        Form::Plane { normal, .. } => even(rise(normal)),
        Form::Cylinder { axis, .. } if are_parallel(axis.direction, direction) => even(0.0),
        Form::Cone { axis, .. } if are_parallel(axis.direction, direction) => even(rise(merged.sample(node).1)),
        _ => {
            let normals = merged.rim_normals(node).iter().copied().chain([merged.sample(node).1]);
            let sines = Interval::around(normals.map(|normal| normal.dot(direction).clamp(-1.0, 1.0)));
            (sines.low.asin(), sines.high.asin())
        }
    }
}

/// A sphere is coaxial with any axis through its centre.
pub(super) fn are_coaxial(merged: &Merged, a: &Value, b: &Value) -> Option<bool> {
    use Thing::*;
    Some(match (Thing::of(merged, a)?, Thing::of(merged, b)?) {
        (Line(first) | Ray(first), Line(second) | Ray(second)) => {
            let is_near = |point| first.distance(point) <= tolerance::LENGTH;
            // A file may put an axis's origin far from the face, where the least tilt is a wide miss.
            let near_face =
                || [a, b].iter().find_map(|value| value.face()).map(|node| second.project(merged.sample(node).0));
            let is_exact = first.direction.cross(second.direction).length() <= tolerance::NOISE;
            are_parallel(first.direction, second.direction)
                && (is_near(second.origin) || (!is_exact && near_face().is_some_and(is_near)))
        }
        (a @ (Line(_) | Ray(_) | Point(_)), b @ (Line(_) | Ray(_) | Point(_))) => a.distance(b)? <= tolerance::LENGTH,
        _ => false,
    })
}

/// The line in which two planes meet, or else the straight edge that two faces share; it starts near `b`.
pub(super) fn crease(merged: &Merged, a: NodeId, b: NodeId) -> Option<Axis> {
    let (Form::Plane { origin, normal }, Form::Plane { normal: other, .. }) =
        (merged.node(a).form, merged.node(b).form)
    else {
        let contact = merged.contact(a, b).filter(|contact| contact.straight)?;
        return Some(Axis { origin: contact.point, direction: contact.tangent });
    };
    let direction = (!are_parallel(normal, other)).then(|| normal.cross(other).normalize())?;
    let (start, slope) = (merged.sample(b).0, direction.cross(other));
    Some(Axis { origin: start + slope * (origin - start).dot(normal) / slope.dot(normal), direction })
}
