//! The metal that is taken away: the solids that make each feature's faces, their order, and what each removes.
//!
//! It works from faces alone. A direction is a hint.

mod air;
mod billet;
mod clearing;
mod directions;
mod draft;
mod footprint;
mod intrusion;
mod lathe;
mod making;
mod meridian;
mod relief;
mod rim;
mod sculpted;
mod sharing;
mod site;
mod solid;
mod spots;
mod spun;
mod stack;
mod swept;
mod volume;

use fixedbitset::FixedBitSet;

use self::billet::Billet;
use self::relief::{Facing, Relief, facing};
pub(crate) use self::site::Cut;
use self::site::{Site, Stage};
pub(crate) use self::solid::Solid;
pub use self::solid::SolidKind;
use self::volume::Sequence;
use super::stock::StockShape;
use super::{Job, Workpiece};
use crate::aag::NodeId;
use crate::geometry::tolerance::GAP;

/// Cuts that leave more than this share of the waste are made to reach further.
const LEFT_OVER: f64 = 0.01;

/// A part is taken for a casting if more than so many faces, with more than this share of its area, lie askew.
const CAST_FACES: usize = 32;
const CAST_SHARE: f64 = 0.5;

/// The outlines of a part may take so many strokes, and so many more for each face.
const STROKES: usize = 16_000;
const STROKES_A_FACE: usize = 24;

#[derive(Debug)]
pub(crate) struct Removal {
    /// What is cut from, if that is known.
    pub stock: Option<Solid>,
    /// In the order in which they are made.
    pub cuts: Vec<Cut>,
    /// The stock's volume less the part's; or why only the round faces are cut.
    pub waste: Result<f64, Obstacle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// Its faces enclose no volume.
    Open,
    /// Most of its surface is drafted or sculpted.
    Cast,
}

impl Removal {
    /// Nothing is cut from a sheet that is folded or pressed.
    pub fn of(workpiece: &Workpiece, mut jobs: Vec<Job>) -> Option<Self> {
        let (graph, stock, envelope) = (workpiece.graph, workpiece.stock(), workpiece.envelope());
        let (relief, count) = (Relief::new(graph), graph.adjacency().node_count());
        let billet = Billet::of(graph, &relief, stock, envelope);
        if billet.is_none() && stock.shape == StockShape::Sheet {
            return None;
        }
        let solid = billet.as_ref().map(|billet| billet.solid.clone());
        let mut trims = FixedBitSet::with_capacity(count);
        trims.extend(jobs.iter().filter(|job| job.is_incidental).flat_map(|job| &job.nodes).map(|node| node.index()));
        let site = Site {
            graph,
            relief,
            billet: billet.unwrap_or_else(|| Billet::around(envelope)),
            turning: stock.turning.as_ref(),
            blends: sharing::share_out(graph, stock, &mut jobs),
            trims,
            allowance: (STROKES + STROKES_A_FACE * count).into(),
        };
        let waste = solid.as_ref().zip(graph.volume()).map(|(stock, part)| stock.volume() - part).ok_or(Obstacle::Open);
        let waste = waste.and_then(|waste| if is_cast(&site) { Err(Obstacle::Cast) } else { Ok(waste) });

        let mut cuts = making::cuts(&site, &jobs, waste.is_err());
        let scale = waste.unwrap_or(site.billet.solid.volume()).max(GAP);
        measure(&site, &mut cuts, Stage::Turning, scale);
        if waste.is_ok_and(|waste| waste - cuts.iter().map(|cut| cut.removed).sum::<f64>() > LEFT_OVER * scale) {
            let more = clearing::clear(&site, &jobs, &cuts, scale);
            if !more.is_empty() {
                cuts.extend(more);
                measure(&site, &mut cuts, Stage::Clearing, scale);
            }
        }
        Some(Self { stock: solid, cuts, waste })
    }
}

/// A face lies askew unless it is turned, or runs along one of the stock's directions.
fn is_cast(site: &Site) -> bool {
    let (graph, axes) = (site.graph, site.billet.axes());
    let is_askew = |node: &NodeId| {
        let is_turned = graph.node(*node).closed || site.turning.is_some_and(|turning| turning.makes(*node));
        !is_turned && !axes.iter().any(|up| facing(graph, *node, *up) == Facing::Wall)
    };
    let askew = Vec::from_iter(graph.adjacency().nodes().filter(is_askew));
    askew.len() > CAST_FACES
        && askew.iter().map(|node| graph.area(*node)).sum::<f64>() > CAST_SHARE * graph.total_area()
}

/// Puts the cuts in order, and measures those from a stage on. A lathe works inwards. Elsewhere what starts at the
/// stock's surface comes before what starts under it, and the larger before the smaller.
fn measure(site: &Site, cuts: &mut [Cut], from: Stage, waste: f64) {
    cuts.sort_by_cached_key(|Cut { solid, stage, .. }| {
        let depth = match stage {
            Stage::Turning if solid.outline.low.y > 0.0 => -solid.outline.low.y,
            Stage::Turning => f64::MIN,
            _ => (site.billet.ceiling(solid) - solid.levels.high).max(0.0),
        };
        (*stage, (depth / GAP).round() as i64, -(solid.volume() / GAP).round() as i64)
    });
    let (sequence, first) = (Sequence::new(site, cuts), cuts.partition_point(|cut| cut.stage < from));
    let removed = Vec::from_iter((first..cuts.len()).map(|at| sequence.removed(at, waste)));
    cuts[first..].iter_mut().zip(removed).for_each(|(cut, removed)| cut.removed = removed);
}
