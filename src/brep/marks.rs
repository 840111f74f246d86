//! What the designer wrote on a body, beyond its shape.

use std::sync::Arc;

use smallvec::SmallVec;

use super::annotation::Annotation;
use super::color::Color;
use super::face_id::FaceIx;

#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// Face by face; empty if no face has any.
    pub looks: Vec<Look>,
    pub annotations: Vec<Annotation>,
    /// Each face with the position of each annotation that is on it, in ascending order.
    by_face: Vec<(FaceIx, usize)>,
    /// Whether the file says not to show the body.
    pub is_hidden: bool,
}

/// How a face is shown and called. What it lacks of its own, it has from its body.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Look {
    pub color: Option<Color>,
    pub name: Option<Arc<str>>,
    /// The face's own first.
    pub layers: SmallVec<[Arc<str>; 1]>,
}

impl Marks {
    pub fn look(&self, face: FaceIx) -> Option<&Look> {
        self.looks.get(face.0 as usize)
    }

    pub fn annotate(&mut self, annotations: Vec<Annotation>) {
        let pairs = annotations.iter().enumerate().flat_map(|(at, it)| it.faces.iter().map(move |&face| (face, at)));
        self.by_face = pairs.collect();
        self.by_face.sort_unstable();
        self.annotations = annotations;
    }

    /// The positions of the annotations that are on any of `faces`, in ascending order.
    pub fn on(&self, faces: impl IntoIterator<Item = FaceIx>) -> Vec<usize> {
        let on_face = |face: FaceIx| {
            let rest = &self.by_face[self.by_face.partition_point(|(other, _)| *other < face)..];
            rest.iter().take_while(move |(other, _)| *other == face).map(|&(_, at)| at)
        };
        let mut found: Vec<_> = faces.into_iter().flat_map(on_face).collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}
