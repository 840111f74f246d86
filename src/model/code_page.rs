//! Names in the code page of the exporter's machine, which the standard doesn't allow and no file declares.

use std::collections::BTreeSet;
use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, ISO_8859_7, SHIFT_JIS, WINDOWS_874, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
    WINDOWS_1253, WINDOWS_1255, WINDOWS_1256,
};

/// So many bytes beyond ASCII, in names that differ, are enough to tell a code page by.
const EVIDENCE: usize = 8;

/// So many are needed to tell Chinese from the code pages that share its bytes.
const AMPLE_EVIDENCE: usize = 128;

/// The detector has no use for more bytes than this.
const LONGEST_SAMPLE: usize = 1 << 16;

/// How many letters of a name a warning quotes.
const QUOTED: usize = 40;

/// By the names of the web, and by Windows' numbers.
pub(crate) fn named(label: &str) -> Option<&'static Encoding> {
    let label = label.trim().to_ascii_lowercase();
    let label = match label.trim_start_matches("cp").trim_start_matches("windows-") {
        "932" | "shift-jis" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        "874" => "windows-874",
        _ => &label,
    };
    Encoding::for_label(label.as_bytes()).filter(|page| page.is_ascii_compatible())
}

/// Rewrites such names with the standard's escapes. It returns a warning if their code page is in doubt.
pub(super) fn escape(text: &mut Vec<u8>, stated: Option<&'static Encoding>) -> Option<String> {
    str::from_utf8(text).err()?;
    // No code page has a quote as the second byte of a letter.
    let (mut start, mut pieces) = (0, Vec::<Range<usize>>::new());
    for piece in text.split(|&byte| byte == b'\'') {
        let is_foreign = !piece.is_ascii() && (stated.is_some() || str::from_utf8(&unbroken(piece)).is_err());
        pieces.extend(is_foreign.then(|| start..start + piece.len()));
        start += piece.len() + 1;
    }
    let names: BTreeSet<_> = pieces.iter().map(|piece| unbroken(&text[piece.clone()])).collect();
    let (page, is_sure) = stated.map_or_else(|| guess(&names), |page| (page, true));
    let read = |bytes: &[u8]| page.decode_without_bom_handling(bytes).0.into_owned();
    let (mut escaped, mut done) = (Vec::with_capacity(text.len()), 0);
    for piece in pieces {
        escaped.extend_from_slice(&text[done..piece.start]);
        let bytes = &text[piece.clone()];
        // A line may end in the middle of a letter.
        let whole = page.decode_without_bom_handling_and_without_replacement(bytes).map(String::from);
        for letter in whole.unwrap_or_else(|| read(&unbroken(bytes))).chars() {
            match u32::from(letter) {
                ..0x80 => escaped.push(letter as u8),
                code @ ..=0xFFFF => escaped.extend(format!("\\X2\\{code:04X}\\X0\\").bytes()),
                code => escaped.extend(format!("\\X4\\{code:08X}\\X0\\").bytes()),
            }
        }
        done = piece.end;
    }
    escaped.extend_from_slice(&text[done..]);
    *text = escaped;
    let bad = names.iter().find(|name| page.decode_without_bom_handling(name).1);
    let telling = names.iter().max_by_key(|name| read(name) != WINDOWS_1252.decode_without_bom_handling(name).0);
    let example = bad.or(telling.filter(|_| !is_sure))?;
    let example: String = read(example).chars().filter(|letter| !letter.is_control()).take(QUOTED).collect();
    Some(format!(
        "names such as \"{example}\" aren't in UTF-8, and were read as {}; if that is wrong, name the right --encoding",
        page.name()
    ))
}

fn unbroken(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect()
}

/// The likeliest code page of all the names together, and whether it is beyond doubt.
fn guess(names: &BTreeSet<Vec<u8>>) -> (&'static Encoding, bool) {
    let sample: Vec<u8> = names.iter().flat_map(|name| name.iter().chain(b" ")).copied().collect();
    let sample = &sample[..sample.len().min(LONGEST_SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() < LONGEST_SAMPLE);
    let from = |land: Option<&[u8]>| detector.guess(land, Utf8Detection::Deny);
    let read = |page: &'static Encoding| page.decode_without_bom_handling(sample).0;
    let (likeliest, evidence) = (from(None), sample.iter().filter(|byte| !byte.is_ascii()).count());
    if is_plausible(&read(WINDOWS_1252)) && (likeliest.is_single_byte() || evidence < EVIDENCE) {
        let is_other = evidence >= EVIDENCE / 2 && likeliest == WINDOWS_1250 && is_plausible(&read(likeliest));
        return (if is_other { likeliest } else { WINDOWS_1252 }, read(likeliest) == read(WINDOWS_1252));
    }
    // CAD files are more often in Chinese.
    let is_doubtful = [EUC_KR, EUC_JP, BIG5].contains(&likeliest) && evidence < AMPLE_EVIDENCE;
    let first = if is_doubtful { from(Some(b"cn")) } else { likeliest };
    if evidence >= EVIDENCE && is_plausible(&read(first)) {
        return (first, !is_doubtful);
    }
    // Two bytes are more often one ideograph than a word, and any few bytes are a word in several alphabets.
    let common = [WINDOWS_1251, GBK, SHIFT_JIS];
    let first = match evidence {
        ..=2 if first != SHIFT_JIS && !sample.iter().any(u8::is_ascii_alphabetic) => Some(GBK),
        ..=5 if [WINDOWS_1253, WINDOWS_1255, WINDOWS_1256, WINDOWS_874, ISO_8859_7].contains(&first) => None,
        _ => Some(first),
    };
    let mut pages = first.into_iter().chain(common);
    (pages.find(|&page| is_plausible(&read(page))).unwrap_or(likeliest), false)
}

/// Whether no word is what a wrong code page makes of one.
fn is_plausible(text: &str) -> bool {
    let is_latin = |letter: &char| ('\u{80}'..'\u{250}').contains(letter);
    let is_garbled = |word: &str| {
        let letters: Vec<_> = word.chars().collect();
        let is_odd =
            |it: &[char]| it[0].is_lowercase() && it[1].is_uppercase() && !it[0].is_ascii() && !it[1].is_ascii();
        let is_sign_in_word =
            |it: &[char]| it[0].is_alphabetic() && "¹³£¥¿±¶¼¾".contains(it[1]) && it[2].is_alphabetic();
        let is_narrow_kana = |letter: &char| ('\u{FF61}'..='\u{FF9F}').contains(letter);
        let is_wide = |letter: &char| !letter.is_ascii() && !is_narrow_kana(letter);
        // Latin scripts have their accents one or two at a time, among plain letters.
        letters.windows(3).any(|run| run.iter().all(is_latin) || is_sign_in_word(run))
            || letters.len() > 1 && letters.iter().all(is_latin)
            || letters.iter().any(is_narrow_kana) && (letters.len() < 4 || letters.iter().any(is_wide))
            || letters.windows(2).any(is_odd)
            // That is a diameter's Ø.
            || word.strip_prefix(['Ř', 'ř', 'Ų', 'ų']).is_some_and(|size| size.chars().all(|it| it.is_ascii_digit()))
    };
    !text.contains(|letter: char| {
        "ƒ•†‡".contains(letter) || letter == char::REPLACEMENT_CHARACTER || letter.is_control() && !letter.is_ascii()
    }) && !text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric()).any(is_garbled)
}
