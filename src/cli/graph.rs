//! `featcat graph`

use std::path::PathBuf;

use super::output::Output;
use super::{Failure, console, inputs};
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
    #[arg(long, value_enum, default_value_t = Format::Json)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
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
    if args.format == Format::Binary
        && inputs::is_dash(&args.output)
        && std::io::IsTerminal::is_terminal(&std::io::stdout())
    {
        return Err(Failure::usage("a binary graph is not for a terminal: name a file with -o"));
    }
    let model = args.reading.open(&args.part)?;
    let output = Output::new(&args.output, model.files())?;
    let graph = Graph::new(&model);
    for warning in graph.warnings() {
        console::warn(format_args!("{}: {warning}", model.name()));
    }
    output.write(|out| match args.format {
        Format::Json => graph.write_json(out),
        Format::Binary => graph.write_binary(out),
        Format::Dot => graph.write_dot(out),
        Format::Graphml => graph.write_graphml(out),
    })
}
