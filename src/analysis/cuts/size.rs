//! How large a cut is, and where it lies. Where it shares a wall, it is measured by its own stretch of that.

use super::cut::{Cut, Kind};
use super::reader::Reader;
use super::shape::Shape;
use crate::aag::{FaceSet, NodeId};
use crate::analysis::outline;
use crate::geometry::{SurfaceKind, Vec3};

/// A cutter that runs out into a corner leaves about half a circle, and a drill more.
const LEAST_RELIEF: f64 = 150f64.to_radians();

impl Reader<'_> {
    /// The length and the width of its outline. Those of a corner are taken along its walls.
    pub fn spread(&self, cut: &Cut) -> Option<(f64, f64)> {
        let square =
            cut.flats.select(|it| cut.shape == Shape::Corner || (cut.shape == Shape::Vee && self.is_aligned(it)));
        match self
            .graph
            .foremost(square.iter().copied())
            .and_then(|it| self.graph.normal(it))
            .filter(|_| cut.kind == Kind::Floored)
        {
            Some(across) => {
                let along = across.cross(cut.up()).normalize();
                let [a, b] = [across, along].map(|way| self.graph.size(way, &cut.footprint));
                Some((a.max(b), a.min(b)))
            }
            None => self
                .rectangle(cut.up(), if cut.kind == Kind::Outside { &cut.walls } else { &cut.footprint })
                .map(|it| (it.length, it.width)),
        }
    }

    /// The middle of its mouth; without a floor, of its walls.
    pub fn location(&self, cut: &Cut) -> Option<Vec3> {
        let up = cut.up();
        let at_level = |point: Vec3, level: f64| point + up * (level - point.dot(up));
        match cut.kind {
            Kind::Floored => Some(at_level(self.rectangle(up, &cut.bottom())?.center, self.mouth(cut)?)),
            Kind::Through | Kind::Outside => Some(self.rectangle(up, &cut.walls)?.center),
            Kind::Bored | Kind::Turned => {
                Some(at_level(cut.axis.origin, self.graph.extent_of(cut.faces.iter().copied(), up)?.1))
            }
        }
    }

    pub fn depth(&self, cut: &Cut) -> Option<f64> {
        let up = cut.up();
        Some(match cut.kind {
            Kind::Floored => self.mouth(cut)? - self.graph.extent_of(cut.bottom().iter().copied(), up)?.0,
            Kind::Through => self.graph.size(up, &cut.walls.with(&self.lips(&cut.walls, up))),
            Kind::Outside => self.graph.size(up, &cut.footprint),
            Kind::Bored | Kind::Turned => self.graph.size(up, &cut.faces),
        })
    }

    /// The level at which a floor's walls stop holding it in. With none, the tool starts at the top of the stock.
    fn mouth(&self, cut: &Cut) -> Option<f64> {
        if cut.fence.is_empty() {
            return Some(self.graph.whole_extent(cut.up())?.1);
        }
        outline::rim(self.graph, cut.up(), &cut.bottom(), &cut.fence.with(&self.sharp.broken_edges(&cut.fence)))
    }

    /// The least radius in its inside corners, be they rounded, relieved or drilled.
    pub fn least_radius(&self, cut: &Cut) -> Option<f64> {
        let drilled = self.drilled_corners(cut).select(|hole| self.is_in_corner(hole, &cut.flats));
        let relieved =
            cut.rounds.select(|it| self.kind(it) == SurfaceKind::Cylinder && self.is_in_corner(it, &cut.flats));
        let corners = cut.corners.with(&drilled).with(&relieved).select(|it| self.is_hollow(it));
        corners.iter().filter_map(|it| self.graph.radius(*it)).reduce(f64::min)
    }

    /// Whether a round wall stands out beyond two flats that would meet in an inside corner without it.
    fn is_in_corner(&self, round: NodeId, flats: &FaceSet) -> bool {
        let beside = self.graph.around(&[round], |link| flats.holds(link.to));
        let is_cut_back = self.graph.node(round).sweep >= LEAST_RELIEF
            && self.links(round).any(|link| flats.holds(link.to) && link.is_outside());
        let is_small = |flat: &NodeId| {
            self.graph.radius(round) < Some(self.above(*flat, beside[0]).max(self.above(*flat, beside[1])) / 2.0)
        };
        matches!(beside[..], [a, b] if is_cut_back && !self.graph.are_parallel(a, b) && self.face_inward(&beside) && beside.iter().all(is_small))
    }

    /// The widest tool that gets to all of its walls, were their sharp corners left round. None is too wide for a ledge.
    pub fn widest_tool(&self, cut: &Cut) -> Option<f64> {
        let walls = cut.walls.with(&cut.islands);
        let curves =
            walls.iter().filter(|it| self.is_hollow(**it)).filter_map(|it| Some(2.0 * self.graph.radii(*it)?.0));
        let gap = |wall: &NodeId| {
            let (middle, normal) = self.graph.sample(*wall);
            let across = normal.reject_from_normalized(cut.up());
            self.graph.ray(middle, across).filter(|hit| walls.holds(hit.node)).map(|hit| hit.distance)
        };
        curves.chain(walls.iter().filter_map(gap)).reduce(f64::min)
    }

    /// How many stretches of its floor's outline are open. Without a floor, it is open along one side or along none.
    pub fn open_sides(&self, cut: &Cut) -> usize {
        match cut.kind {
            Kind::Floored => {
                outline::open_stretches(self.graph, cut.up(), &cut.floors, &self.surroundings(cut).with(&cut.floors))
            }
            _ => usize::from(!cut.is_closed),
        }
    }

    /// The broken edges at its mouths.
    pub fn mouth_edges(&self, cut: &Cut) -> FaceSet {
        self.lips(&cut.walls, cut.up())
    }

    /// The largest flat that its walls come out in: on the tool's side, if they do there.
    pub fn top(&self, cut: &Cut) -> Option<NodeId> {
        let ends = self.ends(&cut.fence.with(&cut.islands), cut.up()).without(&cut.faces);
        let near = ends.select(|it| self.graph.draft(it, cut.up()) > 0.0);
        let is_through = cut.floors.is_empty();
        self.graph.foremost(if near.is_empty() && is_through { ends } else { near }.iter().copied())
    }

    /// The steps of a spun cut, in order from its mouth.
    pub fn in_order(&self, cut: &Cut) -> Vec<NodeId> {
        let mut steps: Vec<_> = cut.steps.iter().map(|it| (self.graph.extent(*it, cut.axis.direction), *it)).collect();
        steps.sort_by(|(a, _), (b, _)| (a.0 + a.1).total_cmp(&(b.0 + b.1)));
        steps.dedup_by(|(_, a), (_, b)| self.graph.node(*a).form.same_surface(&self.graph.node(*b).form));
        steps.into_iter().map(|(_, node)| node).collect()
    }
}
