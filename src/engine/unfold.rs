//! From a sheet to its flat pattern.

use super::allowance::Allowance;
use crate::aag::Merged;
use crate::analysis::Workpiece;
use crate::analysis::sheet::flat::{Blank, Contour, Source};
use crate::analysis::sheet::{Class, Limits, Obstacle, Sheet};
use crate::analysis::stock::is_thin;
use crate::catalog::Catalog;
use crate::geometry::Vec2;
use crate::model::{Model, Part};
use crate::report::units::{rounded, stored};
use crate::report::{Bend, BendLine, Flat, Polyline, Report, Unfolded, Unit};

impl Catalog {
    /// The flat pattern of each part of `model`, or why it has none. Lengths are millimetres and angles degrees.
    ///
    /// The catalog's constants say what is a flange and what a punched form.
    ///
    /// ```
    /// use featcat::{Allowance, Catalog, Model};
    ///
    /// let model = Model::open("tests/parts/bracket.step.gz")?;
    /// let report = Catalog::builtin().unfold(&model, &Allowance::default().with_k_factor(0.4)?);
    /// let flat = report.parts[0].flat.as_ref().unwrap();
    /// assert_eq!((flat.length.round(), flat.width, flat.pierces, flat.bends.len()), (108.0, 50.0, 3, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unfold(&self, model: &Model, allowance: &Allowance) -> Report<Unfolded> {
        let limits = self.limits();
        Report::of(model, |part, graph, warnings| Unfolded::new(part, graph, &limits, allowance, warnings))
    }
}

impl Unfolded {
    pub(crate) fn new(
        part: &Part,
        graph: &Merged,
        limits: &Limits,
        allowance: &Allowance,
        warnings: &mut Vec<String>,
    ) -> Self {
        let workpiece = Workpiece::new(graph, *limits);
        let (class, obstacle) = workpiece.class();
        let flat = workpiece.sheet().ok_or(obstacle.unwrap_or(Obstacle::Profile)).and_then(|sheet| {
            let blank = Blank::new(graph, sheet, allowance.for_shop(limits))?;
            warnings.extend(doubts(sheet, &blank, allowance));
            Ok(Flat::new(part, graph, sheet, &blank, allowance))
        });
        let is_plate = flat
            .as_ref()
            .ok()
            .zip(workpiece.thickness())
            .is_some_and(|(flat, thickness)| class == Class::FlatPlate && !is_thin(thickness, flat.length, limits));
        if is_plate {
            warnings.push("it is too thick or too small to be sheet, and a folder gets no file of its outline".into());
        }
        Self {
            is_plate,
            name: part.name().to_owned(),
            quantity: part.quantity(),
            face_count: part.face_count(),
            thickness: workpiece.thickness().map(stored),
            reason: flat.as_ref().err().map(Obstacle::to_string),
            output: None,
            flat: flat.ok(),
        }
    }
}

impl Flat {
    fn new(part: &Part, graph: &Merged, sheet: &Sheet, blank: &Blank, allowance: &Allowance) -> Self {
        let point = |point: Vec2| point.to_array().map(stored);
        let polyline = |contour: &Contour| Polyline {
            vertices: contour
                .segments()
                .map(|way| [way.from.x, way.from.y, (way.turn / 4.0).tan()].map(stored))
                .collect(),
            faces: (contour.pieces.iter())
                .map(|piece| piece.nodes.iter().flat_map(|&node| &graph.node(node).faces))
                .map(|faces| faces.map(|&face| part.face_id(face)).collect())
                .collect(),
        };
        let bends = sheet.bends().iter().zip(&blank.bend_lines).map(|(fold, placed)| BendLine {
            bend: Bend::new(part, graph, fold),
            k_factor: stored(placed.k_factor),
            source: match placed.source {
                Source::KFactor => "k_factor",
                Source::Table => "table",
            },
            line: [placed.line.from, placed.line.to].map(point),
        });
        Self {
            length: stored(blank.length),
            width: stored(blank.width),
            area: stored(blank.area()),
            cut_length: stored(blank.cut_length()),
            cutouts: blank.cutouts.len(),
            pierces: blank.cutouts.len() + 1,
            overlaps: blank.overlap.is_some(),
            bend_table: allowance.table_name().map(String::from),
            bends: bends.collect(),
            outline: polyline(&blank.outline),
            openings: blank.cutouts.iter().map(polyline).collect(),
            marks: blank.marks.iter().map(polyline).collect(),
            unit: Unit::Millimetre,
        }
    }
}

/// What somebody should look at before the blank is cut.
fn doubts(sheet: &Sheet, blank: &Blank, allowance: &Allowance) -> Vec<String> {
    let shown = |length| rounded(length, 2);
    let mut doubts = Vec::new();
    doubts.extend(blank.overlap.map(|area| format!("the blank overlaps itself by {} mm²", shown(area))));
    doubts.extend(blank.misfit.map(|gap| {
        format!("two ways lead to one flange, and laid flat they differ by {} mm: the metal must stretch", shown(gap))
    }));
    if sheet.bends().iter().any(|fold| fold.is_sharp()) {
        doubts.push("it is drawn with sharp corners, which are unfolded as bends of no inner radius".into());
    }
    if blank.has_collars {
        doubts.push("a hole in the slope or the collar of a form is cut at its finished size, not as a pilot".into());
    }
    let guessed = sheet.bends().iter().zip(&blank.bend_lines).filter(|(_, line)| line.source == Source::KFactor);
    for (table, (fold, line)) in allowance.table_name().into_iter().cycle().zip(guessed) {
        let (thickness, radius, k) = (shown(sheet.sides.thickness), shown(fold.radius), line.k_factor);
        let doubt = format!("{table} has nothing for R{radius} mm in {thickness} mm sheet, so K-factor {k} was used");
        if !doubts.contains(&doubt) {
            doubts.push(doubt);
        }
    }
    doubts
}
