//! Rules, text and tables.

use featcat::{Catalog, Model, Unit};
use serde_json::json;

use crate::folder::Folder;
use crate::names::report;
use crate::run::{exits, featcat};

const PLATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/parts/hole-plate.step");
const FOOT: &str = "examples/shop/parts/foot.step.gz";

const SHOP: &str = r#"use builtin

table taps = "taps.csv"   // thread, drill (mm), tool

rule tap_drill for hole {
  let tap = find(taps, it.drill ~ diameter +- 0.05 mm)
  where exists(tap)
  tag tapped
  note thread = tap.thread
}

rule deep_hole for hole {
  where depth > 2.4 * diameter - 0.01 mm and diameter < 6 mm
  warn "{depth / diameter} diameters deep: peck it"
}

rule hole_near_bend for hole {
  where any(features(bend), clearance(this, it) < 2 * part.thickness)
  warn "this hole will be pulled out of round by the bend"
}
"#;

fn shop() -> Folder {
    let folder = Folder::new();
    folder.write("shop.feat", SHOP);
    folder.write("taps.csv", "thread,drill (mm),tool\nM5,4.2,T1\nM6,5.0,T2\n");
    folder
}

/// The messages of all findings, in a catalog of `rules` over the built-in one.
fn messages(rules: &str, part: &str) -> Vec<String> {
    report(&format!("use builtin\n{rules}"), part).parts[0].all_findings().map(|(it, _)| it.message.clone()).collect()
}

#[test]
fn any_number_of_rules_add_to_one_feature() {
    let report = shop().exits(0, ["match", PLATE, "-c", "shop.feat", "--only", "tapped", "-f", "json"]).json();
    let [hole] = &report["parts"][0]["features"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(
        (&hole["type"], &hole["tags"]),
        (&json!("plain_blind_hole"), &json!(["hole", "plain", "blind", "tapped"]))
    );
    assert_eq!(hole["notes"], json!({"thread": "M6"}));
    assert_eq!(hole["findings"], json!([{"rule": "deep_hole", "message": "2.4 diameters deep: peck it"}]));
}

#[test]
fn findings_are_in_every_format_and_can_be_denied() {
    let folder = shop();
    for format in ["table", "csv", "jsonl"] {
        let printed = folder.exits(1, ["match", PLATE, "-c", "shop.feat", "--deny-findings", "-f", format]);
        assert!(printed.stdout.contains("3.64 diameters deep: peck it"), "{}", printed.stdout);
        assert!(printed.stderr.contains("2 findings"), "{}", printed.stderr);
    }
    folder.exits(0, ["match", PLATE, "-c", "shop.feat"]);
    assert!(!featcat(["match", PLATE, "--deny-findings", "-f", "csv"]).stdout.contains("findings"));
}

#[test]
fn a_table_is_read_in_any_encoding_and_set_from_another_file() {
    let folder = shop();
    let text = "\u{FEFF}Gewinde\r\n\r\nThread\tDrill [mm]\r\nM6 größer\t5,0\r\n";
    folder.write("ours.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    folder.write("ours.feat", "use \"shop.feat\"\nset taps = \"ours.txt\"");
    assert!(folder.exits(0, ["match", PLATE, "-c", "ours.feat"]).stdout.contains("thread: M6 größer"));
    assert!(Catalog::load([folder.path("ours.feat")]).unwrap().inputs().contains(&folder.path("ours.txt").into()));
}

#[test]
fn a_converted_catalog_keeps_its_rules_and_finds_its_tables() {
    let folder = shop();
    folder.write("elsewhere/note.txt", "");
    folder.exits(0, ["convert", "shop.feat", "-o", "elsewhere/shop.ron"]);
    let printed = |catalog| folder.exits(0, ["match", PLATE, "-c", catalog]).stdout;
    assert_eq!(printed("elsewhere/shop.ron"), printed("shop.feat"));
}

#[test]
fn clearance_is_from_edge_to_edge() {
    let rules = r#"rule r for hole { warn "{diameter}: {clearance(this, features(bend))}, {clearance(this, features(hole))}, {clearance(this, part)}" }"#;
    let mut said = messages(rules, FOOT);
    said.sort();
    assert_eq!(said, ["5 mm: 2.5 mm, 13.101 mm, 6.5 mm", "6 mm: 17 mm, 13.101 mm, 7 mm"]);
}

#[test]
fn the_nearest_of_many_features_is_found_for_each() {
    let rules = r#"rule r for hole { where diameter == 2 mm  warn "{clearance(this, features(hole))}" }"#;
    assert_eq!(messages(rules, "tests/parts/hole-frame-turned.step.gz"), ["2 mm"; 40]);
}

#[test]
fn a_rule_runs_after_those_whose_tags_and_measures_it_asks_for() {
    let rules = r#"rule second for slender { warn "{ratio}" }
        rule first for hole { measure ratio = depth / diameter  where ratio > 3.5  tag slender }"#;
    assert_eq!(messages(rules, PLATE), ["3.64"]);
}

#[test]
fn a_rule_sees_roles_faces_and_text() {
    let rules = r#"rule r for hole {
          let size = if diameter in [5 mm, 5.5 mm] then "small" else "large"
          where size in ["small"] and this is blind
          note size = size + " {x}" when shaft.diameter < 6 mm
          warn "{{{count(faces)}}} {bottom is cone}, {size}, {tip_angle}, {bore_diameter}"
        }"#;
    assert_eq!(messages(rules, PLATE), ["{2} yes, small, 118°, ?"]);
    let report = report(&format!("use builtin\n{rules}"), PLATE);
    assert_eq!(report.features().filter_map(|it| it.notes.get("size")).collect::<Vec<_>>(), ["small {x}"]);
}

