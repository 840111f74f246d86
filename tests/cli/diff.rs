//! `featcat diff`

use std::io::read_to_string;

use flate2::read::GzDecoder;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::run::{exits, featcat};

const PLATE: &str = "tests/parts/hole-plate.step";

fn revision(name: &str) -> String {
    format!("tests/parts/revisions/{name}.step.gz")
}

fn parts(old: &str, new: &str) -> Value {
    featcat(["diff", old, new, "--format", "json"]).json()["parts"].take()
}

/// The description of each change.
fn note(old: &str, new: &str, more: &[&str]) -> Vec<String> {
    let text = featcat([&["diff", old, new, "--format", "csv"], more].concat()).stdout;
    csv::Reader::from_reader(text.as_bytes()).records().map(|row| row.unwrap()[6].to_owned()).collect()
}

fn note_on(old: &str, new: &str) -> Vec<String> {
    note(&revision(old), &revision(new), &[])
}

#[test]
fn placement_unit_split_faces_and_splines_are_no_change() {
    for (name, old) in
        [("hole-plate", PLATE), ("bracket", "tests/parts/bracket.step.gz"), ("curved", "tests/parts/curved.step.gz")]
    {
        for way in ["turned", "inch", "halved", "spline"] {
            let printed = featcat(["diff", "--exit-code", old, &format!("tests/parts/{name}-{way}.step.gz")]).stdout;
            assert!(printed.ends_with(": no changes\n") && printed.lines().count() == 1, "{printed}");
        }
    }
}

#[test]
fn each_edit_is_named_with_its_old_and_new_values_however_the_revision_was_saved() {
    for name in ["plate-b", "plate-b-halved", "plate-b-spline"] {
        let expected = [
            "20×12 rectangular pocket added: depth 5",
            "Ø5.5 through countersunk hole removed: depth 20, sink Ø10.4, sink angle 90°",
            "Ø6.6 through plain hole moved 2.5 mm",
            "Ø6.6 through plain hole resized: diameter 6.6 mm → 9 mm",
        ];
        assert_eq!(note(PLATE, &revision(name), &[]), expected, "{name}");
    }
    assert_eq!(note(PLATE, &revision("plate-b"), &["--units", "in"])[2], "Ø0.2598 through plain hole moved 0.0984 in");
}

#[test]
fn a_change_holds_the_features_as_match_gives_them_and_their_faces_are_followed() {
    let (new, part) = (revision("plate-b-halved"), parts(PLATE, &revision("plate-b-halved"))[0].take());
    let moved = part["changes"].as_array().unwrap().iter().find(|change| change["change"] == "moved").unwrap();
    for (file, side) in [(PLATE, "old"), (&new, "new")] {
        let report = featcat(["match", file, "--format", "json"]).json();
        assert!(report["parts"][0]["features"].as_array().unwrap().contains(&moved[side]), "{side}");
    }
    for (pairs, ids) in [("same_faces", "faces"), ("same_entities", "entities")] {
        for half in moved["new"][ids].as_array().unwrap() {
            assert!(part[pairs].as_array().unwrap().contains(&json!([moved["old"][ids][0], half])), "{pairs}");
        }
    }
}

#[test]
fn a_mirrored_part_is_called_that_and_nothing_else() {
    assert_eq!(note_on("block", "block-mirrored"), ["part mirrored"]);
    assert_eq!(parts(&revision("block"), &revision("block-mirrored"))[0]["mirrored"], true);
}

#[test]
fn a_pocket_moves_with_its_corners_and_the_block_stays() {
    assert_eq!(note_on("block", "block-shifted"), ["24×16 rectangular pocket moved 4 mm"]);
}

#[test]
fn when_every_hole_moves_it_is_not_the_outline_that_did() {
    assert_eq!(note_on("strip", "strip-shifted"), ["Ø4 through plain hole moved 1.5 mm"; 10]);
}

#[test]
fn a_symmetric_part_is_laid_the_way_that_has_the_fewest_changes() {
    assert_eq!(note_on("flange", "flange-nudged"), ["Ø6 through plain hole moved 1 mm"]);
}

#[test]
fn two_hundredths_on_a_diameter_are_a_change() {
    assert_eq!(note_on("block", "block-reamed"), ["Ø8 blind plain hole resized: diameter 8 mm → 8.02 mm"]);
}

#[test]
fn a_change_that_no_entry_knows_is_reported_by_its_faces() {
    let holes = ["--catalog", "holes.feat"];
    assert_eq!(note(&revision("block"), &revision("block-dented"), &holes), ["face in no feature added"]);
    let shifted = note(&revision("block"), &revision("block-shifted"), &holes);
    assert_eq!(shifted, ["face in no feature moved 4 mm"; 6]);
}

