//! Face transition graphs, in the layouts of the adjacency graph.

use std::io::{self, Write};

use serde::Serialize;

use super::grid;
use super::json::write_readably;
use crate::report::Named;
use crate::report::stock::Bend;
use crate::report::transitions::{Flange, TransitionGraph};
use crate::report::units::rounded;

const SCHEMA: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    schema: u32,
    nodes: Named<&'a Flange>,
    arcs: Vec<(String, String, &'static str, f64)>,
    arc_attributes: Vec<(String, String, &'a Bend)>,
}

impl TransitionGraph {
    /// Writes the graph as JSON, laid out as the adjacency graph is.
    ///
    /// ```
    /// # let graph = featcat::TransitionGraph::new(&featcat::Model::open("tests/parts/bracket.step.gz")?);
    /// let mut text = Vec::new();
    /// graph.write_json(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("arc_attributes"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let folds = || self.folds.iter().map(|([a, b], fold)| (a.to_string(), b.to_string(), fold));
        let document = Document {
            schema: SCHEMA,
            nodes: self.flanges.iter().zip(1..).map(|(flange, id): (_, usize)| (id.to_string(), flange)).collect(),
            arcs: folds().map(|(a, b, fold)| (a, b, fold.direction, fold.angle)).collect(),
            arc_attributes: folds().collect(),
        };
        let mut text = Vec::new();
        write_readably(&document, &mut text)?;
        text.push(b'\n');
        out.write_all(&text)
    }

    /// Writes the graph for Graphviz.
    ///
    /// ```
    /// # let graph = featcat::TransitionGraph::new(&featcat::Model::open("tests/parts/bracket.step.gz")?);
    /// let mut text = Vec::new();
    /// graph.write_dot(&mut text)?;
    /// assert!(String::from_utf8(text)?.starts_with("graph flanges"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_dot(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "graph flanges {{")?;
        for (flange, id) in self.flanges.iter().zip(1..) {
            writeln!(out, "  {id} [label=\"{}\"]", grid::face_list(flange.faces.iter().copied()))?;
        }
        for ([a, b], fold) in &self.folds {
            let (angle, radius) = (rounded(fold.angle, 2), rounded(fold.radius, 3));
            writeln!(out, "  {a} -- {b} [label=\"{angle}° {}, R{radius}\"]", fold.direction)?;
        }
        writeln!(out, "}}")
    }
}
