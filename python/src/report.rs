//! A report of any kind, with the models that its page is drawn from.

use std::io;

use featcat::{Classification, Format, Page, PartDiff, Reportable, Unfolded, Unit, Workbook};
use pyo3::prelude::*;

use crate::errors;
use crate::work::{interruptible, unlocked};

type File = std::sync::Arc<featcat::StepFile>;

#[pyclass(frozen, module = "featcat._native")]
pub(crate) struct Report(pub Kind);

pub(crate) enum Kind {
    Features(featcat::Report, File),
    Classes(featcat::Report<Classification>),
    Flats(featcat::Report<Unfolded>),
    Diff(featcat::Report<PartDiff>, [File; 2]),
}

/// The report in the unit of that name, if one is given.
pub(crate) fn in_units<P: Reportable>(report: featcat::Report<P>, units: Option<&str>) -> PyResult<featcat::Report<P>> {
    let unit = match units {
        None => return Ok(report),
        Some("mm") => Unit::Millimetre,
        Some("in") => Unit::Inch,
        Some(other) => return Err(errors::usage(format!("the units are \"mm\" and \"in\", and not {other:?}"))),
    };
    report.in_unit(unit).map_err(errors::usage)
}

/// What `write` writes.
pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> PyResult<String> {
    let mut text = Vec::new();
    write(&mut text)?;
    Ok(String::from_utf8(text)?)
}

impl Report {
    fn printed(&self, py: Python<'_>, format: Format) -> PyResult<String> {
        unlocked(py, || {
            written(|out| match &self.0 {
                Kind::Features(report, _) => report.write(format, out),
                Kind::Classes(report) => report.write(format, out),
                Kind::Flats(report) => report.write(format, out),
                Kind::Diff(report, _) => report.write(format, out),
            })
        })
    }
}

#[pymethods]
impl Report {
    fn json(&self, py: Python<'_>) -> PyResult<String> {
        self.printed(py, Format::Json)
    }

    fn table(&self, py: Python<'_>) -> PyResult<String> {
        self.printed(py, Format::Table)
    }

    fn csv(&self, py: Python<'_>) -> PyResult<String> {
        self.printed(py, Format::Csv)
    }

    fn html(slf: Py<Self>, py: Python<'_>) -> PyResult<String> {
        interruptible(py, move || {
            let page = match &slf.get().0 {
                Kind::Features(report, file) => Page::new(file.model(), report),
                Kind::Diff(report, [old, new]) => Page::of_diff(old.model(), new.model(), report),
                Kind::Classes(_) | Kind::Flats(_) => return Err(errors::usage("this kind of report has no page")),
            };
            let page = page.map_err(errors::usage)?;
            written(|out| page.write(out))
        })
    }

    fn colored_step(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let Kind::Features(report, file) = &self.0 else { return Err(errors::usage("this report has no features")) };
        unlocked(py, || file.colored(report).map_err(errors::edit))
    }

    /// The DXF and the SVG of a part's flat, if it has one.
    fn drawings(&self, py: Python<'_>, part: usize) -> PyResult<Option<(String, String)>> {
        let Kind::Flats(report) = &self.0 else { return Ok(None) };
        let Some(flat) = report.parts.get(part).and_then(|part| part.flat.as_ref()) else { return Ok(None) };
        unlocked(py, || Ok(Some((written(|out| flat.write_dxf(out))?, written(|out| flat.write_svg(out))?))))
    }

    /// The file without the report's features.
    fn suppress(&self, py: Python<'_>) -> PyResult<(Vec<u8>, String)> {
        let Kind::Features(report, file) = &self.0 else { return Err(errors::usage("this report has no features")) };
        let winners = report.features().filter(|feature| feature.lost_to.is_none());
        unlocked(py, || file.suppress(winners).map(suppressed).map_err(errors::edit))
    }
}

/// One Excel file for all the reports.
#[pyfunction]
pub(crate) fn workbook(py: Python<'_>, reports: Vec<Py<Report>>) -> PyResult<Vec<u8>> {
    let features = reports.iter().map(|report| match &report.get().0 {
        Kind::Features(report, _) => Ok(report.clone()),
        Kind::Classes(_) | Kind::Flats(_) | Kind::Diff(..) => {
            Err(errors::usage("a workbook takes reports of features"))
        }
    });
    unlocked(py, || {
        let mut bytes = Vec::new();
        Workbook::new(features.collect::<PyResult<Vec<_>>>()?).map_err(errors::usage)?.write_xlsx(&mut bytes)?;
        Ok(bytes)
    })
}

/// The file, and what else there is to say as JSON.
pub(crate) fn suppressed(outcome: featcat::Suppressed) -> (Vec<u8>, String) {
    let kept =
        outcome.kept.iter().map(|it| serde_json::json!({"type": it.kind, "faces": it.faces, "reason": it.reason}));
    let rest = serde_json::json!({"removed": outcome.removed, "kept": Vec::from_iter(kept)});
    (outcome.text, rest.to_string())
}
