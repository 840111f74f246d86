//! Compiles all that a catalog needs, each entry after those that it builds on.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::{Compiled, Scope};
use super::{contradiction, lint, rivals, stems};
use crate::pattern::compiled::{Library, Pattern, Selector};
use crate::pattern::resolve::{self, Doubt, EntryId, Input, Lineage, Names, Realm};
use crate::pattern::syntax::{EntryKind, Spanned};
use crate::pattern::table::Table;
use crate::pattern::{Listing, Problem};

/// Where the patterns of each entry stand in the library.
struct Plan<'a> {
    positions: Vec<Range<usize>>,
    lineages: Vec<&'a Lineage<'a>>,
    by_lineage: FxHashMap<&'a [EntryId], usize>,
    /// How many of the first are features to report.
    reported: usize,
}

/// The library is fit to run only if no problem is an error. `read` is asked for the table at a path, and tells its
/// own errors. `ready` is the built-in catalog as the build has compiled it.
pub(crate) fn compile(
    inputs: &[Input],
    listing: &Listing,
    ready: Option<&Library>,
    read: Read,
) -> (Library, Vec<Problem>) {
    let (library, problems, failed) = attempt(inputs, listing, ready, &[], read);
    if failed.is_empty() {
        return (library, problems);
    }
    // Entries that may be of the first release get the base that they work with. If neither will do, that is today's.
    let mut turned: Vec<_> = failed.iter().map(|doubt| doubt.clan[0]).collect();
    let (mut library, mut problems, failed) = attempt(inputs, listing, ready, &turned, read);
    if failed.iter().any(|doubt| doubt.goes_back) {
        turned.retain(|first| !failed.iter().any(|doubt| doubt.goes_back && doubt.clan[0] == *first));
        (library, problems, _) = attempt(inputs, listing, ready, &turned, read);
    }
    (library, problems)
}

type Read<'r> = &'r mut dyn FnMut(Spanned<&str>) -> Option<Table>;

/// Also gives the clans in doubt that didn't compile.
fn attempt(
    inputs: &[Input],
    listing: &Listing,
    ready: Option<&Library>,
    turned: &[EntryId],
    read: Read,
) -> (Library, Vec<Problem>, Vec<Doubt>) {
    let mut problems = Vec::new();
    let names = resolve::resolve(inputs, listing, ready, turned, &mut problems);
    let plan = Plan::new(&names);
    let mut scope = Scope::new(&names, problems, plan.lineages.len());
    let constants = scope.definitions(read);

    let mut features: Vec<_> = names.entry_ids().filter(|id| names[*id].syntax.kind == EntryKind::Feature).collect();
    features.sort_by_cached_key(|id| names[*id].lineages.iter().map(|lineage| lineage.entries.len()).max());
    let later = names.rules_and_groups();
    features.iter().chain(&later).for_each(|id| plan.compile(*id, &mut scope));

    let Scope { done, tables, mut problems, .. } = scope;
    let mut patterns: Vec<_> = done.into_iter().map(|compiled| compiled.pattern).collect();
    let fails = |id: &EntryId| {
        let own = &patterns[plan.positions[id.0].clone()];
        !names[*id].is_resolved || own.iter().all(|pattern| pattern.is_void)
    };
    let failed = names.doubts.iter().filter(|doubt| doubt.clan.iter().any(fails)).cloned().collect();
    plan.find_stems(&mut patterns);
    rivals::relate(&names, &plan.lineages, &plan.positions, &mut patterns, plan.reported);
    rivals::find_scales(&names, &plan.lineages, &mut patterns);
    let positions = |ids: &[EntryId]| ids.iter().flat_map(|id| plan.positions[id.0].clone()).collect::<Vec<_>>();
    let selector = |(label, ids): &(&str, Vec<_>)| Selector { label: (*label).to_owned(), patterns: positions(ids) };
    let of_kind = |kind| {
        let is_run = |id: &&EntryId| names[**id].syntax.kind == kind && is_reported(&names, **id);
        positions(&later.iter().filter(is_run).copied().collect::<Vec<_>>())
    };
    let selectors: Vec<_> = names.selectors.iter().map(selector).collect();
    put_off_dependents(&mut patterns, &selectors);
    let library = Library {
        borrowed: patterns.split_off(plan.reported),
        patterns,
        rules: of_kind(EntryKind::Rule),
        groups: of_kind(EntryKind::Group),
        selectors,
        tables,
        constants,
    };
    lint::library(&library, &mut problems);
    // What an entry inherits may be checked again with each heir.
    let mut seen = FxHashSet::default();
    problems.retain(|problem| seen.insert((problem.code, problem.span)));
    problems.sort_by_key(|problem| problem.span);
    (library, problems, failed)
}

