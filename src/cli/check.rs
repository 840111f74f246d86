//! `featcat check`

use std::path::PathBuf;

use super::{Failure, catalog_args, console};
use crate::pattern::NEVER_MATCHES;

/// Check catalogs for errors and warnings, all in one run; no part is needed
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  featcat check shop.feat\n  featcat check catalogs/")]
pub(super) struct Args {
    /// Files or folders that make up one catalog
    #[arg(required = true, value_name = "CATALOG")]
    catalogs: Vec<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = catalog_args::load(&args.catalogs)?;
    let entries = [catalog.entries(), catalog.groups(), catalog.rules()].concat();
    let own = entries.iter().filter(|entry| !entry.is_imported).count();
    let imported = if own < entries.len() { format!(" and {} imported", entries.len() - own) } else { String::new() };
    catalog_args::tell(catalog.deprecations());
    let warnings = console::counted(catalog.warnings().len() + catalog.deprecations().len(), "warning", "warnings");
    console::print(format_args!("{}{imported}, no errors, {warnings}", console::counted(own, "entry", "entries")))?;
    // The rest of such a catalog works, so only a check refuses it.
    match catalog.warnings().iter().any(|warning| warning.code == NEVER_MATCHES) {
        true => Err(Failure::failed("an entry can never match")),
        false => Ok(()),
    }
}
