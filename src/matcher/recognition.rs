//! One part from end to end: match, settle overlaps, apply rules, find groups.

use super::describe::describe;
use super::heuristics::Heuristics;
use super::matches::{Match, Remarks};
use super::overlap::settle;
use super::rules::apply::Ledger;
use super::scene::Scene;
use crate::aag::Merged;
use crate::analysis::Workpiece;
use crate::analysis::cuts::Cuts;
use crate::pattern::Library;
use crate::pattern::syntax::EntryKind;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// Whether to report the matches that lost an overlap too.
    pub all: bool,
    pub heuristics: Heuristics,
}

pub(crate) struct Outcome<'a, 'g> {
    /// The winners, in the order of the library's patterns and then of their faces. Groups name them by position.
    pub matches: Vec<Match<'a>>,
    /// In the same order, if they were asked for.
    pub losers: Vec<Match<'a>>,
    pub groups: Vec<Match<'a>>,
    /// What rules say of the whole part.
    pub part: Remarks<'a>,
    /// With all that the search has had studied.
    pub workpiece: Workpiece<'g>,
    /// None, if no entry asked for them.
    pub cuts: Option<Cuts>,
    pub warnings: Vec<String>,
}

pub(crate) fn recognize<'a: 'g, 'g>(
    merged: &'g Merged<'g>,
    library: &'a Library,
    options: &Options,
) -> Outcome<'a, 'g> {
    let scene = Scene::new(merged, library, options.heuristics);
    let (mut matches, mut losers) = (Vec::new(), Vec::new());
    for claim in settle::resolve(&scene).iter().filter(|claim| options.all || claim.lost_to.is_none()) {
        if claim.lost_to.is_none() { &mut matches } else { &mut losers }.push(describe(&scene, library, claim));
    }
    for list in [&mut matches, &mut losers] {
        list.sort_by(|a, b| (a.pattern, &a.faces).cmp(&(b.pattern, &b.faces)));
    }

    let features = matches.len();
    let Ledger { mut matches, part, exhausted, .. } = annotate(&scene, library, matches);

    let exhausted = scene.exhausted().chain(exhausted.into_iter().map(|position| library.pattern(position)));
    let mut warnings: Vec<_> = exhausted
        .map(|pattern| match (&pattern.name, pattern.kind) {
            (name, EntryKind::Feature) => format!(
                "the search for `{name}` ran out of steps, so some may be missing; say more about its faces, or add `reduce`"
            ),
            (name, kind @ (EntryKind::Group | EntryKind::Rule)) => format!(
                "the {kind} `{name}` ran out of steps, so its results may be incomplete; have it look only `near` each feature"
            ),
        })
        .collect();
    warnings.dedup();
    Outcome {
        groups: matches.split_off(features),
        matches,
        losers,
        part,
        workpiece: scene.workpiece,
        cuts: scene.cuts.into_inner(),
        warnings,
    }
}

/// The features that won with all that the rules say of them, and after them their groups.
pub(super) fn annotate<'a>(scene: &Scene, library: &'a Library, winners: Vec<Match<'a>>) -> Ledger<'a> {
    let (features, mut ledger) = (winners.len(), Ledger::new(library, winners));
    ledger.apply_rules(scene, 0, false);
    ledger.find_groups(scene);
    ledger.apply_rules(scene, features, true);
    ledger
}
