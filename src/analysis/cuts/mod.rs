//! A part as the metal that is taken from its stock: the cuts that could make its faces, and the choice among them.
//!
//! These are facts on the graph, as vexity is. What a cut is called is the catalog's business.

mod choice;
mod chosen;
mod cut;
mod limits;
mod merit;
mod reader;
mod shape;
mod sharp;
mod size;
mod spun;
mod swept;

pub(crate) use chosen::Cuts;
pub(crate) use cut::{Cut, CutId, Kind};
pub(crate) use limits::Limits;
pub(crate) use merit::Reason;
pub(crate) use reader::Reader;
pub(crate) use shape::Shape;
pub(crate) use sharp::{Break, Sharp};
