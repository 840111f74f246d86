//! Reports on many files at once: on every core, printed in the order given, whatever some of them hold.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, mpsc};

use indicatif::{ProgressBar, ProgressStyle};

use super::inputs::{self, Input, Reading};
use super::rounds::Rounds;
use super::{Failure, console};
use crate::output::{Columns, Printable, Printer};
use crate::{Format, Model, ReadError, Report, Unit};

/// How many files a core may get ahead of a slow one. Only their printed reports wait in memory.
const LEAD_PER_CORE: usize = 64;

/// The arguments of a command that reports on each of its parts.
#[derive(clap::Args, Clone, Debug)]
pub(super) struct BatchArgs {
    /// STEP files, plain or gzipped; folders to search for them; `-` for standard input
    #[arg(required = true, value_name = "PART")]
    pub parts: Vec<PathBuf>,

    #[command(flatten)]
    pub print: PrintArgs,

    #[command(flatten)]
    pub reading: Reading,

    /// Set by `--watch`.
    #[arg(skip)]
    pub rounds: OnceLock<Arc<Rounds>>,

    #[arg(skip)]
    is_seen_through: OnceLock<()>,
}

/// The arguments that say how a report is printed.
#[derive(clap::Args, Clone, Debug)]
pub(super) struct PrintArgs {
    /// How to print the results
    #[arg(long, short, value_enum, default_value_t = FormatArg::Table)]
    format: FormatArg,

    /// The unit of lengths [default: the file's own in a table, otherwise mm]
    #[arg(long, value_enum, value_name = "UNIT")]
    units: Option<UnitArg>,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
enum FormatArg {
    Table,
    Json,
    Jsonl,
    Csv,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
enum UnitArg {
    Mm,
    #[value(alias = "inch", alias = "inches")]
    In,
}

/// One file's report, ready to print.
struct Done {
    file: String,
    body: io::Result<Vec<u8>>,
    error: Option<String>,
    warnings: Vec<String>,
}

impl BatchArgs {
    /// Makes a run go on to its last file when nobody reads the report any more, since that isn't all that it gives.
    pub fn see_through(&self) {
        self.is_seen_through.get_or_init(|| ());
    }

    /// Prints what `examine` says of each part.
    pub fn run<P: Printable>(
        &self,
        columns: Columns,
        examine: impl Fn(&Model) -> Report<P> + Sync,
    ) -> Result<(), Failure> {
        self.run_and_tell(columns, examine, |_, _| ())
    }

    /// As [`Self::run`]; `tell` hears of each file that could not be read, and why.
    pub fn run_and_tell<P: Printable>(
        &self,
        columns: Columns,
        examine: impl Fn(&Model) -> Report<P> + Sync,
        tell: impl Fn(&str, &str),
    ) -> Result<(), Failure> {
        let mut inputs = inputs::find_parts(&self.parts)?;
        inputs.retain(|input| self.rounds.get().is_none_or(|rounds| rounds.is_due(input)));
        let printer = self.print.printer(columns, self.is_batch());
        let progress = progress_bar(inputs.len());
        let work = |input: &Input| {
            let mut report = report_on(input, self, &examine);
            self.print.restate(&mut report);
            let body = printer.body(&mut report);
            progress.inc(1);
            Done { file: report.file, body, error: report.error, warnings: report.warnings }
        };

        let mut failed = 0;
        let printed = console::results(|out| {
            let out = &mut Patient { out, goes_on: self.is_seen_through.get().is_some(), closed: None };
            out.write_all(&printer.opening::<P>()?)?;
            let mut separator = "";
            in_order(&inputs, work, |done| {
                failed += usize::from(done.error.is_some());
                done.error.iter().for_each(|error| tell(&done.file, error));
                progress.suspend(|| done.print(out, &mut separator, printer.separator()))
            })?;
            out.write_all(printer.closing().as_bytes())?;
            out.closed.take().map_or(Ok(()), Err)
        });
        progress.finish_and_clear();
        match (printed, failed) {
            (Ok(()) | Err(Failure::ClosedPipe), 1..) if inputs.len() == 1 => Err(Failure::Reported),
            (Ok(()), 1..) => Err(Failure::failed(format_args!("{failed} of {} files failed", inputs.len()))),
            (Err(Failure::ClosedPipe), 1..) => Err(Failure::Reported),
            (printed, _) => printed,
        }
    }

    /// Reads a part, or under `--watch` takes it as it was last read.
    pub fn read(&self, path: &Path) -> Result<Arc<Model>, ReadError> {
        // The text is the largest thing in memory, and recognition has no use for it.
        let read = || self.reading.read(path).map(|file| Arc::new(file.into_model()));
        self.rounds.get().map_or_else(read, |rounds| rounds.keep(path, read))
    }

