//! `featcat cavities` and `featcat isolate`

use serde_json::{Value, json};

use crate::run::{exits, featcat};

const PLATE: &str = "tests/parts/hole-plate.step";

fn features(args: &[&str]) -> Vec<Value> {
    featcat([args, &["--format", "json"]].concat()).json()["parts"][0]["features"].as_array().unwrap().clone()
}

/// The number of faces and of openings of each feature, in ascending order.
fn outlines(args: &[&str]) -> Vec<(usize, u32)> {
    let outline = |feature: &Value| {
        (feature["faces"].as_array().unwrap().len(), feature["measures"]["openings"].as_f64().unwrap() as u32)
    };
    let mut all: Vec<_> = features(args).iter().map(outline).collect();
    all.sort_unstable();
    all
}

const HOLES: [(usize, u32); 8] = [(1, 2), (1, 2), (1, 2), (1, 2), (2, 1), (2, 2), (4, 1), (4, 1)];

#[test]
fn each_hole_is_one_cavity_with_its_counterbore() {
    assert_eq!(outlines(&["cavities", PLATE]), HOLES);
    let first = &features(&["cavities", PLATE])[0];
    assert_eq!((&first["tags"], &first["roles"]["base"]), (&json!(["cavity"]), &json!([3, 5])));
    assert!((first["measures"]["size"].as_f64().unwrap() - 20f64.hypot(6.6)).abs() < 1e-3);
}

#[test]
fn a_pocket_that_is_rounded_over_is_a_cavity_with_all_its_blends() {
    assert_eq!(outlines(&["cavities", "tests/parts/blended.step.gz"]), [(25, 1)]);
}

#[test]
fn cavities_of_any_shape_are_found_however_the_part_was_saved() {
    for way in ["", "-turned", "-inch", "-halved", "-spline"] {
        let mut openings: Vec<_> =
            outlines(&["cavities", &format!("tests/parts/curved{way}.step.gz")]).iter().map(|found| found.1).collect();
        openings.sort_unstable();
        // A dimple, a groove with its island and a drilled hole; two bores and the hole that enters one of them.
        assert_eq!(openings, [1, 1, 1, 2, 2, 2], "{way}");
    }
}

#[test]
fn a_boss_or_a_void_is_no_cavity() {
    assert_eq!(outlines(&["cavities", "tests/parts/boss.step"]), []);
    assert_eq!(outlines(&["cavities", "tests/parts/void.step.gz"]), []);
}

#[test]
fn a_size_limit_leaves_out_larger_cavities() {
    assert_eq!(outlines(&["cavities", PLATE, "--max-size", "14"]), [(2, 1)]);
    assert_eq!(outlines(&["cavities", PLATE, "--max-size", "0.75in"]), [(2, 1), (4, 1), (4, 1)]);
    assert!(exits(2, ["cavities", PLATE, "--max-size", "-1"]).stderr.contains("above zero"));
}

#[test]
fn a_through_hole_is_isolated_only_by_both_its_bases_and_counts_once() {
    assert_eq!(outlines(&["isolate", PLATE, "--base", "3"]), [(2, 1), (4, 1), (4, 1)]);
    assert_eq!(outlines(&["isolate", PLATE, "--base", "3,5"]), HOLES);
}

#[test]
fn a_boss_is_isolated_and_the_rest_of_the_body_is_not() {
    assert_eq!(outlines(&["isolate", "tests/parts/boss.step", "--base", "3"]), [(2, 1)]);
    assert_eq!(outlines(&["isolate", "tests/parts/boss.step", "--base", "1"]), []);
}

#[test]
fn a_base_that_the_part_lacks_is_named() {
    assert!(exits(2, ["isolate", PLATE, "--base", "3,99"]).stderr.contains("no face 99: its faces are 1 to 22"));
}
