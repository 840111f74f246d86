//! Parses the built-in catalog, so that no run has to, and compiles the bridge to Open CASCADE if it is wanted.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

#[allow(dead_code, unused_imports, reason = "the crate uses more of its parser than the build does")]
#[path = "src/pattern"]
mod pattern {
    pub mod listing;
    pub mod parse;
    mod problem;
    pub mod syntax;

    pub(crate) use problem::Problem;
}

fn main() -> Result<(), Box<dyn Error>> {
    #[cfg(feature = "occt")]
    compile_bridge();
    parse_catalog()
}

/// Writes each file's tree, with whether it is opt-in and the length of its text, as `catalog::builtin` reads them.
fn parse_catalog() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=catalog");
    let mut paths = Vec::new();
    for folder in ["catalog", "src/catalog/first_release"] {
        paths.extend(fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?);
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "feat"));
    paths.sort();
    let mut files = Vec::new();
    for (path, id) in paths.iter().zip(0..) {
        let text = fs::read_to_string(path)?.replace("\r\n", "\n");
        files.push((
            path.starts_with("catalog"),
            text.len(),
            pattern::parse::parse(&text, pattern::syntax::FileId(id)),
        ));
    }
    let live = files.iter_mut().filter(|(is_live, ..)| *is_live).map(|(.., parsed)| &mut parsed.file);
    pattern::listing::Listing::parse(include_str!("src/catalog/names.txt"))
        .keep_the_rest_private(&mut live.collect::<Vec<_>>());
    let mut trees = Vec::new();
    for (_, length, parsed) in files {
        let is_opt_in = parsed.file.items.contains(&pattern::syntax::Item::OptIn);
        // A broken file is left for the crate to parse, which can show what is wrong with it.
        let tree = if parsed.problems.is_empty() { postcard::to_allocvec(&(length, parsed))? } else { Vec::new() };
        trees.push((is_opt_in, tree));
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("trees"), postcard::to_allocvec(&trees)?)?)
}

#[cfg(feature = "occt")]
fn compile_bridge() {
    println!("cargo::rerun-if-env-changed=DEP_OCCT_ROOT");
    for source in ["bridge.rs", "kernel.h", "kernel.cpp"] {
        println!("cargo::rerun-if-changed=src/occt/{source}");
    }
    let chosen = env::var_os("DEP_OCCT_ROOT").map(PathBuf::from);
    let roots = chosen.iter().cloned().chain(["/usr/local", "/usr", "/opt/homebrew"].map(PathBuf::from));
    let headers = roots
        .flat_map(|root| ["include/opencascade", "include", "inc"].map(|folder| root.join(folder)))
        .find(|folder| folder.join("Standard.hxx").exists())
        .expect("Open CASCADE's headers were not found: build through scripts/with_occt.sh, or set DEP_OCCT_ROOT");
    cxx_build::bridge("src/occt/bridge.rs")
        .file("src/occt/kernel.cpp")
        .include(headers)
        .std("c++17")
        .compile("featcat-kernel");
    if let Some(root) = chosen
        && env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux")
    {
        // Unlike the newer kind of run path, the old one also serves the libraries that the kernel itself loads.
        println!("cargo::rustc-link-arg=-Wl,--disable-new-dtags,-rpath,{}", root.join("lib").display());
    }
}
