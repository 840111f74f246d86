//! What parts are made of, as far as their weight goes.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// In grams a cubic centimetre, of the grade that a shop most often gets. Other grades differ by a few percent.
const DENSITIES: [(&str, f64); 16] = [
    ("steel", 7.85),
    ("stainless", 7.93),
    ("cast-iron", 7.2),
    ("aluminium", 2.7),
    ("brass", 8.5),
    ("bronze", 8.8),
    ("copper", 8.94),
    ("titanium", 4.43),
    ("abs", 1.05),
    ("acetal", 1.41),
    ("acrylic", 1.19),
    ("hdpe", 0.95),
    ("nylon", 1.14),
    ("peek", 1.31),
    ("polycarbonate", 1.2),
    ("ptfe", 2.2),
];

const SYNONYMS: [(&str, &str); 4] =
    [("aluminum", "aluminium"), ("mild-steel", "steel"), ("stainless-steel", "stainless"), ("pom", "acetal")];

/// What a density may be given in, and that in grams a cubic centimetre.
const UNITS: [(&str, f64); 4] = [("g/cm3", 1.0), ("kg/dm3", 1.0), ("kg/m3", 1e-3), ("lb/in3", 27.679_904_71)];

/// Nothing is denser than osmium, so a greater number was meant in another unit.
const DENSEST: f64 = 23.0;

/// A density, and perhaps what has it.
///
/// It is parsed from a density: in grams a cubic centimetre, or followed by `kg/m3` or `lb/in3`.
///
/// ```
/// let material: featcat::Material = "2700 kg/m3".parse()?;
/// assert_eq!(material.density, 2.7);
/// # Ok::<(), featcat::MaterialError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Material {
    /// For one of the built-in table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// In grams a cubic centimetre, whatever the report's units.
    pub density: f64,
}

/// Why words or a number are no material.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MaterialError {
    /// The built-in table has no such name.
    #[error("the materials are {}; for another, give its density", DENSITIES.map(|(name, _)| name).join(", "))]
    Unknown,
    /// No solid has that density.
    #[error(
        "a density is a number of g/cm3, above 0 and below {DENSEST}, such as 7.85; or write 7850kg/m3 or 0.284lb/in3"
    )]
    Density,
}

impl Material {
    /// One of the built-in table, such as `steel`, `stainless`, `aluminium`, `brass` or `acetal`.
    ///
    /// ```
    /// assert_eq!(featcat::Material::named("Steel")?.density, 7.85);
    /// # Ok::<(), featcat::MaterialError>(())
    /// ```
    pub fn named(name: &str) -> Result<Self, MaterialError> {
        let name = name.trim().to_lowercase().replace([' ', '_'], "-");
        let name = SYNONYMS.iter().find(|(other, _)| *other == name).map_or(&*name, |(_, usual)| usual);
        let &(_, density) = DENSITIES.iter().find(|(known, _)| *known == name).ok_or(MaterialError::Unknown)?;
        Ok(Self { name: Some(name.to_owned()), density })
    }

    /// Whatever has this density, in grams a cubic centimetre.
    ///
    /// ```
    /// assert!(featcat::Material::of_density(7.85).is_ok() && featcat::Material::of_density(7850.0).is_err());
    /// ```
    pub fn of_density(density: f64) -> Result<Self, MaterialError> {
        (density > 0.0 && density < DENSEST).then_some(Self { name: None, density }).ok_or(MaterialError::Density)
    }

    /// Its name, or else its density.
    pub(crate) fn in_words(&self) -> String {
        self.name.clone().unwrap_or_else(|| format!("{} g/cm³", self.density))
    }
}

impl FromStr for Material {
    type Err = MaterialError;

    fn from_str(text: &str) -> Result<Self, MaterialError> {
        let text = text.trim().to_lowercase().replace('³', "3");
        let stated = UNITS.iter().find_map(|&(unit, size)| Some((text.strip_suffix(unit)?, size)));
        let (number, size) = stated.unwrap_or((&text, 1.0));
        Self::of_density(super::units::stored(number.trim().parse::<f64>().map_err(|_| MaterialError::Density)? * size))
    }
}
