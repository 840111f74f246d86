//! Finds the few placements under which most of the old part is still there.

use glam::DMat3;

use super::guess;
use super::print::{LEAST_CHANGE, outer};
use super::revision::Revision;
use crate::aag::NodeId;
use crate::assembly::Placement;
use crate::geometry::Vec3;
use crate::geometry::tolerance::{GAP, LENGTH, NOISE};

/// The part's body counts this many times as much as all its features. So when every hole has moved, it is the holes
/// that are reported, and not the outline.
const BODY_WEIGHT: f64 = 1.5;

/// What is left of the worth of a face that is on its old surface, but with another rim.
const TRIMMED: f64 = 0.25;

/// How many placements of each hand are compared in full: a block has four that are as good, and a square one eight.
const MOST_RIVALS: usize = 8;

/// The best placements, the likeliest first. A mirrored one is among them only if it is better than all others.
///
/// With `is_first_fit_enough`, the search ends at a placement that keeps every face.
pub(super) fn placements(old: &Revision, new: &Revision, is_first_fit_enough: bool) -> Vec<Placement> {
    if is_first_fit_enough && old.nodes().all(|node| new.twin_of(old.print(node), LEAST_CHANGE).is_some()) {
        return vec![Placement::IDENTITY];
    }
    let worths = worths(old);
    // Within one feature of the best, only the count of changes can tell which is right.
    let margin = 1.0 / old.members.len().max(1) as f64;
    let (mirrored, proper): (Vec<_>, Vec<_>) = guess::placements(old, new).into_iter().partition(is_mirrored);
    let (mut chosen, mut best) = (Vec::new(), f64::INFINITY);
    for guesses in [proper, mirrored] {
        let (ceiling, mut rivals) = (best - NOISE, Vec::new());
        for guess in guesses {
            let Some(loss) = loss(old, new, &worths, &guess, ceiling.min(best + margin)) else { continue };
            best = best.min(loss);
            rivals.push((loss, guess));
            if is_first_fit_enough && loss == 0.0 {
                break;
            }
        }
        rivals.retain(|(loss, _)| *loss < best + margin);
        rivals.sort_by_key(|(loss, _)| (loss / NOISE).round() as u64);
        chosen.extend(rivals.into_iter().take(MOST_RIVALS).map(|(_, guess)| guess));
    }
    chosen
}

pub(super) fn is_mirrored(placement: &Placement) -> bool {
    placement.matrix3.determinant() < 0.0
}

/// What it costs to lose each node, the dearest first. Each feature is worth the same, and the body goes by size.
fn worths(old: &Revision) -> Vec<(NodeId, f64)> {
    let mut worths = vec![0.0; old.node_count()];
    for nodes in &old.members {
        nodes.iter().for_each(|node| worths[node.index()] += 1.0 / (nodes.len() * old.members.len()) as f64);
    }
    let raw = old.report.stock.iter().flat_map(|stock| &stock.faces);
    let body = old.nodes_of(&Vec::from_iter(old.report.unrecognized.iter().chain(raw).copied()));
    let size = |node: &NodeId| old.print(*node).perimeter + GAP;
    let total: f64 = body.iter().map(size).sum();
    body.iter().for_each(|node| worths[node.index()] += BODY_WEIGHT * size(node) / total);
    let mut worths: Vec<_> = old.nodes().zip(worths).collect();
    worths.sort_by(|a, b| b.1.total_cmp(&a.1));
    worths
}

/// The worth of what the new part lacks under `placement`, unless that is more than `limit`.
fn loss(old: &Revision, new: &Revision, worths: &[(NodeId, f64)], placement: &Placement, limit: f64) -> Option<f64> {
    worths.iter().try_fold(0.0, |loss, &(node, worth)| {
        let print = old.print(node).placed(placement);
        let kept = match new.twin_of(&print, GAP) {
            Some(_) => 1.0,
            None if new.has_surface_of(&print) => TRIMMED,
            None => 0.0,
        };
        Some(loss + worth * (1.0 - kept)).filter(|loss| *loss <= limit)
    })
}

/// A guess rests on one or two faces. This fits it to all that it keeps, by a step of least squares.
pub(super) fn refined(old: &Revision, new: &Revision, placement: Placement) -> Placement {
    let twins = old.nodes().filter_map(|node| {
        let print = old.print(node).placed(&placement);
        Some((print.center, new.print(new.twin_of(&print, GAP)?).center))
    });
    let twins: Vec<(Vec3, Vec3)> = twins.collect();
    // Most of them agreeing means that the guess is exact, and that the others have moved a little.
    if 2 * twins.iter().filter(|(from, to)| from.distance(*to) < LENGTH / 10.0).count() >= twins.len() {
        return placement;
    }
    let count = twins.len() as f64;
    let middle = twins.iter().map(|(from, _)| *from).sum::<Vec3>() / count;
    let shift = twins.iter().map(|(from, to)| *to - *from).sum::<Vec3>() / count;
    // The stiffness keeps a turn that nothing settles, as about a shaft, at nothing.
    let (mut inertia, mut torque) = (DMat3::IDENTITY * old.size(), Vec3::ZERO);
    for (from, to) in twins {
        let arm = from - middle;
        inertia += DMat3::IDENTITY * arm.length_squared() - outer(arm, arm);
        torque += arm.cross(to - from - shift);
    }
    let turn = glam::DQuat::from_scaled_axis(inertia.inverse() * torque);
    Placement::from_rotation_translation(turn, middle + shift - turn * middle) * placement
}
