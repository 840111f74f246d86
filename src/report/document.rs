//! The frame of every report.

use rayon::prelude::*;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::{PartReport, Printable, Unit, Units};
use crate::aag::Merged;
use crate::model::{Model, Part};

/// Grows only when a field goes or changes its meaning; new fields leave it as it is.
const SCHEMA: u32 = 1;

/// An assembly with fewer faces than this is done before threads would have started.
const FACES_WORTH_THREADS: usize = 200;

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
    /// Reports what `examine` says of each part of `model`; it is lent a list for its warnings.
    pub(crate) fn of(model: &Model, examine: impl Fn(&Part, &Merged, &mut Vec<String>) -> P + Sync) -> Self
    where
        P: Send,
    {
        let several = model.parts().len() > 1;
        let study = |part: &Part| {
            let graph = Merged::new(&part.body);
            let mut warnings = graph.warnings();
            let found = examine(part, &graph, &mut warnings);
            if several {
                warnings.iter_mut().for_each(|warning| *warning = format!("{}: {warning}", part.name()));
            }
            (found, warnings)
        };
        let is_large = model.parts().iter().map(Part::face_count).sum::<usize>() >= FACES_WORTH_THREADS;
        let (parts, warnings): (_, Vec<_>) = if several && is_large {
            model.parts().par_iter().map(study).unzip()
        } else {
            model.parts().iter().map(study).unzip()
        };
        let warnings = model.warnings().iter().cloned().chain(warnings.into_iter().flatten()).collect();
        let drawn_in = if model.length_unit().is_imperial() { Unit::Inch } else { Unit::Millimetre };
        let file = model.name().to_owned();
        Self { schema: SCHEMA, file, units: Units::default(), parts, error: None, warnings, drawn_in }
    }

    pub(crate) fn failed(file: String, error: String) -> Self {
        let (units, parts, warnings, drawn_in) = Default::default();
        Self { schema: SCHEMA, file, units, parts, error: Some(error), warnings, drawn_in }
    }

    /// Restates a new report, which is in millimetres, in `unit`.
    pub(crate) fn convert(&mut self, unit: Unit)
    where
        P: Printable,
    {
        if unit != self.units.length {
            self.parts.iter_mut().for_each(|part| part.convert(unit));
            self.units.length = unit;
        }
    }
}

fn known_schema<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        SCHEMA => Ok(SCHEMA),
        other => Err(D::Error::custom(format_args!("the report has schema {other}; this featcat reads {SCHEMA}"))),
    }
}
