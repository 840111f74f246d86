//! What changed between two revisions of a part.

use serde::{Deserialize, Serialize};

use super::{Feature, Pmi, Report, Restate, Stock, Unit};
use crate::brep::FaceId;

/// What became of one part. Its name, quantity and faces are the new revision's, unless it has none there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartDiff {
    /// The product's name in the file.
    pub name: String,
    /// How many times the new assembly uses it: 0 if it was removed.
    pub quantity: u64,
    /// How many faces it has in the new file.
    pub face_count: usize,
    /// In one word.
    pub status: Status,
    /// The part in the old file, unless it was added.
    pub old: Option<OldPart>,
    /// Whether the new part is the old one's mirror image. The changes are then those beyond that.
    pub mirrored: bool,
    /// The rows of the matrix that takes a point `(x, y, z, 1)` of the old part into the new one, if they are related.
    pub placement: Option<[[f64; 4]; 3]>,
    /// The features that changed.
    pub changes: Vec<Change<Feature>>,
    /// The faces that changed and belong to no feature.
    pub face_changes: Vec<Change<Faces>>,
    /// The stock, if it has another shape or size.
    pub stock_change: Option<Change<Stock>>,
    /// The dimensions, tolerances and datums that changed. One that is on other faces now has moved.
    pub pmi_changes: Vec<Change<Pmi>>,
    /// Each face of the old part with what it became, even if it has moved. A split face occurs more than once.
    pub same_faces: Vec<[FaceId; 2]>,
    /// The same pairs, by the numbers of their records.
    pub same_entities: Vec<[u64; 2]>,
}

/// What became of a part, in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It has the same shape, tolerances and quantity, though perhaps another name.
    Same,
    /// One of those differs.
    Changed,
    /// Only the new file has it.
    Added,
    /// Only the old file has it.
    Removed,
    /// The two have too little in common for one to be a revision of the other.
    Unrelated,
}

/// A part as the old file has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OldPart {
    /// The file, as it was named.
    pub file: String,
    /// The product's name there.
    pub name: String,
    /// How many times that assembly uses it. Copies that only one file has as separate parts each get their share.
    pub quantity: u64,
    /// How many faces it has there.
    pub face_count: usize,
    /// The id of the first of them.
    pub first_face: FaceId,
}

/// One thing before and after. Each is in the coordinates, and has the face ids, of its own file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change<T> {
    /// What happened to it; `change` in JSON.
    #[serde(rename = "change")]
    pub kind: ChangeKind,
    /// Unless it was added.
    pub old: Option<T>,
    /// Unless it was removed.
    pub new: Option<T>,
    /// How far it has moved on the part, where that is known. What has only turned has moved by 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    /// The names of the measures that differ, other than places and directions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub measures: Vec<String>,
}

/// What happened to something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new part has it.
    Added,
    /// Only the old part has it.
    Removed,
    /// It is elsewhere, and otherwise as it was.
    Moved,
    /// It has another size, shape or type, and may have moved as well.
    Resized,
}

/// Faces of one part that touch.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Faces {
    /// In rising order.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
}

impl<T> Change<T> {
    /// Added, removed or resized, by which of the two there are.
    pub(crate) fn new(old: Option<T>, new: Option<T>) -> Self {
        let kind = match (&old, &new) {
            (None, _) => ChangeKind::Added,
            (_, None) => ChangeKind::Removed,
            _ => ChangeKind::Resized,
        };
        Self { kind, old, new, distance: None, measures: Vec::new() }
    }

    fn restate(&mut self, unit: Unit, each: impl Fn(&mut T)) {
        self.old.iter_mut().chain(&mut self.new).for_each(each);
        self.distance = self.distance.map(|distance| unit.restate(distance, 1));
    }
}

impl Report<PartDiff> {
    /// Whether any part is not [the same](Status::Same), which is what `--exit-code` tells.
    ///
    /// ```
    /// use featcat::{Catalog, Model};
    ///
    /// let (old, new) = (Model::open("tests/parts/hole-plate.step")?, Model::open("tests/parts/hole-plate-turned.step.gz")?);
    /// assert!(!Catalog::builtin().diff(&old, &new).differs());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn differs(&self) -> bool {
        self.parts.iter().any(|part| part.status != Status::Same)
    }
}

impl Restate for PartDiff {
    fn restate(&mut self, unit: Unit) {
        self.changes.iter_mut().for_each(|change| change.restate(unit, |feature| feature.restate(unit)));
        self.face_changes.iter_mut().for_each(|change| change.restate(unit, |_| ()));
        self.stock_change.iter_mut().for_each(|change| change.restate(unit, |stock| stock.restate(unit)));
        self.pmi_changes.iter_mut().for_each(|change| change.restate(unit, |pmi| pmi.restate(unit)));
        self.placement.iter_mut().flatten().for_each(|[.., offset]| *offset = unit.restate(*offset, 1));
    }
}
