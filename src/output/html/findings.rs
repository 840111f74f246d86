//! A report as the page lists it: in groups, with colours, and with its measures in words.

use serde::Serialize;

use crate::brep::FaceId;
use crate::catalog::Catalog;
use crate::output::feature_table;
use crate::output::palette::{Color, Palette, UNRECOGNIZED};
use crate::report::units::rounded;
use crate::report::{Dimension, Feature, Measure, Named, Quantity, Report, Unit};

/// `Findings` in the page's `types.d.ts`.
#[derive(Debug, Serialize)]
pub(crate) struct Findings {
    groups: Vec<Group>,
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
    features: Vec<Occurrence>,
}

#[derive(Debug, Serialize)]
struct Occurrence {
    faces: Vec<FaceId>,
    roles: Named<Vec<FaceId>>,
    measures: Vec<(String, String)>,
}

impl Findings {
    /// `report` is in millimetres. Without `unit`, the file's own is shown.
    pub fn new(report: &Report, catalog: Option<&Catalog>, unit: Option<Unit>) -> Self {
        let (unit, mut report) = (unit.unwrap_or(report.drawn_in), report.clone());
        report.convert(unit);
        let palette = Palette::of(&report);
        let mut groups = Vec::new();
        for (at, part) in report.parts.iter().enumerate() {
            for (wording, features) in feature_table::groups(part, unit) {
                let Feature { kind, tags, notes, lost_to, .. } = features[0].clone();
                let features = features.into_iter().map(|feature| Occurrence::new(feature, unit)).collect();
                let (title, details, color, notes) = (wording.title, wording.details, palette.color(&kind), notes.0);
                groups.push(Group { part: at, title, details, kind, tags, color, notes, lost_to, features });
            }
        }
        // Blends come by the dozen, and would push what people look for out of sight.
        let entries = catalog.iter().flat_map(|catalog| catalog.entries());
        let secondary: Vec<_> = entries.filter(|entry| entry.is_secondary).map(|entry| entry.name).collect();
        groups.sort_by_key(|group| (group.part, group.lost_to.is_some(), secondary.contains(&group.kind)));
        Self { groups, unrecognized: UNRECOGNIZED, warnings: report.warnings }
    }
}

impl Occurrence {
    fn new(feature: &Feature, unit: Unit) -> Self {
        let measures = feature.measures.0.iter().map(|(name, quantity)| (name.to_owned(), in_words(*quantity, unit)));
        Self { faces: feature.faces.clone(), roles: feature.roles.clone(), measures: measures.collect() }
    }
}

fn in_words(quantity: Quantity, unit: Unit) -> String {
    match (quantity.value, quantity.dimension) {
        (Measure::Flag(flag), _) => if flag { "yes" } else { "no" }.to_owned(),
        (Measure::Vector(vector), _) => vector.map(|along| unit.shown(along).to_string()).join(", "),
        (Measure::Number(length), Dimension::Length) => format!("{} {}", unit.shown(length), unit.symbol()),
        (Measure::Number(area), Dimension::Area) => format!("{} {}²", unit.shown(area), unit.symbol()),
        (Measure::Number(angle), Dimension::Angle) => format!("{}°", rounded(angle, 2)),
        (Measure::Number(number), Dimension::None) => rounded(number, 4).to_string(),
    }
}
