//! White space and comments: what lies between the words.

use std::ops::Range;

/// The first position from `at` on that is neither white space nor in a closed comment.
pub fn skip(text: &str, at: usize) -> usize {
    let mut rest = &text[at..];
    loop {
        rest = rest.trim_start_matches(is_space);
        match comment_length(rest) {
            Some(length) => rest = &rest[length..],
            None => return text.len() - rest.len(),
        }
    }
}

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\n' | '\r' | '\t' | '\u{A0}')
}

/// The length of the comment that `text` starts with.
pub fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        Some(text.find('\n').unwrap_or(text.len()))
    } else {
        text.strip_prefix("/*")?.find("*/").map(|length| length + 4)
    }
}

/// One character outside comments, or a whole quoted text.
pub struct Token {
    pub at: usize,
    pub end: usize,
    pub first: char,
    pub starts_line: bool,
}

/// The tokens from `at` on. A comment that is never closed ends them.
pub fn tokens(text: &str, mut at: usize) -> impl Iterator<Item = Token> {
    std::iter::from_fn(move || {
        let start = skip(text, at);
        let starts_line = text[at..start].contains('\n');
        let rest = Some(&text[start..]).filter(|rest| !rest.starts_with("/*"))?;
        let first = rest.chars().next()?;
        at = start + quoted_length(rest, text[..at].ends_with("warn")).unwrap_or(first.len_utf8());
        Some(Token { at: start, end: at, first, starts_line })
    })
}

/// The length of the quoted text that `text` starts with, if its line closes it. A warning's may hold others, in braces.
fn quoted_length(text: &str, is_warning: bool) -> Option<usize> {
    let mut chars = text.strip_prefix('"')?.char_indices().take_while(|(_, c)| *c != '\n').peekable();
    let (mut in_braces, mut in_text) = (false, false);
    while let Some((at, c)) = chars.next() {
        let mut is_single = || chars.next_if(|(_, next)| *next == c).is_none();
        match c {
            '"' if in_braces => in_text = !in_text,
            '"' if is_single() => return Some(at + 2),
            '{' if is_warning && !in_braces => in_braces = is_single(),
            '}' if !in_text => in_braces = false,
            _ => {}
        }
    }
    None
}

/// The `///` lines that end `gap`, without their slashes, and where they start.
pub(super) fn doc(text: &str, gap: Range<usize>) -> (String, usize) {
    let (mut lines, mut start, mut at) = (Vec::new(), gap.end, gap.start);
    loop {
        let rest = text[at..gap.end].trim_start_matches(is_space);
        at = gap.end - rest.len();
        let Some(length) = comment_length(rest) else { return (lines.join("\n"), start) };
        if let Some(line) = rest[..length].strip_prefix("///").filter(|line| !line.starts_with('/')) {
            start = start.min(at);
            lines.push(line.strip_prefix(' ').unwrap_or(line).trim_end());
        }
        at += length;
    }
}

/// Whether the word at `next` follows `statement` on its last line, or is indented deeper than its first.
pub(super) fn continues(text: &str, statement: Range<usize>, next: usize) -> bool {
    skip(text, statement.end) == next
        && (!text[statement.end..next].contains('\n') || column(text, next) > column(text, statement.start))
}

/// How far along its line `at` stands, with tab stops four columns apart.
pub fn column(text: &str, at: usize) -> usize {
    let line = text[..at].rsplit('\n').next().unwrap_or_default();
    line.chars().fold(0, |column, c| if c == '\t' { column + 4 - column % 4 } else { column + 1 })
}
