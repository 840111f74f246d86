//! Chooses among all the cuts that could make a part's faces: the plainest first, and then only those that make a face
//! which none before them has.

use std::cmp::Reverse;

use super::chosen::Cuts;
use super::cut::{Cut, Kind};
use super::reader::Reader;
use super::shape::Shape;
use super::swept::Outline;
use crate::aag::{FaceSet, Link, NodeId};
use crate::geometry::Vec3;
use crate::geometry::tolerance::{ANGLE, LENGTH};

/// How many directions besides the stock's are tried for outlines.
const SLANTS_TRIED: usize = 8;
/// Two new walls could be a floor and a wall. With more, it is worth reading an earlier cut's wall as their floor.
const WALLS_OF_ITS_OWN: usize = 3;

struct Choice<'a> {
    reader: Reader<'a>,
    cuts: Cuts,
}

impl Reader<'_> {
    pub fn choose(self) -> Cuts {
        let mut choice = Choice { reader: self, cuts: Cuts::new(self.graph.adjacency().node_count()) };
        choice.take_spun();
        let (closed, open): (Vec<_>, Vec<_>) = self.tunnels().into_iter().partition(|cut| cut.is_closed);
        choice.take_openings(closed);
        let floors = choice.floors();
        let (notches, corners): (Vec<_>, Vec<_>) = open.into_iter().partition(|cut| self.is_notch(cut));
        choice.take_notches(notches, &floors);
        choice.take_first_outlines(&floors);
        choice.take_floors(floors);
        choice.take_other_outlines();
        corners.into_iter().for_each(|cut| choice.offer(cut));
        choice.take_the_rest();
        choice.cuts.finish(self.graph)
    }
}

