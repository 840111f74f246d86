//! Checks syntax trees whose names are resolved, and compiles them into patterns, reporting every problem.

mod arcs;
mod calls;
mod contradiction;
mod definitions;
mod entry;
mod expectations;
mod expression;
mod fields;
mod library;
mod lint;
mod members;
mod operators;
mod rivals;
mod roles;
mod scope;
mod stems;
mod values;

pub(crate) use contradiction::NEVER_MATCHES;
pub(crate) use library::compile;
