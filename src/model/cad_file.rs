//! The model itself: how it is opened, and what it tells.

use std::path::{Path, PathBuf};

use super::beside::{self, Dependencies};
use super::error::{Cause, ReadError};
use super::part::Part;
use super::source::Source;
use super::{auxiliary, external};
use crate::assembly::Assembly;
use crate::brep::{FaceId, FaceIx};
use crate::step::{BadStep, LengthUnit};

/// The bodies of a CAD file, in millimetres, and the assembly that places them.
#[derive(Debug)]
pub struct Model {
    name: String,
    parts: Vec<Part>,
    /// Hidden bodies and construction surfaces. Their faces have ids all the same.
    auxiliary: Vec<Part>,
    pub(super) assembly: Assembly,
    length_unit: LengthUnit,
    files: Dependencies,
    warnings: Vec<String>,
}

impl Model {
    /// Reads a STEP file, plain, gzipped or zipped, and those of the files that it refers to that lie beside it.
    ///
    /// ```
    /// assert_eq!(featcat::Model::open("tests/parts/box.step")?.parts().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When no body at all can be read. If only some can't, they are named in [`warnings`](Self::warnings).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::from_source(&mut Source::open(path.as_ref())?)
    }

    /// Reads a file that is already in memory, and touches no other. `name` stands for it in messages and reports.
    ///
    /// ```
    /// let model = featcat::Model::from_bytes("upload", std::fs::read("tests/parts/box.step")?)?;
    /// assert_eq!(model.name(), "upload");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
        let beside = beside::folder_of(referenced);
        Self::from_source(&mut Source { beside, ..Source::from_bytes(name, bytes.into())? })
    }

    pub(crate) fn from_source(source: &mut Source) -> Result<Self, ReadError> {
        let mut files = Dependencies { read: source.path.iter().cloned().collect(), missing: Vec::new() };
        match Self::assemble(source, &mut files) {
            Ok(model) => Ok(Self { files, ..model }),
            Err(cause) => Err(ReadError::new(&source.name, cause).with(files)),
        }
    }

    fn assemble(source: &mut Source, files: &mut Dependencies) -> Result<Self, Cause> {
        let external::Gathered { bodies, mut prototypes, own_prototypes, mut warnings } =
            external::gather(source, files)?;
        let length_unit = bodies.first().map(|(_, body)| body.unit);
        let (mut parts, mut faces_before) = (Vec::with_capacity(bodies.len()), 0);
        for (file, body) in bodies {
            let part = Part::new(body, file, faces_before);
            faces_before += part.face_count() as u32;
            parts.push(part);
        }
        let auxiliary = if source.keeps_all_bodies {
            Vec::new()
        } else {
            auxiliary::set_aside(&mut parts, &mut prototypes, &mut warnings)
        };
        let assembly = Assembly::new(prototypes, own_prototypes)?;
        for (_, prototype) in assembly.prototypes() {
            prototype.parts.iter().for_each(|&part| parts[part].quantity += prototype.quantity);
        }
        let (name, length_unit) = (source.name.clone(), length_unit.ok_or(BadStep::NoBodies)?);
        Ok(Self { name, parts, auxiliary, assembly, length_unit, files: Dependencies::default(), warnings })
    }

    /// The path or name that the model was opened by.
    ///
    /// ```
    /// assert_eq!(featcat::Model::open("tests/parts/box.step")?.name(), "tests/parts/box.step");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Each body once, however often the assembly uses it. There is at least one.
    ///
    /// Hidden bodies and construction surfaces are no parts, unless [asked for](crate::ReadOptions::all_bodies).
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// assert!(model.parts().iter().map(|part| part.name()).eq(["shaft", "wheel"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The parts and the bodies that are none, in the order of their faces' ids.
    pub(crate) fn bodies(&self) -> Vec<&Part> {
        let mut bodies: Vec<_> = self.parts.iter().chain(&self.auxiliary).collect();
        bodies.sort_by_key(|part| part.face_id(FaceIx(0)));
        bodies
    }

    /// The part that a face belongs to.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// assert_eq!(model.part_of(featcat::FaceId(4)).unwrap().name(), "wheel");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn part_of(&self, face: FaceId) -> Option<&Part> {
        self.parts.iter().find(|part| part.face_ix(face).is_some())
    }

    /// The products, and where each is used.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// assert_eq!(model.assembly().roots().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn assembly(&self) -> &Assembly {
        &self.assembly
    }

    /// The unit that the file gives its first body in.
    ///
    /// ```
    /// assert!(featcat::Model::open("tests/parts/hole-plate-inch.step.gz")?.length_unit().is_imperial());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn length_unit(&self) -> LengthUnit {
        self.length_unit
    }

    /// The files that were read: the one that was opened, then those that it refers to. None of a model from memory.
    ///
    /// ```
    /// assert!(featcat::Model::open("tests/parts/two-boxes.step")?.files()[1].ends_with("box.step"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn files(&self) -> &[PathBuf] {
        &self.files.read
    }

    /// The files that it refers to and that weren't found: where each was looked for, or from memory, its name.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/two-boxes.step")?;
    /// assert_eq!((model.files().len(), model.missing_files().len()), (2, 0));
    /// # Ok::<(), featcat::ReadError>(())
    /// ```
    pub fn missing_files(&self) -> &[PathBuf] {
        &self.files.missing
    }

    /// What was left out or assumed, a sentence each.
    ///
    /// ```
    /// assert!(featcat::Model::open("tests/parts/box.step")?.warnings().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
