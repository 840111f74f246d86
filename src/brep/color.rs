//! The colour of a face, and what a person would call it.

use std::fmt;

/// Red, green and blue, as the file gives them, from 0 to 255.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Color(pub [u8; 3]);

/// Each hue's name, after the degree on the colour wheel at which it gives way to the next.
const HUES: [(f64, &str); 8] = [
    (15.0, "red"),
    (45.0, "orange"),
    (75.0, "yellow"),
    (165.0, "green"),
    (195.0, "cyan"),
    (260.0, "blue"),
    (285.0, "purple"),
    (340.0, "magenta"),
];

/// A colour whose channels differ by less than this share of the greatest has no hue to speak of. The bluish greys
/// that CAD systems give a new part lie below it.
const LEAST_SATURATION: f64 = 0.25;

/// Nothing darker has a hue to speak of, and no grey that is lighter can be told from white.
const BLACK: f64 = 48.0;
const WHITE: f64 = 232.0;

impl Color {
    /// From `#ff8000`.
    pub fn parse(text: &str) -> Option<Self> {
        let [_, red, green, blue] = u32::from_str_radix(text.strip_prefix('#')?, 16).ok()?.to_be_bytes();
        Some(Self([red, green, blue]))
    }

    /// The plain word for it, which doesn't depend on the exact shade that a CAD system's palette has.
    pub fn name(self) -> &'static str {
        let [red, green, blue] = self.0.map(f64::from);
        let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
        if most < BLACK {
            "black"
        } else if most - least < LEAST_SATURATION * most {
            if least > WHITE { "white" } else { "grey" }
        } else {
            let hue = (3_f64.sqrt() * (green - blue)).atan2(2.0 * red - green - blue).to_degrees().rem_euclid(360.0);
            HUES.iter().find(|(end, _)| hue < *end).unwrap_or(&HUES[0]).1
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::Color;

    #[test]
    fn shades_of_one_colour_have_one_name() {
        let names = |colors: &[[u8; 3]]| Vec::from_iter(colors.iter().map(|&color| Color(color).name())).join(" ");
        assert_eq!(names(&[[255, 0, 0], [160, 20, 40], [255, 128, 0], [255, 255, 0]]), "red red orange yellow");
        assert_eq!(names(&[[0, 128, 0], [0, 255, 255], [40, 90, 255], [255, 0, 255]]), "green cyan blue magenta");
        assert_eq!(names(&[[202, 209, 238], [255, 255, 255], [20, 0, 0], [128, 0, 255]]), "grey white black purple");
    }
}
