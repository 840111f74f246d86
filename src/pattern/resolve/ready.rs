//! The built-in entries that the build has compiled, and that a catalog can take as they are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{EntryId, Names, Realm};
use crate::pattern::compiled::Library;
use crate::pattern::syntax::EntryKind;

impl<'a> Names<'a> {
    /// What a shop extends is compiled again with its heirs, and a setting may change any entry.
    pub(super) fn take_ready(&mut self, ready: &'a Library) {
        if self.definitions.iter().any(|it| it.home.realm == Realm::Builtin && it.setting.is_some()) {
            return;
        }
        let ids: FxHashMap<_, _> = self.entry_ids().map(|id| (self[id].syntax.name.span, id)).collect();
        // Their terms name selectors by position, so those come first.
        for selector in &ready.selectors {
            let mut entries: Vec<_> =
                selector.patterns.iter().filter_map(|at| ids.get(&ready.pattern(*at).span).copied()).collect();
            entries.sort_unstable();
            entries.dedup();
            self.selectors.insert((&selector.label, entries));
        }
        let patterns = ready.all().filter(|pattern| pattern.kind == EntryKind::Feature);
        let mut patterns: FxHashMap<_, _> = patterns.filter_map(|it| Some((*ids.get(&it.span)?, it))).collect();
        patterns.retain(|id, _| self[*id].lineages.len() == 1);
        let others = self.entry_ids().filter(|id| !patterns.contains_key(id)).flat_map(|id| &self[id].lineages);
        let extended: FxHashSet<EntryId> = others.flat_map(|lineage| &lineage.entries).copied().collect();
        for (id, pattern) in patterns.into_iter().filter(|(id, _)| !extended.contains(id)) {
            self.entries[id.0].ready = Some(pattern);
        }
    }
}
