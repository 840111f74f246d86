//! One body of a model.

use crate::brep::{Body, FaceId, FaceIx};
use crate::step::NamedBody;

/// A solid or a surface model, in the coordinates of its own product.
#[derive(Debug)]
pub struct Part {
    name: String,
    pub(super) quantity: u64,
    /// How many faces the parts before it have.
    faces_before: u32,
    /// Which of the model's files holds it; 0 is the one that was opened.
    pub(crate) file: usize,
    pub(crate) body: Body,
}

impl Part {
    /// Its quantity is yet to be counted.
    pub(super) fn new(read: NamedBody, file: usize, faces_before: u32) -> Self {
        Self { name: read.name, quantity: 0, faces_before, file, body: read.body }
    }

    /// The product's name, followed by the body's in brackets if the product has several.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/box.step")?;
    /// assert_eq!(model.parts()[0].name(), "Box");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How often the assembly uses it.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// assert_eq!(model.parts()[1].quantity(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quantity(&self) -> u64 {
        self.quantity
    }

    /// How many faces the file gives it.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/box.step")?;
    /// assert_eq!(model.parts()[0].face_count(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn face_count(&self) -> usize {
        self.body.faces.len()
    }

    pub(crate) fn face_id(&self, face: FaceIx) -> FaceId {
        FaceId(self.faces_before + face.0 + 1)
    }

    /// Where the face is in this part's body, unless it is another part's.
    pub(crate) fn face_ix(&self, face: FaceId) -> Option<FaceIx> {
        face.0.checked_sub(self.faces_before + 1).filter(|&at| (at as usize) < self.face_count()).map(FaceIx)
    }
}
