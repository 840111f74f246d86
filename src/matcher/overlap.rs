//! Decides between matches that want the same face.

use std::cmp::Reverse;

use super::binding::Binding;
use super::claim::{Claim, Owners};
use super::scene::Scene;
use super::{readings, search};

pub(super) fn resolve<'a>(scene: &'a Scene) -> Vec<Claim<'a>> {
    let patterns = &scene.library.patterns;
    let found = (0..patterns.len())
        .flat_map(|pattern| scene.finds(pattern).distinct(scene, pattern).map(move |found| (pattern, found)));
    let mut claims: Vec<_> =
        found.map(|(pattern, found)| Claim { pattern, found, nodes: found.nodes.clone(), lost_to: None }).collect();
    yield_to_refinements(scene, &mut claims);

    let rank = |claim: &Claim| {
        let pattern = &patterns[claim.pattern];
        (pattern.is_secondary, Reverse(pattern.priority), Reverse(claim.nodes.len()), &pattern.name)
    };
    claims.sort_by_key(rank);
    claims.chunk_by_mut(|a, b| rank(a) == rank(b)).for_each(|equals| order_rivals(scene, equals));

    let readings = readings::ranked(scene, &claims);
    let standing = |claim: &Claim| (patterns[claim.pattern].is_secondary, patterns[claim.pattern].priority);
    let turns: Vec<_> = claims.chunk_by(|a, b| standing(a) == standing(b)).map(<[_]>::len).collect();
    let (mut primary, mut secondary, mut done) = (Owners::new(scene), Owners::new(scene), 0);
    for count in turns {
        let (due, is_secondary) = (done..done + count, standing(&claims[done]).0);
        let owners = if is_secondary { &secondary } else { &primary };
        for (at, winner) in readings::outdone(scene, &readings, &claims, due.clone(), owners) {
            claims[at].lost_to = Some(winner);
        }
        for claim in claims[due].iter_mut().filter(|claim| claim.lost_to.is_none()) {
            let hider = is_secondary.then(|| hider(scene, claim, &primary)).flatten();
            let owners = if is_secondary { &mut secondary } else { &mut primary };
            claim.lost_to = hider.or_else(|| owners.obstacle(scene, claim));
            if claim.lost_to.is_none() {
                claim.nodes = owners.grant(scene, claim);
            }
        }
        done += count;
    }
    claims
}

fn yield_to_refinements(scene: &Scene, claims: &mut [Claim]) {
    let patterns = &scene.library.patterns;
    let refining = claims.iter().filter(|claim| !patterns[claim.pattern].bases.is_empty());
    let mut refined: Vec<_> =
        refining.flat_map(|claim| claim.essentials(scene).map(|node| (node, claim.pattern))).collect();
    refined.sort_unstable();
    refined.dedup();
    if refined.is_empty() {
        return;
    }
    for claim in claims {
        let base = claim.pattern;
        let refines = |heir: &usize| {
            patterns[*heir].bases.contains(&base) && patterns[*heir].is_secondary == patterns[base].is_secondary
        };
        claim.lost_to = claim.essentials(scene).find_map(|node| {
            let at = refined.partition_point(|(known, _)| *known < node);
            refined[at..].iter().take_while(|(known, _)| *known == node).map(|(_, heir)| *heir).find(refines)
        });
    }
}

/// Among matches of one entry and one size, the order matters only if some overlap; then their shapes decide.
fn order_rivals(scene: &Scene, equals: &mut [Claim]) {
    let mut nodes: Vec<_> = equals.iter().flat_map(|claim| claim.nodes.iter()).copied().collect();
    nodes.sort_unstable();
    let contested: Vec<_> = nodes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
    if contested.is_empty() {
        return;
    }
    let is_rival = |claim: &Claim| claim.nodes.iter().any(|node| contested.binary_search(node).is_ok());
    equals.sort_by_cached_key(is_rival);
    let first = equals.partition_point(|claim| !is_rival(claim));
    let rivals = &mut equals[first..];
    // Sizes are equal within a tolerance, which is no total order, and the standard sort may panic without one.
    for at in 1..rivals.len() {
        let to =
            rivals[..at].partition_point(|earlier| search::by_shape(scene, earlier.found, rivals[at].found).is_le());
        rivals[to..=at].rotate_right(1);
    }
}

/// The primary feature, on one of a secondary match's faces, that `hides` it.
fn hider(scene: &Scene, claim: &Claim, primary: &Owners) -> Option<usize> {
    let patterns = &scene.library.patterns;
    let is_labelled = |label: &String| {
        patterns[claim.pattern].answers_to(label)
            && Binding::restore(scene, claim.pattern, claim.found).is_labelled(label)
    };
    claim
        .essentials(scene)
        .filter_map(|node| primary.of(node))
        .find(|owner| patterns[*owner].hides.iter().any(is_labelled))
}
