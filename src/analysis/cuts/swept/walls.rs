//! Tells the shape of a cut's outline from its walls. The radii in its corners make no difference.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3};

use crate::aag::{FaceSet, NodeId, Vexity};
use crate::analysis::cuts::reader::Reader;
use crate::analysis::cuts::shape::Shape;
use crate::analysis::outline;
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{SurfaceKind, Vec3};

impl Reader<'_> {
    /// `corners` matter only where there is nothing else round.
    pub fn shape(&self, flats: &FaceSet, rounds: &FaceSet, corners: &FaceSet, up: Vec3) -> Shape {
        // No plain shape has more sides than a hexagon, however many pieces they are in.
        if self.graph.has_more_surfaces(flats, 6) || self.graph.has_more_surfaces(rounds, 8) {
            return Shape::Other;
        }
        let (sides, arcs) = (self.graph.surfaces(flats).len(), self.graph.surfaces(rounds).len());
        let is_square = || outline::is_indexed(self.graph, FRAC_PI_2, up, flats);
        let has_round_ends = || {
            let is_end = |it: &NodeId| {
                self.is_hollow(*it) && matches!(self.kind(*it), SurfaceKind::Cylinder | SurfaceKind::Cone)
            };
            self.look_across(flats, up) && rounds.iter().all(is_end)
        };
        match (sides, arcs) {
            (0 | 1, 0 | 1) if self.is_sector(flats, rounds, corners, up) => Shape::Sector,
            (1, 0) => Shape::Straight,
            (2, 0) if self.look_across(flats, up) => Shape::Channel,
            (2, 0) if is_square() && self.face_inward(flats) => Shape::Corner,
            (2, 0) => Shape::Vee,
            (3, 0) if self.close_in(flats, up) => Shape::Triangle,
            (3, 0) if is_square() && self.face_inward(flats) => Shape::Bay,
            (4, _) if is_square() && (arcs == 0 || self.reliefs(flats, rounds, up).len() == rounds.len()) => {
                Shape::Rectangle
            }
            (4..=6, 0) if self.is_hexagon(flats, sides, up) => Shape::Hexagon,
            (2, 1) if has_round_ends() => Shape::Hairpin,
            (2, 2) if has_round_ends() => Shape::Obround,
            _ if sides + arcs == 4 && self.follows_arc(rounds) => Shape::Arc,
            _ => Shape::Other,
        }
    }

    /// No flat is behind another, so that their outline has inside corners only.
    pub fn face_inward(&self, flats: &[NodeId]) -> bool {
        flats.iter().all(|a| flats.iter().all(|b| self.above(*a, *b) > LENGTH || self.graph.are_coplanar(*a, *b)))
    }

    /// Two of the flats look straight at each other, draft aside.
    pub fn look_across(&self, flats: &[NodeId], up: Vec3) -> bool {
        let run = |flat: NodeId| self.graph.normal(flat)?.cross(up).try_normalize();
        let are_opposed = |a, b| run(a).zip(run(b)).is_some_and(|(a, b)| a.distance(-b) <= ANGLE);
        flats.iter().any(|a| flats.iter().any(|b| are_opposed(*a, *b) && self.above(*a, *b) > LENGTH))
    }

    /// Where the cutter has run out into the corners between flats, so that a square part drops in.
    pub fn reliefs(&self, flats: &FaceSet, rounds: &FaceSet, up: Vec3) -> FaceSet {
        let width = (!rounds.is_empty()).then(|| self.rectangle(up, flats)).flatten().map(|it| it.width);
        rounds.select(|round| {
            let beside = || self.links(round).filter(|link| flats.holds(link.to));
            self.kind(round) == SurfaceKind::Cylinder
                && beside().next().is_some()
                && beside().all(|link| !link.is_inside())
                && self.graph.radius(round).map(|radius| 4.0 * radius + LENGTH) < width
        })
    }

    fn is_sector(&self, flats: &FaceSet, rounds: &FaceSet, corners: &FaceSet, up: Vec3) -> bool {
        let arcs = rounds.with(corners);
        let is_radial = |flat: &NodeId| {
            let passes_centre = |arc: &NodeId| self.graph.distance(*flat, *arc).is_some_and(|it| it <= LENGTH);
            self.links(*flat).any(|link| link.vexity == Vexity::Concave && rounds.holds(link.to))
                && rounds.iter().all(passes_centre)
        };
        self.graph.surfaces(&arcs).len() == 1
            && arcs.iter().all(|arc| {
                self.kind(*arc) == SurfaceKind::Cylinder && self.is_hollow(*arc) && self.graph.are_parallel(*arc, up)
            })
            && flats.iter().all(is_radial)
    }

    /// With four sides left, as in a nut trap that is open at one side, two are full ones.
    fn is_hexagon(&self, flats: &FaceSet, sides: usize, up: Vec3) -> bool {
        let length = |flat: NodeId| outline::path(self.graph, up, &[flat]);
        let is_full = |flat: &&NodeId| {
            self.links(**flat).filter(|link| link.vexity == Vexity::Concave && flats.holds(link.to)).count() == 2
                && flats.iter().all(|other| length(*other) <= length(**flat) + self.limits.least_depth)
        };
        (sides == 6 || outline::is_indexed(self.graph, FRAC_PI_3, up, flats))
            && (sides > 4 || flats.iter().filter(is_full).count() == 2)
            && self.face_inward(flats)
    }

    /// The long sides are one hollow and one bulging, about one centre.
    fn follows_arc(&self, rounds: &FaceSet) -> bool {
        let widest = |is_hollow| {
            let arcs = rounds.iter().filter(|it| self.is_hollow(**it) == is_hollow);
            arcs.filter_map(|it| Some((*it, self.graph.radius(*it)?))).max_by(|a, b| a.1.total_cmp(&b.1))
        };
        widest(true).zip(widest(false)).is_some_and(|((outer, wide), (inner, narrow))| {
            self.kind(inner) == SurfaceKind::Cylinder && self.graph.are_coaxial(outer, inner) && wide > narrow + LENGTH
        })
    }
}
