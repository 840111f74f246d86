//! Checks the face ids that a caller gives.

use super::{Model, Part};
use crate::brep::FaceId;

/// A face was named that the model lacks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub struct NoSuchFace {
    /// The model's name.
    pub file: String,
    /// The id that was given.
    pub face: FaceId,
    /// How many faces the model has.
    pub count: usize,
}

impl NoSuchFace {
    fn message(&self) -> String {
        let Self { file, face, count } = self;
        if (1..=*count).contains(&(face.0 as usize)) {
            format!("face {face} of {file} is on a body that is left out; --all-bodies keeps it")
        } else {
            format!("{file} has no face {face}: its faces are 1 to {count}")
        }
    }
}

impl Model {
    /// The faces, which must all be the model's. It stops at the first that isn't.
    pub(crate) fn own_faces(&self, faces: impl IntoIterator<Item = FaceId>) -> Result<Vec<FaceId>, NoSuchFace> {
        let count = self.bodies().into_iter().map(Part::face_count).sum();
        let refusal = |face| NoSuchFace { file: self.name().to_owned(), face, count };
        let is_own = |face: FaceId| self.part_of(face).is_some();
        faces.into_iter().map(|face| if is_own(face) { Ok(face) } else { Err(refusal(face)) }).collect()
    }
}
