//! `featcat match`

use super::batch::BatchArgs;
use super::catalog_args::{self, CatalogArgs};
use super::{Failure, console};
use crate::matcher::Options;
use crate::{Catalog, Model, Report};

const EXAMPLES: &str = "\
Examples:
  featcat match bracket.step
  featcat match bracket.step --only hole --units in
  featcat match archive/ --catalog shop.feat --format csv > features.csv";

/// Find the features of parts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    batch: BatchArgs,

    #[command(flatten)]
    catalog: CatalogArgs,

    /// Report only the features with this tag or type; may be repeated, or list several with commas
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    only: Vec<String>,

    /// Also report the matches that lost their faces to another
    #[arg(long)]
    all: bool,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    args.print(&args.catalog.load()?)
}

impl Args {
    fn print(&self, catalog: &Catalog) -> Result<(), Failure> {
        self.warn_of_unknown_labels(catalog);
        let mut columns = catalog.columns();
        columns.has_losers = self.all;
        self.batch.run(columns, |model| self.report(catalog, model))
    }

    fn report(&self, catalog: &Catalog, model: &Model) -> Report {
        let mut report = catalog.recognize_with(model, &Options { all: self.all, ..Options::default() });
        if !self.only.is_empty() {
            for part in &mut report.parts {
                part.features.retain(|feature| self.only.iter().any(|label| feature.is(label)));
            }
        }
        report
    }

    /// A slip in `--only` would otherwise look like a part without such features.
    fn warn_of_unknown_labels(&self, catalog: &Catalog) {
        let patterns = &catalog.library().patterns;
        for label in self.only.iter().filter(|label| !patterns.iter().any(|pattern| pattern.answers_to(label))) {
            let tags = patterns.iter().flat_map(|pattern| &pattern.tags).map(|tag| tag.name.as_str());
            let known = tags.chain(patterns.iter().map(|pattern| pattern.name.as_str()));
            if let Failure::Usage(message) = catalog_args::unknown("tag or entry", label, known) {
                console::warn(message);
            }
        }
    }
}
