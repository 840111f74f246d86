//! Keeps the names of the first release at work.
//!
//! The built-in entries may be rewritten at will. A shop's entry that uses a role or a value which its base has since
//! given up extends the base as it was first released.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Base, EntryId, Names, Realm};
use crate::pattern::syntax::{Entry, ExprKind};
use crate::pattern::walk::{Declaration, Declared, Part};

impl<'a> Names<'a> {
    /// The first release's entry that a built-in one stands for.
    pub fn as_first_released(&self, id: EntryId) -> Option<EntryId> {
        let entry = &self[id];
        (entry.home.realm == Realm::Builtin).then(|| self.entry_in(Realm::FirstRelease, &entry.syntax.name.value))?
    }

    /// Whether an entry is built in, and the first release didn't have it.
    pub fn is_recent(&self, id: EntryId) -> bool {
        self[id].home.realm == Realm::Builtin
            && self.as_first_released(id).is_none_or(|old| self[old].syntax.is_abstract)
    }

    /// The roles and values of an entry and its ancestors.
    pub(super) fn declarations(&self, id: EntryId) -> Vec<Declaration<'a>> {
        let statements = self.ancestry(id).into_iter().flat_map(|id| &self[id].syntax.statements);
        statements.filter_map(|statement| statement.value.declaration()).collect()
    }

    /// Shops' entries that extend one another go back together, since one pattern can't have both kinds of base.
    pub(super) fn keep_retired_names(&mut self) {
        let shops: Vec<_> = self.entry_ids().filter(|id| self[*id].home.realm == Realm::Shop).collect();
        let mut clans = UnionFind::new(self.entries.len());
        let mut borrowed = Vec::new();
        for heir in &shops {
            for (at, base) in self[*heir].bases.iter().enumerate() {
                match *base {
                    Base::Entry(base) if self[base].home.realm == Realm::Shop => _ = clans.union(heir.0, base.0),
                    Base::Entry(base) => borrowed.push((*heir, at, base)),
                    Base::Family(_) | Base::Unknown => {}
                }
            }
        }
        let mut mentioned: FxHashMap<usize, FxHashSet<&str>> = FxHashMap::default();
        shops.iter().for_each(|id| mentions(self[*id].syntax, mentioned.entry(clans.find(id.0)).or_default()));
        let mut retired: FxHashMap<EntryId, Vec<&str>> = FxHashMap::default();
        let mut going_back = FxHashSet::default();
        for (heir, _, base) in &borrowed {
            let (clan, retired) = (clans.find(heir.0), retired.entry(*base).or_insert_with(|| self.retired(*base)));
            if self[*base].home.realm == Realm::FirstRelease || retired.iter().any(|it| mentioned[&clan].contains(it)) {
                going_back.insert(clan);
            }
        }
        for (heir, at, base) in borrowed.into_iter().filter(|(heir, ..)| going_back.contains(&clans.find(heir.0))) {
            self.entries[heir.0].bases[at] = Base::Entry(self.as_first_released(base).unwrap_or(base));
        }
    }

    /// The names that a built-in entry first had, and no longer offers as the same kind of thing.
    fn retired(&self, id: EntryId) -> Vec<&'a str> {
        let (then, now) = (self.as_first_released(id).map(|old| self.declarations(old)), self.declarations(id));
        let is_kept = |old: &Declaration| {
            let is_alike = |kind| kind == old.kind || (kind, old.kind) == (Declared::Measure, Declared::Let);
            now.iter().any(|new| !new.is_private && new.name == old.name && is_alike(new.kind))
        };
        then.into_iter().flatten().filter(|old| !is_kept(old)).map(|old| old.name.value.as_str()).collect()
    }
}

/// Adds the names that an entry uses, narrows or replaces.
fn mentions<'a>(entry: &'a Entry, names: &mut FxHashSet<&'a str>) {
    let mut pending = Vec::new();
    for statement in &entry.statements {
        names.extend(statement.value.declaration().map(|declared| declared.name.value.as_str()));
        statement.value.parts(&mut |part| pending.push((part, Vec::new())));
    }
    while let Some((part, mut in_hand)) = pending.pop() {
        match part {
            Part::Expr(expr) | Part::Filter(expr, _) => {
                if let ExprKind::Name(name) = &expr.value {
                    names.extend(Some(name.as_str()).filter(|name| !in_hand.contains(name)));
                }
                in_hand.extend(expr.value.as_fold().map(|fold| fold.name));
                expr.value.parts(&mut |part| pending.push((part, in_hand.clone())));
            }
            Part::Role(name) => _ = names.insert(&name.value),
            Part::Trait(_) | Part::Selector(_) | Part::Label(_) => {}
        }
    }
}
