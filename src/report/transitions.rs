//! The face transition graphs of a model's sheets, in the layouts of its adjacency graph.

use std::io::{self, Write};

use serde::Serialize;

use super::json::write_readably;
use super::stock::{Faces, FoldReport};
use super::units::{rounded, stored};
use super::{Named, grid};
use crate::aag::Merged;
use crate::analysis::sheet::{Obstacle, Sheet};
use crate::model::Part;

const SCHEMA: u32 = 1;

/// Flanges are numbered from 1, through all parts.
#[derive(Debug, Default)]
pub(crate) struct TransitionGraph {
    flanges: Vec<Flange>,
    folds: Vec<([usize; 2], FoldReport)>,
}

#[derive(Debug, Serialize)]
struct Flange {
    /// From 1, as in the adjacency graph.
    part: usize,
    /// Of one side.
    area: f64,
    #[serde(flatten)]
    faces: Faces,
}

#[derive(Serialize)]
struct Document<'a> {
    schema: u32,
    nodes: Named<&'a Flange>,
    arcs: Vec<(String, String, &'static str, f64)>,
    arc_attributes: Vec<(String, String, &'a FoldReport)>,
}

impl TransitionGraph {
    /// Adds the part with this `number`, unless it has no two sides.
    pub fn add(&mut self, number: usize, part: &Part) -> Result<(), Obstacle> {
        let graph = Merged::new(&part.body);
        let transitions = Sheet::find(&graph)?.transitions;
        let first = self.flanges.len() + 1;
        self.flanges.extend(transitions.flanges.iter().map(|nodes| Flange {
            part: number,
            area: stored(nodes.first().map_or(0.0, |&node| graph.area(node))),
            faces: Faces::new(part, &graph, nodes),
        }));
        let folds = transitions.folds.iter();
        self.folds.extend(folds.map(|fold| (fold.between.map(|at| first + at), FoldReport::new(part, &graph, fold))));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.flanges.is_empty()
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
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

    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "graph flanges {{")?;
        for (flange, id) in self.flanges.iter().zip(1..) {
            writeln!(out, "  {id} [label=\"{}\"]", grid::face_list(flange.faces.faces.iter().copied()))?;
        }
        for ([a, b], fold) in &self.folds {
            let (angle, radius) = (rounded(fold.angle, 2), rounded(fold.radius, 3));
            writeln!(out, "  {a} -- {b} [label=\"{angle}° {}, R{radius}\"]", fold.direction)?;
        }
        writeln!(out, "}}")
    }
}
