//! The model itself: how it is opened, and what it tells.

use std::path::{Path, PathBuf};

use super::beside::Beside;
use super::error::{Cause, ReadError};
use super::external;
use super::part::Part;
use super::source::Source;
use crate::assembly::Assembly;
use crate::brep::FaceId;
use crate::step::LengthUnit;

/// The bodies of a CAD file, in millimetres, and the assembly that places them.
#[derive(Debug)]
pub struct Model {
    name: String,
    parts: Vec<Part>,
    pub(super) assembly: Assembly,
    length_unit: LengthUnit,
    files: Vec<PathBuf>,
    warnings: Vec<String>,
}

impl Model {
    /// Reads a STEP file, plain, gzipped or zipped, and those of the files that it refers to that lie beside it.
    ///
    /// # Errors
    /// When no body at all can be read. If only some can't, they are named in [`warnings`](Self::warnings).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::from_source(&mut Source::open(path.as_ref())?)
    }

    /// Reads a file that is already in memory, and touches no other. `name` stands for it in messages and reports.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        Self::from_source(&mut Source::from_bytes(name, bytes.into())?)
    }

    /// Reads an assembly from memory, together with the files that it refers to, each given with its name.
    ///
    /// They are looked up as files in its folder would be: by the last part of the name, in any letter case, packed
    /// or not. Those that nothing refers to are ignored, and the disk is never touched.
    ///
    /// ```
    /// use featcat::Model;
    ///
    /// let assembly = std::fs::read("tests/parts/two-boxes.step")?;
    /// let part = std::fs::read("tests/parts/box.step")?;
    ///
    /// let model = Model::from_bytes_with("two-boxes.step", assembly, [("box.step", part)])?;
    /// assert_eq!((model.parts()[0].name(), model.parts()[0].quantity()), ("Box", 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_bytes_with(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        referenced: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>,
    ) -> Result<Self, ReadError> {
        let beside = Beside::memory(referenced);
        Self::from_source(&mut Source { beside, ..Source::from_bytes(name, bytes.into())? })
    }

    pub(crate) fn from_source(source: &mut Source) -> Result<Self, ReadError> {
        Self::assemble(source).map_err(|cause| ReadError::new(&source.name, cause))
    }

    fn assemble(source: &mut Source) -> Result<Self, Cause> {
        let external::Gathered { bodies, prototypes, own_prototypes, files, mut warnings } = external::gather(source)?;
        let assembly = Assembly::new(prototypes, own_prototypes)?;
        let length_unit = bodies.first().ok_or(crate::step::BadStep::NoBodies)?.1.unit;
        let mut quantities = vec![0; bodies.len()];
        for (_, prototype) in assembly.prototypes() {
            prototype.parts.iter().for_each(|&part| quantities[part] += prototype.quantity);
        }
        let (mut parts, mut faces_before) = (Vec::with_capacity(bodies.len()), 0);
        for ((file, body), quantity) in bodies.into_iter().zip(quantities) {
            let part = Part::new(body, quantity, file, faces_before, &mut warnings);
            faces_before += part.face_count() as u32;
            parts.push(part);
        }
        Ok(Self { name: source.name.clone(), parts, assembly, length_unit, files, warnings })
    }

    /// The path or name that the model was opened by.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Each body once, however often the assembly uses it. There is at least one.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The part that a face belongs to.
    pub fn part_of(&self, face: FaceId) -> Option<&Part> {
        self.parts.iter().find(|part| part.face_ix(face).is_some())
    }

    /// The products, and where each is used.
    pub fn assembly(&self) -> &Assembly {
        &self.assembly
    }

    /// The unit that the file gives its first body in.
    pub fn length_unit(&self) -> LengthUnit {
        self.length_unit
    }

    /// The files that were read: the one that was opened, then those that it refers to. None of a model from memory.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What was left out or assumed, a sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
