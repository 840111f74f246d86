//! Checks syntax trees and compiles them into patterns, reporting every problem that it finds.

mod arcs;
mod calls;
mod entry;
mod expression;
mod labels;
mod lint;
mod namespace;
mod roles;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Problem;
use super::compiled::{Library, Pattern, Selector};
use super::syntax::File;
use entry::Scope;
pub(crate) use labels::needs_fallback;
use namespace::Namespace;

/// Compiles `files`, which share one namespace. `fallback` supplies the entries that `across` and `is` name when
/// `files` don't. The library is fit to run only if no problem is an error.
pub(crate) fn compile(files: &[&File], fallback: &[&File]) -> (Library, Vec<Problem>) {
    let mut problems = Vec::new();
    let spare = Namespace::new(fallback, None, &mut problems);
    let own = Namespace::new(files, Some(&spare), &mut problems);

    let mut labels = Vec::new();
    let patterns = compile_all(&own, 0, &mut labels, &mut problems);
    let mut selectors: Vec<_> = labels.iter().map(|label| select(label, &patterns, 0)).collect();
    let mut borrowed = Vec::new();
    if selectors.iter().any(|selector| selector.patterns.is_empty()) {
        // The fallback's own selectors must name its own entries, so none of ours is reused.
        labels.iter_mut().for_each(String::clear);
        borrowed = compile_all(&spare, patterns.len(), &mut labels, &mut problems);
        for selector in selectors.iter_mut().filter(|selector| selector.patterns.is_empty()) {
            *selector = select(&selector.label, &borrowed, patterns.len());
        }
        let theirs = labels.iter().skip(selectors.len());
        selectors.extend(theirs.map(|label| select(label, &borrowed, patterns.len())));
    }

    let library = Library { patterns, borrowed, selectors };
    lint::selector_cycles(&library, &mut problems);
    // What an entry inherits is checked again with each heir.
    let mut seen = FxHashSet::default();
    problems.retain(|problem| seen.insert((problem.code, problem.span)));
    problems.sort_by_key(|problem| problem.span);
    (library, problems)
}

/// Compiles a namespace's entries into patterns whose positions start at `first`.
fn compile_all(names: &Namespace, first: usize, labels: &mut Vec<String>, problems: &mut Vec<Problem>) -> Vec<Pattern> {
    for definition in names.definitions() {
        Scope::new(names, labels, problems).check_definition(definition);
    }
    let concrete = names.entries().filter(|entry| !entry.is_abstract);
    let positions: FxHashMap<_, _> = concrete.map(|entry| entry.name.value.as_str()).zip(first..).collect();
    let mut patterns = Vec::new();
    for entry in names.entries() {
        let lineage = names.lineage(entry, problems);
        let mut pattern = Scope::new(names, labels, problems).compile(entry, lineage.as_deref());
        let bases = lineage.iter().flatten().filter(|base| !std::ptr::eq(**base, entry));
        pattern.bases = bases.filter_map(|base| positions.get(base.name.value.as_str()).copied()).collect();
        if !entry.is_abstract {
            patterns.push(pattern);
        }
    }
    patterns
}

fn select(label: &str, patterns: &[Pattern], first: usize) -> Selector {
    let answering = patterns.iter().zip(first..).filter(|(pattern, _)| pattern.answers_to(label));
    Selector { label: label.to_owned(), patterns: answering.map(|(_, position)| position).collect() }
}
