//! `featcat graph`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::output::Output;
use super::{Failure, catalog_args, console, inputs};
use crate::Graph;

const EXAMPLES: &str = "\
Examples:
  featcat graph bracket.step > bracket.json
  featcat graph bracket.step --format dot | neato -Tsvg > bracket.svg
  featcat graph bracket.step --catalog builtin --format graphml -o labelled.graphml";

/// Export a part's attributed adjacency graph
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,
    /// The layout to write
    #[arg(long, short, value_enum, default_value_t = Format::Json)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// Label each face with its feature and role from this catalog: a file, a folder or `builtin`; may be repeated
    #[arg(long = "catalog", short, value_name = "PATH")]
    catalogs: Vec<PathBuf>,
    #[command(flatten)]
    reading: inputs::Reading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Nodes and arcs, laid out as Analysis Situs does
    Json,
    /// The binary layout of Analysis Situs
    Binary,
    /// For Graphviz
    Dot,
    /// For NetworkX, igraph, Gephi and yEd
    Graphml,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    if args.format == Format::Binary && inputs::is_dash(&args.output) && io::stdout().is_terminal() {
        return Err(Failure::usage("a binary graph is not for a terminal: name a file with -o"));
    }
    let catalog = (!args.catalogs.is_empty()).then(|| catalog_args::load(&args.catalogs)).transpose()?;
    let (_, model) = args.reading.read(&args.part).map_err(Failure::failed)?;
    let output = Output::new(&args.output, model.files().iter().chain(&args.catalogs))?;
    let mut graph = Graph::new(&model);
    let warnings = match catalog {
        Some(catalog) => catalog.label(&model, &mut graph),
        None => [model.warnings(), graph.warnings()].concat(),
    };
    warnings.iter().for_each(|warning| console::warn(format_args!("{}: {warning}", model.name())));
    output.write(|out| match args.format {
        Format::Json => graph.write_json(out),
        Format::Binary => graph.write_binary(out),
        Format::Dot => graph.write_dot(out),
        Format::Graphml => graph.write_graphml(out),
    })
}
