//! Says which cut a face was given to, and why not to the others that could have made it.

use crate::aag::NodeId;
use crate::analysis::cuts::{Cut, Cuts, Kind, Reason};
use crate::geometry::Vec3;
use crate::geometry::tolerance::TANGENT;
use crate::pattern::Type;

/// How many of the readings that lost are listed.
const MOST_RIVALS: usize = 3;

/// A sentence for each cut that makes the face, and then for those that lost. `listed` words some faces.
pub(super) fn readings(cuts: &Cuts, node: NodeId, listed: impl Fn(&[NodeId]) -> String) -> Vec<String> {
    let reading = |cut: &Cut| format!("{} ({})", standing(cut, node), listed(&cut.faces));
    let chosen = cuts.making(node).enumerate().map(|(turn, id)| match turn {
        0 => format!("The face is read as {}.", reading(&cuts[id])),
        _ => format!("It is also {}, which makes faces that no earlier cut does.", reading(&cuts[id])),
    });
    let lost = cuts.rivals(node).take(MOST_RIVALS).map(|(rival, winner, reason)| {
        format!("It could be {}, but that makes no face of its own: {}.", reading(rival), because(winner, reason))
    });
    chosen.chain(lost).collect()
}

fn standing(cut: &Cut, node: NodeId) -> String {
    let from = direction(cut.up());
    let what = if cut.floors.holds(node) {
        "the floor"
    } else if cut.walls.holds(node) {
        "a wall"
    } else {
        "part"
    };
    match cut.kind {
        Kind::Floored => format!("{what} of a cut from {from}"),
        Kind::Through => format!("{what} of a cut with no floor, from {from}"),
        Kind::Outside => format!("{what} of the outline, cut from {from}"),
        Kind::Bored => format!("{what} of a bore, entered from {from}"),
        Kind::Turned => format!("part of what is turned about {}", from.trim_start_matches(['+', '−'])),
    }
}

fn because(winner: &Cut, reason: Reason) -> String {
    let floor = |lead| format!("the cut from {} comes first, since {lead}", direction(winner.up()));
    match (reason, winner.kind) {
        (Reason::Kind, Kind::Bored | Kind::Turned) => "what can be spun is spun".to_owned(),
        (Reason::Kind, Kind::Through) => "one pass along the walls makes them all".to_owned(),
        (Reason::Kind, Kind::Outside) => "the outline is milled first".to_owned(),
        (Reason::Kind, Kind::Floored) => floor("an end mill makes it all from above its floor"),
        (Reason::MoreWalls, _) => floor("more walls stand on its floor"),
        (Reason::SquareToStock, _) => floor("its floor is square to the stock"),
        (Reason::Broadside, _) => floor("the tool stands on the part's broad side"),
        (Reason::NoCoves, _) => floor("it needs no round-nosed cutter"),
        (Reason::SharedDirection, _) => floor("other cuts need that direction anyway"),
        (Reason::Shallower, _) => floor("it is shallower for its width"),
    }
}

/// `+Z`, or `(0.6, 0, 0.8)`
fn direction(up: Vec3) -> String {
    match up.to_array().into_iter().zip(['X', 'Y', 'Z']).find(|(along, _)| along.abs() > TANGENT.cos()) {
        Some((along, axis)) => format!("{}{axis}", if along > 0.0 { '+' } else { '−' }),
        None => format!("({})", up.to_array().map(|part| Type::PLAIN.show(part)).join(", ")),
    }
}
