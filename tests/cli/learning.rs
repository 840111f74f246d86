//! `featcat learn`

use crate::folder::Folder;
use crate::run::{exits, featcat};

const PANEL: &str = "examples/vent-panel.step";
const BACK_PANEL: &str = "examples/shop/parts/back-panel.step.gz";
const PLATE: &str = "tests/parts/hole-plate.step";

/// A catalog of one entry, `mine`, which has passed its own test.
struct Learnt(Folder);

impl Learnt {
    #[track_caller]
    fn from(part: &str, example: &[&str]) -> Self {
        let folder = Folder::new();
        let file = folder.path("mine.feat");
        featcat([&["learn", part, "--name", "mine", "-o", &file], example].concat());
        assert_eq!(featcat(["test", &file]).stderr, "");
        featcat(["fmt", "--check", &file]);
        Self(folder)
    }

    /// How many faces each `mine` has, with the built-in catalog as its rival.
    fn finds(&self, part: &str) -> Vec<usize> {
        let args = ["match", part, "-c", "builtin", "-c", &self.0.path("mine.feat"), "--only", "mine", "-f", "json"];
        let report = featcat(args).json();
        report["parts"][0]["features"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["faces"].as_array().unwrap().len())
            .collect()
    }
}

/// The first face of the first feature with a tag.
fn face_of(part: &str, tag: &str) -> String {
    featcat(["match", part, "--only", tag, "-f", "json"]).json()["parts"][0]["features"][0]["faces"][0].to_string()
}

#[test]
fn a_learnt_louver_is_found_at_any_size_in_any_part_and_other_styles_are_not() {
    let louver = Learnt::from(PANEL, &["--at", "17"]);
    assert_eq!(louver.finds(PANEL), [8; 5]);
    assert_eq!(louver.finds("catalog/parts/louver-round.step.gz"), [8]);
    assert_eq!(louver.finds("catalog/parts/louver-round-blended.step.gz"), [14]);
    assert_eq!(louver.finds("catalog/parts/louver-square.step.gz"), [0; 0]);
    assert_eq!(louver.finds("catalog/parts/louver-open.step.gz"), [0; 0]);
}

#[test]
fn same_size_leaves_out_the_smaller_louvers() {
    assert_eq!(Learnt::from(PANEL, &["--faces", "15-22", "--same-size"]).finds(PANEL), [8; 3]);
}

#[test]
fn an_emboss_is_learnt_with_both_sides_though_they_do_not_touch() {
    let part = "catalog/parts/emboss.step.gz";
    let emboss = Learnt::from(part, &["--at", &face_of(part, "emboss")]);
    assert_eq!(emboss.finds(part), [8]);
    assert_eq!(emboss.finds("catalog/parts/bead.step.gz"), [0; 0]);
}

#[test]
fn a_learnt_hole_is_found_however_the_part_was_saved_and_is_no_piece_of_another() {
    for (tag, count) in [("counterbored", 2), ("plain_through_hole", 4)] {
        let hole = Learnt::from(PLATE, &["--at", &face_of(PLATE, tag), "--same-size"]);
        for way in ["turned", "inch", "halved", "spline"] {
            assert_eq!(hole.finds(&format!("tests/parts/hole-plate-{way}.step.gz")).len(), count, "{tag}, {way}");
        }
    }
}

#[test]
fn the_pieces_of_a_hole_that_another_cuts_in_two_are_learnt_as_one() {
    let part = "catalog/parts/holes-crossed.step.gz";
    let report = featcat(["match", part, "--only", "hole", "-f", "json"]).json();
    for hole in report["parts"][0]["features"].as_array().unwrap() {
        let faces = hole["faces"].as_array().unwrap();
        assert!(Learnt::from(part, &["--at", &faces[0].to_string()]).finds(part).contains(&faces.len()), "{hole}");
    }
}

#[test]
fn faces_that_are_no_feature_are_refused_with_the_reason() {
    let learn = |code, example: &[&str]| exits(code, [&["learn", PLATE], example].concat()).stderr;
    assert!(learn(1, &["--name", "a", "--at", "1"]).contains("face 1 is not part of a feature"));
    assert!(learn(2, &["--name", "a", "--at", "99"]).contains("there is no face 99"));
    assert!(learn(2, &["--name", "my hole", "--at", "8"]).contains("`my hole` can't name an entry"));
    assert!(learn(2, &["--name", "a", "--at", "8", "-o", "catalog/holes.feat"]).contains("is there already"));
}

