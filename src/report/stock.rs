//! What `classify` says of a part.

use std::io;

use indexmap::IndexMap;
use serde::Serialize;

use super::csv::{Cell, Columns, Rows};
use super::feature::identify;
use super::grid::{aligned, counted, face_list};
use super::units::{rounded, stored};
use super::{Printable, Unit};
use crate::aag::{Merged, NodeId};
use crate::analysis::sheet::{Class, Cut, Fold, Stock};
use crate::brep::FaceId;
use crate::model::Part;

#[derive(Debug, Serialize)]
pub(crate) struct StockReport {
    name: String,
    quantity: u64,
    face_count: usize,
    class: &'static str,
    thickness: Option<f64>,
    unfoldable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    bends: Vec<FoldReport>,
    cutouts: Vec<CutReport>,
    contours: Vec<CutReport>,
}

#[derive(Debug, Serialize)]
pub(super) struct FoldReport {
    pub angle: f64,
    pub radius: f64,
    pub direction: &'static str,
    length: f64,
    axis: [f64; 3],
    #[serde(flatten)]
    faces: Faces,
}

#[derive(Debug, Serialize)]
struct CutReport {
    perimeter: f64,
    #[serde(flatten)]
    faces: Faces,
}

#[derive(Debug, Serialize)]
pub(super) struct Faces {
    pub faces: Vec<FaceId>,
    entities: Vec<u64>,
}

impl Faces {
    pub fn new(part: &Part, graph: &Merged, nodes: &[NodeId]) -> Self {
        let (faces, entities) = identify(part, nodes.iter().flat_map(|&node| graph.node(node).faces.iter().copied()));
        Self { faces, entities }
    }
}

impl FoldReport {
    pub fn new(part: &Part, graph: &Merged, fold: &Fold) -> Self {
        Self {
            angle: stored(fold.angle.to_degrees()),
            radius: stored(fold.radius),
            direction: if fold.is_up { "up" } else { "down" },
            length: stored(fold.length),
            axis: fold.direction().to_array().map(stored),
            faces: Faces::new(part, graph, &fold.nodes),
        }
    }
}

impl StockReport {
    pub fn new(part: &Part, graph: &Merged) -> Self {
        let stock = Stock::of(graph);
        let cuts = |cuts: &[Cut]| {
            let report =
                |cut: &Cut| CutReport { perimeter: stored(cut.perimeter), faces: Faces::new(part, graph, &cut.nodes) };
            cuts.iter().map(report).collect()
        };
        // The corners of a tube or a profile come with the stock: nobody bends them.
        let folded = stock.sheet.iter().filter(|_| stock.class == Class::FoldedSheet);
        let folds = folded.flat_map(|sheet| &sheet.transitions.folds);
        Self {
            name: part.name().to_owned(),
            quantity: part.quantity(),
            face_count: part.face_count(),
            class: match stock.class {
                Class::FlatPlate => "flat_plate",
                Class::FoldedSheet => "folded_sheet",
                Class::Tube => "tube",
                Class::Profile => "profile",
                Class::Other => "other",
            },
            thickness: stock.thickness.map(stored),
            unfoldable: stock.is_unfoldable(),
            reason: stock.obstacle.map(|obstacle| obstacle.to_string()),
            bends: folds.map(|fold| FoldReport::new(part, graph, fold)).collect(),
            cutouts: stock.sheet.as_ref().map_or(Vec::new(), |sheet| cuts(&sheet.cuts.cutouts)),
            contours: stock.sheet.as_ref().map_or(Vec::new(), |sheet| cuts(&sheet.cuts.contours)),
        }
    }

    /// Of the contours and the cutouts together.
    fn cut_length(&self) -> Option<f64> {
        self.contours.iter().chain(&self.cutouts).map(|cut| cut.perimeter).reduce(|a, b| a + b).map(stored)
    }

    fn bend_table(&self, unit: Unit) -> String {
        let mut groups: IndexMap<[String; 3], Vec<&FoldReport>> = IndexMap::new();
        for fold in &self.bends {
            let turn = format!("{}° {}", rounded(fold.angle, 2), fold.direction);
            let wording = [turn, format!("R{}", unit.shown(fold.radius)), unit.shown(fold.length).to_string()];
            groups.entry(wording).or_default().push(fold);
        }
        let rows = groups.into_iter().map(|([turn, radius, length], group)| {
            let faces = face_list(group.iter().flat_map(|fold| fold.faces.faces.iter().copied()));
            [format!("{} × {turn}", group.len()), radius, length, faces]
        });
        aligned(["BEND", "RADIUS", "LENGTH", "FACES"], rows)
    }
}

impl Printable for StockReport {
    const FIELDS: &[&str] = &[
        "class",
        "thickness",
        "unfoldable",
        "bends",
        "bend_angles",
        "bend_radii",
        "bend_directions",
        "bend_lengths",
        "cutouts",
        "cut_length",
        "reason",
    ];

    fn identity(&self) -> (&str, u64) {
        (&self.name, self.quantity)
    }

    fn convert(&mut self, unit: Unit) {
        let folds = self.bends.iter_mut().flat_map(|fold| [&mut fold.radius, &mut fold.length]);
        let cuts = self.cutouts.iter_mut().chain(&mut self.contours).map(|cut| &mut cut.perimeter);
        for length in folds.chain(cuts).chain(&mut self.thickness) {
            *length = unit.restate(*length, 1);
        }
    }

    fn table(&self, unit: Unit) -> String {
        let mut facts = vec![self.class.to_owned()];
        facts.extend(self.thickness.map(|thickness| format!("{} thick", unit.shown(thickness))));
        if self.unfoldable {
            facts.extend(["unfoldable".to_owned(), counted(self.bends.len(), "bend")]);
        }
        if let Some(length) = self.cut_length() {
            facts.extend([counted(self.cutouts.len(), "cutout"), format!("cut length {}", unit.shown(length))]);
        }
        let reason = self.reason.as_ref().map_or(String::new(), |reason| format!("  {reason}\n"));
        let bends = if self.bends.is_empty() { String::new() } else { self.bend_table(unit) };
        format!("  {}\n{reason}{bends}", facts.join(", "))
    }

    fn write_rows(&self, _: &Columns, rows: &mut Rows) -> io::Result<()> {
        let each = |value: fn(&FoldReport) -> f64| Cell::list(self.bends.iter().map(value));
        rows.write([
            Cell::text(self.class),
            Cell::value(self.thickness),
            Cell::value(Some(self.unfoldable)),
            Cell::value(Some(self.bends.len())),
            each(|fold| fold.angle),
            each(|fold| fold.radius),
            Cell::list(self.bends.iter().map(|fold| fold.direction)),
            each(|fold| fold.length),
            Cell::value(Some(self.cutouts.len())),
            Cell::value(self.cut_length()),
            Cell::value(self.reason.as_ref()),
        ])
    }
}
