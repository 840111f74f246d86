//! How two faces, axes or points lie to one another.

use std::f64::consts::FRAC_PI_2;

use super::{FaceSet, Link, Merged, NodeId};
use crate::geometry::{Axis, Form, Interval, SurfaceKind, Vec3, tolerance};

/// What may lie somehow to another.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Face(NodeId),
    Figure(Figure),
}

impl From<NodeId> for Operand {
    fn from(node: NodeId) -> Self {
        Self::Face(node)
    }
}

impl From<Vec3> for Operand {
    fn from(direction: Vec3) -> Self {
        Self::Figure(Figure::Direction(direction))
    }
}

impl From<Axis> for Operand {
    fn from(axis: Axis) -> Self {
        Self::Figure(Figure::Ray(axis))
    }
}

impl Operand {
    fn face(self) -> Option<NodeId> {
        if let Self::Face(node) = self { Some(node) } else { None }
    }
}

/// A face or a value at its simplest.
#[derive(Clone, Copy)]
pub(crate) enum Figure {
    /// A point of the plane, and its outward normal.
    Plane(Axis),
    /// The axis of a face, which points neither way.
    Line(Axis),
    Ray(Axis),
    Direction(Vec3),
    Point(Vec3),
}

/// Of a direction and its opposite, the one that points down; failing that, to -y, or to -x.
pub(crate) fn downward(direction: Vec3) -> Vec3 {
    let leading = [direction.z, direction.y, direction.x].into_iter().find(|part| part.abs() > tolerance::ANGLE);
    if leading > Some(0.0) { -direction } else { direction }
}

