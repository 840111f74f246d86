//! `featcat catalog`

use std::fs;
use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::catalog_args::{CatalogArgs, unknown};
use super::{Failure, console, output};
use crate::catalog::source::Source;
use crate::catalog::{Catalog, builtin};

/// Read the built-in entries, or copy them to start from
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  featcat catalog list\n  featcat catalog show louver\n  featcat catalog export my-catalog/"
)]
pub(super) struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List the entries, each with the first sentence of its description
    #[command(after_help = "Examples:\n  featcat catalog list\n  featcat catalog list hole --catalog shop.feat")]
    List {
        /// List only the entries with this tag
        tag: Option<String>,
        #[command(flatten)]
        catalog: CatalogArgs,
    },
    /// Print an entry as it is written, and the entries that it extends; or print a whole built-in file
    #[command(after_help = "Examples:\n  featcat catalog show louver\n  featcat catalog show holes.feat")]
    Show {
        /// An entry's name, or a built-in file's
        name: String,
        #[command(flatten)]
        catalog: CatalogArgs,
    },
    /// Copy the built-in files, and the parts of their tests, into a folder
    #[command(after_help = "Examples:\n  featcat catalog export my-catalog/\n  featcat test my-catalog/")]
    Export {
        /// The folder, which is made if need be; nothing in it is overwritten
        folder: PathBuf,
    },
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    match &args.action {
        Action::List { tag, catalog } => list(&catalog.load()?, tag.as_ref()),
        Action::Show { name, catalog } => show(&catalog.load()?, name),
        Action::Export { folder } => export(folder),
    }
}

fn list(catalog: &Catalog, tag: Option<&String>) -> Result<(), Failure> {
    let all = catalog.entries();
    let entries: Vec<_> = all.iter().filter(|entry| tag.is_none_or(|tag| entry.tags.contains(tag))).collect();
    if let Some(tag) = tag.filter(|_| entries.is_empty()) {
        return Err(unknown("tag", tag, all.iter().flat_map(|entry| &entry.tags).map(String::as_str)));
    }
    let width = entries.iter().map(|entry| entry.name.chars().count()).max().unwrap_or(0);
    console::results(|out| {
        for (i, file) in entries.chunk_by(|a, b| a.file == b.file).enumerate() {
            writeln!(out, "{}{}", if i == 0 { "" } else { "\n" }, file[0].file)?;
            for entry in file {
                writeln!(out, "{}", format!("  {:width$}  {}", entry.name, entry.summary()).trim_end())?;
            }
        }
        Ok(())
    })
}

fn show(catalog: &Catalog, name: &str) -> Result<(), Failure> {
    if catalog.written(name).is_none() {
        let Some(bytes) = builtin::find(name).and_then(builtin::bytes) else {
            let entries = catalog.sources().flat_map(Source::entries);
            return Err(unknown("entry", name, entries.map(|(entry, _)| entry.name.value.as_str())));
        };
        return console::results(|out| out.write_all(bytes));
    }
    let (mut names, mut texts) = (IndexSet::from([name]), Vec::new());
    while let Some((entry, text)) = names.get_index(texts.len()).and_then(|name| catalog.written(name)) {
        names.extend(entry.bases.iter().map(|base| base.value.as_str()));
        texts.push(format!("// {}\n{text}", catalog.place(entry.name.span)));
    }
    console::print(texts.join("\n").trim_end())
}

fn export(folder: &Path) -> Result<(), Failure> {
    let files: Vec<_> = Catalog::builtin_files().map(|(path, bytes)| (folder.join(path), bytes)).collect();
    if let Some((path, _)) = files.iter().find(|(path, bytes)| fs::read(path).is_ok_and(|there| there != *bytes)) {
        return Err(Failure::failed(format_args!(
            "{} is there already, and differs: name another folder",
            path.display()
        )));
    }
    for (path, bytes) in &files {
        let above = path.parent().unwrap_or(folder);
        fs::create_dir_all(above)
            .map_err(|error| Failure::failed(format_args!("can't make {}: {error}", above.display())))?;
        output::replace(path, |out| out.write_all(bytes))?;
    }
    let catalogs = builtin::names().len();
    console::print(format_args!(
        "wrote {catalogs} catalog files and {} test parts to {}",
        files.len() - catalogs,
        folder.display()
    ))
}
