//! Standard output and standard error. `println!` panics on a closed pipe, so commands print through here.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};

use super::Failure;

const BUFFER_BYTES: usize = 1 << 16;

/// Lends `write` a buffered standard output, and flushes it.
pub(super) fn results<T>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T, Failure> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
    let value = write(&mut out)?;
    out.flush()?;
    Ok(value)
}

/// Prints a line of results.
pub(super) fn print(line: impl Display) -> Result<(), Failure> {
    results(|out| writeln!(out, "{line}"))
}

/// Prints a line to standard error as it is.
pub(super) fn tell(line: impl Display) {
    // There is nowhere left to complain to when this fails.
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub(super) fn warn(message: impl Display) {
    labelled("warning", "1;33", message);
}

pub(super) fn error(message: impl Display) {
    labelled("error", "1;31", message);
}

/// Says whatever is still to be said of a failure.
pub(super) fn failure(failure: &Failure) {
    if let Failure::Failed(cause) | Failure::Usage(cause) = failure {
        error(cause);
    }
}

/// Prints warnings about a file.
pub(super) fn warn_about(file: &str, warnings: &[String]) {
    warnings.iter().for_each(|warning| warn(format_args!("{file}: {warning}")));
}

fn labelled(label: &str, style: &str, message: impl Display) {
    if has_color(&io::stderr()) {
        tell(format_args!("\x1b[{style}m{label}:\x1b[0m {message}"));
    } else {
        tell(format_args!("{label}: {message}"));
    }
}

/// Whether to colour what goes to `stream`, by the conventions of `NO_COLOR` and `CLICOLOR_FORCE`.
pub(super) fn has_color(stream: &impl IsTerminal) -> bool {
    let set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
    let forced = set("CLICOLOR_FORCE").is_some_and(|value| value != "0");
    set("NO_COLOR").is_none() && (forced || stream.is_terminal() && set("TERM").is_none_or(|term| term != "dumb"))
}

/// `1 entry`, `2 entries`.
pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
