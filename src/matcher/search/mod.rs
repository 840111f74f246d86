//! Finds every match of one pattern: Ullmann's algorithm, with pruning.

pub(super) mod backtracking;
pub(super) mod candidates;
mod complete;
mod finder;
mod selection;
mod symmetry;
#[cfg(test)]
mod tests;
pub(super) mod watcher;
