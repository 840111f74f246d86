//! The files of `--xlsx` and `--parts-csv`: collects reports as they are made, and writes them as one.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::batch::BatchArgs;
use super::output::{self, Output};
use super::{Failure, inputs};
use crate::{Material, Report, Workbook};

/// The arguments of an estimator.
#[derive(clap::Args)]
pub(super) struct QuoteArgs {
    /// Weigh the parts and their stock as this material: steel, stainless, aluminium, brass, acetal and others
    #[arg(long, value_name = "NAME", value_parser = Material::named)]
    material: Option<Material>,

    /// Weigh them at this density, in g/cm3 unless it ends in kg/m3 or lb/in3
    #[arg(long, conflicts_with = "material")]
    density: Option<Material>,

    /// Also write a workbook of all parts, holes, features and findings
    #[arg(long, value_name = "FILE")]
    pub xlsx: Option<PathBuf>,

    /// Also write a row for each part as CSV: quantity, stock, weight, setups and blank
    #[arg(long, value_name = "FILE")]
    pub parts_csv: Option<PathBuf>,
}

/// It outlives a round of `--watch`, in which only the files that have changed are reported on again.
pub(super) struct Books<'a> {
    xlsx: Option<Output>,
    csv: Option<Output>,
    batch: &'a BatchArgs,
    /// By the file's name.
    reports: Mutex<FxHashMap<String, Report>>,
}

impl QuoteArgs {
    pub fn material(&self) -> Option<&Material> {
        self.material.as_ref().or(self.density.as_ref())
    }

    /// None unless one of the files is asked for.
    pub fn books<'a>(&self, batch: &'a BatchArgs) -> Result<Option<Books<'a>>, Failure> {
        if self.xlsx.is_none() && self.parts_csv.is_none() {
            return Ok(None);
        }
        // Finding the parts protects them.
        inputs::find_parts(&batch.parts)?;
        let output = |flag: &str, path: Option<&Path>| match path {
            Some(path) if inputs::is_dash(path) => Err(Failure::usage(format_args!(
                "{flag} needs a file's name, since the report goes to standard output"
            ))),
            path => path.map(Output::new).transpose(),
        };
        let (xlsx, csv) = (output("--xlsx", self.xlsx.as_deref())?, output("--parts-csv", self.parts_csv.as_deref())?);
        batch.see_through();
        Ok(Some(Books { xlsx, csv, batch, reports: Mutex::default() }))
    }
}

impl Books<'_> {
    pub fn check(&self) -> Result<(), Failure> {
        self.xlsx.iter().chain(&self.csv).try_for_each(Output::check)
    }

    pub fn add(&self, mut report: Report) {
        self.batch.print.restate(&mut report);
        self.reports().insert(report.file.clone(), report);
    }

    pub fn write(&self) -> Result<(), Failure> {
        let (reports, parts) = (self.reports(), inputs::find_parts(&self.batch.parts)?);
        let outcomes = parts.iter().map(|part| reports.get(&*part.path.to_string_lossy()).cloned());
        let Some(all) = output::whole(outcomes, |report| report.error.is_none(), "workbook or list of parts") else {
            return Ok(());
        };
        let book = Workbook::new(all).map_err(Failure::failed)?;
        self.xlsx.iter().try_for_each(|output| output.write(|out| book.write_xlsx(out)))?;
        self.csv.iter().try_for_each(|output| output.write(|out| book.write_parts_csv(out)))
    }

    fn reports(&self) -> MutexGuard<'_, FxHashMap<String, Report>> {
        self.reports.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
