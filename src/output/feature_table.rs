//! A part's features for people: a line for each group of identical ones.

use indexmap::IndexMap;

use super::callouts;
use super::grid::{aligned, counted, face_list};
use super::wording::{Wording, wrapped};
use crate::report::{Feature, PartReport, Unit};

/// The features that read the same, in the order in which people want them.
pub(super) fn groups(part: &PartReport, unit: Unit) -> IndexMap<Wording<'_>, Vec<&Feature>> {
    let mut groups: IndexMap<Wording, Vec<&Feature>> = IndexMap::new();
    for feature in &part.features {
        groups.entry(Wording::of(feature, unit)).or_default().push(feature);
    }
    groups.sort_by(|_, a, _, b| rank(a[0]).partial_cmp(&rank(b[0])).unwrap_or(std::cmp::Ordering::Equal));
    groups
}

pub(super) fn table(part: &PartReport, unit: Unit) -> String {
    let groups = groups(part, unit);
    let digits = groups.values().map(|group| group.len().to_string().len()).max().unwrap_or(1);
    let rows = groups.iter().flat_map(|(wording, group)| {
        let mut details = wrapped(&wording.details).into_iter();
        let title = format!("{:>digits$} × {}", group.len(), wording.title);
        let faces = face_list(group.iter().flat_map(|feature| feature.faces.iter().copied()));
        let first = [title, details.next().unwrap_or_default(), wording.kind.to_owned(), faces];
        [first].into_iter().chain(details.map(|more| [String::new(), more, String::new(), String::new()]))
    });
    let grid = if groups.is_empty() { String::new() } else { aligned(["FEATURE", "MEASURES", "TYPE", "FACES"], rows) };

    let grid = grid + &callouts::tables(part, unit);

    let found = counted(part.features.iter().filter(|feature| feature.lost_to.is_none()).count(), "feature");
    let state = if part.stock.is_some() { "unexplained" } else { "unrecognized" };
    format!("{grid}  {found}; {} of {} {state}\n", part.unexplained().count(), counted(part.face_count, "face"))
}

/// Winners first, a family together, and within it each type from small to large.
fn rank(feature: &Feature) -> impl PartialOrd {
    let numbers = feature.measures.iter().filter_map(|(name, _)| feature.measures.number(name));
    (feature.lost_to.is_some(), feature.tags.first(), &feature.kind, numbers.collect::<Vec<_>>())
}
