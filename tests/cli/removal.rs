//! The metal that each feature takes away, and the solids of `match --cuts`.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::folder::Folder;
use crate::run::featcat;

const PLATE: &str = "tests/parts/hole-plate.step";

fn report(path: &str, options: &[&str]) -> Value {
    featcat([&["match", path, "--format", "json"], options].concat()).json()
}

/// `name` is a path without its ending.
fn part(name: &str) -> Value {
    report(&format!("{name}.step.gz"), &["--cuts"])["parts"][0].take()
}

fn number(value: &Value) -> f64 {
    value.as_f64().expect("it is a number")
}

fn features(part: &Value) -> impl Iterator<Item = &Value> {
    part["features"].as_array().unwrap().iter()
}

fn cuts(part: &Value) -> impl Iterator<Item = &Value> {
    features(part).filter_map(|feature| feature["cuts"].as_array()).flatten()
}

/// The feature that is one cut of some kind, and removes just so much.
#[track_caller]
fn only_cut<'a>(part: &'a Value, kind: &str, volume: f64) -> &'a Value {
    let feature = features(part).find(|feature| (number(&feature["removed"]) / volume - 1.0).abs() < 1e-5);
    let cuts = feature.unwrap_or_else(|| panic!("nothing removes {volume}: {part:#}"))["cuts"].as_array().unwrap();
    assert!(cuts.len() == 1 && cuts[0]["kind"] == kind, "{cuts:?}");
    &cuts[0]
}

/// The share of the stock's waste that the features remove.
fn share(part: &Value) -> f64 {
    let removed: f64 = features(part).filter_map(|feature| feature["removed"].as_f64()).sum();
    removed / (number(&part["stock"]["volume"]) - number(&part["volume"]))
}

#[test]
fn a_hole_is_one_spun_cut_with_its_steps_and_its_point_however_it_is_saved() {
    for way in ["halved", "spline", "turned", "inch"] {
        let part = part(&format!("tests/parts/hole-plate-{way}"));
        only_cut(&part, "spun", PI * 3.3 * 3.3 * 20.0);
        let point = 2.5 / 59f64.to_radians().tan();
        let drilled = only_cut(&part, "spun", PI * 2.5 * 2.5 * (12.0 + point / 3.0));
        assert_eq!(drilled["outline"][0].as_array().unwrap().len(), 4, "{way}");
        assert!((share(&part) - 1.0).abs() < 1e-4, "{way}");
    }
}

#[test]
fn a_pocket_is_its_outline_with_true_arcs_pushed_to_its_depth() {
    let part = part("catalog/parts/pockets");
    let cut = only_cut(&part, "swept", (30.0 * 18.0 - (4.0 - PI) * 16.0) * 8.0);
    assert_eq!((&cut["axis"], &cut["depth"], &cut["origin"][2]), (&json!([0.0, 0.0, -1.0]), &json!(8.0), &json!(0.0)));
    let mut bulges = Vec::from_iter(cut["outline"][0].as_array().unwrap().iter().map(|corner| number(&corner[2])));
    bulges.retain(|bulge| *bulge != 0.0);
    assert!(bulges.len() == 4 && bulges.iter().all(|bulge| (bulge - (PI / 8.0).tan()).abs() < 1e-8), "{bulges:?}");
}

#[test]
fn a_t_slot_and_a_dovetail_are_swept_along_their_length() {
    let part = part("catalog/parts/slots-undercut");
    for section in [16.0 * 6.0 + 8.0 * 6.0, 15.0 * 5.0] {
        assert_eq!(number(&only_cut(&part, "swept", section * 40.0)["axis"][1]).abs(), 1.0);
    }
}

#[test]
fn a_lathe_takes_the_widest_diameter_first_and_metal_is_counted_once() {
    let part = part("catalog/parts/shaft-stepped");
    let wide = only_cut(&part, "spun", PI * (15.0 * 15.0 - 12.0 * 12.0) * 40.0);
    let narrow = only_cut(&part, "spun", PI * (12.0 * 12.0 - 8.0 * 8.0) * 20.0);
    assert!(wide["order"].as_u64() < narrow["order"].as_u64());
    // The chamfer's triangle, a third of the way in from the corner.
    only_cut(&part, "spun", 0.5 * 2.0 * PI * (8.0 - 1.0 / 3.0));
}

#[test]
fn a_spun_cut_stops_short_of_a_hub_that_stands_in_it() {
    let part = part("catalog/parts/wheel");
    let holds_axis = |cut: &&Value| cut["outline"][0].as_array().unwrap().iter().any(|corner| corner[1] == 0.0);
    let widest = cuts(&part).filter(holds_axis).flat_map(|cut| cut["outline"][0].as_array().unwrap());
    assert_eq!(widest.map(|corner| number(&corner[1])).fold(0.0, f64::max), 8.0);
}

