//! Sorts a job's faces by the axes that they lie about, and finds the cuts that are spun about each.

use std::f64::consts::PI;

use super::lathe::{Lathe, radii_of};
use super::meridian::Meridian;
use super::site::{Site, Stage};
use super::solid::Solid;
use super::spots::Spots;
use super::stack::Stack;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::geometry::tolerance::{ANGLE, GAP, WALL_ANGLE};
use crate::geometry::{Axis, Form, Frame, Vec3};

/// A job's faces are tried about no more axes than this.
const MOST_AXES: usize = 16;

/// The pieces of one surface are looked for among so many curves before each.
const NEIGHBOURS: usize = 8;

pub(super) struct Spinner<'a> {
    site: &'a Site<'a>,
    lathe: Option<Lathe<'a>>,
}

impl<'a> Spinner<'a> {
    pub fn new(site: &'a Site<'a>) -> Self {
        Self { site, lathe: site.turning.map(|turning| Lathe::new(site, turning)) }
    }

    /// The cuts for what is plainly round in a job; or if it is the `last_resort`, for whatever has an axis.
    pub fn spin(&self, job: &Job, nodes: &[NodeId], last_resort: bool, spots: &mut Spots) -> Vec<(Solid, Stage)> {
        let (site, graph, mut cuts) = (self.site, self.site.graph, Vec::new());
        let is_flat = |node: &NodeId| matches!(graph.node(*node).form, Form::Plane { .. });
        let is_turned = |node: &NodeId| site.turning.is_some_and(|turning| turning.makes(*node));
        let mut left = Vec::from_iter(nodes.iter().copied().filter(|it| !is_flat(it) && graph.node(*it).sweep > 0.0));
        left.sort_by(|a, b| graph.node(*a).sweep.total_cmp(&graph.node(*b).sweep));
        for _ in 0..MOST_AXES {
            let Some((first, axis)) = left.pop().and_then(|it| Some((it, graph.region(it).axis(graph.shape())?)))
            else {
                break;
            };
            let mut round = Vec::from_iter(left.extract_if(.., |node| graph.lies_about(*node, axis)).chain([first]));
            let flats = Vec::from_iter(nodes.iter().copied().filter(|it| is_flat(it) && graph.lies_about(*it, axis)));
            let sweep: f64 = round.iter().map(|node| graph.node(*node).sweep).sum();
            let is_all_round = round.len() + flats.len() == nodes.len();
            let goes_round = graph.node(first).closed || (is_all_round && sweep > PI + WALL_ANGLE);
            // A ring round a sliver of a curve would be no cut for it.
            round.retain(|node| {
                goes_round || is_turned(node) || last_resort && (sweep > PI || graph.node(*node).hollow)
            });
            let lathe = self.lathe.as_ref().filter(|lathe| graph.lies_about(first, lathe.turning.axis));
            let frame = self.frame(job, lathe.map(|lathe| lathe.turning.axis), axis, first);
            let Some((curves, way)) = self.curves(&round, frame.axis()) else { continue };
            let stack =
                Stack { site, job, frame, lathe, flats: &flats, way, goes_round: goes_round || is_turned(&first) };
            let solids = in_runs(&stack, &curves, spots);
            if !last_resort || round.iter().any(|node| spots.spared(site, *node, &solids).next().is_none()) {
                spots.strike(site, &round, &solids);
                flats.iter().for_each(|flat| self.strike_flat(*flat, &solids, spots));
                cuts.extend(solids.into_iter().map(|solid| (solid, stack.stage())));
            }
        }
        let Some(lathe) = &self.lathe else { return cuts };
        let mut faces =
            spots.unmade(site, &Vec::from_iter(nodes.iter().copied().filter(|it| is_flat(it) && is_turned(it))));
        faces.sort_by_cached_key(|flat| radii_of(graph, *flat, lathe.turning.axis).low.to_bits());
        for &flat in &faces {
            if let Some(solid) = (!spots.left(site, flat).is_empty()).then(|| lathe.face(flat)).flatten() {
                spots.set_made(flat);
                spots.strike(site, &faces, std::slice::from_ref(&solid));
                cuts.push((solid, Stage::Turning));
            }
        }
        cuts
    }

