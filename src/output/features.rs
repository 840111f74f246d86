//! A part's features, printed.

use std::io;

use super::csv::{Cell, Columns, Rows};
use super::{Printable, feature_table, summary};
use crate::report::{Feature, Group, PartReport, Unit};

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
        self.features.iter().chain(&remarked(self)).for_each(|feature| columns.add_those_of(feature));
    }

    fn write_rows(&self, columns: &Columns, rows: &mut Rows) -> io::Result<()> {
        self.features.iter().chain(&remarked(self)).try_for_each(|feature| {
            let Feature { kind, tags, faces, entities, .. } = feature;
            let fields = [Cell::text(kind), Cell::list(tags), Cell::list(faces), Cell::list(entities)];
            rows.write(fields.into_iter().chain(columns.cells(feature)))
        })
    }
}

/// A row for each group that has a finding, and one for what rules say of the part. Without rules there are none.
fn remarked(part: &PartReport) -> Vec<Feature> {
    let groups = part.groups.iter().filter(|group| !group.findings.is_empty()).map(|group| {
        let Group { kind, tags, measures, notes, findings, .. } = group.clone();
        let (faces, entities) =
            part.members(group).flat_map(|it| it.faces.iter().copied().zip(it.entities.iter().copied())).unzip();
        Feature { kind, tags, faces, entities, measures, notes, findings, ..Feature::default() }
    });
    let (tags, measures) = (part.tags.clone(), part.measures.clone());
    let whole =
        Feature { tags, measures, notes: part.notes.clone(), findings: part.findings.clone(), ..Feature::default() };
    groups.chain((whole != Feature::default()).then(|| Feature { kind: "part".to_owned(), ..whole })).collect()
}
