//! `featcat graph`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::output::Output;
use super::{Failure, catalog_args, console, inputs};
use crate::{Catalog, Graph, Model, TransitionGraph};

const EXAMPLES: &str = "\
Examples:
  featcat graph bracket.step > bracket.json
  featcat graph bracket.step --format dot | neato -Tsvg > bracket.svg
  featcat graph bracket.step --catalog builtin --format graphml -o labelled.graphml
  featcat graph bracket.step --transitions";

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
    /// Export the transition graph of a sheet instead: flanges as nodes and bends as arcs, in `json` or `dot`
    #[arg(long)]
    transitions: bool,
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
    if args.transitions && !matches!(args.format, Format::Json | Format::Dot) {
        return Err(Failure::usage("a transition graph is written as json or dot"));
    }
    if args.format == Format::Binary && inputs::is_dash(&args.output) && io::stdout().is_terminal() {
        return Err(Failure::usage("a binary graph is not for a terminal: name a file with -o"));
    }
    let catalog = (!args.catalogs.is_empty()).then(|| catalog_args::load(&args.catalogs)).transpose()?;
    let model = args.reading.read(&args.part).map_err(Failure::failed)?.into_model();
    let output = Output::new(&args.output)?;
    if args.transitions {
        let graph = transitions(&model, &catalog.unwrap_or_else(Catalog::builtin))?;
        return output
            .write(|out| if args.format == Format::Dot { graph.write_dot(out) } else { graph.write_json(out) });
    }
    let mut graph = Graph::new(&model);
    let warnings = match catalog {
        Some(catalog) => catalog.label(&model, &mut graph),
        None => [model.warnings(), graph.warnings()].concat(),
    };
    console::warn_about(model.name(), &warnings);
    output.write(|out| match args.format {
        Format::Json => graph.write_json(out),
        Format::Binary => graph.write_binary(out),
        Format::Dot => graph.write_dot(out),
        Format::Graphml => graph.write_graphml(out),
    })
}

/// An assembly's other parts, such as its screws, are passed over with a warning.
fn transitions(model: &Model, catalog: &Catalog) -> Result<TransitionGraph, Failure> {
    console::warn_about(model.name(), model.warnings());
    let graph = catalog.transitions(model);
    if graph.is_empty() {
        graph.warnings().iter().for_each(|refusal| console::error(format_args!("{}: {refusal}", model.name())));
        return Err(Failure::Reported);
    }
    console::warn_about(model.name(), graph.warnings());
    Ok(graph)
}
