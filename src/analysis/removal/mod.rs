//! The metal that is taken away: the solids that make each feature's faces, their order, and what each removes.
//!
//! It works from faces alone. A direction is a hint.

mod billet;
mod clearing;
mod directions;
mod footprint;
mod intrusion;
mod making;
mod meridian;
mod relief;
mod sculpted;
mod site;
mod solid;
mod spots;
mod spun;
mod swept;
mod volume;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use self::billet::Billet;
use self::relief::Relief;
pub(crate) use self::site::Cut;
use self::site::{Site, Stage};
pub(crate) use self::solid::Solid;
pub use self::solid::SolidKind;
use self::volume::Sequence;
use super::stock::{Stock, StockShape};
use super::{Job, Workpiece};
use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::tolerance::GAP;

/// Cuts that leave more than this share of the waste are made to reach further.
const LEFT_OVER: f64 = 0.008;

#[derive(Debug)]
pub(crate) struct Removal {
    /// What is cut from, if that is known.
    pub stock: Option<Solid>,
    /// In the order in which they are made.
    pub cuts: Vec<Cut>,
    /// The stock's volume less the part's. An open surface has none, and only its round faces are cut.
    pub waste: Option<f64>,
}

impl Removal {
    /// Nothing is cut from a sheet that is folded or pressed.
    pub fn of(workpiece: &Workpiece, mut jobs: Vec<Job>) -> Option<Self> {
        let (graph, stock, envelope) = (workpiece.graph, workpiece.stock(), workpiece.envelope());
        let relief = Relief::new(graph);
        let billet = Billet::of(graph, &relief, stock, envelope);
        if billet.is_none() && stock.shape == StockShape::Sheet {
            return None;
        }
        let solid = billet.as_ref().map(|billet| billet.solid.clone());
        let waste = solid.as_ref().zip(graph.volume()).map(|(stock, part)| stock.volume() - part);
        let blends = share_out(graph, stock, &mut jobs);
        let billet = billet.unwrap_or_else(|| Billet::around(envelope));
        let site = Site { graph, relief, billet, turning: stock.turning.as_ref(), blends };

        let mut cuts = making::cuts(&site, &jobs, waste.is_none());
        let scale = waste.unwrap_or(site.billet.solid.volume()).max(GAP);
        measure(&site, &mut cuts, Stage::Turning, scale);
        if waste.is_some_and(|waste| waste - cuts.iter().map(|cut| cut.removed).sum::<f64>() > LEFT_OVER * scale) {
            let more = clearing::clear(&site, &jobs, &cuts, scale);
            if !more.is_empty() {
                cuts.extend(more);
                measure(&site, &mut cuts, Stage::Clearing, scale);
            }
        }
        Some(Self { stock: solid, cuts, waste })
    }
}

/// Puts the cuts in order, and measures those from a stage on. A lathe works inwards. Elsewhere what starts at the
/// stock's surface comes before what starts under it, and the larger before the smaller.
fn measure(site: &Site, cuts: &mut [Cut], from: Stage, waste: f64) {
    cuts.sort_by_cached_key(|Cut { solid, stage, .. }| {
        let depth = match stage {
            Stage::Turning if solid.outline.low.y > 0.0 => -solid.outline.low.y,
            Stage::Turning => f64::MIN,
            _ => site.billet.solid.bounds_in(&solid.frame).high.z - solid.levels.high,
        };
        (*stage, (depth / GAP).round() as i64, -(solid.volume() / GAP).round() as i64)
    });
    let (sequence, first) = (Sequence::new(site, cuts), cuts.partition_point(|cut| cut.stage < from));
    let removed = Vec::from_iter((first..cuts.len()).map(|at| sequence.removed(at, waste)));
    cuts[first..].iter_mut().zip(removed).for_each(|(cut, removed)| cut.removed = removed);
}

/// Leaves each job the faces that are its to make, and returns those that only incidental jobs have.
///
/// The stock's own faces need no making. A job that lies all within another makes its own faces. A blend in an inside
/// corner is made with the faces that it joins.
fn share_out(graph: &Merged, stock: &Stock, jobs: &mut [Job]) -> FixedBitSet {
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
