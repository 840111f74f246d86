//! `featcat diff`

use std::path::PathBuf;

use super::batch::PrintArgs;
use super::catalog_args::CatalogArgs;
use super::inputs::{Reading, is_dash};
use super::{Failure, page};
use crate::output::Columns;
use crate::{Page, StepFile};

const AFTER_HELP: &str = "\
Examples:
  featcat diff bracket-a.step bracket-b.step
  featcat diff bracket-a.step bracket-b.step --html changes.html
  featcat diff old.step new.step --catalog shop.feat --format json --exit-code

With --exit-code, 1 means that they differ, and any trouble gives 2.";

/// Say what changed between two revisions of a part or an assembly
///
/// Placement, unit, the order of faces and how they are split or written are no change.
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// The earlier revision: a STEP file, or `-` for standard input
    old: PathBuf,

    /// The later revision
    new: PathBuf,

    #[command(flatten)]
    catalog: CatalogArgs,

    #[command(flatten)]
    print: PrintArgs,

    #[command(flatten)]
    reading: Reading,

    /// Also write a page that shows both side by side, with the changes in colour
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Exit with 1 if they differ, and with 0 if they don't
    #[arg(long)]
    exit_code: bool,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    match compare(args) {
        Ok(true) if args.exit_code => Err(Failure::Reported),
        // A script must be able to tell a difference from a file that could not be read.
        Err(Failure::Failed(cause)) if args.exit_code => Err(Failure::Usage(cause)),
        outcome => outcome.map(drop),
    }
}

/// Whether they differ.
fn compare(args: &Args) -> Result<bool, Failure> {
    if is_dash(&args.old) && is_dash(&args.new) {
        return Err(Failure::usage("standard input (`-`) can be read only once"));
    }
    let catalog = args.catalog.load()?;
    let read = |path| args.reading.read(path).map(StepFile::into_model);
    let (old, new) = rayon::join(|| read(&args.old), || read(&args.new));
    let (old, new) = (old.map_err(Failure::failed)?, new.map_err(Failure::failed)?);
    let output = args.html.as_deref().map(page::output).transpose()?;
    let mut report = catalog.diff(&old, &new);
    if let Some(output) = output {
        args.print.restate(&mut report);
        let page = Page::of_diff(&old, &new, &report).map_err(Failure::failed)?;
        report.warnings.extend_from_slice(page.warnings());
        output.write(|out| page.write(out))?;
    }
    let differs = report.differs();
    match args.print.print(Columns::default(), report) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(differs),
        Err(failure) => Err(failure),
    }
}
