//! `.feat` and RON → one syntax tree → a checked, compiled pattern graph.

mod compile;
mod compiled;
pub(crate) mod cut_words;
mod filter;
mod format;
mod layout;
pub(crate) mod listing;
mod parse;
mod print;
mod problem;
mod resolve;
pub(crate) mod ron;
#[cfg(test)]
mod round_trip;
mod stored;
pub(crate) mod syntax;
pub(crate) mod table;
mod term;
mod types;
mod walk;
pub(crate) mod words;

pub(crate) use compile::{NEVER_MATCHES, compile};
pub(crate) use compiled::{Expected, Gather, Library, Member, Origin, Pattern, Role, Test, Whereabouts, meant};
pub(crate) use filter::{ArcFilter, RoleId, SelectorId, Trait};
pub(crate) use format::format;
pub(crate) use listing::Listing;
pub(crate) use parse::{Extent, Parsed, is_name, parse};
pub(crate) use problem::Problem;
pub(crate) use resolve::{DEPRECATED, Input, Realm};
pub(crate) use term::{Labels, Op, Term};
pub(crate) use types::Type;
