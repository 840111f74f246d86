//! The roles and values of each entry: which of them narrow or replace inherited ones, and which are new.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::names::{EntryId, Input, Known, Meaning, Names, Realm, Slot};
use crate::pattern::Problem;
use crate::pattern::listing::{Release, kinds};
use crate::pattern::syntax::Name;
use crate::pattern::walk::{Declaration, Declared};

/// Each is a name, whether it is a role's, and who has it.
type Slots<'a> = IndexSet<(&'a str, bool, Holder), FxBuildHasher>;

/// Who means the same by a name, when one entry extends several.
#[derive(PartialEq, Eq, Hash)]
enum Holder {
    All,
    /// The name came too late to be shared with shops.
    Builtin,
    Entry(EntryId),
}

impl Known<'_> {
    pub(super) fn is_seen_from(&self, from: &Input) -> bool {
        !self.is_private || from.sees_private(self.home)
    }
}

/// The role, or else the value, that `name` means in a file: among the recent `members`, or among the rest.
pub(super) fn find<'a>(members: &[Known<'a>], from: &Input, name: &str, is_recent: bool) -> Option<Known<'a>> {
    let fitting = members.iter().filter(|it| it.name == name && it.is_recent == is_recent && it.is_seen_from(from));
    fitting.max_by_key(|member| member.kind.is_role()).copied()
}

pub(crate) fn duplicate(name: &Name) -> Problem {
    let message = format!("this entry already has something named `{}`", name.value);
    Problem::error("duplicate_name", name.span, message, "the name is taken").help("rename one of them")
}

impl<'a> Names<'a> {
    pub(super) fn declare_members(&mut self, problems: &mut Vec<Problem>) {
        let mut bases_first: Vec<_> = self.entry_ids().collect();
        bases_first.retain(|id| !self[*id].lineages.is_empty());
        bases_first.sort_by_cached_key(|id| self[*id].lineages.iter().map(|lineage| lineage.entries.len()).max());
        let mut slots = Slots::default();
        for id in bases_first {
            let mut members = self.inherited(id);
            let statements = self[id].syntax.statements.iter();
            let mut own: Vec<_> = statements.filter_map(|statement| statement.value.declaration()).collect();
            own.sort_by_key(|declared| !declared.kind.is_role());
            for declared in own {
                // A measure may share a role's name: it is then only reported, and the name means the role.
                let namesake = find(&members, self[id].home, &declared.name.value, false);
                if declared.kind == Declared::Let && namesake.is_some_and(|namesake| namesake.kind.is_role()) {
                    problems.push(duplicate(declared.name));
                }
                let member = self.member(id, declared, &members, &mut slots);
                let replaced = members.iter().find(|known| known.slot == member.slot).and_then(|known| known.advice);
                problems.extend(self.deprecated(member.name, declared.name.span, replaced));
                self.meanings.insert(declared.name.span, Meaning::Member(member.slot));
                members.retain(|known| known.slot != member.slot);
                members.push(member);
            }
            if self[id].home.realm == Realm::Builtin && !self.listing().deprecations.is_empty() {
                members.iter_mut().for_each(|member| member.advice = self.advice_on_member(id, member.name));
            }
            self.entries[id.0].members = members;
        }
    }

    fn inherited(&self, heir: EntryId) -> Vec<Known<'a>> {
        let mut members: Vec<Known> = Vec::new();
        let descent = self[heir].lineages.iter().flat_map(|lineage| &lineage.descent);
        for (_, base) in descent.filter(|(own, _)| *own == heir) {
            let name = &self[*base].syntax.name;
            let is_borrowed = (self[heir].home.realm, self[*base].home.realm) == (Realm::Shop, Realm::Builtin);
            let is_by_name = self[heir].syntax.bases.contains(name);
            let earliest = is_borrowed.then(|| if is_by_name { self.release_of(*base) } else { Release::SECOND });
            let known = members.len();
            for member in &self[*base].members {
                let is_gained = earliest.is_some_and(|it| self.listing().member_since(&name.value, member.name) > it);
                let is_recent = member.is_recent || is_gained;
                match members[..known].iter_mut().find(|other| other.slot == member.slot) {
                    Some(other) => other.is_recent &= is_recent,
                    None => members.push(Known { is_recent, ..*member }),
                }
            }
        }
        members
    }

    fn member(&self, id: EntryId, declared: Declaration<'a>, members: &[Known], slots: &mut Slots<'a>) -> Known<'a> {
        let (name, kind, home) = (declared.name.value.as_str(), declared.kind, self[id].home);
        let namesakes = || members.iter().filter(|it| it.name == name && it.kind.is_role() == kind.is_role());
        let replaced = namesakes().rfind(|member| !member.is_recent && member.is_seen_from(home));
        let slot = replaced.map(|member| member.slot).unwrap_or_else(|| {
            let holder = if declared.is_private || namesakes().next().is_some() {
                Holder::Entry(id)
            } else if home.realm == Realm::Builtin && self.listing().since(kinds::MEMBERS, name) > Release::SECOND {
                Holder::Builtin
            } else {
                Holder::All
            };
            Slot(slots.insert_full((name, kind.is_role(), holder)).0)
        });
        let is_private = declared.is_private || (kind.is_role() && replaced.is_some_and(|role| role.is_private));
        Known { name, kind, slot, home, is_private, is_recent: false, advice: None }
    }
}
