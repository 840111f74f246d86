//! A cursor over pest's pairs that knows where in the file they stand.

use pest::iterators::{Pair, Pairs};

use super::grammar::Rule;
use super::trivia;
use crate::pattern::Problem;
use crate::pattern::syntax::{FileId, Name, Span, Spanned};

/// The file that a piece of parsed text comes from, and where the piece starts.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub text: &'a str,
    pub file: FileId,
    pub offset: usize,
    /// Where `text` starts in the file: after 0 for a string of a RON catalog.
    pub shift: usize,
}

impl Origin<'_> {
    /// The span of a range of `text`.
    pub fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: self.shift + start, end: self.shift + end }
    }
}

pub(super) struct Node<'a> {
    pair: Pair<'a, Rule>,
    origin: Origin<'a>,
}

impl<'a> Node<'a> {
    pub fn rule(&self) -> Rule {
        self.pair.as_rule()
    }

    pub fn text(&self) -> &'a str {
        self.pair.as_str()
    }

    pub fn span(&self) -> Span {
        let (span, offset) = (self.pair.as_span(), self.origin.offset);
        self.origin.span(offset + span.start(), offset + span.end())
    }

    /// The span without the white space and comments that pest passed in search of an optional ending.
    pub fn trimmed_span(&self) -> Span {
        let (span, text) = (self.span(), self.text());
        let length = if text.contains('/') {
            trivia::tokens(text, 0).last().map_or(0, |token| token.end)
        } else {
            text.trim_end_matches(trivia::is_space).len()
        };
        Span { end: span.start + length, ..span }
    }

    pub fn children(self) -> Nodes<'a> {
        Nodes::new(self.pair.into_inner(), self.origin)
    }

    pub fn name(&self) -> Name {
        Spanned { value: self.text().to_owned(), span: self.span() }
    }

    /// What stands between the quotes.
    pub fn quoted(&self) -> Spanned<String> {
        let text = self.text();
        Spanned { value: text[1..text.len() - 1].replace("\"\"", "\""), span: self.span() }
    }

    pub fn whole<T: std::str::FromStr>(&self) -> Result<T, Problem> {
        self.text().parse().map_err(|_| self.too_large())
    }

    pub fn too_large(&self) -> Problem {
        Problem::error("number_too_large", self.span(), "this number is too large", "too large")
            .help("check it for a slip of the finger")
    }
}

pub(super) struct Nodes<'a> {
    next: Option<Pair<'a, Rule>>,
    rest: Pairs<'a, Rule>,
    origin: Origin<'a>,
}

impl<'a> Nodes<'a> {
    pub fn new(mut pairs: Pairs<'a, Rule>, origin: Origin<'a>) -> Self {
        Self { next: pairs.next(), rest: pairs, origin }
    }

    /// The next node, if it is a `rule`.
    pub fn take_if(&mut self, rule: Rule) -> Option<Node<'a>> {
        if self.next.as_ref()?.as_rule() == rule { self.next() } else { None }
    }

    /// The next node, which the grammar promises.
    pub fn required(&mut self) -> Result<Node<'a>, Problem> {
        self.next().ok_or_else(|| self.incomplete())
    }

    /// The next `rule`, which the grammar promises, passing over keywords and punctuation.
    pub fn seek(&mut self, rule: Rule) -> Result<Node<'a>, Problem> {
        self.find(|node| node.rule() == rule).ok_or_else(|| self.incomplete())
    }

    /// The run of names that comes next.
    pub fn names(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.take_if(Rule::name)).map(|node| node.name()).collect()
    }

    pub fn incomplete(&self) -> Problem {
        let offset = self.origin.offset;
        Problem::error("syntax", self.origin.span(offset, offset), "this is incomplete", "from here")
    }
}

impl<'a> Iterator for Nodes<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let pair = std::mem::replace(&mut self.next, self.rest.next())?;
        Some(Node { pair, origin: self.origin })
    }
}
