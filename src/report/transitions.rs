//! The face transition graphs of a model's sheets.

use serde::Serialize;

use super::stock::{Faces, FoldReport};

/// Flanges are numbered from 1, through all parts.
#[derive(Debug, Default)]
pub(crate) struct TransitionGraph {
    pub flanges: Vec<Flange>,
    pub folds: Vec<([usize; 2], FoldReport)>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Flange {
    /// From 1, as in the adjacency graph.
    pub part: usize,
    /// Of one side.
    pub area: f64,
    #[serde(flatten)]
    pub faces: Faces,
}

impl TransitionGraph {
    pub fn is_empty(&self) -> bool {
        self.flanges.is_empty()
    }
}
