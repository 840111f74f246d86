//! Prints the reports of a batch, one after another, as one document.

use std::io::{self, Write};

use serde::Serialize;

use super::csv::{self, Columns, Rows};
use super::{grid, json};
use crate::report::{Report, ReportError, Restate, Unit};

/// A form that reports are printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people: in the unit that the file was drawn in, unless the report was [given one](Report::in_unit).
    Table,
    /// A JSON object for each report.
    Json,
    /// As `Json`, each on one line.
    JsonLines,
    /// A row for each record, and a column for each measure and note that occurs.
    Csv,
}

/// What one of featcat's reports says of each part. No other crate can implement it.
#[expect(private_bounds, reason = "how a kind of report is printed is no part of the API")]
pub trait Reportable: Printable + Clone {}

impl<P: Printable + Clone> Reportable for P {}

/// What a report may say of each part.
pub(crate) trait Printable: Restate + Serialize + Sized {
    /// The CSV columns that are this kind's own.
    const FIELDS: &[&str];

    /// The part's name and quantity.
    fn identity(&self) -> (&str, u64);

    /// All that there is to say, if it fits on the line of the part's heading.
    fn verdict(&self, _: Unit) -> Option<String> {
        None
    }

    /// The lines under the part's heading.
    fn table(&self, unit: Unit) -> String;

    /// The lines that a table has on all of a file's parts together, if any.
    fn totals(_: &[Self], _: Unit) -> String {
        String::new()
    }

    /// Adds the columns that its rows need beyond `FIELDS`.
    fn add_columns(&self, _: &mut Columns) {}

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
    pub columns: Columns,
}

impl<P: Reportable> Report<P> {
    /// The report with its lengths, points and areas in `unit`, which its table and its page then show too.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let report = report.in_unit(featcat::Unit::Inch)?;
    /// assert_eq!(report.units.length(), "in");
    /// assert!(report.features().any(|hole| hole.measures.number("diameter") == Some(0.259843)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When the report was converted before, or read back from JSON, which doesn't say which numbers are lengths.
    pub fn in_unit(mut self, unit: Unit) -> Result<Self, ReportError> {
        if !self.can_convert(unit) {
            return Err(ReportError::UnitSettled);
        }
        self.convert(unit);
        Ok(self)
    }

    /// Writes the report as a command prints it.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let mut text = Vec::new();
    /// report.write(featcat::Format::Table, &mut text)?;
    /// assert!(String::from_utf8(text)?.contains("4 × Ø6.6 through"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, format: Format, out: impl Write) -> io::Result<()> {
        Printer { format, is_batch: false, columns: Columns::default() }.write(std::slice::from_ref(self), out)
    }

    /// Writes several reports as one document: JSON is then an array, and CSV has one header.
    ///
    /// ```
    /// use featcat::{Format, Model, Report};
    ///
    /// let reports = [Model::open("tests/parts/box.step")?.classify(), Model::open("tests/parts/boss.step")?.classify()];
    /// let mut text = Vec::new();
    /// Report::write_batch(&reports, Format::Csv, &mut text)?;
    /// assert_eq!(String::from_utf8(text)?.lines().count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_batch(reports: &[Self], format: Format, out: impl Write) -> io::Result<()> {
        Printer { format, is_batch: true, columns: Columns::default() }.write(reports, out)
    }
}

impl Printer {
    /// The whole document, with the columns that these reports need.
    fn write<P: Reportable>(mut self, reports: &[Report<P>], mut out: impl Write) -> io::Result<()> {
        reports.iter().flat_map(|report| &report.parts).for_each(|part| part.add_columns(&mut self.columns));
        let mut bodies = reports.iter().map(|report| self.body(&mut report.clone())).collect::<io::Result<Vec<_>>>()?;
        bodies.retain(|body| !body.is_empty());
        out.write_all(&self.opening::<P>()?)?;
        out.write_all(&bodies.join(self.separator().as_bytes()))?;
        out.write_all(self.closing().as_bytes())
    }

    pub fn opening<P: Printable>(&self) -> io::Result<Vec<u8>> {
        match self.format {
            Format::Json if self.is_batch => Ok(b"[".into()),
            Format::Csv => csv::header(P::FIELDS, &self.columns),
            _ => Ok(Vec::new()),
        }
    }

    pub fn body<P: Printable>(&self, report: &mut Report<P>) -> io::Result<Vec<u8>> {
        if self.format == Format::Table {
            report.convert(report.shown_in());
        }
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
    let mut was_one_line = false;
    let totals = P::totals(&report.parts, report.units.length);
    if !totals.is_empty() {
        writeln!(out, "{}\n{totals}", grid::harmless(&report.file))?;
    }
    for (at, part) in report.parts.iter().enumerate() {
        let (name, quantity) = part.identity();
        let times = if quantity == 1 { String::new() } else { format!(" × {quantity}") };
        let heading = format!("{}: {name}{times} ({})", report.file, report.units.length.symbol());
        let verdict = part.verdict(report.units.length);
        let gap = if at == 0 || was_one_line && verdict.is_some() { "" } else { "\n" };
        was_one_line = verdict.is_some();
        match verdict {
            Some(verdict) => writeln!(out, "{gap}{}", grid::harmless(&format!("{heading}: {verdict}")))?,
            None => write!(out, "{gap}{}\n{}", grid::harmless(&heading), part.table(report.units.length))?,
        }
    }
    Ok(())
}
