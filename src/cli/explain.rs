//! `featcat explain`

use std::io;
use std::path::PathBuf;

use super::catalog_args::CatalogArgs;
use super::inputs::Reading;
use super::{Failure, console};
use crate::FaceId;

/// Say why a feature wasn't found: the nearest miss and the line that rejected it, or the entry that won the overlap
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  featcat explain bracket.step --feature counterbored_blind_hole\n  \
    featcat explain bracket.step --catalog shop.feat --feature m6_seat --face 21")]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,

    /// The entry, group or rule that you expected to match
    #[arg(long, value_name = "NAME")]
    feature: String,

    /// A face that you expected it to take
    #[arg(long, value_name = "ID")]
    face: Option<FaceId>,

    #[command(flatten)]
    catalog: CatalogArgs,

    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = args.catalog.load()?;
    let model = args.reading.open(&args.part)?;
    let explanation = catalog.explain(&model, &args.feature, args.face).map_err(Failure::usage)?;
    let color = console::has_color(&io::stdout());
    console::results(|out| writeln!(out, "{}", explanation.render(color)))
}
