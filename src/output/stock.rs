//! What `classify` says of a part, printed.

use std::io;

use indexmap::IndexMap;

use super::Printable;
use super::csv::{Cell, Columns, Rows};
use super::grid::{aligned, counted, face_list};
use crate::report::Unit;
use crate::report::stock::{Bend, Classification};
use crate::report::units::rounded;

impl Printable for Classification {
    const FIELDS: &[&str] = &[
        "class",
        "thickness",
        "unfoldable",
        "bends",
        "bend_angles",
        "bend_radii",
        "bend_directions",
        "bend_lengths",
        "cutouts",
        "cut_length",
        "reason",
    ];

    fn identity(&self) -> (&str, u64) {
        (&self.name, self.quantity)
    }

    fn table(&self, unit: Unit) -> String {
        let mut facts = vec![self.class.to_owned()];
        facts.extend(self.thickness.map(|thickness| format!("{} thick", unit.shown(thickness))));
        if self.unfoldable {
            facts.extend(["unfoldable".to_owned(), counted(self.bends.len(), "bend")]);
        }
        if let Some(length) = self.cut_length() {
            facts.extend([counted(self.cutouts.len(), "cutout"), format!("cut length {}", unit.shown(length))]);
        }
        let reason = self.reason.as_ref().map_or(String::new(), |reason| format!("  {reason}\n"));
        let bends = if self.bends.is_empty() { String::new() } else { self.bend_table(unit) };
        format!("  {}\n{reason}{bends}", facts.join(", "))
    }

    fn write_rows(&self, _: &Columns, rows: &mut Rows) -> io::Result<()> {
        let each = |value: fn(&Bend) -> f64| Cell::list(self.bends.iter().map(value));
        rows.write([
            Cell::text(self.class),
            Cell::value(self.thickness),
            Cell::value(Some(self.unfoldable)),
            Cell::value(Some(self.bends.len())),
            each(|fold| fold.angle),
            each(|fold| fold.radius),
            Cell::list(self.bends.iter().map(|fold| fold.direction)),
            each(|fold| fold.length),
            Cell::value(Some(self.cutouts.len())),
            Cell::value(self.cut_length()),
            Cell::value(self.reason.as_ref()),
        ])
    }
}

impl Classification {
    fn bend_table(&self, unit: Unit) -> String {
        let mut groups: IndexMap<[String; 3], Vec<&Bend>> = IndexMap::new();
        for fold in &self.bends {
            let turn = format!("{}° {}", rounded(fold.angle, 2), fold.direction);
            let wording = [turn, format!("R{}", unit.shown(fold.radius)), unit.shown(fold.length).to_string()];
            groups.entry(wording).or_default().push(fold);
        }
        let rows = groups.into_iter().map(|([turn, radius, length], group)| {
            let faces = face_list(group.iter().flat_map(|fold| fold.faces.iter().copied()));
            [format!("{} × {turn}", group.len()), radius, length, faces]
        });
        aligned(["BEND", "RADIUS", "LENGTH", "FACES"], rows)
    }
}
