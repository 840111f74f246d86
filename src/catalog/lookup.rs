//! Looks up the names that a caller gives, and suggests what a slip was meant to be.

use super::{Catalog, Entry};
use crate::pattern::Problem;
use crate::pattern::syntax::Span;

/// An entry or a tag was named that the catalog lacks. The message suggests what may have been meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no {what} named `{name}`: {help}")]
pub struct UnknownName {
    what: String,
    name: String,
    help: String,
}

impl UnknownName {
    pub(crate) fn new<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Self {
        let problem = Problem::error("unknown_label", Span::default(), "", "");
        let help = problem.suggest(name, known, "`featcat catalog list` shows what there is").help;
        Self { what: what.to_owned(), name: name.to_owned(), help: help.unwrap_or_default() }
    }
}

impl Catalog {
    /// The one of the [entries](Self::entries) that has this name.
    ///
    /// ```
    /// let catalog = featcat::Catalog::builtin();
    /// assert!(catalog.entry("louver")?.tags.contains(&"louver".to_owned()));
    /// assert!(catalog.entry("louvre").unwrap_err().to_string().ends_with("did you mean `louver`?"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entry(&self, name: &str) -> Result<Entry, UnknownName> {
        let positions = self.positions_among(0..self.library().patterns.len(), name)?;
        Ok(self.listed(positions.into_iter().map(|at| self.library().pattern(at))).remove(0))
    }

    /// Refuses a word for which [`Feature::is`](crate::Feature::is) can never hold: a slip in one would otherwise look
    /// like a part without such features.
    ///
    /// ```
    /// let catalog = featcat::Catalog::builtin();
    /// assert!(catalog.check_label("hole").is_ok() && catalog.check_label("hloe").is_err());
    /// ```
    pub fn check_label(&self, label: &str) -> Result<(), UnknownName> {
        let patterns: Vec<_> = self.library().reported().collect();
        if patterns.iter().any(|pattern| pattern.answers_to(label)) {
            return Ok(());
        }
        let tags = patterns.iter().flat_map(|pattern| &pattern.tags).map(|tag| tag.name.as_str());
        Err(UnknownName::new("tag or entry", label, tags.chain(patterns.iter().map(|pattern| pattern.name.as_str()))))
    }

    /// Which of the patterns at `positions` are an entry's: one, or several if it extends a family.
    pub(crate) fn positions_among(
        &self,
        positions: impl Iterator<Item = usize> + Clone,
        name: &str,
    ) -> Result<Vec<usize>, UnknownName> {
        let name_of = |at: usize| self.library().pattern(at).name.as_str();
        let own: Vec<_> = positions.clone().filter(|at| name_of(*at) == name).collect();
        if own.is_empty() { Err(UnknownName::new("entry", name, positions.map(name_of))) } else { Ok(own) }
    }
}
