//! How a part is made: its setups, or its blank.

use serde::{Deserialize, Serialize};

use super::units::{Restate, Unit, stored};
use crate::analysis::sheet::flat::Blank;

/// One way of holding a part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    /// The way that the tool goes in, in the part's own coordinates; on a lathe, the axis.
    pub direction: [f64; 3],
    /// Whether it is the work of a lathe, from however many ends.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub turning: bool,
    /// The `id` of each of its features. One that is cut from both sides is in two setups.
    pub features: Vec<usize>,
}

/// What a sheet-metal part is bent from, in brief; `featcat unfold` gives all of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BlankSummary {
    /// Of the smallest rectangle round it.
    pub length: f64,
    /// Of that rectangle; no more than its length.
    pub width: f64,
    /// Of the outline and the cutouts together.
    pub cut_length: f64,
    /// How many cuts the laser starts: one for each cutout, and one for the outline.
    pub pierces: usize,
    /// How many bends it gets.
    pub bends: usize,
}

impl BlankSummary {
    pub(crate) fn new(blank: &Blank) -> Self {
        let [length, width, cut_length] = [blank.length, blank.width, blank.cut_length()].map(stored);
        Self { length, width, cut_length, pierces: blank.cutouts.len() + 1, bends: blank.bend_lines.len() }
    }
}

impl Restate for BlankSummary {
    fn restate(&mut self, unit: Unit) {
        for length in [&mut self.length, &mut self.width, &mut self.cut_length] {
            *length = unit.restate(*length, 1);
        }
    }
}
