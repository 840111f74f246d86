//! The types of values, and their units.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::tolerance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Type {
    Truth,
    /// With its powers of length and of angle.
    Number(i8, i8),
    Point,
    Direction,
    Axis,
    Face,
    Faces,
    Cut,
    Text,
    /// A feature or a group that was found.
    Feature,
    Features,
    /// A row of a table.
    Row,
    Rows,
    Unknown,
}

impl Type {
    pub const PLAIN: Self = Self::Number(0, 0);
    pub const LENGTH: Self = Self::Number(1, 0);
    pub const AREA: Self = Self::Number(2, 0);
    pub const VOLUME: Self = Self::Number(3, 0);
    pub const ANGLE: Self = Self::Number(0, 1);

    /// The type of one of a set, and that of a set of them; nothing for what makes no sets.
    pub fn one_and_many(self) -> Option<(Self, Self)> {
        let pairs = [(Self::Face, Self::Faces), (Self::Feature, Self::Features), (Self::Row, Self::Rows)];
        pairs.into_iter().find(|(one, many)| self == *one || self == *many)
    }

    pub fn is_features(self) -> bool {
        matches!(self, Self::Feature | Self::Features)
    }

    /// Numbers of this type that differ by no more than this are equal.
    pub fn tolerance(self) -> f64 {
        match self {
            Self::PLAIN => tolerance::NOISE,
            Self::ANGLE | Self::Direction => tolerance::ANGLE,
            _ => tolerance::LENGTH,
        }
    }

    /// A number of this type as a catalog's author would write it.
    pub fn show(self, value: f64) -> String {
        let (value, unit) = match self {
            Self::LENGTH => (value, " mm"),
            Self::AREA => (value, " mm²"),
            Self::VOLUME => (value, " mm³"),
            Self::ANGLE => (value.to_degrees(), "°"),
            _ => (value, ""),
        };
        // A feed of 0.0025 needs more digits than a size does.
        let scale = if unit.is_empty() && value.abs() < 0.1 { 1e5 } else { 1e3 };
        format!("{}{unit}", (value * scale).round() / scale + 0.0)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match *self {
            Self::Truth => "a condition",
            Self::PLAIN => "a plain number",
            Self::LENGTH => "a length",
            Self::AREA => "an area",
            Self::ANGLE => "an angle",
            Self::VOLUME => "a volume",
            Self::Number(..) => "a mix of units",
            Self::Point => "a point",
            Self::Direction => "a direction",
            Self::Axis => "an axis",
            Self::Face => "a face",
            Self::Faces => "a set of faces",
            Self::Cut => "a cut",
            Self::Text => "text",
            Self::Feature => "a feature",
            Self::Features => "a set of features",
            Self::Row => "a row",
            Self::Rows => "a table",
            Self::Unknown => "a value",
        })
    }
}