/// A cone's axis points the way that it opens. Files point any other either way, so those are made to agree.
pub(crate) fn axis_of(form: Form) -> Option<Axis> {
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

impl Figure {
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
        use Figure::*;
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

impl Merged<'_> {
    /// A free-form face is no figure.
    pub fn figure(&self, operand: impl Into<Operand>) -> Option<Figure> {
        match operand.into() {
            Operand::Figure(figure) => Some(figure),
            Operand::Face(node) => match self.node(node).form {
                Form::Plane { origin, normal } => Some(Figure::Plane(Axis { origin, direction: normal })),
                Form::Sphere { center, .. } => Some(Figure::Point(center)),
                form => axis_of(form).map(Figure::Line),
            },
        }
    }

    /// The faces that `wanted` links lead to from some others, which are sorted.
    pub fn around(&self, faces: &[NodeId], wanted: impl Fn(&Link) -> bool) -> FaceSet {
        let links = faces.iter().flat_map(|node| self.adjacency().links(*node));
        links.filter(|link| wanted(link) && faces.binary_search(&link.to).is_err()).map(|link| link.to).collect()
    }

    /// Of a flat, out of the material.
    pub fn normal(&self, node: NodeId) -> Option<Vec3> {
        if let Form::Plane { normal, .. } = self.node(node).form { Some(normal) } else { None }
    }

    /// Whether it is a flat with that normal.
    pub fn looks_along(&self, node: NodeId, direction: Vec3) -> bool {
        self.normal(node).is_some_and(|normal| normal.distance(direction) <= tolerance::ANGLE)
    }

    pub fn distance(&self, a: impl Into<Operand>, b: impl Into<Operand>) -> Option<f64> {
        self.figure(a)?.distance(self.figure(b)?)
    }

    /// The direction along which a free-form face is straight, if it is a curve that was pushed that way.
    pub fn ruling(&self, node: NodeId) -> Option<Vec3> {
        if self.node(node).form != Form::Free || self.node(node).kind != SurfaceKind::Extrusion {
            return None;
        }
        let support = self.region(node).support(self.shape());
        let tangents = |share: f64| support.evaluate(support.domain.map(|range| range.at(share)).into());
        let places = [0.41, 0.13, 0.87].map(|share| tangents(share).map(Vec3::normalize_or_zero));
        let swerve = |way: &usize| places.iter().map(|place| place[*way].distance(places[0][*way])).sum::<f64>();
        places[0][[1, 2].into_iter().min_by(|a, b| swerve(a).total_cmp(&swerve(b)))?].try_normalize()
    }

    pub fn are_parallel(&self, a: impl Into<Operand>, b: impl Into<Operand>) -> bool {
        self.lie(a.into(), b.into(), false).unwrap_or(false)
    }

    pub fn are_square(&self, a: impl Into<Operand>, b: impl Into<Operand>) -> bool {
        self.lie(a.into(), b.into(), true).unwrap_or(false)
    }

    /// A free-form face has neither normal nor axis, and counts as the direction that it was swept along.
    fn lie(&self, a: Operand, b: Operand, is_square: bool) -> Option<bool> {
        let is_plane = |figure| matches!(figure, Figure::Plane(_));
        let (free, other) = match (self.figure(a), self.figure(b)) {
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
                && self.rim_normals(free).iter().all(is_level)
                && is_level(&self.sample(free).1),
        )
    }

    /// How far a face leans back from `direction`, where it leans most; negative if it overhangs.
    pub fn draft(&self, node: NodeId, direction: Vec3) -> f64 {
        let rise = |normal: Vec3| FRAC_PI_2 - angle_between(normal, direction);
        match self.node(node).form {
            Form::Plane { normal, .. } => rise(normal),
            Form::Cylinder { axis, .. } if are_parallel(axis.direction, direction) => 0.0,
            Form::Cone { axis, .. } if are_parallel(axis.direction, direction) => rise(self.sample(node).1),
            _ => {
                let normals = self.rim_normals(node).iter().copied().chain([self.sample(node).1]);
                let sines = Interval::around(normals.map(|normal| normal.dot(direction).clamp(-1.0, 1.0)));
                let (least, most) = (sines.low.asin(), sines.high.asin());
                if -least > most + tolerance::ANGLE { least } else { most }
            }
        }
    }

    /// A sphere is coaxial with any axis through its centre.
    pub fn are_coaxial(&self, a: impl Into<Operand>, b: impl Into<Operand>) -> bool {
        use Figure::*;
        let (a, b) = (a.into(), b.into());
        match self.figure(a).zip(self.figure(b)) {
            Some((Line(first) | Ray(first), Line(second) | Ray(second))) => {
                let is_near = |point| first.distance(point) <= tolerance::LENGTH;
                // A file may put an axis's origin far from the face, where the least tilt is a wide miss.
                let near_face = || a.face().or(b.face()).map(|node| second.project(self.sample(node).0));
                let is_exact = || first.direction.cross(second.direction).length() <= tolerance::NOISE;
                are_parallel(first.direction, second.direction)
                    && (is_near(second.origin) || (!is_exact() && near_face().is_some_and(is_near)))
            }
            Some((a @ (Line(_) | Ray(_) | Point(_)), b @ (Line(_) | Ray(_) | Point(_)))) => {
                a.distance(b).is_some_and(|distance| distance <= tolerance::LENGTH)
            }
            _ => false,
        }
    }

    pub fn are_coplanar(&self, a: NodeId, b: NodeId) -> bool {
        let step = self.figure(a).zip(self.figure(b)).and_then(|(a, b)| a.step_to(b));
        step.is_some_and(|step| step.abs() <= tolerance::LENGTH)
    }

    /// Whether they are parallel planes that look at each other.
    pub fn are_facing(&self, a: NodeId, b: NodeId) -> bool {
        self.figure(a).zip(self.figure(b)).is_some_and(|(a, b)| a.faces(b))
    }

    /// The line in which two planes meet, or else the straight edge that two faces share; it starts near `b`.
    pub fn crease(&self, a: NodeId, b: NodeId) -> Option<Axis> {
        let (Form::Plane { origin, normal }, Form::Plane { normal: other, .. }) =
            (self.node(a).form, self.node(b).form)
        else {
            let contact = self.contact(a, b).filter(|contact| contact.straight)?;
            return Some(Axis { origin: contact.point, direction: contact.tangent });
        };
        let direction = (!are_parallel(normal, other)).then(|| normal.cross(other).normalize())?;
        let (start, slope) = (self.sample(b).0, direction.cross(other));
        Some(Axis { origin: start + slope * (origin - start).dot(normal) / slope.dot(normal), direction })
    }
}
