//! Decides between matches that want the same face.

pub(super) mod claim;
mod preferences;
pub(super) mod settle;
