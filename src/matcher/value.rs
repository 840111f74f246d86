//! What an expression comes to.

use std::sync::{Arc, OnceLock};

use super::placement::arrangement::Spacing;
use crate::aag::FaceSet;
use crate::aag::{Figure, Merged, NodeId, Operand};
use crate::analysis::cuts::CutId;
use crate::geometry::{Axis, Vec3};
use crate::pattern::Type;

/// A position among the features and groups that were found, or among the rows of a table: the type of a term tells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub usize);

#[derive(Debug, Default)]
pub(crate) struct ItemSet {
    /// Sorted.
    pub ids: Vec<ItemId>,
    /// Of features, worked out when it is first asked for.
    pub(super) spacing: OnceLock<Spacing>,
}

/// Millimetres and radians.
#[derive(Clone, Debug, Default)]
pub(crate) enum Value {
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
    Cut(CutId),
    Text(Arc<str>),
    Item(ItemId),
    Items(Arc<ItemSet>),
}

impl FromIterator<ItemId> for Value {
    fn from_iter<I: IntoIterator<Item = ItemId>>(ids: I) -> Self {
        let mut ids: Vec<_> = ids.into_iter().collect();
        ids.sort_unstable();
        ids.dedup();
        Self::Items(Arc::new(ItemSet { ids, spacing: OnceLock::new() }))
    }
}

impl Value {
    pub fn finite(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Nothing }
    }

    pub fn exists(&self) -> bool {
        match self {
            Self::Nothing => false,
            Self::Faces(nodes) => !nodes.is_empty(),
            Self::Items(set) => !set.ids.is_empty(),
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

    pub fn cut(&self) -> Option<CutId> {
        if let Self::Cut(id) = self { Some(*id) } else { None }
    }

    pub fn operand(&self) -> Option<Operand> {
        match *self {
            Self::Point(point) => Some(Operand::Figure(Figure::Point(point))),
            Self::Direction(direction) => Some(direction.into()),
            Self::Axis(axis) => Some(axis.into()),
            Self::Face(node) => Some(node.into()),
            _ => None,
        }
    }

    pub fn figure(&self, merged: &Merged) -> Option<Figure> {
        merged.figure(self.operand()?)
    }

    pub fn nodes(&self) -> &[NodeId] {
        match self {
            Self::Face(node) => std::slice::from_ref(node),
            Self::Faces(nodes) => nodes,
            _ => &[],
        }
    }

    pub fn items(&self) -> &[ItemId] {
        match self {
            Self::Item(id) => std::slice::from_ref(id),
            Self::Items(set) => &set.ids,
            _ => &[],
        }
    }

    pub fn has_item(&self, id: ItemId) -> bool {
        self.items().binary_search(&id).is_ok()
    }

    /// As a note has it, if it is text, a number or a truth.
    pub fn in_words(&self, ty: Type) -> Option<Arc<str>> {
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Number(number) => Some(ty.show(*number).into()),
            Self::Truth(truth) => Some(if *truth { "yes" } else { "no" }.into()),
            _ => None,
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
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Cut(a), Self::Cut(b)) => a == b,
            (Self::Item(_) | Self::Items(_), _) => self.items() == other.items(),
            (Self::Face(_) | Self::Faces(_), _) => self.nodes() == other.nodes(),
            _ => self.direction()?.distance(other.direction()?) <= tolerance,
        })
    }
}
