//! Whether two sides and the cuts between them account for a whole part. Any two parallel faces make two sides.

use super::{Cuts, Side, Sides};
use crate::aag::{Merged, NodeId};
use crate::geometry::Form;
use crate::geometry::tolerance::{GAP, LENGTH};

/// The least area of the front, as a share of the back's.
const BALANCE: f64 = 0.5;

/// The share of the sides that must have a mate.
const PAIRED_SHARE: f64 = 0.8;

/// Bevels and countersinks make the faces of a cut up to this many times as large as those of a square cut.
const BEVEL: f64 = 1.5;

/// A sheet that is this many thicknesses across is thin.
const THIN: f64 = 20.0;

/// The share of a side's area that studs, ribs, collars and recesses may add to a thin sheet, and to a thick one.
const STRAY_SHARE: [f64; 2] = [0.1, 0.01];

pub(super) fn accounts_for_part(graph: &Merged, sides: &Sides, cuts: &Cuts) -> bool {
    let area_of = |nodes: &mut dyn Iterator<Item = NodeId>| nodes.map(|node| graph.area(node)).sum::<f64>();
    let [front, back] = [Side::Front, Side::Back].map(|side| sides.area(graph, side));
    let paired = area_of(&mut sides.skin().filter(|&node| !sides.mates(node).is_empty()));
    if front <= BALANCE * back || paired < PAIRED_SHARE * (front + back) {
        return false;
    }

    let allowed = front * STRAY_SHARE[usize::from(front.sqrt() < THIN * sides.thickness)] + LENGTH;
    let others = || graph.adjacency().nodes().filter(|&node| sides.side(node).is_none());
    let is_flat = sides.skin().all(|node| node == sides.seed || sides.mates(sides.seed).contains(&node));
    if let (true, Form::Plane { origin, normal }) = (is_flat, graph.node(sides.seed).form) {
        // Whatever is machined into a flat plate leaves it a plate.
        let top = origin.dot(normal);
        let stands_out = |&node: &NodeId| {
            let (low, high) = graph.extent(node, normal);
            high > top + GAP || low < top - sides.thickness - GAP
        };
        return area_of(&mut others().filter(stands_out)) <= allowed;
    }

    let (mut square, mut stray) = (0.0, area_of(&mut others().filter(|&node| !cuts.contains(node))));
    for cut in &cuts.cutouts {
        square += cut.perimeter * sides.thickness;
        stray += (area_of(&mut cut.nodes.iter().copied()) - BEVEL * cut.perimeter * sides.thickness).max(0.0);
    }
    // A lump has more edge than side.
    stray <= allowed && square <= (front + back) / BEVEL
}
