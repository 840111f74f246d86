//! The listing of all that a shop may lean on, with the release that brought each name.
//!
//! A name of the built-in catalog that isn't listed is private. The release decides whose name comes first: a shop's file
//! may be older than any name but those of the first release.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::syntax::{Entry, File, Item, Statement};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Release(u8, u8);

impl Release {
    pub const FIRST: Self = Self(0, 1);
    /// It brought rules, groups and families, and is the last whose labels and measures are shared with shops.
    pub const SECOND: Self = Self(0, 2);
    /// That of a name which isn't listed.
    pub const NEVER: Self = Self(u8::MAX, u8::MAX);
}

/// The headings under which names of one kind are listed.
pub(crate) mod kinds {
    pub const ENTRIES: &[&str] = &["feature", "abstract", "group"];
    pub const LABELS: &[&str] = &["feature", "abstract", "group", "tags"];
    pub const DEFINITIONS: &[&str] = &["constants", "defines", "tables"];
    pub const MEMBERS: &[&str] = &["roles", "values", "measures"];
    /// What a rule can ask of a feature.
    pub const ATTRIBUTES: &[&str] = &["roles", "measures", "notes"];
    pub const TRAITS: &[&str] = &["traits"];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    /// The entry that the name is listed under, or that it is the name of.
    pub entry: Option<&'static str>,
    pub kind: &'static str,
    pub name: &'static str,
    pub release: Release,
}

#[derive(Debug)]
pub(crate) struct Deprecation {
    pub name: &'static str,
    /// For a role or a value: the entries in which, and in whose heirs, it is deprecated.
    pub entries: Vec<&'static str>,
    pub advice: &'static str,
}

#[derive(Debug)]
pub(crate) struct Listing {
    pub rows: BTreeMap<&'static str, Vec<Row>>,
    pub deprecations: Vec<Deprecation>,
}

impl Listing {
    pub const EMPTY: Self = Self { rows: BTreeMap::new(), deprecations: Vec::new() };

    /// A line that means nothing is listed as it stands, and so fails the test that holds the listing to the catalog.
    pub fn parse(text: &'static str) -> Self {
        let (mut listing, mut release, mut entry) = (Self::EMPTY, Release::NEVER, None);
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let Some((kind, rest)) = line.trim().split_once(' ') else { continue };
            if !line.starts_with(' ') {
                entry = (kind == "rule" || kinds::ENTRIES.contains(&kind)).then_some(rest);
            }
            let number = || rest.split_once('.').and_then(|(a, b)| Some(Release(a.parse().ok()?, b.parse().ok()?)));
            if let Some(number) = (kind == "release").then(number).flatten() {
                release = number;
            } else if let Some((names, advice)) = rest.split_once(": ").filter(|_| kind == "deprecated") {
                let (names, entries) = names.split_once(" of ").unwrap_or((names, ""));
                let deprecation = |name| Deprecation { name, entries: entries.split_whitespace().collect(), advice };
                listing.deprecations.extend(names.split_whitespace().map(deprecation));
            } else {
                for name in rest.split_whitespace() {
                    listing.rows.entry(name).or_default().push(Row { entry, kind, name, release });
                }
            }
        }
        listing
    }

    fn named(&self, kinds: &[&str], name: &str) -> impl Iterator<Item = &Row> {
        self.rows.get(name).into_iter().flatten().filter(move |row| kinds.contains(&row.kind))
    }

    /// The first release that had the name as one of `kinds`, in any entry.
    pub fn since(&self, kinds: &[&str], name: &str) -> Release {
        self.named(kinds, name).map(|row| row.release).min().unwrap_or(Release::NEVER)
    }

    /// The first release in which `entry` offered a role or a value.
    pub fn member_since(&self, entry: &str, name: &str) -> Release {
        let own = self.named(kinds::MEMBERS, name).filter(|row| row.entry == Some(entry));
        own.map(|row| row.release).min().unwrap_or(Release::NEVER)
    }

    /// What to use in the place of a deprecated name: of a role or a value of `entry`, or else of anything else.
    pub fn advice(&self, entry: Option<&str>, name: &str) -> Option<&'static str> {
        let is_meant = |it: &&Deprecation| entry.map_or(it.entries.is_empty(), |entry| it.entries.contains(&entry));
        self.deprecations.iter().filter(|it| it.name == name).find(is_meant).map(|it| it.advice)
    }

    /// Marks as private whatever the built-in `files` name and the listing doesn't.
    #[allow(dead_code, reason = "the build calls it")]
    pub fn keep_the_rest_private(&self, files: &mut [&mut File]) {
        let items = files.iter().flat_map(|file| &file.items);
        let entries = items.filter_map(|item| if let Item::Entry(entry) = item { Some(entry) } else { None });
        let bases = |entry: &Entry| entry.bases.iter().map(|base| base.value.clone()).collect::<Vec<_>>();
        let bases: BTreeMap<_, _> = entries.map(|entry| (entry.name.value.clone(), bases(entry))).collect();
        // An entry offers what it inherits, so the base that gives the name must not keep it.
        let members = self.rows.values().flatten().filter(|row| kinds::MEMBERS.contains(&row.kind));
        let mut pending: Vec<(&str, &str)> = members.filter_map(|row| Some((row.entry?, row.name))).collect();
        let mut offered = BTreeSet::new();
        while let Some((entry, name)) = pending.pop() {
            if offered.insert((entry, name)) {
                pending.extend(bases.get(entry).into_iter().flatten().map(|base| (base.as_str(), name)));
            }
        }
        for item in files.iter_mut().flat_map(|file| &mut file.items) {
            if let Item::Definition(it) = item {
                it.is_private |= self.since(kinds::DEFINITIONS, &it.name.value) == Release::NEVER;
            } else if let Item::Entry(entry) = item {
                entry.is_private |=
                    entry.is_abstract && self.since(kinds::ENTRIES, &entry.name.value) == Release::NEVER;
                let is_kept = |name: &str| !offered.contains(&(entry.name.value.as_str(), name));
                for statement in &mut entry.statements {
                    if let Statement::Role(role) = &mut statement.value {
                        role.is_private |= is_kept(&role.name.value);
                    } else if let Statement::Let { name, is_private, .. } = &mut statement.value {
                        *is_private |= is_kept(&name.value);
                    }
                }
            }
        }
    }
}
