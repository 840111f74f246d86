//! A part's volume, area and stock.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::run::featcat;

fn part(name: &str) -> Value {
    featcat(["match", &format!("tests/parts/{name}.step.gz"), "--format", "json"]).json()["parts"][0].take()
}

fn stock(name: &str) -> Value {
    let mut stock = part(name)["stock"].take();
    stock.as_object_mut().unwrap().retain(|field, _| !["faces", "entities", "volume"].contains(&field.as_str()));
    stock
}

#[track_caller]
fn assert_near(found: &Value, wanted: f64) {
    let found = found.as_f64().expect("it is a number");
    assert!((found / wanted - 1.0).abs() < 1e-5, "{found} is not {wanted}");
}

#[test]
fn round_solids_have_the_volume_and_the_area_that_their_formulas_give() {
    let solids = [
        ("ball", 4000.0 / 3.0 * PI, 400.0 * PI),
        ("ring", 1000.0 * PI * PI, 400.0 * PI * PI),
        ("spike", 2000.0 / 3.0 * PI, PI * (100.0 + 10.0 * 500f64.sqrt())),
        ("half-spike", 1000.0 / 3.0 * PI, PI * (50.0 + 5.0 * 500f64.sqrt()) + 200.0),
    ];
    for (name, volume, area) in solids {
        for way in ["", "-spline"] {
            let part = part(&format!("round/{name}{way}"));
            assert_near(&part["volume"], volume);
            assert_near(&part["area"], area);
        }
    }
    assert_near(&part("round/spindle")["volume"], 8.0 / 15.0 * PI * 100.0 * 20.0);
}

#[test]
fn volume_and_stock_are_the_same_however_a_part_is_placed_or_saved() {
    let plain = part("curved");
    for way in ["turned", "inch", "halved", "spline"] {
        let other = part(&format!("curved-{way}"));
        assert_near(&other["volume"], plain["volume"].as_f64().unwrap());
        assert_eq!(other["stock"]["shape"], plain["stock"]["shape"]);
    }
}

#[test]
fn a_void_is_no_part_of_the_volume() {
    assert_near(&part("void")["volume"], 8000.0 - 216.0);
}

#[test]
fn an_open_surface_has_an_area_but_no_volume() {
    let part = part("bore-open");
    assert!(part["area"].is_number() && part.get("volume").is_none());
}

#[test]
fn each_kind_of_stock_is_told_from_the_others() {
    let kinds = [
        ("milled-tray", "block"),
        ("flush-pad", "block"),
        ("flanged-bush", "bar"),
        ("bracket", "sheet"),
        ("pipe", "tube"),
        ("box-tube", "tube"),
        ("angle", "profile"),
    ];
    kinds.into_iter().for_each(|(name, shape)| assert_eq!(stock(name)["shape"], shape, "{name}"));
    assert_eq!(stock("round/spike"), json!({"shape": "bar", "diameter": 20.0, "length": 20.0}));
}

#[test]
fn volume_area_and_stock_follow_the_unit() {
    let report = featcat(["match", "tests/parts/round/spike.step.gz", "--format", "json", "--units", "in"]).json();
    assert_near(&report["parts"][0]["volume"], 2000.0 / 3.0 * PI / 25.4f64.powi(3));
    assert_near(&report["parts"][0]["stock"]["diameter"], 20.0 / 25.4);
}

#[test]
fn a_plate_whose_outline_is_chamfered_or_rounded_is_milled_and_one_with_a_weld_bevel_is_sheet() {
    for name in ["blanks/plate-chamfered", "blanks/plate-rounded"] {
        let part = part(name);
        assert_eq!(part["stock"]["shape"], "block", "{name}");
        assert!(part["features"].as_array().unwrap().iter().any(|feature| feature["type"] == "contour"), "{name}");
    }
    assert_eq!(stock("blanks/plate-cut"), json!({"shape": "sheet", "thickness": 5.0}));
}

#[test]
fn a_forest_of_pins_is_milled_from_a_block_as_tall_as_they_are() {
    assert_eq!(stock("blanks/heat-sink"), json!({"shape": "block", "size": [50.0, 42.0, 22.0]}));
}

#[test]
fn a_flange_with_flats_or_lobes_leaves_a_part_turned() {
    for name in ["blanks/nut-flatted", "blanks/nut-flatted-deep"] {
        assert_eq!(stock(name), json!({"shape": "bar", "diameter": 22.0, "length": 15.0}), "{name}");
    }
    for name in ["blanks/sleeve-lobed", "blanks/sleeve-eared"] {
        assert_eq!(stock(name), json!({"shape": "bar", "diameter": 56.0, "length": 18.0}), "{name}");
    }
}

#[test]
fn classify_and_match_agree_on_the_stock_of_every_part() {
    let [classes, matches] = ["classify", "match"].map(|command| {
        featcat([
            command,
            "catalog/parts",
            "tests/parts/blanks",
            "tests/parts/chassis.step.gz",
            "tests/parts/tee.step.gz",
            "tests/parts/pipe.step.gz",
            "tests/parts/flush-pad.step.gz",
            "--format",
            "json",
        ])
        .json()
    });
    let parts = |reports: &Value| {
        reports.as_array().unwrap().iter().flat_map(|it| it["parts"].as_array().unwrap().clone()).collect::<Vec<_>>()
    };
    let pairs = parts(&classes).into_iter().zip(parts(&matches));
    let pairs: BTreeSet<_> =
        pairs.map(|(a, b)| format!("{} {}", a["class"], b["stock"]["shape"]).replace('"', "")).collect();
    let agreeing = [
        "flat_plate bar",
        "flat_plate block",
        "flat_plate sheet",
        "folded_sheet sheet",
        "other bar",
        "other block",
        "profile profile",
        "tube tube",
    ];
    assert_eq!(Vec::from_iter(pairs), agreeing);
}
