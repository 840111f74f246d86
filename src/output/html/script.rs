//! The page's script and style, joined from their files.

use super::Purpose;

macro_rules! sources {
    ($($name:literal),*) => { &[$(include_str!(concat!("../page/", $name))),*] };
}

/// Each after those that it imports.
const SHARED: &[&str] = sources![
    "dom.js",
    "icons.js",
    "vectors.js",
    "scene.js",
    "camera.js",
    "shaders.js",
    "gpu.js",
    "solids.js",
    "carving.js",
    "renderer.js",
    "controls.js",
    "session.js",
    "paint.js",
    "rings.js",
    "toolbar.js",
    "picking.js",
    "viewport.js",
    "player.js",
    "flat.js",
    "callouts.js",
    "list.js",
    "arrange.js",
    "graph.js",
    "inspector.js",
    "header.js",
    "workspace.js"
];
const REPORT: &[&str] = sources!["index.js", "report.js"];
const DIFF: &[&str] = sources!["diff.js"];
const STUDIO: &[&str] = sources!["server.js", "teach.js", "studio.js"];

const STYLE: &[&str] = sources!["theme.css", "layout.css", "panels.css", "flat.css"];
const REPORT_STYLE: &[&str] = sources!["index.css"];
const DIFF_STYLE: &[&str] = sources!["diff.css"];
const STUDIO_STYLE: &[&str] = sources!["studio.css"];

/// The files are modules, so that tools can check each on its own. Joined they are one, which imports nothing.
pub(super) fn joined(purpose: Purpose) -> String {
    let own = match purpose {
        Purpose::Single | Purpose::Batch => REPORT,
        Purpose::Diff => DIFF,
        Purpose::Studio => STUDIO,
    };
    let lines = SHARED.iter().chain(own).flat_map(|source| source.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).map(|line| line.strip_prefix("export ").unwrap_or(line)).collect()
}

pub(super) fn style(purpose: Purpose) -> String {
    let own = match purpose {
        Purpose::Single | Purpose::Batch => REPORT_STYLE,
        Purpose::Diff => DIFF_STYLE,
        Purpose::Studio => STUDIO_STYLE,
    };
    [STYLE, own].concat().concat()
}
