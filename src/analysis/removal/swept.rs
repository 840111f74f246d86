//! Cuts along one direction: the air over a level, less the shadow of the metal above, as far as a job's faces reach.

use std::cell::OnceCell;

use super::air::air;
use super::footprint::{falls_away, footprint};
use super::relief::{Facing, PROUD, facing};
use super::site::{OVERRUN, Site};
use super::solid::{Solid, Window};
use super::spots::Spots;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::analysis::access::{is_clear, rise};
use crate::geometry::outline::Outline;
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{Bounds, Frame, Interval, Vec3};

/// The walls of one job are followed down to no more levels than this.
const MOST_LEVELS: usize = 12;

/// So many spots are looked out from before an outline is worked out for them.
const SPOTS_TRIED: usize = 8;

/// One job, seen from one direction.
pub(super) struct Sweep<'a> {
    site: &'a Site<'a>,
    job: &'a Job,
    frame: Frame,
    top: f64,
    /// How far a cut reaches out from a wall.
    overrun: f64,
    /// Whether the tool is let in from the side, so that metal over the top doesn't matter.
    is_undercut: bool,
    bottom: OnceCell<f64>,
    /// Each with its level, the highest first.
    floors: Vec<(f64, NodeId)>,
    walls: Vec<NodeId>,
}

impl<'a> Sweep<'a> {
    pub fn new(site: &'a Site<'a>, job: &'a Job, up: Vec3) -> Self {
        let has_floor = job.nodes.iter().any(|node| facing(site.graph, *node, up) == Facing::Floor);
        let frame = if has_floor { site.frame(&job.nodes, up) } else { site.stock_frame(up) };
        let (mut floors, mut walls) = (Vec::new(), Vec::new());
        for &node in &job.nodes {
            match facing(site.graph, node, up) {
                Facing::Floor => floors.push((site.levels(node, &frame).high, node)),
                Facing::Wall => walls.push(node),
                Facing::Up | Facing::Down | Facing::Both => {}
            }
        }
        floors.sort_by(|a, b| b.0.total_cmp(&a.0));
        Self {
            site,
            job,
            frame,
            top: site.top(job, up) - frame.origin.dot(up),
            overrun: if job.is_incidental { 0.0 } else { OVERRUN },
            is_undercut: false,
            bottom: OnceCell::new(),
            floors,
            walls,
        }
    }

    /// As [`Self::new`], for cuts that end at the job's lowest roof, or else at its rim, whatever lies over that.
    pub fn undercut(site: &'a Site<'a>, job: &'a Job, up: Vec3) -> Self {
        let sweep = Self::new(site, job, up);
        let high = |node: &NodeId| site.levels(*node, &sweep.frame).high;
        let roofs = job.nodes.iter().filter(|node| facing(site.graph, **node, -up) == Facing::Floor);
        let top = roofs.map(high).reduce(f64::min).or_else(|| job.nodes.iter().map(high).reduce(f64::max));
        Self { top: top.unwrap_or(sweep.top), is_undercut: true, ..sweep }
    }

    /// The same, with cuts that reach so much `further` out from the walls.
    pub fn reaching(self, further: f64) -> Self {
        Self { overrun: self.overrun + further, ..self }
    }

    /// A cut down to each level at which there are floors to be made.
    pub fn over_floors(&self, spots: &mut Spots) -> Vec<Solid> {
        let (site, mut solids) = (self.site, Vec::new());
        for floors in self.floors.chunk_by(|a, b| a.0 - b.0 < PROUD) {
            let (level, floors) =
                (floors[0].0, spots.unmade(site, &Vec::from_iter(floors.iter().map(|floor| floor.1))));
            if floors.is_empty() || self.top < level + PROUD {
                continue;
            }
            let stands_here =
                |wall: &NodeId| floors.iter().any(|floor| site.graph.adjacency().link(*wall, *floor).is_some());
            let walls = Vec::from_iter(self.walls.iter().copied().filter(stands_here));
            let plain = self.footprints(&floors, level).filter(|plain| {
                let is_above = |point: Vec3| self.frame.local(point).z > level;
                walls.iter().all(|wall| !spots.spared(site, *wall, plain).any(|spot| is_above(spot.point)))
            });
            solids.extend(plain.unwrap_or_else(|| {
                let mut seeds = Vec::new();
                floors
                    .iter()
                    .chain(&walls)
                    .for_each(|face| seeds.extend(spots.left(site, *face).iter().map(|it| it.point)));
                self.clear(level, self.reach(&floors, &walls), &seeds)
            }));
        }
        solids
    }

    /// There are none where the floors have broken edges, over which the cut goes on.
    fn footprints(&self, floors: &[NodeId], level: f64) -> Option<Vec<Solid>> {
        let is_lower = |node: &NodeId| self.site.levels(*node, &self.frame).low < level - PROUD;
        let plain = |floor: &NodeId| Some(self.solid(footprint(self.site, *floor, &self.frame)?, level));
        (!self.site.with_blends(floors).iter().any(is_lower)).then(|| floors.iter().map(plain).collect())?
    }

