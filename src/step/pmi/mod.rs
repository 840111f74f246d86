//! Reads semantic PMI, as the CAx-IF's recommended practices for AP242 have it.
//!
//! An annotation is about *aspects* of a product's shape, and those are made of faces. Nothing here stops a part.

mod aspects;
mod assign;
mod dimensions;
mod drawn;
mod places;
mod tolerances;
mod unread;

pub(super) use assign::annotate;
