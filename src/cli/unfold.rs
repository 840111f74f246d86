//! `featcat unfold`

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::Failure;
use super::batch::BatchArgs;
use super::catalog_args::CatalogArgs;
use super::file_names::FileNames;
use super::inputs::{self, is_dash};
use super::output::{self, Output};
use crate::output::Columns;
use crate::{Allowance, Catalog, Flat, Report, Unfolded};

const EXAMPLES: &str = "\
Examples:
  featcat unfold bracket.step --k-factor 0.4 -o bracket.dxf
  featcat unfold order/ --bend-table bends.csv -o flats/ --format csv > blanks.csv

It fails when no part at all can be unfolded.";

/// Lay sheet-metal parts flat: the blank's size, area and cut length, and DXF or SVG
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    batch: BatchArgs,

    /// Write the flat to FILE.dxf or FILE.svg; or a file for each sheet part into a folder
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,

    /// Fill that folder with SVG, and not with DXF
    #[arg(long, requires = "output")]
    svg: bool,

    /// How far through the sheet, from the inside of a bend, no length changes [default: the catalog's `k_factor`]
    #[arg(long, short, value_name = "K", allow_negative_numbers = true)]
    k_factor: Option<f64>,

    /// The shop's own allowances, as CSV with the columns thickness, radius, and k or deduction
    #[arg(long, value_name = "FILE")]
    bend_table: Option<PathBuf>,

    /// Take the bend table's rows for this material, where it has a column `material`
    #[arg(long, value_name = "NAME", requires = "bend_table")]
    material: Option<String>,

    /// First cut the shortest seams that let a sheet lie flat, such as the corners of a shelled box, and mark them
    #[arg(long)]
    rip: bool,

    #[command(flatten)]
    catalog: CatalogArgs,
}

/// Where the flats go.
struct Target {
    path: PathBuf,
    is_svg: bool,
    /// Those of the files in it, if it is a folder.
    names: Option<FileNames>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let mut allowance = Allowance::default();
    if let Some(k_factor) = args.k_factor {
        allowance = allowance.with_k_factor(k_factor).map_err(Failure::usage)?;
    }
    if let Some(table) = &args.bend_table {
        allowance = allowance.with_table_file(table).map_err(Failure::usage)?;
    }
    if let Some(material) = &args.material {
        allowance = allowance.with_material(material).map_err(Failure::usage)?;
    }
    allowance.rows().map_err(|refusal| Failure::usage(format_args!("{refusal} with --material")))?;
    let catalog = args.catalog.load()?;
    let target = args.output.as_deref().map(|path| Target::new(path, args)).transpose()?;
    let has_flats = AtomicBool::new(false);
    args.batch.run(Columns::default(), |model| {
        let unfold = if args.rip { Catalog::unfold_ripped } else { Catalog::unfold };
        let mut report = unfold(&catalog, model, &allowance);
        has_flats.fetch_or(report.parts.iter().any(|part| part.flat.is_some()), Ordering::Relaxed);
        match target.as_ref().map_or(Ok(()), |target| target.write(&mut report)) {
            Err(Failure::Failed(cause) | Failure::Usage(cause)) => Report::failed(report.file, cause),
            _ => report,
        }
    })?;
    if has_flats.into_inner() { Ok(()) } else { Err(Failure::failed("no part could be unfolded")) }
}

impl Target {
    fn new(path: &Path, args: &Args) -> Result<Self, Failure> {
        let refuse = |fault: &str| Err(Failure::usage(format_args!("can't write to {}: {fault}", path.display())));
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
        let extension = path.extension().filter(|_| !is_folder).map(|name| name.to_string_lossy().to_lowercase());
        let (is_svg, names) = match extension.as_deref() {
            None if !is_dash(path) => {
                let inputs = inputs::find_parts(&args.batch.parts)?;
                (args.svg, Some(FileNames::new(inputs.iter().map(|input| input.path.as_path()))))
            }
            Some("dxf" | "svg") if args.batch.is_batch() => return refuse("several parts need a folder"),
            Some("dxf") if args.svg => return refuse("--svg asks for another format than its name does"),
            Some(kind @ ("dxf" | "svg")) => (kind == "svg", None),
            _ => return refuse("name a .dxf file, an .svg file, or a folder (with a `/` at its end)"),
        };
        if names.is_some() { output::check_folder(path) } else { Output::new(path).map(drop) }?;
        args.batch.see_through();
        Ok(Self { path: path.to_owned(), is_svg, names })
    }

    /// Writes the report's flats, and notes in it where.
    fn write(&self, report: &mut Report<Unfolded>) -> Result<(), Failure> {
        let mut sheets: Vec<_> = report.parts.iter_mut().filter(|part| part.flat.is_some()).collect();
        if self.names.is_some() || sheets.iter().any(|part| !part.is_plate) {
            sheets.retain(|part| !part.is_plate);
        }
        let paths = match &self.names {
            Some(names) => {
                let extension = if self.is_svg { "svg" } else { "dxf" };
                let names = names.of(&report.file, &sheets.iter().map(|part| part.name.as_str()).collect::<Vec<_>>());
                names.iter().map(|name| self.path.join(format!("{name}.{extension}"))).collect()
            }
            None if sheets.len() > 1 => {
                return Err(Failure::failed(format_args!(
                    "it has {} sheet parts: give --output a folder",
                    sheets.len()
                )));
            }
            None => vec![self.path.clone()],
        };
        for (part, path) in sheets.iter_mut().zip(paths) {
            part.flat.iter().try_for_each(|flat| self.write_flat(flat, &path))?;
            part.output = Some(path.display().to_string());
        }
        Ok(())
    }

    fn write_flat(&self, flat: &Flat, path: &Path) -> Result<(), Failure> {
        if self.names.is_some() {
            let cause = |error| Failure::failed(format_args!("can't make the folder {}: {error}", self.path.display()));
            fs::create_dir_all(&self.path).map_err(cause)?;
        }
        Output::new(path)?.write(|out| if self.is_svg { flat.write_svg(out) } else { flat.write_dxf(out) })
    }
}
