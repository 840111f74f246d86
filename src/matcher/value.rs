//! What an expression comes to.

use super::face_set::FaceSet;
use crate::aag::NodeId;
use crate::geometry::{Axis, Vec3};

#[derive(Clone, Debug, Default)]
pub(super) enum Value {
    /// An optional face that isn't there, the diameter of a plane, and whatever is worked out from those.
    #[default]
    Nothing,
    Truth(bool),
    Number(f64),
    Point(Vec3),
    Direction(Vec3),
    Axis(Axis),
    Face(NodeId),
    Faces(FaceSet),
}

impl Value {
    pub fn finite(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Nothing }
    }

    pub fn exists(&self) -> bool {
        match self {
            Self::Nothing => false,
            Self::Faces(nodes) => !nodes.is_empty(),
            _ => true,
        }
    }

    pub fn truth(&self) -> bool {
        matches!(self, Self::Truth(true))
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub fn point(&self) -> Option<Vec3> {
        if let Self::Point(point) = self { Some(*point) } else { None }
    }

    pub fn direction(&self) -> Option<Vec3> {
        match self {
            Self::Direction(direction) | Self::Axis(Axis { direction, .. }) => Some(*direction),
            _ => None,
        }
    }

    pub fn axis(&self) -> Option<Axis> {
        if let Self::Axis(axis) = self { Some(*axis) } else { None }
    }

    pub fn face(&self) -> Option<NodeId> {
        if let Self::Face(node) = self { Some(*node) } else { None }
    }

    pub fn nodes(&self) -> &[NodeId] {
        match self {
            Self::Face(node) => std::slice::from_ref(node),
            Self::Faces(nodes) => nodes,
            _ => &[],
        }
    }

    pub fn holds(&self, node: NodeId) -> bool {
        self.nodes().binary_search(&node).is_ok()
    }

    /// Whether two values are the same within `tolerance`; nothing, if either is.
    pub fn equals(&self, other: &Self, tolerance: f64) -> Option<bool> {
        Some(match (self, other) {
            (Self::Nothing, _) | (_, Self::Nothing) => return None,
            (Self::Truth(a), Self::Truth(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => (a - b).abs() <= tolerance,
            (Self::Point(a), Self::Point(b)) => a.distance(*b) <= tolerance,
            (Self::Face(_) | Self::Faces(_), _) => self.nodes() == other.nodes(),
            _ => self.direction()?.distance(other.direction()?) <= tolerance,
        })
    }
}
