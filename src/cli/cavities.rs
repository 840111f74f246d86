//! `featcat cavities`

use super::Failure;
use super::batch::BatchArgs;
use crate::output::Columns;

const EXAMPLES: &str = "\
Examples:
  featcat cavities housing.step
  featcat cavities housing.step --max-size 12 --format json";

/// Find the holes, pockets and other cavities of any shape, without a catalog
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    batch: BatchArgs,

    /// Leave out cavities whose greatest length is more than this, as in 12, 12mm or 0.5in [unit: mm]
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, allow_negative_numbers = true)]
    max_size: Option<f64>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let limit = args.max_size.unwrap_or(f64::INFINITY);
    args.batch.run(Columns::of_pieces(), |model| model.cavities_up_to(limit))
}

fn millimetres(text: &str) -> Result<f64, String> {
    const UNITS: [(&str, f64); 5] = [("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("in", 25.4), ("", 1.0)];
    let length =
        UNITS.iter().find_map(|(unit, factor)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * factor));
    length.filter(|length| *length > 0.0).ok_or_else(|| "write a length above zero, such as 12, 12mm or 0.5in".into())
}
