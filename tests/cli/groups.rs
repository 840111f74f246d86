//! Groups: features that are made of features.

use crate::names::report;
use crate::run::featcat;

const PATTERNS: &str = "catalog/parts/hole-patterns.step.gz";

/// Each group's name, size and lengths.
fn groups(catalog: &str, part: &str) -> Vec<String> {
    let report = report(catalog, part);
    let groups = report.parts[0].groups.iter().map(|group| {
        let sizes = ["circle_diameter", "pitch", "cross_pitch"].into_iter().filter_map(|it| group.measures.number(it));
        format!("{} {}{}", group.kind, group.members.len(), sizes.map(|it| format!(" {it:.2}")).collect::<String>())
    });
    let mut groups: Vec<_> = groups.collect();
    groups.sort();
    groups
}

#[test]
fn each_pattern_is_reported_once_and_at_its_largest() {
    let expected =
        ["bolt_circle 3 30.00", "bolt_circle 4 36.00", "bolt_circle 8 56.00", "grid 12 8.00 11.00", "row 5 9.00"];
    assert_eq!(groups("use builtin", PATTERNS), expected);
}

#[test]
fn a_feature_without_a_location_is_in_the_middle_of_its_edges() {
    let ring =
        "use builtin group ring { members like: slot on circle  measure circle_diameter = circle_diameter(like) }";
    assert_eq!(groups(ring, "tests/parts/vent-ring.step.gz"), ["ring 5 38.86"]);
}

#[test]
fn slots_that_follow_a_circle_are_on_that_circle() {
    assert_eq!(groups("use builtin", "tests/parts/vent-ring.step.gz"), ["bolt_circle 5 40.00"]);
}

#[test]
fn long_rows_far_apart_are_a_grid_and_what_a_grid_leaves_is_searched_again() {
    let expected = ["grid 14 10.00 40.00", "grid 4 25.00 25.00", "grid 40 4.00 88.00", "grid 6 10.00 60.00"];
    for part in ["tests/parts/hole-frame.step.gz", "tests/parts/hole-frame-turned.step.gz"] {
        assert_eq!(groups("use builtin", part), expected, "{part}");
    }
}

#[test]
fn radial_holes_are_a_circle() {
    let found = groups("use builtin", "tests/parts/radial-holes.step.gz");
    assert!(found.len() == 1 && found[0].starts_with("bolt_circle 5 "), "{found:?}");
}

#[test]
fn a_shops_group_takes_its_features_before_the_built_in_ones() {
    let catalog = "use builtin
        group hub { member bore: hole where it.diameter > 10 mm  members bolts: hole within 20 mm of bore }";
    let found = groups(catalog, PATTERNS);
    assert!(found.contains(&"hub 5".to_owned()) && !found.contains(&"bolt_circle 4 36.00".to_owned()), "{found:?}");
    let refined = groups("use builtin  group small extends bolt_circle { where circle_diameter < 33 mm }", PATTERNS);
    assert!(refined.contains(&"small 3 30.00".to_owned()) && refined.len() == 5, "{refined:?}");
}

#[test]
fn the_table_words_a_group_as_a_drawing_does() {
    let printed = featcat(["match", PATTERNS]).stdout;
    for words in ["8 × Ø5.5 through, on Ø56", "12 × Ø3.3 through, at 8 × 11", "5 × Ø4.2 through, 9 apart"] {
        assert!(printed.contains(words), "{printed}");
    }
}

#[test]
fn members_are_ids_that_no_option_changes() {
    let part = |more: &[&str]| featcat([&["match", PATTERNS, "-f", "json"], more].concat()).json()["parts"][0].take();
    assert_eq!(part(&["--all"])["groups"], part(&[])["groups"]);
    assert_eq!(part(&["--only", "hole"])["groups"], part(&[])["groups"]);
    assert_eq!(part(&["--only", "pocket"]).get("groups"), None);
}

#[test]
fn what_a_shop_says_of_some_holes_leaves_them_in_their_pattern() {
    let low = "where diameter == 3.3 mm and clearance(shaft, part) < 11 mm  tag low";
    for head in ["rule near_edge for hole", "feature dowel extends plain_through_hole"] {
        let catalog = format!("use builtin {head} {{ {low} }}");
        assert_eq!(report(&catalog, PATTERNS).features().filter(|feature| feature.is("low")).count(), 4);
        assert_eq!(groups(&catalog, PATTERNS), groups("use builtin", PATTERNS));
    }
}

#[test]
fn only_takes_the_name_of_a_group() {
    let report = featcat(["match", PATTERNS, "--only", "linear", "-f", "json"]).json();
    let count = |list: &str| report["parts"][0][list].as_array().unwrap().len();
    assert_eq!((count("features"), count("groups")), (5, 1));
}
