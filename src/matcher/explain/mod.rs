//! Why an entry finds what it finds, and what stops it where it comes nearest.

pub(super) mod entry;
mod nearest_faces;
mod nearest_features;
pub(super) mod reasons;
