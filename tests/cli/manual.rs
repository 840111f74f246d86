//! The examples in the docs work, and the page of built-in entries is the catalog's.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use featcat::Catalog;

use crate::folder::Folder;
use crate::run::command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each fenced block of a page: what follows its opening fence, and its text.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
    let fenced = text.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    fenced.map(|(info, text)| (info.to_owned(), text.to_owned())).collect()
}

fn squeezed(text: &str) -> Vec<String> {
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty() && line != "…").collect()
}

#[test]
fn following_the_tutorial_gives_what_it_shows() {
    let folder = Folder::new();
    folder.copy("examples/vent-panel.step", "vent-panel.step");
    let mut last = String::new();
    for (info, text) in blocks("docs/tutorial.md") {
        if let Some((_, file)) = info.split_once(' ') {
            folder.write(file, text);
            continue;
        }
        let (line, shown) = text.split_once('\n').unwrap();
        last = match line.split(' ').collect::<Vec<_>>().as_slice() {
            ["$", "cat", file] => String::from_utf8(folder.read(file)).unwrap(),
            ["$", "featcat", args @ ..] => {
                let output = command().current_dir(folder.path("")).args(args).output().unwrap();
                String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
            }
            _ => panic!("can't follow `{line}`"),
        };
        let mut printed = squeezed(&last).into_iter();
        for shown in squeezed(shown) {
            assert!(printed.any(|line| line == shown), "`{line}` didn't print `{shown}` in its place:\n{last}");
        }
    }
    assert!(last.contains("punch: P-114"));
}

#[test]
fn every_catalog_example_compiles_and_passes_its_tests() {
    let folder = Folder::new();
    folder.exits(0, ["catalog", "export", "."]);
    for part in ["parts/hole-plate.step", "parts/boss.step"] {
        folder.copy(&format!("tests/{part}"), part);
    }
    folder.copy("tests/parts/hole-plate.step", "tests/parts/hole-plate.step");
    let pages = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|page| page.unwrap().path());
    let pages = pages.chain([Path::new(ROOT).join("README.md")]).filter(|page| page.is_file());
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    let examples: Vec<_> = pages.flat_map(|page| blocks(page.to_str().unwrap())).filter(|it| it.0 == "feat").collect();
    assert!(!examples.is_empty());
    for (_, text) in examples {
        println!("{text}");
        let openings = ["feature ", "abstract ", "secondary ", "use ", "const ", "define "];
        if text.lines().any(|line| openings.iter().any(|word| line.starts_with(word))) {
            folder.write("example.feat", text);
            assert_eq!(folder.exits(0, ["test", "example.feat"]).stderr, "");
        } else {
            // Bare statements name roles that they don't declare, so only their syntax can be checked.
            folder.write("example.feat", format!("feature example {{\n{text}\n}}"));
            folder.exits(0, ["convert", "example.feat"]);
        }
    }
}

#[test]
fn the_page_of_built_in_entries_is_current() {
    let mut page = String::from(
        "# The built-in entries\n\n\
         `featcat catalog show NAME` prints any of these, and any can be [extended](tutorial.md). Some tags and measures\n\
         are given only where they apply. A secondary feature may lie on top of another.\n\n\
         - A hole's `depth` runs from its entry to the end of its narrowest cylinder: with a fillet round its floor\n  \
           or a broken edge where it comes out, but without a drill's tip or a ball end. A through hole is\n  \
           entered at its wider end.\n\
         - `location` is the middle of a feature's entry, or of a passage; `axis` points the way that the tool goes, or\n  \
           that a boss or a form stands up.\n\
         - `length` and `width` are overall, but a seal groove's `length` is that of its path, and an open slot's runs\n  \
           along its walls.\n\n\
         <!-- Made from catalog/ by `UPDATE_DOCS=1 cargo test --test cli manual`. -->\n",
    );
    let catalog = Catalog::builtin();
    for file in [catalog.entries(), catalog.groups()].concat().chunk_by(|a, b| a.file == b.file) {
        let name = file[0].file.trim_start_matches("builtin/");
        write!(page, "\n## [{name}](../catalog/{name})\n\n| entry | finds | tags | measures |\n|---|---|---|---|\n")
            .unwrap();
        for entry in file {
            let secondary = if entry.is_secondary { " Secondary." } else { "" };
            let doc = entry.doc.replace('\n', " ").replace('|', "\\|");
            let (tags, measures) = (entry.tags.join(", "), entry.measures.join(", "));
            writeln!(page, "| `{}` | {doc}{secondary} | {tags} | {measures} |", entry.name).unwrap();
        }
    }
    let path = Path::new(ROOT).join("docs/entries.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == page, "run `UPDATE_DOCS=1 cargo test --test cli manual`");
}
