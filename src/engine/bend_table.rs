//! Reads a shop's bend table.

use std::f64::consts::{FRAC_PI_2, PI};

use unicode_normalization::UnicodeNormalization;

use crate::analysis::sheet::flat::{Legs, Row};
use crate::catalog::encoding::Encoding;
use crate::catalog::table;
use crate::geometry::tolerance::ANGLE;
use crate::pattern::Type;
use crate::pattern::table::{Cell, Column, Table};
use crate::report::Material;

const THICKNESS: &[&str] = &["thickness", "t"];
const RADIUS: &[&str] = &["radius", "inner_radius", "inside_radius", "bend_radius", "r"];
const TURN: &[&str] = &["angle", "bend_angle"];
const MATERIAL: &[&str] = &["material", "grade", "alloy", "material_name", "material_type", "mat", "werkstoff"];
const K_FACTOR: &[&str] = &["k_factor", "k", "din_k", "k_din", "din_6935_k", "k_din_6935", "ansi_k", "k_ansi"];
const DEDUCTION: &[&str] = &["deduction", "bend_deduction", "bd", "tangent_deduction", "corner_deduction"];

/// The neutral fibre of a bend never lies outside the middle of the sheet.
const MIDDLE: f64 = 0.5 + 1e-3;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct BendTable {
    /// The rows of each material. Where the table names none, there is one, with no name.
    materials: Vec<(String, Vec<Row>)>,
    /// What could have been meant in another way, and how to say so.
    pub doubts: Vec<String>,
}

/// What the numbers of a table mean.
#[derive(Clone, Copy)]
struct Convention {
    /// DIN 6935 measures its k in half thicknesses, so that it is twice the K-factor.
    is_din: bool,
    legs: Legs,
}

impl BendTable {
    /// The table in a CSV file, or what is wrong with it and where.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let (text, _) = Encoding::decode(bytes)?;
        let (table, headings) = table::read_with_headings(&text)
            .map_err(|error| format!("line {}: {}; {}", error.line, error.message, error.help))?;
        let has = |names| column(&table, names).is_some();
        if !(has(THICKNESS) && has(RADIUS) && (has(K_FACTOR) || has(DEDUCTION))) {
            return Err("a bend table needs the columns `thickness`, `radius`, and `k` or `deduction`".into());
        }
        for names in [K_FACTOR, DEDUCTION] {
            if let [a, b, ..] = Vec::from_iter(names.iter().filter(|name| table.column(name).is_some()))[..] {
                return Err(format!("the columns `{a}` and `{b}` are for the same thing; keep one of them"));
            }
        }
        let says = |names: &[&str], word: &str| {
            names.iter().filter_map(|name| table.column(name)).any(|at| headings[at].to_lowercase().contains(word))
        };
        let is_din = says(K_FACTOR, "din");
        let by = |legs| (0..table.lines.len()).map(|at| row(&table, at, Convention { is_din, legs })).collect();
        let [to_corner, to_tangent]: [Result<Vec<_>, _>; 2] = [Legs::ToCorner, Legs::ToTangent].map(by);
        let is_usual = |rows: &[Row]| rows.iter().all(|row| row.k_factor <= MIDDLE);
        let mut doubts = Vec::new();
        let rows = match (to_corner, to_tangent) {
            (rows, _) if says(DEDUCTION, "corner") => rows?,
            (_, rows) if says(DEDUCTION, "tangent") => rows?,
            (Ok(a), Ok(b)) if a != b => {
                let (rows, legs) = if is_usual(&b) && !is_usual(&a) { (b, "tangent") } else { (a, "corner") };
                doubts.push(format!(
                    "its deductions past 90° were taken as measured to the {legs}; \
                     name the column `corner_deduction` or `tangent_deduction` to say which they are"
                ));
                rows
            }
            (Ok(rows), _) | (_, Ok(rows)) => rows,
            (Err(a), Err(b)) => return Err(a.max(b).into()),
        };
        let stated = column(&table, K_FACTOR).into_iter().flat_map(|column| &column.cells);
        if !is_din
            && !says(K_FACTOR, "ansi")
            && stated.into_iter().any(|it| matches!(it, Cell::Number(k) if *k > MIDDLE))
        {
            doubts.push(
                "a K-factor above 0.5 is unusual, and may be the k of DIN 6935, which is twice as large; \
                 name the column `k (DIN 6935)` if it is, or `k (ANSI)` if it isn't"
                    .into(),
            );
        }
        Ok(Self { materials: by_material(&table, &rows)?, doubts })
    }

    pub fn rows(&self, material: Option<&str>) -> Result<&[Row], String> {
        let all = || Vec::from_iter(self.materials.iter().map(|(name, _)| name.as_str())).join(", ");
        match (&self.materials[..], material) {
            ([(name, rows)], _) if name.is_empty() || material.is_none() => Ok(rows),
            (_, None) => Err(format!("has rows for several materials ({}): choose one", all())),
            (materials, Some(wanted)) => match materials.iter().find(|(name, _)| are_alike(name, wanted)) {
                Some((_, rows)) => Ok(rows),
                None => Err(format!("has no rows for {wanted}, only for {}", all())),
            },
        }
    }
}

