//! The names at the top of files, and who sees which.

use rustc_hash::FxHashSet;

use super::names::{DefinitionId, EntryId, Input, Names, Realm, ResolvedDefinition, ResolvedEntry};
use crate::pattern::syntax::{Definition, DefinitionKind, Entry, EntryKind, FileId, Name};
use crate::pattern::{Listing, Problem};

/// How near a name is to a file that uses it. The nearest hides the rest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nearness {
    OwnFile,
    Confided,
    OwnRealm,
    Builtin,
    Retired,
}

impl Input<'_> {
    pub(super) fn sees_private(&self, home: &Input) -> bool {
        self.id == home.id
            || (self.realm == home.realm && (self.realm != Realm::Shop || self.imports.contains(&(home.id, true))))
    }

    pub(super) fn nearness(&self, home: &Input, is_private: bool) -> Option<Nearness> {
        match (self.realm, home.realm) {
            _ if self.id == home.id => Some(Nearness::OwnFile),
            _ if is_private => self.sees_private(home).then_some(Nearness::Confided),
            (own, other) if own == other => Some(Nearness::OwnRealm),
            (Realm::Shop, Realm::Builtin) if home.is_loaded => Some(Nearness::Builtin),
            (Realm::Shop, Realm::FirstRelease) if home.is_loaded => Some(Nearness::Retired),
            _ => None,
        }
    }
}

