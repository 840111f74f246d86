//! The page that shows two revisions side by side.

use serde::Serialize;

use super::inert;
use super::scene::Scene;
use super::{Page, Purpose, Summary};
use crate::brep::FaceId;
use crate::model::Model;
use crate::output::palette::{self, Color, UNRECOGNIZED};
use crate::output::revision_note::{grouped, lines, verb};
use crate::report::{PartDiff, Report, ReportError, Unit};

/// `Comparison` in the page's `types.d.ts`.
#[derive(Serialize)]
struct Comparison {
    scenes: [Scene; 2],
    pairs: Vec<Pairing>,
    unchanged: Color,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Pairing {
    name: String,
    /// The part's position in each scene.
    parts: [Option<usize>; 2],
    /// In millimetres.
    placement: Option<[[f64; 4]; 3]>,
    notes: Vec<Note>,
}

/// Changes that read the same.
#[derive(Serialize)]
struct Note {
    kind: &'static str,
    text: String,
    color: Color,
    /// The faces of each, in the old part and in the new.
    occurrences: Vec<[Vec<FaceId>; 2]>,
}

impl Page {
    /// The two models of a [diff](crate::Catalog::diff) side by side under one camera, with the changes in colour.
    /// Such a page has no place in an index.
    ///
    /// ```
    /// use featcat::{Catalog, Model, Page};
    ///
    /// let (old, new) = (Model::open("tests/parts/hole-plate.step")?, Model::open("tests/parts/revisions/plate-b.step.gz")?);
    /// let mut text = Vec::new();
    /// Page::of_diff(&old, &new, &Catalog::builtin().diff(&old, &new))?.write(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("moved 2.5 mm"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_diff(old: &Model, new: &Model, report: &Report<PartDiff>) -> Result<Self, ReportError> {
        let (unit, mut report) = (report.shown_in(), report.clone());
        report.convert(unit);
        let pairs =
            report.parts.iter().enumerate().map(|(at, part)| Pairing::new([old, new], &report.file, at, part, unit));
        let pairs = pairs.collect::<Result<_, _>>()?;
        let scenes = [old, new].map(|model| Scene::new(model, unit, &[]));
        let warnings = scenes.iter().flat_map(|scene| scene.warnings.iter().cloned()).collect();
        let summary = Summary { file: report.file, ..Summary::default() };
        let contents = inert(&Comparison { scenes, pairs, unchanged: UNRECOGNIZED, warnings: report.warnings });
        Ok(Self { purpose: Purpose::Diff, summary, contents, warnings })
    }
}

impl Pairing {
    /// `part` is the report's at this position.
    fn new([old, new]: [&Model; 2], file: &str, at: usize, part: &PartDiff, unit: Unit) -> Result<Self, ReportError> {
        let find = |model: &Model, file: &str, at: Option<usize>, face_count: usize| {
            let at = at.filter(|at| model.parts().get(*at).is_some_and(|part| part.face_count() == face_count));
            at.ok_or_else(|| ReportError::OtherModel { report: file.to_owned(), model: model.name().to_owned() })
        };
        let before = part.old.as_ref().map(|was| {
            let at = old.parts().iter().position(|part| part.face_ix(was.first_face).is_some());
            find(old, &was.file, at, was.face_count)
        });
        let after = (part.face_count > 0).then(|| find(new, file, Some(at), part.face_count));
        let lines = lines(part, unit);
        let notes = grouped(&lines).map(|group| Note {
            kind: verb(group[0].kind),
            text: group[0].text.clone(),
            color: palette::of_change(group[0].kind),
            occurrences: group.iter().map(|line| line.faces.clone()).collect(),
        });
        let in_millimetres = |[x, y, z, offset]: [f64; 4]| [x, y, z, offset * unit.millimetres()];
        Ok(Self {
            name: part.name.clone(),
            parts: [before.transpose()?, after.transpose()?],
            placement: part.placement.map(|rows| rows.map(in_millimetres)),
            notes: notes.collect(),
        })
    }
}
