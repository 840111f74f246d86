//! Runs the tests that entries carry.
//!
//! A test sees what `match` would report with the same catalog. What a refinement finds counts for its base too,
//! and a rule finds whatever it applies to.

use std::fmt::{self, Display, Formatter};

use indexmap::IndexSet;
use rayon::prelude::*;

use crate::aag::Merged;
use crate::brep::FaceId;
use crate::catalog::source::Location;
use crate::catalog::{Catalog, Diagnostic, UnknownName};
use crate::matcher::{self, Options, Remarks, Value};
use crate::model::{Model, Source};
use crate::pattern::syntax::{EntryKind, Spanned};
use crate::pattern::{Expected, Library, Pattern, Problem, Test};

/// How many features a message lists by their faces.
const MOST_LISTED: usize = 4;

/// How one entry fared in its tests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The entry's name.
    pub entry: String,
    /// How many tests it has, which may be none.
    pub tests: usize,
    /// At most one a test. The codes are `missing`, `noisy`, `wrong_measure`, `wrong_faces` and `unreadable_part`.
    pub failures: Vec<Diagnostic>,
}

/// A feature, a group or a part of a model, as a test sees it.
struct Subject<'a> {
    /// None for a part.
    pattern: Option<usize>,
    faces: Vec<FaceId>,
    remarks: Remarks<'a>,
    lost_to: Option<usize>,
}

impl Catalog {
    /// Runs the tests that the entries carry, but for those of entries that are only imported.
    ///
    /// ```
    /// let text = r#"feature bore {
    ///   face wall: cylinder, hollow
    ///   test "parts/box.step" finds 1
    /// }"#;
    /// let catalog = featcat::Catalog::from_text("tests/shop.feat", text)?;
    /// assert_eq!(catalog.test()[0].failures[0].code, "missing");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn test(&self) -> Vec<Verdict> {
        self.run_tests(|_| true)
    }

    /// As [`test`](Self::test), for the entries with these names.
    ///
    /// ```
    /// let verdicts = featcat::Catalog::builtin().test_entries(["plain_through_hole"])?;
    /// assert!(verdicts[0].tests > 0 && verdicts[0].failures.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn test_entries(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Verdict>, UnknownName> {
        let names: IndexSet<_> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let entries = [self.entries(), self.groups(), self.rules()].concat();
        let own = || entries.iter().filter(|entry| !entry.is_imported).map(|entry| entry.name.as_str());
        match names.iter().find(|name| own().all(|known| known != *name)) {
            Some(name) => Err(UnknownName::new("entry", name, own())),
            None => Ok(self.run_tests(|name| names.contains(name))),
        }
    }

    /// Tests the entries of the files that were asked for, if `is_wanted` takes their names. Each part is read once.
    fn run_tests(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<Verdict> {
        let library = self.library();
        let features = 0..library.patterns.len();
        let mut positions: Vec<_> = features.chain(library.groups.iter().chain(&library.rules).copied()).collect();
        positions.retain(|at| !library.pattern(*at).is_void);
        positions.dedup_by_key(|at| library.pattern(*at).span);
        let patterns = positions.into_iter().map(|position| library.pattern(position));
        let patterns: Vec<_> = patterns.filter(|it| self.is_named(it.span.file) && is_wanted(&it.name)).collect();
        let part_of = |test: &Test| self.source(test.span.file).location.resolve(&test.part.value);

        let parts: IndexSet<_> = patterns.iter().flat_map(|pattern| &pattern.tests).map(part_of).collect();
        let locations: Vec<_> = parts.iter().collect();
        let subjects: Vec<_> = locations.par_iter().map(|location| subjects(location, library)).collect();

        let verdicts = patterns.into_iter().map(|pattern| {
            let failures = pattern.tests.iter().filter_map(|test| {
                let (file, part) = (&self.source(test.span.file).location, part_of(test));
                let problem = match &subjects[parts.get_index_of(&part)?] {
                    Ok(subjects) => Trial { library, entry: pattern, test, file, part, subjects }.failure()?,
                    Err(cause) => Problem::error("unreadable_part", test.part.span, cause, "can't be read")
                        .help("a test's part is looked for from the folder of the file that holds the test"),
                };
                Some(Diagnostic::new(&problem, self.source(problem.span.file)))
            });
            Verdict { entry: pattern.name.clone(), tests: pattern.tests.len(), failures: failures.collect() }
        });
        verdicts.collect()
    }
}

fn subjects<'a>(location: &Location, library: &'a Library) -> Result<Vec<Subject<'a>>, String> {
    let model = match location {
        Location::Shop(place) => Source::read(place).and_then(|mut source| Model::from_source(&mut source)),
        Location::Builtin(_) => {
            let bytes = location.bytes().map_err(|cause| format!("{location}: {cause}"))?;
            Model::from_bytes(&location.to_string(), bytes)
        }
    };
    let (model, mut subjects) = (model.map_err(|error| error.to_string())?, Vec::new());
    for part in model.parts() {
        let graph = Merged::new(&part.body);
        let outcome = matcher::recognize(&graph, library, &Options { all: true, ..Options::default() });
        let matches = [outcome.matches, outcome.losers, outcome.groups].into_iter().flatten();
        subjects.extend(matches.map(|found| Subject {
            pattern: Some(found.pattern),
            faces: found.faces.iter().map(|face| part.face_id(*face)).collect(),
            remarks: found.remarks,
            lost_to: found.lost_to,
        }));
        subjects.push(Subject { pattern: None, faces: Vec::new(), remarks: outcome.part, lost_to: None });
    }
    Ok(subjects)
}

