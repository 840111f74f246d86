//! `assembly`, `suppress` and `match --colored-step`. scripts/check_step_output.py has Open CASCADE check their files.

use std::fs;

use serde_json::{Value, json};

use crate::run::{command, exits, featcat, finish};

const CHASSIS: &str = "tests/parts/chassis.step.gz";
const MARKED: &str = "tests/parts/marked-plate.step.gz";
const PLATE: &str = "tests/parts/hole-plate.step";

/// What `command` says, as JSON, of a STEP file's text.
fn json_of(name: &str, step: &str) -> Value {
    finish(command().args([name, "-", "--format", "json"]).write_stdin(step), 0).json()
}

/// Each part's name, quantity and number of faces.
fn parts(step: &str) -> Value {
    let report = json_of("match", step);
    report["parts"].as_array().unwrap().iter().map(|it| json!([it["name"], it["quantity"], it["face_count"]])).collect()
}

#[test]
fn an_assembly_is_a_tree_with_quantities() {
    let expected = "\
Name         Quantity  In all  Faces
chassis             1       1
└─ axle             2       2
   ├─ shaft         1       2      3
   └─ wheel         2       4      4
";
    assert_eq!(featcat(["assembly", CHASSIS]).stdout, expected);
    assert!(featcat(["assembly", CHASSIS, "--format", "dot"]).stdout.contains("1 -> 2 [label=\"× 2\"];"));
}

#[test]
fn an_assemblys_json_gives_each_instance_its_step_and_placement() {
    let assembly = featcat(["assembly", CHASSIS, "--format", "json"]).json();
    let expected = json!({
        "prototype": 4, "name": "left", "step": "wheel[1]",
        "placement": [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 50.0]],
    });
    assert_eq!((&assembly["roots"], &assembly["prototypes"][1]["instances"][1]), (&json!([1]), &expected));
}

#[test]
fn singling_one_wheel_copies_that_wheel_and_its_axle() {
    let singled = featcat(["assembly", CHASSIS, "--single", "chassis/axle[2]/wheel[1]", "-o", "-"]);
    assert_eq!(singled.stderr, "Copied \"axle\" as \"axle-2\".\nCopied \"wheel\" as \"wheel-2\".\n");
    assert_eq!(parts(&singled.stdout), json!([["shaft", 2, 3], ["wheel", 3, 4], ["wheel-2", 1, 4]]));

    let again =
        |path| finish(command().args(["assembly", "-", "--single", path, "-o", "-"]).write_stdin(&*singled.stdout), 0);
    assert_eq!(again("axle-2/wheel").stderr, "Copied \"wheel\" as \"wheel-3\".\n");
    assert_eq!(again("axle-2/wheel-2").stdout, singled.stdout);
}

#[test]
fn a_singled_wheel_can_be_changed_alone() {
    let singled = featcat(["assembly", CHASSIS, "--single", "axle[1]/wheel[2]", "-o", "-"]).stdout;
    let bore = json_of("match", &singled)["parts"][2]["features"][0]["faces"][0].to_string();
    let changed = finish(command().args(["suppress", "-", "--faces", &bore, "-o", "-"]).write_stdin(singled), 0);
    assert_eq!(parts(&changed.stdout), json!([["shaft", 2, 3], ["wheel", 3, 4], ["wheel-2", 1, 3]]));
}

#[test]
fn a_path_that_names_no_one_occurrence_gets_the_choices() {
    let refusal = |path| exits(2, ["assembly", CHASSIS, "--single", path, "-o", "-"]).stderr;
    assert!(refusal("axle[1]/wheel").contains("the choices are shaft, wheel[1], wheel[2]"));
    assert!(refusal("chassis").contains("the top of the assembly"));
    assert!(refusal("axle[1]/shaft/key").contains("\"shaft\" has no instances"));
}

#[test]
fn suppressing_a_plates_holes_leaves_a_box_however_it_was_saved() {
    for way in ["turned", "inch", "halved", "spline"] {
        let part = format!("tests/parts/hole-plate-{way}.step.gz");
        let blank = featcat(["suppress", &part, "--only", "hole", "-o", "-"]);
        assert_eq!(
            (&*blank.stderr, parts(&blank.stdout)),
            ("Removed 8 of 8 features.\n", json!([["Motor plate", 1, 6]]))
        );
        assert_eq!(blank.stdout.matches("VERTEX_POINT").count(), 8, "{way}");
    }
}

#[test]
fn suppressing_one_kind_of_feature_leaves_the_others() {
    let before = featcat(["match", PLATE, "--only", "counterbored", "--format", "json"]).json();
    let kind = before["parts"][0]["features"][0]["type"].as_str().unwrap();
    let after = featcat(["suppress", PLATE, "--feature", kind, "-o", "-"]);
    assert_eq!(after.stderr, "Removed 2 of 2 features.\n");
    assert_eq!(json_of("match", &after.stdout)["parts"][0]["features"].as_array().unwrap().len(), 6);
}

