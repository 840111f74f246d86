//! Finds manufacturing features in CAD parts, from a catalog of patterns.

#![deny(missing_docs)]

mod aag;
mod brep;
mod geometry;
mod pattern;

#[doc(hidden)]
pub mod cli;
