//! What a catalog tells about its entries.

use indexmap::IndexSet;

use super::Catalog;
use crate::pattern::Pattern;

/// A kind of feature that a catalog can find.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The `type` of the features that it finds.
    pub name: String,
    /// Its `///` comment.
    pub doc: String,
    /// Every tag that it may give, the inherited ones too.
    pub tags: Vec<String>,
    /// Every measure that it may report, the inherited ones too.
    pub measures: Vec<String>,
    /// Whether its features may lie on top of others, as a blend does.
    pub is_secondary: bool,
    /// Whether its file was only imported by those that were asked for.
    pub is_imported: bool,
    /// The file that holds it, as it was named.
    pub file: String,
    /// The line of its name, from 1.
    pub line: usize,
}

impl Entry {
    /// `patterns` are those of one entry: several, if it extends a family.
    fn new(patterns: &[&Pattern], catalog: &Catalog) -> Self {
        let (first, source) = (patterns[0], catalog.source(patterns[0].span.file));
        let all = || patterns.iter().filter(|pattern| !pattern.is_void);
        let tags: IndexSet<_> = all().flat_map(|it| &it.tags).map(|tag| tag.name.clone()).collect();
        let measures: IndexSet<_> = all().flat_map(|it| &it.measures).map(|measure| measure.name.clone()).collect();
        Self {
            name: first.name.clone(),
            doc: first.doc.clone(),
            tags: tags.into_iter().collect(),
            measures: measures.into_iter().collect(),
            is_secondary: first.is_secondary,
            is_imported: !catalog.is_named(first.span.file),
            file: source.location.to_string(),
            line: source.position(first.span.start).0,
        }
    }

    /// The first sentence of its `///` comment, on one line.
    ///
    /// ```
    /// let text = "/// A bore. Of any size.\nfeature bore { face wall: cylinder }";
    /// assert_eq!(featcat::Catalog::from_text("shop.feat", text)?.entry("bore")?.summary(), "A bore.");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn summary(&self) -> String {
        let text = self.doc.split_whitespace().collect::<Vec<_>>().join(" ");
        text.split_inclusive(". ").next().unwrap_or_default().trim_end().to_owned()
    }
}

impl Catalog {
    pub(crate) fn listed<'a>(&self, patterns: impl Iterator<Item = &'a Pattern>) -> Vec<Entry> {
        patterns.collect::<Vec<_>>().chunk_by(|a, b| a.span == b.span).map(|own| Entry::new(own, self)).collect()
    }
}
