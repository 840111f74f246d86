//! Ullmann's algorithm as published in 1976: full bit matrices, refined again at each level of the search.

use fixedbitset::FixedBitSet;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use crate::{Graph, Matches};

struct Search<'a> {
    pattern: &'a Graph,
    part: &'a Graph,
    /// The part's adjacency matrix.
    touching: Vec<FixedBitSet>,
    found: Matches,
}

pub fn ullmann(pattern: &Graph, part: &Graph) -> Matches {
    let row = |nodes: &mut dyn Iterator<Item = NodeIndex>| {
        let mut row = FixedBitSet::with_capacity(part.node_count());
        row.extend(nodes.map(NodeIndex::index));
        row
    };
    let fits =
        |role, face| pattern[role] == part[face] && pattern.neighbors(role).count() <= part.neighbors(face).count();
    let m0 =
        pattern.node_indices().map(|role| row(&mut part.node_indices().filter(|face| fits(role, *face)))).collect();
    let touching = part.node_indices().map(|face| row(&mut part.neighbors(face))).collect();
    let mut search = Search { pattern, part, touching, found: Vec::new() };
    search.descend(m0, &mut Vec::new());
    search.found
}

impl Search<'_> {
    fn descend(&mut self, mut m: Vec<FixedBitSet>, chosen: &mut Vec<usize>) {
        if !self.refine(&mut m) {
            return;
        }
        let depth = chosen.len();
        if depth == m.len() {
            self.found.extend(self.has_the_same_arcs(chosen).then(|| chosen.clone()));
            return;
        }
        for face in m[depth].ones() {
            let mut next = m.clone();
            next.iter_mut().for_each(|row| row.remove(face));
            next[depth].clear();
            next[depth].insert(face);
            chosen.push(face);
            self.descend(next, chosen);
            chosen.pop();
        }
    }

    fn refine(&self, m: &mut [FixedBitSet]) -> bool {
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for role in self.pattern.node_indices() {
                let is_stranded = |face: &usize| {
                    self.pattern.neighbors(role).any(|other| m[other.index()].is_disjoint(&self.touching[*face]))
                };
                let stranded: Vec<_> = m[role.index()].ones().filter(is_stranded).collect();
                is_changed |= !stranded.is_empty();
                stranded.into_iter().for_each(|face| m[role.index()].remove(face));
            }
        }
        m.iter().all(|row| !row.is_clear())
    }

    fn has_the_same_arcs(&self, chosen: &[usize]) -> bool {
        let arc =
            |a: usize, b: usize| self.part.find_edge(NodeIndex::new(a), NodeIndex::new(b)).map(|arc| self.part[arc]);
        let count =
            chosen.iter().map(|a| chosen.iter().filter(|b| self.touching[*a].contains(**b)).count()).sum::<usize>();
        let mut arcs = self.pattern.edge_references();
        count == 2 * self.pattern.edge_count()
            && arcs.all(|wanted| {
                arc(chosen[wanted.source().index()], chosen[wanted.target().index()]) == Some(*wanted.weight())
            })
    }
}
