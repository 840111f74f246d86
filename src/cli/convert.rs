//! `featcat convert`

use std::path::PathBuf;

use super::catalog_args::well_formed;
use super::inputs::is_dash;
use super::output::Output;
use super::{Failure, guard};
use crate::catalog::source::is_catalog;
use crate::{Catalog, CatalogFile};

/// Convert a catalog file between .feat and RON; comments other than `///` are not carried over
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  featcat convert shop.feat -o shop.ron\n  featcat convert generated.ron -o generated.feat"
)]
pub(super) struct Args {
    /// A .feat or .ron file, or a built-in file's name
    #[arg(value_name = "CATALOG")]
    input: PathBuf,

    /// The file to write, whose extension says its format; by default, the other format on standard output
    #[arg(long, short, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

pub(super) fn run(Args { input, output }: &Args) -> Result<(), Failure> {
    if !is_dash(output) && !is_catalog(output) {
        return Err(Failure::usage(format_args!("{} must end in .feat or .ron", output.display())));
    }
    guard::protect([input]);
    if !is_dash(output) {
        guard::protect(Catalog::load([input]).as_ref().map_or_else(|error| error.inputs.as_slice(), Catalog::inputs));
    }
    let target = Output::new(output)?;
    let builtin = input.to_str().filter(|_| !input.exists()).and_then(CatalogFile::builtin);
    let file = well_formed(builtin.map_or_else(|| CatalogFile::open(input), Ok))?;
    let text = well_formed(match (is_dash(output), file.is_ron()) {
        (true, true) => Ok(file.to_feat()),
        (true, false) => file.to_ron(),
        (false, _) => file.converted_for(output),
    })?;
    target.write(|out| out.write_all(text.as_bytes()))
}
