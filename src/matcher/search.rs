//! The backtracking search: from the rarest role, along arcs, testing each condition as soon as it can be.

use std::cmp::Ordering;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::binding::Binding;
use super::face_set::FaceSet;
use super::scene::Scene;
use super::value::Value;
use super::{candidates, symmetry};
use crate::aag::NodeId;
use crate::geometry::{Vec3, tolerance};
use crate::pattern::{Pattern, RoleId};

/// Below this many starting faces, a second thread costs more than it saves.
const FACES_A_JOB: usize = 8_192;

const FEW_NEIGHBOURS: usize = 4;

#[derive(Default)]
pub(super) struct Finds {
    /// Sorted by their faces.
    pub found: Vec<Arc<Found>>,
    pub is_cut_short: bool,
}

impl Finds {
    /// One match for each set of faces: the one that the pattern at `position` prefers.
    pub fn distinct<'a>(&'a self, scene: &'a Scene, position: usize) -> impl Iterator<Item = &'a Arc<Found>> {
        let has_merits = !scene.library.pattern(position).merits.is_empty();
        let merit = move |found| has_merits.then(|| Binding::restore(scene, position, found).merit());
        let alike = self.found.chunk_by(|a, b| *a.nodes == *b.nodes).filter(|alike| !alike[0].nodes.is_empty());
        alike.filter_map(move |alike| {
            alike.iter().min_by(|a, b| merit(b).cmp(&merit(a)).then_with(|| by_shape(scene, a, b)))
        })
    }
}

pub(super) struct Found {
    pub roles: Vec<Value>,
    pub crossed: Option<FaceSet>,
    /// The feature's faces.
    pub nodes: FaceSet,
    /// The named values that the search worked out, besides those of the stem's match.
    pub known: Vec<(usize, Value)>,
    pub stem: Option<Arc<Found>>,
}

pub(super) fn run(scene: &Scene, position: usize) -> Finds {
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
        let mut search = Search { binding, rows: &rows, order, found: Vec::new() };
        starts.iter().for_each(|start| search.try_face(first, *start, 1));
        Finds { is_cut_short: search.binding.is_spent(), found: search.found }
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
        return Finds::default();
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
            binding.complete(RoleId(base.roles.len())).map(Arc::new)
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

/// Orders two matches of a pattern by the part's shape, so that no choice depends on how the file numbers its faces.
pub(super) fn by_shape(scene: &Scene, a: &Found, b: &Found) -> Ordering {
    let pairs = a.roles.iter().zip(&b.roles).filter_map(|(a, b)| a.face().zip(b.face()));
    by_faces(scene, pairs.filter(|(a, b)| a != b))
}

/// The face that is taken where any of several would do.
pub(super) fn foremost(scene: &Scene, nodes: impl IntoIterator<Item = NodeId>) -> Option<NodeId> {
    nodes.into_iter().min_by(|a, b| by_faces(scene, std::iter::once((*a, *b))))
}

/// The larger face comes first; of equal ones, the higher.
fn by_faces(scene: &Scene, pairs: impl Iterator<Item = (NodeId, NodeId)> + Clone) -> Ordering {
    let merged = scene.merged;
    let greater_first = |a: f64, b: f64, slack: f64| ((a - b).abs() > slack).then(|| b.total_cmp(&a));
    let by_area = pairs.clone().find_map(|(a, b)| {
        let (a, b) = (merged.area(a), merged.area(b));
        greater_first(a, b, tolerance::LENGTH * a.max(b))
    });
    let middle = |node, direction| {
        let (low, high) = merged.extent(node, direction);
        low.midpoint(high)
    };
    let mut places = pairs.flat_map(|pair| [Vec3::Z, Vec3::Y, Vec3::X].map(|direction| (pair, direction)));
    by_area
        .or_else(|| {
            places.find_map(|((a, b), along)| greater_first(middle(a, along), middle(b, along), tolerance::LENGTH))
        })
        .unwrap_or(Ordering::Equal)
}

struct Search<'a> {
    binding: Binding<'a>,
    rows: &'a [FixedBitSet],
    /// The first of each pair must have the lower face.
    order: &'a [(RoleId, RoleId)],
    found: Vec<Arc<Found>>,
}

impl Search<'_> {
    /// Gives `node` to `role` as the `bound`-th role, and goes on from there.
    fn try_face(&mut self, role: RoleId, node: NodeId, bound: usize) {
        if self.binding.is_spent()
            || !self.rows[role.0].contains(node.index())
            || self.binding.is_taken(node)
            || !self.binding.has_arcs(role, node)
        {
            return;
        }
        self.binding.bind(role, Value::Face(node));
        if self.is_in_order() && self.meets_conditions(role) {
            self.go_on(bound);
        }
        self.binding.bind(role, Value::Nothing);
    }

    fn is_in_order(&self) -> bool {
        self.order
            .iter()
            .all(|(low, high)| self.binding.face(*low).zip(self.binding.face(*high)).is_none_or(|(a, b)| a < b))
    }

    fn meets_conditions(&mut self, role: RoleId) -> bool {
        self.binding.pattern.conditions.iter().all(|condition| {
            let needs = &condition.needs;
            let is_due =
                needs.len() > 1 && needs.contains(&role) && needs.iter().all(|need| self.binding.face(*need).is_some());
            !is_due || self.binding.holds(&condition.term)
        })
    }

    fn go_on(&mut self, bound: usize) {
        if bound == self.binding.pattern.core {
            // What is kept counts too, so that the budget bounds memory as well as time.
            let found = self.binding.complete(RoleId(bound));
            self.binding.steps += found.as_ref().map_or(0, |found| 10 * found.roles.len() + found.nodes.len());
            self.found.extend(found.filter(|_| !self.binding.is_spent()).map(Arc::new));
            self.binding.pattern.late_roles().for_each(|role| self.binding.bind(role, Value::Nothing));
        } else if let Some((role, arc, from)) = self.next_step() {
            let (scene, view) = (self.binding.scene, self.binding.view);
            let filter = self.binding.pattern[role].arcs[arc].filter.reversed();
            scene.neighbours(view, from, &filter).for_each(|node| self.try_face(role, node, bound + 1));
        }
    }

    /// The unbound role that has the fewest faces to choose from, or the first with only a few; with its arc to a
    /// bound face, and that face.
    fn next_step(&mut self) -> Option<(RoleId, usize, NodeId)> {
        let binding = &mut self.binding;
        let (mut best, mut fewest) = (None, usize::MAX);
        for role in binding.pattern.core_roles().filter(|role| binding.face(*role).is_none()) {
            if let Some((arc, from, degree)) = binding.narrowest_arc(role).filter(|(.., degree)| *degree < fewest) {
                (best, fewest) = (Some((role, arc, from)), degree);
            }
            if fewest <= FEW_NEIGHBOURS {
                break;
            }
        }
        binding.steps += binding.pattern.core + best.map_or(0, |_| fewest);
        best
    }
}
