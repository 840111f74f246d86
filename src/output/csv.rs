//! CSV for spreadsheets: a row a record, and a column for each measure and note.

use std::fmt::Display;
use std::io;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Printable;
use crate::catalog::Catalog;
use crate::pattern::Type;
use crate::pattern::syntax::EntryKind;
use crate::report::{Feature, Measure, PartReport, Report, Unit};

const FIRST_FIELDS: [&str; 4] = ["file", "part", "quantity", "unit"];
const LAST_FIELD: &str = "error";
const LOST_TO_FIELD: &str = "lost_to";
const FINDINGS_FIELD: &str = "findings";
const REMOVED_FIELD: &str = "removed";
const COORDINATES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell(String);

impl AsRef<[u8]> for Cell {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl Cell {
    /// Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text.
    pub fn text(text: &str) -> Self {
        let is_formula = text.starts_with(['\t', '\r', '\n'])
            || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        Self(if is_formula { format!("'{text}") } else { text.to_owned() })
    }

    /// A number or a flag; empty for `None`.
    pub fn value(value: Option<impl Display>) -> Self {
        Self(value.map(|value| value.to_string()).unwrap_or_default())
    }

    pub fn list(items: impl IntoIterator<Item = impl Display>) -> Self {
        Self::text(&items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" "))
    }
}

/// The columns that depend on the catalog. They are known before any part is read, so rows can be streamed.
#[derive(Debug, Default)]
pub(crate) struct Columns {
    /// A measure's name, and which coordinate of it for a point or a direction.
    measures: IndexSet<(String, Option<usize>)>,
    notes: IndexSet<String>,
    pub has_losers: bool,
    pub has_findings: bool,
    has_removed: bool,
}

impl Columns {
    /// A column for every measure and note that the catalog can give.
    pub fn of(catalog: &Catalog) -> Self {
        let mut columns = Self { has_removed: true, ..Self::default() };
        for pattern in catalog.library().reported().filter(|pattern| pattern.kind != EntryKind::Group) {
            columns.has_findings |= !pattern.warnings.is_empty();
            for measure in &pattern.measures {
                match pattern.values[measure.value].ty {
                    Type::Point | Type::Direction | Type::Axis => columns.add_vector(&measure.name),
                    _ => columns.add_scalar(&measure.name),
                }
            }
            pattern.notes.iter().for_each(|(name, _)| columns.add_note(name));
        }
        columns
    }

    /// The measures of cavities and isolated features.
    pub fn of_pieces() -> Self {
        let mut columns = Self::default();
        ["size", "area", "openings"].into_iter().for_each(|name| columns.add_scalar(name));
        columns
    }

    pub fn add_scalar(&mut self, name: &str) {
        self.measures.insert((name.to_owned(), None));
    }

    pub fn add_vector(&mut self, name: &str) {
        self.measures.extend((0..COORDINATES.len()).map(|along| (name.to_owned(), Some(along))));
    }

    pub fn add_note(&mut self, name: &str) {
        self.notes.insert(name.to_owned());
    }

    pub(super) fn add_those_of(&mut self, feature: &Feature) {
        for (name, measure) in feature.measures.iter() {
            if matches!(measure, Measure::Vector(_)) { self.add_vector(name) } else { self.add_scalar(name) }
        }
        feature.notes.iter().for_each(|(name, _)| self.add_note(name));
        self.has_findings |= !feature.findings.is_empty();
        self.has_removed |= feature.removed.is_some();
        self.has_losers |= feature.lost_to.is_some();
    }

    /// No two are alike: a measure whose name another column has gets `measure_` before it, as often as it takes.
    fn names(&self) -> impl Iterator<Item = String> {
        let notes: Vec<_> = self.notes.iter().map(|name| format!("note_{name}")).collect();
        let fixed = [&FIRST_FIELDS, PartReport::FIELDS, &[LOST_TO_FIELD, LAST_FIELD]].concat();
        let findings = self.has_findings.then(|| FINDINGS_FIELD.to_owned());
        let notes: Vec<_> = notes.into_iter().chain(findings).collect();
        let mut taken: FxHashSet<_> = fixed.into_iter().map(String::from).chain(notes.iter().cloned()).collect();
        let plain = self.measures.iter().map(|(name, along)| match along {
            Some(along) => format!("{name}_{}", COORDINATES[*along]),
            None => name.clone(),
        });
        // Each name that is free is given out first, so that one that gives way can't push another aside.
        let mut measures: Vec<_> = plain.map(|name| (taken.insert(name.clone()), name)).collect();
        for (is_own, name) in &mut measures {
            while !*is_own {
                name.insert_str(0, "measure_");
                *is_own = taken.insert(name.clone());
            }
        }
        // A shop may have had a measure of this name before there was such a column, and keeps it.
        let mut removed = REMOVED_FIELD.to_owned();
        while taken.contains(&removed) {
            removed.insert_str(0, "volume_");
        }
        let last =
            self.has_losers.then(|| LOST_TO_FIELD.to_owned()).into_iter().chain(self.has_removed.then_some(removed));
        measures.into_iter().map(|(_, name)| name).chain(notes).chain(last)
    }

