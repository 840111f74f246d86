//! `featcat fmt`

use std::io::Read;
use std::path::{Path, PathBuf};

use super::inputs::is_dash;
use super::{Failure, catalog_args, console, output};
use crate::CatalogFile;
use crate::catalog::source::{catalogs_below, is_ron};
use crate::files::Place;

/// Lay out .feat files in the standard way, in place, keeping their comments and their encoding
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  featcat fmt shop.feat\n  featcat fmt --check catalogs/")]
pub(super) struct Args {
    /// Files or folders; `-` formats standard input to standard output
    #[arg(required = true, value_name = "CATALOG")]
    catalogs: Vec<PathBuf>,

    /// Change nothing; name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let mut files = Vec::new();
    for path in &args.catalogs {
        if path.is_dir() {
            let below = catalogs_below(&Place::on_disk(path))
                .map(|files| files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>())
                .map_err(|cause| Failure::usage(format_args!("{}: {cause}", path.display())))?;
            files.extend(below.into_iter().filter(|file| !is_ron(file)));
        } else if is_ron(path) {
            return Err(Failure::usage(format_args!("{} is RON, and only .feat files are formatted", path.display())));
        } else {
            files.push(path.clone());
        }
    }
    let mut outcome = Ok(());
    for failure in files.iter().filter_map(|file| format(file, args.check).err()) {
        console::failure(&failure);
        outcome = match (outcome, failure) {
            (Err(Failure::BadCatalog), _) | (_, Failure::BadCatalog) => Err(Failure::BadCatalog),
            (outcome, Failure::ClosedPipe) if !args.check => outcome,
            _ => Err(Failure::Reported),
        };
    }
    outcome
}

fn format(path: &Path, only_check: bool) -> Result<(), Failure> {
    let piped = is_dash(path).then(standard_input).transpose()?;
    let name = if piped.is_some() { Path::new("standard input") } else { path };
    let file = piped.as_ref().map_or_else(|| CatalogFile::open(path), |bytes| CatalogFile::from_bytes(name, bytes));
    match (catalog_args::well_formed(file)?.reformatted(), piped) {
        (formatted, Some(bytes)) if !only_check => console::results(|out| out.write_all(&formatted.unwrap_or(bytes))),
        (None, _) => Ok(()),
        (Some(_), _) if only_check => {
            console::print(format_args!("{} is not formatted", name.display())).and(Err(Failure::Reported))
        }
        (Some(formatted), _) => {
            output::replace(path, |out| out.write_all(&formatted))?;
            console::print(format_args!("formatted {}", name.display()))
        }
    }
}

fn standard_input() -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = std::io::stdin().read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(|cause| Failure::failed(format_args!("can't read standard input: {cause}")))
}
