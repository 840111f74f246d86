//! What goes into the resolver, and what comes out.

use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::pattern::syntax::{Definition, Entry, File, FileId, Name, Span};
use crate::pattern::walk::Declared;
use crate::pattern::{Listing, Pattern};

/// Whose a file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Realm {
    Shop,
    Builtin,
    /// The built-in catalog as it was first released, which supplies the names that it has since given up.
    FirstRelease,
}

/// One file of a catalog.
pub(crate) struct Input<'a> {
    pub id: FileId,
    pub file: &'a File,
    pub realm: Realm,
    /// Whether the catalog asks for it. A built-in file that it doesn't is consulted for `across` and `is`.
    pub is_loaded: bool,
    /// The files that it uses, each with whether it says `use private`.
    pub imports: Vec<(FileId, bool)>,
}

#[cfg(test)]
impl<'a> Input<'a> {
    pub fn alone(file: &'a File) -> Self {
        Self { id: FileId(0), file, realm: Realm::Shop, is_loaded: true, imports: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EntryId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DefinitionId(pub usize);

/// A role or a value of an entry. An heir that narrows the one or replaces the other has the same slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Member(Slot),
    Definition(DefinitionId),
    /// A position in [`Names::selectors`].
    Selector(usize),
    /// In a rule, a measure, a note or a role of what the rule is for.
    Attribute,
    Crossed,
    This,
    Part,
}

/// The entries that one pattern is made of.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lineage<'a> {
    /// Each once and after its own ancestors, so that the entry itself is last.
    pub entries: Vec<EntryId>,
    /// Each of them with one of its direct bases.
    pub descent: Vec<(EntryId, EntryId)>,
    /// Each of them that extends a family, with the family's tag.
    pub families: Vec<(EntryId, &'a Name)>,
}

#[derive(Clone, Copy)]
pub(super) enum Base<'a> {
    Entry(EntryId),
    Family(&'a Name),
    Unknown,
}

/// A role or a value that an entry has, as its own or by descent.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    pub name: &'a str,
    pub kind: Declared,
    pub(super) slot: Slot,
    pub(super) home: &'a Input<'a>,
    pub is_private: bool,
    /// Whether a built-in base has gained it since shops could first extend that, so that their names come before it.
    pub(super) is_recent: bool,
    /// What to use in its place, if it is deprecated.
    pub(super) advice: Option<&'static str>,
}

pub(crate) struct ResolvedEntry<'a> {
    pub syntax: &'a Entry,
    pub home: &'a Input<'a>,
    pub(super) bases: Vec<Base<'a>>,
    /// One for each member of a family that it extends; none, if a base is missing.
    pub lineages: Vec<Lineage<'a>>,
    pub members: Vec<Known<'a>>,
    /// Its pattern from the build, if that will do.
    pub ready: Option<&'a Pattern>,
    /// Whether the catalog needs it, so that the names in it are resolved.
    pub is_wanted: bool,
    /// Whether each of them was found.
    pub is_resolved: bool,
    /// The tags, measures and notes of others that it may ask for.
    pub(super) asks: Vec<&'a str>,
}

pub(crate) struct ResolvedDefinition<'a> {
    pub syntax: &'a Definition,
    pub home: &'a Input<'a>,
    /// The `set` that gives it another value.
    pub setting: Option<DefinitionId>,
    pub is_wanted: bool,
}

/// Shops' entries that extend one another, and that may have been written against the first release or against today's.
#[derive(Clone)]
pub(crate) struct Doubt {
    pub clan: Vec<EntryId>,
    pub goes_back: bool,
}

pub(super) type ByName<'a, T> = FxHashMap<&'a str, SmallVec<[T; 2]>>;

#[derive(Default)]
pub(crate) struct Names<'a> {
    pub(super) inputs: &'a [Input<'a>],
    pub(super) listing: Option<&'a Listing>,
    pub(super) shops_files: FxHashSet<FileId>,
    pub doubts: Vec<Doubt>,
    pub entries: Vec<ResolvedEntry<'a>>,
    pub definitions: Vec<ResolvedDefinition<'a>>,
    /// A label as it was written, and the entries whose faces it stands for there.
    pub selectors: IndexSet<(&'a str, Vec<EntryId>), FxBuildHasher>,
    /// By the place where a name is given or used. One that isn't here is a local, or a word of the language.
    pub(super) meanings: FxHashMap<Span, Meaning>,
    pub(super) entries_named: ByName<'a, EntryId>,
    pub(super) definitions_named: ByName<'a, DefinitionId>,
    /// The entries whose own statements give each tag.
    pub(super) givers: ByName<'a, EntryId>,
    /// The entries that may report each tag.
    pub(super) bearers: ByName<'a, EntryId>,
    /// The names of all measures, notes and roles that rules could ask for, each with what to use in its place if it is
    /// deprecated wherever it is given.
    pub attributes: FxHashMap<&'a str, Option<&'static str>>,
    /// The labels and the attributes that a shop gives, and that came to the built-in catalog too late to be shared.
    pub contested_labels: FxHashSet<&'a str>,
    pub contested_attributes: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub(super) fn listing(&self) -> &'a Listing {
        static EMPTY: Listing = Listing::EMPTY;
        self.listing.unwrap_or(&EMPTY)
    }

    pub fn meaning(&self, at: Span) -> Option<Meaning> {
        self.meanings.get(&at).copied()
    }

    /// Of a name that gives or uses a role or a value.
    pub fn slot(&self, at: Span) -> Option<Slot> {
        if let Meaning::Member(slot) = self.meaning(at)? { Some(slot) } else { None }
    }

    pub fn entry_ids(&self) -> impl Iterator<Item = EntryId> + use<> {
        (0..self.entries.len()).map(EntryId)
    }

    pub fn definition_ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len()).map(DefinitionId)
    }
}

impl<'a> Index<EntryId> for Names<'a> {
    type Output = ResolvedEntry<'a>;

    fn index(&self, id: EntryId) -> &Self::Output {
        &self.entries[id.0]
    }
}

impl<'a> Index<DefinitionId> for Names<'a> {
    type Output = ResolvedDefinition<'a>;

    fn index(&self, id: DefinitionId) -> &Self::Output {
        &self.definitions[id.0]
    }
}