#[test]
fn the_volumes_add_up_to_the_waste_where_features_cross_lean_and_curve() {
    let names = "chamfers crank-turned disc-eased fillets grooves-round holes-crossed holes-threaded hub-chamfered \
        pocket-dished pockets-dressed pockets-nested pulley saddle sculpted slots-crossing-eased vee-rounded wheel";
    for name in names.split_whitespace() {
        let part = part(&format!("catalog/parts/{name}"));
        assert!((share(&part) - 1.0).abs() < 0.02, "{name}: {}", share(&part));
        let mut order = Vec::from_iter(cuts(&part).map(|cut| cut["order"].as_u64().unwrap()));
        order.sort_unstable();
        assert!(order.iter().copied().eq(1..=order.len() as u64), "{name}: {order:?}");
    }
}

#[test]
fn the_ground_among_many_pins_is_counted_once_with_their_rings() {
    let part = part("tests/parts/blanks/heat-sink");
    assert!(cuts(&part).any(|cut| cut["outline"].as_array().unwrap().len() == 31));
    assert!((share(&part) - 1.0).abs() < 1e-3, "{}", share(&part));
}

#[test]
fn each_stock_is_a_solid_but_a_folded_sheet() {
    let stocks =
        [("radial-holes", "spun", 1), ("box-tube", "swept", 2), ("angle", "swept", 1), ("hole-frame", "swept", 1)];
    for (name, kind, loops) in stocks {
        let part = part(&format!("tests/parts/{name}"));
        let solid = &part["stock"]["solid"];
        assert!(solid["kind"] == kind && solid["outline"].as_array().unwrap().len() == loops, "{name}: {solid}");
        assert!((share(&part) - 1.0).abs() < 0.01, "{name}: {}", share(&part));
    }
    let folded = part("tests/parts/bracket");
    assert!(folded["stock"].get("solid").is_none() && features(&folded).count() > 0);
    assert!(features(&folded).all(|feature| feature.get("removed").is_none() && feature.get("cuts").is_none()));
}

#[test]
fn an_open_shell_still_has_its_holes_and_says_what_is_missing() {
    let report = report("tests/parts/gaping-block.step.gz", &["--cuts"]);
    assert!(cuts(&report["parts"][0]).any(|cut| cut["kind"] == "spun" && number(&cut["removed"]) > 0.0));
    assert!(
        report["warnings"].to_string().contains("encloses no volume, so the metal removed is known only of its holes")
    );
}

#[test]
fn waste_that_no_feature_removes_is_warned_of_unless_the_catalog_is_all_a_shops() {
    assert_eq!(report("examples/pump-base.step.gz", &[])["warnings"], json!([]));
    let warnings = report("examples/pump-base.step.gz", &["--catalog", "holes.feat"])["warnings"].to_string();
    assert!(warnings.contains("of the stock's waste") && warnings.contains("faces are in no feature"), "{warnings}");

    let folder = Folder::new();
    folder.copy(PLATE, "plate.step");
    folder.write("shop.feat", "feature sink { face sink: cone\n measure removed = 7 }");
    let csv = folder.exits(0, ["match", "plate.step", "--catalog", "shop.feat", "--format", "csv"]);
    assert!(csv.stderr.is_empty() && csv.stdout.contains("entities,removed,volume_removed,error"), "{}", csv.stdout);
}

#[test]
fn cuts_follow_the_units_and_the_filter_and_are_there_only_when_asked_for() {
    let (plain, full) = (report(PLATE, &[]), report(PLATE, &["--cuts"]));
    assert!(cuts(&plain["parts"][0]).count() == 0 && plain["parts"][0]["stock"].get("solid").is_none());
    assert!(
        features(&plain["parts"][0]).map(|it| &it["removed"]).eq(features(&full["parts"][0]).map(|it| &it["removed"]))
    );
    let read: featcat::Report = serde_json::from_value(full.clone()).unwrap();
    assert_eq!(serde_json::to_value(read).unwrap(), full);

    let inches = report(PLATE, &["--cuts", "--units", "in", "--only", "countersunk", "--all"])["parts"][0].take();
    let own = features(&full["parts"][0]).find(|it| it["id"] == inches["features"][0]["id"]).unwrap();
    let (cut, restated) = (&own["cuts"][0], &inches["features"][0]["cuts"][0]);
    assert_eq!((cuts(&inches).count(), &cut["order"], &cut["axis"]), (1, &restated["order"], &restated["axis"]));
    for (field, power) in [("/removed", 3), ("/origin/0", 1), ("/outline/0/2/0", 1)] {
        let [millimetres, inches] = [cut, restated].map(|cut| number(cut.pointer(field).unwrap()));
        assert!((millimetres / 25.4f64.powi(power) - inches).abs() < 1e-6, "{field}");
    }
    assert_eq!(inches["stock"]["solid"]["depth"], 0.787402);
    assert!(features(&inches).all(|feature| feature.get("lost_to").is_some() != feature.get("removed").is_some()));
}

#[test]
fn the_table_lists_the_cuts_in_order_and_csv_has_the_volumes() {
    let table = featcat(["match", PLATE, "--cuts"]).stdout;
    let words = Vec::from_iter(table.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
    assert!(words.contains(&"3-6 spun 20 Ø6.6 through plain hole 2737".to_owned()), "{table}");
    let csv = featcat(["match", PLATE, "--format", "csv"]).stdout;
    assert!(csv.lines().next().unwrap().ends_with(",removed,error") && csv.contains(",684.23888,\n"), "{csv}");
}
