//! What a catalog offers to those who build on it, in words.

use indexmap::IndexSet;

use super::source::{Location, Source};
use super::{Catalog, UnknownName, builtin};
use crate::pattern::syntax::{Definition, DefinitionKind, Entry, EntryKind, File, FileId, Item, Presence, Span};
use crate::pattern::{Pattern, Realm};

/// Lists are wrapped at this many characters.
const WIDTH: usize = 118;

impl Catalog {
    /// What `featcat catalog list` prints: the entries, groups and rules, or those with one tag, and what else can be
    /// extended. The wording may change.
    ///
    /// ```
    /// assert!(featcat::Catalog::builtin().list(Some("hole"))?.contains("plain_blind_hole"));
    /// # Ok::<(), featcat::UnknownName>(())
    /// ```
    pub fn list(&self, tag: Option<&str>) -> Result<String, UnknownName> {
        let all_tags = || self.offered().flat_map(|pattern| &pattern.tags).map(|tag| tag.name.as_str());
        if let Some(tag) = tag.filter(|tag| all_tags().all(|known| known != *tag)) {
            return Err(UnknownName::new("tag", tag, all_tags()));
        }
        let has_tag = |pattern: &&Pattern| tag.is_none_or(|tag| pattern.tags.iter().any(|own| own.name == tag));
        let mut patterns: Vec<_> = self.offered().filter(has_tag).collect();
        patterns.sort_by_key(|it| (self.texts().order.iter().position(|file| *file == it.span.file), it.span.start));
        patterns.dedup_by_key(|pattern| pattern.span);
        let width = patterns.iter().map(|pattern| pattern.name.chars().count()).max().unwrap_or(0);
        let files = patterns.chunk_by(|a, b| a.span.file == b.span.file).map(|file| {
            let rows = file.iter().zip(self.listed(file.iter().copied())).map(|(pattern, entry)| {
                let kind = match (pattern.is_abstract, pattern.kind) {
                    (true, _) => "(abstract) ".to_owned(),
                    (false, EntryKind::Feature) => String::new(),
                    (false, kind @ (EntryKind::Group | EntryKind::Rule)) => format!("({kind}) "),
                };
                format!("  {:width$}  {kind}{}", entry.name, entry.summary()).trim_end().to_owned() + "\n"
            });
            format!("{}\n{}\n", self.source(file[0].span.file).location, rows.collect::<String>())
        });
        let features = patterns.iter().filter(|pattern| pattern.kind == EntryKind::Feature && !pattern.is_abstract);
        let families: IndexSet<_> = features.filter_map(|pattern| Some(pattern.tags.first()?.name.clone())).collect();
        let is_loaded = |name: &str| self.sources().any(|source| source.location == Location::Builtin(name.into()));
        let unused =
            builtin::names().into_iter().filter(|it| tag.is_none() && builtin::is_opt_in(it) && !is_loaded(it));
        Ok(files.collect::<String>()
            + &wrapped("`extends` takes any entry, or any tag for all that have it: ", "", families)
            + &wrapped("Rule sets to `use` by name: ", "", unused.map(String::from)))
    }

    /// What `featcat catalog show` prints: an entry and its bases as they are written, and the names that an heir may
    /// use; those names for a tag's family; or a whole built-in file. The wording may change.
    ///
    /// ```
    /// assert!(featcat::Catalog::builtin().show("louver")?.contains("feature louver "));
    /// # Ok::<(), featcat::UnknownName>(())
    /// ```
    pub fn show(&self, name: &str) -> Result<String, UnknownName> {
        let mut patterns: Vec<_> = self.offered().filter(|pattern| pattern.name == name).collect();
        let mut texts = Vec::new();
        if let Some(first) = patterns.first() {
            for span in self.lineage(first) {
                let text = written(self.source(span.file), |entry| entry.name.span == span).unwrap_or_default();
                texts.push(format!("// {}\n{text}", self.place(span)));
            }
        } else if let Some(file) = builtin::find(name).and_then(builtin::bytes) {
            return Ok(String::from_utf8_lossy(file).into_owned());
        } else {
            patterns.extend(self.library().patterns.iter().filter(|pattern| pattern.answers_to(name)));
            if patterns.is_empty() {
                let known = self.offered().map(|pattern| pattern.name.as_str());
                return retired(name).ok_or_else(|| UnknownName::new("entry", name, known));
            }
            let members: IndexSet<_> = patterns.iter().map(|pattern| pattern.name.clone()).collect();
            texts.push(wrapped(&format!("// `extends {name}` refines "), "// ", members));
        }
        texts.extend((patterns[0].kind != EntryKind::Rule).then(|| self.names_for_heirs(name, &patterns)));
        Ok(texts.join("\n"))
    }

