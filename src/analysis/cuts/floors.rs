//! The cuts that go down to a floor: all of its pieces, what stands on it, and how far round that goes.

use super::cut::{Cut, Kind};
use super::merit::{Merit, Reason};
use super::reader::Reader;
use super::shape::Shape;
use crate::aag::{FaceSet, Link, NodeId, Vexity};
use crate::analysis::outline;
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{SurfaceKind, Vec3};

/// A wall more adds 1 to a reading's merit. So much do a floor that is square to the stock, and a direction that another
/// cut needs anyway.
const LEVEL_FLOOR: f64 = 1.5;
const SHARED_DIRECTION: f64 = 0.1;
/// A bevel or a round is a floor's whole wall up to this share of the floor's size, and up to this draft.
const HIGHEST_BANK: f64 = 0.05;
const FLATTEST_BANK: f64 = 61f64.to_radians();
/// With more of it under a ceiling, a floor is that of a cavity which only a hole leads to.
const MOST_OVERHUNG: f64 = 0.85;

impl Reader<'_> {
    /// Whether a face could be a floor with something standing on it.
    pub(super) fn may_be_floor(&self, node: NodeId) -> bool {
        self.is_flat(node) && self.sharp.of(node).is_none() && self.links(node).any(Link::is_inside)
    }

    pub(super) fn floor(&self, floor: NodeId, up: Vec3) -> Option<Cut> {
        let graph = self.graph;
        let floors = FaceSet::grown([floor], |last| {
            self.pieces(last).iter().copied().filter(move |next| self.is_more_floor(last, *next))
        });
        let mut ramps = self.ramps(&floors, floor, up);
        let (mut coves, mut standing) = self.standing(&floors.with(&ramps), &floors, up, false);
        let (mut island_coves, mut islands) = self.standing(&floors, &floors, up, true);
        // A cut may be so shallow that the corner of the tool leaves all the wall that it has.
        if standing.is_empty()
            && let Some(banks) = self.banks(&floors, up, false)
        {
            (ramps, coves, standing) = (FaceSet::default(), FaceSet::default(), banks);
        }
        if islands.is_empty()
            && let Some(banks) = self.banks(&floors, up, true)
        {
            (island_coves, islands) = (FaceSet::default(), banks);
        }
        let bottom = floors.with(&ramps).with(&coves);
        if (standing.is_empty() && islands.is_empty()) || !self.is_milled(floor, &standing, up) {
            return None;
        }

        // The fence goes on from those, even to walls that stand on another floor.
        let rises = |next: NodeId| {
            !bottom.holds(next)
                && !self.sharp.is_broken_edge(next)
                && self.is_wall(next, up)
                && self.above(floor, next) > LENGTH
        };
        let fence = FaceSet::grown(standing.iter().copied(), |last| {
            let cornered = self.links(last).filter(|link| link.is_inside()).map(|link| link.to);
            cornered.chain(self.pieces(last).iter().copied()).filter(|next| rises(*next))
        });
        let lowest = graph.extent_of(bottom.iter().copied(), up)?.0;
        let goes_under = |wall: NodeId| graph.extent(wall, up).0 < lowest - LENGTH;
        let near = fence.select(|it| standing.holds(it) || (!goes_under(it) && self.floors_under(it, up).is_empty()));
        let touching =
            |node, wanted: fn(&Link) -> bool| self.links(node).filter(|it| wanted(it) && standing.holds(it.to)).count();
        let edges = standing
            .select(|it| self.sharp.is_broken_edge(it) && touching(it, |link| link.vexity != Vexity::Concave) > 0);
        let all_corners = fence.select(|it| self.sharp.is_corner(it) && !edges.holds(it));
        let sheer = near.without(&edges).without(&all_corners);
        let corners =
            if sheer.is_empty() { all_corners.clone() } else { self.cutters(&all_corners) }.select(|it| near.holds(it));
        // An outside edge counts between two walls, but not at a wall's open end.
        let walls = sheer.with(&corners).with(&edges.select(|it| touching(it, |_| true) > 1));
        let flats = sheer.select(|it| self.is_flat(it));
        let rounds = sheer.without(&flats);

        let is_stray = |link: &Link| {
            link.vexity == Vexity::Concave && !link.inner_here && !bottom.holds(link.to) && !fence.holds(link.to)
        };
        let mut cut = Cut {
            is_overhung: floors
                .iter()
                .flat_map(|it| self.links(*it))
                .any(|it| is_stray(it) && !self.sharp.is_broken_edge(it.to)),
            shape: self.shape(&flats, &rounds, &walls.without(&sheer), up),
            faces: bottom.with(&walls).with(&islands).with(&island_coves),
            floors,
            ramps,
            coves,
            walls,
            flats,
            rounds,
            corners,
            islands,
            standing: standing.clone(),
            fence,
            ..Cut::new(Kind::Floored, floor, up)
        };
        let is_own = |wall| {
            !edges.holds(wall) && !goes_under(wall) && self.floors_under(wall, up).without(&cut.floors).is_empty()
        };
        (cut.is_closed, cut.footprint) = self.enclosure(&cut, &all_corners, &cut.walls.select(is_own));
        cut.main = graph.foremost(cut.floors.iter().copied())?;

        // A slope is a floor only between walls that are square to it.
        let is_level = self.is_aligned(floor)
            || cut.walls.iter().all(|wall| self.is_upright(*wall, graph.normal(floor).unwrap_or(up)));
        (cut.is_closed || (is_level && (!self.is_of_sheet(floor) || self.is_rebate(&cut)))).then_some(cut)
    }

    /// `needed` are the directions of the cuts that leave no choice.
    pub(super) fn merit(&self, cut: &Cut, needed: &[Vec3]) -> Merit {
        let sides = self.graph.surfaces(&cut.standing.select(|it| cut.flats.holds(it) || cut.rounds.holds(it))).len();
        let is_needed = needed.iter().any(|up| up.distance(cut.up()) <= ANGLE);
        Merit([
            (Reason::MoreWalls, sides as f64),
            (Reason::SquareToStock, LEVEL_FLOOR * f64::from(self.is_aligned(cut.main))),
            (Reason::Broadside, self.is_broadside(cut.up()).into()),
            (Reason::NoCoves, cut.coves.is_empty().into()),
            (Reason::SharedDirection, SHARED_DIRECTION * f64::from(is_needed)),
            (Reason::Shallower, self.area(&cut.floors) / self.area(&cut.floors.with(&cut.walls))),
        ])
    }

    /// A flat that nothing stands on.
    pub(super) fn facing(&self, floor: NodeId, up: Vec3, is_made: impl Fn(NodeId) -> bool) -> Cut {
        let is_more = |next: &NodeId| !self.has_walls(*next) && !is_made(*next);
        let floors = FaceSet::grown([floor], |last| self.pieces(last).iter().copied().filter(is_more));
        Cut { faces: floors.clone(), footprint: floors.clone(), floors, ..Cut::new(Kind::Floored, floor, up) }
    }

    /// A floor that is mostly overhung, where no tool's side gets to it either. A cutter goes down beside the overhang, and
    /// then in under it.
    pub(super) fn undercut(&self, floor: NodeId, up: Vec3) -> Option<Cut> {
        let mut runs = self.links(floor).filter(|it| it.is_inside()).filter_map(|it| self.graph.crease(floor, it.to));
        if !self.may_be_floor(floor)
            || runs.any(|run| self.reaches(floor, run.direction) || self.reaches(floor, -run.direction))
        {
            return None;
        }
        let cut = self.floor(floor, up)?;
        let roof = self.area(&self.ceilings(&cut));
        let is_seen = || self.access().exposure(self.graph, &cut.floors, up) > 0.0;
        let is_entered = roof <= MOST_OVERHUNG * self.area(&cut.floors) && (cut.is_closed || (roof > 0.0 && is_seen()));
        let is_at_wall = |link: &Link| link.is_outside() && !link.inner_here && self.reaches(link.to, up);
        (is_entered || (roof > 0.0 && self.links(floor).any(is_at_wall))).then_some(cut)
    }

    /// Whether a flat stands in the middle of another, as the side of an island does. That other is then no wall.
    pub(super) fn is_flank(&self, flat: NodeId) -> bool {
        let feet =
            self.graph.around(&[flat], |link| link.is_inside() && !link.inner_here && self.sharp.is_corner(link.to));
        let mut links = feet.iter().chain([&flat]).flat_map(|it| self.links(*it));
        links.any(|link| {
            link.inner_there
                && link.is_inside()
                && self.is_flat(link.to)
                && link.to != flat
                && !self.graph.are_parallel(link.to, flat)
        })
    }

    /// Whether an open floor slopes, or is so narrow for its depth that it may be only a mismatch between two walls.
    pub(super) fn is_doubtful(&self, cut: &Cut) -> bool {
        let sizes = || self.depth(cut).zip(self.spread(cut));
        let is_sliver = |(depth, (_, width))| depth > self.limits.deepest_ledge * width + LENGTH;
        !cut.is_closed && (!self.is_aligned(cut.main) || sizes().is_some_and(is_sliver))
    }

    /// The flats that look down from the tops of a cut's walls.
    pub(super) fn ceilings(&self, cut: &Cut) -> FaceSet {
        let beside = cut.walls.iter().flat_map(|wall| self.sharp.inside_neighbours(*wall).to_vec());
        beside.filter(|it| self.graph.looks_along(*it, -cut.up())).collect()
    }

    /// The floors that a wall stands on.
    pub(super) fn floors_under(&self, wall: NodeId, up: Vec3) -> FaceSet {
        self.sharp.inside_neighbours(wall).select(|it| self.graph.looks_along(it, up))
    }

    /// Two floors at one level are pieces of one when they have a wall in common, or if one has none.
    fn is_more_floor(&self, floor: NodeId, piece: NodeId) -> bool {
        !self.has_walls(piece) || !self.has_walls(floor) || {
            let (walls, others) = (self.sharp.inside_neighbours(floor), self.sharp.inside_neighbours(piece));
            others.iter().any(|it| walls.holds(*it) || self.pieces(*it).iter().any(|it| walls.holds(*it)))
        }
    }

    /// With the rounds at their feet, where they have a wall on both sides.
    fn ramps(&self, floors: &FaceSet, floor: NodeId, up: Vec3) -> FaceSet {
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
    fn standing(&self, ground: &FaceSet, floors: &FaceSet, up: Vec3, is_inner: bool) -> (FaceSet, FaceSet) {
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
    fn banks(&self, floors: &FaceSet, up: Vec3, is_inner: bool) -> Option<FaceSet> {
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

    /// Whether it is milled into the edge of a sheet, from one of its sides.
    fn is_rebate(&self, cut: &Cut) -> bool {
        !self.is_skin(cut.main)
            && !self.is_pressed(cut.main)
            && self.top(cut).is_some_and(|top| self.is_skin(top) && self.graph.looks_along(top, cut.up()))
            && self.depth(cut).is_some_and(|depth| Some(depth + LENGTH) < self.stock().thickness)
    }

    /// Whether an end mill makes such a floor, and not the lathe, the press or the mill that rolled the stock.
    fn is_milled(&self, floor: NodeId, standing: &FaceSet, up: Vec3) -> bool {
        // What stands in the middle of a round face is the flank of a lug, unless that face is a hub which closes the cut.
        let is_lug = |link: &Link| {
            link.inner_there && link.vexity == Vexity::Concave && !self.is_flat(link.to) && standing.holds(link.to)
        };
        let all = |test: &dyn Fn(NodeId) -> bool| test(floor) && standing.iter().all(|it| test(*it));
        (!self.links(floor).any(is_lug) || self.close_in(standing, up))
            && (standing.is_empty() || !all(&|it| self.is_turned(it)))
            && !all(&|it| self.is_raw(it))
            && !(self.is_skin(floor) && (standing.is_empty() || standing.iter().any(|it| self.is_skin(*it))))
    }

    /// Whether the cut is closed, and the faces that give its size. Its `own` walls stand on no other floor.
    fn enclosure(&self, cut: &Cut, corners: &FaceSet, own: &FaceSet) -> (bool, FaceSet) {
        let (up, bottom) = (cut.up(), cut.bottom());
        let rim = self.cornered(&cut.fence);
        let gaps = self.close_in(&cut.fence.with(&cut.floors).with(&cut.ramps), up).then(|| self.opening(cut));
        let perimeter = || cut.floors.iter().map(|it| self.graph.perimeter(*it)).sum::<f64>();
        let are_narrow = |gaps| gaps < self.limits.widest_rim_gap * self.area(&cut.floors) / perimeter() - LENGTH;
        // Flats that look in at each other all round were closed, however much another cut has taken away.
        let is_boxed = || {
            self.close_in(&cut.flats.with(&cut.floors), up)
                && self.face_inward(&cut.flats)
                && self.graph.surfaces(&rim.without(corners)).len() >= self.graph.surfaces(&cut.flats).len()
        };
        let is_closed = gaps.is_some_and(|gaps| are_narrow(gaps) || is_boxed()) || cut.shape == Shape::Hexagon;

        // A wall that goes on past this floor says nothing of its size, and neither does the neck of a gap in the rim.
        let footprint = if is_closed
            && cut.shape == Shape::Rectangle
            && !cut.rounds.is_empty()
            && cut.flats.without(own).is_empty()
        {
            cut.flats.clone()
        } else if is_closed && gaps > Some(LENGTH) && self.close_in(&rim, up) {
            rim
        } else {
            let leaning = own.select(|wall| is_closed || self.graph.draft(wall, up) > ANGLE);
            bottom.with(&leaning).with(&self.lips(&cut.floors, up).without(&cut.fence))
        };
        (is_closed, footprint)
    }

    /// The length of the floor's outline that has none of the cut's walls on it, or straight out from it.
    pub fn opening(&self, cut: &Cut) -> f64 {
        outline::opening(self.graph, cut.up(), &cut.floors, &self.surroundings(cut))
    }

    pub(super) fn surroundings(&self, cut: &Cut) -> FaceSet {
        cut.fence.with(&cut.coves).with(&cut.ramps).with(&self.drilled_corners(cut))
    }

    /// Holes that are drilled in the corners of a floor, so that a square part drops in.
    pub(super) fn drilled_corners(&self, cut: &Cut) -> FaceSet {
        let is_drilled = |hole: NodeId| {
            self.kind(hole) == SurfaceKind::Cylinder
                && self.is_hollow(hole)
                && self.links(hole).any(|link| link.vexity == Vexity::Convex && cut.fence.holds(link.to))
        };
        self.graph.around(&cut.floors, |link| link.vexity == Vexity::Convex && is_drilled(link.to))
    }
}
