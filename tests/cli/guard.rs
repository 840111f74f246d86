//! No output takes the place of a file that the run has read, however it came to be read.

use std::fs::File;
use std::process::Command;

use crate::folder::Folder;

fn workshop() -> Folder {
    let folder = Folder::new();
    for part in ["hole-plate.step", "two-boxes.step", "box.step"] {
        folder.copy(&format!("tests/parts/{part}"), part);
    }
    folder.write("shop.feat", "use \"lib\"");
    folder.write("lib/bores.feat", "feature bore { face wall: cylinder }");
    folder
}

/// Runs each command with `target` as its last argument.
#[track_caller]
fn assert_spared(folder: &Folder, target: &str, commands: &[&str]) {
    let before = folder.read(target);
    for command in commands {
        let refused = folder.exits(2, command.split(' ').chain([target]));
        assert!(refused.stderr.contains("is an input"), "{command}: {}", refused.stderr);
        assert_eq!(folder.read(target), before, "{command}");
    }
}

#[test]
fn a_catalog_that_is_only_imported_is_not_written_over() {
    let commands = [
        "match hole-plate.step -c shop.feat --html",
        "match hole-plate.step -c shop.feat --colored-step",
        "graph hole-plate.step -c shop.feat -o",
        "suppress hole-plate.step -c shop.feat --feature bore -o",
        "convert shop.feat -o",
    ];
    assert_spared(&workshop(), "lib/../lib/bores.feat", &commands);
}

#[test]
fn a_file_that_an_assembly_refers_to_is_not_written_over() {
    let commands = [
        "match two-boxes.step --html",
        "match two-boxes.step --colored-step",
        "graph two-boxes.step -o",
        "assembly two-boxes.step -o",
        "suppress two-boxes.step --only hole -o",
    ];
    assert_spared(&workshop(), "box.step", &commands);
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_came_through_standard_input_is_not_written_over() {
    let folder = workshop();
    let (path, before) = (folder.path("box.step"), folder.read("box.step"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_featcat"));
    let output = command.args(["graph", "-", "-o", &path]).stdin(File::open(&path).unwrap()).output().unwrap();
    assert_eq!((output.status.code(), folder.read("box.step")), (Some(2), before));
}

#[test]
fn two_outputs_cannot_share_a_file_under_two_names() {
    let refused = workshop().exits(2, ["match", "box.step", "--html", "out", "--colored-step", "lib/../out"]);
    assert!(refused.stderr.contains("a file of their own"), "{}", refused.stderr);
}
