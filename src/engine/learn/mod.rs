//! Writes an entry from one example: a refinement of a built-in entry where one fits, a group for separate openings,
//! and otherwise the shape itself, face by face.

mod arcs;
mod conditions;
mod draft;
mod example;
mod group;
mod heir;
mod lesson;
mod names;
mod shape;
mod study;
mod whole;

use draft::Draft;
pub use lesson::{LearnError, Learnt, Lesson, Selection};
use study::Study;

use crate::aag::Merged;
use crate::brep::FaceId;
use crate::catalog::Catalog;
use crate::model::{Model, Part};
use crate::pattern;

impl Lesson<'_> {
    /// Writes the entry.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "seat", Selection::Around(FaceId(10))).learn()?;
    /// let catalog = featcat::Catalog::from_text("shop.feat", &learnt.text)?;
    /// assert_eq!(catalog.recognize(&model).features().filter(|feature| feature.is("seat")).count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn learn(&self) -> Result<Learnt, LearnError> {
        if !pattern::is_name(self.name) {
            return Err(LearnError::BadName(self.name.to_owned()));
        }
        let ids = match &self.faces {
            Selection::Exactly(ids) => ids.as_slice(),
            Selection::Around(id) => std::slice::from_ref(id),
        };
        let part = part_with(self.model, ids)?;
        let (merged, builtin) = (Merged::new(&part.body), Catalog::builtin());
        let study = Study::new(self, part, &merged, &builtin)?;
        let mut nodes: Vec<_> = ids.iter().filter_map(|id| part.face_ix(*id)).map(|it| merged.node_of(it)).collect();
        if let Selection::Around(id) = self.faces {
            nodes = whole::feature_around(&study, nodes[0]).ok_or(LearnError::NoFeature(id))?;
        }
        nodes.sort_unstable();
        nodes.dedup();
        let draft: Draft = match group::learn(&study, &nodes)? {
            Some(group) => group,
            None => heir::learn(&study, &nodes).map_or_else(|| shape::learn(&study, self.name, &nodes), Ok)?,
        };
        draft.finish(&study, &nodes)
    }
}

fn part_with<'a>(model: &'a Model, ids: &[FaceId]) -> Result<&'a Part, LearnError> {
    model.own_faces(ids.iter().copied())?;
    let (first, part) = ids.first().and_then(|id| Some((*id, model.part_of(*id)?))).ok_or(LearnError::NoFaces)?;
    match ids.iter().find(|id| part.face_ix(**id).is_none()) {
        Some(&other) => Err(LearnError::SeveralParts(first, other)),
        None => Ok(part),
    }
}