#[test]
fn longer_stock_is_reported_and_the_holes_stay() {
    let expected = ["stock block 120×80×20 → block 130×80×20", "face in no feature moved 10 mm"];
    assert_eq!(note(PLATE, &revision("plate-longer"), &[]), expected);
}

#[test]
fn a_part_with_every_size_changed_is_still_followed() {
    let part = parts("tests/parts/box.step", &revision("box-larger"))[0].take();
    assert_eq!(part["stock_change"]["new"]["size"], json!([44.0, 32.0, 21.0]));
    assert_eq!(part["same_faces"].as_array().unwrap().len(), 6);
}

#[test]
fn a_tighter_tolerance_is_a_change_though_the_shape_is_the_same() {
    let (folder, old) = (Folder::new(), "tests/parts/marked-plate.step.gz");
    let text = read_to_string(GzDecoder::new(std::fs::File::open(old).unwrap())).unwrap();
    folder.write("new.step", text.replacen("MEASURE_WITH_UNIT(5.E-02,", "MEASURE_WITH_UNIT(2.E-02,", 1));
    assert_eq!(note(old, &folder.path("new.step"), &[]), ["callout Ø20 +0.05/−0.1 → Ø20 +0.02/−0.1"]);
    exits(1, ["diff", "--exit-code", old, &folder.path("new.step")]);
    exits(0, ["diff", "--exit-code", old, old]);
}

#[test]
fn unrelated_parts_get_one_line() {
    let printed = exits(1, ["diff", "--exit-code", PLATE, "tests/parts/boss.step"]).stdout;
    assert_eq!(printed, format!("tests/parts/boss.step: Boss (mm): unrelated to Motor plate in {PLATE}\n"));
}

#[test]
fn the_parts_of_assemblies_are_paired_by_name_and_then_by_shape() {
    let parts = parts(&revision("kit"), &revision("kit-b"));
    let told = |part: &Value| {
        json!([part["name"], part["old"]["name"], part["status"], part["old"]["quantity"], part["quantity"]])
    };
    let expected = json!([
        ["rail", "strip", "same", 1, 1],
        ["ball", null, "added", null, 1],
        ["flange", "flange", "changed", 2, 3],
        ["block", "block", "changed", 1, 1],
        ["pin", "pin", "removed", 4, 0],
    ]);
    assert_eq!(Value::from_iter(parts.as_array().unwrap().iter().map(told)), expected);
}

#[test]
fn copies_saved_as_separate_parts_are_no_change_of_quantity() {
    let (used_twice, apart) = (revision("pins"), revision("pins-apart"));
    featcat(["diff", "--exit-code", &used_twice, &apart]);
    featcat(["diff", "--exit-code", &apart, &used_twice]);
}

#[test]
fn the_exit_code_tells_a_difference_from_trouble_only_when_asked() {
    let new = revision("plate-b");
    exits(0, ["diff", PLATE, &new]);
    exits(1, ["diff", "--exit-code", PLATE, &new]);
    exits(1, ["diff", PLATE, "absent.step"]);
    assert!(exits(2, ["diff", "--exit-code", PLATE, "absent.step"]).stderr.contains("absent.step: no such file"));
    exits(2, ["diff", "-", "-"]);
}

#[test]
fn the_page_takes_the_place_of_neither_revision() {
    let folder = Folder::new();
    folder.copy(PLATE, "old.step");
    folder.copy(&revision("plate-b"), "new.step.gz");
    for input in ["old.step", "new.step.gz"] {
        assert!(folder.exits(2, ["diff", "old.step", "new.step.gz", "--html", input]).stderr.contains("is an input"));
    }
}

#[test]
fn a_round_part_is_turned_to_fit_though_all_that_is_off_its_axis_has_changed() {
    assert_eq!(note_on("flange", "flange-opened"), ["Ø6 through plain hole resized: diameter 6 mm → 7 mm"; 6]);
    assert_eq!(note_on("shaft", "shaft-opened"), ["Ø5 through plain hole resized: diameter 5 mm → 6 mm"]);
}

#[test]
fn a_few_degrees_on_a_bend_are_a_change_of_the_bend() {
    assert!(note_on("angle", "angle-opened").contains(&"R2 bend resized: angle 90° → 87°".to_owned()));
}

#[test]
fn a_part_with_every_edge_broken_is_still_the_same_part() {
    let note = note("tests/parts/box.step", &revision("box-deburred"), &[]);
    assert_eq!(note, ["chamfer added: width 0.5, angle 45°"; 12]);
}

#[test]
fn holes_stay_where_they_are_in_a_part_that_grows_two_ways() {
    let note = note_on("strip", "strip-larger");
    let holes = note.iter().filter(|line| *line == "Ø4 through plain hole resized: depth 5 mm → 6 mm");
    assert_eq!(holes.count(), 10, "{note:?}");
}
