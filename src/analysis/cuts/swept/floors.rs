//! The cuts that go down to a floor: which walls are its own, and how good a reading that is.

use crate::aag::{FaceSet, Link, NodeId, Vexity};
use crate::analysis::cuts::cut::{Cut, Kind};
use crate::analysis::cuts::merit::{Merit, Reason};
use crate::analysis::cuts::reader::Reader;
use crate::geometry::Vec3;
use crate::geometry::tolerance::{ANGLE, LENGTH};

/// A wall more adds 1 to a reading's merit. So much do a floor that is square to the stock, and a direction that another
/// cut needs anyway.
const LEVEL_FLOOR: f64 = 1.5;
const SHARED_DIRECTION: f64 = 0.1;
/// With more of it under a ceiling, a floor is that of a cavity which only a hole leads to.
const MOST_OVERHUNG: f64 = 0.85;

impl Reader<'_> {
    /// Whether a face could be a floor with something standing on it.
    pub fn may_be_floor(&self, node: NodeId) -> bool {
        self.is_flat(node) && self.sharp.of(node).is_none() && self.links(node).any(Link::is_inside)
    }

    pub fn floor(&self, floor: NodeId, up: Vec3) -> Option<Cut> {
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
    pub(in crate::analysis::cuts) fn merit(&self, cut: &Cut, needed: &[Vec3]) -> Merit {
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
    pub fn facing(&self, floor: NodeId, up: Vec3, is_made: impl Fn(NodeId) -> bool) -> Cut {
        let is_more = |next: &NodeId| !self.has_walls(*next) && !is_made(*next);
        let floors = FaceSet::grown([floor], |last| self.pieces(last).iter().copied().filter(is_more));
        Cut { faces: floors.clone(), footprint: floors.clone(), floors, ..Cut::new(Kind::Floored, floor, up) }
    }

    /// A floor that is mostly overhung, where no tool's side gets to it either. A cutter goes down beside the overhang, and
    /// then in under it.
    pub fn undercut(&self, floor: NodeId, up: Vec3) -> Option<Cut> {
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
    pub fn is_flank(&self, flat: NodeId) -> bool {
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
    pub fn is_doubtful(&self, cut: &Cut) -> bool {
        let sizes = || self.depth(cut).zip(self.spread(cut));
        let is_sliver = |(depth, (_, width))| depth > self.limits.deepest_ledge * width + LENGTH;
        !cut.is_closed && (!self.is_aligned(cut.main) || sizes().is_some_and(is_sliver))
    }

    /// The flats that look down from the tops of a cut's walls.
    pub fn ceilings(&self, cut: &Cut) -> FaceSet {
        let beside = cut.walls.iter().flat_map(|wall| self.sharp.inside_neighbours(*wall).to_vec());
        beside.filter(|it| self.graph.looks_along(*it, -cut.up())).collect()
    }

    /// The floors that a wall stands on.
    pub fn floors_under(&self, wall: NodeId, up: Vec3) -> FaceSet {
        self.sharp.inside_neighbours(wall).select(|it| self.graph.looks_along(it, up))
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
}
