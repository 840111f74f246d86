//! Makes one occurrence in an assembly independent of all others.

use rustc_hash::FxHashSet;

use super::{Model, Source};
use crate::assembly::BadPath;
use crate::step::{self, BadStep};

/// A file in which an occurrence has a prototype of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singled {
    /// The STEP file.
    pub text: Vec<u8>,
    /// The name of each prototype that was copied and of its copy, from the top down.
    pub copies: Vec<(String, String)>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum CannotSingle {
    #[error(transparent)]
    Path(#[from] BadPath),
    #[error("\"{0}\" is kept in another file, so it can't be copied here; export the assembly as one file")]
    External(String),
    #[error(transparent)]
    Step(#[from] BadStep),
    #[error("its products share records in a way that featcat can't take apart; export it again")]
    Entangled,
}

impl Model {
    /// Copies the prototype at `path`, and those above it that occur more than once. `source` is this model's.
    pub(crate) fn single(&self, source: &Source, path: &str) -> Result<Singled, CannotSingle> {
        let assembly = &self.assembly;
        let mut names: FxHashSet<String> = assembly.prototypes().map(|(_, it)| it.name.clone()).collect();
        let (mut chain, mut copies) = (Vec::new(), Vec::new());
        for instance in assembly.resolve(path)? {
            let prototype = &assembly[instance.prototype];
            if prototype.quantity == 1 {
                continue;
            }
            if prototype.file != 0 || prototype.external.is_some() {
                return Err(CannotSingle::External(prototype.name.clone()));
            }
            let numbered = (2..).map(|number| format!("{}-{number}", prototype.name));
            let name = numbered.into_iter().find(|name| names.insert(name.clone())).unwrap_or_default();
            copies.push((prototype.name.clone(), name.clone()));
            chain.push((instance, name));
        }
        let mut result = source.with_text(step::singled(&source.text, assembly, &chain)?);
        let has_own =
            |model: &Self, name| model.assembly.prototypes().any(|(_, it)| it.name == name && it.quantity == 1);
        match Self::from_source(&mut result) {
            Ok(model)
                if model.placed_faces() == self.placed_faces()
                    && copies.iter().all(|(_, name)| has_own(&model, name.clone())) =>
            {
                Ok(Singled { text: result.text, copies })
            }
            _ => Err(CannotSingle::Entangled),
        }
    }

    /// How many faces there are when every occurrence is counted.
    fn placed_faces(&self) -> u64 {
        self.parts().iter().map(|part| part.quantity() * part.face_count() as u64).sum()
    }
}
