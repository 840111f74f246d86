//! The roles and values of each entry: which of them narrow or replace inherited ones, and which are new.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::names::{EntryId, Input, Known, Meaning, Names, Realm, Slot};
use crate::pattern::Problem;
use crate::pattern::syntax::Name;
use crate::pattern::walk::{Declaration, Declared};

/// Each is a name, whether it is a role's, and the entry that has it to itself, if any does.
type Slots<'a> = IndexSet<(&'a str, bool, Option<EntryId>), FxBuildHasher>;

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
        let (mut slots, mut promised) = (Slots::default(), FxHashMap::default());
        for id in bases_first {
            let mut members = self.inherited(id, &mut promised);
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
                self.meanings.insert(declared.name.span, Meaning::Member(member.slot));
                members.retain(|known| known.slot != member.slot);
                members.push(member);
            }
            self.entries[id.0].members = members;
        }
    }

    fn inherited(&self, heir: EntryId, promised: &mut FxHashMap<EntryId, Vec<Declaration<'a>>>) -> Vec<Known<'a>> {
        let mut members: Vec<Known> = Vec::new();
        let descent = self[heir].lineages.iter().flat_map(|lineage| &lineage.descent);
        for (_, base) in descent.filter(|(own, _)| *own == heir) {
            let is_by_name = self[heir].syntax.bases.contains(&self[*base].syntax.name);
            let old = self.as_first_released(*base).filter(|_| is_by_name && self[heir].home.realm == Realm::Shop);
            let promised = old.map(|old| &*promised.entry(old).or_insert_with(|| self.declarations(old)));
            let known = members.len();
            for member in &self[*base].members {
                let is_gained = promised.is_some_and(|old| old.iter().all(|old| old.name.value != member.name));
                if members[..known].iter().all(|other| other.slot != member.slot) {
                    members.push(Known { is_recent: member.is_recent || is_gained, ..*member });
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
            let is_apart = declared.is_private || namesakes().next().is_some();
            Slot(slots.insert_full((name, kind.is_role(), is_apart.then_some(id))).0)
        });
        let is_private = declared.is_private || (kind.is_role() && replaced.is_some_and(|role| role.is_private));
        Known { name, kind, slot, home, is_private, is_recent: false }
    }
}
