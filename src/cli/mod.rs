//! The `featcat` command, for a program that wraps it. Inside: one file a command, and the pieces that they share.

mod assembly;
mod batch;
mod catalog;
mod catalog_args;
mod cavities;
mod check;
mod classify;
mod completions;
mod console;
mod convert;
mod diff;
mod explain;
mod face_list;
mod failure;
mod file_names;
mod fmt;
mod graph;
mod guard;
mod inputs;
mod isolate;
mod learn;
mod r#match;
mod output;
mod page;
mod rounds;
mod studio;
mod suppress;
mod test;
mod unfold;
mod watch;
mod workbook;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::Failure;

const AFTER_HELP: &str = "\
Examples:
  featcat match bracket.step
  featcat match archive/ --catalog shop.feat --format csv > features.csv

Exit status: 0 done; 1 an input, a test or a check failed; 2 bad usage, or a catalog that doesn't compile.";

/// Finds holes, pockets, louvers and your own features in STEP parts
#[derive(Parser)]
#[command(name = "featcat", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Each command's help is the documentation of its `Args`.
#[derive(Subcommand)]
enum Command {
    Match(r#match::Args),
    Classify(classify::Args),
    Diff(diff::Args),
    Unfold(unfold::Args),
    Graph(graph::Args),
    Cavities(cavities::Args),
    Isolate(isolate::Args),
    Suppress(suppress::Args),
    Assembly(assembly::Args),
    Learn(learn::Args),
    Explain(explain::Args),
    Studio(studio::Args),
    Check(check::Args),
    Test(test::Args),
    Fmt(fmt::Args),
    Convert(convert::Args),
    Catalog(catalog::Args),
    Completions(completions::Args),
}

/// Runs the command that the process was started with.
#[doc(hidden)]
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the command with these arguments, of which the first is the program's name, and gives its exit status.
///
/// ```
/// assert_eq!(featcat::cli::run(["featcat", "check", "builtin"]), 0);
/// assert_eq!(featcat::cli::run(["featcat", "no-such-command"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(refusal) => {
            // There is nowhere left to complain to when this fails.
            let _ = refusal.print();
            return if refusal.use_stderr() { Failure::Usage(String::new()).exit_code() } else { 0 };
        }
    };
    let outcome = match command {
        Command::Match(args) => r#match::run(&args),
        Command::Classify(args) => classify::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Unfold(args) => unfold::run(&args),
        Command::Graph(args) => graph::run(&args),
        Command::Cavities(args) => cavities::run(&args),
        Command::Isolate(args) => isolate::run(&args),
        Command::Suppress(args) => suppress::run(&args),
        Command::Assembly(args) => assembly::run(&args),
        Command::Learn(args) => learn::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Studio(args) => studio::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Fmt(args) => fmt::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Catalog(args) => catalog::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    };
    outcome.inspect_err(console::failure).map_or_else(Failure::exit_code, |()| 0)
}
