//! What `unfold` says of a part.

use serde::Serialize;

use super::{Bend, Restate, Unit};
use crate::brep::FaceId;

/// A part's flat pattern, or why it has none.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Unfolded {
    /// The product's name in the file.
    pub name: String,
    /// How many times the file's assembly uses the part.
    pub quantity: u64,
    /// How many faces the file gives the part.
    pub face_count: usize,
    /// Of the sheet, or of the wall.
    pub thickness: Option<f64>,
    /// Why there is no `flat`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The file that `featcat unfold` wrote the flat to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The blank that the part is bent from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flat: Option<Flat>,
    /// Whether it is flat, but too thick or too small to be sheet: a block, a washer or a nut.
    #[serde(skip)]
    pub(crate) is_plate: bool,
}

/// A blank, seen from the front of the sheet. It fills the rectangle from (0, 0) to (`length`, `width`).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Flat {
    /// Of the smallest rectangle round the blank.
    pub length: f64,
    /// Of that rectangle; no more than its length.
    pub width: f64,
    /// Less the cutouts.
    pub area: f64,
    /// Of the outline and the cutouts together.
    pub cut_length: f64,
    /// How many `openings` there are.
    pub cutouts: usize,
    /// How many cuts the laser starts: one for each cutout, and one for the outline.
    pub pierces: usize,
    /// Whether it lies over itself, so that it can't be cut from one sheet.
    pub overlaps: bool,
    /// What must be welded once it is bent, if ripping was asked for: 0 for a sheet with no seam.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seam_length: Option<f64>,
    /// The ends of each stretch of the contours that is welded. A seam has two, one for each of its edges.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub seams: Vec<[[f64; 2]; 2]>,
    /// The name of the bend table, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bend_table: Option<String>,
    /// The same bends as `classify` and `match` give.
    pub bends: Vec<BendLine>,
    /// Anticlockwise.
    pub outline: Polyline,
    /// The cutouts, clockwise.
    pub openings: Vec<Polyline>,
    /// The outlines of what is made after cutting: countersinks, pockets, studs, and forms with their slits.
    pub marks: Vec<Polyline>,
    #[serde(skip)]
    pub(crate) unit: Unit,
}

/// A bend, and its place on the blank.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BendLine {
    /// `up` is towards the viewer.
    #[serde(flatten)]
    pub bend: Bend,
    /// How far through the sheet, from the inside, its neutral fibre was taken to lie.
    pub k_factor: f64,
    /// Where that is from: `k_factor` or `table`.
    pub source: &'static str,
    /// The ends of the line along its middle.
    pub line: [[f64; 2]; 2],
}

/// A closed path of lines and arcs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Polyline {
    /// x, y, and the bulge of the way to the next vertex, as in DXF: 0 for a line, and for an arc the tangent of a
    /// quarter of the angle that it turns through, anticlockwise. A circle is two halves.
    pub vertices: Vec<[f64; 3]>,
    /// For each vertex, the faces that run along the way to the next.
    pub faces: Vec<Vec<FaceId>>,
}

impl Flat {
    /// Where the bends' allowances are from, in words.
    pub(crate) fn allowance(&self) -> Option<String> {
        let k_factor = self.bends.iter().find(|bend| bend.source == "k_factor").map(|bend| bend.k_factor);
        let table = self.bend_table.as_ref().filter(|_| self.bends.iter().any(|bend| bend.source == "table"));
        let sources = [table.map(|name| format!("bend table {name}")), k_factor.map(|k| format!("K-factor {k}"))];
        sources.into_iter().flatten().reduce(|a, b| format!("{a} and {b}"))
    }
}

impl Restate for Unfolded {
    fn restate(&mut self, unit: Unit) {
        self.thickness = self.thickness.map(|thickness| unit.restate(thickness, 1));
        let Some(flat) = &mut self.flat else { return };
        (flat.area, flat.unit) = (unit.restate(flat.area, 2), unit);
        let paths = [&mut flat.outline].into_iter().chain(&mut flat.openings).chain(&mut flat.marks);
        let vertices = paths.flat_map(|path| &mut path.vertices).flat_map(|vertex| &mut vertex[..2]);
        let bends = flat.bends.iter_mut().flat_map(|BendLine { bend, line, .. }| {
            line.as_flattened_mut().iter_mut().chain([&mut bend.radius, &mut bend.length])
        });
        let seams = flat.seams.as_flattened_mut().as_flattened_mut().iter_mut().chain(&mut flat.seam_length);
        for length in
            vertices.chain(bends).chain(seams).chain([&mut flat.length, &mut flat.width, &mut flat.cut_length])
        {
            *length = unit.restate(*length, 1);
        }
    }
}
