//! Gathers a catalog's files, following imports, and compiles them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::source::{Location, Source};
use super::tables::Tables;
use super::{CatalogError, Contents, Diagnostic, Texts, builtin};
use crate::files::Place;
use crate::pattern::syntax::{FileId, Span, Spanned};
use crate::pattern::{self, Input, Library, Problem, Realm};

const DEEPEST_IMPORT: usize = 64;

#[derive(Default)]
pub(super) struct Loader {
    sources: BTreeMap<FileId, Source>,
    ids: FxHashMap<Location, FileId>,
    /// The files whose imports are being loaded, outermost first.
    open: Vec<FileId>,
    /// Each file after those that it imports.
    order: Vec<FileId>,
    named: Vec<FileId>,
    /// What each file uses, and whether it says `use private`.
    imports: FxHashMap<FileId, Vec<(FileId, bool)>>,
    inputs: Vec<PathBuf>,
    problems: Vec<Problem>,
    unreadable: Vec<Diagnostic>,
}

impl Loader {
    pub fn of_builtin() -> Self {
        let mut loader = Self::default();
        loader.add_place(Place::on_disk(builtin::KEYWORD), Path::new(builtin::KEYWORD));
        loader
    }

    pub fn has_built_in_files(&self) -> bool {
        self.sources.values().any(|source| source.realm() == Realm::Builtin)
    }

    /// Adds a file, a folder, `builtin`, or a built-in file by its name.
    pub fn add_place(&mut self, place: Place, written: &Path) {
        self.add(Location::Shop(place), written.to_str().unwrap_or_default(), None);
    }

    pub fn add_text(&mut self, path: &Path, text: &str) {
        let id = self.new_id(&Location::on_disk(path));
        self.keep(id, Source::from_text(path, text, id));
        self.follow_imports(id);
        self.named.push(id);
    }

    /// Adds what is at `location`, or else the built-in thing that `written` names. `import` is who asks.
    fn add(&mut self, location: Location, written: &str, import: Option<Span>) -> Vec<FileId> {
        let is_keyword = written == builtin::KEYWORD;
        let on_disk = location.path().filter(|_| !is_keyword);
        self.inputs.extend(on_disk.map(Path::to_owned));
        let listing = if is_keyword { None } else { location.listing() };
        let is_folder = listing.is_some();
        let locations = match (listing, builtin::find(written)) {
            _ if is_keyword => {
                let usual = builtin::names().into_iter().filter(|name| !builtin::is_opt_in(name));
                usual.map(|name| Location::Builtin(name.into())).collect()
            }
            (Some(Ok(files)), _) => files,
            (Some(Err(cause)), _) => {
                self.refuse(&location, &cause, import);
                Vec::new()
            }
            (None, Some(name)) if !location.exists() => vec![Location::Builtin(name.into())],
            _ => vec![location],
        };
        let mut added = Vec::new();
        for location in locations {
            match self.add_file(&location, import, is_folder) {
                Ok(id) => added.extend(id),
                Err(cause) => self.refuse(&location, &cause, import),
            }
        }
        self.named.extend(added.iter().filter(|_| import.is_none()));
        added
    }

    /// A file that is opt-in is left out when it is only met `in_folder`.
    fn add_file(
        &mut self,
        location: &Location,
        import: Option<Span>,
        in_folder: bool,
    ) -> Result<Option<FileId>, String> {
        if let Some(&id) = self.ids.get(&location.identity()) {
            if let Some((first, span)) = self.open.iter().position(|open| *open == id).zip(import) {
                let names = self.open[first..].iter().chain([&id]).map(|id| self.source(*id).location.to_string());
                let message =
                    format!("these files use each other in a circle: {}", names.collect::<Vec<_>>().join(" → "));
                let problem = Problem::error("import_cycle", span, message, "this closes the circle");
                self.problems.push(problem.help("move what they share to a file of its own, and use that from each"));
            }
            return Ok(Some(id));
        }
        if self.open.len() == DEEPEST_IMPORT {
            return Err(format!("it is more than {DEEPEST_IMPORT} imports deep"));
        }
        self.inputs.extend(location.path().map(Path::to_owned));
        let id = self.read(location)?;
        if in_folder && self.source(id).parsed.file.is_opt_in() {
            self.ids.remove(&location.identity());
            self.sources.remove(&id);
            return Ok(None);
        }
        self.follow_imports(id);
        Ok(Some(id))
    }

