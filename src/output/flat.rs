//! What `unfold` says of a part, printed.

use std::io;

use indexmap::IndexMap;

use super::Printable;
use super::csv::{Cell, Columns, Rows};
use super::grid::{aligned, counted, face_list, harmless};
use crate::report::units::rounded;
use crate::report::{BendLine, Flat, Unfolded, Unit};

impl Printable for Unfolded {
    const FIELDS: &[&str] = &[
        "thickness",
        "length",
        "width",
        "area",
        "cut_length",
        "cutouts",
        "pierces",
        "bends",
        "overlaps",
        "allowance",
        "output",
        "reason",
        "seam_length",
    ];

    fn identity(&self) -> (&str, u64) {
        (&self.name, self.quantity)
    }

    fn table(&self, unit: Unit) -> String {
        let Some(flat) = &self.flat else {
            return format!("  no flat pattern: {}\n", self.reason.as_deref().unwrap_or_default());
        };
        let thickness = self.thickness.map_or(String::new(), |thickness| format!(" × {}", unit.shown(thickness)));
        let mut lines = vec![format!(
            "blank {} × {}{thickness}, area {}, cut length {}, {}",
            unit.shown(flat.length),
            unit.shown(flat.width),
            rounded(flat.area, if unit == Unit::Inch { 3 } else { 1 }),
            unit.shown(flat.cut_length),
            counted(flat.pierces, "pierce"),
        )];
        lines.extend(flat.overlaps.then(|| "it overlaps itself, so it can't be cut from one sheet".into()));
        let seams = flat.seam_length.filter(|length| *length > 0.0);
        lines.extend(seams.map(|length| format!("ripped, with {} of seam to weld", unit.shown(length))));
        lines.extend(self.output.as_ref().map(|file| format!("written to {file}")));
        lines.extend(flat.allowance().map(|source| format!("{}, by {source}", counted(flat.bends.len(), "bend"))));
        let bends = if flat.bends.is_empty() { String::new() } else { bend_table(flat, unit) };
        lines.iter().map(|line| format!("  {}\n", harmless(line))).chain([bends]).collect()
    }

    fn write_rows(&self, _: &Columns, rows: &mut Rows) -> io::Result<()> {
        let flat = self.flat.as_ref();
        let text = |text: Option<&str>| Cell::text(text.unwrap_or_default());
        rows.write([
            Cell::value(self.thickness),
            Cell::value(flat.map(|flat| flat.length)),
            Cell::value(flat.map(|flat| flat.width)),
            Cell::value(flat.map(|flat| flat.area)),
            Cell::value(flat.map(|flat| flat.cut_length)),
            Cell::value(flat.map(|flat| flat.cutouts)),
            Cell::value(flat.map(|flat| flat.pierces)),
            Cell::value(flat.map(|flat| flat.bends.len())),
            Cell::value(flat.map(|flat| flat.overlaps)),
            text(flat.and_then(Flat::allowance).as_deref()),
            text(self.output.as_deref()),
            text(self.reason.as_deref()),
            Cell::value(flat.and_then(|flat| flat.seam_length)),
        ])
    }
}

fn bend_table(flat: &Flat, unit: Unit) -> String {
    let mut groups: IndexMap<[String; 4], Vec<&BendLine>> = IndexMap::new();
    for line @ BendLine { bend, .. } in &flat.bends {
        let turn = format!("{}° {}", rounded(bend.angle, 2), bend.direction);
        let [radius, length] = [bend.radius, bend.length].map(|length| unit.shown(length));
        let wording = [turn, format!("R{radius}"), length.to_string(), rounded(line.k_factor, 3).to_string()];
        groups.entry(wording).or_default().push(line);
    }
    let rows = groups.into_iter().map(|([turn, radius, length, k_factor], group)| {
        let faces = face_list(group.iter().flat_map(|line| line.bend.faces.iter().copied()));
        [format!("{} × {turn}", group.len()), radius, length, k_factor, faces]
    });
    aligned(["BEND", "RADIUS", "LENGTH", "K", "FACES"], rows)
}
