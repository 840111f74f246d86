//! The shapes of outline that the language has words for.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Shape {
    /// One flat.
    Straight,
    /// Two flats that look in, square to each other.
    Corner,
    /// Two flats that look at each other.
    Channel,
    /// Any other two flats.
    Vee,
    /// Three sides of a rectangle.
    Bay,
    /// Two flats that look at each other, joined by one half round.
    Hairpin,
    /// Part of one circle, which a flat through its centre may stop.
    Sector,
    Triangle,
    /// Its corners may be relieved.
    Rectangle,
    /// Or what another cut has left of a regular one.
    Hexagon,
    /// Two flats that look at each other, joined by two half rounds.
    Obround,
    /// Two arcs about one centre, and an end to each side.
    Arc,
    Other,
}
