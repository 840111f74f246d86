//! What is asked of `learn`, and what it gives.

use std::path::Path;

use thiserror::Error;

use super::example::MOST_FACES;
use crate::brep::FaceId;
use crate::catalog::source::path_from;
use crate::model::{Model, NoSuchFace};

/// An example to learn an entry from, and what to call the entry.
#[derive(Clone, Debug)]
pub struct Lesson<'a> {
    pub(super) model: &'a Model,
    pub(super) name: &'a str,
    pub(super) faces: Selection,
    pub(super) same_size: bool,
    /// The part's path, as the entry's test should write it.
    pub(super) part: String,
}

/// The faces of an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// These and no others.
    Exactly(Vec<FaceId>),
    /// The whole feature that this face belongs to.
    Around(FaceId),
}

/// An entry that was written from an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learnt {
    /// A whole `.feat` entry, or for separate openings a group, with a test that passes.
    pub text: String,
    /// The faces of the example.
    pub faces: Vec<FaceId>,
    /// How many the entry finds in the model, the example among them.
    pub count: usize,
    /// The faces of each of those.
    pub matches: Vec<Vec<FaceId>>,
}

/// Why no entry can be written from an example.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum LearnError {
    /// The name is no word of the language.
    #[error("`{0}` can't name an entry: use one word of letters, digits and `_`, such as `our_seat`")]
    BadName(String),
    /// The selection is empty.
    #[error("no faces were chosen")]
    NoFaces,
    /// The model lacks one of the faces.
    #[error("there is no face {}: the ids run from 1 to {}", .0.face, .0.count)]
    NoSuchFace(#[from] NoSuchFace),
    /// These two faces are of different parts.
    #[error("faces {0} and {1} belong to different parts")]
    SeveralParts(FaceId, FaceId),
    /// There is no feature around this face.
    #[error("face {0} is not part of a feature, but of the part's own outline or a face that features stand on")]
    NoFeature(FaceId),
    /// The example has this many faces, which is more than an entry may.
    #[error("{0} faces are too many to learn from, counting those that they stand on; the most is {MOST_FACES}")]
    TooMany(usize),
    /// The example is this many separate openings, which is more than a group can be learnt from.
    #[error("{0} openings are too many to learn a group from; for like ones evenly spaced, write `members … on grid`")]
    TooManyOpenings(usize),
    /// Nothing joins these two faces.
    #[error("face {0} is apart from face {1}: choose faces that touch, or that are the two sides of a sheet")]
    Apart(FaceId, FaceId),
    /// The entry would not find its own example.
    #[error("these faces give no entry that finds them again{0}")]
    NotFound(String),
}

impl<'a> Lesson<'a> {
    /// A lesson for an entry that finds the shape of `faces`, at any size and in any part.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let lesson = Lesson::new(&model, "bolt_hole", Selection::Exactly(vec![FaceId(7)]));
    /// assert!(lesson.learn()?.text.contains("feature bolt_hole "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: &'a Model, name: &'a str, faces: Selection) -> Self {
        Self { model, name, faces, same_size: false, part: model.name().to_owned() }
    }

    /// Whether only features of the example's size should be found.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "bolt_hole", Selection::Around(FaceId(7))).same_size(true).learn()?;
    /// assert!(learnt.text.contains("6.6 mm"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn same_size(self, same_size: bool) -> Self {
        Self { same_size, ..self }
    }

    /// Has the entry's test name its part from the folder of this catalog file, and not from the working one.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "bolt_hole", Selection::Around(FaceId(7))).for_file("tests/shop.feat").learn()?;
    /// assert!(learnt.text.contains(r#"test "parts/hole-plate.step""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn for_file(self, catalog: impl AsRef<Path>) -> Self {
        Self { part: path_from(catalog.as_ref(), self.model.name().as_ref()), ..self }
    }
}
