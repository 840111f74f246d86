//! Checks syntax trees and compiles them into patterns, reporting every problem that it finds.

mod arcs;
mod calls;
mod entry;
mod expression;
mod labels;
mod lint;
mod namespace;
mod roles;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Problem;
use super::compiled::{Library, Pattern, Role, Selector};
use super::syntax::{File, Name};
use super::term::Op;
use entry::{Compiled, Scope};
pub(crate) use labels::needs_fallback;
use namespace::Namespace;

/// Compiles `files`, which share one namespace. `fallback` supplies the entries that `across` and `is` name when
/// `files` don't. The library is fit to run only if no problem is an error.
pub(crate) fn compile(files: &[&File], fallback: &[&File]) -> (Library, Vec<Problem>) {
    let mut problems = Vec::new();
    let spare = Namespace::new(fallback, None, &mut problems);
    let own = Namespace::new(files, Some(&spare), &mut problems);

    let mut labels = Vec::new();
    let mut patterns = compile_all(&own, 0, &mut labels, &mut problems);
    let mut selectors: Vec<_> = labels.iter().map(|label| select(label, &patterns, 0)).collect();
    if selectors.iter().any(|selector| selector.patterns.is_empty()) {
        // The fallback's own selectors must name its own entries, so none of ours is reused.
        labels.iter_mut().for_each(String::clear);
        let theirs = compile_all(&spare, patterns.len(), &mut labels, &mut problems);
        for selector in selectors.iter_mut().filter(|selector| selector.patterns.is_empty()) {
            *selector = select(&selector.label, &theirs, patterns.len());
        }
        let unresolved = labels.iter().skip(selectors.len());
        selectors.extend(unresolved.map(|label| select(label, &theirs, patterns.len())));
        patterns.extend(theirs);
    }

    let borrowed = patterns.split_off(own.entries().filter(|entry| !entry.is_abstract).count());
    let library = Library { patterns, borrowed, selectors };
    if problems.iter().all(|problem| problem.is_warning) {
        // An abstract entry may be a fragment, unless something asks for its faces.
        let selected = library.selectors.iter().flat_map(|selector| &selector.patterns).map(|at| library.pattern(*at));
        selected.filter(|pattern| pattern.is_abstract).for_each(|pattern| lint::pattern(pattern, &mut problems));
    }
    lint::selector_cycles(&library, &mut problems);
    // What an entry inherits may be checked again with each heir.
    let mut seen = FxHashSet::default();
    problems.retain(|problem| seen.insert((problem.code, problem.span)));
    problems.sort_by_key(|problem| problem.span);
    (library, problems)
}

/// Compiles a namespace's entries, the abstract ones last, into patterns whose positions start at `first`.
fn compile_all(names: &Namespace, first: usize, labels: &mut Vec<String>, problems: &mut Vec<Problem>) -> Vec<Pattern> {
    let mut entries: Vec<_> = names.entries().collect();
    entries.sort_by_key(|entry| entry.is_abstract);
    let index: FxHashMap<_, _> = entries.iter().map(|entry| entry.name.value.as_str()).zip(0..).collect();
    let index_of = |name: &Name| index.get(name.value.as_str()).copied();
    let lineages: Vec<_> = entries.iter().map(|entry| names.lineage(entry, problems)).collect();
    let mut bases_first: Vec<_> = (0..entries.len()).collect();
    bases_first.sort_by_key(|at| lineages[*at].as_ref().map(Vec::len));
    let mut compiled: Vec<_> = entries.iter().map(|_| Compiled::default()).collect();
    let mut scope = Scope::new(names, labels, problems);
    names.definitions().for_each(|definition| scope.check_definition(definition));
    for at in bases_first {
        let (entry, lineage) = (entries[at], lineages[at].as_deref());
        let only_base = if let [base] = &entry.bases[..] { index_of(base) } else { None };
        compiled[at] = scope.compile(entry, lineage, only_base.map(|base: usize| &compiled[base]));
        let bases = lineage.into_iter().flatten().filter(|base| !base.is_abstract && !std::ptr::eq(**base, entry));
        compiled[at].pattern.bases = bases.filter_map(|base| Some(first + index_of(&base.name)?)).collect();
    }
    let mut patterns: Vec<_> = compiled.into_iter().map(|compiled| compiled.pattern).collect();
    for (heir, entry) in entries.iter().enumerate() {
        let base: Option<usize> = entry.bases.first().and_then(index_of);
        patterns[heir].stem = base.filter(|base| only_adds(&patterns[heir], &patterns[*base])).map(|base| first + base);
    }
    patterns
}

/// Whether `heir` searches as its first base does, and binds that base's roles to the same faces. The base's
/// statements come first, so whatever the heir adds to a list stands at its end.
fn only_adds(heir: &Pattern, base: &Pattern) -> bool {
    let sizes = |role: &Role| (role.traits.len(), role.arcs.len(), role.filters.len());
    heir.core == base.core
        && heir.reductions == base.reductions
        && heir.across == base.across
        // `crossed` depends on every role.
        && (heir.across.is_empty() || heir.roles.len() == base.roles.len())
        && base.roles.iter().zip(&heir.roles).all(|(base, heir)| sizes(base) == sizes(heir))
        && deciding_values(base).ones().all(|index| heir.values.get(index).is_some_and(|value| value.span == base.values[index].span))
}

/// The named values that a match depends on, rather than only its report.
fn deciding_values(pattern: &Pattern) -> FixedBitSet {
    let late = pattern.roles.iter().flat_map(|role| role.filters.iter().chain(&role.then));
    let mut pending: Vec<_> = pattern.conditions.iter().map(|condition| &condition.term).chain(late).collect();
    let mut values = FixedBitSet::with_capacity(pattern.values.len());
    while let Some(term) = pending.pop() {
        match term.op {
            Op::Value(index) if !values.put(index) => pending.push(&pattern.values[index]),
            _ => pending.extend(term.args.iter()),
        }
    }
    values
}

fn select(label: &str, patterns: &[Pattern], first: usize) -> Selector {
    let answering = patterns.iter().zip(first..).filter(|(pattern, _)| pattern.answers_to(label));
    Selector { label: label.to_owned(), patterns: answering.map(|(_, position)| position).collect() }
}
