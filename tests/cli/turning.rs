//! What the built-in catalog says of round work, where one entry's own tests can't tell.

use serde_json::Value;

use crate::folder::Folder;
use crate::run::featcat;

fn part(name: &str) -> Value {
    featcat(["match", &format!("catalog/parts/{name}.step.gz"), "--format", "json"]).json()["parts"][0].take()
}

fn features(part: &Value) -> &[Value] {
    part["features"].as_array().unwrap()
}

/// Each type once, in order.
fn kinds(part: &Value) -> Vec<&str> {
    let mut kinds: Vec<_> = features(part).iter().map(|feature| feature["type"].as_str().unwrap()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

/// The report of one of the catalog's parts, by a shop's catalog.
fn by_shop(catalog: &str, name: &str) -> Value {
    let folder = Folder::new();
    folder.write("shop.feat", catalog);
    folder.copy(&format!("catalog/parts/{name}.step.gz"), "part.step.gz");
    folder.exits(0, ["match", "part.step.gz", "--catalog", "shop.feat", "--format", "json"]).json()["parts"][0].take()
}

#[test]
fn a_turned_part_has_no_bosses_steps_or_pockets_and_no_face_unexplained() {
    let expected = [
        ("shaft-stepped", &["chamfer", "turned_land", "turned_taper", "woodruff_keyway"][..]),
        ("shaft-keyed", &["chamfer", "shaft_flat", "shaft_keyway", "turned_groove", "turned_land"]),
        ("hub", &["bore_groove", "bore_keyway", "plain_through_hole", "turned_land"]),
        ("pulley", &["plain_through_hole", "teeth", "turned_land"]),
        ("stud", &["outside_thread", "turned_groove"]),
    ];
    for (name, wanted) in expected {
        let part = part(name);
        assert_eq!(kinds(&part), wanted, "{name}");
        assert_eq!(part["stock"]["shape"], "bar", "{name}");
        let raw = part["stock"]["faces"].as_array().unwrap();
        assert!(part["unrecognized"].as_array().unwrap().iter().all(|face| raw.contains(face)), "{name}");
    }
}

#[test]
fn opposite_holes_in_a_ring_are_each_as_deep_as_its_wall() {
    let part = part("holes-in-ring");
    let radial = features(&part).iter().filter(|hole| hole["measures"]["diameter"] == 4.0);
    let depths: Vec<_> = radial.map(|hole| hole["measures"]["depth"].as_f64().unwrap()).collect();
    let wall = 36.0 - (30f64.powi(2) - 4.0).sqrt();
    assert!(depths.len() == 2 && depths.iter().all(|depth| (depth - wall).abs() < 1e-3), "{depths:?}");
}

#[test]
fn a_hole_whose_point_breaks_out_has_one_depth_from_either_side() {
    let part = part("holes-broken-point");
    let drilled = features(&part).iter().filter(|hole| hole["measures"]["diameter"] == 6.0);
    let depths: Vec<_> = drilled.map(|hole| hole["measures"]["depth"].clone()).collect();
    assert_eq!(depths, [9.0, 9.0]);
}

#[test]
fn a_shop_sets_where_a_chamfer_becomes_a_countersink() {
    let sink = |part: &Value| {
        let hole = features(part).iter().find(|hole| hole["measures"]["sink_diameter"] == 9.0);
        hole.expect("a chamfer's cone is measured too")["type"].clone()
    };
    assert_eq!(sink(&part("holes-dressed")), "plain_through_hole");
    let keen = by_shop("use builtin\nset sure_sink_ratio = 1.1", "holes-dressed");
    assert_eq!(sink(&keen), "countersunk_through_hole");
}

#[test]
fn an_entry_for_unclaimed_faces_gets_only_what_the_rest_leave_whatever_its_priority() {
    let catalog = "
        feature rest { priority 99  face left: cylinder, unclaimed }
        feature after_rest { face end: plane  context face beside: rest  end -convex- beside }
        feature journal { face side: cylinder where it.diameter < 25 mm }";
    let part = by_shop(catalog, "ball-stud");
    let count = |kind: &str| features(&part).iter().filter(|feature| feature["type"] == kind).count();
    assert_eq!([count("journal"), count("rest"), count("after_rest")], [2, 0, 0]);

    let part = by_shop(&catalog.replace("25 mm", "10 mm"), "ball-stud");
    let count = |kind: &str| features(&part).iter().filter(|feature| feature["type"] == kind).count();
    assert_eq!([count("journal"), count("rest"), count("after_rest")], [1, 1, 2]);
}
