//! Chooses between readings of the same faces by what their entries `prefer`, whatever their priorities.

use super::claim::{Claim, Owners};
use crate::matcher::binding::Binding;
use crate::matcher::scene::Scene;

/// A match whose entry has preferences. It is weighed only against those on the same scale.
pub(super) struct Reading {
    /// A position among the claims.
    at: usize,
    scale: usize,
    merit: i64,
}

/// The readings among `claims`, scale by scale and the best first.
pub(super) fn ranked(scene: &Scene, claims: &[Claim]) -> Vec<Reading> {
    let standing = claims.iter().enumerate().filter(|(_, claim)| claim.lost_to.is_none() && !claim.is_kept);
    let readings = standing.filter_map(|(at, claim)| {
        let scale = scene.library.patterns[claim.pattern].scale?;
        Some(Reading { at, scale, merit: Binding::restore(scene, claim.pattern, claim.found).merit() })
    });
    let mut readings: Vec<_> = readings.collect();
    readings.sort_by_key(|reading| (reading.scale, -reading.merit));
    readings
}

/// Of the claims in `due`, whose turn has come, those that a better reading stands in the way of, each with its pattern.
/// A reading counts only while it could still get its faces.
pub(super) fn outdone(
    scene: &Scene,
    readings: &[Reading],
    claims: &[Claim],
    due: std::ops::Range<usize>,
    owners: &Owners,
) -> Vec<(usize, usize)> {
    let mut losers = Vec::new();
    let scales = readings.chunk_by(|a, b| a.scale == b.scale);
    for scale in scales.filter(|scale| scale.iter().any(|reading| due.contains(&reading.at))) {
        let is_secondary = |at: usize| scene.library.patterns[claims[at].pattern].is_secondary;
        let mut better = owners.clone();
        for equals in scale.chunk_by(|a, b| a.merit == b.merit) {
            let mut stand = Vec::new();
            let waiting = equals.iter().map(|reading| reading.at).filter(|at| *at >= due.start);
            for at in waiting.filter(|at| is_secondary(*at) == is_secondary(due.start)) {
                match better.obstacle(scene, &claims[at]) {
                    Some(winner) => losers.extend(due.contains(&at).then_some((at, winner))),
                    None => stand.push(at),
                }
            }
            stand.into_iter().for_each(|at| _ = better.grant(scene, &claims[at]));
        }
    }
    losers
}
