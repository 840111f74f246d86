//! Whether two sides and the cuts between them account for a whole part. Any two parallel faces make two sides.

use std::f64::consts::PI;

use fixedbitset::FixedBitSet;

use super::seeds::is_in_plate;
use super::{Cut, Cuts, Limits, Side, Sides};
use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::geometry::Form;
use crate::geometry::tolerance::LENGTH;

/// The least area of the front, as a share of the back's.
const BALANCE: f64 = 0.5;

/// The share of the sides that must have a mate.
const PAIRED_SHARE: f64 = 0.8;

/// Bevels and countersinks make the faces of a cut up to this many times as large as those of a square cut.
const BEVEL: f64 = 1.5;

/// A sheet that is this many thicknesses across is thin.
const THIN: f64 = 20.0;

/// The share of a side's area that ribs, collars and recesses may add to a thin sheet, and to a thick one.
const STRAY_SHARE: [f64; 2] = [0.1, 0.01];

/// A stud is no wider than this share of its sheet. Under a wider one, the sheet is the head of a rivet or a nut.
const STUD_SHARE: f64 = 0.25;

/// Studs are pressed in one by one. More than so many, on more than this share of a side, are the pins of a solid part.
const FEW_STUDS: usize = 16;
const STUDDED_SHARE: f64 = 0.03;

/// Whether an arc is the foot of something that stands on a side.
fn rises(sides: &Sides, link: &Link) -> bool {
    matches!(link.vexity, Vexity::Concave | Vexity::SmoothConcave) && sides.side(link.to).is_some()
}

pub(super) fn accounts_for_part(graph: &Merged, sides: &Sides, cuts: &Cuts, limits: &Limits) -> bool {
    let area_of = |nodes: &mut dyn Iterator<Item = NodeId>| nodes.map(|node| graph.area(node)).sum::<f64>();
    let [front, back] = [Side::Front, Side::Back].map(|side| sides.area(graph, side));
    let paired = area_of(&mut sides.skin().filter(|&node| !sides.mates(node).is_empty()));
    if front <= BALANCE * back || paired < PAIRED_SHARE * (front + back) {
        return false;
    }

    let allowed = front * STRAY_SHARE[usize::from(front.sqrt() < THIN * sides.thickness)] + LENGTH;
    // However tall a stud is, the sheet that it is pressed into is still a sheet.
    let mut of_studs = FixedBitSet::with_capacity(graph.adjacency().node_count());
    let widest = limits.widest_stud.min(STUD_SHARE * front.sqrt());
    let studs = cuts.islands.iter().filter(|island| island.girth <= PI * widest + LENGTH);
    let stands = |node: &NodeId| graph.adjacency().links(*node).iter().any(|link| rises(sides, link));
    let standing = || studs.clone().filter(|stud| stud.nodes.iter().any(stands));
    let ground: f64 = standing().map(|stud| stud.girth * stud.girth / (4.0 * PI)).sum();
    if standing().count() <= FEW_STUDS || ground <= STUDDED_SHARE * front {
        of_studs.extend(studs.flat_map(|stud| &stud.nodes).map(|node| node.index()));
    }
    let is_other = |node: NodeId| sides.side(node).is_none() && !of_studs.contains(node.index());
    let others = || graph.adjacency().nodes().filter(|&node| is_other(node));
    let is_flat = sides.skin().all(|node| node == sides.seed || sides.mates(sides.seed).contains(&node));
    let mut stray = 0.0;
    let mut is_bearable = |area: f64| {
        stray += area;
        stray <= allowed
    };
    if is_flat && matches!(graph.node(sides.seed).form, Form::Plane { .. }) {
        // Whatever is machined into a flat plate leaves it a plate.
        let stands_out = |&node: &NodeId| stands(&node) || !is_in_plate(graph, node, sides.seed, sides.thickness);
        return others().filter(stands_out).all(|node| is_bearable(graph.area(node)));
    }

    let square = |cut: &Cut| cut.perimeter * sides.thickness;
    let surplus = |cut: &Cut| (area_of(&mut cut.nodes.iter().copied()) - BEVEL * square(cut)).max(0.0);
    // A lump has more edge than side.
    cuts.cutouts.iter().map(square).sum::<f64>() <= (front + back) / BEVEL
        && others().filter(|&node| !cuts.contains(node)).all(|node| is_bearable(graph.area(node)))
        && cuts.cutouts.iter().filter(|cut| is_other(cut.nodes[0])).all(|cut| is_bearable(surplus(cut)))
}
