//! Cuts about an axis: the air beside a job's round faces, as far as it can be spun without meeting metal.

use std::cell::OnceCell;
use std::f64::consts::PI;

use super::intrusion::Intrusion;
use super::meridian::{Meridian, regions};
use super::relief::is_whole;
use super::site::{OVERRUN, Site, Stage};
use super::solid::{Solid, SolidKind};
use super::spots::Spots;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::geometry::outline::Outline;
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH, WALL_ANGLE};
use crate::geometry::{Axis, Form, Frame, Interval, Vec2, Vec3};

/// A job's faces are tried about no more axes than this.
const MOST_AXES: usize = 8;

/// How often a cut is drawn back from what it runs into before it is given up.
const RETREATS: usize = 3;

/// A cut that keeps less than this share of its faces' length is left to another kind.
const LEAST_SHARE: f64 = 0.25;

pub(super) struct Spinner<'a> {
    site: &'a Site<'a>,
    /// The range that each face takes along the turning axis, and how far out it gets.
    skyline: OnceCell<Vec<(Interval, f64)>>,
}

/// Some faces of a job that lie about one axis.
struct Stack<'a> {
    job: &'a Job,
    frame: Frame,
    is_turned: bool,
    flats: Vec<NodeId>,
}

impl<'a> Spinner<'a> {
    pub fn new(site: &'a Site<'a>) -> Self {
        Self { site, skyline: OnceCell::new() }
    }

    /// The cuts for what is plainly round in a job; or if it is the `last_resort`, for whatever has an axis.
    pub fn spin(&self, job: &Job, nodes: &[NodeId], last_resort: bool, spots: &mut Spots) -> Vec<(Solid, Stage)> {
        let (site, graph) = (self.site, self.site.graph);
        let is_flat = |node: &NodeId| matches!(graph.node(*node).form, Form::Plane { .. });
        let is_turned = |node: &NodeId| site.turning.is_some_and(|turning| turning.makes(*node));
        let mut left =
            Vec::from_iter(nodes.iter().copied().filter(|node| !is_flat(node) && graph.node(*node).sweep > 0.0));
        if !last_resort {
            left.sort_by(|a, b| graph.node(*b).sweep.total_cmp(&graph.node(*a).sweep));
        }
        let mut cuts = Vec::new();
        for _ in 0..MOST_AXES {
            let Some(own) = left.first().and_then(|node| graph.region(*node).axis(graph.shape())) else { break };
            let first = left.remove(0);
            let mut round = Vec::from_iter(left.extract_if(.., |node| graph.lies_about(*node, own)).chain([first]));
            let flats =
                Vec::from_iter(nodes.iter().copied().filter(|node| is_flat(node) && graph.lies_about(*node, own)));
            let is_all_round = round.len() + flats.len() == nodes.len();
            let sweep: f64 = round.iter().map(|node| graph.node(*node).sweep).sum();
            let goes_round = graph.node(first).closed || (is_all_round && sweep > PI + WALL_ANGLE);
            if !last_resort && !goes_round {
                round.retain(is_turned);
            }
            let stack = self.stack(job, own, first, flats);
            let known = cuts.len();
            self.turn(&stack, &round, &mut cuts, spots);
            if cuts.len() > known {
                let solids = Vec::from_iter(cuts[known..].iter().map(|(solid, _)| solid.clone()));
                spots.strike(site, &round, &solids);
                stack.flats.iter().for_each(|flat| self.strike_flat(*flat, &solids, spots));
            }
        }
        for flat in nodes.iter().filter(|node| is_flat(node) && is_turned(node)) {
            if let Some(solid) = (!spots.left(site, *flat).is_empty()).then(|| self.face(*flat)).flatten() {
                spots.set_made(*flat);
                cuts.push((solid, Stage::Turning));
            }
        }
        cuts
    }

