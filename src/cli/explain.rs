//! `featcat explain`

use std::io;
use std::path::PathBuf;

use super::catalog_args::{self, CatalogArgs};
use super::{Failure, console, inputs};
use crate::FaceId;
use crate::engine::ExplainError;

/// Say why a feature wasn't found: the nearest miss and the line that rejected it, or the entry that won the overlap
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  featcat explain bracket.step --feature counterbored_blind_hole\n  \
    featcat explain bracket.step --catalog shop.feat --feature m6_seat --face 21")]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,

    /// The entry that you expected to match
    #[arg(long, value_name = "NAME")]
    feature: String,

    /// A face that you expected it to take
    #[arg(long, value_name = "ID")]
    face: Option<FaceId>,

    #[command(flatten)]
    catalog: CatalogArgs,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = args.catalog.load()?;
    let names = catalog.library().patterns.iter().map(|pattern| pattern.name.as_str());
    let explanation =
        catalog.explain(&inputs::open(&args.part)?, &args.feature, args.face).map_err(|error| match error {
            ExplainError::UnknownEntry(name) => catalog_args::unknown("entry", &name, names),
            ExplainError::UnknownFace(..) => Failure::usage(error),
        })?;
    let color = console::has_color(&io::stdout());
    console::results(|out| writeln!(out, "{}", explanation.render(color)))
}
