//! Finds a library's patterns in a part: Ullmann's algorithm with pruning, then overlaps, rules and groups.

#[cfg(feature = "benchmark")]
pub(crate) mod benchmark;
mod binding;
mod describe;
mod evaluation;
mod explain;
mod found;
mod heuristics;
mod inventory;
mod matches;
mod overlap;
mod placement;
mod recognition;
mod rules;
mod scene;
mod search;
mod tie_break;
mod value;

pub(crate) use explain::entry::{NearMiss, inquire};
pub(crate) use explain::reasons::Wording;
pub(crate) use inventory::distance_between;
pub(crate) use matches::{Match, Remarks};
pub(crate) use recognition::{Options, recognize};
pub(crate) use value::Value;
