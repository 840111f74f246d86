//! `featcat classify`

use super::Failure;
use super::batch::BatchArgs;
use super::catalog_args::CatalogArgs;
use crate::output::Columns;

const EXAMPLES: &str = "\
Examples:
  featcat classify bracket.step
  featcat classify archive/ --format csv > stock.csv";

/// Say what stock parts are made from, how thick it is, and whether it unfolds
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    batch: BatchArgs,

    #[command(flatten)]
    catalog: CatalogArgs,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = args.catalog.load()?;
    args.batch.run(Columns::default(), |model| catalog.classify(model))
}
