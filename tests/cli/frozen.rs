//! What shops wrote against release 0.1 finds what it found then. The files of tests/frozen are never edited.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;

use featcat::{Catalog, Model};
use serde_json::Value;

/// Whether `now` says all that `then` did: later releases may add tags and measures.
fn bears_out(now: &Value, then: &Value) -> bool {
    let is_near = |a: &Value, b: &Value| a.as_f64().zip(b.as_f64()).map_or(a == b, |(a, b)| (a - b).abs() < 1e-3);
    ["type", "faces", "notes"].iter().all(|field| now[field] == then[field])
        && then["tags"].as_array().unwrap().iter().all(|tag| now["tags"].as_array().unwrap().contains(tag))
        && then["measures"].as_object().unwrap().iter().all(|(name, then)| match (&now["measures"][name], then) {
            (Value::Array(now), Value::Array(then)) => now.iter().zip(then).all(|(a, b)| is_near(a, b)),
            (now, then) => is_near(now, then),
        })
}

fn found_by(name: &str) -> Vec<Value> {
    let lines = fs::read_to_string(format!("tests/frozen/shop/{name}.jsonl")).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn assert_finds(catalog: &str, then: &[Value]) {
    let catalog = Catalog::load([catalog]).unwrap_or_else(|error| panic!("{error}"));
    assert!(catalog.warnings().is_empty(), "{:?}", catalog.warnings());
    let everything = found_by("exported");
    let parts: BTreeSet<_> = everything.iter().map(|feature| feature["part"].as_str().unwrap()).collect();
    let mut missing: Vec<_> = then.iter().collect();
    for part in parts {
        let report = catalog.recognize(&Model::open(part).unwrap());
        for feature in report.features().filter(|feature| then.iter().any(|it| it["type"] == feature.kind)) {
            let now = serde_json::to_value(feature).unwrap();
            let at = missing.iter().position(|then| then["part"] == part && bears_out(&now, then));
            missing.remove(at.unwrap_or_else(|| panic!("{part} didn't have {now}")));
        }
    }
    assert!(missing.is_empty(), "no longer found: {missing:#?}");
}

#[test]
fn refinements_of_concrete_entries_find_what_they_found() {
    assert_finds("tests/frozen/shop/concrete.feat", &found_by("concrete"));
    assert_finds("tests/frozen/shop/concrete.ron", &found_by("concrete"));
}

#[test]
fn refinements_of_abstract_entries_find_what_they_found() {
    assert_finds("tests/frozen/shop/abstract.feat", &found_by("abstract"));
}

#[test]
fn entries_with_names_that_later_releases_use_find_what_they_found() {
    assert_finds("tests/frozen/shop/own-names.feat", &found_by("own-names"));
    assert_finds("tests/frozen/shop/own-names.ron", &found_by("own-names"));
}

#[test]
fn a_learnt_entry_finds_what_it_found() {
    assert_finds("tests/frozen/shop/learnt.feat", &found_by("learnt"));
}

#[test]
fn the_exported_catalog_finds_what_it_found() {
    assert_finds("src/catalog/first_release", &found_by("exported"));
}

#[test]
fn every_name_that_the_release_offered_still_resolves() {
    let mut text = String::from("use builtin\n");
    let names = fs::read_to_string("tests/frozen/names.txt").unwrap();
    for (at, line) in names.lines().enumerate().skip(1) {
        let [kind, name, rest @ ..] = &line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let uses: String = rest.iter().map(|member| format!(" let has_{member} = exists({member})")).collect();
        match *kind {
            "file" => writeln!(text, "use \"{name}\""),
            "define" => writeln!(text, "define call_{at}({0}) = {name}({0})", rest.join(", ")),
            "tag" => writeln!(text, "feature heir_{at} {{ face any_face: any hides {name} }}"),
            _ => writeln!(text, "abstract feature heir_{at} extends {name} {{{uses} }}"),
        }
        .unwrap();
    }
    let catalog = Catalog::from_text("nowhere/shop.feat", &text).unwrap_or_else(|error| panic!("{error}"));
    let entries = catalog.entries();
    for name in names.lines().filter_map(|line| line.strip_prefix("feature ")?.split(' ').next()) {
        assert!(entries.iter().any(|entry| entry.name == name), "`{name}` is no longer reported");
    }
}
