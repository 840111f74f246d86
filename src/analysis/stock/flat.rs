//! Whether a thin, flat part is cut out of sheet, or milled from a plate.

use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::analysis::Envelope;
use crate::analysis::sheet::Sheet;
use crate::geometry::Form;
use crate::geometry::tolerance::{GAP, WALL_ANGLE};

/// The share of a sheet's side that may be milled down, as for counterbores, before it counts as a milled block.
const MILLED_SHARE: f64 = 0.03;

/// The share of a side's outline that may be bevelled, as for a weld. A cutter that chamfers more goes all round.
const BEVELLED_SHARE: f64 = 0.6;

/// What stands more than this share of a sheet's thickness above it is a stud.
const LOWEST_STUD: f64 = 0.5;

/// The two broad sides of a part that is cut out of flat stock, with next to nothing milled into them or round them.
pub(super) fn sides(graph: &Merged, envelope: &Envelope) -> Option<Vec<NodeId>> {
    let up = envelope.thinnest();
    let rise = |node: NodeId| match graph.node(node).form {
        form @ Form::Plane { normal, .. } if envelope.is_aligned(&form) => normal.dot(up).round(),
        _ => 0.0,
    };
    let level = graph.adjacency().nodes().filter(|node| rise(*node) != 0.0);
    let (sides, floors): (Vec<_>, Vec<_>) = level.partition(|node| envelope.has_on_side(&graph.node(*node).form));
    let facing = |nodes: &[NodeId], way| nodes.iter().copied().filter(|node| rise(*node) == way).collect::<Vec<_>>();
    let area = |nodes: &[NodeId]| nodes.iter().map(|node| graph.area(*node)).sum::<f64>();
    let is_whole = |way| {
        let side = facing(&sides, way);
        area(&facing(&floors, way)) < MILLED_SHARE * area(&side) && !is_edged(graph, &side)
    };
    (is_whole(1.0) && is_whole(-1.0)).then_some(sides)
}

/// Whether what stands on a flat sheet was pressed into it or out of it, and isn't what facing a plate has left: it is
/// tall, or the metal under it is no thicker than the sheet.
pub(super) fn is_studded(graph: &Merged, envelope: &Envelope, sheet: &Sheet) -> bool {
    let (thickness, is_skin) = (sheet.sides.thickness, |node| sheet.sides.side(node).is_some());
    let (up, rise) = (envelope.thinnest(), envelope.sizes()[2] - thickness);
    let is_pressed_out = |top: NodeId| {
        let (middle, normal) = graph.sample(top);
        graph.ray(middle, -normal).is_some_and(|behind| behind.distance <= thickness + GAP)
    };
    let is_top = |node: &NodeId| envelope.has_on_side(&graph.node(*node).form) && graph.are_square(*node, up);
    rise > GAP
        && (rise > LOWEST_STUD * thickness
            || graph.adjacency().nodes().filter(is_top).filter(|top| !is_skin(*top)).any(is_pressed_out))
}

/// Whether most of the outline of a side is chamfered or rounded, which no laser or punch does.
fn is_edged(graph: &Merged, side: &[NodeId]) -> bool {
    let outline = || {
        let links = side.iter().flat_map(|node| graph.adjacency().links(*node).iter().map(move |link| (*node, link)));
        links.filter(|(_, link)| !link.inner_here)
    };
    let is_broken = |(_, link): &(NodeId, &Link)| {
        link.vexity.is_smooth()
            || (link.vexity == Vexity::Convex && link.angle > std::f64::consts::FRAC_PI_2 + 2.0 * WALL_ANGLE)
    };
    let length = |(node, link): (NodeId, &Link)| graph.contact(node, link.to).map_or(0.0, |contact| contact.length);
    let broken: f64 = outline().filter(is_broken).map(length).sum();
    broken > 0.0 && broken > BEVELLED_SHARE * outline().map(length).sum::<f64>()
}