/// What is wrong with a row. Of two ways to read a table, the one that gets further is the likelier.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fault {
    line: usize,
    cause: String,
}

impl From<Fault> for String {
    fn from(Fault { line, cause }: Fault) -> Self {
        format!("line {line}: {cause}")
    }
}

fn are_alike(a: &str, b: &str) -> bool {
    let plain = |name: &str| {
        let known = Material::named(name).ok().and_then(|material| material.name);
        known
            .as_deref()
            .unwrap_or(name)
            .to_lowercase()
            .nfkc()
            .filter(|letter| letter.is_alphanumeric())
            .collect::<String>()
    };
    plain(a) == plain(b)
}

fn by_material(table: &Table, rows: &[Row]) -> Result<Vec<(String, Vec<Row>)>, Fault> {
    let column = column(table, MATERIAL).filter(|column| column.cells.iter().any(|cell| *cell != Cell::Empty));
    let mut materials: Vec<(String, Vec<usize>)> = Vec::new();
    for (at, (&line, row)) in table.lines.iter().zip(rows).enumerate() {
        let name = match column.map(|column| (&column.cells[at], column.written.get(at))) {
            None => "",
            Some((Cell::Text(name), _) | (Cell::Number(_), Some(name))) => name,
            Some(_) => return Err(Fault { line, cause: "it needs a material, as other rows have".into() }),
        };
        let place = materials.iter().position(|(other, _)| other == name || are_alike(other, name));
        let place = place.unwrap_or_else(|| {
            materials.push((name.to_owned(), Vec::new()));
            materials.len() - 1
        });
        let is_rival = |other: Row| other.k_factor != row.k_factor && Row { k_factor: row.k_factor, ..other } == *row;
        if let Some(rival) = materials[place].1.iter().find(|&&at| is_rival(rows[at])).map(|&at| table.lines[at]) {
            let advice = if column.is_some() { "remove one" } else { "tell them apart by a column `material`" };
            return Err(Fault { line, cause: format!("line {rival} gives the same bend another value; {advice}") });
        }
        materials[place].1.push(at);
    }
    Ok(materials.into_iter().map(|(name, own)| (name, own.into_iter().map(|at| rows[at]).collect())).collect())
}

pub(super) fn checked(k_factor: f64) -> Result<f64, String> {
    let fault =
        || format!("a K-factor is between 0 and 1, and most are between 0.3 and 0.5; this one is {k_factor:.3}");
    (0.0..=1.0).contains(&k_factor).then_some(k_factor).ok_or_else(fault)
}

fn row(table: &Table, at: usize, convention: Convention) -> Result<Row, Fault> {
    numbers(table, at, convention).map_err(|cause| Fault { line: table.lines[at], cause })
}

fn numbers(table: &Table, at: usize, Convention { is_din, legs }: Convention) -> Result<Row, String> {
    let widest = if legs == Legs::ToTangent { PI + ANGLE } else { PI - ANGLE };
    let number = |names, ty| column(table, names).map_or(Ok(None), |column| number(column, at, ty));
    let thickness = number(THICKNESS, Type::LENGTH)?.filter(|it| *it > 0.0).ok_or("it needs a thickness above 0")?;
    let radius = number(RADIUS, Type::LENGTH)?.filter(|it| *it >= 0.0).ok_or("it needs a radius of 0 or more")?;
    let angle = number(TURN, Type::ANGLE)?.unwrap_or(FRAC_PI_2);
    let k_factor =
        match (number(K_FACTOR, Type::PLAIN)?, number(DEDUCTION, Type::LENGTH)?) {
            (Some(k_factor), None) => checked(if is_din { k_factor / 2.0 } else { k_factor })?,
            (None, Some(deduction)) if (ANGLE..widest).contains(&angle) => {
                checked(Row::k_factor_for(thickness, radius, angle, deduction, legs))
                    .map_err(|fault| format!("no bend has that deduction: {fault}"))?
            }
            (None, Some(_)) => return Err(
                "a deduction is for a bend of more than 0°, and less than 180° unless it is measured to the tangent"
                    .into(),
            ),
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
    let plain = |number: f64| Ok(Some(if ty == Type::ANGLE { number.to_radians() } else { number }));
    match &column.cells[at] {
        Cell::Empty => Ok(None),
        // A table takes `3.5E-01` for a code, and one bad cell makes text of a whole column that has no unit.
        Cell::Text(text) => match text.replace(',', ".").parse::<f64>() {
            Ok(number) if number.is_finite() => plain(number),
            _ => Err(format!("the column `{name}` holds `{text}`, which is no number")),
        },
        Cell::Number(number) if column.ty == ty => Ok(Some(*number)),
        Cell::Number(number) if column.ty == Type::PLAIN => plain(*number),
        Cell::Number(_) => Err(format!("the column `{name}` is {}, and should be {ty}", column.ty)),
    }
}