impl<'a> Names<'a> {
    pub(super) fn declare(inputs: &'a [Input<'a>], listing: &'a Listing, problems: &mut Vec<Problem>) -> Self {
        let shops_files = inputs.iter().filter(|input| input.realm == Realm::Shop).map(|input| input.id).collect();
        let mut names = Self { inputs, listing: Some(listing), shops_files, ..Self::default() };
        for home in inputs {
            home.file.entries().for_each(|entry| problems.extend(names.declare_entry(entry, home)));
            home.file.definitions().for_each(|it| problems.extend(names.declare_definition(it, home)));
        }
        for setting in names.definition_ids() {
            if names[setting].syntax.kind == DefinitionKind::Setting {
                problems.extend(names.apply(setting).unwrap_or_else(Some));
            }
        }
        names
    }

    fn declare_entry(&mut self, syntax: &'a Entry, home: &'a Input<'a>) -> Option<Problem> {
        let is_rule = |entry: &Entry| entry.kind == EntryKind::Rule;
        // Reports show the name of a private entry too, and there a name stands for one entry.
        let is_kept = |entry: &Entry| entry.is_private && entry.is_abstract;
        let is_taken = self.namesakes(&syntax.name.value).map(|id| &self[id]).any(|other| {
            let may_clash = other.home.id == home.id || !(is_kept(syntax) || is_kept(other.syntax));
            other.home.realm == home.realm && is_rule(other.syntax) == is_rule(syntax) && may_clash
        });
        if is_taken {
            let help = "rename one of them; to refine an entry, write `feature new_name extends old_name`";
            return Some(duplicate(&syntax.name, if is_rule(syntax) { "rules" } else { "entries" }).help(help));
        }
        self.entries_named.entry(&syntax.name.value).or_default().push(EntryId(self.entries.len()));
        let (bases, lineages, members, ready, is_wanted, is_resolved, asks) = Default::default();
        self.entries.push(ResolvedEntry {
            syntax,
            home,
            bases,
            lineages,
            members,
            ready,
            is_wanted,
            is_resolved,
            asks,
        });
        None
    }

    fn declare_definition(&mut self, syntax: &'a Definition, home: &'a Input<'a>) -> Option<Problem> {
        if syntax.kind != DefinitionKind::Setting {
            let namesakes = self.definitions_named.entry(&syntax.name.value).or_default();
            let is_taken = namesakes.iter().map(|id| &self.definitions[id.0]).any(|other| {
                let may_clash = other.home.id == home.id || !(syntax.is_private || other.syntax.is_private);
                other.home.realm == home.realm && may_clash
            });
            if is_taken {
                return Some(duplicate(&syntax.name, "definitions").help("rename one of them"));
            }
            namesakes.push(DefinitionId(self.definitions.len()));
        }
        self.definitions.push(ResolvedDefinition { syntax, home, setting: None, is_wanted: false });
        None
    }

    /// Gives a warning, if there is one.
    fn apply(&mut self, setting: DefinitionId) -> Result<Option<Problem>, Problem> {
        let (Name { value: name, span }, from) = (&self[setting].syntax.name, self[setting].home);
        let is_settable = |definition: &Definition| definition.parameters.is_empty();
        // The analysis of a part goes by the built-in constants, whatever the catalog loads.
        let unloaded = self.definitions_named.get(name.as_str()).into_iter().flatten().copied().find(|id| {
            let ResolvedDefinition { syntax, home, .. } = self[*id];
            home.realm == Realm::Builtin && !syntax.is_private && is_settable(syntax)
        });
        let Some(target) = self.definition(from, name, is_settable).map(|(_, id)| id).or(unloaded) else {
            let known = self.visible_definitions(from).filter(|it| is_settable(it)).map(|it| it.name.value.as_str());
            let message = format!("no constant or table named `{name}`");
            return Err(Problem::error("unknown_name", *span, message, "nothing to set").suggest(
                name,
                known,
                "`use` the file that has it; for a constant of your own, write `const`",
            ));
        };
        match self.definitions[target.0].setting.replace(setting) {
            None => Ok(self.deprecated_definition(target, *span)),
            Some(_) => {
                Err(Problem::error("duplicate_name", *span, format!("`{name}` is set twice"), "the second time")
                    .help("remove one of them"))
            }
        }
    }

    pub(super) fn namesakes(&self, name: &str) -> impl Iterator<Item = EntryId> {
        self.entries_named.get(name).into_iter().flatten().copied()
    }

    /// The feature or the group of that name in one realm.
    pub fn entry_in(&self, realm: Realm, name: &str) -> Option<EntryId> {
        self.namesakes(name).find(|id| self[*id].home.realm == realm && self[*id].syntax.kind != EntryKind::Rule)
    }

    /// The feature or the group, other than `except`, that `name` means in a file.
    pub(super) fn entry(&self, from: &Input, name: &str, except: Option<EntryId>) -> Option<EntryId> {
        let others = self.namesakes(name).filter(|id| Some(*id) != except && self[*id].syntax.kind != EntryKind::Rule);
        let seen = others.filter_map(|id| Some((from.nearness(self[id].home, self[id].syntax.is_private)?, id)));
        seen.min().map(|(_, id)| id)
    }

    /// The nearest definition of that name that `fits`.
    pub(super) fn definition(
        &self,
        from: &Input,
        name: &str,
        fits: impl Fn(&Definition) -> bool,
    ) -> Option<(Nearness, DefinitionId)> {
        let fitting = self.definitions_named.get(name)?.iter().filter(|id| fits(self[**id].syntax));
        let seen = fitting.filter_map(|id| Some((from.nearness(self[*id].home, self[*id].syntax.is_private)?, *id)));
        seen.min_by_key(|(nearness, _)| *nearness)
    }

    /// Those that are worth suggesting in a file.
    pub(super) fn visible_definitions(&self, from: &Input) -> impl Iterator<Item = &'a Definition> {
        let is_seen = |it: &&ResolvedDefinition| {
            it.syntax.kind != DefinitionKind::Setting
                && from.nearness(it.home, it.syntax.is_private).is_some_and(|nearness| nearness != Nearness::Retired)
        };
        self.definitions.iter().filter(is_seen).map(|definition| definition.syntax)
    }

    /// What reports call an entry. A built-in one gives way to a shop's of the same name.
    pub fn reported_name(&self, id: EntryId) -> String {
        let ResolvedEntry { syntax, home, .. } = &self[id];
        let is_hidden = self.namesakes(&syntax.name.value).map(|other| &self[other]).any(|other| {
            let is_alike = (other.syntax.kind == EntryKind::Rule) == (syntax.kind == EntryKind::Rule);
            other.home.realm == Realm::Shop && !other.syntax.is_abstract && is_alike
        });
        let prefix = if is_hidden && home.realm != Realm::Shop { crate::pattern::compiled::HIDDEN } else { "" };
        format!("{prefix}{}", syntax.name.value)
    }

    /// The files that `from` builds on, by any chain of `use` without `private`.
    pub fn imported_by(&self, from: &Input) -> FxHashSet<FileId> {
        let (mut reached, mut pending) = (FxHashSet::default(), vec![from]);
        while let Some(input) = pending.pop() {
            for (id, _) in input.imports.iter().filter(|(id, is_private)| !is_private && reached.insert(*id)) {
                pending.extend(self.inputs.iter().find(|input| input.id == *id));
            }
        }
        reached
    }
}

fn duplicate(name: &Name, plural: &str) -> Problem {
    Problem::error("duplicate_name", name.span, format!("two {plural} are named `{}`", name.value), "the name is taken")
}
