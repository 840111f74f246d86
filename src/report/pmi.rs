//! What the designer wrote on a part, and how a drawing would put it.

use serde::{Deserialize, Serialize};

use super::units::{Unit, rounded};
use crate::brep::FaceId;

/// A dimension, a geometric tolerance or a datum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pmi {
    /// `diameter`, `radius`, `distance`, `angle`, `datum`, or the name of a tolerance, such as `position`.
    pub kind: String,
    /// In rising order. None if it is on the whole part, or only on construction geometry.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
    /// A dimension's nominal size, or the width of a tolerance's zone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
    /// The signed deviation of the least size from the nominal one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lower: Option<f64>,
    /// The signed deviation of the greatest size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upper: Option<f64>,
    /// A class of ISO 286, such as `H7`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fit: Option<String>,
    /// A datum's letter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What a tolerance is measured from, the primary datum first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub datums: Vec<String>,
    /// Such as `diameter` for a round zone, `maximum_material_requirement`, or `theoretical` for a basic dimension.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modifiers: Vec<String>,
}

/// How a drawing writes the modifiers that follow a value.
const SYMBOLS: [(&str, &str); 5] = [
    ("maximum_material_requirement", "(M)"),
    ("least_material_requirement", "(L)"),
    ("free_state", "(F)"),
    ("maximum", "max"),
    ("minimum", "min"),
];

/// The modifiers that a callout shows in another way, or not at all.
const UNWORDED: [&str; 4] = ["diameter", "per_unit", "theoretical", "auxiliary"];

impl Pmi {
    pub(super) fn restate(&mut self, unit: Unit) {
        let power = i32::from(self.kind != "angle");
        for number in [&mut self.value, &mut self.lower, &mut self.upper].into_iter().flatten() {
            *number = unit.restate(*number, power);
        }
    }

    pub(crate) fn is_dimension(&self) -> bool {
        ["diameter", "radius", "distance", "angle"].contains(&self.kind.as_str())
    }

    /// Whether it asks more of the part than to be as it is modelled.
    pub(crate) fn is_demanding(&self) -> bool {
        let is_limit = |modifier: &String| modifier == "maximum" || modifier == "minimum";
        !self.is_dimension() || self.lower.is_some() || self.fit.is_some() || self.modifiers.iter().any(is_limit)
    }

    /// `Ø20 +0.05/−0.1`, `position Ø0.1 (M) to A|B`, `datum A`. Its numbers are in `unit`.
    pub(crate) fn callout(&self, unit: Unit) -> String {
        let number = |value: f64| match &*self.kind {
            "angle" => format!("{}°", rounded(value, 3)),
            // Half a micron is a deviation that fits have.
            _ => rounded(value, if unit == Unit::Inch { 5 } else { 4 }).to_string(),
        };
        let signed = |value: f64| match number(value.abs()) {
            zero if zero.trim_end_matches('°') == "0" => zero,
            size => format!("{}{size}", if value < 0.0 { '−' } else { '+' }),
        };
        let has = |modifier: &str| self.modifiers.iter().any(|own| own == modifier);
        let (word, sign) = match &*self.kind {
            "diameter" => (None, "Ø"),
            "radius" => (None, "R"),
            kind => (Some(kind.replace('_', " ")), if has("diameter") { "Ø" } else { "" }),
        };
        let size = Some(format!("{sign}{}", self.value.map(number).unwrap_or_default())).filter(|it| !it.is_empty());
        let deviations = self.lower.zip(self.upper).map(|(lower, upper)| {
            if lower == -upper {
                format!("±{}", number(upper))
            } else {
                format!("{}/{}", signed(upper), signed(lower))
            }
        });
        let symbols = SYMBOLS.iter().filter(|(name, _)| has(name)).map(|(_, symbol)| (*symbol).to_owned());
        let per_unit = has("per_unit").then(|| "per unit".to_owned());
        let datums = (!self.datums.is_empty()).then(|| format!("to {}", self.datums.join("|")));
        let words = [word, self.name.clone(), size, self.fit.clone(), deviations, per_unit].into_iter().flatten();
        let is_worded = |name: &&String| !UNWORDED.contains(&name.as_str()) && SYMBOLS.iter().all(|it| it.0 != *name);
        let others = self.modifiers.iter().filter(is_worded).map(|name| name.replace('_', " "));
        words.chain(symbols).chain(others).chain(datums).collect::<Vec<_>>().join(" ")
    }
}
