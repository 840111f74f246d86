//! `featcat match`

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::batch::BatchArgs;
use super::catalog_args::CatalogArgs;
use super::output::{Output, is_same_file};
use super::page::Pages;
use super::workbook::{Books, QuoteArgs};
use super::{Failure, console, inputs, watch};
use crate::output::Columns;
use crate::{Catalog, Model, Report};

const EXAMPLES: &str = "\
Examples:
  featcat match bracket.step
  featcat match bracket.step --only hole --units in
  featcat match bracket.step --html bracket.html
  featcat match bracket.step --cuts --format json
  featcat match order/ --material steel --xlsx quote.xlsx
  featcat match bracket.step --colored-step colored.step
  featcat match bracket.step --catalog shop.feat --watch
  featcat match archive/ --catalog shop.feat --format csv > features.csv";

/// Find the features of parts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    batch: BatchArgs,

    #[command(flatten)]
    catalog: CatalogArgs,

    #[command(flatten)]
    quote: QuoteArgs,

    /// Report only the features with this tag or type; may be repeated, or list several with commas
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    only: Vec<String>,

    /// Also report the matches that lost their faces to another
    #[arg(long)]
    all: bool,

    /// Also list the cuts that make each feature; JSON has them and the stock as solids
    #[arg(long)]
    cuts: bool,

    /// Exit with 1 if a rule warns of anything
    #[arg(long)]
    deny_findings: bool,

    /// Keep running, and report again when the catalog or a part is saved, or a part is put into a folder
    #[arg(long, short)]
    watch: bool,

    /// Also write the part as STEP, with its faces coloured by feature and named after it
    #[arg(long, value_name = "FILE")]
    colored_step: Option<PathBuf>,

    /// Also write a page that shows the parts in 3D, coloured by feature
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let files =
        Vec::from_iter([&args.html, &args.colored_step, &args.quote.xlsx, &args.quote.parts_csv].into_iter().flatten());
    if files.iter().enumerate().any(|(at, file)| files[..at].iter().any(|other| is_same_file(file, other))) {
        return Err(Failure::usage("--html, --colored-step, --xlsx and --parts-csv each need a file of their own"));
    }
    if args.deny_findings {
        args.batch.see_through();
    }
    let books = args.quote.books(&args.batch)?;
    let page = args.html.as_deref().map(|path| Pages::new(path, &args.batch)).transpose()?;
    if args.watch {
        return watch::run(args.catalog.paths(), &args.batch, |catalog| {
            args.print(catalog, page.as_ref(), books.as_ref())
        });
    }
    args.print(&args.catalog.load()?, page.as_ref(), books.as_ref())
}

impl Args {
    fn print(&self, catalog: &Catalog, page: Option<&Pages>, books: Option<&Books>) -> Result<(), Failure> {
        self.only.iter().filter_map(|label| catalog.check_label(label).err()).for_each(console::warn);
        // The catalog has been read by now, and may import the file.
        page.map_or(Ok(()), Pages::check)?;
        books.map_or(Ok(()), Books::check)?;
        let mut columns = Columns::of(catalog);
        columns.has_losers = self.all;
        let findings = AtomicUsize::new(0);
        let examine = |model: &Model| {
            let mut report = self.report(catalog, model);
            books.inspect(|books| books.add(report.clone()));
            findings.fetch_add(report.parts.iter().flat_map(|part| part.all_findings()).count(), Ordering::Relaxed);
            page.inspect(|page| page.draw(model, &mut report));
            report
        };
        let printed = match &self.colored_step {
            Some(path) => self.print_and_color(examine, columns, path),
            None => self.batch.run_and_tell(columns, examine, |file, error| {
                page.inspect(|page| page.add_failure(file, error));
                books.inspect(|books| books.add(Report::failed(file, error)));
            }),
        };
        let denied = match findings.into_inner() {
            count @ 1.. if self.deny_findings => Err(Failure::failed(console::counted(count, "finding", "findings"))),
            _ => Ok(()),
        };
        // A reader that stops early must not hide them.
        let printed = if matches!(printed, Err(Failure::ClosedPipe)) && denied.is_err() { Ok(()) } else { printed };
        page.map_or(Ok(()), Pages::write).and(books.map_or(Ok(()), Books::write)).and(printed).and(denied)
    }

    fn print_and_color(
        &self,
        examine: impl Fn(&Model) -> Report,
        columns: Columns,
        path: &Path,
    ) -> Result<(), Failure> {
        if self.batch.is_batch() || inputs::is_dash(path) {
            return Err(Failure::usage("--colored-step takes one part, and the name of a file to write it to"));
        }
        let output = Output::new(path)?;
        let file = self.batch.reading.read(&self.batch.parts[0]).map_err(Failure::failed)?;
        let model = file.model();
        output.check()?;
        let mut report = examine(model);
        let text = file.colored(&report).map_err(|error| Failure::failed(format_args!("{}: {error}", model.name())))?;
        output.write(|out| out.write_all(&text))?;
        if model.files().len() > 1 {
            report.warnings.push("the parts that it keeps in other files are not coloured".into());
        }
        self.batch.print.print(columns, report)
    }

    fn report(&self, catalog: &Catalog, model: &Model) -> Report {
        let mut report = if self.all { catalog.recognize_all(model) } else { catalog.recognize(model) };
        self.quote.material().into_iter().for_each(|material| report.weigh(material));
        if !self.only.is_empty() {
            report.only(&self.only);
        }
        if self.cuts {
            report.add_cuts();
        }
        report
    }
}
