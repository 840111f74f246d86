//! Reads a table as a spreadsheet saves it. What could be read in two ways is refused, with its line.

mod cells;
mod rows;
#[cfg(test)]
mod tests;

use std::ops::Range;

use cells::{Heading, Marks, Reading};
use rows::Row;

use crate::pattern::Type;
use crate::pattern::table::{Cell, Column, Table};

/// A rule may go through all rows for each feature.
const MOST_ROWS: usize = 20_000;
const MOST_COLUMNS: usize = 200;

/// Why a text is no table.
#[derive(Debug, PartialEq)]
pub(crate) struct TableError {
    /// From 1.
    pub line: usize,
    /// The row, as bytes of the text.
    pub row: Range<usize>,
    pub message: String,
    pub help: String,
}

fn error(row: &Row, message: String, help: impl Into<String>) -> TableError {
    TableError { line: row.line.max(1), row: row.bytes.clone(), message, help: help.into() }
}

/// `text` has `\n` for its line endings, as [`Encoding::decode`](super::encoding::Encoding::decode) gives it.
pub(crate) fn read(text: &str) -> Result<Table, TableError> {
    Ok(read_with_headings(text)?.0)
}

/// The table, and the heading of each column as it is written.
pub(crate) fn read_with_headings(text: &str) -> Result<(Table, Vec<String>), TableError> {
    let (delimiter, rows) = rows::split(text, MOST_ROWS + rows::LONGEST_TITLE, MOST_COLUMNS);
    let Some((header, rows)) = rows::header(&rows).and_then(|at| rows[at..].split_first()) else {
        let message = "the table has no header".to_owned();
        return Err(error(rows.first().unwrap_or(&Row::default()), message, "name its columns: `thread, drill (mm)`"));
    };
    if let Some(row) = rows.get(MOST_ROWS).or(rows.iter().chain([header]).find(|row| row.cells.len() > MOST_COLUMNS)) {
        let message = format!("a table may have {MOST_ROWS} rows of {MOST_COLUMNS} columns");
        return Err(error(row, message, "keep only what the rules ask for"));
    }
    // A long list repeats its header on each page.
    let rows: Vec<_> = rows.iter().filter(|row| row.cells != header.cells).collect();
    if rows.is_empty() {
        return Err(error(header, "the table has no rows".to_owned(), "add some below this header"));
    }
    for row in &rows {
        let is_closed = |cell: &str| {
            let after = text.get(row.bytes.clone()).and_then(|row| row.split_once(&cell.replace('"', "\"\"")));
            after.is_some_and(|(_, after)| after.trim_start().starts_with('"'))
        };
        if let Some(cell) =
            row.cells.iter().find(|cell| cell.contains('\n') && cell.contains(delimiter) && !is_closed(cell))
        {
            let message =
                format!("a quote before `{}` isn't closed on its line", cell.lines().next().unwrap_or_default());
            return Err(error(row, message, "close it, or remove it"));
        }
        if let Some((_, cell)) =
            row.cells.iter().enumerate().find(|(at, cell)| !cell.is_empty() && header.cell(*at).is_empty())
        {
            let help = "name the column; if this is the end of a decimal comma, save the table with semicolons";
            return Err(error(row, format!("`{cell}` is under no heading"), help));
        }
    }
    let marks = Marks::new(delimiter, rows.iter().flat_map(|row| &row.cells).map(String::as_str));
    let mut table = Table { columns: Vec::new(), lines: rows.iter().map(|row| row.line).collect() };
    for (at, written) in header.cells.iter().enumerate().filter(|(_, written)| !written.is_empty()) {
        let heading = Heading::new(written);
        if !heading.name.is_empty() && table.column(&heading.name).is_some() {
            return Err(error(header, format!("two columns are named `{}`", heading.name), "rename one of them"));
        }
        table.columns.push(column(heading, at, &rows, marks)?);
    }
    Ok((table, header.cells.iter().filter(|written| !written.is_empty()).cloned().collect()))
}

fn column(heading: Heading, at: usize, rows: &[&Row], marks: Marks) -> Result<Column, TableError> {
    let texts = || rows.iter().map(|row| row.cell(at));
    let is_numeric =
        |text| cells::is_blank(text) || (!cells::is_code(text) && marks.read(text, None) != Reading::Other);
    if heading.unit.is_none() && (!texts().all(is_numeric) || texts().all(cells::is_blank)) {
        let cells = texts().map(|text| if text.is_empty() { Cell::Empty } else { Cell::Text(text.into()) });
        return Ok(Column { name: heading.name, ty: Type::Text, cells: cells.collect(), written: Vec::new() });
    }
    let (name, ty) = (&heading.name, heading.unit.map_or(Type::PLAIN, |(ty, _)| ty));
    let cells = rows.iter().zip(texts()).map(|(row, text)| match marks.read(text, heading.unit) {
        _ if cells::is_blank(text) => Ok(Cell::Empty),
        Reading::Number(number) => Ok(Cell::Number(number)),
        Reading::Ambiguous => {
            let help = "leave out the mark if it parts thousands; if it is a decimal one, add a 0 at the end";
            Err(error(row, format!("`{text}` in the column `{name}` could be a fraction or thousands"), help))
        }
        Reading::Other => {
            let help = "write a number, or leave the cell empty";
            Err(error(row, format!("`{text}` in the column `{name}` is not {ty}"), help))
        }
    });
    let written = texts().filter(|_| ty == Type::PLAIN).map(Into::into).collect();
    Ok(Column { cells: cells.collect::<Result<_, _>>()?, name: heading.name, ty, written })
}
