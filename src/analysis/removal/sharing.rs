//! Which job makes which face, where features lie on top of one another.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis::Job;
use crate::analysis::stock::Stock;

/// Leaves each job the faces that are its to make, and returns those that only incidental jobs have.
///
/// The stock's own faces need no making. A job that lies all within another makes its own faces. A blend in an inside
/// corner is made with the faces that it joins.
pub(super) fn share_out(graph: &Merged, stock: &Stock, jobs: &mut [Job]) -> FixedBitSet {
    let mut smallest: FxHashMap<NodeId, usize> = FxHashMap::default();
    for job in jobs.iter_mut() {
        job.nodes.retain(|node| !stock.is_raw(*node));
    }
    for (at, job) in jobs.iter().enumerate().filter(|(_, job)| !job.is_incidental) {
        for &node in &job.nodes {
            let owner = smallest.entry(node).or_insert(at);
            *owner = if job.nodes.len() < jobs[*owner].nodes.len() { at } else { *owner };
        }
    }
    let (given, mut blends) = (jobs.to_vec(), FixedBitSet::with_capacity(graph.adjacency().node_count()));
    for (at, job) in given.iter().enumerate() {
        let lies_within =
            |other: &Job| other.nodes.len() < job.nodes.len() && other.nodes.iter().all(|node| job.has(*node));
        let is_own =
            |node: &NodeId| smallest.get(node).is_none_or(|owner| !job.is_incidental && !lies_within(&given[*owner]));
        jobs[at].nodes.retain(is_own);
        if job.is_incidental {
            blends.extend(jobs[at].nodes.iter().map(|node| node.index()));
        }
    }
    for at in (0..jobs.len()).filter(|at| given[*at].is_incidental) {
        for node in std::mem::take(&mut jobs[at].nodes) {
            let inside = graph
                .adjacency()
                .links(node)
                .iter()
                .filter(|link| matches!(link.vexity, Vexity::Concave | Vexity::SmoothConcave));
            let owners = Vec::from_iter(inside.filter_map(|link| smallest.get(&link.to).copied()));
            let host = owners.first().copied().filter(|_| !graph.node(node).bulging && owners.len() > 1);
            blends.set(node.index(), host.is_none());
            let nodes = &mut jobs[host.unwrap_or(at)].nodes;
            if let Err(place) = nodes.binary_search(&node) {
                nodes.insert(place, node);
            }
        }
    }
    blends
}
