//! `.feat` and RON → one syntax tree → a checked, compiled pattern graph.

mod compile;
mod compiled;
mod format;
mod layout;
mod parse;
mod print;
mod problem;
pub(crate) mod ron;
#[cfg(test)]
mod round_trip;
pub(crate) mod syntax;
mod term;
pub(crate) mod words;

pub(crate) use compile::{compile, needs_fallback};
pub(crate) use compiled::{ArcFilter, Expected, Gather, Library, Pattern, Role, RoleId, SelectorId, Test, Trait};
pub(crate) use format::format;
pub(crate) use parse::{Extent, Parsed, is_name, parse};
pub(crate) use problem::Problem;
pub(crate) use term::{Op, Term, Type};