    /// Whether the command line could name several files, whatever its folders happen to hold.
    pub fn is_batch(&self) -> bool {
        !matches!(self.parts.as_slice(), [path] if inputs::is_dash(path) || !path.is_dir())
    }
}

impl PrintArgs {
    /// Prints the report of a command that takes one file only.
    pub fn print<P: Printable>(&self, columns: Columns, mut report: Report<P>) -> Result<(), Failure> {
        let printer = self.printer(columns, false);
        self.restate(&mut report);
        let body = printer.body(&mut report);
        let done = Done { file: report.file, body, error: report.error, warnings: report.warnings };
        console::results(|out| {
            out.write_all(&printer.opening::<P>()?)?;
            done.print(out, &mut "", "")?;
            out.write_all(printer.closing().as_bytes())
        })
    }

    fn printer(&self, columns: Columns, is_batch: bool) -> Printer {
        let format = match self.format {
            FormatArg::Table => Format::Table,
            FormatArg::Json => Format::Json,
            FormatArg::Jsonl => Format::JsonLines,
            FormatArg::Csv => Format::Csv,
        };
        Printer { format, is_batch, columns }
    }

    /// Gives a report in the unit that was asked for, if one was.
    pub fn restate<P: Printable>(&self, report: &mut Report<P>) {
        match self.units {
            Some(UnitArg::Mm) => report.convert(Unit::Millimetre),
            Some(UnitArg::In) => report.convert(Unit::Inch),
            None => {}
        }
    }
}

impl Done {
    /// `due` is the separator that is owed to what was printed before.
    fn print(self, out: &mut dyn Write, due: &mut &str, separator: &'static str) -> io::Result<()> {
        console::warn_about(&self.file, &self.warnings);
        self.error.iter().for_each(|error| console::error(format_args!("{}: {error}", self.file)));
        let body = self.body?;
        if !body.is_empty() {
            out.write_all(std::mem::replace(due, separator).as_bytes())?;
            out.write_all(&body)?;
        }
        out.flush()
    }
}

/// Standard output. If it `goes_on`, it takes what comes after the pipe has `closed`, and keeps the error for later.
struct Patient<'a> {
    out: &'a mut dyn Write,
    goes_on: bool,
    closed: Option<io::Error>,
}

impl Patient<'_> {
    fn attempt(&mut self, act: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.closed.is_none().then(|| act(self.out)) {
            Some(Err(error)) if self.goes_on && error.kind() == io::ErrorKind::BrokenPipe => self.closed = Some(error),
            outcome => outcome.unwrap_or(Ok(()))?,
        }
        Ok(())
    }
}

impl Write for Patient<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|out| out.flush())
    }
}

fn report_on<P>(input: &Input, batch: &BatchArgs, examine: impl Fn(&Model) -> Report<P>) -> Report<P> {
    let attempt = || match &input.problem {
        Some(problem) => Err(problem.clone()),
        None => batch.read(&input.path).map(|model| examine(&model)).map_err(|error| error.reason()),
    };
    // A fault in featcat that one odd file brings out must not cost an archive its other results.
    let outcome = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err("a fault in featcat itself".into()));
    outcome.unwrap_or_else(|error| Report::failed(input.path.to_string_lossy(), error))
}

/// Does `work` on all cores and hands the results to `take` in the order of `inputs`, until `take` fails.
fn in_order<T: Send>(
    inputs: &[Input],
    work: impl Fn(&Input) -> T + Sync,
    mut take: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    if let [only] = inputs {
        return take(work(only));
    }
    let (work, stopped) = (&work, &AtomicBool::new(false));
    rayon::in_place_scope_fifo(|scope| {
        let mut started = inputs.iter().map(|input| {
            let (sender, receiver) = mpsc::sync_channel(1);
            scope.spawn_fifo(move |_| {
                if !stopped.load(Ordering::Relaxed) {
                    // Nobody listens once `take` has failed.
                    let _ = sender.send(work(input));
                }
            });
            receiver
        });
        let mut waiting: VecDeque<_> = started.by_ref().take(LEAD_PER_CORE * rayon::current_num_threads()).collect();
        while let Some(Ok(result)) = waiting.pop_front().map(|receiver| receiver.recv()) {
            take(result).inspect_err(|_| stopped.store(true, Ordering::Relaxed))?;
            waiting.extend(started.next());
        }
        Ok(())
    })
}

/// Shows only for several files, and only when standard error is a terminal.
fn progress_bar(files: usize) -> ProgressBar {
    if files < 2 {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} files, {eta} left");
    ProgressBar::new(files as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
