//! A part's groups and findings in words, each with the faces that it is about, for the table and the page.

use indexmap::IndexMap;
use serde::Serialize;

use super::grid::{aligned, face_list, harmless};
use super::wording::{Wording, details, wrapped};
use crate::brep::FaceId;
use crate::report::{Feature, Group, PartReport, Unit};

/// `Callout` in the page's `types.d.ts`.
#[derive(Debug, Serialize)]
pub(super) struct Callout {
    title: String,
    details: Vec<String>,
    /// The name of the group or the rule.
    kind: String,
    faces: Vec<FaceId>,
}

fn faces_of<'a>(features: impl IntoIterator<Item = &'a Feature>) -> Vec<FaceId> {
    features.into_iter().flat_map(|feature| &feature.faces).copied().collect()
}

/// `4 × Ø6.6 through, 1 × Ø22 through`
fn counted<'a>(features: impl IntoIterator<Item = &'a Feature>, name: impl Fn(&Feature) -> String) -> String {
    let mut counts: IndexMap<String, usize> = IndexMap::new();
    features.into_iter().for_each(|feature| *counts.entry(name(feature)).or_default() += 1);
    counts.iter().map(|(name, count)| format!("{count} × {name}")).collect::<Vec<_>>().join(", ")
}

pub(super) fn groups(part: &PartReport, unit: Unit) -> Vec<Callout> {
    let callout = |group: &Group| {
        let shown = |name| group.measures.number(name).map(|length| unit.shown(length));
        let (spacing, said): (_, &[_]) = match (shown("circle_diameter"), shown("pitch"), shown("cross_pitch")) {
            (Some(diameter), ..) => (format!(", on Ø{diameter}"), &["count", "circle_diameter"]),
            (_, Some(a), Some(b)) => (format!(", at {a} × {b}"), &["count", "pitch", "cross_pitch"]),
            (_, Some(pitch), _) => (format!(", {pitch} apart"), &["count", "pitch"]),
            _ => (String::new(), &["count"]),
        };
        let title = counted(part.members(group), |feature| Wording::briefly(feature, unit)) + &spacing;
        let details = details(&group.measures, &group.notes, said, unit);
        Callout { title, details, kind: group.kind.clone(), faces: faces_of(part.members(group)) }
    };
    part.groups.iter().map(callout).collect()
}

/// Findings that read the same are one.
pub(super) fn findings(part: &PartReport, unit: Unit) -> Vec<Callout> {
    let mut alike: IndexMap<_, Vec<&Feature>> = IndexMap::new();
    for (finding, features) in part.all_findings() {
        alike.entry((&finding.rule, &finding.message)).or_default().extend(features);
    }
    let callouts = alike.into_iter().map(|((rule, message), features)| {
        let subject = counted(features.iter().copied(), |feature| Wording::of(feature, unit).title);
        let subject = if features.is_empty() { "the part".to_owned() } else { subject };
        Callout { title: message.clone(), details: vec![subject], kind: rule.clone(), faces: faces_of(features) }
    });
    callouts.collect()
}

/// What rules say of the whole part, besides their findings.
pub(super) fn remarks(part: &PartReport, unit: Unit) -> Vec<String> {
    let tags = part.tags.iter().map(|tag| tag.replace('_', " "));
    tags.chain(details(&part.measures, &part.notes, &[], unit)).collect()
}

/// The lines under the table of features.
pub(super) fn tables(part: &PartReport, unit: Unit) -> String {
    let table = |heading, callouts: Vec<Callout>| {
        let rows = callouts.iter().flat_map(|Callout { title, details, kind, faces }| {
            let mut details = wrapped(details).into_iter();
            let first =
                [title.clone(), details.next().unwrap_or_default(), kind.clone(), face_list(faces.iter().copied())];
            [first].into_iter().chain(details.map(|more| [String::new(), more, String::new(), String::new()]))
        });
        if callouts.is_empty() { String::new() } else { aligned(heading, rows) }
    };
    let groups = groups(part, unit);
    let measures = if groups.iter().any(|group| !group.details.is_empty()) { "MEASURES" } else { "" };
    let remarks = remarks(part, unit).join(", ");
    table(["GROUP", measures, "TYPE", "FACES"], groups)
        + &table(["FINDING", "ON", "RULE", "FACES"], findings(part, unit))
        + &if remarks.is_empty() { remarks } else { format!("  the part: {}\n", harmless(&remarks)) }
}
