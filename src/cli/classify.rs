//! `featcat classify`

use super::Failure;
use super::batch::BatchArgs;
use crate::Model;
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
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    args.batch.run(Columns::default(), Model::classify)
}