    /// The places of the names of an entry and of all that it extends, the nearest first.
    fn lineage(&self, pattern: &Pattern) -> IndexSet<Span> {
        let (mut spans, mut next) = (IndexSet::from([pattern.span]), 0);
        while let Some(span) = spans.get_index(next).copied() {
            let heir = self.library().all().find(|pattern| pattern.span == span);
            spans.extend(heir.into_iter().flat_map(|heir| &heir.parents));
            next += 1;
        }
        spans
    }

    fn is_built_in(&self, at: Span, name: &str) -> bool {
        let source = self.source(at.file);
        source.realm() == Realm::Builtin && source.text.get(at.start..at.end) == Some(name)
    }

    /// The patterns of the catalog's own files that others may name.
    fn offered(&self) -> impl Iterator<Item = &Pattern> {
        let is_own = |pattern: &&Pattern| self.texts().order.contains(&pattern.span.file);
        self.library().all().filter(is_own).filter(|it| !(it.is_void || it.is_private && it.is_abstract))
    }

    fn names_for_heirs(&self, name: &str, patterns: &[&Pattern]) -> String {
        let listed = builtin::LISTING.deprecations.iter();
        let is_of =
            |entry: &&str| patterns.iter().any(|it| self.lineage(it).iter().any(|it| self.is_built_in(*it, entry)));
        let deprecated: Vec<_> = listed.filter(|it| it.entries.iter().any(is_of)).map(|it| it.name).collect();
        let roles = patterns.iter().flat_map(|pattern| &pattern.roles);
        let roles = roles.filter(|role| !role.is_private && role.presence != Presence::Forbidden).map(|role| {
            let optional = if role.presence == Presence::Optional { ", optional" } else { "" };
            (&role.name, format!("{}{optional}", role.ty()))
        });
        let values = patterns.iter().flat_map(|pattern| {
            let named = pattern.measures.iter().chain(&pattern.lets);
            named.map(|value| (&value.name, pattern.values[value.value].ty.to_string()))
        });
        let definitions = || {
            let files = self.sources().filter(|source| source.realm() != Realm::FirstRelease);
            files
                .flat_map(|source| source.parsed.file.definitions())
                .filter(|it| !it.is_private && it.kind != DefinitionKind::Setting)
                .filter(|it| {
                    self.source(it.name.span.file).realm() == Realm::Shop
                        || builtin::LISTING.advice(None, &it.name.value).is_none()
                })
        };
        let files: IndexSet<_> = patterns.iter().map(|pattern| pattern.span.file).collect();
        let limits = definitions().filter(|it| it.parameters.is_empty() && files.contains(&it.name.span.file));
        let functions =
            definitions().filter(|it| !it.parameters.is_empty()).map(|Definition { name, parameters, .. }| {
                format!("{name}({})", parameters.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
            });
        let indent = "//              ";
        format!("// What an heir of `{name}` may use\n")
            + &wrapped("//   roles      ", indent, described(roles, &deprecated))
            + &wrapped("//   values     ", indent, described(values, &deprecated))
            + &wrapped("//   functions  ", indent, functions)
            + &wrapped("//   to `set`   ", indent, limits.map(|limit| format!("{} = {}", limit.name, limit.value)))
    }
}

/// Each name once, with what it is, but for the `deprecated`.
fn described<'a>(named: impl Iterator<Item = (&'a String, String)>, deprecated: &[&'a str]) -> Vec<String> {
    let mut seen: IndexSet<_> = deprecated.iter().copied().collect();
    named.filter(|(name, _)| seen.insert(name.as_str())).map(|(name, what)| format!("{name} ({what})")).collect()
}

/// An entry's text in `.feat`.
fn written(source: &Source, is_wanted: impl Fn(&Entry) -> bool) -> Option<String> {
    let (entry, extent) = source.entries().find(|(entry, _)| is_wanted(entry))?;
    Some(match source.is_ron() {
        true => File { items: vec![Item::Entry(entry.clone())] }.to_string(),
        false => source.text[extent.whole.clone()].to_owned() + "\n",
    })
}

/// An entry that only the first release has.
fn retired(name: &str) -> Option<String> {
    builtin::all_names().iter().filter(|file| file.starts_with(builtin::FIRST)).find_map(|file| {
        let source = Source::read(Location::Builtin(file.clone()), builtin::id(file).unwrap_or(FileId(0))).ok()?;
        let text = written(&source, |entry| entry.name.value == name)?;
        Some(format!("// {}: no longer used by the built-in entries, and kept for yours\n{text}", source.location))
    })
}

/// Items with commas between them, after `opening`, on as many lines as they need; nothing if there are none.
fn wrapped(opening: &str, indent: &str, items: impl IntoIterator<Item = String>) -> String {
    let text = items.into_iter().fold(String::new(), |text, item| match text.lines().last() {
        None => format!("{opening}{item}"),
        Some(line) if line.chars().count() + item.chars().count() >= WIDTH => format!("{text},\n{indent}{item}"),
        Some(_) => format!("{text}, {item}"),
    });
    if text.is_empty() { text } else { text + "\n" }
}