/// The faces of the features of the panel that lie within `reach` of a point.
fn faces_near(x: f64, y: f64, reach: f64) -> String {
    let report = featcat(["match", BACK_PANEL, "--only", "hole,passage", "-f", "json"]).json();
    let near = report["parts"][0]["features"].as_array().unwrap().iter().filter(|feature| {
        let place = |along: usize| feature["measures"]["location"][along].as_f64().unwrap();
        (place(0) - x).hypot(place(1) - y) < reach
    });
    near.flat_map(|it| it["faces"].as_array().unwrap()).map(ToString::to_string).collect::<Vec<_>>().join(",")
}

#[test]
fn separate_openings_are_learnt_as_a_group_whose_spacing_same_size_pins() {
    let groups = |faces: &str, more: &[&str]| {
        let learnt = Learnt::from(BACK_PANEL, &[&["--faces", faces], more].concat());
        let report = featcat(["match", BACK_PANEL, "-c", &learnt.0.path("mine.feat"), "-f", "json"]).json();
        let groups = report["parts"][0]["groups"].as_array().unwrap().iter().filter(|group| group["type"] == "mine");
        groups.map(|group| group["members"].as_array().unwrap().len()).collect::<Vec<_>>()
    };
    assert_eq!(groups(&faces_near(30.0, 75.0, 25.0), &[]), [5, 5, 5]);
    assert_eq!(groups(&faces_near(30.0, 75.0, 25.0), &["--same-size"]), [5, 5]);
    assert_eq!(groups(&faces_near(28.0, 20.0, 15.0), &[]), [3, 3]);
}

#[test]
fn a_known_feature_is_learnt_as_a_short_refinement_whose_test_names_its_faces() {
    let text = featcat(["learn", PLATE, "--at", "17", "--name", "seat"]).stdout;
    assert!(text.contains("feature seat extends counterbored_blind_hole {") && text.lines().count() < 10, "{text}");
    assert!(text.contains("faces = [10, 17, 19, 21]"), "{text}");
}

#[test]
fn a_learnt_shape_keeps_the_tags_that_it_displaces_and_its_like_with_broken_edges() {
    let (plain, dressed) = ("tests/parts/wedge-pocket.step.gz", "tests/parts/wedge-pocket-dressed.step.gz");
    let learnt = Learnt::from(plain, &["--at", &face_of(plain, "pocket")]);
    let text = String::from_utf8(learnt.0.read("mine.feat")).unwrap();
    assert!(text.contains("  tag pocket, triangular\n") && !text.contains("extends"), "{text}");
    assert_eq!(learnt.finds(dressed).len(), 3);
}

#[test]
fn a_learnt_t_is_no_u() {
    let part = "tests/parts/lettered-pockets.step.gz";
    assert_eq!(Learnt::from(part, &["--at", &face_of(part, "pocket"), "--same-size"]).finds(part), [9]);
}

#[test]
fn rounding_a_sharp_corner_leaves_a_shape_the_same_size() {
    let part = "tests/parts/wedge-pocket.step.gz";
    let wedge = Learnt::from(part, &["--at", &face_of(part, "pocket"), "--same-size"]);
    assert_eq!(wedge.finds("tests/parts/wedge-pocket-dressed.step.gz").len(), 3);
}

#[test]
fn a_known_cut_is_learnt_in_the_words_for_cuts() {
    let part = "catalog/parts/pockets.step.gz";
    let learnt = Learnt::from(part, &["--at", &face_of(part, "rectangular")]);
    let text = String::from_utf8(learnt.0.read("mine.feat")).unwrap();
    assert!(text.contains("where floor.cut is rectangle") && !text.contains("select("), "{text}");
    assert_eq!(learnt.finds(part), [9]);
    // A relieved corner is no plain one.
    assert_eq!(learnt.finds("catalog/parts/pockets-drilled.step.gz"), [5]);
}
