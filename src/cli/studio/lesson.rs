//! Learns an entry from the faces that were picked, and adds it to the user's catalog.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};

use super::bench::Bench;
use crate::pattern::Origin;
use crate::{Catalog, FaceId, Learnt, Lesson, Model, Selection};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Example {
    name: String,
    faces: Vec<FaceId>,
    /// Whether the first face stands for the whole feature around it.
    around: bool,
    same_size: bool,
}

/// The entry, and the faces of all that it matches.
pub(super) fn preview(bench: &Bench, example: &Example) -> Result<Value, String> {
    let state = bench.state();
    state.catalog.iter().try_for_each(|catalog| check_unused(catalog, &example.name))?;
    let Learnt { text, faces, matches, .. } = learnt(bench, &state.model, example)?;
    Ok(json!({ "text": text, "faces": faces, "matches": matches }))
}

/// Only ever appends, so nothing that the file holds can be lost, even to a save at the same moment.
pub(super) fn add(bench: &Bench, example: &Example) -> Result<Value, String> {
    let _alone = bench.adding.lock();
    let (target, state) = (&bench.target, bench.state());
    let Learnt { text, .. } = learnt(bench, &state.model, example)?;
    let failed = |error| format!("can't write {}: {error}", target.display());
    if !target.exists() && !bench.catalog_paths.contains(target) {
        state.catalog.iter().try_for_each(|catalog| check_unused(catalog, &example.name))?;
        File::create_new(target).and_then(|mut file| file.write_all(text.as_bytes())).map_err(failed)?;
        return Ok(json!({}));
    }

    // From the disk, which may be a save ahead of the page. An entry after an unclosed brace would be no entry.
    let catalog = Catalog::load(bench.catalog_paths.iter().chain([target]))
        .map_err(|_| "the catalog has errors: mend those first")?;
    check_unused(&catalog, &example.name)?;
    let is_target = |path: &Path| path.canonicalize().ok() == target.canonicalize().ok();
    let source = catalog.sources().find(|source| source.location.path().is_some_and(is_target));
    let source = source.ok_or_else(|| format!("{} is no longer part of the catalog", target.display()))?;

    let line_ends = source.text.chars().rev().take(2).take_while(|letter| *letter == '\n').count();
    let gap = if source.text.is_empty() { String::new() } else { "\n".repeat(2 - line_ends) };
    // In the file's own encoding and line ends, less the mark that only its start may have.
    let bytes = source.encoding.encode(&(gap + &text)).split_off(source.encoding.encode("").len());
    let written = File::options().append(true).open(target).and_then(|mut file| file.write_all(&bytes));
    written.map_err(failed)?;
    Ok(json!({}))
}

fn check_unused(catalog: &Catalog, name: &str) -> Result<(), String> {
    match catalog.library().all().any(|entry| entry.name == name && entry.origin == Origin::Shop) {
        true => Err(format!("the catalog already has a `{name}`: choose another name")),
        false => Ok(()),
    }
}

fn learnt(bench: &Bench, model: &Model, example: &Example) -> Result<Learnt, String> {
    let faces = match example.faces.first() {
        Some(&face) if example.around => Selection::Around(face),
        _ => Selection::Exactly(example.faces.clone()),
    };
    let lesson = Lesson::new(model, &example.name, faces).same_size(example.same_size);
    lesson.for_file(&bench.target).learn().map_err(|error| error.to_string())
}