/// One test of an entry, with all that was found in its part.
struct Trial<'a> {
    library: &'a Library,
    entry: &'a Pattern,
    test: &'a Test,
    /// The file that holds the test.
    file: &'a Location,
    part: Location,
    subjects: &'a [Subject<'a>],
}

impl Trial<'_> {
    fn failure(&self) -> Option<Problem> {
        let winners = self.subjects.iter().filter(|subject| subject.lost_to.is_none());
        let found: Vec<_> =
            winners.filter(|it| it.pattern.iter().chain(&it.remarks.rules).any(|at| self.is_of_entry(*at))).collect();
        if found.len() != self.test.count {
            return Some(self.wrong_count(&found));
        }
        let has_faces = |subject: &&Subject, ids: &[u32]| {
            subject.faces.iter().all(|face| ids.contains(&face.0))
                && ids.iter().all(|id| subject.faces.contains(&FaceId(*id)))
        };
        if let Some(ids) =
            self.test.faces.iter().find(|ids| !found.iter().any(|subject| has_faces(subject, &ids.value)))
        {
            let message = format!("no `{}` in {} has exactly these faces", self.name(), self.part);
            return Some(Problem::error("wrong_faces", ids.span, message, format!("found {}", Listed(&found))));
        }
        let mut pairs =
            self.test.measures.iter().flat_map(|expected| found.iter().map(move |found| (expected, *found)));
        let mut notes = self.test.notes.iter().flat_map(|note| found.iter().map(move |found| (note, *found)));
        let wrong_measure = pairs.find_map(|(expected, subject)| self.wrong_measure(expected, subject));
        wrong_measure.or_else(|| notes.find_map(|(note, subject)| self.wrong_note(note, subject)))
    }

    fn wrong_count(&self, found: &[&Subject]) -> Problem {
        let (name, Test { span, count, .. }) = (self.name(), self.test);
        let in_words = |count: usize| if count == 0 { "none".to_owned() } else { count.to_string() };
        let message =
            format!("`{name}` finds {} in {}, and should find {}", in_words(found.len()), self.part, in_words(*count));
        if found.len() > *count {
            return Problem::error("noisy", *span, message, format!("found {}", Listed(found)))
                .help("add a `where` that tells the unwanted ones from the rest");
        }
        let mut losers = self.subjects.iter().filter(|subject| subject.pattern.is_some_and(|at| self.is_entry(at)));
        let beaten = losers.find_map(|loser| Some((loser, loser.lost_to.filter(|winner| !self.is_of_entry(*winner))?)));
        let help = match (beaten, &self.part) {
            (Some((loser, winner)), _) => {
                let winner = &self.library.pattern(winner).name;
                format!("faces {loser} fit, but `{winner}` takes them: extend it, or give `{name}` a higher `priority`")
            }
            (None, _) if self.entry.kind != EntryKind::Feature => {
                "`featcat match` shows the part's features, with the tags and measures that it asks about".into()
            }
            (None, Location::Shop(part)) if let Some(part) = part.disk_path() => {
                format!("to see why, run `featcat explain {} --catalog {} --feature {name}`", part.display(), self.file)
            }
            (None, Location::Shop(_)) => "to see why, ask the catalog to `explain` the entry".into(),
            (None, Location::Builtin(_)) => {
                "`featcat catalog export` writes out the part, for `featcat explain`".into()
            }
        };
        Problem::error("missing", *span, message, format!("found {}", Listed(found))).help(help)
    }

    fn wrong_measure(&self, Expected { name, ty, range }: &Expected, subject: &Subject) -> Option<Problem> {
        let label = match subject.remarks.measure(&name.value) {
            Some(Value::Number(value)) => {
                let allowed = range.start() - ty.tolerance()..=range.end() + ty.tolerance();
                (!allowed.contains(value)).then(|| format!("it is {}", ty.show(*value)))?
            }
            _ => "it has no value there".to_owned(),
        };
        let message = format!("`{}` has the wrong {} on faces {subject} of {}", self.name(), name.value, self.part);
        let help = "a test's measures must hold for every feature found; `+-` or `in … .. …` allows a spread";
        Some(Problem::error("wrong_measure", name.span, message, label).help(help))
    }

    fn wrong_note(&self, (name, wanted): &(Spanned<String>, String), subject: &Subject) -> Option<Problem> {
        let label = match subject.remarks.note(&name.value) {
            Some(text) => (**text != **wanted).then(|| format!("it is \"{text}\""))?,
            None => "it has no value there".to_owned(),
        };
        let message = format!("`{}` has the wrong {} on faces {subject} of {}", self.name(), name.value, self.part);
        Some(Problem::error("wrong_measure", name.span, message, label).help("it must hold for every feature found"))
    }

    fn is_entry(&self, pattern: usize) -> bool {
        self.library.pattern(pattern).span == self.entry.span
    }

    fn is_of_entry(&self, pattern: usize) -> bool {
        self.is_entry(pattern) || self.library.pattern(pattern).bases.iter().any(|base| self.is_entry(*base))
    }

    fn name(&self) -> &str {
        &self.entry.name
    }
}

/// Its faces, as a test lists them.
impl Display for Subject<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.debug_list().entries(self.faces.iter().map(|face| face.0)).finish()
    }
}

struct Listed<'a>(&'a [&'a Subject<'a>]);

impl Display for Listed<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let listed: Vec<_> = self.0.iter().take(MOST_LISTED).map(ToString::to_string).collect();
        match self.0.len() - listed.len() {
            _ if listed.is_empty() => f.write_str("none"),
            0 => write!(f, "faces {}", listed.join(", ")),
            more => write!(f, "faces {} and {more} more", listed.join(", ")),
        }
    }
}
