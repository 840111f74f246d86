//! What became of one entry in one part.

use fixedbitset::FixedBitSet;

use super::describe::{describe, faces_of};
use super::heuristics::Heuristics;
use super::matches::Match;
use super::miss::{self, Miss};
use super::overlap;
use super::reasons::{Reason, Wording};
use super::scene::Scene;
use crate::aag::Merged;
use crate::brep::FaceIx;
use crate::pattern::Library;

pub(crate) struct Inquiry<'a> {
    /// Its matches, the losers too.
    pub matches: Vec<Match<'a>>,
    pub miss: Option<NearMiss<'a>>,
}

pub(crate) struct NearMiss<'a> {
    pub roles: Vec<(&'a str, Vec<FaceIx>)>,
    /// Those in the entry's own file come first.
    pub reasons: Vec<Reason>,
    /// The less, the nearer.
    pub weight: f64,
}

/// `positions` are those of the entry's patterns. With a `face`, it gives only what takes in that face, and a miss only
/// if no match does.
pub(crate) fn inquire<'a>(
    merged: &Merged,
    library: &'a Library,
    positions: &[usize],
    face: Option<FaceIx>,
    wording: Wording,
) -> Inquiry<'a> {
    let scene = Scene::new(merged, library, Heuristics::default());
    let focus = face.map(|face| merged.node_of(face));
    let mut claims = overlap::resolve(&scene);
    claims.retain(|it| positions.contains(&it.pattern) && focus.is_none_or(|node| it.found.nodes.contains(&node)));
    let mut settled = FixedBitSet::with_capacity(scene.node_count());
    settled.extend(claims.iter().flat_map(|claim| claim.found.nodes.iter()).map(|node| node.index()));
    let open = positions.iter().filter(|at| (focus.is_none() || claims.is_empty()) && !library.pattern(**at).is_void);
    let misses =
        open.filter_map(|at| Some((library.pattern(*at), miss::nearest(&scene, *at, focus, &settled, wording)?)));
    let miss = misses.min_by(|a, b| a.1.weight.total_cmp(&b.1.weight)).map(
        |(pattern, Miss { roles, mut reasons, weight })| {
            let held = pattern.roles.iter().zip(roles).filter(|(_, value)| value.exists());
            let roles = held.map(|(role, value)| (role.name.as_str(), faces_of(merged, value.nodes().iter().copied())));
            reasons.sort_by_key(|reason| reason.span.file != pattern.span.file);
            NearMiss { roles: roles.collect(), reasons, weight }
        },
    );
    Inquiry { matches: claims.iter().map(|claim| describe(&scene, library, claim)).collect(), miss }
}