impl Choice<'_> {
    fn is_made(&self, node: NodeId) -> bool {
        self.cuts.making(node).next().is_some()
    }

    /// What is still to be made of a milled part.
    fn unmade(&self) -> FaceSet {
        let (reader, sharp) = (self.reader, self.reader.sharp);
        let nodes = reader.graph.adjacency().nodes().filter(|_| !reader.is_from_sheet());
        nodes
            .filter(|it| {
                !self.is_made(*it) && !reader.is_raw(*it) && !sharp.is_broken_edge(*it) && !sharp.links_bevels(*it)
            })
            .collect()
    }

    /// Takes a cut that has no floor if it makes a new wall. Its main face must stand for no other.
    fn offer(&mut self, cut: Cut) {
        let is_free =
            self.cuts.of(cut.main).is_none_or(|id| self.cuts[id].main != cut.main) && !self.cuts.is_floor(cut.main);
        self.cuts.settle(is_free && cut.walls.iter().any(|it| !self.is_made(*it)), cut);
    }

    fn take_spun(&mut self) {
        let reader = self.reader;
        reader.bores().into_iter().for_each(|cut| self.cuts.take(cut));
        if let Some(turned) = reader.turned(|node| self.is_made(node)) {
            self.cuts.take(turned);
        }
        reader.graph.adjacency().nodes().filter_map(|node| reader.turned_aside(node)).for_each(|cut| self.offer(cut));
    }

    /// An opening of a telling shape stays one where another breaks into its side. Any other is taken whole, if it can be.
    fn take_openings(&mut self, tunnels: Vec<Cut>) {
        let mut openings = self.reader.windows(|node| self.is_made(node));
        openings.extend(tunnels);
        let is_telling =
            |cut: &Cut| cut.is_concave && matches!(cut.shape, Shape::Hexagon | Shape::Obround | Shape::Arc);
        openings.sort_by_key(|cut| Reverse((is_telling(cut), cut.faces.len(), cut.is_concave)));
        for cut in openings {
            if cut.is_concave || cut.faces.iter().all(|it| !self.is_made(*it)) {
                self.offer(cut);
            }
        }
    }

    /// Every face that a tool can stand on, as a floor; the best reading first.
    fn floors(&self) -> Vec<Cut> {
        let (reader, graph, mut floors) = (self.reader, self.reader.graph, Vec::new());
        let mut starts: Vec<_> = graph.adjacency().nodes().filter(|it| reader.may_be_floor(*it)).collect();
        starts.retain(|it| graph.node(*it).vertices >= 2 || !self.is_made(*it));
        starts.sort_by(|a, b| {
            reader.has_walls(*b).cmp(&reader.has_walls(*a)).then(graph.area(*b).total_cmp(&graph.area(*a)))
        });
        let mut is_tried = vec![false; graph.adjacency().node_count()];
        for start in starts {
            if !is_tried[start.index()]
                && !reader.is_flank(start)
                && let Some(cut) = reader.access().approach(graph, start).and_then(|up| reader.floor(start, up))
            {
                cut.floors.iter().for_each(|it| is_tried[it.index()] = true);
                floors.push(cut);
            }
        }
        let mut needed: Vec<Vec3> = Vec::new();
        for up in floors.iter().filter(|cut| cut.is_closed).map(Cut::up) {
            needed.extend(needed.iter().all(|known| known.distance(up) > ANGLE).then_some(up));
        }
        floors.iter_mut().for_each(|cut| cut.merit = Some(reader.merit(cut, &needed)));
        let total = |cut: &Cut| cut.merit.map(|merit| merit.total());
        floors.sort_by_cached_key(|cut| Reverse(total(cut)));
        floors
            .chunk_by_mut(|a, b| total(a) == total(b))
            .for_each(|equals| equals.sort_by_cached_key(|cut| graph.rank(cut.main)));
        floors
    }

    /// A notch is cut along its length, unless an end mill can make all of it from square above its floor.
    fn take_notches(&mut self, notches: Vec<Cut>, floors: &[Cut]) {
        let walled = floors.iter().filter(|cut| !notches.is_empty() && self.reader.look_across(&cut.flats, cut.up()));
        let floors: FaceSet = walled.flat_map(|cut| cut.floors.iter().copied()).collect();
        for notch in notches {
            match notch.shape == Shape::Bay && notch.flats.iter().any(|it| floors.holds(*it)) {
                true => self.cuts.settle(false, notch),
                false => self.offer(notch),
            }
        }
    }

    fn take_first_outlines(&mut self, floors: &[Cut]) {
        let reader = self.reader;
        let inside = floors.iter().filter(|cut| cut.is_closed).flat_map(|cut| cut.faces.iter().copied()).collect();
        let seeds = self.unmade().without(&inside);
        let outlines = reader.envelope().sides().into_iter().flat_map(|(way, ..)| reader.outlines(way, &seeds));
        let mut first: Vec<_> = outlines.filter(|outline| reader.comes_first(outline)).collect();
        first.sort_by_key(|outline| Reverse((reader.is_broadside(outline.cut.up()), outline.outer.len())));
        first.into_iter().for_each(|outline| self.offer_outline(outline, true));
    }

    /// Along the stock's directions, and along those of the walls that are left.
    fn take_other_outlines(&mut self) {
        let (reader, graph, seeds) = (self.reader, self.reader.graph, self.unmade());
        let mut ways = reader.envelope().sides().map(|(way, ..)| way).to_vec();
        let (most, mut largest) = (ways.len() + SLANTS_TRIED, seeds.to_vec());
        largest.sort_by(|a, b| graph.area(*b).total_cmp(&graph.area(*a)));
        for wall in largest {
            let creases = reader.links(wall).filter(|it| seeds.holds(it.to)).filter_map(|it| graph.crease(wall, it.to));
            for way in reader.run_of(wall).into_iter().chain(creases.map(|crease| crease.direction)) {
                ways.extend(
                    (ways.len() < most && ways.iter().all(|known| known.cross(way).length() > ANGLE)).then_some(way),
                );
            }
        }
        let mut outlines: Vec<_> = ways.into_iter().flat_map(|way| reader.outlines(way, &seeds)).collect();
        let wanted = |choice: &Self, outline: &Outline| outline.shaped.select(|it| !choice.is_made(it));
        outlines.sort_by_cached_key(|it| Reverse((wanted(self, it).len(), it.cut.walls.len())));
        for outline in outlines {
            if reader.is_worthwhile(&outline, &wanted(self, &outline)) {
                self.offer_outline(outline, false);
            }
        }
    }

    fn offer_outline(&mut self, outline: Outline, is_first: bool) {
        let footprint = self.reader.depth_faces(&outline, is_first);
        let new = |walls: &FaceSet| self.reader.graph.foremost(walls.iter().copied().filter(|it| !self.is_made(*it)));
        let main = new(&outline.shaped).or_else(|| new(&outline.outer));
        self.cuts.settle(main.is_some(), Cut { main: main.unwrap_or(outline.cut.main), footprint, ..outline.cut });
    }

    /// Doubtful readings, and those whose floor is already a wall, wait until the rest have had their turn.
    /// Slopes wait longest.
    fn take_floors(&mut self, floors: Vec<Cut>) {
        let mut waiting = Vec::new();
        for cut in floors {
            let is_second = cut.floors.iter().any(|it| self.is_made(*it));
            match if is_second { self.own_walls(&cut) < WALLS_OF_ITS_OWN } else { self.reader.is_doubtful(&cut) } {
                true => waiting.push(cut),
                false => self.offer_floor(cut),
            }
        }
        waiting.sort_by_key(|cut| !self.reader.is_aligned(cut.main));
        waiting.into_iter().for_each(|cut| self.offer_floor(cut));
    }

    /// How many of a floor's walls no earlier cut makes. One that only leads on from another floor's walls is still free.
    fn own_walls(&self, cut: &Cut) -> usize {
        let is_kept = |wall: NodeId, other: &Cut| {
            other.kind != Kind::Floored || other.is_closed || !other.walls.holds(wall) || other.standing.holds(wall)
        };
        let walls = (if cut.is_closed { &cut.walls } else { &cut.standing }).with(&cut.islands);
        let sheer = walls.iter().filter(|it| !self.reader.is_raw(**it) && self.reader.sharp.of(**it).is_none());
        sheer.filter(|wall| !self.cuts.making(**wall).any(|id| is_kept(**wall, &self.cuts[id]))).count()
    }

    /// A floor that is the wall of an earlier cut is read a second time only for walls of its own; or where it is the
    /// bottom of a notch in an outline, and no wide bay.
    fn offer_floor(&mut self, cut: Cut) {
        let (reader, graph) = (self.reader, self.reader.graph);
        let makers: Vec<_> = cut.floors.iter().flat_map(|it| self.cuts.making(*it)).map(|id| &self.cuts[id]).collect();
        let is_notch_in = |outline: &&Cut| {
            let run = outline.up();
            let is_wide = || graph.size(run.cross(cut.up()), &cut.floors) > graph.size(run, &cut.floors);
            outline.kind == Kind::Outside
                && matches!(cut.shape, Shape::Channel | Shape::Bay | Shape::Hairpin)
                && !(reader.is_broadside(run) && is_wide())
        };
        let is_wanted = !cut.floors.iter().any(|it| self.cuts.is_floor(*it))
            && (makers.iter().all(is_notch_in) || self.own_walls(&cut) > 0);
        let is_thick = |size: f64| size >= reader.limits.least_depth - LENGTH;
        if !is_wanted
            || (reader.depth(&cut).is_some_and(is_thick) && reader.spread(&cut).is_some_and(|it| is_thick(it.1)))
        {
            self.cuts.settle(is_wanted, cut);
        }
    }

    /// Recesses in the flanks of islands, flats that are faced, floors under an overhang with their ceilings, and curved
    /// walls that stand alone.
    fn take_the_rest(&mut self) {
        let (reader, graph) = (self.reader, self.reader.graph);
        let mut rest = self.unmade().select(|it| reader.sharp.of(it).is_none()).to_vec();
        rest.sort_by_cached_key(|it| graph.rank(*it));
        for &wall in &rest {
            let flanks = reader.links(wall).filter(|link| Link::is_inside(link) && reader.may_be_floor(link.to));
            for floor in flanks.map(|link| link.to).filter(|it| reader.is_flank(*it)) {
                let up = (!self.is_made(wall)).then(|| reader.access().approach(graph, floor)).flatten();
                let cut = up.and_then(|up| reader.floor(floor, up)).filter(|cut| cut.is_closed);
                cut.into_iter().for_each(|cut| self.offer_floor(cut));
            }
        }
        for (floor, up) in rest.iter().filter_map(|it| Some((*it, graph.normal(*it)?))) {
            if self.is_made(floor) {
            } else if reader.reaches(floor, up) {
                self.cuts.take(reader.facing(floor, up, |it| self.is_made(it)));
            } else if let Some(cut) = reader.undercut(floor, up) {
                self.offer_floor(cut);
            }
        }
        if rest.iter().any(|it| !self.is_made(*it)) {
            self.cuts.add_ceilings(|cut| reader.ceilings(cut));
        }
        for wall in rest {
            if let Some(cut) = (!self.is_made(wall)).then(|| reader.lone_wall(wall, |it| self.is_made(it))).flatten() {
                self.cuts.take(cut);
            }
        }
    }
}
