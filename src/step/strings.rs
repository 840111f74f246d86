//! The escapes and encodings of STEP strings.

use encoding_rs::{self as encodings, Encoding};
use memchr::memchr_iter;

/// How long the string is that `text`, which follows an opening quote, starts with.
///
/// Some exporters don't double the apostrophe in `Bob's` or `5'`, and the standard doesn't ask for it in `\S\'`. Where
/// reading by the book fails, the first quote at which a value can end is the last, unless a record ends before it.
pub(super) fn length(text: &[u8]) -> Option<usize> {
    let can_end =
        |at: usize| matches!(text[at + 1..].trim_ascii_start(), [] | [b',' | b')' | b';', ..] | [b'/', b'*', ..]);
    let mut quotes = memchr_iter(b'\'', text);
    // Where a doubled quote might have ended the string. If the record seems to end after it, it did.
    let mut doubt = None;
    while let Some(at) = quotes.next() {
        if doubt.is_some_and(|from| ends_record(&text[from..at])) {
            break;
        }
        if text.get(at + 1) == Some(&b'\'') {
            quotes.next();
            doubt = (doubt.is_some() || can_end(at + 1)).then_some(at);
        } else if can_end(at) && !is_shifted(&text[..at]) {
            return Some(at);
        } else if !is_shifted(&text[..at]) {
            break;
        }
    }
    memchr_iter(b'\'', text).find(|&at| can_end(at) && !is_shifted(&text[..at])).filter(|&at| !ends_record(&text[..at]))
}

/// Whether the character that follows `text` stands for one in the upper half of a code page.
fn is_shifted(text: &[u8]) -> bool {
    text.ends_with(br"\S\")
}

fn ends_record(text: &[u8]) -> bool {
    memchr_iter(b';', text).any(|at| {
        let next = text[at + 1..].trim_ascii_start();
        text[..at].trim_ascii_end().ends_with(b")")
            && [&b"#"[..], b"/*", b"ENDSEC"].iter().any(|it| next.starts_with(it))
    })
}

/// The text of a string as it stands between its quotes.
///
/// Control characters become spaces, so that a name can't drive a terminal.
pub(super) fn decode(raw: &[u8]) -> String {
    let raw: Vec<u8> = raw.iter().copied().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect();
    let raw = String::from_utf8(raw).unwrap_or_else(|error| in_page(encodings::WINDOWS_1252, error.as_bytes()));
    let (mut text, mut rest, mut page) = (String::new(), raw.as_str(), encodings::WINDOWS_1252);
    while let Some(first) = rest.chars().next() {
        let (piece, length) = escape(rest, &mut page).unwrap_or_else(|| (first.to_string(), first.len_utf8()));
        text.extend(piece.chars().map(|letter| if letter.is_control() { ' ' } else { letter }));
        rest = &rest[length..];
    }
    text.trim().to_owned()
}

/// A string as a file has it, quotes included, in plain ASCII.
pub(super) fn encode(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '\'' | '\\' => format!("{letter}{letter}"),
        ' '..='~' => letter.to_string(),
        '\0'..='\u{FFFF}' => format!("\\X2\\{:04X}\\X0\\", u32::from(letter)),
        _ => format!("\\X4\\{:08X}\\X0\\", u32::from(letter)),
    });
    format!("'{}'", escaped.collect::<String>())
}

fn in_page(page: &'static Encoding, bytes: &[u8]) -> String {
    page.decode_without_bom_handling(bytes).0.into_owned()
}

/// The meaning and length of the escape that `text` starts with.
fn escape(text: &str, page: &mut &'static Encoding) -> Option<(String, usize)> {
    match *text.as_bytes() {
        [b'\'', b'\'', ..] => Some(("'".into(), 2)),
        [b'\\', b'\\', ..] => Some(("\\".into(), 2)),
        [b'\\', b'S', b'\\', b'\'', b'\'', ..] => Some((in_page(page, &[b'\'' + 128]), 5)),
        [b'\\', b'S', b'\\', low @ 0..128, ..] => Some((in_page(page, &[low + 128]), 4)),
        [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *page = Encoding::for_label(format!("iso-8859-{}", letter - b'A' + 1).as_bytes())?;
            Some((String::new(), 4))
        }
        [b'\\', b'X', b'\\', ..] => Some((char::from(u8::from_str_radix(text.get(3..5)?, 16).ok()?).into(), 5)),
        [b'\\', b'X', width @ (b'2' | b'4'), b'\\', ..] => {
            let digits = text[4..].bytes().take_while(u8::is_ascii_hexdigit).count();
            text[4 + digits..].starts_with("\\X0\\").then_some(())?;
            let step = if width == b'2' { 4 } else { 8 };
            let codes =
                (4..4 + digits).step_by(step).filter_map(|at| u32::from_str_radix(text.get(at..at + step)?, 16).ok());
            let piece = if width == b'2' {
                String::from_utf16_lossy(&codes.map(|code| code as u16).collect::<Vec<_>>())
            } else {
                codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
            };
            Some((piece, digits + 8))
        }
        _ => None,
    }
}
