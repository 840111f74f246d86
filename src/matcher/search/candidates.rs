//! Which faces could have which role: the reduction, the sparse M0, and Ullmann's refinement.

use fixedbitset::FixedBitSet;

use crate::aag::{Link, NodeId, Vexity};
use crate::matcher::binding::Binding;
use crate::matcher::scene::{Scene, admits};
use crate::matcher::value::Value;
use crate::pattern::words::{ArcKinds, Reduction};
use crate::pattern::{Role, RoleId, Trait};

/// Refinement passes; what is still unfit after these is left to the search.
const PASSES: usize = 4;

pub(crate) fn nodes(set: &FixedBitSet) -> impl Iterator<Item = NodeId> {
    set.ones().map(|node| NodeId(node as u32))
}

pub(crate) fn removes(reduction: Reduction, links: &[Link]) -> bool {
    match reduction {
        Reduction::ConvexOnly => links.iter().all(|link| link.vexity == Vexity::Convex),
        Reduction::BaseFaces => links.iter().any(|link| link.inner_here),
    }
}

/// A row of M0 for each searched role, from the qualities alone; or nothing, if one is empty.
pub(super) fn by_qualities(scene: &Scene, position: usize) -> Option<Vec<FixedBitSet>> {
    let pattern = scene.library.pattern(position);
    let rows = pattern
        .core_roles()
        .map(|role| scene.having(pattern[role].traits.iter().filter_map(|one| one.value.qualities())));
    rows.map(|row| (!row.is_clear()).then_some(row)).collect()
}

/// Narrows the rows as far as can be done without a search, cheap tests first. Says whether any match can be left.
pub(super) fn narrow(binding: &mut Binding, rows: &mut [FixedBitSet]) -> bool {
    let (scene, pattern, view) = (binding.scene, binding.pattern, binding.view);
    for (role, row) in pattern.roles.iter().zip(rows.iter_mut()) {
        let reductions = if scene.heuristics.reduce && !role.is_context { &pattern.reductions[..] } else { &[] };
        let demands = if scene.heuristics.sparse { arc_demands(role) } else { Vec::new() };
        let counts = role.traits.iter().filter_map(|one| match &one.value {
            Trait::Count(counted, range) => Some((*counted, range)),
            Trait::OneOf { .. } => None,
        });
        let counts: Vec<_> = counts.collect();
        retain(row, |node| {
            let links = view.adjacency.links(node);
            counts.iter().all(|(counted, range)| range.contains(&scene.count(view, node, *counted)))
                && demands.iter().all(|(kinds, least)| has_arcs(links, *kinds, *least))
                && !reductions.iter().any(|reduction| removes(reduction.value, links))
                && !scene.is_dropped(pattern, node)
        });
        if row.is_clear() {
            return false;
        }
    }
    let mut on_part = pattern.conditions.iter().filter(|condition| condition.needs.is_empty());
    if !refine(binding, rows) || !on_part.all(|condition| binding.holds(&condition.term)) {
        return false;
    }
    let mut is_changed = false;
    for (role, row) in pattern.core_roles().zip(rows.iter_mut()) {
        let own: Vec<_> = pattern.conditions.iter().filter(|condition| condition.needs == [role]).collect();
        let is_asked = |one: &Trait| matches!(one, Trait::OneOf { .. }) && one.qualities().is_none();
        if own.is_empty() && !pattern[role].traits.iter().any(|one| is_asked(&one.value)) {
            continue;
        }
        is_changed |= retain(row, |node| {
            binding.bind(role, Value::Face(node));
            binding.has_traits(role, node) && own.iter().all(|condition| binding.holds(&condition.term))
        });
        binding.bind(role, Value::Nothing);
        if row.is_clear() {
            return false;
        }
    }
    !is_changed || refine(binding, rows)
}

fn has_arcs(links: &[Link], kinds: ArcKinds, least: usize) -> bool {
    links.len() >= least
        && (kinds == ArcKinds::ANY
            || links.iter().filter(|link| kinds.meets(ArcKinds::of(link.vexity))).nth(least - 1).is_some())
}

/// For sets of vexities, how many arcs within each a face needs for `role`.
fn arc_demands(role: &Role) -> Vec<(ArcKinds, usize)> {
    let touching = || role.arcs.iter().filter(|arc| arc.filter.kinds.within(ArcKinds::ANY));
    let mut demands = Vec::new();
    for kinds in touching().map(|arc| arc.filter.kinds).chain([ArcKinds::ANY]) {
        // Two statements about the same pair of roles are met by one arc.
        let mut ends: Vec<RoleId> = touching().filter(|arc| arc.filter.kinds.within(kinds)).map(|arc| arc.to).collect();
        ends.sort_unstable();
        ends.dedup();
        if !ends.is_empty() && !demands.contains(&(kinds, ends.len())) {
            demands.push((kinds, ends.len()));
        }
    }
    demands
}

/// Keeps a face for a role only if each arc of the role leads to a face that is kept for the role at its other end.
fn refine(binding: &Binding, rows: &mut [FixedBitSet]) -> bool {
    let (scene, pattern) = (binding.scene, binding.pattern);
    let mut order: Vec<_> = pattern.core_roles().collect();
    order.sort_by_cached_key(|role| rows[role.0].count_ones(..));
    // When each row last lost a face, and when it was last checked: an arc is looked at again only after a loss.
    let (mut shrunk, mut checked) = (vec![1; rows.len()], vec![0; rows.len()]);
    let turns = order.iter().cycle().take(if scene.heuristics.refine { PASSES * order.len() } else { 0 });
    for (&role, now) in turns.zip(2..) {
        let since = std::mem::replace(&mut checked[role.0], now);
        // Arcs that need a study of the part wait for the search, which asks about far fewer faces.
        let touching = pattern[role].arcs.iter().filter(|arc| arc.filter.kinds.within(ArcKinds::ANY));
        let arcs: Vec<_> = touching.filter(|arc| shrunk[arc.to.0] > since).collect();
        if arcs.is_empty() {
            continue;
        }
        let mut row = std::mem::take(&mut rows[role.0]);
        let is_met = |node| {
            let links = binding.view.adjacency.links(node);
            arcs.iter().all(|arc| {
                links.iter().any(|link| rows[arc.to.0].contains(link.to.index()) && admits(&arc.filter, link))
            })
        };
        if retain(&mut row, is_met) {
            shrunk[role.0] = now;
        }
        if row.is_clear() {
            return false;
        }
        rows[role.0] = row;
    }
    true
}

/// Says whether anything was removed.
fn retain(row: &mut FixedBitSet, mut keep: impl FnMut(NodeId) -> bool) -> bool {
    let mut is_changed = false;
    for (at, block) in row.as_mut_slice().iter_mut().enumerate() {
        let mut left = *block;
        while left != 0 {
            let bit = left.trailing_zeros();
            left &= left - 1;
            if !keep(NodeId(at as u32 * usize::BITS + bit)) {
                *block &= !(1 << bit);
                is_changed = true;
            }
        }
    }
    is_changed
}
