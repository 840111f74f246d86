//! Tells a shop of the names in its files that the built-in catalog has outgrown.

use super::names::{DefinitionId, EntryId, Names, Realm};
use crate::pattern::Problem;
use crate::pattern::syntax::Span;

/// The code of the warnings that only a check shows, since such a catalog works as it always did.
pub(crate) const DEPRECATED: &str = "deprecated";

const RETIRED: &str = "it is kept as release 0.1 had it; `featcat catalog show` lists what today's entries offer";

impl Names<'_> {
    /// A warning about `name`, if there is `advice` on it and a shop has written it.
    pub fn deprecated(&self, name: &str, at: Span, advice: Option<&str>) -> Option<Problem> {
        let advice = advice.filter(|_| self.is_shops(at))?;
        Some(Problem::warning(DEPRECATED, at, format!("`{name}` is deprecated"), "it still works").help(advice))
    }

    pub(super) fn deprecated_definition(&self, id: DefinitionId, at: Span) -> Option<Problem> {
        let name = &self[id].syntax.name.value;
        let advice = match self[id].home.realm {
            Realm::Builtin if self.is_shops(at) => self.listing().advice(None, name),
            Realm::FirstRelease => Some(RETIRED),
            Realm::Builtin | Realm::Shop => None,
        };
        self.deprecated(name, at, advice)
    }

    /// Of an entry's name, a tag or a word of the language.
    pub(super) fn deprecated_word(&self, word: &str, at: Span) -> Option<Problem> {
        let givers = self.givers.get(word).into_iter().flatten().copied();
        let is_ours = self.is_shops(at) && self.namesakes(word).chain(givers).all(|id| !self.is_shops_entry(id));
        self.deprecated(word, at, is_ours.then(|| self.listing().advice(None, word)).flatten())
    }

    /// On a role or a value of an entry, as it or a built-in entry that it extends has it.
    pub(super) fn advice_on_member(&self, id: EntryId, name: &str) -> Option<&'static str> {
        let mut ancestors = self[id].lineages.iter().flat_map(|lineage| &lineage.entries);
        ancestors.find_map(|id| {
            let entry =
                Some(self[*id].syntax.name.value.as_str()).filter(|_| self[*id].home.realm == Realm::Builtin)?;
            self.listing().advice(Some(entry), name)
        })
    }

    fn is_shops_entry(&self, id: EntryId) -> bool {
        self[id].home.realm == Realm::Shop
    }
}
