//! `.feat` text → a syntax tree, with every mistake in it.
//!
//! build.rs compiles this module too, so it may use nothing of the crate but `syntax` and `Problem`.

mod expression;
mod mistake;
mod piece;
mod statement;
#[cfg(test)]
mod tests;
mod tree;
pub(super) mod trivia;

use std::ops::Range;

use pest::Parser as _;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::syntax::{Expr, File, FileId, Item, Member, Role, Span, Spanned, Statement};
use grammar::{Grammar, Rule};
pub(super) use piece::Piece;
use tree::{Nodes, Origin};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/feat.pest"]
    pub(super) struct Grammar;
}

/// After this many mistakes, the file is surely no catalog.
const MOST_PROBLEMS: usize = 50;

/// A file's tree, and what the tree doesn't say about its text.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Parsed {
    pub file: File,
    /// One for each of the file's items.
    pub extents: Vec<Extent>,
    #[serde(skip)]
    pub problems: Vec<Problem>,
    /// Whether a mistake cost the tree a whole item.
    pub lost_items: bool,
}

/// Where an item stands in its file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Extent {
    /// From its first keyword to its end; of an entry, to the `{`.
    pub head: Range<usize>,
    /// From its doc comment to its end.
    pub whole: Range<usize>,
    /// Whether a mistake cost it a statement.
    pub is_damaged: bool,
}

/// Reads a `.feat` file. The tree holds whatever could be read, and the problems say what couldn't.
pub(crate) fn parse(text: &str, file: FileId) -> Parsed {
    let mut reader = Reader { text, file, at: 0, parsed: Parsed::default() };
    while reader.item() {}
    reader.parsed
}

/// Whether `text` could name an entry.
pub(crate) fn is_name(text: &str) -> bool {
    Piece { text, span: Span::default() }.name().is_ok_and(|name| name.value == text)
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    parsed: Parsed,
}

impl<'a> Reader<'a> {
    /// Reads one item, or skips one mistake. False at the end of the text.
    fn item(&mut self) -> bool {
        let gap = self.at;
        if !self.skip_trivia() {
            return false;
        }
        let start = self.at;
        let (doc, doc_start) = trivia::doc(self.text, gap..start);
        let item = self.read(Rule::item).and_then(|mut nodes| {
            let node = nodes.required()?;
            let end = node.trimmed_span().end;
            Ok((statement::item(node, doc)?, end))
        });
        match item {
            Ok((mut item, end)) => {
                self.at = end;
                let before = self.parsed.problems.len();
                if let Item::Entry(entry) = &mut item {
                    entry.statements = self.body(start..end);
                }
                let is_damaged = self.parsed.problems.len() > before;
                self.parsed.extents.push(Extent { head: start..end, whole: doc_start..self.at, is_damaged });
                self.parsed.file.items.push(item);
            }
            Err(failure) => self.skip_item(failure),
        }
        true
    }

    fn skip_item(&mut self, Failure { at, problem }: Failure) {
        let start = self.at;
        self.parsed.problems.push(*problem);
        self.parsed.lost_items = true;
        let stop = trivia::tokens(self.text, start).find(|token| {
            token.first == '{' || (token.at > start && token.at >= at && token.starts_line && self.opens_item(token.at))
        });
        self.at = stop.as_ref().map_or(self.text.len(), |token| token.at);
        if stop.is_some_and(|token| token.first == '{') {
            self.at += 1;
            self.body(start..self.at);
        }
    }

    /// Reads an entry's statements and its closing brace.
    fn body(&mut self, header: Range<usize>) -> Vec<Spanned<Statement>> {
        let mut statements = Vec::new();
        loop {
            self.skip_trivia();
            self.statements(&mut statements);
            let more = self.skip_trivia();
            if more && self.text[self.at..].starts_with('}') {
                self.at += 1;
                return statements;
            }
            if !more || self.opens_item(self.at) {
                if self.parsed.problems.last().is_none_or(|last| last.code != "unclosed_comment") {
                    self.parsed.problems.push(mistake::unclosed_entry(self.span(header)));
                }
                return statements;
            }
            if let Err(failure) = self.read(Rule::statement) {
                self.skip_statement(failure);
            }
        }
    }

    /// Reads statements up to the first that isn't one.
    fn statements(&mut self, statements: &mut Vec<Spanned<Statement>>) {
        for node in self.read(Rule::statements).into_iter().flatten() {
            let span = node.trimmed_span();
            self.at = span.end;
            match statement::statement(node) {
                Ok(Statement::Where(condition)) => self.add_condition(statements, condition, span),
                Ok(value) => statements.push(Spanned { value, span }),
                Err(problem) => self.parsed.problems.push(problem),
            }
        }
    }

    /// Gives a `where` to the role before it if it continues that role's line or is indented under it.
    fn add_condition(&self, statements: &mut Vec<Spanned<Statement>>, condition: Expr, span: Span) {
        if let Some(Spanned { value, span: before }) = statements.last_mut()
            && let Statement::Role(Role { condition: own @ None, .. })
            | Statement::Member(Member { condition: own @ None, .. }) = value
            && trivia::continues(self.text, before.start..before.end, span.start)
        {
            *own = Some(condition);
            before.end = span.end;
        } else {
            statements.push(Spanned { value: Statement::Where(condition), span });
        }
    }

    fn skip_statement(&mut self, Failure { at, problem }: Failure) {
        self.parsed.problems.push(*problem);
        let (start, mut depth) = (self.at, 0_usize);
        let stop = trivia::tokens(self.text, start).find(|token| match token.first {
            '}' if depth == 0 => true,
            '}' | '{' => {
                depth = if token.first == '{' { depth + 1 } else { depth - 1 };
                false
            }
            _ => token.at > start && token.at >= at && token.starts_line && self.resumes(token, start),
        });
        self.at = stop.map_or(self.text.len(), |token| token.at);
    }

    /// Moves to the next word. False if there is none, or no point in going on.
    fn skip_trivia(&mut self) -> bool {
        self.at = trivia::skip(self.text, self.at);
        self.at < self.text.len() && self.parsed.problems.len() < MOST_PROBLEMS
    }

    fn read(&self, rule: Rule) -> Result<Nodes<'a>, Failure> {
        read(rule, Origin { text: self.text, file: self.file, offset: self.at, shift: 0 })
    }

    /// Whether a line's first token is the start of a statement, and no more of the broken one at `broken`.
    fn resumes(&self, token: &trivia::Token, broken: usize) -> bool {
        let is_outdented = trivia::column(self.text, token.at) <= trivia::column(self.text, broken);
        self.looks_like(Rule::resumes, token.at)
            || is_outdented && (token.first == '#' || self.looks_like(Rule::boundary, token.at))
    }

    fn opens_item(&self, at: usize) -> bool {
        self.looks_like(Rule::resumes_item, at)
    }

    fn looks_like(&self, rule: Rule, at: usize) -> bool {
        Grammar::parse(rule, &self.text[at..]).is_ok()
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span { file: self.file, start: range.start, end: range.end }
    }
}

/// A mistake, and how far the reading got.
struct Failure {
    at: usize,
    problem: Box<Problem>,
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self { at: problem.span.start, problem: Box::new(problem) }
    }
}

fn read(rule: Rule, origin: Origin<'_>) -> Result<Nodes<'_>, Failure> {
    match Grammar::parse(rule, &origin.text[origin.offset..]) {
        Ok(pairs) => Ok(Nodes::new(pairs, origin)),
        Err(error) => Err(mistake::describe(&error, rule, origin)),
    }
}
