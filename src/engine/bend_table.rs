//! Reads a shop's bend table.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::analysis::sheet::flat::Row;
use crate::catalog::encoding::Encoding;
use crate::catalog::table;
use crate::geometry::tolerance::ANGLE;
use crate::pattern::Type;
use crate::pattern::table::{Cell, Column, Table};

const THICKNESS: &[&str] = &["thickness", "t"];
const RADIUS: &[&str] = &["radius", "inner_radius", "inside_radius", "bend_radius", "r"];
const TURN: &[&str] = &["angle", "bend_angle"];
const K_FACTOR: &[&str] = &["k_factor", "k"];
const DEDUCTION: &[&str] = &["deduction", "bend_deduction", "bd"];

/// The rows of a CSV file, or what is wrong with it and where.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Row>, String> {
    let (text, _) = Encoding::decode(bytes)?;
    let table =
        table::read(&text).map_err(|error| format!("line {}: {}; {}", error.line, error.message, error.help))?;
    let has = |names| column(&table, names).is_some();
    if !(has(THICKNESS) && has(RADIUS) && (has(K_FACTOR) || has(DEDUCTION))) {
        return Err("a bend table needs the columns `thickness`, `radius`, and `k` or `deduction`".into());
    }
    let mut rows: Vec<Row> = Vec::new();
    for (at, line) in table.lines.iter().enumerate() {
        let row = row(&table, at).map_err(|fault| format!("line {line}: {fault}"))?;
        let is_rival = |other: &Row| other.k_factor != row.k_factor && Row { k_factor: row.k_factor, ..*other } == row;
        if let Some(rival) = rows.iter().position(is_rival) {
            let rival = table.lines[rival];
            return Err(format!(
                "line {line}: line {rival} gives the same bend another value; keep a table a material"
            ));
        }
        rows.push(row);
    }
    Ok(rows)
}

pub(super) fn checked(k_factor: f64) -> Result<f64, String> {
    let fault =
        || format!("a K-factor is between 0 and 1, and most are between 0.3 and 0.5; this one is {k_factor:.3}");
    (0.0..=1.0).contains(&k_factor).then_some(k_factor).ok_or_else(fault)
}

fn row(table: &Table, at: usize) -> Result<Row, String> {
    let number = |names, ty| column(table, names).map_or(Ok(None), |column| number(column, at, ty));
    let thickness = number(THICKNESS, Type::LENGTH)?.filter(|it| *it > 0.0).ok_or("it needs a thickness above 0")?;
    let radius = number(RADIUS, Type::LENGTH)?.filter(|it| *it >= 0.0).ok_or("it needs a radius of 0 or more")?;
    let angle = number(TURN, Type::ANGLE)?.unwrap_or(FRAC_PI_2);
    let k_factor = match (number(K_FACTOR, Type::PLAIN)?, number(DEDUCTION, Type::LENGTH)?) {
        (Some(k_factor), None) => checked(k_factor)?,
        (None, Some(deduction)) if (ANGLE..PI - ANGLE).contains(&angle) => {
            checked(Row::k_factor_for(thickness, radius, angle, deduction))
                .map_err(|fault| format!("no bend has that deduction: {fault}"))?
        }
        (None, Some(_)) => return Err("a deduction is for a bend of more than 0° and less than 180°".into()),
        (None, None) | (Some(_), Some(_)) => return Err("give it a K-factor or a deduction, and not both".into()),
    };
    Ok(Row { thickness, radius, angle, k_factor })
}

fn column<'a>(table: &'a Table, names: &[&str]) -> Option<&'a Column> {
    names.iter().find_map(|name| table.column(name)).map(|at| &table.columns[at])
}

/// In millimetres or radians. A column without a unit is in millimetres or degrees.
fn number(column: &Column, at: usize, ty: Type) -> Result<Option<f64>, String> {
    let name = &column.name;
    // One bad cell makes text of a whole column that has no unit.
    let is_bad = |cell: &&Cell| matches!(cell, Cell::Text(text) if text.replace(',', ".").parse::<f64>().is_err());
    match (&column.cells[at], column.cells.iter().find(is_bad)) {
        (Cell::Empty, _) => Ok(None),
        (Cell::Text(_), Some(Cell::Text(text))) | (Cell::Text(text), _) => {
            Err(format!("the column `{name}` holds `{text}`, which is no number"))
        }
        (Cell::Number(number), _) if column.ty == ty => Ok(Some(*number)),
        (Cell::Number(number), _) if column.ty == Type::PLAIN => {
            Ok(Some(if ty == Type::ANGLE { number.to_radians() } else { *number }))
        }
        (Cell::Number(_), _) => Err(format!("the column `{name}` is {}, and should be {ty}", column.ty)),
    }
}
