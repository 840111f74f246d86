//! Loads the tables that a catalog names.

use std::path::{Path, PathBuf};

use super::encoding::Encoding;
use super::source::Source;
use super::{Diagnostic, table};
use crate::pattern::Problem;
use crate::pattern::syntax::{Span, Spanned};
use crate::pattern::table::Table;

#[derive(Default)]
pub(super) struct Tables {
    /// The files that were asked for, and whose saves change the catalog.
    pub paths: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Tables {
    /// Reads the table that `catalog` names at `path`.
    pub fn read(&mut self, catalog: &Source, path: Spanned<&str>) -> Option<Table> {
        let location = catalog.location.resolve(path.value);
        self.paths.extend(location.path().map(Path::to_owned));
        let decoded = location.bytes().and_then(|bytes| match &bytes[..] {
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => Err("it is a workbook: save it as CSV".into()),
            bytes => Encoding::decode(bytes),
        });
        let diagnostic = match decoded {
            Ok((text, encoding)) => match table::read(&text) {
                Ok(table) => return Some(table),
                Err(table::TableError { line, row, message, help }) => {
                    let span = Span { start: row.start, end: row.end, ..path.span };
                    let problem = Problem::error("bad_table", span, message, format!("line {line}")).help(help);
                    Diagnostic::new(&problem, &Source::of_table(location, text, encoding))
                }
            },
            Err(cause) => {
                let message = format!("can't read {location}: {cause}");
                let problem = Problem::error("unreadable_table", path.span, message, "named here");
                Diagnostic::new(&problem.help("a path starts from the folder of the file that says it"), catalog)
            }
        };
        self.diagnostics.push(diagnostic);
        None
    }
}
