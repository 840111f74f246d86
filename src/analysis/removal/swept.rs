//! Cuts along one direction: the air over a level, less the shadow of the metal above, as far as a job's faces reach.

use std::cell::OnceCell;

use super::footprint::{falls_away, footprint};
use super::relief::{Facing, PROUD, facing};
use super::site::{OVERRUN, Site};
use super::solid::{Solid, Window};
use super::spots::Spots;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::analysis::access::rise;
use crate::geometry::outline::{Corner, Outline, Side};
use crate::geometry::overlay::{Overlay, stations};
use crate::geometry::tolerance::{ANGLE, GAP};
use crate::geometry::{Bounds, Bvh, Frame, Interval, Vec2, Vec3};

/// The walls of one job are followed down to no more levels than this.
const MOST_LEVELS: usize = 12;

/// One job, seen from one direction.
pub(super) struct Sweep<'a> {
    site: &'a Site<'a>,
    job: &'a Job,
    frame: Frame,
    top: f64,
    bottom: OnceCell<f64>,
    /// Each with its level, the highest first.
    floors: Vec<(f64, NodeId)>,
    walls: Vec<NodeId>,
}

impl<'a> Sweep<'a> {
    pub fn new(site: &'a Site<'a>, job: &'a Job, up: Vec3) -> Self {
        let (frame, mut floors, mut walls) = (site.frame(&job.nodes, up), Vec::new(), Vec::new());
        for &node in &job.nodes {
            match facing(site.graph, node, up) {
                Facing::Floor => floors.push((site.levels(node, &frame).high, node)),
                Facing::Wall => walls.push(node),
                Facing::Up | Facing::Down | Facing::Both => {}
            }
        }
        floors.sort_by(|a, b| b.0.total_cmp(&a.0));
        Self { site, job, frame, top: site.top(job, up) - frame.origin.dot(up), bottom: OnceCell::new(), floors, walls }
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
            solids.extend(
                plain.unwrap_or_else(|| {
                    self.clear(level, self.reach(&floors, &walls), &[floors, walls].concat(), spots)
                }),
            );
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
        let mut count = |walls: &[NodeId], solids: &[Solid]| -> Vec<_> {
            walls.iter().map(|wall| spots.spared(site, *wall, solids).count()).collect()
        };
        let open = self.walls.iter().zip(count(&self.walls, solids)).filter(|(_, left)| *left > 0);
        let mut feet =
            Vec::from_iter(open.flat_map(|(wall, _)| self.feet(*wall).into_iter().map(|level| (level, *wall))));
        feet.sort_by(|a, b| a.0.total_cmp(&b.0));
        for feet in feet.chunk_by(|a, b| b.0 - a.0 < PROUD).take(MOST_LEVELS) {
            let (level, mut walls) = (feet[feet.len() - 1].0, Vec::from_iter(feet.iter().map(|foot| foot.1)));
            walls.sort_unstable();
            walls.dedup();
            let mut left = |walls: &[NodeId], solids: &[Solid]| -> usize {
                let spared = walls.iter().map(|wall| Vec::from_iter(spots.spared(site, *wall, solids)));
                spared.flatten().filter(|spot| self.frame.local(spot.point).z > level).count()
            };
            walls.retain(|wall| left(&[*wall], solids) > 0);
            let (before, known) = (left(&walls, solids), solids.len());
            if before == 0 || self.top < level + PROUD {
                continue;
            }
            solids.extend(self.clear(level, self.reach(&[], &walls), &walls, spots));
            if walls.iter().all(|wall| {
                spots.spared(site, *wall, solids).count() == spots.spared(site, *wall, &solids[..known]).count()
            }) {
                solids.truncate(known);
            }
        }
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
        let overrun = if self.job.is_incidental { 0.0 } else { OVERRUN };
        let of_wall = |wall: &NodeId| {
            let (bounds, [x, y]) =
                (site.bounds(*wall, frame), [frame.x, frame.y].map(|way| rise(site.graph, *wall, way)));
            let out = [Vec3::new(x.low, y.low, 0.0).min(Vec3::ZERO), Vec3::new(x.high, y.high, 0.0).max(Vec3::ZERO)];
            [bounds.low + out[0] * overrun, bounds.high + out[1] * overrun]
        };
        let floors = site
            .with_blends(floors)
            .into_iter()
            .map(|floor| site.bounds(floor, frame))
            .flat_map(|it| [it.low, it.high]);
        Bounds::around(floors.chain(walls.iter().flat_map(of_wall)))
    }

    fn clear(&self, level: f64, reach: Bounds, faces: &[NodeId], spots: &mut Spots) -> Vec<Solid> {
        let mut seeds = Vec::new();
        faces.iter().for_each(|face| seeds.extend(spots.left(self.site, *face).iter().map(|spot| spot.point)));
        let pieces = air(self.site, &self.frame, Bounds { low: reach.low.with_z(level), ..reach }, &seeds);
        pieces.into_iter().map(|outline| self.solid(outline, level)).collect()
    }

    fn solid(&self, outline: Outline, level: f64) -> Solid {
        Solid::swept(self.frame, outline, Interval::new(level, self.top))
    }
}

/// What a tool gets to of the stock at the bottom of a box: the pieces that lie under one of the `seeds`.
pub(super) fn air(site: &Site, frame: &Frame, reach: Bounds, seeds: &[Vec3]) -> Vec<Outline> {
    let stock = site.billet.solid.bounds_in(frame);
    let (low, high) = (reach.low.max(stock.low).truncate(), reach.high.min(stock.high).truncate());
    let seeds = seeds.iter().map(|seed| frame.local(*seed)).filter(|seed| seed.z > reach.low.z);
    let seeds = Vec::from_iter(seeds.map(|seed| seed.with_z(0.0)));
    if !low.cmplt(high).all() || seeds.is_empty() {
        return Vec::new();
    }
    let tree = Bvh::new(seeds.iter().map(|seed| Bounds::around([*seed])));
    let within = |low: Vec2, high: Vec2| {
        let area = Bounds { low: low.extend(0.0), high: high.extend(0.0) };
        tree.search(move |bounds| bounds.overlaps(&area)).map(|at| seeds[at].truncate())
    };

    // The box is drawn a little too large, so that no sliver is left where a wall lies along it.
    let (mut overlay, rectangle) =
        (Overlay::default(), |low, high| stations(Side::of(&Corner::of_rectangle(low, high))));
    overlay.add(&rectangle(low - GAP, high + GAP));
    if let Some(section) = site.billet.section(frame) {
        overlay.subtract(&rectangle(stock.low.truncate() - OVERRUN, stock.high.truncate() + OVERRUN));
        overlay.subtract(&stations(Side::of(&Corner::reversed(&section))));
    }
    let bounds = Bounds { low: (low - GAP).extend(reach.low.z), high: (high + GAP).extend(f64::MAX) };
    site.relief.shade(&Window { frame: *frame, bounds }, &|low, high| within(low, high).next().is_some(), &mut overlay);
    let mut pieces = overlay.pieces(low, high);
    pieces.retain(|piece| within(piece.low, piece.high).any(|seed| piece.holds(seed)));
    pieces
}
