//! The cuts that a tool passes right along: walls that run one way, with nothing to close either end.

use std::f64::consts::FRAC_PI_2;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::aag::{FaceSet, Link, NodeId, Vexity};
use crate::analysis::cuts::cut::{Cut, Kind};
use crate::analysis::cuts::reader::Reader;
use crate::analysis::cuts::shape::Shape;
use crate::analysis::outline;
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{SurfaceKind, Vec3};

impl Reader<'_> {
    /// Every run of walls that meet in inside corners. It may end in another cut, and so needn't pass through the part.
    pub fn tunnels(&self) -> Vec<Cut> {
        let mut tried: FxHashMap<NodeId, SmallVec<[Vec3; 2]>> = FxHashMap::default();
        let mut starts: Vec<_> = self.graph.adjacency().nodes().filter(|it| self.may_start_tunnel(*it)).collect();
        starts.sort_by(|a, b| {
            self.is_flat(*b).cmp(&self.is_flat(*a)).then(self.graph.area(*b).total_cmp(&self.graph.area(*a)))
        });
        let mut tunnels = Vec::new();
        for wall in starts {
            let is_next =
                |it: &&Link| it.is_inside() && matches!(self.kind(it.to), SurfaceKind::Plane | SurfaceKind::Cylinder);
            for way in self.links(wall).filter(is_next).filter_map(|link| self.graph.crease(wall, link.to)) {
                if tried.get(&wall).is_some_and(|known| known.iter().any(|it| way.is_along(*it))) {
                    continue;
                }
                tried.entry(wall).or_default().push(way.direction);
                // A floor beside the wall spares most walls the walk round.
                let is_floor =
                    |it: NodeId| self.is_flat(it) && self.graph.are_square(it, way) && !self.sharp.is_bevel(it);
                if self.links(wall).any(|link| link.is_inside() && is_floor(link.to)) {
                    continue;
                }
                let (unbroken, lining) = self.lining(wall, way.direction);
                let tunnel = self.tunnel(lining, way.direction);
                let done = tunnel.as_ref().map_or(&unbroken, |cut| &cut.faces);
                done.iter().for_each(|it| tried.entry(*it).or_default().push(way.direction));
                tunnels.extend(tunnel);
            }
        }
        tunnels
    }

    fn may_start_tunnel(&self, node: NodeId) -> bool {
        let face = self.graph.node(node);
        (self.is_flat(node) || face.hollow) && face.vertices >= 2 && self.links(node).any(Link::is_inside)
    }

    /// The walls that touch, and those together with their pieces beyond other cuts.
    fn lining(&self, wall: NodeId, way: Vec3) -> (FaceSet, FaceSet) {
        let runs_on =
            |it: NodeId| self.graph.are_parallel(it, way) && !(self.sharp.is_round(it) && self.graph.node(it).bulging);
        let joins = |link: &&Link| link.is_inside() || link.vexity == Vexity::Smooth;
        let touching = |last| self.links(last).filter(joins).map(|link| link.to).filter(|next| runs_on(*next));
        let unbroken = FaceSet::grown([wall], touching);
        // Walls that are a ring already go on only in the next piece of the same opening, and not in the one beside it.
        let is_complete = self.graph.is_ring(self.graph.adjacency(), &unbroken);
        let goes_on = |last, next| runs_on(next) && (!is_complete || self.are_in_line(last, next, way));
        let lining = FaceSet::grown(unbroken.iter().copied(), |last| {
            touching(last).chain(self.pieces(last).iter().copied().filter(move |next| goes_on(last, *next)))
        });
        (unbroken, lining)
    }

    /// Two pieces of a wall that lie one behind the other, with no more air between them than they are deep together.
    fn are_in_line(&self, a: NodeId, b: NodeId, way: Vec3) -> bool {
        let depth = |nodes: &[NodeId]| self.graph.size(way, nodes);
        let length = |nodes: &[NodeId]| self.rectangle(way, nodes).map_or(0.0, |it| it.length);
        depth(&[a, b]) <= 2.0 * (depth(&[a]) + depth(&[b])) + LENGTH
            && length(&[a, b]) < length(&[a]) + length(&[b]) - LENGTH
    }

    fn tunnel(&self, lining: FaceSet, way: Vec3) -> Option<Cut> {
        // A sloping ledge on a few of the walls closes no end.
        let is_end = |it: &NodeId| {
            let is_all_round = || 2 * self.links(*it).filter(|link| lining.holds(link.to)).count() > lining.len();
            !self.sharp.is_broken_edge(*it) && (!self.is_flat(*it) || self.graph.are_square(*it, way) || is_all_round())
        };
        if self.graph.around(&lining, Link::is_inside).iter().any(is_end) {
            return None;
        }
        let flats = self.cornered(&lining).select(|it| self.is_flat(it));
        let starts = if flats.is_empty() { lining.select(|it| self.is_hollow(it)) } else { flats };
        let mut cut = self.through(self.graph.foremost(starts.iter().copied())?, lining, way)?;
        let looking_in = |walls: &FaceSet| walls.iter().filter(|it| self.opposite(**it).is_some()).count();
        cut.is_closed = if self.graph.is_ring(self.graph.adjacency(), &cut.fence) {
            // A ring with bulges in it may as well be the outside of the part.
            cut.fence.iter().all(|it| !self.graph.node(*it).bulging) || 2 * looking_in(&cut.fence) > cut.fence.len()
        } else {
            self.close_in(&cut.flats, way) && self.face_inward(&cut.flats) && looking_in(&cut.flats) == cut.flats.len()
        };
        Some(Cut { is_concave: true, ..cut })
    }

    /// Every opening of any outline, and with any slight draft, that goes through from the middle of a flat.
    pub fn windows(&self, is_made: impl Fn(NodeId) -> bool) -> Vec<Cut> {
        let (graph, mut windows) = (self.graph, Vec::new());
        for (top, up) in graph.adjacency().nodes().filter_map(|node| Some((node, graph.normal(node)?))) {
            for ring in graph.region(top).rings.iter().filter(|ring| ring.inner) {
                let beyond = ring.sides.iter().filter_map(|side| Some(graph.owner(graph.shape().mate(*side)?)));
                let rim: FaceSet = beyond.collect();
                let is_brink =
                    |it: &NodeId| !is_made(*it) && graph.adjacency().link(top, *it).is_some_and(Link::is_outside);
                if rim.iter().all(is_brink) {
                    windows.extend(self.window(&rim, up));
                }
            }
        }
        windows
    }

    fn window(&self, rim: &FaceSet, up: Vec3) -> Option<Cut> {
        let upright = rim.select(|it| self.is_upright(it, up));
        let lining = upright.with(&self.graph.around(&rim.without(&upright), |link| self.is_upright(link.to, up)));
        let is_window = lining.iter().flat_map(|it| self.links(*it)).all(|it| !it.is_inside() || lining.holds(it.to))
            && self.graph.is_ring(self.graph.adjacency(), &lining);
        let main = is_window.then(|| self.graph.foremost(lining.iter().copied())).flatten()?;
        Some(Cut { is_closed: true, ..self.through(main, lining, up)? })
    }

    /// A curved wall that a tool's side can follow, with those that it runs into smoothly.
    pub fn lone_wall(&self, wall: NodeId, is_made: impl Fn(NodeId) -> bool) -> Option<Cut> {
        let way = self.run_of(wall).filter(|way| self.reaches(wall, *way) || self.reaches(wall, -*way))?;
        let is_more = |next: &NodeId| !is_made(*next) && !self.is_raw(*next) && self.graph.are_parallel(*next, way);
        let tangent = |last| self.links(last).filter(|link| link.vexity.is_smooth()).map(|link| link.to);
        let walls =
            FaceSet::grown([wall], |last| tangent(last).chain(self.pieces(last).iter().copied()).filter(is_more));
        self.through(wall, walls, way)
    }

    /// The direction that a curved face was swept along.
    pub fn run_of(&self, wall: NodeId) -> Option<Vec3> {
        let way = match self.kind(wall) {
            SurfaceKind::Cylinder => return Some(self.graph.node(wall).form.axis()?.direction),
            SurfaceKind::Extrusion | SurfaceKind::Spline => {
                let middle = self.graph.sample(wall).1;
                let turns = self.graph.rim_normals(wall).iter().map(|normal| normal.cross(middle));
                turns.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?.try_normalize()?
            }
            _ => return None,
        };
        self.graph.are_parallel(wall, way).then_some(way)
    }

    /// The tool comes from an end that is open to it.
    fn through(&self, main: NodeId, lining: FaceSet, way: Vec3) -> Option<Cut> {
        let all_corners = lining.select(|it| self.sharp.is_corner(it));
        let (sheer, corners) = (lining.without(&all_corners), self.cutters(&all_corners));
        let (walls, flats) = (sheer.with(&corners), sheer.select(|it| self.is_flat(it)));
        if walls.iter().all(|it| self.is_skin(*it)) || walls.iter().all(|it| self.is_raw(*it)) {
            return None;
        }
        let (rounds, way) = (sheer.without(&flats), -crate::aag::downward(way));
        let up = if self.is_from_sheet() || self.reaches(main, way) || !self.reaches(main, -way) { way } else { -way };
        let shape = self.shape(&flats, &rounds, &FaceSet::default(), up);
        Some(Cut {
            shape,
            footprint: if shape == Shape::Rectangle && !rounds.is_empty() { flats.clone() } else { walls.clone() },
            faces: lining.clone(),
            fence: lining,
            walls,
            flats,
            rounds,
            corners,
            ..Cut::new(Kind::Through, main, up)
        })
    }

    /// Whether an open cut is one by itself, even in an outline: its sides close to a right angle or further, or it is sunk into one flat.
    pub fn is_notch(&self, cut: &Cut) -> bool {
        let is_sunk = || {
            let is_land = |link: &Link| link.is_outside() && self.graph.are_parallel(link.to, cut.up());
            let lands: Vec<_> =
                self.graph.surfaces(&cut.flats).iter().map(|side| self.graph.around(side, is_land)).collect();
            lands[0].iter().any(|a| lands[1].iter().any(|b| self.graph.are_coplanar(*a, *b)))
        };
        match cut.shape {
            Shape::Hairpin | Shape::Bay => true,
            Shape::Vee | Shape::Corner => {
                !cut.flats.iter().any(|it| self.is_aligned(*it))
                    && (outline::spread(self.graph, cut.up(), &cut.flats) >= Some(FRAC_PI_2 - ANGLE) || is_sunk())
            }
            _ => cut.rounds.is_empty() && self.close_in(&cut.flats, cut.up()) && self.face_inward(&cut.flats),
        }
    }
}
