//! A worksheet as plain data: typed columns, and rows of values.

use crate::report::{PartReport, Report, Unit};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Empty,
    Text(String),
    Number(f64),
}

/// What a column holds, which decides its unit and how it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    Count,
    Ratio,
    Length,
    Deviation,
    Area,
    Volume,
    Weight,
    Angle,
}

/// A title, a kind, and the value that each record has.
pub(super) type Column<'a, R> = (&'static str, Kind, &'a dyn Fn(&R) -> Value);

pub(super) struct Sheet {
    pub name: &'static str,
    pub columns: Vec<(&'static str, Kind)>,
    pub rows: Vec<Vec<Value>>,
}

/// A part, and where it is from.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// As it is to be shown.
    pub file: &'a str,
    pub report: &'a Report,
    pub part: &'a PartReport,
}

impl Sheet {
    pub fn new<R>(name: &'static str, columns: &[Column<R>], records: impl IntoIterator<Item = R>) -> Self {
        let row = |record: R| columns.iter().map(|(_, _, value)| value(&record)).collect();
        let rows = records.into_iter().map(row).collect();
        Self { name, columns: columns.iter().map(|&(title, kind, _)| (title, kind)).collect(), rows }
    }
}

impl Kind {
    pub fn symbol(self, unit: Unit) -> Option<String> {
        match self {
            Self::Text | Self::Count | Self::Ratio => None,
            Self::Length | Self::Deviation => Some(unit.symbol().to_owned()),
            Self::Area => Some(format!("{}²", unit.symbol())),
            Self::Volume => Some(format!("{}³", unit.symbol())),
            Self::Weight => Some(unit.weight_symbol().to_owned()),
            Self::Angle => Some("deg".to_owned()),
        }
    }
}

impl Value {
    /// The texts with `separator` between them.
    pub fn joined(texts: impl IntoIterator<Item = impl ToString>, separator: &str) -> Self {
        Vec::from_iter(texts.into_iter().map(|text| text.to_string())).join(separator).into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text) }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}
