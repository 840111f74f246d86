//! A file that has been read, and what needs no catalog.

use std::path::PathBuf;
use std::sync::Arc;

use featcat::{FaceId, Lesson, ReadError, ReadOptions, Selection, StepFile, TransitionGraph};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;

use crate::errors;
use crate::report::{Kind, Report, in_units, suppressed, written};
use crate::work::{interruptible, unlocked};

#[pyclass(frozen, module = "featcat._native")]
pub(crate) struct Model(pub Arc<StepFile>);

#[pyclass(frozen, module = "featcat._native")]
pub(crate) struct Graph(pub featcat::Graph);

fn ids(faces: Vec<u32>) -> Vec<FaceId> {
    faces.into_iter().map(FaceId).collect()
}

fn options(heal: bool, all_bodies: bool, encoding: Option<&str>) -> ReadOptions {
    encoding.into_iter().fold(ReadOptions::default().heal(heal).all_bodies(all_bodies), ReadOptions::encoding)
}

impl Model {
    fn read(py: Python<'_>, read: impl FnOnce() -> Result<StepFile, ReadError> + Send + 'static) -> PyResult<Self> {
        interruptible(py, || Ok(Self(Arc::new(read().map_err(errors::read)?))))
    }

    fn study<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Self) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let model = Self(self.0.clone());
        interruptible(py, move || work(&model))
    }

    pub fn report(&self, report: featcat::Report, units: Option<&str>) -> PyResult<Report> {
        Ok(Report(Kind::Features(in_units(report, units)?, self.0.clone())))
    }
}

#[pymethods]
impl Model {
    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf, heal: bool, all_bodies: bool, encoding: Option<&str>) -> PyResult<Self> {
        let options = options(heal, all_bodies, encoding);
        Self::read(py, move || options.open(path))
    }

    #[staticmethod]
    fn from_bytes(
        py: Python<'_>,
        name: String,
        data: PyBackedBytes,
        referenced: Vec<(String, PyBackedBytes)>,
        heal: bool,
        all_bodies: bool,
        encoding: Option<&str>,
    ) -> PyResult<Self> {
        let (options, others) = (options(heal, all_bodies, encoding), referenced.into_iter());
        Self::read(py, move || options.read_with(&name, &*data, others.map(|(name, data)| (name, data.to_vec()))))
    }

    fn describe(&self) -> String {
        let model = self.0.model();
        let part =
            |it: &featcat::Part| json!({"name": it.name(), "quantity": it.quantity(), "face_count": it.face_count()});
        let parts = Vec::from_iter(model.parts().iter().map(part));
        json!({"name": model.name(), "parts": parts, "warnings": model.warnings()}).to_string()
    }

    fn assembly(&self, py: Python<'_>) -> PyResult<String> {
        unlocked(py, || written(|out| self.0.model().write_assembly_json(out)))
    }

    fn single(&self, py: Python<'_>, path: &str) -> PyResult<Vec<u8>> {
        unlocked(py, || Ok(self.0.single(path).map_err(errors::edit)?.text))
    }

    fn classify(&self, py: Python<'_>, units: Option<String>) -> PyResult<Report> {
        self.study(py, move |it| Ok(Report(Kind::Classes(in_units(it.0.model().classify(), units.as_deref())?))))
    }

    fn cavities(&self, py: Python<'_>, max_size: f64, units: Option<String>) -> PyResult<Report> {
        self.study(py, move |it| it.report(it.0.model().cavities_up_to(max_size), units.as_deref()))
    }

    fn isolate(&self, py: Python<'_>, base: Vec<u32>, units: Option<String>) -> PyResult<Report> {
        self.study(py, move |it| it.report(it.0.model().isolate(ids(base)).map_err(errors::usage)?, units.as_deref()))
    }

    fn suppress(&self, py: Python<'_>, faces: Vec<u32>) -> PyResult<(Vec<u8>, String)> {
        self.study(py, |it| it.0.suppress_faces(ids(faces)).map(suppressed).map_err(errors::edit))
    }

    fn graph(&self, py: Python<'_>) -> PyResult<Graph> {
        self.study(py, |it| Ok(Graph(featcat::Graph::new(it.0.model()))))
    }

    fn transitions(&self, py: Python<'_>) -> PyResult<String> {
        self.study(py, |it| written(|out| TransitionGraph::new(it.0.model()).write_json(out)))
    }

    /// `faces` are the example, unless `at` is given.
    fn learn(
        &self,
        py: Python<'_>,
        name: String,
        faces: Vec<u32>,
        at: Option<u32>,
        same_size: bool,
        for_file: Option<PathBuf>,
    ) -> PyResult<String> {
        let faces = at.map_or_else(|| Selection::Exactly(ids(faces)), |face| Selection::Around(FaceId(face)));
        let learnt = self.study(py, move |it| {
            let lesson = Lesson::new(it.0.model(), &name, faces).same_size(same_size);
            if let Some(file) = for_file { lesson.for_file(file) } else { lesson }.learn().map_err(errors::learn)
        })?;
        Ok(json!({"text": learnt.text, "faces": learnt.faces, "count": learnt.count}).to_string())
    }
}

#[pymethods]
impl Graph {
    fn write(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        unlocked(py, || {
            let mut out = Vec::new();
            match format {
                "json" => self.0.write_json(&mut out)?,
                "binary" => self.0.write_binary(&mut out)?,
                "dot" => self.0.write_dot(&mut out)?,
                "graphml" => self.0.write_graphml(&mut out)?,
                _ => return Err(errors::usage(format!("a graph is json, binary, dot or graphml, and not {format:?}"))),
            }
            Ok(out)
        })
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: PyBackedBytes) -> PyResult<Self> {
        let refusal = |error: featcat::GraphError| errors::ReadError::new_err(error.to_string());
        unlocked(py, || featcat::Graph::from_bytes(&data).map(Self).map_err(refusal))
    }
}
