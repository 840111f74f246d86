//! Which faces could have which role: the reduction, the sparse M0, and Ullmann's refinement.

use fixedbitset::FixedBitSet;

use super::binding::Binding;
use super::scene::Scene;
use super::value::Value;
use crate::aag::{Link, NodeId, Vexity};
use crate::pattern::words::{ArcKinds, Reduction};
use crate::pattern::{Role, RoleId, Trait};

/// Refinement passes; what is still unfit after these is left to the search.
const PASSES: usize = 4;

pub(super) fn nodes(set: &FixedBitSet) -> impl Iterator<Item = NodeId> {
    set.ones().map(|node| NodeId(node as u32))
}

pub(super) fn removes(reduction: Reduction, links: &[Link]) -> bool {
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
        let counts: Vec<_> = role.traits.iter().filter(|one| matches!(one.value, Trait::Count(..))).collect();
        retain(row, |node| {
            let links = view.adjacency.links(node);
            counts.iter().all(|count| scene.has(view, node, &count.value))
                && demands.iter().all(|(kinds, least)| {
                    links.iter().filter(|link| kinds.meets(ArcKinds::of(link.vexity))).nth(least - 1).is_some()
                })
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
    for _ in 0..if scene.heuristics.refine { PASSES } else { 0 } {
        let mut is_changed = false;
        for &role in &order {
            let mut row = std::mem::take(&mut rows[role.0]);
            // Arcs that need a study of the part wait for the search, which asks about far fewer faces.
            for arc in pattern[role].arcs.iter().filter(|arc| arc.filter.kinds.within(ArcKinds::ANY)) {
                let others = &rows[arc.to.0];
                let is_met =
                    |node| scene.neighbours(binding.view, node, &arc.filter).any(|to| others.contains(to.index()));
                is_changed |= retain(&mut row, is_met);
            }
            if row.is_clear() {
                return false;
            }
            rows[role.0] = row;
        }
        if !is_changed {
            break;
        }
    }
    true
}

/// Says whether anything was removed.
fn retain(row: &mut FixedBitSet, mut keep: impl FnMut(NodeId) -> bool) -> bool {
    let unfit: Vec<_> = nodes(row).filter(|node| !keep(*node)).collect();
    unfit.iter().for_each(|node| row.remove(node.index()));
    !unfit.is_empty()
}
