//! The tokens of ISO 10303-21, read in place.
//!
//! The smallest methods here, in `record` and in `index` run several times a record, so their inlining is forced.

use memchr::{memchr, memchr3, memmem};

use super::strings;

/// A position in a text. Methods that return `None` have met something else, or the end.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    fn rest(&self) -> &'a [u8] {
        self.text.get(self.at..).unwrap_or_default()
    }

    /// The first byte of the next token. Blanks and comments before it are passed.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        match self.text.get(self.at) {
            Some(&byte) if byte > b' ' && byte != b'/' => Some(byte),
            _ => self.peek_past_blanks(),
        }
    }

    fn peek_past_blanks(&mut self) -> Option<u8> {
        loop {
            match *self.text.get(self.at)? {
                0..=b' ' => self.at += 1,
                b'/' if self.pass_comment() => {}
                byte => return Some(byte),
            }
        }
    }

    #[cold]
    fn pass_comment(&mut self) -> bool {
        let Some(inside) = self.rest().strip_prefix(b"/*") else { return false };
        self.at += 2 + memmem::find(inside, b"*/").map_or(inside.len(), |end| end + 2);
        true
    }

    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.text.get(self.at) == Some(&byte) || self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// Passes an empty name or a derived value, with its comma. Nearly every record starts with these.
    #[inline(always)]
    pub fn eat_placeholder(&mut self) -> bool {
        let length = match self.rest() {
            [b'\'', b'\'', b',', ..] => 3,
            [b'*', b',', ..] => 2,
            _ => 0,
        };
        self.at += length;
        length > 0
    }

    /// A keyword, which is empty if none comes next.
    #[inline(always)]
    pub fn word(&mut self) -> &'a [u8] {
        static IN_WORD: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0_u8);
            while byte < 128 {
                table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'!');
                byte += 1;
            }
            table
        };
        self.peek();
        let rest = self.rest();
        let length = rest.iter().position(|&byte| !IN_WORD[usize::from(byte)]).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The number in `#12`.
    #[inline(always)]
    pub fn reference(&mut self) -> Option<u64> {
        if !self.eat(b'#') {
            return None;
        }
        let (start, mut number) = (self.at, 0_u64);
        while let Some(digit @ b'0'..=b'9') = self.text.get(self.at) {
            number = number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
            self.at += 1;
        }
        (self.at > start).then_some(number)
    }

    #[inline]
    pub fn number(&mut self) -> Option<f64> {
        self.peek()?;
        let (number, length) = match *self.rest() {
            // Most coordinates of directions are one of these.
            [digit @ b'0'..=b'9', b'.', b',' | b')', ..] => (f64::from(digit - b'0'), 2),
            [b'-', digit @ b'0'..=b'9', b'.', b',' | b')', ..] => (-f64::from(digit - b'0'), 3),
            _ => fast_float2::parse_partial(self.rest()).ok()?,
        };
        self.at += length;
        Some(number)
    }

    /// What stands between a string's quotes, still encoded.
    #[inline]
    pub fn string(&mut self) -> Option<&'a [u8]> {
        if !self.eat(b'\'') {
            return None;
        }
        let rest = self.rest();
        let first = if rest.first() == Some(&b'\'') { 0 } else { memchr(b'\'', rest)? };
        let is_plain = matches!(rest.get(first + 1), Some(b',' | b')')) && !rest[..first].ends_with(b"\\");
        let length = if is_plain { first } else { strings::length(rest)? };
        self.at += length + 1;
        Some(&rest[..length])
    }

    /// Passes one value, however deeply nested, and stops at the comma or bracket after it.
    pub fn pass_value(&mut self) -> Option<()> {
        let mut depth = 0_usize;
        loop {
            match self.peek()? {
                b',' | b')' if depth == 0 => return Some(()),
                b'\'' => {
                    self.string()?;
                    continue;
                }
                b'(' => depth += 1,
                b')' => depth -= 1,
                _ => {}
            }
            self.at += 1;
        }
    }

    /// Passes the rest of a list whose opening bracket has been read.
    pub fn pass_list(&mut self) -> Option<()> {
        loop {
            self.pass_value()?;
            if !self.eat(b',') {
                return self.eat(b')').then_some(());
            }
        }
    }

    /// Passes the next semicolon that is in no string or comment.
    #[inline]
    pub fn pass_statement(&mut self) -> Option<()> {
        loop {
            if !self.eat_placeholder() && self.text.get(self.at) == Some(&b'\'') {
                self.string()?;
            }
            self.at += memchr3(b';', b'\'', b'/', self.rest())?;
            let found = self.text[self.at];
            match found {
                b';' => {
                    self.at += 1;
                    return Some(());
                }
                b'/' if !self.pass_comment() => self.at += 1,
                _ => {}
            }
        }
    }

    pub fn line(&self) -> usize {
        1 + memchr::memchr_iter(b'\n', self.text[..self.at.min(self.text.len())].trim_ascii_end()).count()
    }
}
