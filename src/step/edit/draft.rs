//! A record as a flat run of tokens, which can be changed without knowing its type.

use std::borrow::Cow;
use std::io::Write;

use crate::step::fault::Id;
use crate::step::lexer::Lexer;

/// Lines are broken at the first comma past this column.
const LINE_LENGTH: usize = 72;

#[derive(Clone, PartialEq)]
enum Token<'a> {
    Reference(Id),
    /// The bracket after a keyword, or around a complex instance.
    Attributes,
    List,
    Close,
    Comma,
    /// A keyword, number, string or the like.
    Word(Cow<'a, [u8]>),
}

#[derive(Clone)]
pub(super) struct Draft<'a>(Vec<Token<'a>>);

impl<'a> Draft<'a> {
    /// `text` is what follows a record's `=`.
    pub fn parse(text: &'a [u8]) -> Self {
        let (mut lexer, mut tokens) = (Lexer::new(text), Vec::new());
        while let Some(first) = lexer.peek().filter(|&first| first != b';') {
            let start = lexer.at;
            let token = match first {
                b'(' if matches!(tokens.last(), None | Some(Token::Word(_))) => Some(Token::Attributes),
                b'(' => Some(Token::List),
                b')' => Some(Token::Close),
                b',' => Some(Token::Comma),
                b'#' => lexer.reference().map(|number| Token::Reference(Id(number))),
                b'\'' => lexer.string().and(None),
                _ => {
                    let ends = |byte: &u8| *byte <= b' ' || b"(),;'/".contains(byte);
                    lexer.at += text[start..].iter().position(ends).unwrap_or(0);
                    None
                }
            };
            lexer.at = lexer.at.max(start + 1);
            tokens.push(token.unwrap_or(Token::Word(Cow::Borrowed(&text[start..lexer.at]))));
        }
        Self(tokens)
    }

    pub fn into_owned(self) -> Draft<'static> {
        let owned = |token| match token {
            Token::Word(word) => Token::Word(Cow::Owned(Cow::into_owned(word))),
            Token::Reference(id) => Token::Reference(id),
            Token::Attributes => Token::Attributes,
            Token::List => Token::List,
            Token::Close => Token::Close,
            Token::Comma => Token::Comma,
        };
        Draft(self.0.into_iter().map(owned).collect())
    }

    /// Each reference, and whether it is a member of a list rather than an attribute.
    pub fn references(&self) -> impl Iterator<Item = (Id, bool)> {
        let mut brackets = Vec::new();
        self.0.iter().filter_map(move |token| {
            match token {
                Token::Attributes | Token::List => brackets.push(*token == Token::List),
                Token::Close => _ = brackets.pop(),
                Token::Reference(id) => return Some((*id, brackets.last() == Some(&true))),
                _ => {}
            }
            None
        })
    }

    /// Puts none, one or several references in the place of each. Only a list's member may become other than one.
    pub fn replace<I: IntoIterator<Item = Id>>(&mut self, mut with: impl FnMut(Id) -> I) {
        let mut tokens = Vec::with_capacity(self.0.len());
        for token in self.0.drain(..) {
            match (token, tokens.last()) {
                (Token::Reference(id), _) => {
                    for (at, id) in with(id).into_iter().enumerate() {
                        tokens.extend((at > 0).then_some(Token::Comma));
                        tokens.push(Token::Reference(id));
                    }
                }
                (Token::Comma, Some(Token::Comma | Token::List)) => {}
                (Token::Close, Some(Token::Comma)) => {
                    tokens.pop();
                    tokens.push(Token::Close);
                }
                (token, _) => tokens.push(token),
            }
        }
        self.0 = tokens;
    }

    /// Sets the string attribute at `position`, counting only strings and omitted values.
    pub fn set_text(&mut self, position: usize, text: &str) {
        let is_text = |token: &&mut Token| matches!(token, Token::Word(word) if matches!(word[0], b'\'' | b'$'));
        if let Some(token) = self.0.iter_mut().filter(is_text).nth(position) {
            *token = Token::Word(Cow::Owned(crate::step::strings::encode(text).into_bytes()));
        }
    }

    pub fn write(&self, id: Id, newline: &[u8], out: &mut Vec<u8>) {
        let mut line_start = out.len();
        // Writing to a vector can't fail.
        _ = write!(out, "{id} = ");
        for token in &self.0 {
            match token {
                Token::Reference(id) => _ = write!(out, "{id}"),
                Token::Attributes | Token::List => out.push(b'('),
                Token::Close => out.push(b')'),
                Token::Word(word) => out.extend_from_slice(word),
                Token::Comma if out.len() - line_start > LINE_LENGTH => {
                    out.extend([b",", newline, b"  "].concat());
                    line_start = out.len();
                }
                Token::Comma => out.push(b','),
            }
        }
        out.push(b';');
    }
}