/// An entry that names one which comes last has to wait too.
fn put_off_dependents(patterns: &mut [Pattern], selectors: &[Selector]) {
    let must_wait = |patterns: &[Pattern], pattern: &Pattern| {
        let mut named = pattern.uses.iter().flat_map(|used| &selectors[used.value.0].patterns);
        !pattern.comes_last && named.any(|position| patterns[*position].comes_last)
    };
    while let Some(position) = patterns.iter().position(|pattern| must_wait(patterns, pattern)) {
        patterns[position].comes_last = true;
    }
}

fn is_reported(names: &Names, id: EntryId) -> bool {
    let entry = &names[id];
    entry.home.is_loaded && entry.home.realm != Realm::FirstRelease && !entry.syntax.is_abstract
}

impl<'a> Plan<'a> {
    fn new(names: &'a Names<'a>) -> Self {
        let wanted = names.entry_ids().filter(|id| names[*id].is_wanted);
        let (first, rest): (Vec<_>, Vec<_>) =
            wanted.partition(|id| is_reported(names, *id) && names[*id].syntax.kind == EntryKind::Feature);
        let (mut positions, mut lineages) = (vec![0..0; names.entries.len()], Vec::new());
        for id in first.iter().chain(&rest) {
            positions[id.0] = lineages.len()..lineages.len() + names[*id].lineages.len();
            lineages.extend(&names[*id].lineages);
        }
        let by_lineage = lineages.iter().map(|lineage| &lineage.entries[..]).zip(0..).collect();
        Self { reported: first.last().map_or(0, |id| positions[id.0].end), positions, lineages, by_lineage }
    }

    /// An heir of a family refines those of its members for which all that it says makes sense.
    fn compile(&self, id: EntryId, scope: &mut Scope<'a>) {
        let positions = self.positions[id.0].clone();
        let ancestors = self.lineages[positions.clone()].iter().flat_map(|lineage| &lineage.entries);
        let is_family = positions.len() > 1;
        scope.kin = ancestors.filter(|_| is_family).flat_map(|id| self.positions[id.0].clone()).collect();
        let (mut failures, mut contradictions) = (Vec::new(), Vec::new());
        for position in positions.clone() {
            let (lineage, known) = (self.lineages[position], scope.problems.len());
            let base = self.by_lineage.get(&lineage.entries[..lineage.entries.len() - 1]).copied();
            let mut compiled = scope.compile(lineage, base);
            if !scope.is_sound_since(known) {
                failures.push(scope.problems.split_off(known));
                compiled = voided(compiled);
            } else if scope.names[id].home.realm == Realm::Shop {
                contradictions.extend(contradiction::find(&compiled.pattern));
            }
            scope.done[position] = compiled;
        }
        if failures.len() == positions.len() {
            scope.problems.extend(failures.into_iter().min_by_key(Vec::len).into_iter().flatten());
        } else if failures.len() + contradictions.len() == positions.len() {
            scope.problems.extend(contradictions.into_iter().next());
        }
    }

    fn find_stems(&self, patterns: &mut [Pattern]) {
        for (heir, lineage) in self.lineages.iter().enumerate() {
            let first = lineage.descent.iter().find(|(own, _)| Some(own) == lineage.entries.last());
            let length = first.and_then(|(_, base)| lineage.entries.iter().position(|id| id == base));
            // The first base will do as a rule, and otherwise one that it builds on.
            let lengths = length.into_iter().flat_map(|last| (0..=last).rev());
            let mut bases = lengths.filter_map(|last| self.by_lineage.get(&lineage.entries[..=last]).copied());
            let is_stem = |base: &usize| {
                !patterns[*base].is_void
                    && patterns[*base].core > 0
                    && stems::only_adds(&patterns[heir], &patterns[*base])
            };
            patterns[heir].stem = bases.find(is_stem);
        }
    }
}

/// What is left of a pattern that didn't compile: it has its names, and finds nothing.
fn voided(mut compiled: Compiled) -> Compiled {
    compiled.pattern.is_void = true;
    Compiled { is_final: false, ..compiled }
}
