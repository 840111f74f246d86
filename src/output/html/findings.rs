//! A report as the page lists it: in groups, with colours, and with its measures in words.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use crate::analysis::removal::Removal;
use crate::brep::{FaceId, FaceIx};
use crate::model::Model;
use crate::output::callouts::{self, Callout};
use crate::output::feature_table;
use crate::output::grid::figures;
use crate::output::palette::{COLORS, Color, Palette, UNRECOGNIZED};
use crate::output::summary;
use crate::output::wording::in_words;
use crate::report::{Aside, Cut, Feature, Named, PartReport, Report, Solid, Unit};

/// A browser draws no more cuts of one part than this at a pace that is of use.
const MOST_CUTS: usize = 2000;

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
    /// For each part, its stock as a solid, in millimetres.
    billets: Vec<Option<Solid>>,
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
    /// In millimetres.
    cuts: Vec<Cut>,
}

impl Findings {
    pub fn new(model: &Model, report: &Report) -> Self {
        let (unit, mut report) = (report.shown_in(), report.clone());
        report.convert(unit);
        let palette = Palette::of(&report);
        let mut groups = Vec::new();
        for (at, part) in report.parts.iter().enumerate() {
            let (mut cuts, all) =
                (FxHashMap::<_, Vec<_>>::default(), shown_removal(part).into_iter().flat_map(|it| &it.cuts));
            all.enumerate().for_each(|(at, cut)| cuts.entry(cut.job + 1).or_default().push(Cut::new(at, cut)));
            for (wording, features) in feature_table::groups(part, unit) {
                let Feature { kind, tags, mut notes, pmi, lost_to, is_secondary: Aside(is_secondary), .. } =
                    features[0].clone();
                notes.0.extend((!pmi.is_empty()).then(|| ("held to".to_owned(), pmi.join(", "))));
                let is_own = features[0].is_shops.0;
                let features = features
                    .into_iter()
                    .map(|it| Occurrence::new(it, cuts.remove(&it.id).unwrap_or_default(), unit))
                    .collect();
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
            billets: report.parts.iter().map(|part| shown_removal(part)?.stock.as_ref().map(Solid::new)).collect(),
            patterns: report.parts.iter().map(|part| callouts::groups(part, unit)).collect(),
            flagged: report.parts.iter().map(|part| callouts::findings(part, unit)).collect(),
            palette: &COLORS,
            unrecognized: UNRECOGNIZED,
            warnings: report.warnings,
        }
    }
}

fn shown_removal(part: &PartReport) -> Option<&Removal> {
    part.removal.0.as_deref().filter(|removal| removal.cuts.len() <= MOST_CUTS)
}

fn unlisted(model: &Model, report: &Report) -> Vec<FaceId> {
    let listed = report.features().filter(|feature| feature.lost_to.is_none()).flat_map(|feature| &feature.faces);
    let known: FxHashSet<_> = listed.chain(report.parts.iter().flat_map(|part| &part.unrecognized)).collect();
    let faces = model.parts().iter().flat_map(|part| (0..part.face_count() as u32).map(|at| part.face_id(FaceIx(at))));
    faces.filter(|face| !known.contains(face)).collect()
}

impl Occurrence {
    fn new(feature: &Feature, cuts: Vec<Cut>, unit: Unit) -> Self {
        let measures = feature.measures.0.iter().map(|(name, quantity)| (name.to_owned(), in_words(*quantity, unit)));
        let removed =
            feature.removed.map(|it| ("metal_removed".to_owned(), format!("{} {}³", figures(it), unit.symbol())));
        Self {
            faces: feature.faces.clone(),
            roles: feature.roles.clone(),
            measures: measures.chain(removed).collect(),
            cuts,
        }
    }
}
