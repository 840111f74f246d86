//! Reads a heading, and a number as people write it.

use crate::pattern::Type;

/// What a number measures, and what it takes to make millimetres or radians of it.
pub(super) type Unit = (Type, f64);

const UNITS: &[(&[&str], Unit)] = &[
    (&["mm", "millimetre", "millimetres", "millimeter", "millimeters"], (Type::LENGTH, 1.0)),
    (&["cm"], (Type::LENGTH, 10.0)),
    (&["m"], (Type::LENGTH, 1000.0)),
    (&["µm", "μm", "um"], (Type::LENGTH, 0.001)),
    (&["in", "in.", "inch", "inches", "\"", "″"], (Type::LENGTH, 25.4)),
    (&["deg", "°", "º", "degree", "degrees"], (Type::ANGLE, std::f64::consts::PI / 180.0)),
    (&["rad"], (Type::ANGLE, 1.0)),
];

fn unit(word: &str) -> Option<Unit> {
    let word = word.trim().to_lowercase();
    UNITS.iter().find(|(words, _)| words.contains(&word.as_str())).map(|(_, unit)| *unit)
}

/// The unit that is all of a cell, without any brackets round it.
pub(super) fn unit_alone(cell: &str) -> Option<&str> {
    Some(cell.trim_start_matches(['(', '[']).trim_end_matches([')', ']'])).filter(|word| unit(word).is_some())
}

pub(super) struct Heading {
    pub name: String,
    pub unit: Option<Unit>,
}

impl Heading {
    /// `Tap drill (mm)` is the column `tap_drill`. Anything else in brackets, such as `(rpm)`, is left out too.
    pub fn new(written: &str) -> Self {
        let bracketed = [('(', ')'), ('[', ']'), ('（', '）'), ('［', '］')]
            .into_iter()
            .find_map(|(open, close)| written.strip_suffix(close)?.rsplit_once(open));
        let (words, inner) = bracketed.unwrap_or((written, ""));
        let words: Vec<_> = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        Self { name: words.join("_").to_lowercase(), unit: unit(inner) }
    }
}

/// Nothing, or the dash that stands for it.
pub(super) fn is_blank(text: &str) -> bool {
    ["", "-", "–", "—"].contains(&text)
}

/// A tool's number such as `007`, or a thread such as `1/4`, which would not read the same as a number.
pub(super) fn is_code(text: &str) -> bool {
    text.contains(['/', 'e', 'E'])
        || text.strip_prefix('0').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

pub(super) fn is_number(text: &str) -> bool {
    Marks::default().read(text, Some((Type::LENGTH, 1.0))) != Reading::Other
}

#[derive(Debug, PartialEq)]
pub(super) enum Reading {
    Number(f64),
    Ambiguous,
    Other,
}

/// Which marks a table is known to use for decimals.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    point: bool,
    comma: bool,
}

impl Marks {
    /// Where no number tells, the delimiter does: a spreadsheet writes semicolons because its comma is a decimal one.
    pub fn new<'a>(delimiter: char, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut marks = Self::default();
        for digits in cells.map(|cell| cell.trim_end_matches(|c: char| !c.is_ascii_digit())) {
            if matches!(Self::default().decimal(digits), Reading::Number(_)) {
                let mark =
                    digits.chars().rfind(|c| ['.', ','].contains(c)).filter(|mark| digits.matches(*mark).count() == 1);
                marks = Self { point: marks.point || mark == Some('.'), comma: marks.comma || mark == Some(',') };
            }
        }
        if marks.point || marks.comma { marks } else { Self { point: delimiter != ';', comma: delimiter == ';' } }
    }

    /// A cell may have a unit of its own, of the same kind as its column's.
    pub fn read(self, text: &str, column: Option<Unit>) -> Reading {
        let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
        let factor = match (&text[digits.len()..], column) {
            // A spreadsheet has made a date of it.
            (".", _) if digits.contains('.') => return Reading::Other,
            ("" | ".", _) => column.map_or(1.0, |(_, factor)| factor),
            (word, Some((ty, _))) if let Some((_, factor)) = unit(word).filter(|own| own.0 == ty) => factor,
            _ => return Reading::Other,
        };
        match fraction(digits).map_or_else(|| self.decimal(digits), Reading::Number) {
            Reading::Number(number) if (number * factor).is_finite() => Reading::Number(number * factor),
            Reading::Number(_) | Reading::Other => Reading::Other,
            Reading::Ambiguous => Reading::Ambiguous,
        }
    }

    fn decimal(self, digits: &str) -> Reading {
        let digits = digits.replace('−', "-");
        let unsigned = digits.trim_start_matches(['-', '+']);
        let is_grouped = |whole: &str, marks: &[char]| {
            let mut groups = whole.split(marks);
            let first = groups.next().filter(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
            first.is_some() && whole.contains(marks) && groups.all(|group| group.len() == 3)
        };
        const GROUPING: [char; 7] = ['.', ',', ' ', '\u{A0}', '\u{202F}', '\'', '’'];
        let last = unsigned.chars().rfind(|c| ['.', ','].contains(c));
        let decimal = last.filter(|mark| unsigned.matches(*mark).count() == 1);
        let (whole, decimals) = decimal.and_then(|mark| unsigned.split_once(mark)).unwrap_or((unsigned, ""));
        if whole.contains(GROUPING) && !is_grouped(whole, &GROUPING) {
            return Reading::Other;
        }
        let plain = format!("{}{}.{decimals}", &digits[..digits.len() - unsigned.len()], whole.replace(GROUPING, ""));
        let plain = plain.trim_end_matches('.');
        let number = plain.parse().ok().filter(|_| plain.ends_with(|c: char| c.is_ascii_digit()));
        let is_sure = decimal.is_none_or(|mark| {
            let is_the_one = if mark == '.' { self.point && !self.comma } else { self.comma && !self.point };
            is_the_one || whole.contains(GROUPING) || !is_grouped(unsigned, &[mark])
        });
        number.map_or(Reading::Other, |number| if is_sure { Reading::Number(number) } else { Reading::Ambiguous })
    }
}

/// `17/64`, `1 1/4` or `1-1/4`.
fn fraction(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/')?;
    let (whole, above) = above.split_once([' ', '-']).unwrap_or(("0", above));
    let [whole, above, below] = [whole, above, below].map(|part| part.trim().parse::<u32>().ok().map(f64::from));
    Some(whole? + above? / below?)
}
