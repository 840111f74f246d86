//! `featcat isolate`

use std::path::PathBuf;

use super::batch::PrintArgs;
use super::face_list::FaceList;
use super::{Failure, inputs};
use crate::output::Columns;

const EXAMPLES: &str = "\
Examples:
  featcat isolate plate.step --base 3
  featcat isolate plate.step --base 3,5 --format json

A hole that goes through needs the faces at both its ends as bases. `featcat graph` lists the faces.";

/// Find the features that stand on the given faces and touch nothing else
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,

    /// The ids of the base faces, as in 3,5,30-34
    #[arg(long, value_name = "IDS")]
    base: FaceList,

    #[command(flatten)]
    print: PrintArgs,

    #[command(flatten)]
    reading: inputs::Reading,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let model = args.reading.read(&args.part).map_err(Failure::failed)?.into_model();
    let report = model.isolate(args.base.of(&model)?).map_err(Failure::usage)?;
    args.print.print(Columns::of_pieces(), report)
}
