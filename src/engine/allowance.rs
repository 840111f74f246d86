//! What a shop knows of how much metal its bends take.

use std::path::Path;

use super::bend_table::{BendTable, checked};
use crate::analysis::sheet::Limits;
use crate::analysis::sheet::flat::{Allowances, Row};
use crate::files::Place;

/// Far more than the most rows that a table may have.
const MOST_BYTES: u64 = 64 << 20;

/// Where the length of a bend in a flat pattern comes from: a bend table, and a K-factor for what that lacks.
///
/// By default there is no table, and the K-factor is the catalog's constant `k_factor`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Allowance {
    k_factor: Option<f64>,
    table: Option<(String, BendTable)>,
    material: Option<String>,
}

/// Why a K-factor or a bend table can't be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct AllowanceError(String);

impl Allowance {
    /// With the neutral fibre this share of the way through the sheet, from the inside of a bend.
    ///
    /// ```
    /// let allowance = featcat::Allowance::default();
    /// assert!(allowance.clone().with_k_factor(0.4).is_ok());
    /// assert!(allowance.with_k_factor(40.0).is_err());
    /// ```
    pub fn with_k_factor(self, k_factor: f64) -> Result<Self, AllowanceError> {
        Ok(Self { k_factor: Some(checked(k_factor).map_err(AllowanceError)?), ..self })
    }

    /// With a bend table, given as the bytes of a CSV file; reports call it by `name`.
    ///
    /// It has the columns `thickness`, `radius`, and `k` or `deduction`. A deduction is for 90°, or for the turn in a
    /// column `angle`.
    ///
    /// ```
    /// use featcat::{Allowance, Catalog, Model};
    ///
    /// let allowance = Allowance::default().with_table("steel", "thickness, radius, k\n2, 1, 0.3\n2, 3, 0.4")?;
    /// let report = Catalog::builtin().unfold(&Model::open("tests/parts/bracket.step.gz")?, &allowance);
    /// assert!(report.parts[0].flat.iter().flat_map(|flat| &flat.bends).all(|bend| bend.source == "table"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_table(self, name: &str, csv: impl AsRef<[u8]>) -> Result<Self, AllowanceError> {
        let table = BendTable::read(csv.as_ref()).map_err(|fault| AllowanceError(format!("{name}: {fault}")))?;
        Self { table: Some((name.to_owned(), table)), ..self }.with_known_material()
    }

    /// With only those rows of the bend table that have this name in the column `material`, if there is one.
    ///
    /// Without it, a table of several materials unfolds nothing: each part gets that as its reason.
    ///
    /// ```
    /// let csv = "material, thickness, radius, k\nsteel, 2, 1, 0.4\naluminium, 2, 1, 0.33";
    /// let allowance = featcat::Allowance::default().with_table("bends", csv)?;
    /// assert!(allowance.clone().with_material("Aluminum").is_ok());
    /// assert!(allowance.with_material("brass").is_err());
    /// # Ok::<(), featcat::AllowanceError>(())
    /// ```
    pub fn with_material(self, name: &str) -> Result<Self, AllowanceError> {
        Self { material: Some(name.to_owned()), ..self }.with_known_material()
    }

    fn with_known_material(self) -> Result<Self, AllowanceError> {
        if self.material.is_some() {
            self.rows()?;
        }
        Ok(self)
    }

    /// As [`with_table`](Self::with_table), from a file.
    ///
    /// ```
    /// let allowance = featcat::Allowance::default().with_table_file("examples/bend-table.csv")?;
    /// assert!(allowance.with_table_file("missing.csv").is_err());
    /// # Ok::<(), featcat::AllowanceError>(())
    /// ```
    pub fn with_table_file(self, path: impl AsRef<Path>) -> Result<Self, AllowanceError> {
        let name = path.as_ref().display().to_string();
        let file = Place::on_disk(path.as_ref());
        let csv =
            file.read_at_once(MOST_BYTES).map_err(|cause| AllowanceError(format!("can't read {name}: {cause}")))?;
        self.with_table(&name, csv)
    }

    pub(super) fn table_name(&self) -> Option<&str> {
        self.table.as_ref().map(|(name, _)| name.as_str())
    }

    /// Those of the table that hold for the material.
    pub(crate) fn rows(&self) -> Result<&[Row], AllowanceError> {
        let Some((name, table)) = &self.table else { return Ok(&[]) };
        table.rows(self.material.as_deref()).map_err(|fault| AllowanceError(format!("{name} {fault}")))
    }

    /// How the table may have been misread.
    pub(super) fn doubts(&self) -> impl Iterator<Item = String> {
        self.table.iter().flat_map(|(name, table)| table.doubts.iter().map(move |doubt| format!("{name}: {doubt}")))
    }

    pub(super) fn for_shop(&self, limits: &Limits) -> Result<Allowances<'_>, AllowanceError> {
        Ok(Allowances { k_factor: self.k_factor.unwrap_or(limits.k_factor), table: self.rows()? })
    }
}
