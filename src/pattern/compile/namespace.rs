//! The entries, constants and tags that a catalog's files share, and who extends whom.

use indexmap::IndexMap;
use indexmap::map::Entry as Slot;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::labels;
use crate::pattern::Problem;
use crate::pattern::syntax::{Definition, Entry, File, Item, Name};

const MAX_GENERATIONS: usize = 64;

type Table<'a, T> = IndexMap<&'a str, &'a T, FxBuildHasher>;

pub(super) struct Namespace<'a> {
    entries: Table<'a, Entry>,
    definitions: Table<'a, Definition>,
    /// The entries' names and tags.
    labels: FxHashSet<&'a str>,
    fallback: Option<&'a Namespace<'a>>,
}

impl<'a> Namespace<'a> {
    pub fn new(files: &[&'a File], fallback: Option<&'a Namespace<'a>>, problems: &mut Vec<Problem>) -> Self {
        let (mut entries, mut definitions) = (Table::default(), Table::default());
        for item in files.iter().flat_map(|file| &file.items) {
            match item {
                Item::Entry(entry) => {
                    let help = "rename one of them; to refine an entry, write `feature new_name extends old_name`";
                    problems.extend(declare(&mut entries, &entry.name, entry, "entries").map(|twice| twice.help(help)));
                }
                Item::Definition(definition) => {
                    let twice = declare(&mut definitions, &definition.name, definition, "definitions");
                    problems.extend(twice.map(|twice| twice.help("rename one of them")));
                }
                Item::Use(_) => {}
            }
        }
        Self { entries, definitions, labels: labels::given(files), fallback }
    }

    pub fn entries(&self) -> impl Iterator<Item = &'a Entry> {
        self.entries.values().copied()
    }

    pub fn definitions(&self) -> impl Iterator<Item = &'a Definition> {
        self.definitions.values().copied()
    }

    pub fn definition(&self, name: &str) -> Option<&'a Definition> {
        self.definitions.get(name).copied()
    }

    pub fn has_label(&self, label: &str) -> bool {
        self.labels.contains(label) || self.fallback.is_some_and(|fallback| fallback.has_label(label))
    }

    pub fn labels(&self) -> impl Iterator<Item = &'a str> {
        self.labels.iter().chain(self.fallback.iter().flat_map(|fallback| &fallback.labels)).copied()
    }

    /// The entry's ancestors, each once and after its own, and then the entry; or nothing if one is missing.
    pub fn lineage(&self, entry: &'a Entry, problems: &mut Vec<Problem>) -> Option<Vec<&'a Entry>> {
        let mut lineage = Vec::new();
        self.trace(entry, &mut Vec::new(), &mut lineage).map_err(|problem| problems.push(*problem)).ok()?;
        Some(lineage)
    }

    fn trace(
        &self,
        entry: &'a Entry,
        heirs: &mut Vec<&'a str>,
        lineage: &mut Vec<&'a Entry>,
    ) -> Result<(), Box<Problem>> {
        heirs.push(&entry.name.value);
        for Name { value: name, span } in &entry.bases {
            let Some(&base) = self.entries.get(name.as_str()) else {
                let help = "to extend a built-in entry, put `use builtin` at the top of the file";
                let problem = Problem::error("unknown_entry", *span, format!("no entry named `{name}`"), "not defined");
                let problem = match self.labels.contains(name.as_str()) {
                    true => problem
                        .help(format!("`{name}` is a tag; `featcat catalog list` shows the entries that have it")),
                    false => problem.suggest(name, self.entries.keys().copied(), help),
                };
                return Err(problem.into());
            };
            if heirs.contains(&name.as_str()) {
                let message = format!("`{name}` extends itself: {} → {name}", heirs.join(" → "));
                let problem = Problem::error("extends_cycle", *span, message, "closes the circle");
                return Err(problem.help("move what the entries share into an `abstract feature`").into());
            }
            if heirs.len() > MAX_GENERATIONS {
                let message = format!("entries extend one another more than {MAX_GENERATIONS} deep");
                return Err(Problem::error("too_complex", *span, message, "too deep")
                    .help("extend a nearer base")
                    .into());
            }
            if !lineage.iter().any(|known| std::ptr::eq(*known, base)) {
                self.trace(base, heirs, lineage)?;
            }
        }
        heirs.pop();
        lineage.push(entry);
        Ok(())
    }
}

fn declare<'a, T>(table: &mut Table<'a, T>, name: &'a Name, item: &'a T, plural: &str) -> Option<Problem> {
    match table.entry(&name.value) {
        Slot::Vacant(slot) => {
            slot.insert(item);
            None
        }
        Slot::Occupied(_) => {
            let message = format!("two {plural} are named `{}`", name.value);
            Some(Problem::error("duplicate_name", name.span, message, "the name is taken"))
        }
    }
}
