//! Weights, setups, the summary and the workbook.

use std::fs::{self, File};
use std::io::Read;

use serde_json::{Value, json};

use crate::folder::Folder;
use crate::run::{command, exits, featcat, finish};

const CHASSIS: &str = "tests/parts/chassis.step.gz";

fn part(file: &str, flags: &[&str]) -> Value {
    featcat([&["match", file, "--format", "json"], flags].concat()).json()["parts"][0].take()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() / expected - 1.0).abs() < 1e-4, "{value} is not {expected}");
}

/// The diameter of each hole among the features that have these ids, from the smallest.
fn holes(part: &Value, ids: &Value) -> Vec<u32> {
    let features = ids.as_array().unwrap().iter().map(|id| &part["features"][id.as_u64().unwrap() as usize - 1]);
    let holes = features.filter(|feature| feature["tags"][0] == "hole");
    let mut sizes = Vec::from_iter(holes.map(|hole| hole["measures"]["diameter"].as_f64().unwrap().round() as u32));
    sizes.sort_unstable();
    sizes
}

#[test]
fn a_part_and_its_stock_are_weighed_in_the_unit_that_goes_with_lengths() {
    let pi = std::f64::consts::PI;
    let block = part("tests/parts/notched-block.step.gz", &["--material", "steel"]);
    assert_near(&block["weight"], (24_000.0 - 1_500.0 - pi * 9.0 * 15.0) * 7.85e-6);
    assert_near(&block["stock"]["weight"], 24_000.0 * 7.85e-6);
    let shaft = part("tests/parts/cross-drilled.step.gz", &["--density", "2700kg/m3", "--units", "in"]);
    assert_near(&shaft["stock"]["weight"], pi * 6_000.0 * 2.7e-6 / 0.453_592_37);
    assert_eq!(part("tests/parts/bore-open.step.gz", &["--density", "1"]).get("weight"), None);
}

#[test]
fn a_length_of_tube_or_profile_is_its_part_with_the_holes_filled() {
    let hole = |depth: f64| std::f64::consts::PI * 16.0 * depth;
    for (name, holes) in [("pipe", 0.0), ("box-tube", hole(2.0)), ("angle", hole(4.0))] {
        let part = part(&format!("tests/parts/{name}.step.gz"), &[]);
        assert_near(&part["stock"]["volume"], part["volume"].as_f64().unwrap() + holes);
    }
}

#[test]
fn a_sheet_has_the_blank_that_it_unfolds_to_and_no_setups() {
    let bracket = part("tests/parts/bracket.step.gz", &[]);
    let flat = featcat(["unfold", "tests/parts/bracket.step.gz", "--format", "json"]).json()["parts"][0]["flat"].take();
    for field in ["length", "width", "cut_length", "pierces"] {
        assert_eq!(bracket["blank"][field], flat[field], "{field}");
    }
    assert_eq!(
        (&bracket["blank"]["bends"], bracket.get("setups")),
        (&json!(flat["bends"].as_array().unwrap().len()), None)
    );
    let sizes = [&flat["length"], &flat["width"], &bracket["stock"]["thickness"]];
    assert_near(&bracket["stock"]["volume"], sizes.iter().map(|size| size.as_f64().unwrap()).product());
}

#[test]
fn a_material_or_a_density_that_cannot_be_meant_is_refused() {
    let refusal = |flag, value| exits(2, ["match", CHASSIS, flag, value]).stderr;
    assert!(refusal("--material", "steal").contains("steel, stainless"));
    for density in ["7850", "0", "nan", "heavy"] {
        assert!(refusal("--density", density).contains("7850kg/m3"));
    }
}

#[test]
fn setups_are_the_fewest_however_the_part_was_saved() {
    for way in ["", "-turned", "-spline"] {
        let block = part(&format!("tests/parts/sided-block{way}.step.gz"), &[]);
        let mut sizes =
            Vec::from_iter(block["setups"].as_array().unwrap().iter().map(|it| holes(&block, &it["features"])));
        sizes.sort();
        assert_eq!((sizes, holes(&block, &block["unreachable"])), (vec![vec![6, 8], vec![10]], vec![5]), "{way}");
    }
    assert_eq!(part("tests/parts/sided-block.step.gz", &[])["setups"][0]["direction"], json!([0.0, 0.0, -1.0]));
}

#[test]
fn turning_is_a_setup_of_its_own() {
    let shaft = part("tests/parts/cross-drilled.step.gz", &[]);
    let milled = json!({"direction": [-1.0, 0.0, 0.0], "features": [1, 2]});
    assert_eq!(
        (&shaft["setups"][0]["turning"], &shaft["setups"][1], &shaft["setups"][2]),
        (&json!(true), &milled, &Value::Null)
    );
}

#[test]
fn the_table_of_an_assembly_leads_with_totals_that_count_quantities() {
    let table = featcat(["match", CHASSIS, "--material", "steel"]).stdout;
    let totals = "\n  in all  6 pieces of 2 parts, 4 features\n  weight  0.9667 kg, from stock of 0.9825 kg\n\n";
    assert!(table.starts_with(&format!("{CHASSIS}{totals}")), "{table}");
    assert!(table.contains("wheel × 4 (mm)\n  stock   bar Ø60 × 10, 0.222 kg\n"), "{table}");
}