    fn follow_imports(&mut self, id: FileId) {
        let imports =
            self.source(id).imports().map(|(path, is_private)| (path.value.to_owned(), path.span, is_private));
        let imports: Vec<_> = imports.collect();
        self.open.push(id);
        for (written, span, is_private) in imports {
            let added = self.add(self.source(id).location.resolve(&written), &written, Some(span));
            if is_private && added.iter().any(|other| self.source(*other).realm() != self.source(id).realm()) {
                let message = "the built-in files' private names may change in any release";
                let problem = Problem::error("private_import", span, message, "built in");
                self.problems.push(problem.help("leave out `private`, or work on a copy: `featcat catalog export`"));
            }
            self.imports.entry(id).or_default().extend(added.into_iter().map(|other| (other, is_private)));
        }
        self.open.pop();
        self.order.push(id);
    }

    fn refuse(&mut self, location: &Location, cause: &str, import: Option<Span>) {
        let message = format!("can't read {location}: {cause}");
        let is_missing = !location.exists();
        let help = is_missing.then(|| format!("the built-in files are {}", builtin::names().join(", ")));
        match import {
            Some(span) => {
                let help = help.map(|help| format!("a path starts from the folder of the file that says it; {help}"));
                self.problems.push(Problem { help, ..Problem::error("unreadable_import", span, message, "used here") });
            }
            None => self.unreadable.push(Diagnostic::about_file("unreadable_file", location, message, help)),
        }
    }

    /// The files that were added, for a library that is compiled already.
    pub fn into_texts(self) -> Texts {
        Texts { sources: self.sources, order: self.order, named: self.named }
    }

    /// `ready` is the built-in catalog as the build has compiled it.
    pub fn finish(mut self, ready: Option<&Library>) -> Result<Contents, CatalogError> {
        let has_lost_names = !self.unreadable.is_empty()
            || self.problems.iter().any(|problem| problem.code == "unreadable_import")
            || self.sources.values().any(|source| source.parsed.lost_items);
        let library = (!has_lost_names).then(|| self.compile(ready));
        let Self { sources, order, named, mut inputs, mut problems, unreadable: mut diagnostics, .. } = self;
        problems.extend(sources.values().flat_map(|source| source.parsed.problems.iter().cloned()));
        problems.sort_by_key(|problem| (problem.span, problem.code));
        problems.dedup();
        diagnostics.extend(problems.iter().map(|problem| Diagnostic::new(problem, &sources[&problem.span.file])));
        let is_usable = diagnostics.iter().all(|diagnostic| diagnostic.is_warning);
        let deprecations = diagnostics.extract_if(.., |it| is_usable && it.code == pattern::DEPRECATED).collect();
        if diagnostics.is_empty() && library.as_ref().is_some_and(|library| library.patterns.is_empty()) {
            diagnostics.extend(named.first().map(|id| finds_nothing(&sources[id].location)));
        }
        inputs.sort();
        inputs.dedup();
        match library.filter(|_| is_usable) {
            Some(library) => Ok(Contents {
                texts: Texts { sources, order, named }.into(),
                inputs,
                library,
                warnings: diagnostics,
                deprecations,
            }),
            None => Err(CatalogError::new(diagnostics, inputs)),
        }
    }

    fn compile(&mut self, ready: Option<&Library>) -> Library {
        let retired = self.read_consulted();
        let rest = self.sources.keys().filter(|id| !self.order.contains(id));
        let inputs = self.order.iter().chain(rest).map(|id| (*id, self.source(*id))).map(|(id, source)| Input {
            id,
            file: &source.parsed.file,
            realm: source.realm(),
            is_loaded: self.order.contains(&id) || retired.contains(&id),
            imports: self.imports.get(&id).cloned().unwrap_or_default(),
        });
        let mut tables = Tables::default();
        let mut read = |path: Spanned<&str>| tables.read(self.source(path.span.file), path);
        let (library, problems) = pattern::compile(&inputs.collect::<Vec<_>>(), &builtin::LISTING, ready, &mut read);
        let doubtful = self.doubtful_entries();
        let is_doubtful =
            |at: Span| doubtful.iter().any(|it| it.file == at.file && (it.start..it.end).contains(&at.start));
        let problems = problems.into_iter().filter(|problem| !is_doubtful(problem.span));
        let problems: Vec<_> = problems.map(|problem| self.with_namesake(problem)).collect();
        self.problems.extend(problems);
        for diagnostic in tables.diagnostics {
            self.unreadable.extend((!self.unreadable.contains(&diagnostic)).then_some(diagnostic));
        }
        self.inputs.extend(tables.paths);
        library
    }

