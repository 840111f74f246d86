//! `featcat fmt`

use std::io::Read;
use std::path::{Path, PathBuf};

use super::inputs::is_dash;
use super::{Failure, catalog_args, console, output};
use crate::catalog::source::{Location, Source, files_below, is_ron};
use crate::pattern::{self, syntax::FileId};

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
            let below =
                files_below(path).map_err(|cause| Failure::usage(format_args!("{}: {cause}", path.display())))?;
            files.extend(below.into_iter().filter(|file| !is_ron(file)));
        } else if is_ron(path) {
            return Err(Failure::usage(format_args!("{} is RON, and only .feat files are formatted", path.display())));
        } else {
            files.push(path.clone());
        }
    }
    let mut outcome = Ok(());
    for failure in files.iter().filter_map(|file| format(file, args.check).err()) {
        failure.print();
        outcome = match (outcome, failure) {
            (Err(Failure::BadCatalog), _) | (_, Failure::BadCatalog) => Err(Failure::BadCatalog),
            (outcome, Failure::ClosedPipe) if !args.check => outcome,
            _ => Err(Failure::Reported),
        };
    }
    outcome
}

fn format(path: &Path, only_check: bool) -> Result<(), Failure> {
    let source = catalog_args::well_formed(if is_dash(path) { standard_input()? } else { catalog_args::read(path)? })?;
    let formatted = pattern::format(&source.text, &source.parsed);
    let write = |out: &mut dyn std::io::Write| out.write_all(&source.encoding.encode(&formatted));
    if is_dash(path) && !only_check {
        console::results(write)
    } else if formatted == source.text {
        Ok(())
    } else if only_check {
        console::print(format_args!("{} is not formatted", source.location)).and(Err(Failure::Reported))
    } else {
        output::replace(path, write)?;
        console::print(format_args!("formatted {}", source.location))
    }
}

fn standard_input() -> Result<Source, Failure> {
    let mut bytes = Vec::new();
    let read = std::io::stdin().read_to_end(&mut bytes).map_err(|error| error.to_string());
    read.and_then(|_| Source::from_bytes(Location::Disk("standard input".into()), &bytes, FileId(0)))
        .map_err(|cause| Failure::failed(format_args!("can't read standard input: {cause}")))
}
