//! A part's features for people: a line for each group of identical ones.

use indexmap::IndexMap;

use super::callouts;
use super::grid::{aligned, counted, face_list, figures};
use super::wording::{Wording, wrapped};
use crate::analysis::removal::SolidKind;
use crate::report::units::stored;
use crate::report::{Cut, Feature, PartReport, Unit};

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
        let removed = removed(group.iter().copied()).map(|volume| figures(volume).to_string()).unwrap_or_default();
        let first = [title, details.next().unwrap_or_default(), wording.kind.to_owned(), removed, faces];
        [first].into_iter().chain(details.map(|more| ["", &more, "", "", ""].map(String::from)))
    });
    let volumes = if removed(&part.features).is_some() { "REMOVED" } else { "" };
    let heading = ["FEATURE", "MEASURES", "TYPE", volumes, "FACES"];
    let grid = if groups.is_empty() { String::new() } else { aligned(heading, rows) };
    let grid = grid + &cuts(part, unit) + &callouts::tables(part, unit);

    let found = counted(part.features.iter().filter(|feature| feature.lost_to.is_none()).count(), "feature");
    let state = if part.stock.is_some() { "unexplained" } else { "unrecognized" };
    format!("{grid}  {found}; {} of {} {state}\n", part.unexplained().count(), counted(part.face_count, "face"))
}

/// What some features remove together, if that is known of any.
pub(super) fn removed<'a>(features: impl IntoIterator<Item = &'a Feature>) -> Option<f64> {
    features.into_iter().filter_map(|feature| feature.removed).reduce(|a, b| a + b).map(stored)
}

/// A line for each run of like cuts, in the order in which they are made.
fn cuts(part: &PartReport, unit: Unit) -> String {
    let mut cuts = Vec::from_iter(part.features.iter().flat_map(|it| it.cuts.iter().map(move |cut| (cut, it))));
    cuts.sort_by_key(|(cut, _)| cut.order);
    let words = |&(cut, feature): &(&Cut, &Feature)| {
        let depth =
            cut.solid.depth.unwrap_or_else(|| cut.solid.outline.iter().flatten().map(|it| it[0]).fold(0.0, f64::max));
        let kind = match cut.solid.kind {
            SolidKind::Swept => "swept",
            SolidKind::Spun => "spun",
            SolidKind::Sculpted => "sculpted",
        };
        [kind.to_owned(), unit.shown(depth).to_string(), Wording::of(feature, unit).title]
    };
    let rows = cuts.chunk_by(|a, b| a.0.order + 1 == b.0.order && words(a) == words(b)).map(|run| {
        let (first, [kind, depth, title]) = (run[0].0.order, words(&run[0]));
        let order = if run.len() > 1 { format!("{first}-{}", first + run.len() - 1) } else { first.to_string() };
        [order, kind, depth, title, figures(run.iter().map(|(cut, _)| cut.removed).sum()).to_string()]
    });
    if cuts.is_empty() { String::new() } else { aligned(["CUT", "KIND", "DEPTH", "OF", "REMOVED"], rows) }
}

/// Winners first, a family together, and within it each type from small to large.
fn rank(feature: &Feature) -> impl PartialOrd {
    let numbers = feature.measures.iter().filter_map(|(name, _)| feature.measures.number(name));
    (feature.lost_to.is_some(), feature.tags.first(), &feature.kind, numbers.collect::<Vec<_>>())
}
