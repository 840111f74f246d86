//! Says why a text is no RON catalog, without serde's words.

use ron::error::{Error, Position, SpannedError};

use super::VERSION;
use super::schema::Versioned;
use crate::pattern::Problem;
use crate::pattern::syntax::{FileId, Span};

const OUTLINE: &str = "a RON catalog is `(version: 1, items: [Feature(name: \"…\", statements: […])])`";

/// Another version is the cause of whatever else is wrong, so it comes first.
pub(super) fn describe(error: Option<SpannedError>, text: &str, file: FileId) -> Option<Problem> {
    if let Ok(Versioned { version }) = super::options().from_str(text)
        && version != VERSION
    {
        let message = format!("this catalog is of version {version}, and this featcat reads version {VERSION}");
        let problem = Problem::error("ron_version", span_of("version", text, file), message, "not known");
        return Some(problem.help(format!("use a newer featcat, or write `version: {VERSION}`")));
    }
    let SpannedError { code, span } = error?;
    let (start, end) = (offset(text, span.start), offset(text, span.end));
    let span = Span { file, start: start.min(end), end };
    let error = |message: String, label: &str| Problem::error("ron", span, message, label);
    let expected = |what: &str| error(format!("expected {what}"), "here");
    Some(match code {
        Error::NoSuchEnumVariant { expected, found, .. } | Error::NoSuchStructField { expected, found, .. } => {
            let nearest = expected.iter().min_by_key(|word| strsim::osa_distance(&found, word));
            let help = match nearest.filter(|word| strsim::osa_distance(&found, word) <= found.len().div_ceil(3)) {
                Some(word) => format!("did you mean `{word}`?"),
                None => format!("write one of {}", expected.join(", ")),
            };
            error(format!("`{found}` means nothing here"), "not understood").help(help)
        }
        Error::MissingStructField { field, .. } => {
            error(format!("`{field}` is missing"), "needed before this").help(format!("add `{field}: …`"))
        }
        Error::DuplicateStructField { field, .. } => {
            error(format!("`{field}` is given twice"), "the second time").help("remove one")
        }
        Error::Message(message) => error(message, "here"),
        Error::Eof => error("the file ends too soon".into(), "it ends here").help("is a `)` or a `]` missing?"),
        Error::ExpectedComma => expected("`,`").help("is a comma, a `)` or a `]` missing before this?"),
        Error::ExpectedStructLike | Error::ExpectedNamedStructLike(_) | Error::ExpectedDifferentStructName { .. } => {
            expected("`(`").help(OUTLINE)
        }
        Error::ExpectedStructLikeEnd => expected("`)`"),
        Error::ExpectedBoolean => expected("`true` or `false`"),
        Error::ExpectedInteger | Error::IntegerOutOfBounds => expected("a whole number of a usual size"),
        Error::ExpectedString | Error::ExpectedRawValue => expected("text in quotes"),
        Error::ExpectedStringEnd => error("this text is never closed".into(), "opened here").help("end it with \""),
        Error::ExpectedIdentifier => expected("a word").help(OUTLINE),
        Error::InvalidEscape(_) => {
            error("this backslash starts no escape".into(), "here").help("a backslash is written `\\\\` in RON")
        }
        Error::ExceededRecursionLimit => error("this is nested too deeply".into(), "too deep").help(OUTLINE),
        // The rest name only punctuation.
        other => {
            let message = other.to_string();
            let (first, rest) = message.split_at(message.ceil_char_boundary(1));
            error(first.to_lowercase() + rest, "here")
        }
    })
}

/// Where a word first stands.
pub(super) fn span_of(word: &str, text: &str, file: FileId) -> Span {
    let start = text.find(word).unwrap_or(0);
    Span { file, start, end: start + word.len() }
}

/// `ron` counts lines and characters from 1.
fn offset(text: &str, Position { line, col }: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    start + text[start..].chars().take(col.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}