    /// Adds to a clash of entries' names which file holds the other, since the compiler knows no files.
    fn with_namesake(&self, problem: Problem) -> Problem {
        let mut entries = self.source(problem.span.file).entries().map(|(entry, _)| &entry.name);
        let name = entries.find(|name| problem.code == "duplicate_name" && name.span == problem.span);
        let mut others = self.order.iter().filter(|id| **id != problem.span.file).map(|id| self.source(*id));
        match others.find(|source| source.entries().any(|(entry, _)| Some(&entry.name) == name)) {
            Some(other) => Problem { label: format!("{} has one too", other.location), ..problem },
            None => problem,
        }
    }

    /// Reads the built-in files that aren't part of the catalog, and for a shop's, the first release. Gives those of
    /// the first release that the catalog would have loaded then.
    fn read_consulted(&mut self) -> Vec<FileId> {
        let has_shop = self.sources.values().any(|source| source.realm() == Realm::Shop);
        for name in builtin::all_names().iter().filter(|name| has_shop || !name.starts_with(builtin::FIRST)) {
            let location = Location::Builtin(name.clone());
            if !self.ids.contains_key(&location) && !builtin::is_opt_in(name) {
                _ = self.read(&location);
            }
        }
        let first = |name: &str| builtin::id(&format!("{}{name}", builtin::FIRST)).filter(|_| has_shop);
        let loaded = self.order.iter().map(|id| &self.source(*id).location);
        let mut retired: IndexSet<_> =
            loaded.filter_map(|it| if let Location::Builtin(name) = it { first(name) } else { None }).collect();
        let mut next = 0;
        while let Some(id) = retired.get_index(next).copied() {
            retired.extend(self.source(id).imports().filter_map(|(path, _)| first(path.value)));
            next += 1;
        }
        retired.into_iter().collect()
    }

    /// The entries that lost a statement to a syntax error, and those that extend them. What else seems wrong with
    /// them may well come of that loss.
    fn doubtful_entries(&self) -> Vec<Span> {
        let (mut names, mut spans) = (FxHashSet::default(), Vec::new());
        loop {
            let known = spans.len();
            for (entry, extent) in self.sources.values().flat_map(Source::entries) {
                let is_doubtful = extent.is_damaged || entry.bases.iter().any(|base| names.contains(&base.value));
                if is_doubtful && names.insert(&entry.name.value) {
                    spans.push(Span { start: extent.whole.start, end: extent.whole.end, ..entry.name.span });
                }
            }
            if spans.len() == known {
                return spans;
            }
        }
    }

    fn read(&mut self, location: &Location) -> Result<FileId, String> {
        let id = self.new_id(location);
        self.keep(id, Source::read(location.clone(), id)?);
        Ok(id)
    }

    fn keep(&mut self, id: FileId, source: Source) {
        self.ids.insert(source.location.identity(), id);
        self.sources.insert(id, source);
    }

    fn new_id(&self, location: &Location) -> FileId {
        let own = if let Location::Builtin(name) = location { builtin::id(name) } else { None };
        own.unwrap_or_else(|| FileId((builtin::all_names().len() + self.sources.len()) as u32))
    }

    fn source(&self, id: FileId) -> &Source {
        &self.sources[&id]
    }
}

/// An empty report would otherwise look like a part without features.
fn finds_nothing(file: &Location) -> Diagnostic {
    let help = Some("add a `feature` that is not abstract, or `use builtin`".to_owned());
    let mut warning = Diagnostic::about_file("no_entries", file, format!("{file} has no entry to look for"), help);
    warning.is_warning = true;
    warning
}
