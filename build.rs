//! Parses and compiles the built-in catalog, so that no run has to, and compiles the bridge to Open CASCADE if it is
//! wanted.

#![allow(dead_code, unused_imports, reason = "the crate uses more of its compiler than the build does")]

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use pattern::syntax::{FileId, Import, Item};
use pattern::{Input, Listing, Realm};

#[path = "src/pattern/mod.rs"]
mod pattern;

// What the language's words name in the rest of the crate.
#[path = "src/aag/vexity.rs"]
mod aag;
#[path = "src/analysis"]
mod analysis {
    #[path = "cuts/shape.rs"]
    pub mod cuts;
    #[path = "stock/shape.rs"]
    pub mod stock;
}
#[path = "src/brep/characteristic.rs"]
mod brep;
#[path = "src/geometry"]
mod geometry {
    mod surface_kind;
    pub mod tolerance;

    pub use surface_kind::SurfaceKind;
}

struct CatalogFile {
    path: PathBuf,
    length: usize,
    parsed: pattern::Parsed,
}

fn main() -> Result<(), Box<dyn Error>> {
    #[cfg(feature = "occt")]
    compile_bridge();
    println!("cargo::rerun-if-changed=catalog");
    let (mut live, listing) = (parse("catalog", 0)?, Listing::parse(include_str!("src/catalog/names.txt")));
    listing.keep_the_rest_private(&mut live.iter_mut().map(|file| &mut file.parsed.file).collect::<Vec<_>>());

    // A broken file is left for the crate to parse, which can show what is wrong with it.
    let mut trees = Vec::new();
    for CatalogFile { length, parsed, .. } in live.iter().chain(&parse("src/catalog/first_release", live.len())?) {
        let tree = if parsed.problems.is_empty() { postcard::to_allocvec(&(length, parsed))? } else { Vec::new() };
        trees.push((parsed.file.is_opt_in(), tree));
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("trees"), postcard::to_allocvec(&trees)?)?;
    Ok(fs::write(out.join("library"), compile(&live, &listing).map_or(Ok(Vec::new()), |it| it.to_bytes())?)?)
}

/// The catalog files of a folder by name, with ids from `first` on.
fn parse(folder: &str, first: usize) -> Result<Vec<CatalogFile>, Box<dyn Error>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "feat"));
    paths.sort();
    let files = paths.into_iter().zip(first as u32..).map(|(path, id)| {
        let text = fs::read_to_string(&path)?.replace("\r\n", "\n");
        Ok(CatalogFile { path, length: text.len(), parsed: pattern::parse(&text, FileId(id)) })
    });
    files.collect()
}

/// The files that aren't opt-in. With a problem or a table among them, they are left for the crate to compile.
fn compile(files: &[CatalogFile], listing: &Listing) -> Option<pattern::Library> {
    let (mut inputs, mut is_seen, mut has_table) = (Vec::new(), vec![false; files.len()], false);
    for at in (0..files.len()).filter(|at| !files[*at].parsed.file.is_opt_in()) {
        add(files, at, &mut is_seen, &mut inputs)?;
    }
    let (library, problems) = pattern::compile(&inputs, listing, None, &mut |_| {
        has_table = true;
        None
    });
    (problems.is_empty() && !has_table).then_some(library)
}

/// Adds a file after those that it uses, as the crate's loader does.
fn add<'a>(files: &'a [CatalogFile], at: usize, is_seen: &mut [bool], inputs: &mut Vec<Input<'a>>) -> Option<()> {
    if std::mem::replace(&mut is_seen[at], true) {
        return Some(());
    }
    let (pattern::Parsed { file, problems, .. }, mut imports) = (&files[at].parsed, Vec::new());
    for item in &file.items {
        let Item::Use(import) = item else { continue };
        let (Import::Path(name) | Import::Private(name)) = &import.value else { return None };
        let other = files.iter().position(|file| file.path.ends_with(name))?;
        add(files, other, is_seen, inputs)?;
        imports.push((FileId(other as u32), matches!(import.value, Import::Private(_))));
    }
    inputs.push(Input { id: FileId(at as u32), file, realm: Realm::Builtin, is_loaded: true, imports });
    problems.is_empty().then_some(())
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
