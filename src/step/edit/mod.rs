//! Changes a STEP file record by record, so that whatever a change doesn't touch stays byte for byte.

mod draft;
mod editor;
mod paint;
mod remove;
mod single;

pub(crate) use paint::{Paint, painted};
pub(crate) use remove::without;
pub(crate) use single::singled;
