//! The frame of every report.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Feature, PartReport, Restate, Unit, Units};

/// Grows only when a field goes or changes its meaning; new fields leave it as it is.
const SCHEMA: u32 = 1;

/// What was found in one file. Through serde it is the JSON of `featcat match`, in both directions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report<P = PartReport> {
    /// The version of the layout.
    #[serde(deserialize_with = "known_schema")]
    pub schema: u32,
    /// The file, as it was named.
    pub file: String,
    /// The units of every measure in the report.
    pub units: Units,
    /// One for each body, however often an assembly uses it.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<P>,
    /// Why the file could not be read, in a batch. There are no parts then.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// What may make the report incomplete.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// What the file's author worked in, which is what a table shows unless told otherwise.
    #[serde(skip)]
    pub(crate) drawn_in: Unit,
}

impl<P> Report<P> {
    /// A report in millimetres, on a file whose author worked in `drawn_in`.
    pub(crate) fn new(file: String, drawn_in: Unit, parts: Vec<P>, warnings: Vec<String>) -> Self {
        Self { schema: SCHEMA, file, units: Units::default(), parts, error: None, warnings, drawn_in }
    }

    pub(crate) fn failed(file: String, error: String) -> Self {
        let (units, parts, warnings, drawn_in) = Default::default();
        Self { schema: SCHEMA, file, units, parts, error: Some(error), warnings, drawn_in }
    }

    /// Restates a new report, which is in millimetres, in `unit`.
    pub(crate) fn convert(&mut self, unit: Unit)
    where
        P: Restate,
    {
        if unit != self.units.length {
            self.parts.iter_mut().for_each(|part| part.restate(unit));
            self.units.length = unit;
        }
    }
}

impl Report {
    /// The features of all parts.
    pub fn features(&self) -> impl Iterator<Item = &Feature> {
        self.parts.iter().flat_map(|part| &part.features)
    }
}

fn known_schema<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        SCHEMA => Ok(SCHEMA),
        other => Err(D::Error::custom(format_args!("the report has schema {other}; this featcat reads {SCHEMA}"))),
    }
}
