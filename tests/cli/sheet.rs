//! `featcat classify`, `graph --transitions`, and sheet-metal features beside the rest of the catalog.

use std::fs;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::run::{exits, featcat};

fn stock(path: &str) -> Value {
    featcat(["classify", path, "--format", "json"]).json()["parts"][0].take()
}

/// One field of each item of a list.
fn each(list: &Value, field: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

fn features(args: &[&str]) -> Value {
    featcat([&["match", "--format", "json"], args].concat()).json()["parts"][0]["features"].take()
}

#[test]
fn each_kind_of_stock_gets_its_class_thickness_and_unfoldability() {
    for (part, expected) in [
        ("hole-plate.step", json!(["flat_plate", 20.0, true])),
        ("bracket.step.gz", json!(["folded_sheet", 2.0, true])),
        ("box-tube.step.gz", json!(["tube", 2.0, false])),
        ("pipe.step.gz", json!(["tube", 2.0, false])),
        ("tube-slice.step.gz", json!(["tube", 2.0, false])),
        ("angle.step.gz", json!(["profile", 4.0, false])),
        ("tee.step.gz", json!(["profile", 4.0, false])),
    ] {
        let found = stock(&format!("tests/parts/{part}"));
        assert_eq!(json!([found["class"], found["thickness"], found["unfoldable"]]), expected, "{part}");
    }
}

#[test]
fn other_comes_with_its_reason() {
    for (part, words) in [
        ("box.step", "solid block"),
        ("boss.step", "no one thickness"),
        ("cup.step.gz", "drawn"),
        ("drawn-box.step.gz", "drawn"),
        ("rivet.step.gz", "no one thickness"),
        ("flanged-bush.step.gz", "no one thickness"),
        ("milled-tray.step.gz", "sharp corners"),
    ] {
        let found = stock(&format!("tests/parts/{part}"));
        assert_eq!(found["class"], "other", "{part}");
        assert!(found["reason"].as_str().unwrap().contains(words), "{found}");
    }
}

#[test]
fn a_bracket_has_the_same_bends_and_cutouts_however_it_was_saved() {
    for way in ["", "-turned", "-inch", "-halved", "-spline"] {
        let found = stock(&format!("tests/parts/bracket{way}.step.gz"));
        let rounded = |value: &Value| (value.as_f64().unwrap() * 100.0).round() / 100.0;
        let bends = found["bends"].as_array().unwrap().iter().map(|bend| {
            json!([rounded(&bend["angle"]), rounded(&bend["radius"]), bend["direction"], rounded(&bend["length"])])
        });
        assert_eq!(bends.collect::<Value>(), json!([[90.0, 3.0, "up", 50.0], [60.0, 1.0, "down", 50.0]]), "{way}");
        let mut perimeters: Vec<_> = each(&found["cutouts"], "perimeter").iter().map(rounded).collect();
        perimeters.sort_by(f64::total_cmp);
        assert_eq!(perimeters, [18.85, 70.0], "{way}");
    }
}

#[test]
fn a_window_across_a_bend_leaves_one_bend_and_is_a_cutout() {
    let found = stock("catalog/parts/split-bend.step.gz");
    assert_eq!(each(&found["bends"], "length"), [30.0]);
    assert_eq!((each(&found["cutouts"], "faces").len(), &found["unfoldable"]), (1, &json!(true)));
}

#[test]
fn reliefs_a_short_flange_and_flanges_that_touch_still_unfold() {
    let found = stock("tests/parts/tray.step.gz");
    assert_eq!((each(&found["bends"], "angle"), &found["unfoldable"]), (vec![json!(90.0); 4], &json!(true)));
}

#[test]
fn a_bend_is_one_stroke_of_the_press() {
    for (part, expected) in [
        ("catalog/parts/hinge", json!([[270.0, 2.0, 30.0]])),
        ("catalog/parts/squared-hem", json!([[180.0, 0.45, 50.0]])),
        ("catalog/parts/low-flange", json!([[90.0, 2.0, 100.0]])),
        ("tests/parts/sliver", json!([[90.0, 2.0, 40.0]])),
        ("tests/parts/eyeballed", json!([[90.0, 1.5, 50.0]])),
        ("tests/parts/kinked", json!([[88.0, 2.0, 50.0]])),
        ("tests/parts/twin-tabs", json!([[90.0, 2.0, 10.0], [90.0, 2.0, 10.0]])),
    ] {
        let found = stock(&format!("{part}.step.gz"));
        let bends = found["bends"].as_array().unwrap().iter();
        let bends: Value = bends.map(|bend| json!([bend["angle"], bend["radius"], bend["length"]])).collect();
        assert_eq!(bends, expected, "{part}");
    }
}

#[test]
fn a_sheet_with_sharp_corners_no_reliefs_or_studs_is_a_sheet_with_one_outline() {
    for (part, expected) in [
        ("catalog/parts/sharp-zed", json!(["folded_sheet", 2.0, 2, 0])),
        ("tests/parts/sharp-tray", json!(["folded_sheet", 2.0, 4, 0])),
        ("catalog/parts/unrelieved", json!(["folded_sheet", 2.0, 1, 0])),
        ("tests/parts/studded", json!(["flat_plate", 2.0, 0, 1])),
    ] {
        let found = stock(&format!("{part}.step.gz"));
        let [bends, cutouts] = ["bends", "cutouts"].map(|list| each(&found[list], "faces").len());
        assert_eq!(json!([found["class"], found["thickness"], bends, cutouts]), expected, "{part}");
    }
}

#[test]
fn a_thin_box_with_closed_corners_is_a_sheet_that_is_not_milled_and_does_not_unfold() {
    for part in ["tests/parts/closed-box.step.gz", "tests/parts/closed-box-sharp.step.gz"] {
        let found = stock(part);
        assert_eq!(
            json!([found["class"], found["thickness"], found["unfoldable"]]),
            json!(["folded_sheet", 0.8, false])
        );
        let mut types = each(&features(&[part]), "type");
        types.retain(|kind| kind != "bend");
        types.sort_by_key(Value::to_string);
        assert_eq!(types, ["passage", "sheet_contour"], "{part}");
    }
}

#[test]
fn a_half_shear_is_one_feature_and_a_stud_without_a_dent_is_a_boss() {
    let mut types = each(&features(&["catalog/parts/half-shears.step.gz"]), "type");
    types.sort_by_key(Value::to_string);
    assert_eq!(types, ["half_shear", "half_shear", "round_boss", "sheet_contour"]);
}

#[test]
fn like_openings_in_two_flanges_are_two_features_as_deep_as_the_sheet() {
    let found = features(&["catalog/parts/vented-channel.step.gz", "--only", "slot,passage,pocket,step"]);
    let mut kinds: Vec<_> = each(&found, "tags").iter().map(|tags| tags[0].as_str().unwrap().to_owned()).collect();
    kinds.sort();
    assert_eq!(kinds, ["passage", "passage", "slot", "slot", "slot"]);
    assert!(each(&found, "measures").iter().all(|measures| measures["depth"] == 2.0), "{found}");
}

#[test]
fn the_corners_of_an_outline_are_no_fillets_and_its_notches_lie_on_it() {
    let found = features(&["catalog/parts/tabbed.step.gz"]);
    let mut kinds: Vec<_> = each(&found, "tags").iter().map(|tags| tags[0].as_str().unwrap().to_owned()).collect();
    kinds.sort();
    assert_eq!(kinds, ["bend", "contour", "notch", "notch", "passage", "relief", "relief"]);
}

#[test]
fn a_gusset_across_a_bend_is_no_bend() {
    let found = stock("tests/parts/gusset.step.gz");
    assert_eq!((each(&found["bends"], "angle"), &found["unfoldable"]), (vec![json!(90.0)], &json!(true)));
}

#[test]
fn what_is_pressed_into_a_flat_sheet_is_neither_a_bend_nor_a_cutout() {
    for part in ["louver-round", "louver-open-blended", "bridge", "bridge-cleared", "lance", "bead"] {
        let found = stock(&format!("catalog/parts/{part}.step.gz"));
        assert_eq!(json!([found["class"], found["bends"], found["cutouts"]]), json!(["flat_plate", [], []]), "{part}");
    }
}

#[test]
fn classify_prints_a_table_and_csv() {
    let table = featcat(["classify", "tests/parts/bracket.step.gz"]).stdout;
    assert!(table.contains("folded_sheet, 2 thick, unfoldable, 2 bends, 2 cutouts"), "{table}");
    let csv = featcat(["classify", "tests/parts/bracket.step.gz", "--format", "csv"]).stdout;
    assert!(csv.contains(",Bracket,1,mm,folded_sheet,2,true,2,90 60,3 1,up down,50 50,2,"), "{csv}");
}

#[test]
fn the_transition_graph_of_a_bracket_is_a_path_and_that_of_a_tube_a_cycle() {
    let shape = |part: &str| {
        let graph = featcat(["graph", "--transitions", part]).json();
        let turns = graph["arcs"].as_array().unwrap().iter().map(|arc| arc[3].as_f64().unwrap());
        (graph["nodes"].as_object().unwrap().len(), turns.len(), turns.sum::<f64>())
    };
    assert_eq!(shape("tests/parts/bracket.step.gz"), (3, 2, 150.0));
    assert_eq!(shape("tests/parts/box-tube.step.gz"), (4, 4, 360.0));
    assert_eq!(shape("tests/parts/pipe.step.gz"), (1, 1, 360.0));
    let dot = featcat(["graph", "--transitions", "tests/parts/bracket.step.gz", "--format", "dot"]).stdout;
    assert!(dot.contains("[label=\"90° up, R3\"]"), "{dot}");
}

#[test]
fn a_block_has_no_transition_graph() {
    assert!(exits(1, ["graph", "--transitions", "tests/parts/box.step"]).stderr.contains("solid block"));
}

#[test]
fn a_formed_feature_is_not_also_a_fillet_a_pocket_or_a_boss() {
    for (part, expected) in [
        ("emboss-square", "emboss"),
        ("dimple", "emboss"),
        ("bead", "bead"),
        ("louver-square-blended", "louver"),
        ("bridge-cleared", "bridge"),
        ("extruded-hole", "extruded_hole"),
        ("hem", "hem"),
    ] {
        let mut types = each(&features(&[&format!("catalog/parts/{part}.step.gz")]), "type");
        types.retain(|kind| kind != "sheet_contour");
        assert_eq!(types, [expected], "{part}");
    }
}

#[test]
fn a_hole_in_an_emboss_is_still_a_hole() {
    let found = features(&["catalog/parts/emboss.step.gz", "--only", "hole,emboss"]);
    assert_eq!(each(&found, "type").len(), 2);
}

#[test]
fn a_machined_part_and_a_tube_have_no_formed_features() {
    for part in ["hole-plate.step", "boss.step", "flanged-bush.step.gz", "milled-tray.step.gz", "box-tube.step.gz"] {
        assert_eq!(features(&[&format!("tests/parts/{part}"), "--catalog", "sheet-metal.feat"]), json!([]), "{part}");
    }
}

#[test]
fn a_pattern_can_ask_for_thickness_side_and_mate() {
    let folder = tempdir().unwrap();
    let catalog = folder.path().join("flange.feat");
    let text = "feature flange {
        face front: plane, skin
        face back: plane
        front -mate- back
        where part.is_sheet and front.side == 1 and back.side == -1 and front.mate == back
        measure gauge = part.thickness
    }";
    fs::write(&catalog, text).unwrap();
    let gauges = |part| each(&features(&[part, "--catalog", catalog.to_str().unwrap()]), "measures");
    assert_eq!(gauges("tests/parts/bracket.step.gz"), vec![json!({"gauge": 2.0}); 3]);
    assert!(gauges("tests/parts/box.step").is_empty());
}

#[test]
fn the_small_rim_of_a_rolled_cone_is_no_notch() {
    let report = featcat(["match", "tests/parts/funnel.step.gz", "--only", "notch,relief,bend", "-f", "json"]).json();
    assert_eq!(
        Vec::from_iter(report["parts"][0]["features"].as_array().unwrap().iter().map(|it| &it["type"])),
        ["bend"]
    );
}
