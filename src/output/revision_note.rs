//! A part's changes in words, as the table, the CSV and the page give them.

use std::io;

use indexmap::IndexMap;

use super::Printable;
use super::csv::{Cell, Columns, Rows};
use super::grid::{aligned, counted, face_list, harmless};
use super::wording::{Wording, in_words};
use crate::brep::FaceId;
use crate::report::{Change, ChangeKind, Faces, Feature, PartDiff, Pmi, Status, Stock, Unit};

/// One change.
pub(super) struct Line {
    pub kind: ChangeKind,
    /// `feature`, `faces`, `part` and so on.
    pub subject: &'static str,
    /// `Ø6.6 through plain hole moved 2.5 mm`
    pub text: String,
    /// In the old part and in the new.
    pub faces: [Vec<FaceId>; 2],
}

impl Line {
    fn new<T>(subject: &'static str, change: &Change<T>, text: String, faces: impl Fn(&T) -> &[FaceId]) -> Self {
        let faces = [&change.old, &change.new].map(|side| side.as_ref().map(&faces).unwrap_or_default().to_vec());
        Self { kind: change.kind, subject, text, faces }
    }

    fn of_part(kind: ChangeKind, text: String) -> Self {
        Self { kind, subject: "part", text, faces: Default::default() }
    }

    fn of_feature(change: &Change<Feature>, unit: Unit) -> Self {
        let wording = |feature| Wording::of(feature, unit);
        let whole = |feature| [vec![wording(feature).title], wording(feature).details].concat().join(", ");
        let text = match (&change.old, &change.new) {
            (Some(old), Some(_)) if change.kind == ChangeKind::Moved => {
                format!("{} {}", wording(old).title, moved(change.distance, unit))
            }
            (Some(old), Some(new)) => {
                let value = |feature: &Feature, name: &str| {
                    feature.measures.0.get(name).map_or("none".to_owned(), |quantity| in_words(*quantity, unit))
                };
                let each =
                    |name: &String| format!("{} {} → {}", name.replace('_', " "), value(old, name), value(new, name));
                let what = match change.measures.iter().map(each).collect::<Vec<_>>().join(", ") {
                    _ if old.kind != new.kind => format!("became {}", whole(new)),
                    sizes if sizes.is_empty() => "reshaped".to_owned(),
                    sizes => format!("resized: {sizes}"),
                };
                let also = change.distance.map(|far| format!("; {}", moved(Some(far), unit))).unwrap_or_default();
                format!("{} {what}{also}", wording(old).title)
            }
            (old, new) => {
                let Wording { title, details, .. } = old.iter().chain(new).map(wording).next().unwrap_or_default();
                let colon = if details.is_empty() { "" } else { ": " };
                format!("{title} {}{colon}{}", verb(change.kind), details.join(", "))
            }
        };
        Self::new("feature", change, text, |feature| &feature.faces)
    }

    fn of_pmi(change: &Change<Pmi>, unit: Unit) -> Self {
        let callouts: Vec<_> = change.old.iter().chain(&change.new).map(|pmi| pmi.callout(unit)).collect();
        let text = match change.kind {
            ChangeKind::Resized => callouts.join(" → "),
            ChangeKind::Moved => format!("{} moved to other faces", callouts.first().cloned().unwrap_or_default()),
            ChangeKind::Added | ChangeKind::Removed => format!("{} {}", callouts.concat(), verb(change.kind)),
        };
        Self::new("pmi", change, format!("callout {text}"), |pmi| &pmi.faces)
    }

    fn of_faces(change: &Change<Faces>, unit: Unit) -> Self {
        let count = change.new.iter().chain(&change.old).next().map_or(0, |faces| faces.faces.len());
        let what = match change.kind {
            ChangeKind::Moved => moved(change.distance, unit),
            ChangeKind::Resized => "reshaped".to_owned(),
            ChangeKind::Added | ChangeKind::Removed => verb(change.kind).to_owned(),
        };
        let faces = if count == 1 { "face".to_owned() } else { format!("{count} faces") };
        Self::new("faces", change, format!("{faces} in no feature {what}"), |faces| &faces.faces)
    }
}

pub(super) fn verb(kind: ChangeKind) -> &'static str {
    match kind {
        ChangeKind::Added => "added",
        ChangeKind::Removed => "removed",
        ChangeKind::Moved => "moved",
        ChangeKind::Resized => "resized",
    }
}

