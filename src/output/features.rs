//! A part's features, printed.

use std::io;

use super::csv::{Cell, Columns, Rows};
use super::{Printable, feature_table, summary};
use crate::report::{Feature, PartReport, Unit};

impl Printable for PartReport {
    const FIELDS: &[&str] = &["type", "tags", "faces", "entities"];

    fn identity(&self) -> (&str, u64) {
        (&self.name, self.quantity)
    }

    fn table(&self, unit: Unit) -> String {
        summary::indented(&summary::of_part(self, unit)) + &feature_table::table(self, unit)
    }

    fn totals(parts: &[Self], unit: Unit) -> String {
        summary::indented(&summary::of_assembly(parts, unit))
    }

    fn add_columns(&self, columns: &mut Columns) {
        self.features.iter().for_each(|feature| columns.add_those_of(feature));
    }

    fn write_rows(&self, columns: &Columns, rows: &mut Rows) -> io::Result<()> {
        self.features.iter().try_for_each(|feature| {
            let Feature { kind, tags, faces, entities, .. } = feature;
            let fields = [Cell::text(kind), Cell::list(tags), Cell::list(faces), Cell::list(entities)];
            rows.write(fields.into_iter().chain(columns.cells(feature)))
        })
    }
}
