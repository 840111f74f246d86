//! `featcat match`: its formats, and batches.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::run::{command, exits, featcat, finish};

const PLATE: &str = "tests/parts/hole-plate.step";
const INCH_PLATE: &str = "tests/parts/hole-plate-inch.step.gz";

fn features(report: &Value) -> &Vec<Value> {
    report["parts"][0]["features"].as_array().unwrap()
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The cells of one column.
fn column(csv: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let at = reader.headers().unwrap().iter().position(|header| header == name).unwrap();
    reader.records().map(|row| row.unwrap()[at].to_owned()).collect()
}

/// A folder with `part.step`, the plate under another name, and `shop.feat`, whose two entries overlap.
fn shop(product: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("part.step"), fs::read_to_string(PLATE).unwrap().replace("Motor plate", product))
        .unwrap();
    let catalog = r#"
        feature bore {
          face wall: cylinder, hollow
          measure diameter = wall.diameter
        }
        feature big_bore extends bore {
          where diameter > 10 mm
          note tool = "=T12"
        }"#;
    fs::write(folder.path().join("shop.feat"), catalog).unwrap();
    folder
}

fn match_in(folder: &TempDir, options: &[&str]) -> crate::run::Printed {
    finish(command().current_dir(folder).args(["match", "part.step", "--catalog", "shop.feat"]).args(options), 0)
}

#[test]
fn the_table_groups_identical_features() {
    insta::assert_snapshot!(featcat(["match", "--catalog", "catalog/holes.feat", PLATE]).stdout);
}

#[test]
fn a_table_is_in_the_files_unit_unless_told_otherwise() {
    assert!(featcat(["match", INCH_PLATE]).stdout.contains("4 × Ø0.2598 "));
    assert!(featcat(["match", INCH_PLATE, "--units", "mm"]).stdout.contains("4 × Ø6.6 "));
    assert!(featcat(["match", PLATE, "--units", "in"]).stdout.contains("4 × Ø0.2598 "));
}

#[test]
fn json_is_in_millimetres_unless_told_otherwise_and_says_which() {
    let seat = |units: &[&str]| {
        let args = [&["match", INCH_PLATE, "--only", "counterbored", "--format", "json"], units].concat();
        let report = featcat(args).json();
        let measures = &features(&report)[0]["measures"];
        json!([report["units"]["length"], measures["bore_diameter"], measures["location"][1], measures["axis"]])
    };
    assert_eq!(seat(&[]), json!(["mm", 11.0, 40.0, [0.0, 0.0, -1.0]]));
    assert_eq!(seat(&["--units", "in"]), json!(["in", 0.433071, 1.574803, [0.0, 0.0, -1.0]]));
}

#[test]
fn only_keeps_a_tag_or_a_type_and_leaves_the_unrecognized_faces_alone() {
    let report = featcat(["match", PLATE, "--only", "counterbored,countersunk", "--format", "json"]).json();
    assert_eq!(features(&report).len(), 3);
    assert_eq!(report["parts"][0]["unrecognized"].as_array().unwrap().len(), 6);
    assert_eq!(features(&match_in(&shop("Plate"), &["--only", "big_bore", "--format", "json"]).json()).len(), 2);
}

#[test]
fn only_warns_of_a_tag_that_no_entry_gives() {
    assert!(featcat(["match", PLATE, "--only", "hoel"]).stderr.contains("did you mean `hole`?"));
}

#[test]
fn all_adds_the_losers_and_names_who_won() {
    let folder = shop("Plate");
    let losers = |options: &[&str]| -> Vec<Value> {
        features(&match_in(&folder, options).json()).iter().filter_map(|found| found.get("lost_to").cloned()).collect()
    };
    assert_eq!(losers(&["--format", "json", "--all"]), ["big_bore", "big_bore"]);
    assert!(losers(&["--format", "json"]).is_empty());
}

#[test]
fn a_note_reaches_the_table_and_json() {
    let folder = shop("Plate");
    assert!(match_in(&folder, &[]).stdout.contains("tool: =T12"));
    let report = match_in(&folder, &["--only", "big_bore", "--format", "json"]).json();
    assert_eq!(features(&report)[0]["notes"], json!({"tool": "=T12"}));
}

#[test]
fn in_csv_no_name_or_note_becomes_a_formula() {
    let csv = match_in(&shop("=HYPERLINK(1,2)"), &["--only", "big_bore", "--format", "csv"]).stdout;
    assert_eq!(column(&csv, "part"), ["'=HYPERLINK(1,2)"; 2]);
    assert_eq!(column(&csv, "note_tool"), ["'=T12"; 2]);
    assert_eq!(column(&csv, "diameter"), ["11"; 2]);
}

#[test]
fn a_parts_name_cannot_drive_the_terminal() {
    assert!(match_in(&shop(r"A\X\1B[2JB"), &[]).stdout.starts_with("part.step: A [2JB"));
}

#[test]
fn a_bad_file_does_not_stop_a_batch() {
    let run = |format| exits(1, ["match", PLATE, "Cargo.toml", "tests/parts/box.step", "--format", format]);
    let printed = run("jsonl");
    let reports = json_lines(&printed.stdout);
    assert_eq!(reports.iter().map(|report| report.get("parts").is_some()).collect::<Vec<_>>(), [true, false, true]);
    assert!(printed.stderr.contains(&format!("Cargo.toml: {}", reports[1]["error"].as_str().unwrap())));
    assert_eq!(run("json").json(), json!(reports));
    assert_eq!(column(&run("csv").stdout, "error").iter().filter(|error| !error.is_empty()).count(), 1);
}

#[test]
fn a_folder_is_searched_recursively_and_reported_in_order() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    let mut names: Vec<_> = (100..400).map(|number| format!("{number}.step")).collect();
    names.push("sub/LAST.STP".into());
    for name in names.iter().map(String::as_str).chain(["notes.txt", "._100.step"]) {
        fs::copy("tests/parts/box.step", folder.path().join(name)).unwrap();
    }
    let printed = finish(command().current_dir(&folder).args(["match", ".", "--format", "jsonl"]), 0);
    let files = json_lines(&printed.stdout).into_iter().map(|report| report["file"].as_str().unwrap()[2..].to_owned());
    assert_eq!(files.map(|file| file.replace('\\', "/")).collect::<Vec<_>>(), names);
}

#[test]
fn a_folder_without_parts_is_an_error() {
    assert!(exits(1, ["match", "src"]).stderr.contains("src: the folder holds no STEP files"));
}

#[test]
fn a_dash_reads_standard_input() {
    let printed = finish(command().args(["match", "-", "--format", "json"]).pipe_stdin(INCH_PLATE).unwrap(), 0);
    assert_eq!(features(&printed.json()).len(), 8);
    assert!(exits(2, ["match", "-", "-"]).stderr.contains("only once"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut featcat = Command::new(env!("CARGO_BIN_EXE_featcat"));
    let output = featcat.args(["match", PLATE, PLATE]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), [].as_slice()));
}
