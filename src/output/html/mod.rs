//! The 3D page: one file that holds its own script, style and models, and asks the network for nothing.

mod findings;
mod scene;
mod script;

use std::io::{self, Write};

use serde::Serialize;

pub(crate) use self::findings::Findings;
use self::scene::Scene;
use crate::catalog::Catalog;
use crate::model::Model;
use crate::report::{Report, Unit};

const FRAME: &str = include_str!("../page/frame.html");

/// What a page is for, which decides the script that it gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The report on one file.
    Single,
    /// An index of files, each with its report.
    Batch,
    /// One file, whose findings come from the server that sent the page.
    Studio,
}

/// One file's share of a page. The script parses only the index, and the file that is being looked at.
#[derive(Debug)]
pub(crate) struct Sheet {
    summary: Summary,
    /// The scene and the findings as JSON; empty when the file could not be read.
    contents: String,
}

/// A row of the index.
#[derive(Debug, Default, Serialize)]
struct Summary {
    file: String,
    error: Option<String>,
    parts: usize,
    faces: usize,
    /// How many features have each leading tag, in the order in which the tags first occur.
    families: Vec<(String, usize)>,
    warnings: usize,
}

impl Sheet {
    /// Meshes `model`, and adds to the report's warnings if faces fail. Without `unit`, the file's own is shown.
    pub fn new(model: &Model, report: &mut Report, catalog: Option<&Catalog>, unit: Option<Unit>) -> Self {
        let unit = unit.unwrap_or(report.drawn_in);
        let scene = Scene::new(model, unit);
        let findings = Findings::new(report, catalog, Some(unit));
        report.warnings.extend(scene.warnings.iter().cloned());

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
            warnings: report.warnings.len(),
        };
        Self { summary, contents: format!(r#"{{"scene":{},"findings":{}}}"#, inert(&scene), inert(&findings)) }
    }

    pub fn failed(file: &str, error: &str) -> Self {
        let summary = Summary { file: file.to_owned(), error: Some(error.to_owned()), ..Summary::default() };
        Self { summary, contents: String::new() }
    }
}

pub(crate) fn write(purpose: Purpose, sheets: &[&Sheet], out: &mut dyn Write) -> io::Result<()> {
    let summaries: Vec<_> = sheets.iter().map(|sheet| &sheet.summary).collect();
    let index = serde_json::json!({ "isBatch": purpose == Purpose::Batch, "files": summaries });
    // The frame has a comment where each piece goes, so text from a file is never searched for a placeholder.
    for piece in FRAME.split_inclusive('\n') {
        match piece.trim() {
            "<!-- style -->" => writeln!(out, "<style>\n{}</style>", script::style(purpose))?,
            "<!-- script -->" => writeln!(out, "<script type=\"module\">\n{}</script>", script::joined(purpose))?,
            "<!-- data -->" => {
                writeln!(out, r#"<script type="application/json" id="index">{}</script>"#, inert(&index))?;
                for (at, sheet) in sheets.iter().enumerate() {
                    writeln!(out, r#"<script type="application/json" id="file-{at}">{}</script>"#, sheet.contents)?;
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
