//! What became of one entry in one part.

use fixedbitset::FixedBitSet;

use super::nearest_faces::{self, Miss};
use super::nearest_features;
use super::reasons::{Reason, Wording};
use crate::aag::{Merged, NodeId};
use crate::analysis::cuts::Cuts;
use crate::brep::FaceIx;
use crate::matcher::describe::describe;
use crate::matcher::heuristics::Heuristics;
use crate::matcher::inventory::Inventory;
use crate::matcher::matches::{Match, Remarks};
use crate::matcher::overlap::settle;
use crate::matcher::recognition::annotate;
use crate::matcher::rules::apply::Ledger;
use crate::matcher::scene::Scene;
use crate::pattern::cut_words::Standing;
use crate::pattern::syntax::EntryKind;
use crate::pattern::{Library, Pattern, Type};

pub(crate) struct Inquiry<'a> {
    /// Its matches, the losers too; of a rule, what it applies to.
    pub matches: Vec<Match<'a>>,
    /// Whether it is a rule that applies to the whole part.
    pub is_of_part: bool,
    pub miss: Option<NearMiss<'a>>,
    /// Those of the part, if the entry stands on one.
    pub cuts: Option<Cuts>,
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
    let mut claims = settle::resolve(&scene);
    if positions.iter().any(|at| library.pattern(*at).kind != EntryKind::Feature) {
        let winners =
            claims.iter().filter(|claim| claim.lost_to.is_none()).map(|claim| describe(&scene, library, claim));
        return among_features(&scene, annotate(&scene, library, winners.collect()), positions, focus, wording);
    }
    claims.retain(|it| positions.contains(&it.pattern) && focus.is_none_or(|node| it.found.nodes.contains(&node)));
    let mut settled = FixedBitSet::with_capacity(scene.node_count());
    settled.extend(claims.iter().flat_map(|claim| claim.found.nodes.iter()).map(|node| node.index()));
    let open = positions.iter().filter(|_| focus.is_none() || claims.is_empty());
    let miss = nearest(merged, library, open, |at| nearest_faces::nearest(&scene, at, focus, &settled, wording));
    let matches = claims.iter().map(|claim| describe(&scene, library, claim)).collect();
    drop(claims);
    let names_a_cut =
        |entry: &Pattern| entry.asks_for(Standing::Main) || entry.values.iter().any(|it| it.ty == Type::Cut);
    let cuts = scene.cuts.into_inner().filter(|_| positions.iter().any(|at| names_a_cut(library.pattern(*at))));
    Inquiry { matches, is_of_part: false, miss, cuts }
}

/// For a rule or a group.
fn among_features<'a>(
    scene: &Scene,
    ledger: Ledger<'a>,
    positions: &[usize],
    focus: Option<NodeId>,
    wording: Wording,
) -> Inquiry<'a> {
    let (library, inventory) = (ledger.library, ledger.inventory(scene));
    let has_applied = |remarks: &Remarks| remarks.rules.iter().any(|rule| positions.contains(rule));
    let is_meant = |found: &Match| {
        (positions.contains(&found.pattern) || has_applied(&found.remarks))
            && focus.is_none_or(|node| found.nodes.holds(node))
    };
    let (is_found, is_of_part) = (ledger.matches.iter().any(is_meant), has_applied(&ledger.part));
    // Groups are found among features, and not among one another.
    let features = &inventory.matches[..inventory.matches.partition_point(|found| found.members.is_empty())];
    let miss = nearest(scene.merged, library, positions.iter(), |at| match library.pattern(at).kind {
        EntryKind::Rule => nearest_features::of_rule(scene, inventory, at, focus, wording),
        EntryKind::Group | EntryKind::Feature if is_found => None,
        EntryKind::Group | EntryKind::Feature => {
            nearest_features::of_group(scene, Inventory { matches: features, ..inventory }, at, focus, wording)
        }
    });
    Inquiry { matches: ledger.matches.into_iter().filter(is_meant).collect(), is_of_part, miss, cuts: None }
}

fn nearest<'a, 'p>(
    merged: &Merged,
    library: &'a Library,
    positions: impl Iterator<Item = &'p usize>,
    find: impl Fn(usize) -> Option<Miss>,
) -> Option<NearMiss<'a>> {
    let misses =
        positions.filter(|at| !library.pattern(**at).is_void).filter_map(|at| Some((library.pattern(*at), find(*at)?)));
    let (pattern, Miss { roles, mut reasons, weight }) = misses.min_by(|a, b| a.1.weight.total_cmp(&b.1.weight))?;
    let held = pattern.roles.iter().zip(roles).filter(|(_, value)| value.exists());
    let roles = held.map(|(role, value)| (role.name.as_str(), merged.faces_of(value.nodes())));
    reasons.sort_by_key(|reason| reason.span.file != pattern.span.file);
    Some(NearMiss { roles: roles.collect(), reasons, weight })
}
