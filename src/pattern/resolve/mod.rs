//! Decides what every name of a catalog means, before anything is checked or compiled.
//!
//! A name means what it meant where it was written. A shop's file sees the shops' names first, then the public ones of
//! the built-in catalog, and last those that only its first release had. A built-in file sees only its own kind.

mod bases;
mod deprecated;
mod first_release;
mod labels;
mod members;
mod names;
mod order;
mod ready;
mod scopes;
mod uses;

pub(crate) use deprecated::DEPRECATED;
pub(crate) use members::duplicate;
pub(crate) use names::{DefinitionId, Doubt, EntryId, Input, Lineage, Meaning, Names, Realm, Slot};

use super::{Library, Listing, Problem};

/// `turned` are the clans in doubt that are to go the less likely way, each by its first entry.
pub(super) fn resolve<'a>(
    inputs: &'a [Input<'a>],
    listing: &'a Listing,
    ready: Option<&'a Library>,
    turned: &[EntryId],
    problems: &mut Vec<Problem>,
) -> Names<'a> {
    let mut names = Names::declare(inputs, listing, problems);
    names.find_bases(problems);
    names.keep_retired_names(turned, problems);
    names.trace_lineages(problems);
    names.declare_members(problems);
    names.index_labels();
    ready.into_iter().for_each(|ready| names.take_ready(ready));
    names.resolve_uses(problems);
    names
}
