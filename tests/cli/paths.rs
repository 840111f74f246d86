//! Files that are named, packed or made in unusual ways.

use std::io::Write;

use crate::folder::Folder;

#[cfg(unix)]
#[test]
fn a_pipe_that_nothing_writes_to_is_no_catalog_and_no_table() {
    let folder = Folder::new();
    folder.write("shop/bore.feat", "feature bore { face wall: cylinder }");
    folder.write("uses.feat", "use \"shop/pipe.feat\"");
    folder.write("looks.feat", "table drills = \"pipe.csv\"");
    let pipes = ["shop/pipe.feat", "pipe.csv"].map(|name| folder.path(name));
    assert!(std::process::Command::new("mkfifo").args(pipes).status().unwrap().success());
    folder.exits(0, ["check", "shop"]);
    for flags in [["-c", "shop/pipe.feat"], ["-c", "uses.feat"], ["-c", "looks.feat"], ["--bend-table", "pipe.csv"]] {
        let stderr = folder.exits(2, [["unfold", "part.step"], flags].concat()).stderr;
        assert!(stderr.contains("it is a pipe"), "{stderr}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_bend_table_may_have_a_path_that_is_no_text() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let (folder, name) = (Folder::new(), OsStr::from_bytes(b"b\xF6gen.csv"));
    folder.copy("tests/parts/bracket.step.gz", "part.step.gz");
    std::fs::write(std::path::Path::new(&folder.path("")).join(name), "t,r,k\n2,1,0.3\n2,3,0.3").unwrap();
    let args = ["unfold", "part.step.gz", "--bend-table"].map(OsStr::new).into_iter().chain([name]);
    assert!(folder.exits(0, args).stdout.contains("2 bends, by bend table b\u{FFFD}gen.csv"));
}

#[test]
fn an_archive_too_many_is_refused_by_the_limit() {
    let (folder, mut bytes) = (Folder::new(), std::fs::read("tests/parts/box.step").unwrap());
    for layers in 1..=4 {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(&bytes).unwrap();
        bytes = packed.finish().unwrap();
        folder.write("box.step.gz", &bytes);
        let stderr = folder.exits(i32::from(layers > 3), ["classify", "box.step.gz"]).stderr;
        assert_eq!(stderr.contains("more than 3 archives deep"), layers > 3);
    }
}

#[test]
fn a_file_is_found_however_its_accents_are_composed() {
    let folder = Folder::new();
    let assembly = std::fs::read_to_string("tests/parts/two-boxes.step").unwrap();
    folder.write("all.step", assembly.replace("box.step", "träger.step"));
    folder.copy("tests/parts/box.step", "tra\u{308}ger.step");
    folder.write("shop.feat", "use \"löcher.feat\"");
    folder.write("lo\u{308}cher.feat", "use builtin");
    let report = folder.exits(0, ["match", "all.step", "-c", "shop.feat", "-f", "json"]).json();
    assert_eq!(report["parts"][0]["quantity"], 2);
}

#[test]
fn the_encoding_of_names_may_be_given() {
    let folder = Folder::new();
    let text = std::fs::read_to_string("tests/parts/box.step").unwrap().replace("'Box'", "'축'");
    folder.write("box.step", encoding_rs::EUC_KR.encode(&text).0);
    let printed = folder.exits(0, ["classify", "box.step", "--encoding", "cp949"]);
    assert!(printed.stdout.contains("box.step: 축") && printed.stderr.is_empty());
    assert!(folder.exits(2, ["classify", "box.step", "--encoding", "klingon"]).stderr.contains("shift_jis"));
}
