//! The reports that a workbook is made of.

use std::io::{self, Write};
use std::path::Path;

use super::parts::{self, Row};
use super::sheet::{Item, Sheet, Value};
use super::{features, holes, xlsx};
use crate::output::csv::Cell;
use crate::report::{Report, ReportError, Unit};

/// The reports on a part, an assembly or a folder, as the sheets `Parts`, `Holes`, `Features` and `Findings`.
#[derive(Clone, Debug)]
pub struct Workbook {
    reports: Vec<Report>,
    unit: Unit,
}

impl Workbook {
    /// It is in inches if the table of every report would be, and otherwise in millimetres.
    ///
    /// ```
    /// use featcat::{Catalog, Model, Report, Workbook};
    ///
    /// let report = Catalog::builtin().recognize(&Model::open("tests/parts/hole-plate.step")?);
    /// assert!(Workbook::new([report, Report::failed("lid.step", "the file is empty")]).is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When a report that has been converted to inches, or read back from JSON in them, is among others that haven't.
    pub fn new(reports: impl IntoIterator<Item = Report>) -> Result<Self, ReportError> {
        let reports = Vec::from_iter(reports);
        let units = || reports.iter().filter(|report| report.error.is_none()).map(Report::shown_in);
        let unit = units().next().filter(|first| units().all(|unit| unit == *first)).unwrap_or_default();
        let restated = |report: Report| if report.error.is_some() { Ok(report) } else { report.in_unit(unit) };
        Ok(Self { reports: reports.into_iter().map(restated).collect::<Result<_, _>>()?, unit })
    }

    /// Writes it as an Excel file. Files are named from the folder that they have in common.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let mut bytes = Vec::new();
    /// featcat::Workbook::new([report])?.write_xlsx(&mut bytes)?;
    /// assert!(bytes.starts_with(b"PK"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Also when a sheet would have more rows than Excel allows, about a million.
    pub fn write_xlsx(&self, mut out: impl Write) -> io::Result<()> {
        let folder = self.common_folder();
        let items = Vec::from_iter(
            self.rows(folder).filter_map(|row| if let Row::Part(item) = row { Some(item) } else { None }),
        );
        let sheets = [
            parts::sheet(self.rows(folder)),
            holes::sheet(&items, self.unit),
            features::counts(&items, self.unit),
            features::findings(&items, self.unit),
        ];
        out.write_all(&xlsx::bytes(&sheets, self.unit).map_err(io::Error::other)?)
    }

    /// Writes the sheet `Parts` as CSV, with each column's unit at the end of its name.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let mut text = Vec::new();
    /// featcat::Workbook::new([report])?.write_parts_csv(&mut text)?;
    /// assert!(text.starts_with(b"file,part,quantity,stock,stock_length_mm,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_parts_csv(&self, out: impl Write) -> io::Result<()> {
        let Sheet { columns, rows, .. } = parts::sheet(self.rows(Path::new("")));
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(columns.into_iter().map(|(title, kind)| {
            let symbol =
                kind.symbol(self.unit).map(|symbol| format!(" {}", symbol.replace('²', "2").replace('³', "3")));
            (title.to_lowercase() + &symbol.unwrap_or_default()).replace(' ', "_")
        }))?;
        for row in rows {
            writer.write_record(row.into_iter().map(|value| match value {
                Value::Empty => Cell::default(),
                Value::Text(text) => Cell::text(&text),
                Value::Number(number) => Cell::value(Some(number)),
            }))?;
        }
        writer.flush()
    }

    fn common_folder(&self) -> &Path {
        let paths = || self.reports.iter().map(|report| Path::new(&report.file));
        let mut above = paths().take(1).flat_map(|first| first.ancestors().skip(1));
        above.find(|folder| paths().all(|path| path.starts_with(folder) && path != *folder)).unwrap_or(Path::new(""))
    }

    fn rows<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = Row<'a>> {
        self.reports.iter().flat_map(move |report| {
            let file = Path::new(&report.file).strip_prefix(folder).ok().and_then(Path::to_str).unwrap_or(&report.file);
            let parts = report.parts.iter().map(move |part| Row::Part(Item { file, report, part }));
            parts.chain(report.error.as_ref().map(|_| Row::Failure(file, report)))
        })
    }
}
