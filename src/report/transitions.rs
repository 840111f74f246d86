//! The face transition graphs of a model's sheets.

use serde::Serialize;

use super::stock::Bend;
use crate::brep::FaceId;

/// How a model's sheets hang together: flanges as nodes, numbered from 1 through all parts, and bends as arcs.
#[derive(Clone, Debug)]
pub struct TransitionGraph {
    pub(crate) flanges: Vec<Flange>,
    pub(crate) folds: Vec<([usize; 2], Bend)>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Flange {
    /// From 1, as in the adjacency graph.
    pub part: usize,
    /// Of one side.
    pub area: f64,
    pub faces: Vec<FaceId>,
    pub entities: Vec<u64>,
}

impl TransitionGraph {
    /// Whether none of the parts is a sheet.
    ///
    /// ```
    /// let bracket = featcat::Model::open("tests/parts/bracket.step.gz")?;
    /// assert!(!featcat::TransitionGraph::new(&bracket).is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.flanges.is_empty()
    }

    /// The parts that were passed over, each with why it is no sheet.
    ///
    /// ```
    /// let graph = featcat::TransitionGraph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// assert!(graph.warnings()[0].contains("is no sheet"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
