//! What is left for faces that lean or curve: the column over them, which stands for the waste in it.

use std::f64::consts::TAU;

use super::directions::{best, ranked, to_sculpt};
use super::relief::{Facing, PROUD, facing};
use super::site::Site;
use super::solid::{Solid, SolidKind};
use super::spots::Spots;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::geometry::outline::{Corner, Outline};
use crate::geometry::{Bounds, Form, Frame, Interval, Vec2, Vec3};

/// A job's faces are sculpted from no more directions than this.
const MOST_DIRECTIONS: usize = 6;

pub(super) fn sculpt(site: &Site, job: &Job, mut left: Vec<NodeId>, spots: &mut Spots) -> Vec<Solid> {
    let mut solids = Vec::from_iter(coil(site, job, &mut left));
    for _ in 0..MOST_DIRECTIONS {
        let ups = ranked(site, job, &left, to_sculpt);
        let Some((up, _)) = best(site, &ups, &left, to_sculpt, spots) else { break };
        let seen = Vec::from_iter(left.extract_if(.., |node| to_sculpt(facing(site.graph, *node, up)) > 0.0));
        // The walls between them are made on the way.
        left.retain(|node| facing(site.graph, *node, up) != Facing::Wall);
        let frame = site.stock_frame(up);
        let (boxes, top) = (
            Vec::from_iter(seen.iter().map(|node| site.bounds(*node, &frame))),
            site.top(job, up) - frame.origin.dot(up),
        );
        let whole = Bounds::around(boxes.iter().flat_map(|bounds| [bounds.low, bounds.high]));
        let top = if job.is_incidental { whole.high.z } else { top };
        let levels = Interval::new(whole.low.z, top);
        let outlines =
            site.relief.silhouettes(&frame, seen.into_iter(), true).into_iter().filter(|_| levels.length() > PROUD);
        solids.extend(outlines.map(|outline| Solid { kind: SolidKind::Sculpted, frame, outline, levels }));
    }
    solids
}

/// Takes from `left` the faces that wind round a cylinder of the job, as a thread's do, for the tube that holds them.
fn coil(site: &Site, job: &Job, left: &mut Vec<NodeId>) -> Option<Solid> {
    let graph = site.graph;
    let is_free = |node: &NodeId| graph.node(*node).form == Form::Free;
    left.iter().find(|node| is_free(node))?;
    let axis = job.nodes.iter().find_map(|node| graph.node(*node).form.axis().filter(|_| graph.node(*node).closed))?;
    crate::analysis::pitch(graph, axis, left)?;
    let frame = Frame::new(axis.origin, axis.direction, Vec3::X);
    let radii = left.iter().fold(Interval::around([]), |all, node| all.with(graph.reach(axis, *node)));
    let levels = left.drain(..).fold(Interval::around([]), |all, node| all.with(site.levels(node, &frame)));
    let circles = [radii.high, radii.low].map(|radius| Corner::of_arc(Vec2::X * radius, Vec2::ZERO, TAU).into_vec());
    Some(Solid { kind: SolidKind::Sculpted, frame, outline: Outline::new(circles), levels })
}