#[test]
fn rules_apply_to_groups_and_to_the_part() {
    let rules = r#"rule wide for circular { where circle_diameter > 50 mm  warn "{count(members)} of {max(members, it.diameter)}" }
        rule busy for part { warn "{count(features(hole))} holes in {count(features(pattern))} patterns" }"#;
    assert_eq!(messages(rules, "catalog/parts/hole-patterns.step.gz"), ["8 of 5.5 mm", "34 holes in 5 patterns"]);
    let folder = Folder::new();
    folder.write("a.feat", format!("use builtin\n{rules}"));
    let args = ["match", "catalog/parts/hole-patterns.step.gz", "-f", "csv", "-c", &folder.path("a.feat")];
    let rows = featcat(args).stdout;
    assert!(rows.contains(",wide: 8 of 5.5 mm,") && rows.contains(",busy: 34 holes in 5 patterns,"), "{rows}");
}

#[test]
fn the_lengths_in_a_finding_follow_the_reports_unit() {
    let text = r#"use builtin  rule r for countersunk { warn "{depth} deep" }"#;
    let report = Catalog::from_text("a.feat", text).unwrap().recognize(&Model::open(PLATE).unwrap());
    assert_eq!(report.in_unit(Unit::Inch).unwrap().parts[0].all_findings().next().unwrap().0.message, "0.7874 in deep");
}

#[test]
fn a_rule_that_would_never_end_is_stopped_with_a_warning() {
    let each =
        "all(a in features(hole), all(b in features(hole), all(c in features(hole), all(features(hole), 1 < 2))))";
    let report =
        report(&format!("use builtin  rule slow for hole {{ where {each} }}"), "tests/parts/hole-frame.step.gz");
    assert!(report.warnings[0].starts_with("the rule `slow` ran out of steps"), "{:?}", report.warnings);
}

#[test]
fn the_rule_sets_and_the_example_shop_pass_their_tests() {
    let opt_in = Catalog::builtin_files().filter(|(_, bytes)| bytes.windows(8).any(|word| word == b"\nopt_in\n"));
    let sets: Vec<_> = opt_in.map(|(path, _)| path.to_str().unwrap()).collect();
    assert!(sets.len() >= 2);
    for catalog in sets.into_iter().chain(["examples/shop"]) {
        let printed = featcat(["test", catalog]);
        assert!(
            printed.stdout.ends_with(" 0 failed; 0 entries have no test\n") && printed.stderr.is_empty(),
            "{catalog}"
        );
    }
    featcat(["fmt", "--check", "examples/shop"]);
    assert!(Catalog::builtin().rules().is_empty());
}

#[test]
fn a_shops_own_thread_replaces_the_likely_one() {
    let shop = r#"use "threads.feat"  rule own for hole { where diameter == 5 mm  note thread = "M6-6H" }"#;
    let report = report(shop, PLATE);
    assert_eq!(Vec::from_iter(report.features().filter_map(|it| it.notes.get("thread"))), ["M6-6H"]);
}

#[test]
fn threads_names_the_likely_tap_of_each_series() {
    let printed = exits(0, ["match", "catalog/parts/screw-holes.step.gz", "-c", "threads.feat"]).stdout;
    let taps = ["M6", "M8x1", "1/4-20 UNC", "#10-32 UNF"].map(|size| format!("thread: likely {size}"));
    for note in taps.iter().map(String::as_str).chain(["likely_clearance_for: M6", "likely_seat_for: M8 cap"]) {
        assert!(printed.contains(note), "{note} not in\n{printed}");
    }
}

#[test]
fn a_rule_for_an_entry_applies_to_its_refinements() {
    let rules = "feature ours extends plain_blind_hole {}  rule said for plain_blind_hole { warn \"{depth}\" }";
    assert_eq!(messages(rules, PLATE), ["12 mm"]);
}

#[test]
fn a_tables_plain_numbers_are_quoted_as_they_are_written() {
    let folder = Folder::new();
    folder.write("tools.csv", "drill (mm),tool,feed\n5,12.10,0.0025\n");
    let rule = "let row = find(tools, it.drill == diameter)  note tool = row.tool  note half = row.feed / 2";
    folder.write("shop.feat", format!("use builtin  table tools = \"tools.csv\"  rule r for blind {{ {rule} }}"));
    let report =
        folder.exits(0, ["match", PLATE, "-c", "shop.feat", "--only", "plain_blind_hole", "-f", "json"]).json();
    assert_eq!(report["parts"][0]["features"][0]["notes"], json!({"tool": "12.10", "half": "0.00125"}));
}
