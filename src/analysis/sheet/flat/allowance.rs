//! How much metal a bend takes: its K-factor is how far through the sheet, from the inside, no length changes.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::tolerance::{GAP, WALL};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowances<'a> {
    /// For a bend that the table lacks.
    pub k_factor: f64,
    pub table: &'a [Row],
}

/// A row of a shop's bend table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Row {
    pub thickness: f64,
    pub radius: f64,
    /// That of the test bend.
    pub angle: f64,
    pub k_factor: f64,
}

/// Where a bend's K-factor is from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    KFactor,
    Table,
}

/// How far the legs of a test bend are measured. Up to 90° it makes no difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Legs {
    /// To where they would meet.
    ToCorner,
    /// To the outside of the bend, as a calliper does.
    ToTangent,
}

impl Row {
    /// The K-factor at which a bend is shorter, by `deduction`, than its two outside legs.
    pub fn k_factor_for(thickness: f64, radius: f64, angle: f64, deduction: f64, legs: Legs) -> f64 {
        let spanned = if legs == Legs::ToTangent { angle.min(FRAC_PI_2) } else { angle };
        let allowance = 2.0 * (radius + thickness) * (spanned / 2.0).tan() - deduction;
        (allowance / angle - radius) / thickness
    }
}

impl Allowances<'_> {
    pub fn of(&self, thickness: f64, radius: f64, angle: f64) -> (f64, Source) {
        self.in_table(thickness, radius, angle).map_or((self.k_factor, Source::KFactor), |k| (k, Source::Table))
    }

    /// From the rows of the nearest thickness: at that radius or between two, and at the nearest angle.
    fn in_table(&self, thickness: f64, radius: f64, angle: f64) -> Option<f64> {
        let off = |row: &Row| (row.thickness - thickness).abs();
        let gauge =
            self.table.iter().filter(|row| off(row) <= WALL * thickness).min_by(|a, b| off(a).total_cmp(&off(b)))?;
        let nearest = |way: f64| {
            let rows = self.table.iter().filter(|row| row.thickness == gauge.thickness);
            let distance = |row: &Row| ((row.radius - radius).abs(), (row.angle - angle).abs());
            rows.filter(|row| (row.radius - radius) * way >= -GAP).min_by(|a, b| {
                let (a, b) = (distance(a), distance(b));
                a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1))
            })
        };
        let (below, above) = (nearest(-1.0)?, nearest(1.0)?);
        let range = above.radius - below.radius;
        let share = if range > GAP { (radius - below.radius) / range } else { 0.0 };
        Some(below.k_factor + share * (above.k_factor - below.k_factor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn row(thickness: f64, radius: f64, angle: f64, k_factor: f64) -> Row {
        Row { thickness, radius, angle, k_factor }
    }

    const TABLE: &[Row] = &[row(2.0, 1.0, 1.5, 0.3), row(2.0, 3.0, 1.5, 0.4), row(2.0, 3.0, 0.5, 0.45)];
    const SHOP: Allowances = Allowances { k_factor: 0.5, table: TABLE };

    #[test]
    fn a_radius_between_two_rows_is_interpolated() {
        assert!((SHOP.of(2.0, 2.0, 1.5).0 - 0.35).abs() < 1e-12);
    }

    #[test]
    fn the_row_of_the_nearest_angle_is_taken() {
        assert_eq!(SHOP.of(2.0, 3.0, 0.7), (0.45, Source::Table));
    }

    #[test]
    fn a_table_is_never_extrapolated() {
        assert_eq!([SHOP.of(2.0, 3.5, 1.5), SHOP.of(1.5, 1.0, 1.5)], [(0.5, Source::KFactor); 2]);
    }

    #[test]
    fn a_deduction_gives_the_k_factor_that_takes_as_much() {
        let deduction = 2.0 * 5.0 - FRAC_PI_2 * (3.0 + 0.4 * 2.0);
        assert!((Row::k_factor_for(2.0, 3.0, FRAC_PI_2, deduction, Legs::ToCorner) - 0.4).abs() < 1e-12);
    }
}
