//! `featcat learn`

use crate::folder::Folder;
use crate::run::{exits, featcat};

const PANEL: &str = "examples/vent-panel.step";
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
    assert_eq!(louver.finds("catalog/parts/louver-round-blended.step.gz"), [0; 0]);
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
