//! A shop's table, as entries and rules see it.

use std::sync::Arc;

use super::types::Type;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub columns: Vec<Column>,
    /// The line of the file on which each row starts, from 1.
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    /// In lower case, without its unit, and with `_` between its words.
    pub name: String,
    /// Text, or a number of some unit.
    pub ty: Type,
    /// One for each row.
    pub cells: Vec<Cell>,
    /// In a column of plain numbers, each as it is written: the tool `12.10` isn't `12.1`.
    pub written: Vec<Arc<str>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    /// Millimetres and radians.
    Number(f64),
    Text(Arc<str>),
}

impl Table {
    /// The position of a column, whatever the case of its name.
    pub fn column(&self, name: &str) -> Option<usize> {
        let name = name.to_lowercase();
        self.columns.iter().position(|column| column.name == name)
    }
}
