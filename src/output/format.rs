//! Prints the reports of a batch, one after another, as one document.

use std::io::{self, Write};

use serde::Serialize;

use super::csv::{self, Columns, Rows};
use super::{grid, json};
use crate::report::{Report, Restate, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Table,
    Json,
    JsonLines,
    Csv,
}

/// What a report may say of each part.
pub(crate) trait Printable: Restate + Serialize {
    /// The CSV columns that are this kind's own.
    const FIELDS: &[&str];

    /// The part's name and quantity.
    fn identity(&self) -> (&str, u64);

    /// The lines under the part's heading.
    fn table(&self, unit: Unit) -> String;

    /// Each row has the cells of `FIELDS`, then those of `columns`.
    fn write_rows(&self, columns: &Columns, rows: &mut Rows) -> io::Result<()>;
}

/// A document is `opening`, the `body` of each report with `separator` between them, and `closing`. Bodies
/// depend on nothing before them, so they can be made on any thread.
#[derive(Debug)]
pub(crate) struct Printer {
    pub format: Format,
    /// Whether JSON is an array of reports.
    pub is_batch: bool,
    /// Without one, a table is in the file's own unit and the rest in millimetres.
    pub unit: Option<Unit>,
    pub columns: Columns,
}

impl Printer {
    pub fn opening<P: Printable>(&self) -> io::Result<Vec<u8>> {
        match self.format {
            Format::Json if self.is_batch => Ok(b"[".into()),
            Format::Csv => csv::header(P::FIELDS, &self.columns),
            _ => Ok(Vec::new()),
        }
    }

    pub fn body<P: Printable>(&self, report: &mut Report<P>) -> io::Result<Vec<u8>> {
        let usual = if self.format == Format::Table { report.drawn_in } else { Unit::Millimetre };
        report.convert(self.unit.unwrap_or(usual));
        let mut out = Vec::new();
        match self.format {
            Format::Table => write_tables(report, &mut out)?,
            Format::Json => json::write_readably(report, &mut out)?,
            Format::JsonLines => {
                serde_json::to_writer(&mut out, report)?;
                out.push(b'\n');
            }
            Format::Csv => return csv::rows(report, &self.columns),
        }
        Ok(out)
    }

    pub fn separator(&self) -> &'static str {
        match self.format {
            Format::Table => "\n",
            Format::Json => ", ",
            Format::JsonLines | Format::Csv => "",
        }
    }

    pub fn closing(&self) -> &'static str {
        match self.format {
            Format::Json if self.is_batch => "]\n",
            Format::Json => "\n",
            _ => "",
        }
    }
}

fn write_tables<P: Printable>(report: &Report<P>, out: &mut Vec<u8>) -> io::Result<()> {
    for (at, part) in report.parts.iter().enumerate() {
        let (name, quantity) = part.identity();
        let gap = if at == 0 { "" } else { "\n" };
        let times = if quantity == 1 { String::new() } else { format!(" × {quantity}") };
        let heading = format!("{}: {name}{times} ({})", report.file, report.units.length.symbol());
        write!(out, "{gap}{}\n{}", grid::harmless(&heading), part.table(report.units.length))?;
    }
    Ok(())
}
