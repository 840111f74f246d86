//! The 3D page: one file that holds its own script, style and models, and asks the network for nothing.

mod diff;
mod findings;
mod scene;
mod script;

use std::io::{self, Write};

use serde::Serialize;

pub(crate) use self::findings::Findings;
use self::scene::Scene;
use crate::model::Model;
use crate::report::{Report, ReportError};

const FRAME: &str = include_str!("../page/frame.html");

/// What a page is for, which decides the script that it gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The report on one file.
    Single,
    /// An index of files, each with its report.
    Batch,
    /// Two revisions, side by side.
    Diff,
    /// One file, whose findings come from the server that sent the page.
    Studio,
}

/// A model in 3D, coloured by its features: alone, or as one file among many behind an index.
///
/// What is written is one HTML file that asks the network for nothing.
#[derive(Clone, Debug)]
pub struct Page {
    /// When it is written alone.
    purpose: Purpose,
    summary: Summary,
    /// The scene and the findings as JSON; empty when the file could not be read.
    contents: String,
    warnings: Vec<String>,
}

/// A row of the index.
#[derive(Clone, Debug, Default, Serialize)]
struct Summary {
    file: String,
    error: Option<String>,
    parts: usize,
    faces: usize,
    /// How many features have each leading tag, in the order in which the tags first occur.
    families: Vec<(String, usize)>,
    warnings: usize,
}

impl Page {
    /// Meshes `model`, which `report` must be of. It shows the unit that the report's table would.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// assert!(featcat::Page::new(&model, &report).is_ok());
    /// assert!(featcat::Page::new(&featcat::Model::open("tests/parts/box.step")?, &report).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: &Model, report: &Report) -> Result<Self, ReportError> {
        report.check_is_of(model).map(|()| Self::of(model, report))
    }

    pub(crate) fn of(model: &Model, report: &Report) -> Self {
        let (scene, findings) = (Scene::new(model, report.shown_in(), &report.parts), Findings::new(model, report));
        let mut families = indexmap::IndexMap::<String, usize>::new();
        for feature in report.features().filter(|feature| feature.lost_to.is_none()) {
            *families.entry(feature.tags.first().unwrap_or(&feature.kind).clone()).or_default() += 1;
        }
        let summary = Summary {
            file: report.file.clone(),
            error: None,
            parts: report.parts.len(),
            faces: report.parts.iter().map(|part| part.face_count).sum(),
            families: families.into_iter().collect(),
            warnings: report.warnings.len() + scene.warnings.len(),
        };
        let contents = format!(r#"{{"scene":{},"findings":{}}}"#, inert(&scene), inert(&findings));
        Self { purpose: Purpose::Single, summary, contents, warnings: scene.warnings }
    }

    /// The row of an index for a file that could not be read.
    ///
    /// ```
    /// let page = featcat::Page::failed("broken.step", "the file is empty");
    /// let mut text = Vec::new();
    /// featcat::Page::write_index([&page], &mut text)?;
    /// assert!(String::from_utf8(text)?.contains("the file is empty"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn failed(file: &str, error: &str) -> Self {
        let summary = Summary { file: file.to_owned(), error: Some(error.to_owned()), ..Summary::default() };
        Self { purpose: Purpose::Batch, summary, contents: String::new(), warnings: Vec::new() }
    }

    /// What is missing from the picture, such as faces that could not be meshed.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// assert!(featcat::Page::new(&model, &report)?.warnings().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the page of this one file.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let mut text = Vec::new();
    /// featcat::Page::new(&model, &report)?.write(&mut text)?;
    /// assert!(String::from_utf8(text)?.starts_with("<!doctype html>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        write(self.purpose, &[self], &mut out)
    }

    /// Writes one file that holds all of `pages`, behind an index.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// let pages = [featcat::Page::new(&model, &report)?, featcat::Page::new(&model, &model.cavities())?];
    /// let mut text = Vec::new();
    /// featcat::Page::write_index(&pages, &mut text)?;
    /// assert!(String::from_utf8(text)?.contains("file-1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_index<'a>(pages: impl IntoIterator<Item = &'a Self>, mut out: impl Write) -> io::Result<()> {
        let pages = Vec::from_iter(pages);
        if pages.iter().any(|page| page.purpose == Purpose::Diff) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "the page of a diff has no place in an index"));
        }
        write(Purpose::Batch, &pages, &mut out)
    }
}

/// The script parses only the index, and the file that is being looked at.
pub(crate) fn write(purpose: Purpose, pages: &[&Page], out: &mut dyn Write) -> io::Result<()> {
    let summaries: Vec<_> = pages.iter().map(|page| &page.summary).collect();
    let index = serde_json::json!({ "isBatch": purpose == Purpose::Batch, "files": summaries });
    // The frame has a comment where each piece goes, so text from a file is never searched for a placeholder.
    for piece in FRAME.split_inclusive('\n') {
        match piece.trim() {
            "<!-- style -->" => writeln!(out, "<style>\n{}</style>", script::style(purpose))?,
            "<!-- script -->" => writeln!(out, "<script type=\"module\">\n{}</script>", script::joined(purpose))?,
            "<!-- data -->" => {
                writeln!(out, r#"<script type="application/json" id="index">{}</script>"#, inert(&index))?;
                for (at, page) in pages.iter().enumerate() {
                    writeln!(out, r#"<script type="application/json" id="file-{at}">{}</script>"#, page.contents)?;
                }
            }
            _ => out.write_all(piece.as_bytes())?,
        }
    }
    Ok(())
}

/// JSON with no `<`, so that no name in it can end its element or open a comment.
fn inert(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a page's data has only text for keys").replace('<', "\\u003c")
}