    /// Adds a cut down to the foot of each wall that `solids` leave unmade.
    pub fn along_walls(&self, solids: &mut Vec<Solid>, spots: &mut Spots) {
        let site = self.site;
        let mut left =
            |wall: NodeId, solids: &[Solid]| Vec::from_iter(spots.spared(site, wall, solids).map(|it| it.point));
        let mut open =
            Vec::from_iter(self.walls.iter().map(|wall| (*wall, left(*wall, solids))).filter(|it| !it.1.is_empty()));
        let feet_of = |at: usize| self.feet(open[at].0).into_iter().map(move |level| (level, at));
        let mut feet = Vec::from_iter((0..open.len()).flat_map(feet_of));
        feet.sort_by(|a, b| a.0.total_cmp(&b.0));
        for feet in feet.chunk_by(|a, b| b.0 - a.0 < PROUD).take(MOST_LEVELS) {
            let (level, mut here) = (feet[feet.len() - 1].0, Vec::from_iter(feet.iter().map(|foot| foot.1)));
            here.sort_unstable();
            here.dedup();
            here.retain(|at| open[*at].1.iter().any(|spot| self.frame.local(*spot).z > level));
            let seeds = Vec::from_iter(here.iter().flat_map(|at| &open[*at].1).copied());
            if self.top < level + PROUD || !self.may_reach(&seeds, level) {
                continue;
            }
            let known = solids.len();
            solids.extend(self.clear(
                level,
                self.reach(&[], &Vec::from_iter(here.iter().map(|at| open[*at].0))),
                &seeds,
            ));
            open.iter_mut().for_each(|(_, left)| left.retain(|spot| !solids[known..].iter().any(|it| it.holds(*spot))));
        }
    }

    /// Whether a tool gets down to a level at one of a few spots. It spares most outlines that would come to nothing.
    fn may_reach(&self, spots: &[Vec3], level: f64) -> bool {
        let (graph, up) = (self.site.graph, self.frame.z);
        let tried = spots.iter().step_by(spots.len().div_ceil(SPOTS_TRIED).max(1));
        let mut feet = tried.map(|spot| *spot + up * (level + 2.0 * PROUD - self.frame.local(*spot).z));
        feet.any(|foot| self.is_undercut || is_clear(graph, foot, up))
    }

    /// The levels that a cut must go down to for a wall. Where nothing lies under it, the first is right through.
    fn feet(&self, wall: NodeId) -> Vec<f64> {
        let (graph, shape, up) = (self.site.graph, self.site.graph.shape(), self.frame.z);
        let (offset, mut feet) = (self.frame.origin.dot(up), Vec::new());
        for side in graph.region(wall).outer_sides() {
            let (point, tangent) = shape.along(side, 0.5);
            if graph.normal_at(wall, point).cross(tangent).dot(up) > ANGLE {
                let levels = shape.span(side).extent(up);
                feet.push(if falls_away(graph, side) { levels.low } else { levels.high } - offset);
                if falls_away(graph, side) {
                    feet.push(self.bottom());
                }
            }
        }
        feet
    }

    fn bottom(&self) -> f64 {
        *self.bottom.get_or_init(|| -self.site.top(self.job, -self.frame.z) - self.frame.origin.dot(self.frame.z))
    }

    /// The box that a cut keeps within: round its floors, and a little way out from its walls.
    fn reach(&self, floors: &[NodeId], walls: &[NodeId]) -> Bounds {
        let (site, frame) = (self.site, &self.frame);
        let of_wall = |wall: &NodeId| {
            let (bounds, [x, y]) =
                (site.bounds(*wall, frame), [frame.x, frame.y].map(|way| rise(site.graph, *wall, way)));
            let out = [Vec3::new(x.low, y.low, 0.0).min(Vec3::ZERO), Vec3::new(x.high, y.high, 0.0).max(Vec3::ZERO)];
            [bounds.low + out[0] * self.overrun, bounds.high + out[1] * self.overrun]
        };
        let floors = site
            .with_blends(floors)
            .into_iter()
            .map(|floor| site.bounds(floor, frame))
            .flat_map(|it| [it.low, it.high]);
        Bounds::around(floors.chain(walls.iter().flat_map(of_wall)))
    }

    fn clear(&self, level: f64, reach: Bounds, seeds: &[Vec3]) -> Vec<Solid> {
        let ceiling = if self.is_undercut { self.top } else { f64::MAX };
        let bounds = Bounds { low: reach.low.with_z(level), high: reach.high.with_z(ceiling) };
        let pieces = air(self.site, Window { frame: self.frame, bounds }, seeds);
        pieces.into_iter().map(|outline| self.solid(outline, level)).collect()
    }

    fn solid(&self, outline: Outline, level: f64) -> Solid {
        Solid::swept(self.frame, outline, Interval::new(level, self.top))
    }
}
