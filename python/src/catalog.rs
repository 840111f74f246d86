//! Catalogs, and what is done with one.

use std::path::PathBuf;

use featcat::{Allowance, CatalogError, CatalogFile, FaceId, Material};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::{Value, json};

use crate::errors;
use crate::model::{Graph, Model};
use crate::report::{Kind, Report, in_units};
use crate::work::{interruptible, unlocked};

#[pyclass(frozen, module = "featcat._native")]
pub(crate) struct Catalog(featcat::Catalog);

#[pyclass(frozen, module = "featcat._native")]
pub(crate) struct LiveCatalog(featcat::LiveCatalog);

/// What a part is to be weighed as.
#[derive(FromPyObject)]
enum Stuff {
    Named(String),
    OfDensity(f64),
}

fn attempt<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T, CatalogError> + Send) -> PyResult<T> {
    unlocked(py, || work().map_err(|error| errors::catalog(&error)))
}

#[pymethods]
impl Catalog {
    #[staticmethod]
    fn builtin(py: Python<'_>) -> PyResult<Self> {
        attempt(py, || Ok(featcat::Catalog::builtin())).map(Self)
    }

    #[staticmethod]
    fn load(py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<Self> {
        attempt(py, || featcat::Catalog::load(paths)).map(Self)
    }

    #[staticmethod]
    fn from_text(py: Python<'_>, path: PathBuf, text: &str) -> PyResult<Self> {
        attempt(py, || featcat::Catalog::from_text(path, text)).map(Self)
    }

    #[staticmethod]
    fn from_memory(py: Python<'_>, path: PathBuf, files: Vec<(PathBuf, PyBackedBytes)>) -> PyResult<Self> {
        let files = files.iter().map(|(path, data)| (path, data.to_vec()));
        attempt(py, || featcat::Catalog::from_memory(path, files)).map(Self)
    }

    fn entries(&self) -> String {
        let describe = |it: featcat::Entry| {
            json!({
                "name": it.name, "doc": it.doc, "tags": it.tags, "measures": it.measures,
                "is_secondary": it.is_secondary, "is_imported": it.is_imported, "file": it.file, "line": it.line,
            })
        };
        Value::from_iter(self.0.entries().into_iter().map(describe)).to_string()
    }

    fn warnings(&self) -> String {
        errors::diagnostics(self.0.warnings()).to_string()
    }

    #[expect(clippy::too_many_arguments, reason = "they are the keywords of the Python method")]
    fn recognize(
        &self,
        py: Python<'_>,
        model: &Model,
        only: Option<Vec<String>>,
        all: bool,
        cuts: bool,
        units: Option<String>,
        material: Option<Stuff>,
    ) -> PyResult<Report> {
        let material = material.map(|material| match material {
            Stuff::Named(name) => Material::named(&name),
            Stuff::OfDensity(density) => Material::of_density(density),
        });
        let material = material.transpose().map_err(errors::usage)?;
        only.iter().flatten().try_for_each(|label| self.0.check_label(label)).map_err(errors::usage)?;
        let (catalog, model) = (self.0.clone(), Model(model.0.clone()));
        interruptible(py, move || {
            let mut report =
                if all { catalog.recognize_all(model.0.model()) } else { catalog.recognize(model.0.model()) };
            if let Some(only) = &only {
                report.only(only);
            }
            material.iter().for_each(|material| report.weigh(material));
            if cuts {
                report.add_cuts();
            }
            model.report(report, units.as_deref())
        })
    }

    fn diff(&self, py: Python<'_>, old: &Model, new: &Model, units: Option<String>) -> PyResult<Report> {
        let (catalog, [old, new]) = (self.0.clone(), [old, new].map(|model| model.0.clone()));
        interruptible(py, move || {
            let report = in_units(catalog.diff(old.model(), new.model()), units.as_deref())?;
            Ok(Report(Kind::Diff(report, [old, new])))
        })
    }

    /// A `table` is its name and its contents.
    #[expect(clippy::too_many_arguments, reason = "they are the keywords of the Python method")]
    fn unfold(
        &self,
        py: Python<'_>,
        model: &Model,
        k_factor: Option<f64>,
        table: Option<(String, PyBackedBytes)>,
        material: Option<&str>,
        rip: bool,
        units: Option<String>,
    ) -> PyResult<Report> {
        let mut allowance = Allowance::default();
        if let Some(k_factor) = k_factor {
            allowance = allowance.with_k_factor(k_factor).map_err(errors::usage)?;
        }
        if let Some((name, csv)) = table {
            allowance = allowance.with_table(&name, csv).map_err(errors::usage)?;
        }
        if let Some(material) = material {
            allowance = allowance.with_material(material).map_err(errors::usage)?;
        }
        let (catalog, file) = (self.0.clone(), model.0.clone());
        let unfold = if rip { featcat::Catalog::unfold_ripped } else { featcat::Catalog::unfold };
        interruptible(py, move || {
            Ok(Report(Kind::Flats(in_units(unfold(&catalog, file.model(), &allowance), units.as_deref())?)))
        })
    }

    fn graph(&self, py: Python<'_>, model: &Model) -> PyResult<Graph> {
        let (catalog, file) = (self.0.clone(), model.0.clone());
        interruptible(py, move || {
            let mut graph = featcat::Graph::new(file.model());
            catalog.label(file.model(), &mut graph);
            Ok(Graph(graph))
        })
    }

    fn explain(&self, py: Python<'_>, model: &Model, entry: String, face: Option<u32>) -> PyResult<String> {
        let (catalog, file) = (self.0.clone(), model.0.clone());
        let told =
            interruptible(py, move || catalog.explain(file.model(), &entry, face.map(FaceId)).map_err(errors::usage))?;
        let faults = errors::diagnostics(&told.faults);
        Ok(json!({"summary": told.summary, "faults": faults, "text": told.to_string()}).to_string())
    }

    fn test(&self, py: Python<'_>, names: Vec<String>) -> PyResult<String> {
        let catalog = self.0.clone();
        let run = move || {
            if names.is_empty() { Ok(catalog.test()) } else { catalog.test_entries(&names).map_err(errors::usage) }
        };
        let describe = |it: featcat::Verdict| json!({"entry": it.entry, "tests": it.tests, "failures": errors::diagnostics(&it.failures)});
        Ok(Value::from_iter(interruptible(py, run)?.into_iter().map(describe)).to_string())
    }
}

#[pymethods]
impl LiveCatalog {
    /// `on_reload` gets a catalog or an exception, on the watching thread.
    #[new]
    fn new(py: Python<'_>, paths: Vec<PathBuf>, on_reload: Py<PyAny>) -> PyResult<Self> {
        let tell = move |outcome: Result<&featcat::Catalog, &CatalogError>| {
            // A save may come while the interpreter is shutting down.
            Python::try_attach(|py| {
                let told = match outcome {
                    Ok(catalog) => on_reload.call1(py, (Catalog(catalog.clone()),)),
                    Err(error) => on_reload.call1(py, (errors::catalog(error).into_value(py),)),
                };
                told.map(drop).unwrap_or_else(|error| error.write_unraisable(py, Some(on_reload.bind(py))));
            });
        };
        attempt(py, || featcat::LiveCatalog::watch(paths, tell)).map(Self)
    }

    fn current(&self) -> Catalog {
        Catalog(self.0.current())
    }
}

/// `.feat` text in the standard layout.
#[pyfunction]
pub(crate) fn reformat(py: Python<'_>, text: &str) -> PyResult<String> {
    let formatted = attempt(py, || Ok(CatalogFile::from_bytes("catalog.feat", text.as_bytes())?.reformatted()))?;
    Ok(formatted.map_or_else(|| Ok(text.to_owned()), String::from_utf8)?)
}

/// `.feat` text as RON, or the reverse.
#[pyfunction]
pub(crate) fn convert(py: Python<'_>, text: &str, to_ron: bool) -> PyResult<String> {
    attempt(py, || {
        let file = CatalogFile::from_bytes(if to_ron { "catalog.feat" } else { "catalog.ron" }, text.as_bytes())?;
        if to_ron { file.to_ron() } else { Ok(file.to_feat()) }
    })
}
