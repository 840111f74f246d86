//! Catalog files as editors save them: UTF-8 with or without a mark, UTF-16 or Windows-1252, with any line ending.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file's text was saved, so that it can be saved the same way again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    characters: &'static encoding_rs::Encoding,
    has_mark: bool,
    has_crlf: bool,
}

impl Default for Encoding {
    fn default() -> Self {
        Self { characters: UTF_8, has_mark: false, has_crlf: false }
    }
}

impl Encoding {
    /// The text with `\n` for its line endings, or the reason why the bytes are no text.
    pub fn decode(bytes: &[u8]) -> Result<(String, Self), String> {
        let (characters, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
            [1..=u8::MAX, 0, ..] => (UTF_16LE, 0),
            [0, 1..=u8::MAX, ..] => (UTF_16BE, 0),
            _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
            _ => (WINDOWS_1252, 0),
        });
        if let Some(line) = stray_byte(bytes).filter(|_| characters == WINDOWS_1252 && !bytes.contains(&0)) {
            return Err(format!("line {line} is not UTF-8, though most of the file is; retype its special characters"));
        }
        let text = characters.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        let text = text.filter(|text| !text.contains('\0')).ok_or("it is not text in UTF-8, UTF-16 or Windows-1252")?;
        Ok((normalized(&text), Self { characters, has_mark: mark > 0, has_crlf: text.contains("\r\n") }))
    }

    /// Whether nothing said so, and the file may really be in another code page.
    pub fn is_guessed(self) -> bool {
        self.characters == WINDOWS_1252
    }

    /// Saves text that has no characters but ASCII and those of the decoded text.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.has_mark { "\u{FEFF}" } else { "" };
        let text = mark.to_owned() + &text.replace('\n', if self.has_crlf { "\r\n" } else { "\n" });
        if self.characters == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.characters == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.characters.encode(&text).0.into_owned()
        }
    }
}

/// The first damaged line of a text that is mostly UTF-8. Read as Windows-1252, all its notes would be garbled.
fn stray_byte(bytes: &[u8]) -> Option<usize> {
    let sound = &bytes[..str::from_utf8(bytes).err()?.valid_up_to()];
    let special: usize = bytes.utf8_chunks().map(|it| it.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let damaged = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    (special > damaged).then(|| sound.split(|byte| *byte == b'\n').count())
}

/// Without the marks and the DOS end-of-file that joining files leaves behind, and with `\n` for every line ending.
pub(super) fn normalized(text: &str) -> String {
    let text = text.trim_end_matches('\u{1A}');
    if text.is_ascii() && !text.contains('\r') {
        return text.to_owned();
    }
    text.replace('\u{FEFF}', "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_that_notepad_saves_reads_the_same_and_is_saved_back_the_same() {
        let wide = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for bytes in [
            "90°\n".as_bytes().to_vec(),
            "\u{FEFF}90°\r\n".as_bytes().to_vec(),
            b"90\xB0\r\n".to_vec(),
            wide(u16::to_le_bytes, "\u{FEFF}90°\r\n"),
            wide(u16::to_be_bytes, "\u{FEFF}90°\r\n"),
            wide(u16::to_le_bytes, "90°\n"),
        ] {
            let (text, encoding) = Encoding::decode(&bytes).unwrap();
            assert_eq!(text, "90°\n");
            assert_eq!(encoding.encode(&text), bytes);
        }
    }

    #[test]
    fn utf_8_with_a_stray_byte_is_refused_and_not_garbled() {
        let bytes = ["Ø6 ± 1\n".as_bytes(), b"90\xB0"].concat();
        assert!(Encoding::decode(&bytes).unwrap_err().starts_with("line 2 is not UTF-8"));
    }
}