fn moved(distance: Option<f64>, unit: Unit) -> String {
    let distance = distance.map(|distance| unit.shown(distance)).filter(|distance| *distance > 0.0);
    distance.map_or("turned".to_owned(), |distance| format!("moved {distance} {}", unit.symbol()))
}

/// `block 120×80×20`
fn stock_in_words(stock: &Stock, unit: Unit) -> String {
    let shown = |length: f64| unit.shown(length).to_string();
    let round = stock.diameter.zip(stock.length).map(|(across, long)| format!("Ø{}×{}", shown(across), shown(long)));
    let thick = stock.thickness.map(|thickness| format!("{} thick", shown(thickness)));
    let shape = format!("{:?}", stock.shape).to_lowercase();
    [Some(shape), stock.size.map(|size| size.map(shown).join("×")), round, thick]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}

/// What concerns the whole part comes first.
pub(super) fn lines(part: &PartDiff, unit: Unit) -> Vec<Line> {
    let mut lines = Vec::new();
    match (part.status, &part.old) {
        (Status::Added, _) | (_, None) => lines.push(Line::of_part(ChangeKind::Added, "part added".into())),
        (Status::Removed, _) => lines.push(Line::of_part(ChangeKind::Removed, "part removed".into())),
        (Status::Unrelated, Some(old)) => {
            lines.push(Line::of_part(ChangeKind::Resized, format!("unrelated to {} in {}", old.name, old.file)));
        }
        (Status::Same | Status::Changed, Some(old)) => {
            let quantity = format!("quantity {} → {}", old.quantity, part.quantity);
            lines.extend((old.quantity != part.quantity).then(|| Line::of_part(ChangeKind::Resized, quantity)));
            lines.extend(part.mirrored.then(|| Line::of_part(ChangeKind::Resized, "part mirrored".into())));
        }
    }
    lines.extend(part.stock_change.iter().map(|change| {
        let both: Vec<_> = change.old.iter().chain(&change.new).map(|stock| stock_in_words(stock, unit)).collect();
        Line::new("stock", change, format!("stock {}", both.join(" → ")), |_| &[])
    }));
    let mut features: Vec<_> = part.changes.iter().map(|change| Line::of_feature(change, unit)).collect();
    features.sort_by_key(|line| line.kind);
    lines.extend(features);
    lines.extend(part.face_changes.iter().map(|change| Line::of_faces(change, unit)));
    lines.extend(part.pmi_changes.iter().map(|change| Line::of_pmi(change, unit)));
    lines
}

/// The lines that read the same, together.
pub(super) fn grouped(lines: &[Line]) -> impl Iterator<Item = Vec<&Line>> {
    let mut groups = IndexMap::<&str, Vec<&Line>>::new();
    lines.iter().for_each(|line| groups.entry(&line.text).or_default().push(line));
    groups.into_values()
}

impl Printable for PartDiff {
    const FIELDS: &[&str] = &["change", "subject", "description", "old_faces", "new_faces"];

    fn identity(&self) -> (&str, u64) {
        let old = self.old.as_ref().filter(|_| self.status == Status::Removed);
        (&self.name, old.map_or(self.quantity, |old| old.quantity))
    }

    fn verdict(&self, unit: Unit) -> Option<String> {
        match self.status {
            Status::Same => Some("no changes".to_owned()),
            Status::Changed => None,
            Status::Added | Status::Removed | Status::Unrelated => lines(self, unit).pop().map(|line| line.text),
        }
    }

    fn table(&self, unit: Unit) -> String {
        let lines = lines(self, unit);
        let rows = grouped(&lines).map(|group| {
            let faces = |side: usize| face_list(group.iter().flat_map(|line| line.faces[side].iter().copied()));
            let times = if group.len() == 1 { String::new() } else { format!("{} × ", group.len()) };
            [format!("{times}{}", group[0].text), faces(0), faces(1)]
        });
        let old = self.old.iter().map(|old| harmless(&format!(" since {} in {}", old.name, old.file)));
        let grid = aligned(["CHANGE", "OLD FACES", "NEW FACES"], rows);
        format!("{grid}  {}{}\n", counted(lines.len(), "change"), old.collect::<String>())
    }

    fn write_rows(&self, _: &Columns, rows: &mut Rows) -> io::Result<()> {
        lines(self, rows.unit).iter().try_for_each(|Line { kind, subject, text, faces: [old, new] }| {
            rows.write([
                Cell::text(verb(*kind)),
                Cell::text(subject),
                Cell::text(text),
                Cell::list(old),
                Cell::list(new),
            ])
        })
    }
}