#[test]
#[cfg(not(feature = "occt"))]
fn a_feature_that_is_not_isolated_is_named_and_left() {
    let run = featcat(["suppress", "tests/parts/notched-block.step.gz", "--only", "hole,slot", "-o", "-"]);
    for words in ["slot at faces", "touches the outer loop of face", "Removed 1 of 2 features.", "--features occt"] {
        assert!(run.stderr.contains(words), "{}", run.stderr);
    }
    assert_eq!(parts(&run.stdout), json!([["Notched block", 1, 10]]));
}

#[test]
fn the_only_way_into_a_hollow_is_left() {
    let run = featcat(["suppress", "tests/parts/vented-block.step.gz", "--only", "hole", "-o", "-"]);
    assert!(run.stderr.contains("would come apart"), "{}", run.stderr);
    assert_eq!(parts(&run.stdout), json!([["Vented block", 1, 13]]));
}

#[test]
fn a_selection_that_cannot_be_meant_is_refused() {
    let refusal = |flag, value| exits(2, ["suppress", PLATE, flag, value, "-o", "-"]).stderr;
    assert!(refusal("--only", "hoel").contains("hole"));
    assert!(refusal("--feature", "nothing").contains("no entry named `nothing`"));
    assert!(refusal("--faces", "7,999").contains("999"));
}

#[test]
fn no_edit_is_written_over_its_input() {
    let folder = tempfile::tempdir().unwrap();
    let part = folder.path().join("part.step");
    fs::copy(CHASSIS, &part).unwrap();
    for args in [
        &["suppress", "--only", "hole", "-o"][..],
        &["assembly", "--single", "axle[1]", "-o"],
        &["match", "--colored-step"],
    ] {
        assert!(finish(command().args(args).arg(&part).arg(&part), 2).stderr.contains("is an input"));
    }
    assert_eq!(fs::read(&part).unwrap(), fs::read(CHASSIS).unwrap());
}

#[test]
fn a_colored_file_is_the_same_part_with_its_faces_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("colored.step");
    let report = finish(command().args(["match", PLATE, "--format", "json", "--colored-step"]).arg(&path), 0).json();
    let colored = fs::read_to_string(path).unwrap();
    assert_eq!(json_of("match", &colored)["parts"][0]["features"], report["parts"][0]["features"]);
    let first = &report["parts"][0]["features"][0];
    assert!(colored.contains(&format!(
        "#{} = ADVANCED_FACE('{} 1',",
        first["entities"][0],
        first["type"].as_str().unwrap()
    )));
    assert_eq!(colored.matches("COLOUR_RGB").count(), 5);
}

#[test]
fn a_colored_file_is_for_one_part() {
    assert!(exits(2, ["match", PLATE, CHASSIS, "--colored-step", "unwritten.step"]).stderr.contains("one part"));
}

#[test]
fn a_colored_file_keeps_its_layers_and_its_hidden_bodies() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("colored.step");
    let before = finish(command().args(["match", MARKED, "--format", "json", "--colored-step"]).arg(&path), 0).json();
    let after = json_of("match", &fs::read_to_string(path).unwrap());
    assert_eq!((&after["warnings"], &after["parts"][0]["layers"]), (&before["warnings"], &json!({"Tapped": [9]})));
    let faces: Vec<_> = after["parts"][0]["colors"].as_object().unwrap().values().collect();
    assert_eq!(faces, [&json!([1, 2, 3, 4, 5, 6]), &json!([7, 8, 9, 10])]);
}

#[test]
fn a_hole_across_a_seam_is_removed_however_it_was_saved() {
    for (way, faces) in [("", 3), ("-halved", 4), ("-spline", 3)] {
        let blank =
            featcat(["suppress", &format!("tests/parts/cross-drilled{way}.step.gz"), "--only", "hole", "-o", "-"]);
        assert_eq!(
            (&*blank.stderr, parts(&blank.stdout)),
            ("Removed 2 of 2 features.\n", json!([["Cross drilled", 1, faces]]))
        );
        let graph = json_of("graph", &blank.stdout);
        let area: f64 = graph["nodes"].as_object().unwrap().values().map(|face| face["area"].as_f64().unwrap()).sum();
        assert!((area / std::f64::consts::PI - 1400.0).abs() < 0.5, "{way}: {area}");
    }
}

#[test]
fn suppressing_takes_away_the_mesh_that_would_show_the_old_part() {
    let mesh = "#9000 = TESSELLATED_SHAPE_REPRESENTATION('',(#9001),$); #9001 = TESSELLATED_SOLID('',(#9002),LINK);
        #9002 = TRIANGULATED_FACE('',#9003,3,(),$,(),((1,2,3))); #9003 = COORDINATES_LIST('',3,((0.,0.,0.)));
        #9004 = SHAPE_REPRESENTATION_RELATIONSHIP('','',#10,#9000);\nENDSEC;\nEND-ISO";
    for link in ["#15", "$"] {
        let text = fs::read_to_string(PLATE).unwrap().replace("ENDSEC;\nEND-ISO", &mesh.replace("LINK", link));
        assert!(text.contains("COORDINATES_LIST"));
        let blank = finish(command().args(["suppress", "-", "--only", "hole", "-o", "-"]).write_stdin(text), 0).stdout;
        assert_eq!((parts(&blank), blank.contains("#900")), (json!([["Motor plate", 1, 6]]), false));
    }
}
