//! `featcat classify`

use super::Failure;
use super::batch::BatchArgs;
use crate::report::{Columns, Report, StockReport};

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
    args.batch.run(Columns::default(), |model| Report::of(model, |part, graph, _| StockReport::new(part, graph)))
}
