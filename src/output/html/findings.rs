//! A report as the page lists it: in groups, with colours, and with its measures in words.

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::brep::{FaceId, FaceIx};
use crate::model::Model;
use crate::output::callouts::{self, Callout};
use crate::output::feature_table;
use crate::output::palette::{COLORS, Color, Palette, UNRECOGNIZED};
use crate::output::summary;
use crate::output::wording::in_words;
use crate::report::{Aside, Feature, Named, PartReport, Report, Unit};

/// `Findings` in the page's `types.d.ts`.
#[derive(Debug, Serialize)]
pub(crate) struct Findings {
    groups: Vec<Group>,
    /// Of each part, and of the whole assembly.
    summaries: Vec<Vec<summary::Line>>,
    totals: Vec<summary::Line>,
    /// The faces of the features that the report was made to leave out.
    unlisted: Vec<FaceId>,
    /// For each part, the faces of its stock that are in no feature.
    stock: Vec<Vec<FaceId>>,
    /// For each part, its groups of features, and what rules warn of.
    patterns: Vec<Vec<Callout>>,
    flagged: Vec<Vec<Callout>>,
    palette: &'static [Color],
    unrecognized: Color,
    warnings: Vec<String>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Group {
    /// A position among the model's parts.
    part: usize,
    title: String,
    details: Vec<String>,
    kind: String,
    tags: Vec<String>,
    color: Color,
    notes: Vec<(String, String)>,
    lost_to: Option<String>,
    /// Whether a shop wrote its entry.
    is_own: bool,
    features: Vec<Occurrence>,
    #[serde(skip)]
    is_secondary: bool,
}

#[derive(Debug, Serialize)]
struct Occurrence {
    faces: Vec<FaceId>,
    roles: Named<Vec<FaceId>>,
    measures: Vec<(String, String)>,
}

impl Findings {
    pub fn new(model: &Model, report: &Report) -> Self {
        let (unit, mut report) = (report.shown_in(), report.clone());
        report.convert(unit);
        let palette = Palette::of(&report);
        let mut groups = Vec::new();
        for (at, part) in report.parts.iter().enumerate() {
            for (wording, features) in feature_table::groups(part, unit) {
                let Feature { kind, tags, mut notes, pmi, lost_to, is_secondary: Aside(is_secondary), .. } =
                    features[0].clone();
                notes.0.extend((!pmi.is_empty()).then(|| ("held to".to_owned(), pmi.join(", "))));
                let is_own = features[0].is_shops.0;
                let features = features.into_iter().map(|feature| Occurrence::new(feature, unit)).collect();
                let (title, details, color, notes) = (wording.title, wording.details, palette.color(&kind), notes.0);
                groups.push(Group {
                    part: at,
                    title,
                    details,
                    kind,
                    tags,
                    color,
                    notes,
                    lost_to,
                    is_own,
                    features,
                    is_secondary,
                });
            }
        }
        // Blends come by the dozen, and would push what people look for out of sight.
        let bare = |part: &PartReport| {
            let raw = part.stock.iter().flat_map(|stock| &stock.faces);
            raw.copied().filter(|face| part.unrecognized.binary_search(face).is_ok()).collect()
        };
        groups.sort_by_key(|group| (group.part, group.lost_to.is_some(), group.is_secondary));
        let unlisted = unlisted(model, &report);
        Self {
            groups,
            summaries: report.parts.iter().map(|part| summary::of_part(part, unit)).collect(),
            totals: summary::of_assembly(&report.parts, unit),
            unlisted,
            stock: report.parts.iter().map(bare).collect(),
            patterns: report.parts.iter().map(|part| callouts::groups(part, unit)).collect(),
            flagged: report.parts.iter().map(|part| callouts::findings(part, unit)).collect(),
            palette: &COLORS,
            unrecognized: UNRECOGNIZED,
            warnings: report.warnings,
        }
    }
}

fn unlisted(model: &Model, report: &Report) -> Vec<FaceId> {
    let listed = report.features().filter(|feature| feature.lost_to.is_none()).flat_map(|feature| &feature.faces);
    let known: FxHashSet<_> = listed.chain(report.parts.iter().flat_map(|part| &part.unrecognized)).collect();
    let faces = model.parts().iter().flat_map(|part| (0..part.face_count() as u32).map(|at| part.face_id(FaceIx(at))));
    faces.filter(|face| !known.contains(face)).collect()
}

impl Occurrence {
    fn new(feature: &Feature, unit: Unit) -> Self {
        let measures = feature.measures.0.iter().map(|(name, quantity)| (name.to_owned(), in_words(*quantity, unit)));
        Self { faces: feature.faces.clone(), roles: feature.roles.clone(), measures: measures.collect() }
    }
}
