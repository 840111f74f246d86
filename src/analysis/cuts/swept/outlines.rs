//! The cuts that go round the outside of the part: walls that a tool passes right by, one after another.

use rustc_hash::FxHashSet;

use crate::aag::{FaceSet, Link, NodeId, Vexity};
use crate::analysis::cuts::cut::{Cut, Kind};
use crate::analysis::cuts::reader::Reader;
use crate::analysis::outline;
use crate::geometry::tolerance::LENGTH;
use crate::geometry::{SurfaceKind, Vec3};

/// Curves and slants that don't run across the part are a rib or a lug, unless they are this share of its outline.
const LEAST_SHAPED_SHARE: f64 = 0.2;
/// No cutter follows an outline that is more than this many times as deep as the part is wide.
const DEEPEST_OUTLINE: f64 = 2.0;

pub(crate) struct Outline {
    pub cut: Cut,
    /// The walls that have been cut, and look out into the open.
    pub outer: FaceSet,
    /// Those of them that no straight pass of a cutter leaves.
    pub shaped: FaceSet,
}

impl Reader<'_> {
    /// The outlines along `way` that have one of `seeds`.
    pub fn outlines(&self, way: Vec3, seeds: &[NodeId]) -> Vec<Outline> {
        let (mut outlines, mut taken) = (Vec::new(), FxHashSet::default());
        for &seed in seeds {
            if taken.contains(&seed)
                || !self.graph.are_parallel(seed, way)
                || !self.is_outer(seed)
                || !self.is_passed(seed, way)
            {
                continue;
            }
            let is_bore = |wall: NodeId| self.graph.node(wall).closed && self.is_hollow(wall);
            let is_more = |next: &NodeId| !is_bore(*next) && self.is_passed(*next, way);
            let walls = FaceSet::grown([seed], |last| {
                self.links(last).map(|link| link.to).chain(self.pieces(last).iter().copied()).filter(is_more)
            });
            taken.extend(walls.iter().copied());
            outlines.extend(self.outline(walls, way));
        }
        outlines
    }

    fn outline(&self, walls: FaceSet, way: Vec3) -> Option<Outline> {
        let outer = walls.select(|it| self.is_outer(it));
        let shaped = outer.select(|wall| match self.is_flat(wall) {
            true => {
                !self.is_aligned(wall) && !self.links(wall).any(|it| it.vexity == Vexity::Concave && walls.holds(it.to))
            }
            false => !(self.sharp.is_round(wall) || (self.kind(wall) == SurfaceKind::Cylinder && self.is_hollow(wall))),
        });
        let top = self.graph.foremost(self.ends(&walls, way).iter().copied());
        let up = top.and_then(|top| self.graph.normal(top)).map_or(way, |normal| way * normal.dot(way).signum());
        let corners = walls.select(|it| self.sharp.is_corner(it));
        let flats = walls.select(|it| self.is_flat(it) && !corners.holds(it));
        let cut = Cut {
            rounds: walls.without(&flats).without(&corners),
            faces: walls.clone(),
            fence: walls.clone(),
            walls,
            flats,
            corners,
            ..Cut::new(Kind::Outside, self.graph.foremost(outer.iter().copied())?, up)
        };
        Some(Outline { cut, outer, shaped })
    }

    fn is_outer(&self, wall: NodeId) -> bool {
        !self.is_raw(wall) && !self.is_turned(wall) && !self.sharp.is_broken_edge(wall) && self.opposite(wall).is_none()
    }

    /// The wall runs along `way`, and a tool goes right by it. What it meets in an inside corner is more wall, or a ledge.
    fn is_passed(&self, wall: NodeId, way: Vec3) -> bool {
        use SurfaceKind::{Cone, Revolution, Sphere, Torus};
        let graph = self.graph;
        let is_in_the_way = |link: &Link| {
            let is_slope = || !graph.are_parallel(link.to, way) && !graph.are_square(link.to, way);
            link.vexity == Vexity::Concave && self.is_flat(link.to) && is_slope() && !self.sharp.is_bevel(link.to)
        };
        // The rim of a flange is cut from one side, whatever lies further on.
        let is_free = || self.links(wall).all(|link| !link.is_inside() || graph.are_parallel(link.to, way));
        let is_rim =
            || self.stock().turning.is_some() && is_free() && (self.reaches(wall, way) || self.reaches(wall, -way));
        !matches!(self.kind(wall), Cone | Torus | Sphere | Revolution)
            && graph.are_parallel(wall, way)
            && !self.links(wall).any(is_in_the_way)
            && (self.access().is_passed(graph, wall, way) || is_rim())
    }

    /// Whether an outline is milled before anything beside it: it is no deeper than the part is thick, and has curves or
    /// slants; or it is that of a plate, with more than a nick in it.
    pub fn comes_first(&self, outline @ Outline { cut, outer, shaped }: &Outline) -> bool {
        let ([length, _, height], up) = (self.envelope().sizes(), cut.up());
        let is_plate =
            self.envelope().span(up) <= height + LENGTH && length > self.limits.plate_ratio * height + LENGTH;
        let long_walls = || outer.iter().filter(|it| outline::path(self.graph, up, &[**it]) > height + LENGTH).count();
        // One slope on a block that is as thick as it is wide is faced.
        let is_shapely = !shaped.is_empty() && (self.is_broadside(up) || !self.is_one_slope(shaped));
        (is_shapely && self.overall(outline) <= height + LENGTH)
            || (is_plate && (self.has_bay(cut) || long_walls() > 1))
    }

    /// Whether an outline is worth a pass of its own for `wanted`, those of its curves and slants that no other cut makes.
    pub fn is_worthwhile(&self, outline: &Outline, wanted: &FaceSet) -> bool {
        let (up, overall) = (outline.cut.up(), self.overall(outline));
        let path = |walls| outline::path(self.graph, up, walls);
        let runs_across = || wanted.iter().any(|it| self.graph.size(up, &[*it]) >= overall / 2.0 - LENGTH);
        // A few flats that lead nowhere are faced, one by one.
        let walls = &outline.cut.walls;
        let is_round_the_part = walls.len() > 1
            && (!outline.cut.rounds.is_empty() || walls.iter().any(|it| self.is_raw(*it)) || self.close_in(walls, up));
        !wanted.is_empty()
            && is_round_the_part
            && overall <= DEEPEST_OUTLINE * self.envelope().sizes()[1] + LENGTH
            && (!self.is_one_slope(wanted) || self.has_bay(&outline.cut))
            && (runs_across() || path(wanted) >= LEAST_SHAPED_SHARE * path(&outline.cut.walls))
    }

    fn overall(&self, Outline { cut, outer, .. }: &Outline) -> f64 {
        self.graph.size(cut.up(), &outer.with(&self.lips(outer, cut.up())))
    }

    fn is_one_slope(&self, walls: &[NodeId]) -> bool {
        matches!(walls, [only] if self.is_flat(*only))
    }

    fn has_bay(&self, cut: &Cut) -> bool {
        cut.corners.iter().any(|it| self.sharp.is_round(*it) && self.is_hollow(*it))
    }

    /// The faces whose size along the outline is its depth. A square side may go on as the side of something else.
    pub fn depth_faces(&self, outline: &Outline, is_first: bool) -> FaceSet {
        let Outline { cut, outer, shaped } = outline;
        let walls = if is_first { outer } else { shaped };
        let corners = cut.corners.select(|it| is_first && self.graph.node(it).bulging);
        walls.with(&self.lips(walls, cut.up())).with(&corners)
    }

    /// The flats that some walls come out in, at either end.
    pub fn ends(&self, walls: &FaceSet, way: Vec3) -> FaceSet {
        let brinks = walls.with(&self.lips(walls, way));
        let is_end = |it: NodeId| {
            self.is_flat(it) && self.sharp.of(it).is_none() && !self.is_wall(it, way) && !self.is_wall(it, -way)
        };
        self.graph.around(&brinks, |link| link.is_outside() && is_end(link.to))
    }
}
