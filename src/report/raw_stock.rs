//! What a part is made from, as `match` says it.

use serde::{Deserialize, Serialize};

use super::units::stored;
use super::{Restate, Solid, Unit, identify};
use crate::aag::Merged;
use crate::analysis::sheet::flat::Blank;
use crate::analysis::stock::{self, StockShape};
use crate::brep::FaceId;
use crate::model::Part;

/// The least that a part can be made from, with no allowance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stock {
    /// It decides which of the sizes are there.
    pub shape: StockShape,
    /// Of a block, or of the box round a profile or a tube that isn't round; the longest first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<[f64; 3]>,
    /// Of a bar or a round tube.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diameter: Option<f64>,
    /// Of a bar or a round tube.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    /// Of a sheet, or of the walls of a tube or a profile.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub thickness: Option<f64>,
    /// Of sheet: that of the rectangle round its blank.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub volume: Option<f64>,
    /// Once the report has been [weighed](super::Report::weigh).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// Once [cuts were asked for](super::Report::add_cuts). A sheet that is folded or pressed has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solid: Option<Solid>,
    /// What is left of the stock's own surface, in rising order. A feature may have some of these faces too.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
}

impl Stock {
    pub(crate) fn new(part: &Part, graph: &Merged, stock: &stock::Stock, blank: Option<&Blank>) -> Self {
        let raw = graph.adjacency().nodes().filter(|node| stock.is_raw(*node));
        let (faces, entities) = identify(part, raw.flat_map(|node| graph.node(node).faces.iter().copied()));
        Self {
            shape: stock.shape,
            size: stock.size.map(|size| size.map(stored)),
            diameter: stock.round.map(|(diameter, _)| stored(diameter)),
            length: stock.round.map(|(_, length)| stored(length)),
            thickness: stock.thickness.map(stored),
            volume: stock.volume(graph, blank).map(stored),
            weight: None,
            solid: None,
            faces,
            entities,
        }
    }
}

impl Restate for Stock {
    fn restate(&mut self, unit: Unit) {
        self.volume = self.volume.map(|volume| unit.restate(volume, 3));
        self.weight = self.weight.map(|weight| unit.restate_weight(weight));
        self.solid.iter_mut().for_each(|solid| solid.restate(unit));
        let others = [&mut self.diameter, &mut self.length, &mut self.thickness].into_iter().flatten();
        self.size.iter_mut().flatten().chain(others).for_each(|length| *length = unit.restate(*length, 1));
    }
}
