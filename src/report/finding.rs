//! What a rule warns of.

use serde::{Deserialize, Serialize};

use super::aside::Aside;
use super::units::{Restate, Unit, rounded};
use crate::matcher::Value;
use crate::pattern::Type;

/// A rule's warning about a feature, a group or a part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's name.
    pub rule: String,
    /// Its words, with lengths in the report's units.
    pub message: String,
    #[serde(skip)]
    in_inches: Aside<String>,
}

impl Finding {
    pub(crate) fn new(rule: &str, pieces: &[(Type, Value)]) -> Self {
        let [message, in_inches] = [Unit::Millimetre, Unit::Inch]
            .map(|unit| pieces.iter().map(|(ty, value)| in_words(value, *ty, unit)).collect::<String>());
        Self { rule: rule.to_owned(), message, in_inches: Aside(in_inches) }
    }
}

fn in_words(value: &Value, ty: Type, unit: Unit) -> String {
    let size = |number, power, raised| format!("{} {}{raised}", unit.shown(unit.restate(number, power)), unit.symbol());
    match (value.number(), ty) {
        (Some(length), Type::LENGTH) => size(length, 1, ""),
        (Some(area), Type::AREA) => size(area, 2, "²"),
        (Some(volume), Type::VOLUME) => size(volume, 3, "³"),
        // A ratio is read at a glance, and a small one still needs its digits.
        (Some(number), Type::PLAIN) => rounded(
            number,
            if number.abs() < 1.0 {
                3
            } else if number.abs() < 5.0 {
                2
            } else {
                1
            },
        )
        .to_string(),
        _ => value.in_words(ty).as_deref().unwrap_or("?").to_owned(),
    }
}

impl Restate for Finding {
    fn restate(&mut self, unit: Unit) {
        if unit == Unit::Inch {
            self.message.clone_from(&self.in_inches.0);
        }
    }
}
