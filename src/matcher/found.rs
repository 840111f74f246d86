//! The matches of one pattern, before overlaps are settled.

use std::sync::Arc;

use super::value::Value;
use crate::aag::FaceSet;

#[derive(Default)]
pub(super) struct Finds {
    /// Sorted by their faces.
    pub found: Vec<Arc<Found>>,
    pub is_cut_short: bool,
}

#[derive(Debug)]
pub(super) struct Found {
    pub roles: Vec<Value>,
    pub crossed: Option<FaceSet>,
    /// The feature's faces.
    pub nodes: FaceSet,
    /// The named values that the search worked out, besides those of the stem's match.
    pub known: Vec<(usize, Value)>,
    pub stem: Option<Arc<Found>>,
}
