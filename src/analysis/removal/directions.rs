//! Which way a job's faces are cut.

use smallvec::SmallVec;

use super::relief::{Facing, facing};
use super::site::Site;
use super::spots::Spots;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::analysis::access::is_clear;
use crate::geometry::tolerance::{ANGLE, TANGENT_FREE};
use crate::geometry::{Form, Vec3};

/// So many faces, the largest first, suggest directions and are looked out from.
const FACES_TRIED: usize = 6;

/// So many spots of each are looked out from.
const SPOTS_TRIED: usize = 3;

/// So many directions, the best first, are looked along.
const DIRECTIONS_TRIED: usize = 6;

/// What a direction gains from being the job's own, its reverse, or one of the stock's, and what a floor counts for
/// beside a wall. The first outweighs a few faces; the others only settle ties.
const HINTED: f64 = 2.0;
const REVERSED: f64 = 1.9;
const SQUARE: f64 = 1.02;
const FLOOR: f64 = 1.01;

/// What a face is worth to a swept cut.
pub(super) fn to_sweep(facing: Facing) -> f64 {
    match facing {
        Facing::Floor => FLOOR,
        Facing::Wall => 1.0,
        Facing::Up | Facing::Down | Facing::Both => 0.0,
    }
}

/// What it is worth to a sculpted one, which is there for what looks up.
pub(super) fn to_sculpt(facing: Facing) -> f64 {
    match facing {
        Facing::Floor | Facing::Up => 1.0,
        Facing::Both => 0.25,
        Facing::Wall | Facing::Down => 0.0,
    }
}

/// The directions from which some faces are worth anything, the best first, before anything in the way is looked for.
pub(super) fn ranked(site: &Site, job: &Job, nodes: &[NodeId], worth: fn(Facing) -> f64) -> Vec<(Vec3, f64)> {
    if nodes.is_empty() {
        return Vec::new();
    }
    let graph = site.graph;
    let rate = |up: Vec3| {
        let area: f64 = nodes.iter().map(|node| worth(facing(graph, *node, up)) * graph.area(*node)).sum();
        let is_square = site.billet.axes().iter().any(|way| way.cross(up).length() < ANGLE);
        let favour = match job.up {
            Some(hint) if hint.distance(up) < ANGLE => HINTED,
            Some(hint) if hint.distance(-up) < ANGLE => REVERSED,
            _ => 1.0,
        };
        (up, area * favour * if is_square { SQUARE } else { 1.0 })
    };
    let mut ranked =
        Vec::from_iter(suggested(site, job, &largest(site, nodes)).into_iter().map(rate).filter(|it| it.1 > 0.0));
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked
}

/// The one of `ranked` that is best once only what a tool gets to is counted, with that share of its worth.
pub(super) fn best(
    site: &Site,
    ranked: &[(Vec3, f64)],
    nodes: &[NodeId],
    worth: fn(Facing) -> f64,
    spots: &mut Spots,
) -> Option<(Vec3, f64)> {
    let mut best: Option<(usize, f64, f64)> = None;
    for (at, &(up, most)) in ranked.iter().enumerate().take(DIRECTIONS_TRIED) {
        if best.is_some_and(|(_, seen, _)| seen >= most) {
            break;
        }
        let served = Vec::from_iter(nodes.iter().copied().filter(|node| worth(facing(site.graph, *node, up)) > 0.0));
        let share = exposure(site, &largest(site, &served), up, spots);
        if best.is_none_or(|(_, seen, _)| most * share > seen) {
            best = Some((at, most * share, share));
        }
    }
    best.map(|(at, _, share)| (ranked[at].0, share))
}

/// The share of what is left of some faces that nothing stands over.
fn exposure(site: &Site, nodes: &[NodeId], up: Vec3, spots: &mut Spots) -> f64 {
    let (graph, mut open, mut all) = (site.graph, 0.0, f64::MIN_POSITIVE);
    for &node in nodes {
        let left = spots.left(site, node);
        for spot in left.iter().step_by(left.len().div_ceil(SPOTS_TRIED).max(1)) {
            let is_open = is_clear(graph, spot.point, up);
            (open, all) = (open + graph.area(node) * f64::from(u8::from(is_open)), all + graph.area(node));
        }
    }
    open / all
}

fn largest(site: &Site, nodes: &[NodeId]) -> Vec<NodeId> {
    let mut nodes = nodes.to_vec();
    nodes.sort_by(|a, b| site.graph.area(*b).total_cmp(&site.graph.area(*a)));
    nodes.truncate(FACES_TRIED);
    nodes
}

/// The faces' own normals and axes come first, since they are more exact than a hint that a report has rounded.
fn suggested(site: &Site, job: &Job, nodes: &[NodeId]) -> SmallVec<[Vec3; 24]> {
    let (graph, mut normals, mut lines) = (site.graph, SmallVec::<[Vec3; 8]>::new(), SmallVec::<[Vec3; 12]>::new());
    let crease = |normals: &[Vec3]| {
        let widest =
            normals.iter().map(|other| normals[0].cross(*other)).max_by(|a, b| a.length().total_cmp(&b.length()));
        widest.filter(|line| line.length() > TANGENT_FREE).map(Vec3::normalize)
    };
    for &node in nodes {
        match graph.node(node).form {
            Form::Plane { normal, .. } => normals.push(normal),
            form => lines.extend(form.axis().map(|axis| axis.direction).or_else(|| crease(graph.rim_normals(node)))),
        }
    }
    lines.extend(crease(&normals).into_iter().chain(site.billet.axes()).chain(job.up));
    let mut ups = SmallVec::<[Vec3; 24]>::new();
    for up in normals.into_iter().chain(lines.into_iter().flat_map(|line| [line, -line])) {
        if !ups.iter().any(|known| known.distance_squared(up) < ANGLE * ANGLE) {
            ups.push(up);
        }
    }
    ups
}
