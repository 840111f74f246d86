//! A feature in words. They come from tags and from the names of measures, so a shop's own entries read like the
//! built-in ones.

use crate::report::units::rounded;
use crate::report::{Dimension, Feature, Measure, Measures, Named, Quantity, Unit};

/// The details of a feature go on to another line after this many characters.
const DETAILS_WIDTH: usize = 44;

/// The measures that can stand for a feature's size, best first.
const SIZES: [&[&str]; 3] = [&["diameter"], &["length", "width"], &["radius"]];

/// The tags that say how something round ends.
const ENDS: [&str; 2] = ["through", "blind"];

/// Features that read the same are one group.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Wording<'a> {
    /// `Ø6.6 through plain hole`
    pub title: String,
    pub details: Vec<String>,
    pub kind: &'a str,
}

impl<'a> Wording<'a> {
    pub fn of(feature: &'a Feature, unit: Unit) -> Self {
        let (sized_by, size) = size(feature, unit);
        let title = format!("{size} {}", noun(feature)).trim_start().to_owned();
        let mut details = details(&feature.measures, &feature.notes, sized_by, unit);
        details.extend(feature.pmi.iter().cloned());
        details.extend(feature.lost_to.iter().map(|winner| format!("lost to {winner}")));
        Self { title, details, kind: &feature.kind }
    }

    /// As a drawing calls it out: a diameter and its end say all that is needed, as in `Ø6.6 through`.
    pub fn briefly(feature: &Feature, unit: Unit) -> String {
        let end = feature.tags.iter().find(|tag| ENDS.contains(&tag.as_str()));
        match (size(feature, unit), end) {
            ((["diameter"], size), Some(end)) => format!("{size} {end}"),
            _ => Wording::of(feature, unit).title,
        }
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

/// The measures that stand for a feature's size, and that size.
fn size(feature: &Feature, unit: Unit) -> (&'static [&'static str], String) {
    let length = |name: &&str| match feature.measures.0.get(name)? {
        Quantity { value: Measure::Number(length), dimension: Dimension::Length } => {
            Some(format!("{}{}", sign_of(name).0, unit.shown(*length)))
        }
        _ => None,
    };
    let size = |names: &'static [&str]| Some((names, names.iter().map(length).collect::<Option<Vec<_>>>()?.join("×")));
    SIZES.into_iter().find_map(size).unwrap_or_default()
}

/// The measures that haven't been `said`, and the notes.
pub(super) fn details(measures: &Measures, notes: &Named<String>, said: &[&str], unit: Unit) -> Vec<String> {
    let others = measures.0.iter().filter(|(name, _)| !said.contains(name));
    let notes = notes.iter().map(|(name, text)| format!("{name}: {text}"));
    others.filter_map(|(name, quantity)| phrase(name, *quantity, unit)).chain(notes).collect()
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

pub(super) fn wrapped(details: &[String]) -> Vec<String> {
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
