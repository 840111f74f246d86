//! The formatter: one statement a line in one spelling, with the author's comments, paragraphs and line breaks.

use std::ops::Range;

use super::layout::{INDENT, OPT_IN, Row, join};
use super::parse::trivia;
use super::print::header;
use super::syntax::{Entry, Item, Spanned};
use super::{Extent, Parsed};

/// Formats `text`, of which `parsed` is the tree. It must have no problems, or what they cost it would be lost.
pub(crate) fn format(text: &str, parsed: &Parsed) -> String {
    let mut writer = Writer { text, at: 0, rows: Vec::new(), spacing: Spacing::None };
    for (item, Extent { head, whole, .. }) in parsed.file.items.iter().zip(&parsed.extents) {
        writer.comments(head.start, "");
        match item {
            Item::Use(import) => writer.code(head.clone(), "", Row::plain(import.to_string())),
            Item::OptIn => writer.code(head.clone(), "", Row::plain(OPT_IN)),
            Item::Definition(definition) => writer.code(head.clone(), "", Row::definition(definition)),
            Item::Entry(entry) => writer.entry(entry, head.clone(), whole.end),
        }
    }
    writer.comments(text.len(), "");
    join(&writer.rows)
}

/// Whether a blank line comes before the next row.
#[derive(Clone, Copy)]
enum Spacing {
    None,
    AsWritten,
    Blank,
}

struct Writer<'a> {
    text: &'a str,
    /// How far the text has been written.
    at: usize,
    rows: Vec<Row>,
    spacing: Spacing,
}

impl Writer<'_> {
    fn entry(&mut self, entry: &Entry, head: Range<usize>, end: usize) {
        self.code(head, "", Row::plain(header(entry)));
        self.spacing = Spacing::None;
        for Spanned { value, span } in &entry.statements {
            self.comments(span.start, INDENT);
            self.code(span.start..span.end, INDENT, Row::statement(value));
        }
        self.comments(end - 1, INDENT);
        self.rows.push(Row::plain("}"));
        (self.at, self.spacing) = (end, Spacing::Blank);
    }

    /// Writes the comments that stand before `end`.
    fn comments(&mut self, end: usize, indent: &str) {
        loop {
            let start = end - self.text[self.at..end].trim_start_matches(trivia::is_space).len();
            let Some(length) = trivia::comment_length(&self.text[start..end]) else { return };
            let comment = self.text[start..start + length].trim_end();
            match self.rows.last_mut() {
                // A doc comment belongs to what follows it, wherever it stands.
                Some(row) if !self.text[self.at..start].contains('\n') && !comment.starts_with("///") => {
                    row.text += &format!("  {comment}");
                    self.at = start + length;
                }
                _ => self.push(start..start + length, Row::plain(format!("{indent}{comment}"))),
            }
        }
    }

    /// Writes `row` for the code in `range`; or that code itself, if it has line breaks or comments to keep.
    fn code(&mut self, range: Range<usize>, indent: &str, row: Row) {
        let row = if self.is_kept(range.clone()) { Row::plain(self.reindented(range.clone(), indent)) } else { row };
        self.push(range, row);
    }

    fn is_kept(&self, range: Range<usize>) -> bool {
        let code = &self.text[range];
        let mut end = 0;
        trivia::tokens(code, 0)
            .any(|token| code[std::mem::replace(&mut end, token.end)..token.at].contains(['\n', '/']))
    }

    /// Continuation lines keep their depth below the first, and are at least one step deep.
    fn reindented(&self, range: Range<usize>, indent: &str) -> String {
        let margin = trivia::column(self.text, range.start);
        let lines = self.text[range].lines().enumerate().map(|(i, line)| {
            let words = line.trim_start_matches(trivia::is_space);
            let depth = trivia::column(line, line.len() - words.len()).saturating_sub(margin);
            let least = if i == 0 || words.starts_with([')', '}', '{']) { 0 } else { INDENT.len() };
            format!("{indent}{}{words}", " ".repeat(depth.max(least))).trim_end().to_owned()
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    fn push(&mut self, range: Range<usize>, row: Row) {
        let is_apart = match self.spacing {
            Spacing::None => false,
            Spacing::AsWritten => self.text[self.at..range.start].matches('\n').count() > 1,
            Spacing::Blank => true,
        };
        if is_apart {
            self.rows.push(Row::default());
        }
        self.rows.push(row);
        (self.at, self.spacing) = (range.end, Spacing::AsWritten);
    }
}
