//! Splits a table into rows and cells, and finds its header.

use std::ops::Range;

use super::cells::{Heading, is_blank, is_number, unit_alone};

/// The header is looked for among so many rows at the top.
pub(super) const LONGEST_TITLE: usize = 30;

/// The likelier to stand inside a cell, the later.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// A row that isn't empty.
#[derive(Debug, Default)]
pub(super) struct Row {
    pub line: usize,
    pub bytes: Range<usize>,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, at: usize) -> &str {
        self.cells.get(at).map_or("", String::as_str)
    }

    fn width(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn has_units(&self) -> bool {
        self.cells.iter().any(|cell| Heading::new(cell).unit.is_some())
    }

    /// Whether it has nothing but a unit under some of the headings. Only a bracket or a stroke tells an unknown one.
    fn is_units_of(&self, header: &Self) -> bool {
        let is_other_unit = |cell: &str| {
            let is_marked = cell.starts_with(['(', '[']) || cell.contains('/') && !is_number(cell);
            is_marked || ["rpm", "%"].contains(&cell.to_lowercase().as_str())
        };
        let suits = |(at, cell): (usize, &String)| {
            let (heading, own) = (header.cell(at), || Heading::new(header.cell(at)).unit);
            let agrees = |unit| own().is_none_or(|own| Heading::new(&format!("({unit})")).unit == Some(own));
            is_blank(cell) || !heading.is_empty() && unit_alone(cell).map_or_else(|| is_other_unit(cell), agrees)
        };
        self.cells.iter().any(|cell| unit_alone(cell).is_some())
            && self.cells.iter().enumerate().all(suits)
            && header.width() > 1
            && !header.has_number()
    }

    /// Beside a heading with a unit, a number is a heading too, as the angles of a bend table are.
    fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_number(cell)) && !self.has_units()
    }
}

/// The delimiter that parts the header and the most rows under it, and the rows. It reads just past the limits.
pub(super) fn split(text: &str, most_rows: usize, most_columns: usize) -> (char, Vec<Row>) {
    let said = text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep=")).map(str::as_bytes);
    let fit = |delimiter: &u8| {
        let rows = rows(text, *delimiter, 2 * LONGEST_TITLE, most_columns);
        let body = header(&rows).map_or(&[][..], |at| &rows[at..]);
        body.iter().filter(|row| row.cells.len() > 1 && body[0].cells.len() > 1).count()
    };
    let delimiter = match said {
        Some([delimiter]) => *delimiter,
        _ => DELIMITERS.into_iter().rev().max_by_key(fit).unwrap_or_default(),
    };
    let mut rows = rows(text, delimiter, most_rows + 2, most_columns);
    rows.retain(|row| said.is_none() || row.line > 1);
    (char::from(delimiter), rows)
}

fn rows(text: &str, delimiter: u8, most_rows: usize, most_columns: usize) -> Vec<Row> {
    // People who type a table put a space after each comma, and then a quote no longer opens its cell.
    let unquoted = |cell: &str| {
        let cell = cell.trim();
        let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|inner| !inner.contains('"'));
        narrowed(inner.unwrap_or(cell).trim())
    };
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut record, mut line) = (Vec::new(), csv::StringRecord::new(), (1, 0));
    while rows.len() < most_rows && reader.read_record(&mut record).is_ok_and(|is_read| is_read) {
        let (from, to) = (record.position().map_or(0, |at| at.byte() as usize), reader.position().byte() as usize);
        let written = text.get(from..to).unwrap_or_default();
        let start = to - written.trim_start_matches('\n').len();
        line = (line.0 + text.get(line.1..start).map_or(0, |before| before.matches('\n').count()), start);
        let width = record.len() - record.iter().rev().take_while(|cell| cell.trim().is_empty()).count();
        let cells: Vec<_> = record.iter().take(width.min(most_columns + 1)).map(unquoted).collect();
        let bytes = start..start + written.trim_matches('\n').len();
        rows.extend((!cells.is_empty()).then_some(Row { line: line.0, bytes, cells }));
    }
    with_units_in_headings(rows)
}

/// A Chinese or Japanese keyboard types `１．５` for 1.5.
fn narrowed(cell: &str) -> String {
    const OFFSET: u32 = '０' as u32 - '0' as u32;
    let narrow = |c: char| char::from_u32((c as u32).wrapping_sub(OFFSET)).filter(char::is_ascii_graphic).unwrap_or(c);
    let number = (!cell.is_ascii()).then(|| cell.chars().map(narrow).collect::<String>());
    number.filter(|number| is_number(number) || unit_alone(number).is_some()).unwrap_or_else(|| cell.to_owned())
}

/// Takes each row of units into the headings above it.
fn with_units_in_headings(rows: Vec<Row>) -> Vec<Row> {
    let mut kept: Vec<Row> = Vec::with_capacity(rows.len());
    for row in rows {
        match kept.last_mut() {
            Some(header) if row.is_units_of(header) => {
                for (heading, unit) in header.cells.iter_mut().zip(&row.cells) {
                    if let Some(unit) = unit_alone(unit).filter(|_| Heading::new(heading).unit.is_none()) {
                        *heading += &format!(" ({unit})");
                    }
                }
            }
            _ => kept.push(row),
        }
    }
    kept
}

/// The position of the header, below any title: the row of words that has units, or else the first of the widest.
pub(super) fn header(rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(LONGEST_TITLE)];
    let widest = top.iter().map(Row::width).max()?;
    // A title may have a date or a revision beside it, so a number ends the search only in a row that is wide.
    let surely = top.iter().position(|row| row.width() == widest && row.has_units());
    let is_data = |(at, row): &(usize, &Row)| {
        row.has_number()
            && (row.width() == widest || surely.is_none_or(|header| header < *at))
            && top[..*at].iter().any(|above| {
                !above.has_number()
                    && (above.width() == widest || above.width() > 1 && above.width() + 1 >= row.width())
            })
    };
    let first_data = top.iter().enumerate().find(is_data).map_or(top.len(), |(at, _)| at);
    let worded = top[..first_data].iter().enumerate().filter(|(_, row)| !row.has_number());
    worded.rev().max_by_key(|(_, row)| (row.width(), row.has_units())).map(|(at, _)| at)
}
