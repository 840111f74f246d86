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

    /// As [`unfold`](Self::unfold), but a sheet that doesn't lie flat as it is drawn is first cut along the shortest
    /// seams that let it. Each flat has a [`seam_length`](Flat::seam_length).
    ///
    /// ```
    /// use featcat::{Allowance, Catalog, Model};
    ///
    /// let model = Model::open("tests/parts/shelled-pan.step.gz")?;
    /// let report = Catalog::builtin().unfold_ripped(&model, &Allowance::default());
    /// assert_eq!(report.parts[0].flat.as_ref().unwrap().seam_length, Some(4.0 * 25.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unfold_ripped(&self, model: &Model, allowance: &Allowance) -> Report<Unfolded> {
        let limits = self.limits();
        Report::of(model, |part, graph, warnings| Unfolded::laid_flat(part, graph, &limits, allowance, true, warnings))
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
        Self::laid_flat(part, graph, limits, allowance, false, warnings)
    }

    pub(crate) fn laid_flat(
        part: &Part,
        graph: &Merged,
        limits: &Limits,
        allowance: &Allowance,
        may_rip: bool,
        warnings: &mut Vec<String>,
    ) -> Self {
        let workpiece = Workpiece::new(graph, *limits);
        let (class, obstacle) = workpiece.class();
        let in_the_way = workpiece.walls().map_or_else(Some, |sheet| sheet.obstacle);
        let to_rip = in_the_way.and_then(|obstacle| Sheet::to_rip(graph, limits, obstacle));
        let thickness = workpiece.thickness().or(to_rip.as_ref().map(|sheet| sheet.sides.thickness));
        let flat = allowance.for_shop(limits).map_err(|refusal| refusal.to_string()).and_then(|allowances| {
            let laid = match &to_rip {
                Some(sheet) if may_rip => Blank::ripped(graph, sheet, allowances).map(|blank| (sheet, blank)),
                _ => (workpiece.sheet().ok_or(obstacle.unwrap_or(Obstacle::Profile)))
                    .and_then(|sheet| Ok((sheet, Blank::new(graph, sheet, allowances)?))),
            };
            let would_rip = |sheet| !may_rip && Blank::ripped(graph, sheet, allowances).is_ok();
            let advice = if to_rip.as_ref().is_some_and(would_rip) { "; `--rip` cuts it open" } else { "" };
            let (sheet, blank) = laid.map_err(|obstacle| format!("{obstacle}{advice}"))?;
            warnings.extend(doubts(sheet, &blank, allowance));
            Ok(Flat::new(part, graph, sheet, &blank, allowance, may_rip))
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
            thickness: thickness.map(stored),
            reason: flat.as_ref().err().cloned(),
            output: None,
            flat: flat.ok(),
        }
    }
}

impl Flat {
    fn new(part: &Part, graph: &Merged, sheet: &Sheet, blank: &Blank, allowance: &Allowance, may_rip: bool) -> Self {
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
        let bends = blank.bend_lines.iter().map(|placed| BendLine {
            bend: Bend::new(part, graph, &sheet.bends()[placed.fold]),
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
            seam_length: may_rip.then(|| stored(blank.seam_length())),
            seams: blank.seams.iter().filter(|_| may_rip).map(|seam| [seam.from, seam.to].map(point)).collect(),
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
    let bends = || blank.bend_lines.iter().map(|line| (&sheet.bends()[line.fold], line));
    if blank.lacks_balls {
        doubts.push("where rounded corners meet, the blank has no metal for the ball: the gap must be filled".into());
    }
    if bends().any(|(_, line)| line.source == Source::Table) {
        doubts.extend(allowance.doubts());
    }
    if bends().any(|(fold, _)| fold.is_sharp()) {
        doubts.push("it is drawn with sharp corners, which are unfolded as bends of no inner radius".into());
    }
    if blank.has_collars {
        doubts.push("a hole in the slope or the collar of a form is cut at its finished size, not as a pilot".into());
    }
    let guessed = bends().filter(|(_, line)| line.source == Source::KFactor);
    for (table, (fold, line)) in allowance.table_name().into_iter().cycle().zip(guessed) {
        let (thickness, radius, k) = (shown(sheet.sides.thickness), shown(fold.radius), line.k_factor);
        let doubt = format!("{table} has nothing for R{radius} mm in {thickness} mm sheet, so K-factor {k} was used");
        if !doubts.contains(&doubt) {
            doubts.push(doubt);
        }
    }
    doubts
}
