//! What `classify` says of a part.

use serde::Serialize;

use super::units::stored;
use super::{Restate, Unit};
use crate::brep::FaceId;

#[derive(Debug, Serialize)]
pub(crate) struct StockReport {
    pub name: String,
    pub quantity: u64,
    pub face_count: usize,
    pub class: &'static str,
    pub thickness: Option<f64>,
    pub unfoldable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    pub bends: Vec<FoldReport>,
    pub cutouts: Vec<CutReport>,
    pub contours: Vec<CutReport>,
}

#[derive(Debug, Serialize)]
pub(crate) struct FoldReport {
    pub angle: f64,
    pub radius: f64,
    pub direction: &'static str,
    pub length: f64,
    pub axis: [f64; 3],
    #[serde(flatten)]
    pub faces: Faces,
}

#[derive(Debug, Serialize)]
pub(crate) struct CutReport {
    pub perimeter: f64,
    #[serde(flatten)]
    pub faces: Faces,
}

#[derive(Debug, Serialize)]
pub(crate) struct Faces {
    pub faces: Vec<FaceId>,
    pub entities: Vec<u64>,
}

impl StockReport {
    /// Of the contours and the cutouts together.
    pub fn cut_length(&self) -> Option<f64> {
        self.contours.iter().chain(&self.cutouts).map(|cut| cut.perimeter).reduce(|a, b| a + b).map(stored)
    }
}

impl Restate for StockReport {
    fn restate(&mut self, unit: Unit) {
        let folds = self.bends.iter_mut().flat_map(|fold| [&mut fold.radius, &mut fold.length]);
        let cuts = self.cutouts.iter_mut().chain(&mut self.contours).map(|cut| &mut cut.perimeter);
        for length in folds.chain(cuts).chain(&mut self.thickness) {
            *length = unit.restate(*length, 1);
        }
    }
}
