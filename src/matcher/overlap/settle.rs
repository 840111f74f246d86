//! Gives each match its turn, and the faces that are still free.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::claim::{Claim, Owners};
use super::preferences;
use crate::matcher::binding::Binding;
use crate::matcher::scene::Scene;
use crate::matcher::tie_break;
use crate::pattern::{Origin, Pattern};

pub(crate) fn resolve<'a>(scene: &'a Scene) -> Vec<Claim<'a>> {
    let first = contest(scene, |entry| !entry.comes_last);
    scene.claimed.get_or_init(|| {
        let won = first.iter().filter(|claim| claim.lost_to.is_none()).flat_map(|claim| claim.nodes.iter());
        won.map(|node| node.index()).collect()
    });
    let mut last = scene.library.patterns.iter().enumerate().filter(|(_, entry)| entry.comes_last);
    if last.any(|(pattern, _)| !scene.finds(pattern).found.is_empty()) { contest(scene, |_| true) } else { first }
}

fn contest<'a>(scene: &'a Scene, takes_part: impl Fn(&Pattern) -> bool) -> Vec<Claim<'a>> {
    let patterns = &scene.library.patterns;
    let mut claims = Vec::new();
    for (pattern, entry) in patterns.iter().enumerate().filter(|(_, entry)| takes_part(entry)) {
        claims.extend(scene.finds(pattern).distinct(scene, pattern).map(|found| {
            let name = (entry.written_name(), entry.written_name() != entry.name);
            let rank = (entry.is_secondary, Reverse(entry.priority.into()), Reverse(found.nodes.len()), name);
            Claim { pattern, found, nodes: found.nodes.clone(), lost_to: None, rank, is_kept: false }
        }));
    }
    let origin = |claim: &Claim| patterns[claim.pattern].origin;
    // A priority below the usual one asks for what is left.
    let is_shielded = |claim: &Claim| origin(claim) == Origin::Shop && patterns[claim.pattern].priority >= 0;
    let releases: BTreeSet<_> = claims.iter().map(origin).filter(|it| matches!(it, Origin::Recent(_))).collect();
    let mut turns = 0..;
    for release in releases {
        if !claims.iter().any(|claim| is_shielded(claim) && !claim.is_kept) {
            break;
        }
        // What a shop's entry wins without the entries of this release and the later ones, it keeps.
        let mut kept = settle(scene, claims.iter().filter(|claim| origin(claim) < release).cloned().collect());
        kept.retain(|claim| claim.lost_to.is_none() && is_shielded(claim) && !claim.is_kept);
        let identity = |claim: &Claim| (claim.pattern, Arc::as_ptr(claim.found));
        let identities: FxHashSet<_> = kept.iter().map(identity).collect();
        claims.retain(|claim| !identities.contains(&identity(claim)));
        claims.extend(kept.into_iter().zip(&mut turns).map(|(claim, turn)| Claim {
            rank: (claim.rank.0, Reverse(i64::MAX), Reverse(usize::MAX - turn), claim.rank.3),
            is_kept: true,
            ..claim
        }));
    }
    settle(scene, claims)
}

fn settle<'a>(scene: &'a Scene, mut claims: Vec<Claim<'a>>) -> Vec<Claim<'a>> {
    yield_to_refinements(scene, &mut claims);
    claims.sort_by_key(|claim| claim.rank);
    claims.chunk_by_mut(|a, b| a.rank == b.rank).for_each(|equals| order_rivals(scene, equals));

    let readings = preferences::ranked(scene, &claims);
    let standing = |claim: &Claim| (claim.rank.0, claim.rank.1);
    let turns: Vec<_> = claims.chunk_by(|a, b| standing(a) == standing(b)).map(<[_]>::len).collect();
    let (mut primary, mut secondary, mut done) = (Owners::new(scene), Owners::new(scene), 0);
    for count in turns {
        let (due, is_secondary) = (done..done + count, standing(&claims[done]).0);
        let owners = if is_secondary { &secondary } else { &primary };
        for (at, winner) in preferences::outdone(scene, &readings, &claims, due.clone(), owners) {
            claims[at].lost_to = Some(winner);
        }
        for claim in claims[due].iter_mut().filter(|claim| claim.lost_to.is_none()) {
            let hider = (is_secondary && !claim.is_kept).then(|| hider(scene, claim, &primary)).flatten();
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

/// A match gives way to a refinement that wants its faces, which then has the better turn of the two.
fn yield_to_refinements<'a>(scene: &'a Scene, claims: &mut [Claim<'a>]) {
    let patterns = &scene.library.patterns;
    let refining = claims.iter().enumerate().filter(|(_, claim)| !patterns[claim.pattern].displaces.is_empty());
    let mut refined: Vec<_> = refining.flat_map(|(at, it)| it.essentials(scene).map(move |node| (node, at))).collect();
    if refined.is_empty() {
        return;
    }
    refined.sort_unstable();
    let ranks: Vec<_> = claims.iter().map(|claim| claim.rank).collect();
    for base in 0..claims.len() {
        let mut heirs: Vec<_> = (claims[base].essentials(scene))
            .flat_map(|node| {
                let from = refined.partition_point(|(known, _)| *known < node);
                refined[from..].iter().take_while(move |(known, _)| *known == node).map(|(_, heir)| *heir)
            })
            .collect();
        let displaces = |heir: usize| patterns[claims[heir].pattern].displaces.binary_search(&claims[base].pattern);
        heirs.retain(|heir| !claims[base].is_kept && ranks[*heir].0 == ranks[base].0 && displaces(*heir).is_ok());
        // Refinements of one base keep their order, so only the first of them moves up.
        if let Some(heir) = heirs.into_iter().min_by_key(|heir| ranks[*heir]) {
            claims[base].lost_to = Some(claims[heir].pattern);
            claims[heir].rank = claims[heir].rank.min(ranks[base]);
        }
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
            rivals[..at].partition_point(|earlier| tie_break::by_shape(scene, earlier.found, rivals[at].found).is_le());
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