    pub(super) fn cells(&self, feature: &Feature) -> impl Iterator<Item = Cell> {
        let measures = self.measures.iter().map(|(name, along)| match (feature.measures.get(name), along) {
            (Some(Measure::Number(number)), None) => Cell::value(Some(number)),
            (Some(Measure::Flag(flag)), None) => Cell::value(Some(flag)),
            (Some(Measure::Vector(vector)), Some(along)) => Cell::value(vector.get(*along)),
            _ => Cell::default(),
        });
        let text = |text: Option<&String>| text.map(|text| Cell::text(text)).unwrap_or_default();
        let notes = self.notes.iter().map(move |name| text(feature.notes.get(name)));
        let findings = self.has_findings.then(|| {
            let findings = feature.findings.iter().map(|finding| format!("{}: {}", finding.rule, finding.message));
            Cell::text(&findings.collect::<Vec<_>>().join("; "))
        });
        let (lost_to, removed) = (
            self.has_losers.then(|| text(feature.lost_to.as_ref())),
            self.has_removed.then(|| Cell::value(feature.removed)),
        );
        measures.chain(notes).chain(findings).chain(lost_to).chain(removed)
    }
}

/// Writes rows between the cells that every row of a part starts and ends with.
pub(crate) struct Rows {
    writer: csv::Writer<Vec<u8>>,
    first: [Cell; FIRST_FIELDS.len()],
    last: Cell,
    /// That of the report's lengths.
    pub unit: Unit,
}

impl Rows {
    fn new(first: [&str; FIRST_FIELDS.len()], last: &str) -> Self {
        Self {
            writer: csv::Writer::from_writer(Vec::new()),
            first: first.map(Cell::text),
            last: Cell::text(last),
            unit: Unit::default(),
        }
    }

    pub fn write(&mut self, cells: impl IntoIterator<Item = Cell>) -> io::Result<()> {
        let row = self.first.iter().cloned().chain(cells).chain([self.last.clone()]);
        Ok(self.writer.write_record(row.map(|cell| cell.0))?)
    }

    fn finish(self) -> io::Result<Vec<u8>> {
        self.writer.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

pub(super) fn header(fields: &[&str], columns: &Columns) -> io::Result<Vec<u8>> {
    let mut rows = Rows::new(FIRST_FIELDS, LAST_FIELD);
    rows.write(fields.iter().copied().map(Cell::text).chain(columns.names().map(Cell)))?;
    rows.finish()
}

pub(super) fn rows<P: Printable>(report: &Report<P>, columns: &Columns) -> io::Result<Vec<u8>> {
    if let Some(error) = &report.error {
        let mut rows = Rows::new([&report.file, "", "", ""], error);
        rows.write(vec![Cell::default(); P::FIELDS.len() + columns.names().count()])?;
        return rows.finish();
    }
    let mut out = Vec::new();
    for part in &report.parts {
        let (name, quantity) = part.identity();
        let mut rows = Rows::new([&report.file, name, &quantity.to_string(), report.units.length.symbol()], "");
        rows.unit = report.units.length;
        part.write_rows(columns, &mut rows)?;
        out.append(&mut rows.finish()?);
    }
    Ok(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_never_starts_a_formula_and_numbers_keep_their_sign() {
        for text in ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", "  =1", "\r1"] {
            assert_eq!(Cell::text(text).0, format!("'{text}"));
        }
        assert_eq!(Cell::text("M6 = 6.6").0, "M6 = 6.6");
        assert_eq!(Cell::value(Some(-1.5)).0, "-1.5");
    }

    #[test]
    fn no_two_columns_have_one_name() {
        let mut columns = Columns::default();
        columns.add_vector("axis");
        ["axis_x", "note_tool", "unit", "measure_unit"].into_iter().for_each(|name| columns.add_scalar(name));
        columns.add_note("tool");
        let expected =
            "axis_x axis_y axis_z measure_axis_x measure_note_tool measure_measure_unit measure_unit note_tool";
        assert_eq!(columns.names().collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn a_measure_never_takes_the_name_of_a_fixed_column() {
        let mut columns = Columns::default();
        columns.add_scalar("quantity");
        columns.add_vector("axis");
        assert_eq!(columns.names().collect::<Vec<_>>(), ["measure_quantity", "axis_x", "axis_y", "axis_z"]);
    }
}
