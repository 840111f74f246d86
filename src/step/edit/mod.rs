//! Changes a STEP file record by record, so that whatever a change doesn't touch stays byte for byte.

mod bridge;
mod draft;
mod editor;
mod meshes;
mod paint;
mod remove;
mod single;

pub(crate) use bridge::{Bridge, Course, Gap};
pub(crate) use paint::{Paint, painted};
pub(crate) use remove::{Removal, without};
pub(crate) use single::singled;
