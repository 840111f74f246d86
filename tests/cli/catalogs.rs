//! Catalog files: loading, imports, `check`, `fmt`, `convert`, `test` and `catalog`.

use serde_json::Value;

use crate::folder::Folder;
use crate::run::{exits, featcat};

const PLATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/parts/hole-plate.step");
const TIP: &str = "feature tip { face tip: cone, hollow, loops 1 }\n";

/// The type of each feature of the plate.
fn kinds(folder: &Folder, catalogs: &[&str]) -> Vec<String> {
    let catalogs = catalogs.iter().flat_map(|catalog| ["--catalog", catalog]);
    let report = folder.exits(0, ["match", PLATE, "--format", "json"].into_iter().chain(catalogs)).json();
    report["parts"][0]["features"].as_array().unwrap().iter().map(|it| it["type"].as_str().unwrap().into()).collect()
}

fn report(catalog: &str) -> Value {
    featcat(["match", PLATE, "--format", "json", "--catalog", catalog]).json()
}

#[test]
fn the_built_in_entries_pass_their_tests_with_no_warning() {
    let printed = featcat(["test", "catalog"]);
    assert!(printed.stdout.ends_with(" 0 failed; 0 entries have no test\n"), "{}", printed.stdout);
    assert_eq!(printed.stderr, "");
}

#[test]
fn the_built_in_files_are_formatted() {
    featcat(["fmt", "--check", "catalog"]);
}

#[test]
fn built_in_tests_run_anywhere_and_in_an_exported_copy() {
    let folder = Folder::new();
    folder.exits(0, ["catalog", "export", "copy"]);
    for catalog in ["builtin", "copy"] {
        assert!(folder.exits(0, ["test", catalog, "--feature", "louver"]).stdout.starts_with("ok       louver\n"));
    }
    folder.write("copy/holes.feat", TIP);
    assert!(folder.exits(1, ["catalog", "export", "copy"]).stderr.contains("holes.feat is there already"));
    assert_eq!(folder.read("copy/holes.feat"), TIP.as_bytes());
}

#[test]
fn a_built_in_file_is_found_by_name_unless_a_file_has_that_name() {
    let folder = Folder::new();
    folder.write("shop.feat", "use \"holes.feat\"");
    assert_eq!(kinds(&folder, &["holes.feat"]).len(), 8);
    assert_eq!(kinds(&folder, &["shop.feat", "builtin", "holes.feat"]).len(), 8);
    folder.write("holes.feat", TIP);
    assert_eq!(kinds(&folder, &["holes.feat"]), ["tip"]);
    assert_eq!(kinds(&folder, &["shop.feat"]), ["tip"]);
}

#[test]
fn a_file_that_is_reached_twice_is_loaded_once() {
    let folder = Folder::new();
    folder.write("shop/common/tip.feat", TIP);
    folder.write("shop/a.feat", "use \"common\\tip.feat\"");
    folder.write("shop/b.ron", "(version: 1, items: [Use(\"../shop/common/tip.feat\")])");
    folder.write("shop/.#a.feat", "an editor's lock");
    assert_eq!(kinds(&folder, &["shop"]), ["tip"]);
}

#[test]
fn one_check_reports_syntax_errors_and_the_mistakes_of_sound_entries() {
    let folder = Folder::new();
    folder.write(
        "a.feat",
        "feature a { face x plane\n x -convex- x }\nfeature b extends a {}\nfeature c { face y: wavy }",
    );
    let printed = folder.exits(2, ["check", "a.feat"]).stderr;
    assert_eq!(
        printed.lines().filter(|line| line.starts_with("error")).collect::<Vec<_>>(),
        ["error: syntax", "error: unknown_trait"]
    );
}

#[test]
fn a_missing_or_binary_catalog_is_named_with_the_cause() {
    assert!(exits(2, ["check", "nowhere.feat"]).stderr.contains("can't read nowhere.feat: there is no such file"));
    assert!(exits(2, ["check", "tests/parts/cup.step.gz"]).stderr.contains("cup.step.gz: it is not text"));
    assert!(exits(2, ["check", "tests/parts"]).stderr.contains("holds no .feat or .ron files"));
}

