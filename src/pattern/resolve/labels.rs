//! Labels: an entry's name or a tag, written to stand for whatever has it.

use super::names::{EntryId, Input, Lineage, Names, Realm};
use crate::pattern::syntax::{EntryKind, Statement};

impl<'a> Names<'a> {
    pub(super) fn index_labels(&mut self) {
        for (entry, id) in self.entries.iter().zip((0..).map(EntryId)) {
            if entry.syntax.kind == EntryKind::Feature && !entry.syntax.is_abstract {
                let ancestors = entry.lineages.iter().flat_map(|lineage| &lineage.entries);
                for tag in ancestors.flat_map(|ancestor| self.entries[ancestor.0].syntax.tags()) {
                    let bearers = self.bearers.entry(tag).or_default();
                    bearers.extend((bearers.last() != Some(&id)).then_some(id));
                }
            }
        }
        if self.entries.iter().all(|entry| entry.syntax.kind != EntryKind::Rule) {
            return;
        }
        for entry in &self.entries {
            self.attributes.extend(entry.members.iter().map(|member| member.name));
            self.attributes.extend(entry.syntax.statements.iter().filter_map(|statement| {
                if let Statement::Note { name, .. } = &statement.value { Some(name.value.as_str()) } else { None }
            }));
        }
    }

    /// The entries that a file may mean by their name. Only an abstract one can keep that to itself.
    fn called(&self, from: &Input, label: &str) -> impl Iterator<Item = EntryId> {
        self.namesakes(label).filter(move |id| {
            let (entry, home) = (self[*id].syntax, self[*id].home);
            entry.kind != EntryKind::Rule && (!(entry.is_private && entry.is_abstract) || from.sees_private(home))
        })
    }

    /// The names of a lineage's bases, but for those that are also tags or that a shop has given to another entry.
    pub fn ancestors(&self, lineage: &Lineage) -> Vec<String> {
        let bases = lineage.entries.iter().rev().skip(1).map(|id| (*id, self[*id].syntax.name.value.as_str()));
        let is_meant = |(id, name): &(EntryId, &str)| {
            !self.givers.contains_key(name) && self.entry_in(Realm::Shop, name).is_none_or(|own| own == *id)
        };
        bases.filter(is_meant).map(|(_, name)| name.to_owned()).collect()
    }

    /// Whether groups have the label, and no feature can.
    pub fn is_of_groups(&self, label: &str) -> bool {
        let givers = self.givers.get(label).into_iter().flatten().copied();
        let mut kinds = self.namesakes(label).chain(givers).map(|id| self[id].syntax.kind).peekable();
        kinds.peek().is_some() && kinds.all(|kind| kind == EntryKind::Group)
    }

    /// Whether the files of `realm` themselves give the label to something.
    pub(super) fn is_given_in(&self, realm: Realm, from: &Input, label: &str) -> bool {
        let givers = self.givers.get(label).into_iter().flatten().copied();
        self.called(from, label).chain(givers).any(|id| self[id].home.realm == realm)
    }

    pub(super) fn is_label(&self, from: &Input, label: &str) -> bool {
        self.is_given_in(from.realm, from, label)
            || [Realm::Builtin, Realm::FirstRelease].iter().any(|realm| self.is_given_in(*realm, from, label))
    }

    /// Those that are worth suggesting in a file.
    pub(super) fn labels(&self, from: &Input) -> Vec<&'a str> {
        let all = self.entries_named.keys().chain(self.givers.keys()).copied();
        all.filter(|label| [from.realm, Realm::Builtin].iter().any(|it| self.is_given_in(*it, from, label))).collect()
    }

    /// The entries whose faces `label` stands for in a file.
    pub(super) fn selected(&self, from: &Input, label: &str) -> Vec<EntryId> {
        let bearers = self.bearers.get(label).into_iter().flatten().copied();
        let mut all: Vec<_> = self.called(from, label).chain(bearers).collect();
        all.retain(|id| self[*id].syntax.kind == EntryKind::Feature);
        all.sort_unstable();
        all.dedup();
        let of = |realm, is_loaded: Option<bool>| {
            let is_there = move |home: &Input| home.realm == realm && is_loaded.is_none_or(|it| it == home.is_loaded);
            all.iter().copied().filter(move |id| is_there(self[*id].home))
        };
        if from.realm != Realm::Shop {
            return of(from.realm, None).collect();
        }
        // The first release's labels were shared with shops, and stay so. Any other is a shop's alone once it gives it.
        let is_shared = self.is_given_in(Realm::FirstRelease, from, label)
            && [Realm::Shop, Realm::FirstRelease].iter().any(|realm| self.entry_in(*realm, label).is_none());
        let is_hidden = !is_shared && self.is_given_in(Realm::Shop, from, label);
        let loaded = of(Realm::Builtin, Some(true)).filter(|_| !is_hidden);
        let nearest: Vec<_> = of(Realm::Shop, None).chain(loaded).collect();
        let farther = [Realm::Builtin, Realm::FirstRelease].map(|realm| of(realm, None).collect::<Vec<_>>());
        [nearest].into_iter().chain(farther).find(|entries| !entries.is_empty()).unwrap_or_default()
    }
}
