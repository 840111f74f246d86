//! What lies round a floor: its other pieces, its ramps, and the coves and the walls that rise from it.

use crate::aag::{FaceSet, Link, NodeId, Vexity};
use crate::analysis::cuts::reader::Reader;
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{SurfaceKind, Vec3};

/// A bevel or a round is a floor's whole wall up to this share of the floor's size, and up to this draft.
const HIGHEST_BANK: f64 = 0.05;
const FLATTEST_BANK: f64 = 61f64.to_radians();

impl Reader<'_> {
    /// Two floors at one level are pieces of one when they have a wall in common, or if one has none.
    pub fn is_more_floor(&self, floor: NodeId, piece: NodeId) -> bool {
        !self.has_walls(piece) || !self.has_walls(floor) || {
            let (walls, others) = (self.sharp.inside_neighbours(floor), self.sharp.inside_neighbours(piece));
            others.iter().any(|it| walls.holds(*it) || self.pieces(*it).iter().any(|it| walls.holds(*it)))
        }
    }

    /// With the rounds at their feet, where they have a wall on both sides.
    pub fn ramps(&self, floors: &FaceSet, floor: NodeId, up: Vec3) -> FaceSet {
        // A slope that runs along the top of a wall is the back of a rib.
        let is_on_wall = |slope| {
            let is_wall = |it| self.graph.adjacency().link(floor, it).is_some_and(|it| it.vexity == Vexity::Concave);
            self.links(slope).any(|link| link.vexity == Vexity::Convex && is_wall(link.to))
        };
        let is_ramp = |slope: NodeId| {
            self.is_flat(slope)
                && self.graph.draft(slope, up) > self.limits.largest_draft + ANGLE
                && self.sharp.of(slope).is_none()
                && !self.graph.are_parallel(slope, floor)
                && !self.is_aligned(slope)
                && !is_on_wall(slope)
        };
        let is_walled =
            |slope| self.look_across(&self.sharp.inside_neighbours(slope).select(|it| self.is_wall(it, up)), up);
        let is_foot = |round: NodeId| {
            let tangent = || self.links(round).filter(|link| link.vexity.is_smooth()).map(|link| link.to);
            self.sharp.is_round(round)
                && self.kind(round) == SurfaceKind::Cylinder
                && tangent().any(|it| it == floor)
                && tangent().any(|it| is_ramp(it) && is_walled(it))
        };
        let onward =
            |last| self.links(last).filter(|it| it.is_inside() && !it.inner_here && (is_ramp(it.to) || is_foot(it.to)));
        FaceSet::grown(floors.iter().copied(), |last| onward(last).map(|link| link.to)).without(floors)
    }

    /// The coves and the walls that rise from the outer loops of `ground`, or from its inner ones.
    pub fn standing(&self, ground: &FaceSet, floors: &FaceSet, up: Vec3, is_inner: bool) -> (FaceSet, FaceSet) {
        let rising = |from: NodeId| {
            let is_on_loop = move |link: &Link| link.inner_here == is_inner || (is_inner && !floors.holds(from));
            self.links(from)
                .filter(move |link| is_on_loop(link) && (link.vexity == Vexity::Concave || link.vexity.is_smooth()))
        };
        let is_cove = |last: NodeId, link: &Link| {
            let is_patch = || !matches!(self.kind(link.to), SurfaceKind::Plane | SurfaceKind::Cylinder);
            self.sharp.is_corner(link.to)
                && (ground.holds(last) || is_patch())
                && match self.sharp.is_inside_bevel(link.to) {
                    true => self.graph.draft(link.to, up) > self.limits.slight_draft + ANGLE,
                    false => link.vexity.is_smooth() && !self.graph.node(link.to).bulging && !self.is_wall(link.to, up),
                }
        };
        let bottom = FaceSet::grown(ground.iter().copied(), |last| {
            rising(last).filter(move |it| is_cove(last, it)).map(|it| it.to)
        });
        let walls = bottom.iter().flat_map(|it| rising(*it)).map(|link| link.to);
        (bottom.without(ground), walls.filter(|it| !bottom.holds(*it) && self.is_wall(*it, up)).collect())
    }

    /// What rises from the outer loops of a level floor, or from its inner ones, if none of it rises far.
    pub fn banks(&self, floors: &FaceSet, up: Vec3, is_inner: bool) -> Option<FaceSet> {
        let banks = self.graph.around(floors, |link| link.is_inside() && link.inner_here == is_inner);
        let rises =
            |bank: &NodeId| self.graph.draft(*bank, up) > 0.0 && !self.is_turned(*bank) && !self.is_of_sheet(*bank);
        let is_low = || self.graph.size(up, &banks) <= HIGHEST_BANK * self.area(floors).sqrt();
        let is_steep = |bank: &NodeId| !self.is_flat(*bank) || self.graph.draft(*bank, up) <= FLATTEST_BANK;
        (!banks.is_empty()
            && self.is_aligned(floors[0])
            && banks.iter().all(|it| rises(it) && is_steep(it))
            && is_low())
        .then_some(banks)
    }
}
