//! What needs a modelling kernel, done by Open CASCADE. Each job ends in the text of a STEP file for featcat's own
//! reader, so nothing else in the crate knows the kernel's types.

#[cfg(feature = "occt")]
mod bridge;
#[cfg_attr(not(feature = "occt"), path = "absent.rs")]
mod jobs;

pub(crate) use jobs::{heal, read_brep, read_iges, remove_faces};

pub(crate) const IS_BUILT: bool = cfg!(feature = "occt");

/// What to tell someone who needs the kernel and lacks it.
pub(crate) const HOW_TO_GET: &str = "needs Open CASCADE, which this build of featcat lacks: in featcat's source folder, \
    run `scripts/with_occt.sh cargo install --path . --features occt`";

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct KernelError(String);

/// A file from which the kernel has taken faces.
pub(crate) struct Defeatured {
    pub step: Vec<u8>,
    /// The record numbers, in the file as it was, of the faces that are gone.
    pub removed: Vec<u64>,
}