#[test]
fn fmt_tidies_a_file_and_keeps_its_comments_and_its_encoding() {
    let untidy = "/// 90°\nfeature a{face top:plane // flat\n\n\n\tface shaft : cone|cylinder\n face b:any\nwhere a>1mm\n     and b}";
    let tidy = "/// 90°\nfeature a {\n  face top: plane  // flat\n\n  face shaft: cone | cylinder\n  face b:     any\n  where a>1mm\n       and b\n}\n";
    let notepad = |text: &str| -> Vec<u8> {
        format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let folder = Folder::new();
    folder.write("a.feat", notepad(untidy));
    assert_eq!(folder.exits(1, ["fmt", "--check", "."]).stdout, "./a.feat is not formatted\n");
    assert_eq!(folder.read("a.feat"), notepad(untidy));
    folder.exits(0, ["fmt", "a.feat"]);
    assert_eq!(folder.read("a.feat"), notepad(tidy));
    folder.exits(0, ["fmt", "--check", "a.feat"]);
}

#[test]
fn fmt_leaves_a_broken_file_alone() {
    let folder = Folder::new();
    folder.write("a.feat", "feature a {face top plane}");
    folder.exits(2, ["fmt", "a.feat"]);
    assert_eq!(folder.read("a.feat"), b"feature a {face top plane}");
}

#[test]
fn a_converted_catalog_finds_the_same_and_passes_its_tests_from_another_folder() {
    let folder = Folder::new();
    let (ron, feat) = (folder.path("holes.ron"), folder.path("again.feat"));
    featcat(["convert", "catalog/holes.feat", "-o", &ron]);
    featcat(["convert", &ron, "-o", &feat]);
    assert_eq!(report(&ron), report("catalog/holes.feat"));
    assert_eq!(report(&feat), report("catalog/holes.feat"));
    featcat(["test", &feat, "--feature", "plain_through_hole"]);
    exits(2, ["convert", &ron, "-o", &ron]);
}

#[test]
fn the_frozen_samples_still_mean_what_they_did() {
    for sample in ["tests/frozen/catalog.feat", "tests/frozen/catalog.ron"] {
        assert!(featcat(["test", sample]).stdout.contains("3 passed, 0 failed"));
        let report = report(sample);
        let features = report["parts"][0]["features"].as_array().unwrap();
        let seat = features.iter().find(|feature| feature["type"] == "frozen_seat").unwrap();
        assert_eq!(seat["tags"], serde_json::json!(["frozen", "deep"]));
        assert_eq!(seat["notes"]["tool"], "T12, 1/4\" shank");
    }
}

#[test]
fn the_ron_example_passes_its_tests() {
    assert!(featcat(["test", "examples/shop.ron"]).stdout.contains("2 passed, 0 failed"));
}

#[test]
fn catalog_lists_entries_by_tag_and_shows_one_with_its_bases() {
    let listed = featcat(["catalog", "list", "hole"]).stdout;
    assert!(listed.contains("  plain_blind_hole ") && !listed.contains("louver"), "{listed}");
    let shown = featcat(["catalog", "show", "p114_louver", "--catalog", "examples/shop.ron"]).stdout;
    assert!(shown.contains("feature p114_louver extends louver {") && shown.contains("feature louver "), "{shown}");
    assert!(exits(2, ["catalog", "show", "louvre"]).stderr.contains("did you mean `louver`?"));
}

#[test]
fn catalog_tells_what_can_be_extended_and_what_an_heir_may_use() {
    let listed = featcat(["catalog", "list"]).stdout;
    assert!(listed.contains("(abstract) ") && listed.contains("(group) "), "{listed}");
    assert!(listed.contains("any tag for all that have it: ") && listed.contains("threads.feat"), "{listed}");
    for name in ["counterbored_blind_hole", "hole"] {
        let shown = featcat(["catalog", "show", name]).stdout;
        let offer = shown.split("may use").nth(1).unwrap_or_default();
        assert!(offer.contains("shaft (a face)") && offer.contains("bore_diameter (a length)"), "{shown}");
    }
    assert!(featcat(["catalog", "show", "lined_shaft"]).stdout.contains("abstract feature lined_shaft"));
}
