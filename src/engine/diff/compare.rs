//! Compares two parts under each likely placement, and keeps the reading with the fewest changes.

use super::fates::{self, Fate, Side};
use super::print::LEAST_CHANGE;
use super::revision::Revision;
use super::{align, faces, features, pmi};
use crate::aag::NodeId;
use crate::assembly::Placement;
use crate::brep::FaceIx;
use crate::model::Part;
use crate::report::units::stored;
use crate::report::{Change, Faces, Feature, PartDiff, Pmi, Status, Stock};

/// Parts are related if this share of the smaller one is in the other, untouched, by count or by size;
const UNTOUCHED: f64 = 0.4;
/// or if this share of the larger one's faces are still on their surfaces;
const IN_PLACE: f64 = 0.5;
/// or if this share of them have counterparts, as when every size is new, or of the smaller one's are on their
/// surfaces, as when every edge is broken.
const FOLLOWED: f64 = 0.9;

/// What changed, if the old part lies on the new one in a certain way.
pub(super) struct Comparison<'a> {
    sides: [Side<'a>; 2],
    changes: Vec<Change<Feature>>,
    face_changes: Vec<Change<Faces>>,
    pmi_changes: Vec<Change<Pmi>>,
}

impl<'a> Comparison<'a> {
    /// Nothing, if the two are unrelated.
    pub fn best(old: &'a Revision, new: &'a Revision) -> Option<Self> {
        let mut best: Option<Self> = None;
        // A tolerance may tell apart the ways in which a symmetric shape fits.
        let is_plain = old.report.pmi.is_empty() || new.report.pmi.is_empty();
        for placement in align::placements(old, new, is_plain) {
            let rival = Self::new(old, new, align::refined(old, new, placement));
            if best.as_ref().is_none_or(|best| rival.cost() < best.cost()) {
                best = Some(rival);
            }
            if best.as_ref().is_some_and(Self::is_same) {
                break;
            }
        }
        best.filter(Self::is_related)
    }

    fn new(old: &'a Revision, new: &'a Revision, placement: Placement) -> Self {
        let mut sides = fates::sides(old, new, placement);
        let edits = features::edits(&sides);
        faces::follow(&mut sides, &edits);
        let face_changes = faces::changes(&sides, &edits);
        Self {
            changes: features::without_followers(&sides, edits),
            face_changes,
            pmi_changes: pmi::changes(&sides),
            sides,
        }
    }

    fn is_mirrored(&self) -> bool {
        align::is_mirrored(&self.sides[0].placement)
    }

    pub fn is_same(&self) -> bool {
        self.cost().0 == 0
    }

    /// Twice the number of changes, and then how far the faces and the features have gone, in micrometres.
    ///
    /// A plain mirror image is a better reading than any one change. With changes, it must save more than one.
    pub fn cost(&self) -> (usize, u64) {
        let size = |faces: &Option<Faces>| faces.as_ref().map_or(0, |faces| faces.faces.len());
        let faces: usize = self.face_changes.iter().map(|change| size(&change.old).max(size(&change.new))).sum();
        let count = self.changes.len() + faces + self.pmi_changes.len();
        let mirror = usize::from(self.is_mirrored()) * if count == self.pmi_changes.len() { 1 } else { 3 };
        let [old, new] = &self.sides;
        let gone = |node| Some(old.placed(node).center.distance(new.own.print(old.partner(node)?).center));
        let distance: f64 = old.own.nodes().filter(|node| old.fate(*node) != Fate::Same).filter_map(gone).sum();
        // A cross hole may swing round without its middle going anywhere.
        let moves: f64 = self.changes.iter().filter_map(|change| change.distance).sum();
        (2 * count + mirror, ((distance + moves) * 1e3).round() as u64)
    }

    fn is_related(&self) -> bool {
        let share = |holds: &dyn Fn(&Side, NodeId) -> bool, by_size: bool| {
            self.sides.each_ref().map(|side| {
                let worth = |node: NodeId| if by_size { side.own.print(node).perimeter } else { 1.0 };
                side.own.nodes().filter(|node| holds(side, *node)).map(worth).sum::<f64>()
                    / side.own.nodes().map(worth).sum::<f64>()
            })
        };
        let untouched = [false, true].map(|by_size| share(&|side, node| side.is_twin(node), by_size));
        let in_place = share(&|side, node| side.fate(node) != Fate::Changed, false);
        untouched.as_flattened().iter().any(|share| *share >= UNTOUCHED)
            || in_place.iter().all(|share| *share >= IN_PLACE)
            || in_place.iter().any(|share| *share >= FOLLOWED)
            || share(&|side, node| side.partner(node).is_some(), false).iter().all(|share| *share >= FOLLOWED)
    }

    fn stock_change(&self) -> Option<Change<Stock>> {
        let [old, new] = self.sides.each_ref().map(|side| side.own.report.stock.as_ref());
        let sizes = |stock: &Stock| {
            stock
                .size
                .into_iter()
                .flatten()
                .chain([stock.diameter, stock.length, stock.thickness].into_iter().flatten())
        };
        let is_same = |(a, b): (&Stock, &Stock)| {
            a.shape == b.shape && sizes(a).zip(sizes(b)).all(|(a, b)| (a - b).abs() < LEAST_CHANGE)
        };
        // Where two stocks fit one shape equally well, which is chosen is no change.
        let is_reshaped = !(self.changes.is_empty() && self.face_changes.is_empty());
        old.zip(new).filter(|both| is_reshaped && !is_same(*both)).map(|_| Change::new(old.cloned(), new.cloned()))
    }

    /// Fills in what `blank` leaves open.
    pub fn into_report(self, blank: PartDiff) -> PartDiff {
        let [old, new] = self.sides.each_ref().map(|side| side.own.part);
        let is_same = self.is_same() && blank.old.as_ref().is_some_and(|old| old.quantity == blank.quantity);
        let (pairs, matrix) = (faces::pairs(&self.sides), self.sides[0].placement);
        let entity = |part: &Part, face: FaceIx| part.body.faces[face.0 as usize].entity;
        let row = |at: usize| matrix.matrix3.row(at).extend(matrix.translation[at]).to_array().map(stored);
        PartDiff {
            status: if is_same { Status::Same } else { Status::Changed },
            mirrored: self.is_mirrored(),
            placement: Some([0, 1, 2].map(row)),
            same_faces: pairs.iter().map(|&(a, b)| [old.face_id(a), new.face_id(b)]).collect(),
            same_entities: pairs.iter().map(|&(a, b)| [entity(old, a), entity(new, b)]).collect(),
            stock_change: self.stock_change(),
            changes: self.changes,
            face_changes: self.face_changes,
            pmi_changes: self.pmi_changes,
            ..blank
        }
    }
}
