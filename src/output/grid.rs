//! Text in aligned columns.

use crate::brep::FaceId;
use crate::report::units::rounded;

/// A list of faces longer than this many characters is cut short.
const FACES_WIDTH: usize = 28;

/// Indented lines, with each column as wide as its widest cell. One with no heading and no text is left out.
pub(super) fn aligned<const N: usize>(heading: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = [heading.map(String::from)].into_iter().chain(rows).collect();
    let widths: [_; N] = std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let padded = row
            .iter()
            .zip(widths)
            .filter(|(_, width)| *width > 0)
            .map(|(cell, width)| format!("  {}{}", harmless(cell), " ".repeat(width - cell.chars().count())));
        format!("{}\n", padded.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

/// Text from a file, without the control characters that could drive a terminal.
pub(super) fn harmless(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// To four figures, or to the whole number.
pub(super) fn figures(value: f64) -> f64 {
    rounded(value, (3.0 - value.abs().log10().floor()).clamp(0.0, 6.0) as i32)
}

/// `1 face`, `2 faces`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `7,21-24`, as `--faces` takes it; a long list ends with how many faces are left out.
pub(crate) fn face_list(faces: impl IntoIterator<Item = FaceId>) -> String {
    let mut ids: Vec<u32> = faces.into_iter().map(|face| face.0).collect();
    ids.sort_unstable();
    ids.dedup();
    let mut text = String::new();
    let mut left = ids.len();
    for run in ids.chunk_by(|a, b| a + 1 == *b) {
        if text.len() >= FACES_WIDTH {
            return format!("{text} and {left} more");
        }
        let comma = if text.is_empty() { "" } else { "," };
        text += &match run {
            [first, .., last] => format!("{comma}{first}-{last}"),
            _ => format!("{comma}{}", run[0]),
        };
        left -= run.len();
    }
    text
}
