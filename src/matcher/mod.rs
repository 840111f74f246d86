//! Finds a library's patterns in a part: Ullmann's algorithm with pruning, then overlaps, rules and groups.

mod arrangement;
#[cfg(feature = "benchmark")]
pub(crate) mod benchmark;
mod binding;
mod candidates;
mod claim;
mod clearance;
mod complete;
mod describe;
mod evaluate;
mod face_set;
mod figures;
mod finder;
mod folds;
mod found;
mod functions;
mod groups;
mod heuristics;
mod inquiry;
mod inventory;
mod likeness;
mod lookups;
mod marks;
mod matches;
mod miss;
mod order;
mod overlap;
mod readings;
mod reasons;
mod recognition;
mod relations;
mod rules;
mod scene;
mod search;
mod selection;
mod sheet;
mod shortfall;
mod spine;
mod symmetry;
#[cfg(test)]
mod tests;
mod tooling;
mod value;
mod watcher;

pub(crate) use inquiry::{NearMiss, inquire};
pub(crate) use inventory::distance_between;
pub(crate) use matches::{Match, Remarks};
pub(crate) use reasons::Wording;
pub(crate) use recognition::{Options, recognize};
pub(crate) use value::Value;
