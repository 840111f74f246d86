//! Writes a file again without some of its features.

use crate::analysis::suppression::{self, Target};
use crate::brep::FaceId;
use crate::model::{EditError, StepFile};
use crate::occt;
use crate::report::Feature;

/// A file without the features that could go. Its names, colours, units and assembly are as they were.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suppressed {
    /// The STEP file.
    pub text: Vec<u8>,
    /// How many features are gone.
    pub removed: usize,
    /// The others.
    pub kept: Vec<Kept>,
}

/// A feature that could not be removed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// Its type, or `feature` for faces that were given by their ids.
    pub kind: String,
    /// Its faces, by their ids in the file as it was.
    pub faces: Vec<FaceId>,
    /// What holds it, as a clause.
    pub reason: String,
    /// Whether a build with the cargo feature `occt` might remove it.
    pub needs_kernel: bool,
}

impl StepFile {
    /// Removes features that were found in this file's model.
    ///
    /// ```
    /// use featcat::{Catalog, Model, StepFile};
    ///
    /// let file = StepFile::open("tests/parts/hole-plate.step")?;
    /// let report = Catalog::builtin().recognize(file.model());
    /// let blank = file.suppress(report.features().filter(|feature| feature.is("hole")))?;
    /// assert_eq!((blank.removed, blank.kept.len()), (8, 0));
    /// assert_eq!(Model::from_bytes("blank.step", blank.text)?.parts()[0].face_count(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suppress<'a>(&self, features: impl IntoIterator<Item = &'a Feature>) -> Result<Suppressed, EditError> {
        let target = |feature: &Feature| {
            self.model().own_faces(feature.faces.iter().copied()).map(|faces| Target::new(&feature.kind, faces))
        };
        self.without(features.into_iter().map(target).collect::<Result<_, _>>()?)
    }

    /// Removes faces. Those that touch are one feature, and one piece of a split face stands for all of it.
    ///
    /// ```
    /// use featcat::{FaceId, StepFile};
    ///
    /// let file = StepFile::open("tests/parts/hole-plate.step")?;
    /// assert_eq!(file.suppress_faces([FaceId(7), FaceId(9)])?.removed, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suppress_faces(&self, faces: impl IntoIterator<Item = FaceId>) -> Result<Suppressed, EditError> {
        self.without(suppression::connected(self.model(), &self.model().own_faces(faces)?))
    }

    fn without(&self, mut targets: Vec<Target>) -> Result<Suppressed, EditError> {
        let text = suppression::suppress(self.model(), &self.source, &mut targets)
            .map_err(|error| EditError::Impossible(error.to_string()))?;
        let asked = targets.len();
        let kept: Vec<_> = targets.into_iter().filter_map(Kept::new).collect();
        Ok(Suppressed { text, removed: asked - kept.len(), kept })
    }
}

impl Kept {
    fn new(target: Target) -> Option<Self> {
        let obstacle = target.obstacle?;
        let also =
            if occt::IS_BUILT && obstacle.is_for_kernel() { ", and Open CASCADE can't close the gap" } else { "" };
        let needs_kernel = !occt::IS_BUILT && obstacle.is_for_kernel();
        Some(Self { kind: target.name, faces: target.faces, reason: format!("{obstacle}{also}"), needs_kernel })
    }
}
