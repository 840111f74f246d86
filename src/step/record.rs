//! The attributes of one record, parsed in order and on demand.

use super::fault::{Fault, Id, Parsed, Problem};
use super::keyword::Keyword;
use super::lexer::Lexer;
use super::{short_names, strings};

/// No real length or parameter is larger, and products of a few such numbers are still finite.
const LARGEST_NUMBER: f64 = 1e50;

/// A cursor over a record's attributes.
///
/// A simple instance lists its supertypes' attributes and then its own; a complex one has a named part for each
/// type. Code that passes the former with [`inherited`](Self::inherited) and names each type with
/// [`part`](Self::part) reads both.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub id: Id,
    pub keyword: Keyword,
    complex: bool,
    lexer: Lexer<'a>,
}

impl<'a> Record<'a> {
    /// `head` is where the first attribute starts in `text`, or zero for a complex instance.
    #[inline]
    pub fn new(id: Id, keyword: Keyword, text: &'a [u8], head: usize) -> Self {
        Self { id, keyword, complex: head == 0, lexer: Lexer { text, at: head } }
    }

    #[cold]
    pub fn malformed(&self, expected: &'static str) -> Fault {
        Problem::Malformed { id: self.id, expected }.into()
    }

    #[cold]
    pub fn wrong_type(&self, expected: &'static str) -> Fault {
        let found = match Lexer::new(self.lexer.text).word() {
            b"" => "a complex instance".to_owned(),
            word => String::from_utf8_lossy(&word[..word.len().min(80)]).into_owned(),
        };
        Problem::WrongType { id: self.id, found, expected }.into()
    }

    /// Passes attributes that a simple instance inherits and a complex one keeps in other parts.
    #[inline(always)]
    pub fn inherited(&mut self, count: usize) -> Parsed<&mut Self> {
        if self.complex { Ok(self) } else { self.skip(count) }
    }

    /// Goes to the attributes that the type `name` declares.
    #[inline(always)]
    pub fn part(&mut self, name: &'static str) -> Parsed<&mut Self> {
        if self.complex && !self.find_part(name) { Err(self.malformed(name)) } else { Ok(self) }
    }

    /// Goes to a part, if this is a complex instance that has it.
    pub fn find_part(&mut self, name: &str) -> bool {
        let mut lexer = Lexer { at: 1, ..self.lexer };
        while self.complex {
            let word = lexer.word();
            if !lexer.eat(b'(') {
                break;
            }
            if spells(word, name) {
                self.lexer = lexer;
                return true;
            }
            lexer.pass_list();
        }
        false
    }

    /// Whether the record is written as an instance of `name`: alone, or as one part of a complex instance.
    pub fn is(mut self, name: &str) -> bool {
        if self.complex { self.find_part(name) } else { spells(Lexer::new(self.lexer.text).word(), name) }
    }

    /// Ends a value, which must be followed by a comma or a closing bracket.
    #[inline(always)]
    fn finish<T>(&mut self, value: Option<T>, expected: &'static str) -> Parsed<T> {
        match value {
            Some(value) if self.lexer.eat(b',') || self.lexer.peek() == Some(b')') => Ok(value),
            _ => Err(self.malformed(expected)),
        }
    }

    #[inline(always)]
    pub fn skip(&mut self, count: usize) -> Parsed<&mut Self> {
        for _ in 0..count {
            if !self.lexer.eat_placeholder() {
                self.skip_value()?;
            }
        }
        Ok(self)
    }

    fn skip_value(&mut self) -> Parsed<()> {
        let passed = match self.lexer.peek() {
            Some(b'\'') => self.lexer.string().map(drop),
            _ => self.lexer.pass_value(),
        };
        self.finish(passed, "more attributes")
    }

    /// The first byte of the next value: `#` for a reference, `(` for a list.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.lexer.peek()
    }

    /// Reads a value that may be omitted (`$`) or derived (`*`).
    #[inline(always)]
    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        if let Some(first @ (b'$' | b'*' | b',' | b')')) = self.peek() {
            self.lexer.at += usize::from(matches!(first, b'$' | b'*'));
            self.finish(Some(None), "a comma")
        } else {
            read(self).map(Some)
        }
    }

    #[inline(always)]
    pub fn reference(&mut self) -> Parsed<Id> {
        let id = self.lexer.reference().map(Id);
        self.finish(id, "a reference")
    }

    /// A number, bare or with its type, as in `LENGTH_MEASURE(25.4)`.
    #[inline(always)]
    pub fn number(&mut self) -> Parsed<f64> {
        let number = if self.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
            self.lexer.word();
            self.lexer.eat(b'(').then(|| self.lexer.number()).flatten().filter(|_| self.lexer.eat(b')'))
        } else {
            self.lexer.number()
        };
        self.finish(number.filter(|number| number.abs() < LARGEST_NUMBER), "a number")
    }

    pub fn count(&mut self) -> Parsed<usize> {
        let number = self.number()?;
        if number >= 0.0 && number.fract() == 0.0 { Ok(number as usize) } else { Err(self.malformed("a whole number")) }
    }

    /// The word in `.MILLI.`.
    #[inline]
    pub fn enumeration(&mut self) -> Parsed<&'a [u8]> {
        let word = self.lexer.eat(b'.').then(|| self.lexer.word()).filter(|_| self.lexer.eat(b'.'));
        self.finish(word, "a word between dots")
    }

    /// A sense, which holds unless the file denies it.
    #[inline]
    pub fn flag(&mut self) -> Parsed<bool> {
        Ok(!matches!(self.optional(Self::enumeration)?, Some([b'F' | b'f', ..])))
    }

    /// A decoded string, empty if it is omitted.
    pub fn text(&mut self) -> Parsed<String> {
        let raw = self.optional(|record| {
            let raw = record.lexer.string();
            record.finish(raw, "a string")
        })?;
        Ok(raw.map(strings::decode).unwrap_or_default())
    }

    /// The name of a representation item, unless it is one that exporters write for want of a name.
    #[inline]
    pub fn name(mut self) -> Option<String> {
        let raw = self.part("REPRESENTATION_ITEM").ok()?.lexer.string()?.trim_ascii();
        (!raw.is_empty() && !raw.eq_ignore_ascii_case(b"none")).then(|| strings::decode(raw))
    }

    /// One reference or a list of them, bare or with its type, as in `SET_REPRESENTATION_ITEM((#1,#2))`.
    pub fn selection(&mut self) -> Parsed<Vec<Id>> {
        if self.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
            self.lexer.word();
            return Ok(self.list(Self::references)?.concat());
        }
        if self.peek() == Some(b'#') { Ok(vec![self.reference()?]) } else { self.references() }
    }

    /// Calls `read` once for each member of a list, which it must consume.
    #[inline(always)]
    pub fn each(&mut self, mut read: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if !self.lexer.eat(b'(') {
            return Err(self.malformed("a list"));
        }
        while !self.lexer.eat(b')') {
            read(self)?;
        }
        self.finish(Some(()), "a comma")
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut values = Vec::new();
        self.each(|record| read(record).map(|value| values.push(value)))?;
        Ok(values)
    }

    pub fn references(&mut self) -> Parsed<Vec<Id>> {
        let members = self.optional(|record| record.list(|record| record.optional(Self::reference)))?;
        Ok(members.into_iter().flatten().flatten().collect())
    }
}

fn spells(word: &[u8], name: &str) -> bool {
    word.eq_ignore_ascii_case(name.as_bytes()) || short_names::expand(word) == Some(name.as_bytes())
}
