//! Labels: an entry's name or a tag, written to stand for whatever has it.

use rustc_hash::FxHashSet;

use super::names::{EntryId, Input, Lineage, Names, Realm, ResolvedEntry};
use crate::pattern::compiled::SHOPS;
use crate::pattern::listing::{Release, kinds};
use crate::pattern::syntax::{Entry, EntryKind, Span};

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
        // What an entry in use says of a name counts, so those come first.
        let is_in_use = |entry: &&ResolvedEntry| !entry.syntax.is_abstract && entry.home.realm != Realm::FirstRelease;
        for entry in self.entries.iter().filter(is_in_use).chain(self.entries.iter().filter(|it| !is_in_use(it))) {
            let members = entry.members.iter().filter(|member| !member.is_private || member.home.realm == Realm::Shop);
            let notes = entry.syntax.notes().map(|name| (name, None));
            for (name, advice) in members.map(|member| (member.name, member.advice)).chain(notes) {
                let known = self.attributes.entry(name).or_insert(advice);
                *known = known.filter(|_| advice.is_some() || !is_in_use(&entry));
            }
        }
    }

    pub(super) fn find_contested_names(&mut self) {
        let given = |realm, names: fn(&'a Entry) -> Vec<&'a str>| -> FxHashSet<_> {
            self.entries
                .iter()
                .filter(|entry| entry.home.realm == realm)
                .flat_map(|entry| names(entry.syntax))
                .collect()
        };
        let contested = |kinds, names| {
            let mut late = given(Realm::Shop, names);
            late.retain(|name| self.listing().since(kinds, name) > Release::SECOND);
            if late.is_empty() { late } else { &late & &given(Realm::Builtin, names) }
        };
        (self.contested_labels, self.contested_attributes) =
            (contested(kinds::LABELS, Entry::labels), contested(kinds::ATTRIBUTES, Entry::attributes));
    }

    /// A label as the matcher is to ask for it.
    pub fn label(&self, label: &str, at: Span) -> String {
        let is_own = self.contested_labels.contains(label) && self.is_shops(at);
        format!("{}{label}", if is_own { SHOPS } else { "" })
    }

    /// The contested names that the shop's entries of a lineage give.
    pub fn contested_in(&self, lineage: &Lineage) -> Vec<String> {
        let shops = lineage.entries.iter().map(|id| &self[*id]).filter(|entry| entry.home.realm == Realm::Shop);
        let own = shops.flat_map(|entry| {
            let labels = entry.syntax.labels().into_iter().filter(|name| self.contested_labels.contains(name));
            labels.chain(entry.syntax.attributes().into_iter().filter(|name| self.contested_attributes.contains(name)))
        });
        own.map(str::to_owned).collect()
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
            // A tag that came later takes nothing from the shop's entry of that name.
            let is_own = self[*id].home.realm == Realm::Shop && self.contested_labels.contains(name);
            (is_own || !self.givers.contains_key(name)) && self.entry_in(Realm::Shop, name).is_none_or(|own| own == *id)
        };
        bases.filter(is_meant).map(|(_, name)| name.to_owned()).collect()
    }

    /// Whether groups have the label, and no feature can.
    pub fn is_of_groups(&self, label: &str) -> bool {
        let label = label.trim_start_matches(SHOPS);
        let givers = self.givers.get(label).into_iter().flatten().copied();
        let is_meant = |id: &EntryId| self[*id].home.realm == Realm::Shop || !self.contested_labels.contains(label);
        let mut kinds = self.namesakes(label).chain(givers).filter(is_meant).map(|id| self[id].syntax.kind).peekable();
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
        let mut nearest: Vec<_> = of(Realm::Shop, None).chain(loaded).collect();
        if self.contested_labels.contains(label) {
            nearest
                .retain(|id| self[*id].lineages.iter().any(|it| self.contested_in(it).iter().any(|own| own == label)));
        }
        let farther = [Realm::Builtin, Realm::FirstRelease].map(|realm| of(realm, None).collect::<Vec<_>>());
        [nearest].into_iter().chain(farther).find(|entries| !entries.is_empty()).unwrap_or_default()
    }
}