    /// A file may put the origin of a face's `own` axis far from it, where the least tilt is a wide miss.
    fn frame(&self, job: &Job, turning: Option<Axis>, own: Axis, node: NodeId) -> Frame {
        let graph = self.site.graph;
        let near = graph.region(node).sides().next().map_or(own.origin, |side| graph.shape().start(side));
        let axis = turning.unwrap_or(Axis { origin: own.project(near), ..own });
        let is_reversed = job.up.is_some_and(|up| up.dot(axis.direction) < -ANGLE);
        Frame::new(axis.origin, if is_reversed { -axis.direction } else { axis.direction }, Vec3::X)
    }

    /// In order along the axis, with the side of them that the air is on, which the widest tells.
    fn curves(&self, round: &[NodeId], axis: Axis) -> Option<(Vec<Meridian>, f64)> {
        let graph = self.site.graph;
        let mut all = Vec::from_iter(round.iter().filter_map(|node| Meridian::of(graph, *node, axis)));
        let way = if all.iter().max_by(|a, b| a.radii.high.total_cmp(&b.radii.high))?.way() > 0.0 { 1.0 } else { -1.0 };
        all.sort_by(|a, b| a.along.low.total_cmp(&b.along.low).then(a.along.high.total_cmp(&b.along.high)));
        let mut curves: Vec<Meridian> = Vec::with_capacity(all.len());
        for curve in all {
            if !curves.iter_mut().rev().take(NEIGHBOURS).any(|known| known.absorb(graph, &curve)) {
                curves.push(curve);
            }
        }
        Some((without_hidden(curves, way), way))
    }

    /// A shoulder between whole circles needs no spots.
    fn strike_flat(&self, flat: NodeId, solids: &[Solid], spots: &mut Spots) {
        let (graph, shape) = (self.site.graph, self.site.graph.shape());
        let is_made_by = |solid: &Solid| {
            let Form::Plane { normal, .. } = graph.node(flat).form else { return false };
            graph.region(flat).sides().all(|side| {
                let (point, tangent) = shape.along(side, 0.5);
                shape.turn_about(side, solid.frame.axis()).is_some()
                    && solid.holds(point + (normal + normal.cross(tangent)) * GAP)
            })
        };
        if solids.iter().any(is_made_by) { spots.set_made(flat) } else { spots.strike(self.site, &[flat], solids) }
    }
}

/// One cut for all the curves if it can be, and else one for each run of them that has no gap.
fn in_runs(stack: &Stack, curves: &[Meridian], spots: &mut Spots) -> Vec<Solid> {
    let runs = Vec::from_iter(curves.chunk_by(|a, b| b.along.low < a.along.high + GAP));
    let whole = (runs.len() > 1).then(|| stack.spin(curves, false)).flatten().map(|spin| vec![(curves, spin)]);
    let spins =
        whole.unwrap_or_else(|| runs.into_iter().filter_map(|run| Some((run, stack.spin(run, true)?))).collect());
    for (curves, _) in spins.iter().filter(|(_, spin)| spin.is_complete) {
        curves.iter().flat_map(|curve| &curve.nodes).for_each(|node| spots.set_made(*node));
    }
    spins.into_iter().flat_map(|(_, spin)| spin.solids).collect()
}

/// Leaves out a curve that lies behind another for most of its length, as the root of a thread does behind its crest.
fn without_hidden(mut curves: Vec<Meridian>, way: f64) -> Vec<Meridian> {
    if curves.windows(2).all(|pair| pair[1].along.low > pair[0].along.high - GAP) {
        return curves;
    }
    let hides = |front: &Meridian, back: &Meridian| {
        let shared = front.along.high.min(back.along.high) - front.along.low.max(back.along.low);
        front.way() == back.way()
            && (front.radii.at(0.5) - back.radii.at(0.5)) * way > GAP
            && shared > back.along.length() / 2.0
    };
    let all = curves.clone();
    curves.retain(|back| !all.iter().any(|front| hides(front, back)));
    curves
}
