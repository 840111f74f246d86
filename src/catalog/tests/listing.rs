//! `names.txt` lists exactly what the built-in catalog and the language offer.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::Catalog;
use crate::catalog::builtin::{self, LISTING};
use crate::catalog::source::{Location, Source};
use crate::pattern::cut_words::{CUT_FIELDS, CUT_TRAITS};
use crate::pattern::listing::{Release, Row, kinds};
use crate::pattern::syntax::{DefinitionKind, EntryKind};
use crate::pattern::words::{self, names};

/// The entry that a name is listed under, its heading, and the name.
type Line = (Option<String>, &'static str, String);

fn offered() -> BTreeSet<Line> {
    let catalog = Catalog::load(builtin::names()).unwrap();
    let mut lines = BTreeSet::new();
    let mut add = |entry: Option<&str>, kind, names: &mut dyn Iterator<Item = &str>| {
        lines.extend(names.flat_map(str::split_whitespace).map(|name| (entry.map(String::from), kind, name.into())));
    };
    add(None, "files", &mut builtin::names().into_iter());
    add(None, "traits", &mut names(words::QUALITIES).chain(names(words::FACTS)));
    add(None, "counts", &mut names(words::COUNTS));
    add(None, "arcs", &mut names(words::ARC_KINDS));
    add(None, "reductions", &mut names(words::REDUCTIONS));
    add(None, "arrangements", &mut names(words::ARRANGEMENTS));
    add(None, "functions", &mut words::functions().map(|name| -> &str { name }));
    add(None, "fields", &mut names(words::FACE_FIELDS));
    add(None, "part_fields", &mut names(words::PART_FIELDS));
    add(None, "cut_traits", &mut names(CUT_TRAITS));
    add(None, "cut_fields", &mut names(CUT_FIELDS));
    for definition in catalog.sources().flat_map(|source| source.parsed.file.definitions()).filter(|it| !it.is_private)
    {
        let kind = match (definition.kind, definition.parameters.len()) {
            (DefinitionKind::Table, _) => "tables",
            (DefinitionKind::Value | DefinitionKind::Setting, 0) => "constants",
            (DefinitionKind::Value | DefinitionKind::Setting, _) => "defines",
        };
        add(None, kind, &mut [definition.name.value.as_str()].into_iter());
    }
    for pattern in catalog.library().all().filter(|it| !(it.is_private && it.is_abstract)) {
        let entry = Some(pattern.name.as_str());
        let kind = match pattern.kind {
            _ if pattern.is_abstract => "abstract",
            EntryKind::Feature => "feature",
            EntryKind::Group => "group",
            EntryKind::Rule => "rule",
        };
        add(entry, kind, &mut entry.into_iter());
        add(entry, "tags", &mut pattern.tags.iter().map(|it| it.name.as_str()));
        add(entry, "measures", &mut pattern.measures.iter().map(|it| it.name.as_str()));
        add(entry, "notes", &mut pattern.notes.iter().map(|(name, _)| name.as_str()));
        if pattern.kind != EntryKind::Rule {
            add(entry, "roles", &mut pattern.roles.iter().filter(|it| !it.is_private).map(|it| it.name.as_str()));
            add(entry, "values", &mut pattern.lets.iter().map(|it| it.name.as_str()));
        }
    }
    lines
}

fn rows() -> impl Iterator<Item = &'static Row> {
    LISTING.rows.values().flatten()
}

/// As the listing writes them.
fn written<'a>(lines: impl Iterator<Item = &'a Line>, all: &BTreeSet<Line>) -> String {
    let (mut text, lines) = (String::new(), lines.collect::<Vec<_>>());
    let is_head = |(entry, kind, _): &Line| entry.is_some() && (*kind == "rule" || kinds::ENTRIES.contains(kind));
    for of_entry in lines.chunk_by(|a, b| a.0 == b.0) {
        let head = all.iter().find(|line| line.0 == of_entry[0].0 && is_head(line));
        text.extend(head.map(|(_, kind, name)| format!("\n{kind} {name}\n")));
        for of_kind in of_entry.chunk_by(|a, b| a.1 == b.1).filter(|lines| !is_head(lines[0])) {
            let names: Vec<_> = of_kind.iter().map(|line| line.2.as_str()).collect();
            writeln!(text, "{}{} {}", if head.is_some() { "  " } else { "" }, of_kind[0].1, names.join(" ")).unwrap();
        }
    }
    text
}

#[test]
fn the_catalog_offers_all_that_is_listed_and_nothing_else() {
    let listed: BTreeSet<Line> = rows().map(|row| (row.entry.map(String::from), row.kind, row.name.into())).collect();
    let offered = offered();
    // A value may become a measure, which an heir uses in the same way.
    let is_kept =
        |(entry, kind, name): &&Line| *kind == "values" && offered.contains(&(entry.clone(), "measures", name.clone()));
    let dropped = written(listed.difference(&offered).filter(|line| !is_kept(line)), &listed);
    assert!(dropped.is_empty(), "names.txt promises these; bring them back, deprecated if need be:\n{dropped}");
    let unlisted = written(offered.difference(&listed), &offered);
    assert!(unlisted.is_empty(), "add these to names.txt, under the coming release:\n{unlisted}");
    assert!(rows().all(|row| row.release != Release::NEVER));
}

#[test]
fn only_listed_names_are_deprecated() {
    for deprecation in &LISTING.deprecations {
        assert!(LISTING.rows.contains_key(deprecation.name) && !deprecation.advice.is_empty(), "{deprecation:?}");
        let catalog = Catalog::builtin();
        let is_entry = |name: &&str| catalog.library().all().any(|pattern| pattern.name == *name);
        assert!(deprecation.entries.iter().all(is_entry), "{deprecation:?}");
    }
}

/// Where a shop's file may mean either of two kinds of name, the first kind hides the second.
const HIDING: [(&[&str], &[&str]); 7] = [
    (kinds::TRAITS, kinds::LABELS),
    (kinds::LABELS, kinds::TRAITS),
    (kinds::ENTRIES, &["tags"]),
    (&["tags"], kinds::ENTRIES),
    (&["defines"], &["functions"]),
    (&["roles", "values", "measures", "notes"], kinds::DEFINITIONS),
    (kinds::DEFINITIONS, kinds::DEFINITIONS),
];

#[test]
fn no_new_name_hides_an_older_one() {
    let first = builtin::all_names().iter().filter(|name| name.starts_with(builtin::FIRST));
    let first = first.map(|name| Source::read(Location::Builtin(name.clone()), builtin::id(name).unwrap()).unwrap());
    let first: Vec<_> = first.map(|source| source.parsed.file).collect();
    for new in rows().filter(|row| row.release > Release::SECOND) {
        // A tag that another entry takes up is no new name.
        let is_new = LISTING.since(&[new.kind], new.name) == new.release;
        for (_, hidden) in HIDING.iter().filter(|(hiding, _)| is_new && hiding.contains(&new.kind)) {
            assert!(LISTING.since(hidden, new.name) >= new.release, "{new:?} hides one of the {hidden:?}");
        }
        let is_retired = if kinds::DEFINITIONS.contains(&new.kind) {
            first.iter().flat_map(|file| file.definitions()).any(|old| old.name.value == new.name)
        } else if kinds::ENTRIES.contains(&new.kind) {
            let is_new = LISTING.since(kinds::ENTRIES, new.name) == new.release;
            is_new && first.iter().flat_map(|file| file.entries()).any(|old| old.name.value == new.name)
        } else {
            false
        };
        assert!(!is_retired, "{new:?} is a name that release 0.1 had for something else");
    }
}