    fn stack<'j>(&self, job: &'j Job, own: Axis, node: NodeId, flats: Vec<NodeId>) -> Stack<'j> {
        let graph = self.site.graph;
        let turning = self.site.turning.map(|turning| turning.axis).filter(|axis| graph.lies_about(node, *axis));
        let axis = turning.unwrap_or_else(|| {
            let near = graph.region(node).sides().next().map_or(own.origin, |side| graph.shape().span(side).point(0.0));
            Axis { origin: own.project(near), ..own }
        });
        let up = axis.direction * job.up.map_or(1.0, |up| if up.dot(axis.direction) < -ANGLE { -1.0 } else { 1.0 });
        Stack { job, frame: Frame::new(axis.origin, up, Vec3::X), is_turned: turning.is_some(), flats }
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

    fn turn(&self, stack: &Stack, round: &[NodeId], cuts: &mut Vec<(Solid, Stage)>, spots: &mut Spots) {
        let mut curves =
            Vec::from_iter(round.iter().filter_map(|node| Meridian::of(self.site.graph, *node, stack.frame.axis())));
        let Some(widest) = curves.iter().max_by(|a, b| a.radii.high.total_cmp(&b.radii.high)) else { return };
        let way = if widest.way() > 0.0 { 1.0 } else { -1.0 };
        curves.sort_by(|a, b| {
            (a.along.low, a.along.high).partial_cmp(&(b.along.low, b.along.high)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let curves = without_hidden(curves, way);
        if self.try_spinning(stack, &curves, way, false, cuts, spots) {
            return;
        }
        let runs = Vec::from_iter(curves.chunk_by(|a, b| b.along.low < a.along.high + GAP));
        for run in &runs {
            let is_done = runs.len() > 1 && self.try_spinning(stack, run, way, false, cuts, spots);
            if !is_done {
                self.try_spinning(stack, run, way, true, cuts, spots);
            }
        }
    }

    /// Adds the cut beside some curves, and says so, unless metal is in its way that it can't or mustn't `retreat` from.
    fn try_spinning(
        &self,
        stack: &Stack,
        curves: &[Meridian],
        way: f64,
        retreat: bool,
        cuts: &mut Vec<(Solid, Stage)>,
        spots: &mut Spots,
    ) -> bool {
        let (site, lining) = (self.site, Vec::from_iter(curves.iter().map(|curve| curve.node)));
        let own = curves.iter().fold(Interval::around([]), |all, curve| all.with(curve.along));
        let radii = curves.iter().fold(Interval::around([]), |all, curve| all.with(curve.radii));
        let (mut far, mut along) = self.limits(stack, curves, way, own, radii);
        let is_unbroken = curves.windows(2).all(|pair| pair[1].along.low < pair[0].along.high + GAP);
        let enclose = way < 0.0 && is_unbroken && along == own && lining.iter().all(|node| is_whole(site.graph, *node));
        for _ in 0..if retreat { RETREATS } else { 1 } {
            let solids =
                Vec::from_iter(regions(curves, way, far, along).into_iter().map(|it| Solid::spun(stack.frame, it)));
            let Some(intrusion) = solids.iter().find_map(|solid| Intrusion::of(site, solid, &lining, enclose)) else {
                let is_complete =
                    along.low <= own.low && own.high <= along.high && curves.iter().all(|it| it.way() == way);
                lining.iter().filter(|_| is_complete && !solids.is_empty()).for_each(|node| spots.set_made(*node));
                let stage = match (stack.is_turned, way > 0.0) {
                    (true, true) => Stage::Turning,
                    (true, false) => Stage::Boring,
                    (false, _) => Stage::Milling,
                };
                cuts.extend(solids.into_iter().map(|solid| (solid, stage)));
                return true;
            };
            let (nearest, own_edge) =
                if way > 0.0 { (intrusion.radii.low, radii.high) } else { (intrusion.radii.high, radii.low) };
            let free = intrusion.longest_gap(along);
            if free.low <= own.low + GAP && own.high - GAP <= free.high {
                along = own;
            } else if (nearest - own_edge) * way > 4.0 * GAP && (way > 0.0 || site.graph.node(lining[0]).closed) {
                far = nearest;
            } else if free.length() > LEAST_SHARE * own.length() {
                along = free;
            } else {
                break;
            }
        }
        false
    }

    /// The radius that a cut goes to, and the range that it takes along its axis, if nothing is in the way.
    fn limits(&self, stack: &Stack, curves: &[Meridian], way: f64, own: Interval, radii: Interval) -> (f64, Interval) {
        let site = self.site;
        let rims = [own.low, own.high].map(|end| self.rim(stack, curves, way, end));
        let outermost = |a: f64, b: f64| if (a - b) * way > 0.0 { a } else { b };
        let rim = outermost(outermost(rims[0], rims[1]), if way > 0.0 { radii.high } else { radii.low });
        // A groove has both its ends nearer to the air than any of its bottom.
        let bottoms = curves.iter().filter(|curve| curve.radii.length() < LENGTH).map(|curve| curve.radii.low);
        let bottom = bottoms.reduce(outermost).unwrap_or(if way > 0.0 { radii.low } else { radii.high });
        if stack.job.is_incidental || rims.iter().all(|rim| (rim - bottom) * way > GAP) {
            return (rim, own);
        }
        let Some(turning) = site.turning.filter(|_| stack.is_turned && way > 0.0) else {
            let blends = site.with_blends(&Vec::from_iter(curves.iter().map(|curve| curve.node)));
            let around = blends
                .into_iter()
                .filter(|node| site.is_blend(*node) && site.graph.lies_about(*node, stack.frame.axis()));
            let along = around.fold(own, |all, node| all.with(site.levels(node, &stack.frame)));
            return (if way > 0.0 { rim + OVERRUN } else { 0.0 }, along);
        };
        let stock = site.billet.solid.bounds_in(&stack.frame);
        let corner = stock.low.abs().max(stock.high.abs()).truncate().length();
        let is_bar = site.billet.solid.kind == SolidKind::Spun;
        let ends = [curves[0].start(), curves[curves.len() - 1].end()];
        (if is_bar { turning.diameter / 2.0 } else { corner }, self.run_out(&stack.frame, ends))
    }

    /// The radius at which the faces end at one level, with any flat that stands there.
    fn rim(&self, stack: &Stack, curves: &[Meridian], way: f64, level: f64) -> f64 {
        let site = self.site;
        let ends =
            curves.iter().flat_map(|curve| [curve.start(), curve.end()]).filter(|end| (end.x - level).abs() < GAP);
        let flats = stack.flats.iter().filter(|flat| (site.levels(**flat, &stack.frame).low - level).abs() < GAP);
        let flats = flats.map(|flat| self.radii(*flat, stack.frame.axis())).flat_map(|radii| [radii.low, radii.high]);
        let all = Interval::around(ends.map(|end| end.y).chain(flats));
        if way > 0.0 { all.high } else { all.low }
    }

    /// Those that a flat takes, from the axis itself if no loop parts it from that.
    fn radii(&self, flat: NodeId, axis: Axis) -> Interval {
        let (graph, shape) = (self.site.graph, self.site.graph.shape());
        let rings = &graph.region(flat).rings;
        let is_round = graph.region(flat).sides().all(|side| shape.turn_about(side, axis).is_some());
        let of_circles =
            || Interval::around(graph.region(flat).sides().map(|side| axis.distance(shape.span(side).point(0.0))));
        let radii = if is_round { of_circles() } else { graph.reach(axis, flat) };
        let center = || axis.project(graph.sample(flat).0);
        if if is_round { rings.len() == 1 } else { graph.contains(flat, center()) } {
            Interval::new(0.0, radii.high)
        } else {
            radii
        }
    }

    /// How far a lathe's tool can go on from the two ends of a stretch, over whatever is thinner.
    fn run_out(&self, frame: &Frame, [first, last]: [Vec2; 2]) -> Interval {
        let (site, graph) = (self.site, self.site.graph);
        let Some(axis) = site.turning.map(|turning| turning.axis) else { return Interval::new(first.x, last.x) };
        let skyline = self.skyline.get_or_init(|| {
            let frame = Frame::new(axis.origin, axis.direction, Vec3::X);
            graph.adjacency().nodes().map(|node| (site.levels(node, &frame), graph.reach(axis, node).high)).collect()
        });
        let (stock, way) = (site.billet.solid.bounds_in(frame), frame.z.dot(axis.direction).signum());
        let mut free = Interval::new(stock.low.z, stock.high.z);
        for &(levels, radius) in skyline {
            let levels = Interval::around([levels.low * way, levels.high * way]);
            if radius > first.y + LENGTH && levels.low < first.x - LENGTH {
                free.low = free.low.max(levels.high);
            }
            if radius > last.y + LENGTH && levels.high > last.x + LENGTH {
                free.high = free.high.min(levels.low);
            }
            // A shoulder stops it at once.
            let stands_at =
                |end: Vec2| levels.length() < LENGTH && (levels.low - end.x).abs() < LENGTH && radius > end.y + LENGTH;
            free = Interval::new(
                if stands_at(first) { first.x } else { free.low },
                if stands_at(last) { last.x } else { free.high },
            );
        }
        Interval::new(free.low.min(first.x), free.high.max(last.x))
    }

    /// The cut that faces a flat off on a lathe: across the whole stock if it can, and else over the flat alone.
    fn face(&self, flat: NodeId) -> Option<Solid> {
        let (site, turning) = (self.site, self.site.turning?);
        let Form::Plane { normal, .. } = site.graph.node(flat).form else { return None };
        let frame = Frame::new(
            turning.axis.origin,
            turning.axis.direction * turning.axis.direction.dot(normal).signum(),
            Vec3::X,
        );
        let (level, end) = (site.levels(flat, &frame).high, site.billet.solid.bounds_in(&frame).high.z);
        let (own, bar) = (self.radii(flat, turning.axis), turning.diameter / 2.0);
        let tried = [(0.0, bar), (own.low, bar), (0.0, own.high), (own.low, own.high)]
            .into_iter()
            .filter(|_| end > level + LENGTH);
        let mut solids = tried
            .map(|(low, high)| Solid::spun(frame, Outline::rectangle(Vec2::new(level, low), Vec2::new(end, high))));
        solids.find(|solid| Intrusion::of(site, solid, &[], false).is_none())
    }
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
