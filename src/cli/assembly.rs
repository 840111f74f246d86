//! `featcat assembly`

use std::path::PathBuf;

use super::inputs::Reading;
use super::output::Output;
use super::{Failure, console};
use crate::EditError;

const EXAMPLES: &str = "\
Examples:
  featcat assembly chassis.step
  featcat assembly chassis.step --format dot | dot -Tsvg > chassis.svg
  featcat assembly chassis.step --single 'axle[2]/wheel[1]' -o one-wheel-apart.step";

/// Show an assembly's parts and quantities, or give one occurrence a prototype of its own
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,

    /// How to show the assembly
    #[arg(long, value_enum, default_value_t = Format::Table, conflicts_with = "single")]
    format: Format,

    /// Write a STEP file in which the occurrence at this path can be changed alone
    ///
    /// A path is the names in the tree, joined by slashes, with a number from 1 in brackets where there are several.
    #[arg(long, value_name = "PATH", requires = "output")]
    single: Option<String>,

    /// The file to write, or `-` for standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A tree with quantities
    Table,
    /// Prototypes, and their instances with placements
    Json,
    /// For Graphviz
    Dot,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let file = Reading::default().open_file(&args.part)?;
    let model = file.model();
    let output = Output::new(args.output.as_deref().unwrap_or("-".as_ref()))?;
    let Some(path) = &args.single else {
        return output.write(|out| match args.format {
            Format::Table => model.write_assembly_tree(out),
            Format::Json => model.write_assembly_json(out),
            Format::Dot => model.write_assembly_dot(out),
        });
    };
    let singled = file.single(path).map_err(|error| match error {
        EditError::NoSuchPath(_) => Failure::usage(format_args!("{}: {error}", model.name())),
        _ => Failure::failed(format_args!("{}: {error}", model.name())),
    })?;
    output.write(|out| out.write_all(&singled.text))?;
    if singled.copies.is_empty() {
        console::tell(format_args!("{path} already has a prototype of its own, so nothing was copied."));
    }
    for (original, copy) in &singled.copies {
        console::tell(format_args!("Copied \"{original}\" as \"{copy}\"."));
    }
    Ok(())
}
