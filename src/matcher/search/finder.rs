//! Finds all matches of a pattern: from its base's matches where it can, and otherwise by a search.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::backtracking::Search;
use super::candidates;
use super::symmetry;
use super::watcher::Strict;
use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::found::Finds;
use crate::matcher::scene::Scene;
use crate::pattern::{Pattern, RoleId};

/// Below this many starting faces, a second thread costs more than it saves.
const FACES_A_JOB: usize = 8_192;

pub(super) fn run(scene: &Scene, position: usize) -> Finds {
    if scene.library.pattern(position).is_void {
        return Finds::default();
    }
    // A symmetric stem keeps one of several bindings, and what the heir adds may need another.
    let stem =
        scene.library.pattern(position).stem.filter(|stem| orders(scene, scene.library.pattern(*stem)).is_empty());
    if let Some(stem) = stem {
        return grow_from_stem(scene, position, stem);
    }
    let Some(mut rows) = candidates::by_qualities(scene, position) else { return Finds::default() };
    let mut binding = Binding::new(scene, position);
    if !candidates::narrow(&mut binding, &mut rows) {
        return Finds { found: Vec::new(), is_cut_short: binding.is_spent() };
    }
    let pattern = binding.pattern;
    let Some(first) = pattern.core_roles().min_by_key(|role| rows[role.0].count_ones(..)) else {
        return Finds::default();
    };
    let order = orders(scene, pattern);
    let search = |binding, starts: &[NodeId]| {
        let mut search = Search { binding, rows: &rows, order, watcher: Strict::default() };
        starts.iter().for_each(|start| search.try_face(first, *start, 1));
        Finds { is_cut_short: search.binding.is_spent(), found: search.watcher.found }
    };

    let starts: Vec<_> = candidates::nodes(&rows[first.0]).collect();
    let mut finds = if starts.len() < 2 * FACES_A_JOB {
        search(binding, &starts)
    } else {
        // A thread that waits for another pattern's search could be handed this one's jobs, and wait for itself.
        pattern.uses.iter().for_each(|used| _ = scene.selected(used.value));
        let jobs = jobs(&binding, &rows, first);
        let parts: Vec<_> = jobs.par_iter().map(|starts| search(Binding::new(scene, position), starts)).collect();
        let is_cut_short = parts.iter().any(|part| part.is_cut_short);
        Finds { found: parts.into_iter().flat_map(|part| part.found).collect(), is_cut_short }
    };

    finds.found.sort_by(|a, b| a.nodes.cmp(&b.nodes));
    finds
}

/// Tries what a pattern adds to its stem on each of the stem's matches.
fn grow_from_stem(scene: &Scene, position: usize, stem: usize) -> Finds {
    let (base, inherited) = (scene.library.pattern(stem), scene.finds(stem));
    if inherited.found.is_empty() {
        return Finds { found: Vec::new(), is_cut_short: inherited.is_cut_short };
    }
    let mut binding = Binding::new(scene, position);
    let pattern = binding.pattern;
    let early = pattern.conditions[base.conditions.len()..].iter().map(|condition| &condition.term);
    let late = pattern.roles.iter().zip(&base.roles).flat_map(|(own, base)| &own.then[base.then.len()..]);
    let added: Vec<_> = early.chain(late).collect();
    let grown = inherited.found.iter().filter_map(|found| {
        binding.take_up(found);
        if !added.iter().all(|condition| binding.holds(condition)) {
            None
        } else if pattern.roles.len() == base.roles.len() {
            Some(found.clone())
        } else {
            binding.complete(RoleId(base.roles.len()), &mut Strict::default()).map(Arc::new)
        }
    });
    let mut found: Vec<_> = grown.collect();
    found.sort_by(|a, b| a.nodes.cmp(&b.nodes));
    Finds { found, is_cut_short: inherited.is_cut_short || binding.is_spent() }
}

fn orders<'a>(scene: &Scene, pattern: &'a Pattern) -> &'a [(RoleId, RoleId)] {
    if scene.heuristics.symmetry { pattern.symmetry.get_or_init(|| symmetry::orders(pattern)) } else { &[] }
}

/// The starting faces, in jobs that each hold whole components of what is left of the graph.
fn jobs(binding: &Binding, rows: &[FixedBitSet], first: RoleId) -> Vec<Vec<NodeId>> {
    let mut left = FixedBitSet::with_capacity(binding.scene.node_count());
    rows.iter().for_each(|row| left.union_with(row));
    let mut jobs: Vec<Vec<NodeId>> = Vec::new();
    for component in binding.view.adjacency.components(&left) {
        let starts = component.into_iter().filter(|node| rows[first.0].contains(node.index()));
        match jobs.last_mut().filter(|job| job.len() < FACES_A_JOB) {
            Some(job) => job.extend(starts),
            None => jobs.push(starts.collect()),
        }
    }
    jobs
}
