//! Each file of tests/diagnostics shows the problem that it is named for, in the words of its snapshot.
//!
//! After a change of wording: `INSTA_UPDATE=always cargo test --test cli diagnostics`, and read the difference.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::run::command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/diagnostics");

/// These come of the system, of a save and of `explain`, and the tests of those commands see the last two.
const WITHOUT_A_FILE: [&str; 3] = ["unwatchable", "emptied_file", "near_miss"];

/// The names of the bad files, each with the code that it starts with.
fn samples() -> Vec<(String, String)> {
    let names = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let catalogs = names.filter(|name| name.ends_with(".feat") || name.ends_with(".ron"));
    catalogs.map(|name| (name.split(['-', '.']).next().unwrap().to_owned(), name)).collect()
}

#[test]
fn each_bad_file_is_explained_in_its_authors_words() {
    for (code, name) in samples() {
        let output = command()
            .current_dir(FOLDER)
            .args([if code == "deprecated" { "check" } else { "test" }, &name])
            .output()
            .unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert!(printed.contains(&format!(": {code}\n")), "{name} shows no `{code}`:\n{printed}");
        assert_eq!(output.status.success(), !printed.contains("error: "), "{name}");
        for jargon in ["_word", "Rule", "EOI", "::", "struct", "enum", "variant", "Vec<", "u32", "usize", "Some("] {
            assert!(!printed.replace("reserved_word", "").contains(jargon), "{name} shows `{jargon}`:\n{printed}");
        }
        // The built-in files come and go, and their lines move.
        let printed: Vec<_> = printed.lines().map(|line| line.split(" are blends.feat").next().unwrap()).collect();
        insta::with_settings!({snapshot_path => FOLDER, prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(name.split('.').next().unwrap(), printed.join("\n"));
        });
    }
}

#[test]
fn every_code_in_the_source_has_a_bad_file() {
    let mut codes = BTreeSet::new();
    for module in ["src/pattern", "src/catalog"] {
        for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join(module)) {
            let text = fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
            let calls = ["error(", "warning(", "about_file("].into_iter().flat_map(|call| text.split(call).skip(1));
            let literals = calls.filter_map(|rest| rest.trim_start().strip_prefix('"')?.split('"').next());
            codes.extend(literals.filter(|code| !code.contains(' ')).map(str::to_owned));
        }
    }
    assert!(codes.contains("unknown_role") && codes.contains("curly_quote"), "the search for codes is broken");
    let samples = samples();
    codes.retain(|code| !WITHOUT_A_FILE.contains(&code.as_str()) && samples.iter().all(|(shown, _)| shown != code));
    assert!(codes.is_empty(), "add a file to tests/diagnostics for each of {codes:?}");
}
