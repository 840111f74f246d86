//! `featcat test`

use std::io;
use std::path::PathBuf;

use super::{Failure, catalog_args, console};

/// Run the tests that a catalog's entries carry, and name the entries that have none
///
/// A test fails as `missing` (too few found), `noisy` (too many), `wrong_measure` or `wrong_faces`. It sees what
/// `match` would report with the same catalog. Entries that are only imported are not tested.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  featcat test shop.feat\n  featcat test builtin --feature louver")]
pub(super) struct Args {
    /// Files or folders that make up one catalog
    #[arg(required = true, value_name = "CATALOG")]
    catalogs: Vec<PathBuf>,

    /// Test only this entry; may be repeated
    #[arg(long = "feature", value_name = "NAME")]
    features: Vec<String>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = catalog_args::load(&args.catalogs)?;
    let chosen = if args.features.is_empty() { Ok(catalog.test()) } else { catalog.test_entries(&args.features) };
    let verdicts = chosen.map_err(Failure::usage)?;
    let failures: Vec<_> = verdicts.iter().flat_map(|verdict| &verdict.failures).collect();
    let color = console::has_color(&io::stdout());
    let printed = console::results(|out| {
        for verdict in &verdicts {
            let codes: Vec<_> = verdict.failures.iter().map(|failure| failure.code.replace('_', " ")).collect();
            match (verdict.tests, codes.is_empty()) {
                (0, _) => writeln!(out, "no test  {}", verdict.entry)?,
                (_, true) => writeln!(out, "ok       {}", verdict.entry)?,
                (_, false) => writeln!(out, "FAILED   {}: {}", verdict.entry, codes.join(", "))?,
            }
        }
        failures.iter().try_for_each(|failure| writeln!(out, "\n{}", failure.render(color)))?;
        let passed = verdicts.iter().map(|verdict| verdict.tests).sum::<usize>() - failures.len();
        let untested = verdicts.iter().filter(|verdict| verdict.tests == 0).count();
        let untested = console::counted(untested, "entry has", "entries have");
        writeln!(out, "\n{passed} passed, {} failed; {untested} no test", failures.len())
    });
    if failures.is_empty() { printed } else { Err(Failure::Reported) }
}
