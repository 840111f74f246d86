//! What shops wrote against a release finds what it found then. The files of tests/frozen are never edited.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::io::Read;

use featcat::{Catalog, Model};
use serde_json::Value;

use crate::folder::Folder;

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

const SECOND: &str = "tests/frozen/0.2";

fn lines_of(name: &str) -> Vec<Value> {
    let lines = fs::read_to_string(format!("{SECOND}/{name}.jsonl")).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Whether `now` has all that `then` has, in any order among tags and findings. A shop's own measure is never gained.
fn has_all(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            now.keys().all(|name| !name.starts_with("of_") || then.contains_key(name))
                && then.iter().all(|(name, then)| now.get(name).is_some_and(|now| has_all(now, then)))
        }
        (Value::Array(now), Value::Array(then)) if then.iter().all(Value::is_number) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| has_all(now, then))
        }
        (Value::Array(now), Value::Array(then)) => then.iter().all(|then| now.iter().any(|now| has_all(now, then))),
        _ => now.as_f64().zip(then.as_f64()).map_or(now == then, |(a, b)| (a - b).abs() < 1e-3),
    }
}

/// Each line is a part, and one of its `features`, `groups` or `findings`. The part has no others of that type.
#[track_caller]
fn assert_reports(catalog: &str) {
    let then = lines_of(catalog.split('.').next().unwrap());
    let catalog = Catalog::load([format!("{SECOND}/{catalog}")]).unwrap_or_else(|error| panic!("{error}"));
    assert!(catalog.warnings().is_empty(), "{:?}", catalog.warnings());
    let mut faults = Vec::new();
    for part in then.iter().map(|line| line["part"].as_str().unwrap()).collect::<BTreeSet<_>>() {
        let report = serde_json::to_value(&catalog.recognize(&Model::open(part).unwrap()).parts[0]).unwrap();
        for list in ["features", "groups", "findings"] {
            let then: Vec<_> =
                then.iter().filter(|line| line["part"] == part).filter_map(|line| line.get(list)).collect();
            let mut now: Vec<_> = report[list].as_array().into_iter().flatten().collect();
            now.retain(|now| then.iter().any(|then| now["type"] == then["type"] && now["rule"] == then["rule"]));
            for then in then {
                match now.iter().position(|now| has_all(now, then)) {
                    Some(at) => _ = now.remove(at),
                    None => faults.push(format!("{part} had {then}")),
                }
            }
            faults.extend(now.iter().map(|now| format!("{part} has {now}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_role_and_value_of_the_second_release_means_what_it_meant() {
    assert_reports("heirs.feat");
    assert_reports("abstract.feat");
}

#[test]
fn the_rules_tables_and_groups_of_the_second_release_say_what_they_said() {
    assert_reports("rules.feat");
    assert_reports("rules.ron");
    assert_reports("constants.feat");
}

#[test]
fn the_heirs_in_ron_are_those_in_feat() {
    let folder = Folder::new();
    folder.write("heirs.ron", fs::read(format!("{SECOND}/heirs.ron")).unwrap());
    folder.exits(0, ["convert", "heirs.ron", "-o", "heirs.feat"]);
    let words = |text: &str| {
        text.lines().filter(|it| !it.starts_with("//")).flat_map(str::split_whitespace).collect::<String>()
    };
    let converted = String::from_utf8(folder.read("heirs.feat")).unwrap();
    assert_eq!(words(&converted), words(&fs::read_to_string(format!("{SECOND}/heirs.feat")).unwrap()));
}

/// Each line is a setting, a part, and how often some text is in its report without the setting and with it.
#[test]
fn each_constant_of_the_second_release_does_what_it_did_unless_it_is_deprecated() {
    let uses = r#"use builtin  use "threads.feat"  use "machining-rules.feat"  use "sheet-rules.feat""#;
    let usual = Catalog::from_text("nowhere/shop.feat", uses).unwrap();
    let mut faults = Vec::new();
    for line in lines_of("settings") {
        let [set, part, text] = ["set", "part", "text"].map(|name| line[name].as_str().unwrap());
        let (set, model) = (
            Catalog::from_text("nowhere/shop.feat", &format!("{uses}  set {set}")).unwrap(),
            Model::open(part).unwrap(),
        );
        let counts = [&usual, &set]
            .map(|catalog| serde_json::to_string(&catalog.recognize(&model)).unwrap().matches(text).count());
        if set.deprecations().is_empty() && (line["usually"] != counts[0] || line["then"] != counts[1]) {
            faults.push(format!("{line}, but now {counts:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_file_of_the_second_release_brings_what_it_brought() {
    for line in fs::read_to_string(format!("{SECOND}/files.txt")).unwrap().lines().skip(1) {
        let [file, names @ ..] = &line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let constants = names.iter().filter_map(|name| name.strip_suffix('='));
        let uses = constants.fold(format!("use \"{file}\""), |text, name| format!("{text}  const our_{name} = {name}"));
        let catalog = Catalog::from_text("nowhere/shop.feat", &uses).unwrap_or_else(|error| panic!("{error}"));
        let entries = [catalog.entries(), catalog.groups(), catalog.rules()].concat();
        let lost = names.iter().filter(|name| !name.ends_with('=') && entries.iter().all(|entry| entry.name != **name));
        assert_eq!(lost.collect::<Vec<_>>(), [&""; 0], "{file}");
    }
}

#[test]
fn the_exported_catalog_of_the_second_release_passes_its_tests() {
    let mut zip = zip::ZipArchive::new(fs::File::open(format!("{SECOND}/exported.zip")).unwrap()).unwrap();
    let parts = Catalog::builtin_files().filter(|(path, _)| path.starts_with("parts"));
    let mut files: Vec<_> = parts.map(|(path, bytes)| (format!("copy/{}", path.display()), bytes.to_vec())).collect();
    for at in 0..zip.len() {
        let (mut file, mut bytes) = (zip.by_index(at).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        files.push((format!("copy/{}", file.enclosed_name().unwrap().display()), bytes));
    }
    let verdicts = Catalog::from_memory("copy", files).unwrap().test();
    assert_eq!(verdicts.len(), 96);
    assert!(verdicts.iter().all(|verdict| verdict.failures.is_empty()), "{verdicts:#?}");
}

#[test]
fn a_report_of_the_second_release_opens_and_loses_nothing() {
    let stored = fs::read_to_string(format!("{SECOND}/report.json")).unwrap();
    let reports: Vec<featcat::Report> = serde_json::from_str(&stored).unwrap();
    assert!(has_all(&serde_json::to_value(&reports).unwrap(), &serde_json::from_str(&stored).unwrap()));
    assert!(reports[0].features().any(|feature| feature.notes.get("tool").is_some_and(|tool| tool == "<T24>")));
}
