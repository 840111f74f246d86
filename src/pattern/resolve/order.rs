//! The order of rules and groups: each after those whose tags, measures or notes it asks for.

use super::names::{EntryId, Names, Realm};
use crate::pattern::syntax::{Entry, EntryKind, Statement};

fn gives(entry: &Entry) -> impl Iterator<Item = &str> {
    let measures = entry.statements.iter().filter_map(|statement| {
        if let Statement::Measure { name, .. } = &statement.value { Some(name.value.as_str()) } else { None }
    });
    entry.labels().into_iter().chain(measures).chain(entry.notes())
}

impl Names<'_> {
    /// Otherwise, and where they ask for each other's, they keep the order of their files.
    pub fn rules_and_groups(&self) -> Vec<EntryId> {
        let all: Vec<_> =
            self.entry_ids().filter(|id| self[*id].is_wanted && self[*id].syntax.kind != EntryKind::Feature).collect();
        let mut givers = super::names::ByName::default();
        all.iter().for_each(|id| gives(self[*id].syntax).for_each(|name| givers.entry(name).or_default().push(*id)));
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.entries.len()]);
        let mut pending: Vec<_> = all.iter().rev().map(|id| (*id, false)).collect();
        while let Some((id, is_ready)) = pending.pop() {
            if is_ready {
                order.push(id);
            } else if !std::mem::replace(&mut is_seen[id.0], true) {
                pending.push((id, true));
                let asked = self[id].asks.iter().filter_map(|name| givers.get(name)).flatten();
                // A built-in rule asks nothing of a shop's, which may then replace its notes.
                let is_shops = |id: EntryId| self[id].home.realm == Realm::Shop;
                let asked = asked.filter(|giver| is_shops(id) || !is_shops(**giver));
                let bases = self[id].lineages.iter().flat_map(|lineage| &lineage.entries);
                pending.extend(bases.chain(asked).rev().filter(|id| !is_seen[id.0]).map(|id| (*id, false)));
            }
        }
        order
    }
}
