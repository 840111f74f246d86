//! Which patterns refine which, and so take over their matches.

use std::ops::Range;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::pattern::compiled::Pattern;
use crate::pattern::resolve::{EntryId, Lineage, Names, Realm};
use crate::pattern::syntax::{FileId, Statement};

/// Fills in `ancestors`, `bases` and `displaces`. The first `reported` patterns are those that compete for faces.
pub(super) fn relate(
    names: &Names,
    lineages: &[&Lineage],
    positions: &[Range<usize>],
    patterns: &mut [Pattern],
    reported: usize,
) {
    let mut yields: FxHashMap<(EntryId, FileId), Vec<usize>> = FxHashMap::default();
    for (heir, lineage) in lineages.iter().enumerate() {
        let concrete = lineage.entries.iter().filter(|id| !names[**id].syntax.is_abstract);
        let kin = concrete.flat_map(|id| positions[current(names, *id).0].clone());
        let is_within = |other: &usize| {
            let ancestors = &lineages[*other].entries;
            let is_retired = !ancestors.last().is_some_and(|id| lineage.entries.contains(id));
            *other != heir && (is_retired || ancestors.iter().all(|id| lineage.entries.contains(id)))
        };
        let bases: Vec<_> = kin.filter(is_within).collect();

        let shops = lineage.entries.iter().filter(|id| names[**id].home.realm == Realm::Shop);
        let mut statements = shops.flat_map(|id| &names[*id].syntax.statements);
        let has_own_priority = statements.any(|statement| matches!(statement.value, Statement::Priority(_)));
        let mut displaces = bases.clone();
        for &(refinement, base) in &lineage.descent {
            let home = names[refinement].home;
            let others = yields
                .entry((base, home.id))
                .or_insert_with(|| yielded(names, &lineages[..reported], refinement, base));
            displaces.extend(others.iter().filter(|other| {
                let entries = &lineages[**other].entries;
                let is_ours = entries.last().is_some_and(|id| names[*id].home.realm != home.realm);
                !entries.contains(&refinement)
                    && (patterns[heir].priority >= patterns[**other].priority || (is_ours && !has_own_priority))
            }));
        }
        displaces.sort_unstable();
        displaces.dedup();
        patterns[heir].ancestors = names.ancestors(lineage);
        (patterns[heir].bases, patterns[heir].displaces) = (bases, displaces);
    }
}

/// Fills in `scale`. Entries that have a `prefer` in common, word for word, are on one scale, and an heir is on that of
/// the base whose `prefer` it inherits. A shop's text never joins a built-in one, which may change.
pub(super) fn find_scales(names: &Names, lineages: &[&Lineage], patterns: &mut [Pattern]) {
    let prefers = |id: &EntryId| names[*id].syntax.preferences().next().is_some();
    let (mut scales, mut first) = (UnionFind::new(patterns.len()), FxHashMap::default());
    for (position, lineage) in lineages.iter().enumerate() {
        let eldest = |id: &&EntryId| prefers(id) && !names.ancestry(**id)[1..].iter().any(prefers);
        for entry in lineage.entries.iter().filter(eldest).map(|id| &names[*id]) {
            for merit in entry.syntax.preferences() {
                scales.union(*first.entry((entry.home.realm, merit.to_string())).or_insert(position), position);
            }
        }
    }
    for (position, pattern) in patterns.iter_mut().enumerate().filter(|(_, pattern)| !pattern.merits.is_empty()) {
        pattern.scale = Some(scales.find(position));
    }
}

/// The entry that is reported in the place of one of the first release.
fn current(names: &Names, id: EntryId) -> EntryId {
    let is_retired = names[id].home.realm == Realm::FirstRelease;
    names.entry_in(Realm::Builtin, &names[id].syntax.name.value).filter(|_| is_retired).unwrap_or(id)
}

/// The patterns that `base` yields without `refinement`: its descendants in the files that the refinement builds on.
fn yielded(names: &Names, lineages: &[&Lineage], refinement: EntryId, base: EntryId) -> Vec<usize> {
    let home = names[refinement].home;
    let imported = names.imported_by(home);
    let is_yielded = |lineage: &Lineage| {
        lineage.entries.last().is_some_and(|&id| {
            let other = names[id].home;
            let is_earlier = (home.realm, other.realm) == (Realm::Shop, Realm::Builtin) || imported.contains(&other.id);
            let mut first = names.as_first_released(id).into_iter().flat_map(|old| &names[old].lineages);
            is_earlier && (lineage.entries.contains(&base) || first.any(|old| old.entries.contains(&base)))
        })
    };
    (0..lineages.len()).filter(|position| is_yielded(lineages[*position])).collect()
}
