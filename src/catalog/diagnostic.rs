//! Errors and warnings about a catalog, as its author sees them.

use std::fmt::{self, Display, Formatter};
use std::path::PathBuf;

use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, NamedSource, Severity};

use super::source::Source;
use crate::pattern::Problem;

/// Longer lines were not written by hand, and would fill the screen.
const LONGEST_SHOWN_LINE: usize = 400;

const MISREAD: &str = "the file was read as Windows-1252, which it may not be: save it as UTF-8";

/// An error or a warning about a catalog. It displays as the lines in question with a label and a hint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name for the kind of problem, such as `unknown_role`.
    pub code: &'static str,
    /// What is wrong, in one line.
    pub message: String,
    /// What to try.
    pub help: Option<String>,
    /// Whether the catalog can be used all the same.
    pub is_warning: bool,
    /// The file, as it was named.
    pub file: String,
    /// The line and the column, from 1, unless the problem is with the file as a whole.
    pub position: Option<(usize, usize)>,
    excerpt: Option<Excerpt>,
}

/// The lines around a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    lines_above: usize,
    text: String,
    label: LabeledSpan,
}

impl Diagnostic {
    pub(crate) fn new(problem: &Problem, source: &Source) -> Self {
        let text = &source.text;
        // A label needs something to stand under, so one at the very end moves back.
        let start = text.floor_char_boundary(problem.span.start.min(text.trim_end().len().saturating_sub(1)));
        let end = text.ceil_char_boundary(problem.span.end.max(start + 1));
        let from = text[..start].rmatch_indices('\n').nth(1).map_or(0, |(at, _)| at + 1);
        let to = text[end..].match_indices('\n').nth(1).map_or(text.len(), |(at, _)| end + at + 1);
        let shown = &text[from..to];
        let is_readable = !shown.is_empty() && shown.lines().all(|line| line.len() <= LONGEST_SHOWN_LINE);
        let is_foreign = source.encoding.is_guessed() && !text[start..end].is_ascii();
        let is_misread = is_foreign && matches!(problem.code, "syntax" | "unknown_statement" | "unknown_unit");
        let lines_above = source.position(from).0 - 1;
        // miette counts lines from the start of the text that it is given, which gets an empty line for each above.
        let label = lines_above + start - from..lines_above + end - from;
        Self {
            code: problem.code,
            message: problem.message.clone(),
            help: if is_misread { Some(MISREAD.to_owned()) } else { problem.help.clone() },
            is_warning: problem.is_warning,
            file: source.location.to_string(),
            position: Some(source.position(start)),
            excerpt: is_readable.then(|| Excerpt {
                lines_above,
                text: shown.replace(|c: char| c.is_ascii_control() && !c.is_ascii_whitespace(), "?"),
                label: LabeledSpan::new_primary_with_span(Some(problem.label.clone()), label),
            }),
        }
    }

    /// An error about a file as a whole.
    pub(crate) fn about_file(code: &'static str, file: impl Display, message: String, help: Option<String>) -> Self {
        Self { code, message, help, is_warning: false, file: file.to_string(), position: None, excerpt: None }
    }

    /// As it displays, and in a terminal's colours if asked.
    ///
    /// ```
    /// let error = featcat::Catalog::from_text("shop.feat", "feature bore { face wall: cylindre }").unwrap_err();
    /// assert!(error.diagnostics()[0].render(false).contains("did you mean `cylinder`?"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render(&self, color: bool) -> String {
        self.render_as(&format!("{}: {}", if self.is_warning { "warning" } else { "error" }, self.code), color)
    }

    pub(crate) fn render_as(&self, heading: &str, color: bool) -> String {
        let mut diagnostic = MietteDiagnostic::new(&self.message);
        diagnostic.code = Some(heading.to_owned());
        diagnostic.severity = Some(if self.is_warning { Severity::Warning } else { Severity::Error });
        diagnostic.help.clone_from(&self.help);
        let report = match (&self.excerpt, self.position) {
            (Some(Excerpt { lines_above, text, label }), _) => {
                miette::Report::new(diagnostic.with_label(label.clone()))
                    .with_source_code(NamedSource::new(&self.file, "\n".repeat(*lines_above) + text))
            }
            (None, Some((line, column))) => {
                diagnostic.message = format!("{}:{line}:{column}: {}", self.file, self.message);
                diagnostic.into()
            }
            (None, None) => diagnostic.into(),
        };
        let theme = if color { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let handler = GraphicalReportHandler::new_themed(theme).with_links(false).with_wrap_lines(false);
        let mut text = String::new();
        match handler.render_report(&mut text, report.as_ref()) {
            Ok(()) => text.trim_end().replacen("\n\n", "\n", 1),
            Err(_) => self.message.clone(),
        }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// Why a catalog can't be used. It displays every error and warning.
#[derive(Clone)]
pub struct CatalogError {
    diagnostics: Vec<Diagnostic>,
    /// The files and folders in which a change could mend it.
    pub(crate) inputs: Vec<PathBuf>,
}

impl CatalogError {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>, inputs: Vec<PathBuf>) -> Self {
        Self { diagnostics, inputs }
    }

    pub(crate) fn unwatchable(cause: std::io::Error) -> Self {
        let help = "the system may allow only so many watches; on Linux, see `sysctl fs.inotify`".to_owned();
        let message = format!("can't watch for changes: {cause}");
        Self::new(vec![Diagnostic::about_file("unwatchable", "", message, Some(help))], Vec::new())
    }

    /// The errors, of which there is at least one, and the warnings, in the order of the text.
    ///
    /// ```
    /// let error = featcat::Catalog::from_text("shop.feat", "feature bore { face wall: cylindre }").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].position, Some((1, 27)));
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// As it displays, and in a terminal's colours if asked.
    ///
    /// ```
    /// let error = featcat::Catalog::from_text("shop.feat", "feature bore { face wall: cylindre }").unwrap_err();
    /// assert_eq!(error.render(false), error.to_string());
    /// ```
    pub fn render(&self, color: bool) -> String {
        self.diagnostics.iter().map(|diagnostic| diagnostic.render(color)).collect::<Vec<_>>().join("\n\n")
    }
}

impl Display for CatalogError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// The same as it displays, since this is what `main` and `unwrap` print.
impl fmt::Debug for CatalogError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for CatalogError {}
