//! What the designer wrote on a model, in reports and for rules.

use featcat::{Catalog, Model};
use serde_json::json;

use crate::run::{exits, featcat};

const MARKED: &str = "tests/parts/marked-plate.step.gz";

#[test]
fn a_report_ties_tolerances_datums_colours_and_layers_to_faces() {
    let part = &featcat(["match", MARKED, "--format", "json"]).json()["parts"][0];
    let mut pmi = part["pmi"].clone();
    pmi.as_array_mut().unwrap().iter_mut().for_each(|it| _ = it.as_object_mut().unwrap().remove("entities"));
    let expected = json!([
        {"kind": "diameter", "faces": [7], "value": 20.0, "lower": -0.1, "upper": 0.05},
        {"kind": "diameter", "faces": [8], "value": 16.0, "lower": 0.0, "upper": 0.018, "fit": "H7"},
        {"kind": "position", "faces": [8], "value": 0.1, "datums": ["A"],
            "modifiers": ["diameter", "maximum_material_requirement"]},
        {"kind": "datum", "faces": [5], "name": "A"},
    ]);
    assert_eq!(pmi, expected);
    assert_eq!(
        json!([part["colors"]["#ff0000"], part["layers"], part["face_names"]]),
        json!([[9], {"Tapped": [9]}, {"M6": [9]}])
    );
}

#[test]
fn a_tolerance_is_shown_with_its_feature_in_the_unit_of_the_report() {
    let table = featcat(["match", MARKED]).stdout;
    for callout in ["Ø20 +0.05/−0.1", "Ø16 H7 +0.018/0", "position Ø0.1 (M) to A"] {
        assert!(table.contains(callout), "{table}");
    }
    assert!(featcat(["match", MARKED, "--units", "in"]).stdout.contains("Ø0.7874 +0.00197/−0.00394"));
}

#[test]
fn a_hidden_body_is_a_part_only_when_asked_for() {
    let count = |flags: &[&str]| {
        featcat([&["match", MARKED, "--format", "json"], flags].concat()).json()["parts"].as_array().unwrap().len()
    };
    assert_eq!((count(&[]), count(&["--all-bodies"])), (1, 2));
    assert!(exits(2, ["suppress", MARKED, "--faces", "11", "-o", "-"]).stderr.contains("a body that is left out"));
}

#[test]
fn rules_and_entries_read_tolerances_colours_names_and_layers() {
    let text = r##"
        use builtin
        rule reamed for hole {
          where tolerance(this) < 0.05 mm
          tag reamed
          note fit = shaft.fit
          note held = min(this, it.position)
        }
        rule tapped for hole {
          where any(this, it.color == "red" and it.rgb == "#ff0000" and it.layer == "Tapped")
          note thread = shaft.name
        }
        feature base { face f: plane  where f.datum == "A" }
    "##;
    let report = Catalog::from_text("shop.feat", text).unwrap().recognize(&Model::open(MARKED).unwrap());
    let faces =
        |label| Vec::from_iter(report.features().filter(|it| it.is(label)).flat_map(|it| &it.faces).map(|it| it.0));
    let notes = |name| Vec::from_iter(report.features().filter_map(|it| it.notes.get(name).map(String::as_str)));
    assert_eq!((faces("reamed"), faces("base")), (vec![8], vec![5]));
    assert_eq!([notes("fit"), notes("held"), notes("thread")].concat(), ["H7", "0.1 mm", "M6"]);
}
