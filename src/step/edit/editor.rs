//! A file with changes pending.

use std::collections::BTreeMap;
use std::ops::Range;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::draft::Draft;
use crate::step::fault::{BadStep, Id, Parsed, Problem};
use crate::step::index::Index;
use crate::step::lexer::Lexer;

/// One record referring to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mention {
    pub of: Id,
    pub by: Id,
    pub in_list: bool,
}

/// Every mention in a file as it was read, by what is mentioned.
pub(super) struct Mentions(Vec<Mention>);

impl Mentions {
    pub fn of(&self, id: Id) -> &[Mention] {
        let rest = &self.0[self.0.partition_point(|mention| mention.of < id)..];
        &rest[..rest.partition_point(|mention| mention.of == id)]
    }
}

pub(super) struct Editor<'a> {
    pub index: Index<'a>,
    /// Each record from its `#` to its semicolon, in the file's order.
    spans: Vec<(Id, Range<usize>)>,
    /// `None` for a record that is removed.
    changed: FxHashMap<Id, Option<Draft<'a>>>,
    added: BTreeMap<Id, Draft<'a>>,
    last: Id,
}

impl<'a> Editor<'a> {
    pub fn new(text: &'a [u8]) -> Result<Self, BadStep> {
        let index = Index::new(text)?;
        let (mut lexer, mut spans) = (Lexer::new(text), Vec::new());
        while lexer.peek().is_some() && !{ lexer }.word().eq_ignore_ascii_case(b"END-ISO-10303-21") {
            let (start, id) = (lexer.at, lexer.reference());
            if lexer.pass_statement().is_none() {
                break;
            }
            spans.extend(id.map(|id| (Id(id), start..lexer.at)));
        }
        let last = spans.iter().map(|(id, _)| *id).max().ok_or(BadStep::NoBodies)?;
        Ok(Self { index, spans, changed: FxHashMap::default(), added: BTreeMap::new(), last })
    }

    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.spans.iter().map(|(id, _)| *id)
    }

    /// The record as the file has it; without tokens if there is none.
    pub fn original(&self, id: Id) -> Draft<'a> {
        Draft::parse(self.index.text_of(id))
    }

    pub fn mentions(&self) -> Mentions {
        let mut mentions = Vec::new();
        for by in self.ids() {
            mentions.extend(self.original(by).references().map(|(of, in_list)| Mention { of, by, in_list }));
        }
        mentions.sort_unstable();
        Mentions(mentions)
    }

    /// Changes a record, old or new, unless it has been removed.
    pub fn change(&mut self, id: Id, change: impl FnOnce(&mut Draft<'a>)) {
        let draft = match self.added.get_mut(&id) {
            Some(draft) => Some(draft),
            None => self.changed.entry(id).or_insert_with(|| Some(Draft::parse(self.index.text_of(id)))).as_mut(),
        };
        draft.map(change);
    }

    pub fn remove(&mut self, id: Id) {
        self.changed.insert(id, None);
    }

    /// A number that no record has.
    pub fn reserve(&mut self) -> Parsed<Id> {
        let next = self.last.0.checked_add(1);
        self.last = Id(next.ok_or(Problem::Malformed { id: self.last, expected: "a smaller number" })?);
        Ok(self.last)
    }

    pub fn put(&mut self, id: Id, draft: Draft<'a>) {
        self.added.insert(id, draft);
    }

    /// Adds a record, given as what follows its `=`.
    pub fn add(&mut self, record: &str) -> Parsed<Id> {
        let id = self.reserve()?;
        self.put(id, Draft::parse(record.as_bytes()).into_owned());
        Ok(id)
    }

    /// The file's text with the changes made. New records follow the last old one.
    pub fn finish(self) -> Vec<u8> {
        let text = self.index.text;
        let newline: &[u8] = if memmem::find(text, b"\r\n").is_some() { b"\r\n" } else { b"\n" };
        let (mut out, mut copied) = (Vec::with_capacity(text.len()), 0);
        for (id, span) in &self.spans {
            let gap = &text[copied..span.start];
            match self.changed.get(id) {
                None => out.extend_from_slice(&text[copied..span.end]),
                Some(None) => out.extend_from_slice(gap.trim_ascii_end()),
                Some(Some(draft)) => {
                    out.extend_from_slice(gap);
                    draft.write(*id, newline, &mut out);
                }
            }
            copied = span.end;
        }
        for (id, draft) in &self.added {
            out.extend_from_slice(newline);
            draft.write(*id, newline, &mut out);
        }
        out.extend_from_slice(&text[copied..]);
        out
    }
}