/// The cells of each row of a workbook's sheet, by the titles of their columns: numbers, and text.
fn rows(book: &str, sheet: usize) -> Vec<Value> {
    let member = |name: &str| {
        let mut text = String::new();
        zip::ZipArchive::new(File::open(book).unwrap())
            .unwrap()
            .by_name(name)
            .unwrap()
            .read_to_string(&mut text)
            .unwrap();
        text
    };
    let within = |text: &str, start: &str, end: &str| Some(text.split_once(start)?.1.split_once(end)?.0.to_owned());
    let strings =
        Vec::from_iter(member("xl/sharedStrings.xml").split("<si>").filter_map(|it| within(it, "<t>", "</t>")));
    let xml = member(&format!("xl/worksheets/sheet{sheet}.xml"));
    assert!(xml.contains("state=\"frozen\"") && xml.contains("<autoFilter") && !xml.contains("<f>"));
    let cell = |cell: &str| match within(cell, "<v>", "</v>") {
        Some(at) if cell.contains("t=\"s\"") => json!(strings[at.parse::<usize>().unwrap()]),
        number => json!(number.map(|number| number.parse::<f64>().unwrap())),
    };
    let mut rows = xml.split("<row ").skip(1).map(|row| Vec::from_iter(row.split("<c ").skip(1).map(cell)));
    let titles = rows.next().unwrap();
    rows.map(|row| titles.iter().map(|title| title.as_str().unwrap().to_owned()).zip(row).collect()).collect()
}

#[test]
fn a_workbook_has_every_part_every_hole_and_every_failure() {
    let folder = Folder::new();
    folder.copy(CHASSIS, "order/a.step");
    folder.write("order/b.step", fs::read_to_string("tests/parts/box.step").unwrap().replace("'Box'", "'=007'"));
    folder.write("order/c.step", "");
    folder.copy("tests/parts/marked-plate.step.gz", "order/d.step");
    folder.write(
        "shop.feat",
        "use builtin rule small for hole { where diameter < 6 mm  note thread = \"M6\"  warn \"tap it\" }",
    );
    let flags = "match order --catalog shop.feat --material steel --xlsx quote.xlsx --parts-csv parts.csv";
    finish(command().current_dir(folder.path("")).args(flags.split(' ')), 1);

    let picked = |sheet, titles: &[&str]| -> Value {
        let rows = rows(&folder.path("quote.xlsx"), sheet);
        rows.iter().map(|row| Value::from_iter(titles.iter().map(|title| row.get(title).unwrap().clone()))).collect()
    };
    let parts = json!([
        ["a.step", "shaft", 2.0, "bar", 1.0, null],
        ["a.step", "wheel", 4.0, "bar", 1.0, null],
        ["b.step", "=007", 1.0, "block", 0.0, null],
        ["c.step", null, null, null, null, "the file is empty; copy or export it again"],
        ["d.step", "Marked plate", 1.0, "block", 1.0, null],
    ]);
    assert_eq!(picked(1, &["File", "Part", "Quantity", "Stock", "Setups", "Error"]), parts);
    let holes = json!([
        [0.0, 8.0, null, null, null, "blue"],
        [60.0, 5.0, "M6", null, null, "red"],
        [70.0, 5.0, "M6", null, null, null],
        [40.0, 16.0, null, "H7", 0.018, null],
        [15.0, 20.0, null, null, 0.05, null],
    ]);
    assert_eq!(picked(2, &["X (mm)", "Diameter (mm)", "Thread", "Fit", "Upper deviation (mm)", "Colour"]), holes);
    assert_eq!(picked(3, &["Feature", "Count", "Total count"])[0], json!(["Ø8 through plain hole", 1.0, 4.0]));
    assert_eq!(picked(4, &["Part", "Count", "Finding"]), json!([["Marked plate", 2.0, "tap it"]]));
    let csv = fs::read_to_string(folder.path("parts.csv")).unwrap();
    assert!(csv.lines().count() == 6 && csv.contains("b.step,'=007,1,block,40,30,20,"), "{csv}");
}

#[test]
fn a_workbook_has_likely_threads_and_says_why_a_sheet_has_no_blank() {
    let folder = Folder::new();
    folder.copy("tests/parts/closed-box.step.gz", "order/a.step");
    folder.copy("catalog/parts/extruded-hole-thinned.step.gz", "order/b.step");
    let flags = "match order --catalog threads.feat --xlsx quote.xlsx";
    finish(command().current_dir(folder.path("")).args(flags.split(' ')), 0);

    let first = |sheet, title| rows(&folder.path("quote.xlsx"), sheet)[0].get(title).unwrap().clone();
    assert!(first(1, "Warnings").as_str().unwrap().contains("doesn't unfold"));
    assert_eq!(first(2, "Thread"), "likely M4");
}

#[test]
fn a_workbook_replaces_neither_an_input_nor_another_output() {
    assert!(exits(2, ["match", CHASSIS, "--xlsx", CHASSIS]).stderr.contains("is an input"));
    assert!(
        exits(2, ["match", CHASSIS, "--xlsx", "same", "--parts-csv", "same"]).stderr.contains("a file of their own")
    );
}

#[test]
fn what_comes_with_a_bought_section_is_no_feature_and_needs_no_setup() {
    for section in ["box-tube", "angle"] {
        let part = part(&format!("tests/parts/{section}.step.gz"), &[]);
        let kinds = Vec::from_iter(part["features"].as_array().unwrap().iter().map(|feature| &feature["type"]));
        assert_eq!((kinds, part["setups"].as_array().unwrap().len()), (vec![&json!("plain_through_hole")], 1));
    }
}

#[test]
fn a_short_section_with_uneven_walls_is_milled_from_a_block() {
    let part = part("tests/parts/stepped-block.step.gz", &[]);
    assert_eq!([&part["stock"]["shape"], &part["features"][0]["type"]], ["block", "rectangular_through_step"]);
}

#[test]
fn a_small_fillet_at_the_foot_of_a_pad_is_no_bend() {
    assert_eq!(part("tests/parts/pad-coved.step.gz", &[])["stock"]["shape"], "block");
}
