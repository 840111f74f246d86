//! What `classify` says of a part.

use serde::Serialize;

use super::units::stored;
use super::{Restate, Unit};
use crate::brep::FaceId;

/// What stock a part is made from, and whether it unfolds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Classification {
    /// The product's name in the file.
    pub name: String,
    /// How many times the file's assembly uses the part.
    pub quantity: u64,
    /// How many faces the file gives the part.
    pub face_count: usize,
    /// `flat_plate`, `folded_sheet`, `tube`, `profile` or `other`.
    pub class: &'static str,
    /// Of the sheet, or of the wall.
    pub thickness: Option<f64>,
    /// Whether it can be laid flat.
    pub unfoldable: bool,
    /// Why it can't.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Those of a folded sheet.
    pub bends: Vec<Bend>,
    /// The openings in a sheet.
    pub cutouts: Vec<Contour>,
    /// The outer edges of a sheet.
    pub contours: Vec<Contour>,
}

/// Where a sheet is folded.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bend {
    /// How far the sheet turns, in degrees.
    pub angle: f64,
    /// On the inside.
    pub radius: f64,
    /// `up` or `down`.
    pub direction: &'static str,
    /// Along the axis.
    pub length: f64,
    /// The direction of the line that it is folded about.
    pub axis: [f64; 3],
    /// In rising order.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
}

/// A closed cut through a sheet.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Contour {
    /// The length of the cut.
    pub perimeter: f64,
    /// In rising order.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
}

impl Classification {
    /// Of the contours and the cutouts together.
    pub(crate) fn cut_length(&self) -> Option<f64> {
        self.contours.iter().chain(&self.cutouts).map(|cut| cut.perimeter).reduce(|a, b| a + b).map(stored)
    }
}

impl Restate for Classification {
    fn restate(&mut self, unit: Unit) {
        let folds = self.bends.iter_mut().flat_map(|fold| [&mut fold.radius, &mut fold.length]);
        let cuts = self.cutouts.iter_mut().chain(&mut self.contours).map(|cut| &mut cut.perimeter);
        for length in folds.chain(cuts).chain(&mut self.thickness) {
            *length = unit.restate(*length, 1);
        }
    }
}
