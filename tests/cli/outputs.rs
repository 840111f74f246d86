//! Every file that a command writes is whole, or isn't written.

use std::fs;
use std::process::{Command, Stdio};

use crate::folder::Folder;

const FLAGS: [&str; 3] = ["--xlsx", "--parts-csv", "--html"];

fn with_brackets(count: usize) -> Folder {
    let folder = Folder::new();
    (0..count).for_each(|at| folder.copy("tests/parts/bracket.step.gz", &format!("in/part-{at}.step.gz")));
    folder
}

#[test]
fn a_run_that_reads_nothing_leaves_a_good_file_alone() {
    let folder = with_brackets(0);
    folder.write("bad/empty.step", "");
    folder.write("keep", "good");
    for (flag, parts) in FLAGS.into_iter().flat_map(|flag| [(flag, "typo/"), (flag, "bad")]) {
        assert!(folder.exits(1, ["match", parts, flag, "keep"]).stderr.contains("no file could be read"));
        assert_eq!(folder.read("keep"), b"good", "{flag} {parts}");
    }
}

#[test]
fn a_closed_pipe_stops_no_file_from_being_written() {
    let folder = with_brackets(12);
    for args in [&["unfold", "in", "-o", "flats/"][..], &["match", "in", "--html", "page", "--parts-csv", "list"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut featcat = Command::new(env!("CARGO_BIN_EXE_featcat"));
        let run =
            featcat.current_dir(folder.path("")).args(args).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((run.status.code(), String::from_utf8(run.stderr).unwrap()), (Some(0), String::new()));
    }
    assert_eq!(fs::read_dir(folder.path("flats")).unwrap().count(), 12);
    for file in ["page", "list"].map(|name| String::from_utf8(folder.read(name)).unwrap()) {
        assert!((0..12).all(|at| file.contains(&format!("part-{at}.step"))));
    }
}

#[test]
fn a_missing_folder_or_a_read_only_file_is_refused_before_the_work() {
    let folder = with_brackets(1);
    folder.write("locked.dxf", "good");
    let mut permissions = fs::metadata(folder.path("locked.dxf")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("locked.dxf"), permissions).unwrap();
    let outputs = FLAGS.into_iter().chain(["--colored-step"]).map(|flag| ("match", flag)).chain([("unfold", "-o")]);
    for (command, flag) in outputs {
        for (file, cause) in [("absent/out.dxf", "there is no folder absent"), ("locked.dxf", "it is read-only")] {
            let printed = folder.exits(1, [command, "in/part-0.step.gz", flag, file]);
            assert!(printed.stdout.is_empty() && printed.stderr.contains(cause), "{flag}: {}", printed.stderr);
        }
    }
    assert!(folder.exits(1, ["unfold", "in", "-o", "locked.dxf/flats/"]).stdout.is_empty());
    assert_eq!(folder.read("locked.dxf"), b"good");
}
