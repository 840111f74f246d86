//! `featcat explain`

use crate::run::{exits, featcat};

const PLATE: &str = "tests/parts/hole-plate.step";

/// What `explain` says of the entry `mine`, which `catalog` holds.
fn explained(catalog: &str, more: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shop.feat");
    std::fs::write(&path, catalog).unwrap();
    featcat([&["explain", PLATE, "--feature", "mine", "--catalog", path.to_str().unwrap()], more].concat()).stdout
}

#[track_caller]
fn assert_says(text: &str, words: &[&str]) {
    assert!(words.iter().all(|word| text.contains(word)), "{words:?} not in:\n{text}");
}

#[test]
fn a_wrong_angle_is_given_with_its_line() {
    let catalog = "feature mine {\n face bore: cylinder, hollow\n face shoulder: plane, loops 2\n bore -concave(88 deg)- shoulder\n}";
    let said = explained(catalog, &[]);
    assert_says(&said, &["mine was not found.", "at 90°, and the entry asks for 88°", "shop.feat:4:"]);
}

#[test]
fn the_nearest_miss_is_the_one_nearest_in_size() {
    let said = explained("feature mine { face shaft: cylinder where it.diameter ~ 5.4 mm +- 0.05 mm }", &[]);
    assert_says(&said, &["`it.diameter` is 5.5 mm, and the entry asks for 5.35 mm to 5.45 mm"]);
}

#[test]
fn a_face_narrows_the_question_to_the_feature_around_it() {
    let catalog = "use builtin\nfeature mine extends counterbored_blind_hole { where depth > 18 mm }";
    let said = explained(catalog, &["--face", "17"]);
    assert_says(&said, &["not found at face 17", "shoulder  face 17", "`depth` is 16 mm"]);
}

#[test]
fn a_match_that_lost_names_the_winner_and_the_rule() {
    let said = explained("use builtin\nfeature mine { face sink: cone, loops 2 }", &[]);
    assert_says(&said, &["It fits face 13", "countersunk_through_hole", "its priority is 30, against 0"]);
}

#[test]
fn a_set_without_faces_says_what_is_wrong_with_the_likeliest() {
    let catalog = "feature mine { face tip: cone, loops 1\n faces walls: cylinder around tip via convex }";
    assert_says(&explained(catalog, &["--face", "16"]), &["no face will do for walls", "at a concave edge"]);
}

#[test]
fn a_forbidden_face_and_a_reduction_are_named() {
    let catalog = "feature mine { face tip: cone, loops 1\n no face shaft: cylinder\n tip -any- shaft }";
    assert_says(&explained(catalog, &["--face", "16"]), &["face 8 fits shaft, which must not be there"]);
    let catalog = "feature mine { face sink: cone, loops 2\n reduce convex_only }";
    assert_says(&explained(catalog, &[]), &["face 13 would do for sink, but this removes it"]);
}

#[test]
fn what_was_found_is_listed() {
    let said = featcat(["explain", PLATE, "--feature", "plain_blind_hole", "--face", "8"]).stdout;
    assert_eq!(
        said,
        "plain_blind_hole was found at face 8:\n  faces 8, 16\n\
         The face is read as a wall of a bore, entered from +Z (faces 8, 16).\n"
    );
}

#[test]
fn an_unknown_entry_or_face_is_bad_usage() {
    assert_says(&exits(2, ["explain", PLATE, "--feature", "poket"]).stderr, &["did you mean `pocket`?"]);
    assert_says(&exits(2, ["explain", PLATE, "--feature", "pocket", "--face", "99"]).stderr, &["1 to 22"]);
}

#[test]
fn the_shops_own_lines_come_before_inherited_ones() {
    let said = explained("use builtin\nfeature mine extends hole { where depth > 50 * diameter }", &[]);
    assert!(said.contains("shop.feat:2") && !said.contains("builtin/"), "{said}");
}

#[test]
fn a_face_that_an_inherited_role_has_is_named_as_the_cause() {
    for role in ["face tip: cone\n shaft -concave- tip", "face tip: cone around shaft"] {
        let said = explained(&format!("use builtin\nfeature mine extends plain_blind_hole {{ {role} }}"), &[]);
        let first = said.split("rejected").nth(1).unwrap_or_default();
        assert_says(first, &["face 16 would do for", "use the inherited `bottom` in place of `tip`"]);
    }
}

#[test]
fn a_rule_is_explained_by_the_feature_that_comes_nearest() {
    let said = explained("use builtin\nrule mine for hole { where diameter ~ 5.4 mm +- 0.05 mm  tag odd }", &[]);
    assert_says(&said, &["mine was not found.", "this  faces 13, 15", "`diameter` is 5.5 mm", "shop.feat:2:"]);
    assert_says(&explained("use builtin rule mine for part { tag ours }", &[]), &["once:", "the part Motor plate"]);
}

#[test]
fn a_group_is_explained_by_the_members_with_which_it_gets_furthest() {
    let pair = |rest: &str| explained(&format!("use builtin group mine {{ member a: counterbored  {rest} }}"), &[]);
    let far = pair("member b: counterbored within 60 mm of a\n where distance(a, b) ~ 51 mm +- 0.1 mm");
    assert_says(&far, &["mine was not found.", "`distance(a, b)` is 50 mm, and the entry asks for 50.9 mm to 51.1 mm"]);
    assert_says(&pair("member b: counterbored within 9 mm of a"), &["in the place, to be `b`"]);
    assert_says(&pair("member b: counterbored within 60 mm of a"), &["mine was found once:"]);
    let square = "use builtin group mine { priority -20  members all: through on grid }";
    assert_says(&explained(square, &[]), &["faces 7, 9, 11, 14", "has a higher priority"]);
}

#[test]
fn it_says_which_reading_of_a_face_won_and_why() {
    let part = "catalog/parts/steps-shallow-thin.step.gz";
    let said = featcat(["explain", part, "--feature", "rectangular_through_step", "--face", "3"]).stdout;
    assert!(said.contains("The face is read as the floor of a cut from +Z (faces 3, 10)."), "{said}");
    assert!(said.contains("the cut from +Z comes first, since the tool stands on the part's broad side."), "{said}");
}
