//! `featcat catalog`

use std::fs;
use std::path::{Path, PathBuf};

use super::catalog_args::CatalogArgs;
use super::{Failure, console, output};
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
    /// List the entries, groups and rules, and what can be extended
    #[command(after_help = "Examples:\n  featcat catalog list\n  featcat catalog list hole --catalog shop.feat")]
    List {
        /// List only the entries with this tag
        tag: Option<String>,
        #[command(flatten)]
        catalog: CatalogArgs,
    },
    /// Print an entry and its bases as they are written, with the names that an heir may use; or a built-in file
    #[command(after_help = "Examples:\n  featcat catalog show louver\n  featcat catalog show holes.feat")]
    Show {
        /// An entry's name, a tag, or a built-in file's name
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
    let text = match &args.action {
        Action::List { tag, catalog } => catalog.load()?.list(tag.as_deref()),
        Action::Show { name, catalog } => catalog.load()?.show(name),
        Action::Export { folder } => return export(folder),
    };
    let text = text.map_err(Failure::usage)?;
    console::results(|out| out.write_all(text.as_bytes()))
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
        "wrote {catalogs} catalog files and {} tables and test parts to {}",
        files.len() - catalogs,
        folder.display()
    ))
}
