//! What `benches/search` needs of the matcher. It is built only for that, and is no part of the API.

#![allow(missing_docs, reason = "the benchmark is its only user")]

use super::heuristics::Heuristics;
use super::scene::Scene;
use crate::aag::{Merged, Vexity};
use crate::pattern::Library;

/// A face, as a pattern's traits see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Face {
    pub kind: crate::geometry::SurfaceKind,
    pub hollow: bool,
    pub closed: bool,
    pub loops: u32,
}

/// A part's graph, built once so that the search can be timed alone.
pub struct Subject<'a> {
    merged: Merged<'a>,
    library: &'a Library,
}

impl<'a> Subject<'a> {
    pub(crate) fn new(merged: Merged<'a>, library: &'a Library) -> Self {
        Self { merged, library }
    }

    pub fn faces(&self) -> Vec<Face> {
        let nodes = self.merged.adjacency().nodes().map(|node| self.merged.node(node));
        nodes
            .map(|node| Face { kind: node.kind, hollow: node.hollow, closed: node.closed, loops: node.loops })
            .collect()
    }

    pub fn arcs(&self) -> Vec<(usize, usize, Vexity)> {
        let graph = self.merged.adjacency();
        let links = graph.nodes().flat_map(|from| graph.links(from).iter().map(move |link| (from, link)));
        links
            .filter(|(from, link)| *from < link.to)
            .map(|(from, link)| (from.index(), link.to.index(), link.vexity))
            .collect()
    }

    /// The faces of each match of the first entry, with one heuristic switched off by name.
    pub fn search(&self, without: &str) -> Vec<Vec<usize>> {
        let [reduce, sparse, refine, symmetry] = ["reduce", "sparse", "refine", "symmetry"].map(|name| name != without);
        let scene = Scene::new(&self.merged, self.library, Heuristics { reduce, sparse, refine, symmetry });
        scene.finds(0).distinct(&scene, 0).map(|found| found.nodes.iter().map(|node| node.index()).collect()).collect()
    }
}
