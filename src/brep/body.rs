//! The boundary of one body, as its file states it.

use smallvec::SmallVec;

use super::marks::Marks;
use crate::geometry::{Curve, Surface, Vec3};

/// A position in [`Body::edges`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EdgeIx(pub u32);

/// A position in [`Body::vertices`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct VertexIx(pub u32);

/// A solid with its voids, or a surface model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    /// In the order in which the shells list them.
    pub faces: Vec<Face>,
    pub edges: Vec<Edge>,
    pub vertices: Vec<Vec3>,
    /// Whether the file says that every shell is closed.
    pub solid: bool,
    pub marks: Marks,
}

#[derive(Clone, Debug)]
pub(crate) struct Face {
    /// The number of the face's record in its file.
    pub entity: u64,
    pub surface: Surface,
    /// Whether the surface's own normal points out of the material.
    pub same_sense: bool,
    pub loops: SmallVec<[Loop; 1]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Loop {
    /// The number of the bound's record in its file.
    pub entity: u64,
    /// In order, with the face on the left when seen from outside the material. Empty for a vertex loop.
    pub coedges: SmallVec<[Coedge; 4]>,
    /// The one vertex of a vertex loop.
    pub apex: Option<VertexIx>,
}

impl Loop {
    pub fn is_empty(&self) -> bool {
        self.coedges.is_empty() && self.apex.is_none()
    }
}

/// One use of an edge by a loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coedge {
    pub edge: EdgeIx,
    /// Whether the loop runs from the edge's start to its end.
    pub forward: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    /// The number of the edge's record in its file; 0 for the side of a polygon, which has none.
    pub entity: u64,
    pub curve: Curve,
    pub start: VertexIx,
    pub end: VertexIx,
    /// Whether the curve's parameter grows from `start` to `end`.
    pub same_sense: bool,
}
