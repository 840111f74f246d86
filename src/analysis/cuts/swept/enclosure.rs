//! How far a floor's walls go round it.

use crate::aag::{FaceSet, NodeId, Vexity};
use crate::analysis::cuts::cut::Cut;
use crate::analysis::cuts::reader::Reader;
use crate::analysis::cuts::shape::Shape;
use crate::analysis::outline;
use crate::geometry::SurfaceKind;
use crate::geometry::tolerance::{ANGLE, LENGTH};

impl Reader<'_> {
    /// Whether the cut is closed, and the faces that give its size. Its `own` walls stand on no other floor.
    pub fn enclosure(&self, cut: &Cut, corners: &FaceSet, own: &FaceSet) -> (bool, FaceSet) {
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

    pub fn surroundings(&self, cut: &Cut) -> FaceSet {
        cut.fence.with(&cut.coves).with(&cut.ramps).with(&self.drilled_corners(cut))
    }

    /// Holes that are drilled in the corners of a floor, so that a square part drops in.
    pub fn drilled_corners(&self, cut: &Cut) -> FaceSet {
        let is_drilled = |hole: NodeId| {
            self.kind(hole) == SurfaceKind::Cylinder
                && self.is_hollow(hole)
                && self.links(hole).any(|link| link.vexity == Vexity::Convex && cut.fence.holds(link.to))
        };
        self.graph.around(&cut.floors, |link| link.vexity == Vexity::Convex && is_drilled(link.to))
    }
}
