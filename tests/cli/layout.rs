//! The source keeps the shape that docs/architecture.md gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// Each source file, less its tests.
fn sources() -> BTreeMap<PathBuf, String> {
    let paths = walkdir::WalkDir::new("src").into_iter().map(|entry| entry.unwrap().into_path());
    let is_code = |path: &PathBuf| {
        path.extension().is_some_and(|it| it == "rs") && !path.iter().any(|it| it == "tests" || it == "tests.rs")
    };
    let code =
        |path: &Path| fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
    paths.filter(is_code).map(|path| (path.clone(), code(&path))).collect()
}

/// The names that follow `prefix` in a path: `a` and `b` for both `super::a::X, super::b` and `super::{a, b}`.
fn named_after<'a>(prefix: &str, code: &'a str) -> BTreeSet<&'a str> {
    let word = |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let code = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let rests = code.flat_map(|line| line.match_indices(prefix).map(move |(at, _)| &line[at + prefix.len()..]));
    rests
        .flat_map(|rest| rest.strip_prefix('{').map_or(vec![word(rest)], |list| list.split(',').map(word).collect()))
        .collect()
}

/// The files that each `crate::a::b::C` may lead through, which is how one folder of a module imports from another.
fn named_from_the_root(code: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in code.lines().filter_map(|line| line.strip_prefix("use crate::")) {
        let mut folder = PathBuf::from("src");
        for name in path.trim_end_matches(';').split("::") {
            folder.push(name);
            files.push(folder.with_extension("rs"));
        }
    }
    files
}

#[test]
fn a_module_imports_only_from_the_rows_above_its_own() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let rows = page.split("| module |").nth(1).unwrap().lines().skip(2).take_while(|line| line.starts_with('|'));
    let names = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    let order: Vec<_> = names.collect();
    assert!(order.len() > 10);
    let rank = |name: &str| order.iter().position(|known| *known == name);
    for (path, code) in sources() {
        let Some(own) = path.iter().nth(1).and_then(|module| rank(module.to_str()?)) else { continue };
        let below: Vec<_> = named_after("crate::", &code).into_iter().filter(|name| rank(name) > Some(own)).collect();
        assert!(below.is_empty(), "{} imports {below:?}", path.display());
    }
}

#[test]
fn the_files_of_a_module_import_each_other_in_no_circle() {
    let sources = sources();
    let paths: Vec<_> = sources.keys().collect();
    let mut imports = Vec::new();
    for ((path, code), at) in sources.iter().zip(0..).filter(|((path, _), _)| !path.ends_with("mod.rs")) {
        let siblings = named_after("super::", code).into_iter().map(|name| path.with_file_name(format!("{name}.rs")));
        let files = siblings.chain(named_from_the_root(code));
        imports.extend(files.filter_map(|file| Some((at, paths.binary_search(&&file).ok()? as u32))));
    }
    assert!(imports.len() > 100);
    let circles = kosaraju_scc(&DiGraph::<(), ()>::from_edges(imports)).into_iter().filter(|files| files.len() > 1);
    let circles: Vec<Vec<_>> = circles.map(|files| files.iter().map(|file| paths[file.index()]).collect()).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}
