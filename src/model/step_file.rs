//! A model together with the text that it was read from, which editing needs.

use std::fmt;
use std::io::Read;
use std::path::Path;

use super::cad_file::Model;
use super::error::{Cause, ReadError};
use super::faces::NoSuchFace;
use super::single::{CannotSingle, Singled};
use super::source::Source;
use super::{beside, code_page};

/// A [`Model`] that keeps its file's text, so that the file can be written again: coloured, without some of its
/// features, or with one occurrence set apart. The text takes more memory than the model does.
pub struct StepFile {
    pub(crate) source: Source,
    model: Model,
}

/// How a file is read.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    heal: bool,
    all_bodies: bool,
    encoding: Option<String>,
}

/// Why a file can't be written again as was asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// A face was named that the model lacks.
    #[error(transparent)]
    NoSuchFace(#[from] NoSuchFace),
    /// A path leads to no occurrence in the assembly. The text says where it goes astray.
    #[error("{0}")]
    NoSuchPath(String),
    /// The file's records don't allow it, for this reason.
    #[error("{0}")]
    Impossible(String),
}

impl StepFile {
    /// Reads a file as [`Model::open`] does.
    ///
    /// ```
    /// let file = featcat::StepFile::open("tests/parts/box.step")?;
    /// assert_eq!(file.model().parts().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        ReadOptions::default().open(path)
    }

    /// What the file holds.
    ///
    /// ```
    /// let file = featcat::StepFile::open("tests/parts/box.step")?;
    /// assert_eq!(file.model().parts()[0].face_count(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// What the file holds, without its text.
    ///
    /// ```
    /// let model = featcat::StepFile::open("tests/parts/box.step")?.into_model();
    /// assert_eq!(model.name(), "tests/parts/box.step");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_model(self) -> Model {
        self.model
    }

    /// The file with a prototype of its own for the occurrence at `path`, so that this one can be changed alone.
    ///
    /// A path is the names in the assembly's tree, joined by slashes, with a number from 1 in brackets where there are
    /// several.
    ///
    /// ```
    /// let singled = featcat::StepFile::open("tests/parts/chassis.step.gz")?.single("axle[2]/wheel[1]")?;
    /// assert_eq!(singled.copies[1], ("wheel".to_owned(), "wheel-2".to_owned()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn single(&self, path: &str) -> Result<Singled, EditError> {
        self.model.single(&self.source, path).map_err(|error| match error {
            CannotSingle::Path(_) => EditError::NoSuchPath(error.to_string()),
            _ => EditError::Impossible(error.to_string()),
        })
    }
}

impl fmt::Debug for StepFile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("StepFile").field(&self.model.name()).finish()
    }
}

impl ReadOptions {
    /// Whether to sew and fix the file first. Without the cargo feature `occt`, reading then fails and says so.
    ///
    /// ```
    /// let healed = featcat::ReadOptions::default().heal(true).open("tests/parts/bore-unsewn.step.gz");
    /// assert_eq!(healed.is_ok(), cfg!(feature = "occt"));
    /// ```
    #[must_use]
    pub fn heal(self, heal: bool) -> Self {
        Self { heal, ..self }
    }

    /// Whether bodies that the file hides, and construction surfaces, count as parts.
    ///
    /// ```
    /// let parts = |all| featcat::ReadOptions::default().all_bodies(all).open("tests/parts/marked-plate.step.gz");
    /// assert_eq!((parts(false)?.model().parts().len(), parts(true)?.model().parts().len()), (1, 2));
    /// # Ok::<(), featcat::ReadError>(())
    /// ```
    #[must_use]
    pub fn all_bodies(self, all_bodies: bool) -> Self {
        Self { all_bodies, ..self }
    }

    /// The encoding of names that aren't in UTF-8, such as `windows-1251`, `gbk` or `cp932`. Without it, that is guessed.
    ///
    /// ```
    /// let open = |name| featcat::ReadOptions::default().encoding(name).open("tests/parts/box.step");
    /// assert!(open("shift_jis").is_ok() && open("klingon").is_err());
    /// ```
    #[must_use]
    pub fn encoding(self, name: &str) -> Self {
        Self { encoding: Some(name.to_owned()), ..self }
    }

    /// Reads a file, and those beside it that it refers to.
    ///
    /// ```
    /// let file = featcat::ReadOptions::default().open("tests/parts/box.step")?;
    /// assert_eq!(file.model().files().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(&self, path: impl AsRef<Path>) -> Result<StepFile, ReadError> {
        self.finish(Source::open(path.as_ref())?)
    }

    /// Reads a stream or a slice to its end, and touches no file. `name` stands for it in messages and reports.
    ///
    /// ```
    /// let bytes = std::fs::read("tests/parts/box.step")?;
    /// let file = featcat::ReadOptions::default().read("upload", bytes.as_slice())?;
    /// assert_eq!(file.model().name(), "upload");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(&self, name: &str, reader: impl Read) -> Result<StepFile, ReadError> {
        self.finish(Source::from_reader(name, reader)?)
    }

    /// As [`read`](Self::read), with the files that it refers to, as for [`Model::from_bytes_with`].
    ///
    /// ```
    /// let (assembly, part) = (std::fs::File::open("tests/parts/two-boxes.step")?, std::fs::read("tests/parts/box.step")?);
    /// let file = featcat::ReadOptions::default().read_with("upload", assembly, [("box.step", part)])?;
    /// assert_eq!(file.model().parts()[0].quantity(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read_with(
        &self,
        name: &str,
        reader: impl Read,
        referenced: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>,
    ) -> Result<StepFile, ReadError> {
        self.finish(Source { beside: beside::folder_of(referenced), ..Source::from_reader(name, reader)? })
    }

    fn finish(&self, source: Source) -> Result<StepFile, ReadError> {
        let mut source = if self.heal { source.healed()? } else { source };
        source.keeps_all_bodies = self.all_bodies;
        if let Some(name) = &self.encoding {
            let unknown = || ReadError::new(&source.name, Cause::UnknownEncoding(name.clone()));
            source.code_page = Some(code_page::named(name).ok_or_else(unknown)?);
        }
        Model::from_source(&mut source).map(|model| StepFile { source, model })
    }
}
