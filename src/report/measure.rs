//! A feature's sizes and places.

use serde::{Deserialize, Serialize};

use super::units::stored;
use super::{Named, Unit};
use crate::geometry::Vec3;
use crate::matcher::Value;
use crate::pattern::Type;

/// The value of one measure, in the report's [`Units`](super::Units).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Measure {
    /// A length, an area, an angle or a count.
    Number(f64),
    /// Yes or no.
    Flag(bool),
    /// A point, or a direction of unit length, in the part's own coordinates.
    Vector([f64; 3]),
}

/// What a measure measures. JSON doesn't say, so a report that was read back has only `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dimension {
    #[default]
    None,
    Length,
    Area,
    Angle,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Quantity {
    pub value: Measure,
    #[serde(skip)]
    pub dimension: Dimension,
}

/// A report equals the one that is read back from its JSON.
impl PartialEq for Quantity {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Quantity {
    /// A value of the language, if it is one that can be reported.
    pub fn of(value: &Value, ty: Type) -> Option<Self> {
        Some(match (value, ty) {
            (Value::Number(length), Type::LENGTH) => Self::length(*length),
            (Value::Number(area), Type::AREA) => Self::area(*area),
            (Value::Number(angle), Type::ANGLE) => Self::angle(*angle),
            (Value::Number(number), _) => Self::number(*number),
            (Value::Truth(flag), _) => Self::flag(*flag),
            (Value::Point(point), _) => Self::point(*point),
            _ => Self::direction(value.direction()?),
        })
    }

    pub fn number(value: f64) -> Self {
        Self { value: Measure::Number(stored(value)), dimension: Dimension::None }
    }

    pub fn length(millimetres: f64) -> Self {
        Self { dimension: Dimension::Length, ..Self::number(millimetres) }
    }

    pub fn area(square_millimetres: f64) -> Self {
        Self { dimension: Dimension::Area, ..Self::number(square_millimetres) }
    }

    pub fn angle(radians: f64) -> Self {
        Self { dimension: Dimension::Angle, ..Self::number(radians.to_degrees()) }
    }

    pub fn flag(value: bool) -> Self {
        Self { value: Measure::Flag(value), dimension: Dimension::None }
    }

    pub fn direction(direction: Vec3) -> Self {
        Self { value: Measure::Vector(direction.to_array().map(stored)), dimension: Dimension::None }
    }

    pub fn point(point: Vec3) -> Self {
        Self { dimension: Dimension::Length, ..Self::direction(point) }
    }

    fn is_finite(self) -> bool {
        match self.value {
            Measure::Number(number) => number.is_finite(),
            Measure::Vector(vector) => vector.into_iter().all(f64::is_finite),
            Measure::Flag(_) => true,
        }
    }

    fn convert(&mut self, unit: Unit) {
        let power = match self.dimension {
            Dimension::Length => 1,
            Dimension::Area => 2,
            Dimension::Angle | Dimension::None => return,
        };
        match &mut self.value {
            Measure::Number(number) => *number = unit.restate(*number, power),
            Measure::Vector(point) => *point = point.map(|along| unit.restate(along, power)),
            Measure::Flag(_) => {}
        }
    }
}

/// A feature's measures by name, in the order of its catalog entry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Measures(pub(crate) Named<Quantity>);

impl Measures {
    /// Leaves out what is infinite or no number, which JSON can't hold.
    pub(crate) fn new<'a>(quantities: impl IntoIterator<Item = (&'a str, Quantity)>) -> Self {
        let mut named: Named<Quantity> = quantities.into_iter().collect();
        named.0.retain(|(_, quantity)| quantity.is_finite());
        Self(named)
    }

    /// Whether there are none.
    ///
    /// ```
    /// assert!(featcat::Measures::default().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The measure of that name.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert!(matches!(hole.measures.get("axis"), Some(featcat::Measure::Vector(_))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get(&self, name: &str) -> Option<Measure> {
        self.0.get(name).map(|quantity| quantity.value)
    }

    /// The measure of that name, if it is a number.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert_eq!(hole.measures.number("diameter"), Some(6.6));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn number(&self, name: &str) -> Option<f64> {
        if let Measure::Number(number) = self.get(name)? { Some(number) } else { None }
    }

    /// Each name with its measure.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert!(hole.measures.iter().any(|(name, _)| name == "depth"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (&str, Measure)> {
        self.0.iter().map(|(name, quantity)| (name, quantity.value))
    }

    pub(super) fn convert(&mut self, unit: Unit) {
        self.0.0.iter_mut().for_each(|(_, quantity)| quantity.convert(unit));
    }
}
