//! A part's features for people: a line for each group of identical ones.
//!
//! The wording comes from tags and from the names of measures, so a shop's own entries read like the built-in ones.

use indexmap::IndexMap;

use super::grid::{aligned, counted, face_list};
use crate::report::units::rounded;
use crate::report::{Dimension, Feature, Measure, PartReport, Quantity, Unit};

/// The details of a feature go on to another line after this many characters.
const DETAILS_WIDTH: usize = 44;

/// The measures that can stand for a feature's size, best first.
const SIZES: [&[&str]; 3] = [&["diameter"], &["length", "width"], &["radius"]];

/// Features that read the same are one group.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Wording<'a> {
    /// `Ø6.6 through plain hole`
    pub title: String,
    pub details: Vec<String>,
    kind: &'a str,
}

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

    let found = counted(part.features.iter().filter(|feature| feature.lost_to.is_none()).count(), "feature");
    let state = if part.stock.is_some() { "unexplained" } else { "unrecognized" };
    format!("{grid}  {found}; {} of {} {state}\n", part.unexplained().count(), counted(part.face_count, "face"))
}

/// Winners first, a family together, and within it each type from small to large.
fn rank(feature: &Feature) -> impl PartialOrd {
    let numbers = feature.measures.iter().filter_map(|(name, _)| feature.measures.number(name));
    (feature.lost_to.is_some(), feature.tags.first(), &feature.kind, numbers.collect::<Vec<_>>())
}

impl<'a> Wording<'a> {
    pub fn of(feature: &'a Feature, unit: Unit) -> Self {
        let length = |name: &&str| match feature.measures.0.get(name)? {
            Quantity { value: Measure::Number(length), dimension: Dimension::Length } => {
                Some(format!("{}{}", sign_of(name).0, unit.shown(*length)))
            }
            _ => None,
        };
        let size = |names: &'static [&str]| Some((names, names.iter().map(length).collect::<Option<Vec<_>>>()?));
        let (sized_by, size) = SIZES.into_iter().find_map(size).unwrap_or_default();

        let title = format!("{} {}", size.join("×"), noun(feature)).trim_start().to_owned();

        let others = feature.measures.0.iter().filter(|(name, _)| !sized_by.contains(name));
        let details = (others.filter_map(|(name, quantity)| phrase(name, *quantity, unit)))
            .chain(feature.pmi.iter().cloned())
            .chain(feature.notes.iter().map(|(name, text)| format!("{name}: {text}")))
            .chain(feature.lost_to.iter().map(|winner| format!("lost to {winner}")));
        Self { title, details: details.collect(), kind: &feature.kind }
    }
}

/// `through plain hole`
pub(super) fn noun(feature: &Feature) -> String {
    // Tags go from the general to the particular, and English puts the noun last.
    let mut words: Vec<_> = feature.tags.iter().rev().map(String::as_str).collect();
    if words.is_empty() {
        words.push(&feature.kind);
    }
    words.join(" ").replace('_', " ")
}

/// The sign that a drawing puts before a length of this name, and what the sign leaves to be said.
fn sign_of(name: &str) -> (&'static str, &str) {
    let signed = |(word, sign)| Some((sign, name.strip_suffix(word)?));
    [("diameter", "Ø"), ("radius", "R")].into_iter().find_map(signed).unwrap_or(("", name))
}

/// `bore Ø11`. Points and directions have none, since they differ between features that are otherwise the same.
fn phrase(name: &str, quantity: Quantity, unit: Unit) -> Option<String> {
    let (label, value) = match (quantity.value, quantity.dimension) {
        (Measure::Vector(_), _) => return None,
        (Measure::Flag(flag), _) => (name, if flag { "yes" } else { "no" }.to_owned()),
        (Measure::Number(length), Dimension::Length) => {
            let (sign, label) = sign_of(name);
            (label, format!("{sign}{}", unit.shown(length)))
        }
        (Measure::Number(area), Dimension::Area) => (name, format!("{} {}²", unit.shown(area), unit.symbol())),
        (Measure::Number(angle), Dimension::Angle) => (name, format!("{}°", rounded(angle, 2))),
        (Measure::Number(number), Dimension::None) => (name, rounded(number, 4).to_string()),
    };
    Some(format!("{} {value}", label.replace('_', " ").trim_end()).trim_start().to_owned())
}

/// `6.6 mm`
pub(super) fn in_words(quantity: Quantity, unit: Unit) -> String {
    match (quantity.value, quantity.dimension) {
        (Measure::Flag(flag), _) => if flag { "yes" } else { "no" }.to_owned(),
        (Measure::Vector(vector), _) => vector.map(|along| unit.shown(along).to_string()).join(", "),
        (Measure::Number(length), Dimension::Length) => format!("{} {}", unit.shown(length), unit.symbol()),
        (Measure::Number(area), Dimension::Area) => format!("{} {}²", unit.shown(area), unit.symbol()),
        (Measure::Number(angle), Dimension::Angle) => format!("{}°", rounded(angle, 2)),
        (Measure::Number(number), Dimension::None) => rounded(number, 4).to_string(),
    }
}

fn wrapped(details: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (at, detail) in details.iter().enumerate() {
        let detail = format!("{detail}{}", if at + 1 < details.len() { "," } else { "" });
        match lines.last_mut().filter(|line| line.chars().count() + detail.chars().count() < DETAILS_WIDTH) {
            Some(line) => *line += &format!(" {detail}"),
            None => lines.push(detail),
        }
    }
    lines
}
