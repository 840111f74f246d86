//! The units of a representation context.

use super::fault::{Id, Parsed, Problem};
use crate::geometry::tolerance;

/// The unit that a file gives its lengths in. Every length that featcat returns is in millimetres, whatever this is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthUnit(f64);

impl LengthUnit {
    /// The length of one unit in millimetres: 25.4 for a file in inches.
    ///
    /// ```
    /// assert_eq!(featcat::Model::open("tests/parts/box.step")?.length_unit().millimetres(), 1.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn millimetres(self) -> f64 {
        self.0
    }

    /// Whether it is the inch, or the microinch, mil, foot or yard.
    ///
    /// ```
    /// assert!(!featcat::Model::open("tests/parts/box.step")?.length_unit().is_imperial());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_imperial(self) -> bool {
        [1e-6, 1e-3, 1.0, 12.0, 36.0].iter().any(|inches| (self.0 / (25.4 * inches) - 1.0).abs() < tolerance::LENGTH)
    }
}

/// What a context's numbers are multiplied by to give millimetres and radians.
#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    pub length: f64,
    /// Or the unit that can't be read, which is no matter until an angle is.
    pub angle: Result<f64, Id>,
    /// Whether the context gave a length unit.
    pub stated: bool,
}

impl Default for Units {
    fn default() -> Self {
        Self { length: 1.0, angle: Ok(1.0), stated: false }
    }
}

impl Units {
    pub fn length_unit(self) -> LengthUnit {
        LengthUnit(self.length)
    }

    pub fn angle(self) -> Parsed<f64> {
        self.angle.map_err(|id| Problem::Malformed { id, expected: "a unit of angle" }.into())
    }
}
