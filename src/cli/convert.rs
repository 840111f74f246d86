//! `featcat convert`

use std::path::{Path, PathBuf};

use super::inputs::is_dash;
use super::output::Output;
use super::{Failure, catalog_args};
use crate::catalog::source::{Source, is_catalog, is_ron, path_from};
use crate::pattern::ron;
use crate::pattern::syntax::{File, Import, Item, Statement};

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
    let target = Output::new(output, [input])?;
    let source = catalog_args::well_formed(catalog_args::read_or_builtin(input)?)?;
    let mut file = source.parsed.file.clone();
    if !is_dash(output) {
        keep_paths_true(&mut file, &source, output);
    }
    let as_ron = if is_dash(output) { !source.is_ron() } else { is_ron(output) };
    let text = if as_ron { ron::write(&file).map_err(Failure::failed)? } else { file.to_string() };
    target.write(|out| out.write_all(text.as_bytes()))
}

/// Imports and tests name files from the catalog's folder, and the output may lie in another.
fn keep_paths_true(file: &mut File, source: &Source, output: &Path) {
    let rebase = |written: &mut String| {
        let location = source.location.resolve(written);
        if let Some(path) = location.path().filter(|path| path.exists() && Path::new(written).is_relative()) {
            *written = path_from(output, path);
        }
    };
    for item in &mut file.items {
        match item {
            Item::Use(import) => {
                if let Import::Path(path) = &mut import.value {
                    rebase(path);
                }
            }
            Item::Entry(entry) => {
                for statement in &mut entry.statements {
                    if let Statement::Test(test) = &mut statement.value {
                        rebase(&mut test.part.value);
                    }
                }
            }
            Item::Definition(_) => {}
        }
    }
}
