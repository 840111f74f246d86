//! The limits and fits of ISO 286, such as H7, for sizes of up to 500 mm.

use std::fmt;

use crate::geometry::tolerance::SAME_POINT;

/// The greatest size of each range, in millimetres. The tables have a column for each, in micrometres.
const SIZES: [f64; 13] = [3.0, 6.0, 10.0, 18.0, 30.0, 50.0, 80.0, 120.0, 180.0, 250.0, 315.0, 400.0, 500.0];

/// The grades from IT4 to IT11. Each fifth one after that is ten times as wide.
const GRADES: [[u16; 13]; 8] = [
    [3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20],
    [4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27],
    [6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40],
    [10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63],
    [14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97],
    [25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155],
    [40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250],
    [60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400],
];

/// How far the limit of a shaft that is nearer to its nominal size lies from that: below up to `h`, and then above.
const POSITIONS: [(&str, [u16; 13]); 9] = [
    ("d", [20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230]),
    ("e", [14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135]),
    ("f", [6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68]),
    ("g", [2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20]),
    ("h", [0; 13]),
    ("k", [0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5]),
    ("m", [2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23]),
    ("n", [4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40]),
    ("p", [6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68]),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fit {
    /// In capitals for a hole.
    pub position: String,
    pub grade: String,
}

impl Fit {
    /// From limit to limit, in millimetres.
    pub fn band(&self, size: f64) -> Option<f64> {
        Some(width(self.grade.parse().ok()?, range(size)?)? / 1000.0)
    }

    /// The lower and the upper deviation in millimetres, for the positions from `d` to `p`, and `js`.
    pub fn deviations(&self, size: f64) -> Option<[f64; 2]> {
        let (range, grade) = (range(size)?, self.grade.parse().ok()?);
        let (band, letter) = (width(grade, range)?, self.position.to_ascii_lowercase());
        let distance = POSITIONS.iter().find(|(name, _)| *name == letter).map(|(_, row)| f64::from(row[range]));
        let lower = match (&*letter, letter != self.position) {
            ("js", _) => -band / 2.0,
            ("d" | "e" | "f" | "g" | "h", false) => -distance? - band,
            ("k", false) if grade > 7 => 0.0,
            ("d" | "e" | "f" | "g" | "h", true) | (_, false) => distance?,
            // The standard's one exception to the rule that follows.
            ("m", true) if grade == 6 && SIZES[range] == 315.0 => -9.0 - band,
            // A tight hole is to fit a shaft of the next finer grade as the shaft of its letter fits an H hole.
            (_, true) if range > 0 && grade <= if letter == "p" { 7 } else { 8 } => {
                -distance? - width(grade - 1, range)?
            }
            ("k" | "n", true) if range > 0 => -band,
            (_, true) => -distance? - band,
        };
        Some([lower / 1000.0, (lower + band) / 1000.0])
    }
}

fn range(size: f64) -> Option<usize> {
    SIZES.iter().position(|&most| size <= most + SAME_POINT)
}

fn width(grade: usize, range: usize) -> Option<f64> {
    match grade {
        4..=11 => Some(f64::from(GRADES[grade - 4][range])),
        12..=18 => Some(10.0 * width(grade - 5, range)?),
        _ => None,
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.position, self.grade)
    }
}

#[cfg(test)]
mod tests {
    use super::Fit;

    fn micrometres(position: &str, grade: &str, size: f64) -> Option<[f64; 2]> {
        let fit = Fit { position: position.into(), grade: grade.into() };
        fit.deviations(size).map(|limits| limits.map(|limit| (limit * 1e4).round() / 10.0))
    }

    #[test]
    fn common_fits_have_the_limits_of_the_standard() {
        for (position, grade, size, limits) in [
            ("H", "7", 16.0, [0.0, 18.0]),
            ("H", "7", 18.001, [0.0, 21.0]),
            ("H", "13", 6.0, [0.0, 180.0]),
            ("F", "8", 25.0, [20.0, 53.0]),
            ("K", "7", 25.0, [-15.0, 6.0]),
            ("N", "9", 8.0, [-36.0, 0.0]),
            ("P", "7", 25.0, [-35.0, -14.0]),
            ("P", "9", 8.0, [-51.0, -15.0]),
            ("g", "6", 25.0, [-20.0, -7.0]),
            ("js", "6", 25.0, [-6.5, 6.5]),
            ("m", "6", 10.0, [6.0, 15.0]),
        ] {
            assert_eq!(micrometres(position, grade, size), Some(limits), "{size} {position}{grade}");
        }
    }

    #[test]
    fn a_fit_outside_the_tables_has_at_most_a_band() {
        assert_eq!((micrometres("s", "6", 25.0), micrometres("H", "7", 600.0)), (None, None));
        assert_eq!(Fit { position: "s".into(), grade: "6".into() }.band(25.0), Some(0.013));
    }
}
