//! The nearest miss: a search that allows faults, and keeps the faces that have the least serious ones.

use fixedbitset::FixedBitSet;

use super::binding::Binding;
use super::candidates;
use super::reasons::{Reason, Wording};
use super::scene::Scene;
use super::value::Value;
use crate::aag::NodeId;
use crate::pattern::syntax::{Presence, Reach};
use crate::pattern::{RoleId, Term};

/// What a role that has no face at all weighs, beside the weights of [`Reason`]s.
const UNBOUND: f64 = 4.0;
/// How far from the face in question a search starts, and through faces of how many neighbours at most.
const STEPS_AWAY: usize = 3;
const BUSIEST: usize = 64;

pub(super) struct Miss {
    pub roles: Vec<Value>,
    pub reasons: Vec<Reason>,
    pub weight: f64,
}

/// The nearest miss that takes in `focus`, if given, and has none of the faces that are `settled`.
pub(super) fn nearest(
    scene: &Scene,
    position: usize,
    focus: Option<NodeId>,
    settled: &FixedBitSet,
    wording: Wording,
) -> Option<Miss> {
    let binding = Binding::new(scene, position);
    let (pattern, graph) = (binding.pattern, scene.merged.adjacency());
    let mut starts: Vec<_> = focus.map_or_else(|| graph.nodes().collect(), |focus| vec![focus]);
    for _ in 0..focus.map_or(0, |_| STEPS_AWAY) {
        let links = starts.iter().map(|node| graph.links(*node)).filter(|links| links.len() <= BUSIEST);
        starts.extend(links.flatten().map(|link| link.to).collect::<Vec<_>>());
        starts.sort_unstable();
        starts.dedup();
    }
    let mut search =
        Search { binding, wording, focus, settled, reasons: Vec::new(), skipped: Vec::new(), best: None, limit: 0.0 };
    // Widening by degrees finds a near miss at once, however many wild ones there are.
    let widest = UNBOUND * (pattern.roles.len() + 4) as f64;
    while search.best.is_none() && search.limit < widest && !search.binding.is_spent() {
        search.limit = 2.0 * search.limit + 2.0;
        for role in pattern.core_roles().filter(|role| !pattern[*role].is_context || pattern.core == 1) {
            starts.iter().for_each(|start| search.try_face(role, *start));
        }
    }
    search.best
}

struct Search<'a> {
    binding: Binding<'a>,
    wording: Wording<'a>,
    focus: Option<NodeId>,
    settled: &'a FixedBitSet,
    reasons: Vec<Reason>,
    /// The roles that go without a face.
    skipped: Vec<RoleId>,
    best: Option<Miss>,
    /// Only what weighs less than this is of interest.
    limit: f64,
}

fn weigh(reasons: &[Reason]) -> f64 {
    reasons.iter().map(|reason| reason.weight).sum()
}

impl Search<'_> {
    fn try_face(&mut self, role: RoleId, node: NodeId) {
        let pattern = self.binding.pattern;
        if self.binding.is_spent() || (self.settled.contains(node.index()) && !pattern[role].is_context) {
            return;
        }
        // Putting faults into words costs far more than a step of the real search.
        self.binding.steps += 10;
        let known = self.reasons.len();
        self.reasons.extend(self.faults(role, node));
        if weigh(&self.reasons) < self.limit {
            self.binding.bind(role, Value::Face(node));
            for condition in &pattern.conditions {
                let is_due = condition.needs.contains(&role)
                    && condition.needs.iter().all(|need| self.binding.face(*need).is_some());
                if is_due {
                    self.check(&condition.term);
                }
            }
            self.go_on();
            self.binding.bind(role, Value::Nothing);
        }
        self.reasons.truncate(known);
    }

    /// What is wrong with `node` itself for `role`, and with its arcs to the faces that are bound.
    fn faults(&self, id: RoleId, node: NodeId) -> Vec<Reason> {
        let (binding, pattern) = (&self.binding, self.binding.pattern);
        let role = &pattern[id];
        let unmet = role.traits.iter().filter(|wanted| !binding.scene.has(binding.view, node, &wanted.value));
        let mut faults: Vec<_> = unmet.map(|wanted| self.wording.lacks(binding, &role.name, node, wanted)).collect();
        for arc in &role.arcs {
            let unmet =
                binding.face(arc.to).filter(|other| !binding.scene.meets(binding.view, node, *other, &arc.filter));
            let names = [role.name.as_str(), &pattern[arc.to].name];
            faults.extend(
                unmet.map(|other| self.wording.meets_otherwise(binding, names, [node, other], &arc.filter, arc.span)),
            );
        }
        if binding.scene.is_dropped(pattern, node) {
            let message = format!("{} is one of the faces that `across` leaves out", self.wording.face(binding, node));
            faults.push(Reason::new(1.0, role.span, message));
        } else if faults.is_empty() && id.0 < pattern.core && !role.is_context {
            let mut reductions = pattern.reductions.iter();
            let removal =
                reductions.find(|reduction| candidates::removes(reduction.value, binding.view.adjacency.links(node)));
            let message =
                || format!("{} would do for {}, but this removes it", self.wording.face(binding, node), role.name);
            faults.extend(removal.map(|reduction| Reason::new(0.5, reduction.span, message())));
        }
        faults
    }

    fn check(&mut self, condition: &Term) {
        if !self.binding.holds(condition) {
            self.reasons.push(self.wording.fails(&mut self.binding, condition));
        }
    }

    fn go_on(&mut self) {
        if weigh(&self.reasons) >= self.limit {
            return;
        }
        let (binding, pattern) = (&self.binding, self.binding.pattern);
        let open = pattern.core_roles().filter(|role| binding.face(*role).is_none() && !self.skipped.contains(role));
        let Some((_, role)) =
            open.map(|role| (binding.narrowest_arc(role).map_or(usize::MAX, |arc| arc.2), role)).min()
        else {
            return self.finish();
        };
        let beside = binding.narrowest_arc(role).map(|(arc, from, _)| (&pattern[role].arcs[arc], from));
        let near = beside.map(|(arc, from)| self.near(from, &arc.filter.reversed())).unwrap_or_default();
        near.into_iter().for_each(|node| self.try_face(role, node));

        let message = match beside {
            Some((arc, _)) => format!("no face beside {} will do for {}", pattern[arc.to].name, pattern[role].name),
            None => format!("no face will do for {}", pattern[role].name),
        };
        self.reasons.push(Reason::new(UNBOUND, pattern[role].span, message));
        self.skipped.push(role);
        self.go_on();
        self.skipped.pop();
        self.reasons.pop();
    }

    /// The free faces that `filter` leads to from `from`, and then those that touch it in any other way.
    fn near(&self, from: NodeId, filter: &crate::pattern::ArcFilter) -> Vec<NodeId> {
        let binding = &self.binding;
        let touching = binding.view.adjacency.links(from).iter().map(|link| link.to);
        let otherwise = touching.filter(|node| !binding.scene.meets(binding.view, from, *node, filter));
        binding
            .scene
            .neighbours(binding.view, from, filter)
            .chain(otherwise)
            .filter(|node| !binding.is_taken(*node))
            .collect()
    }

    fn finish(&mut self) {
        let (pattern, known) = (self.binding.pattern, self.reasons.len());
        pattern
            .conditions
            .iter()
            .filter(|condition| condition.needs.is_empty())
            .for_each(|condition| self.check(&condition.term));
        for id in pattern.late_roles().filter(|_| self.skipped.is_empty()).collect::<Vec<_>>() {
            let (role, value) = (&pattern[id], self.binding.take(id));
            match (role.presence, value.nodes().first()) {
                (Presence::Required, None) => {
                    let reason = self.why_empty(id);
                    self.reasons.push(reason);
                }
                (Presence::Forbidden, Some(node)) => {
                    let message = format!(
                        "{} fits {}, which must not be there",
                        self.wording.face(&self.binding, *node),
                        role.name
                    );
                    self.reasons.push(Reason::new(1.5, role.span, message));
                }
                _ => self.binding.bind(id, value),
            }
            role.then.iter().for_each(|condition| self.check(condition));
        }
        let weight = weigh(&self.reasons);
        let is_in_focus = self.focus.is_none_or(|focus| {
            self.binding.roles().iter().any(|value| value.holds(focus)) || self.binding.crossed().contains(&focus)
        });
        if is_in_focus && weight < self.limit && !self.reasons.is_empty() {
            self.limit = weight;
            self.best = Some(Miss { roles: self.binding.roles().to_vec(), reasons: self.reasons.clone(), weight });
        }
        pattern.late_roles().for_each(|role| self.binding.bind(role, Value::Nothing));
        self.reasons.truncate(known);
    }

    /// What is wrong with the likeliest face for a role that got none.
    fn why_empty(&mut self, id: RoleId) -> Reason {
        let role = &self.binding.pattern[id];
        let mut best = Reason::new(UNBOUND, role.span, format!("no face will do for {}", role.name));
        let Some(gather) = &role.gather else { return best };
        let seeds: Vec<_> = gather
            .seeds
            .iter()
            .flat_map(|seed| self.binding.roles()[seed.0].nodes().iter().map(|node| (*seed, *node)))
            .collect();
        for (seed, from) in seeds {
            for node in if gather.reach == Reach::Among { vec![from] } else { self.near(from, &gather.via) } {
                let known = self.reasons.len();
                let binding = &self.binding;
                if node != from && !binding.scene.meets(binding.view, from, node, &gather.via) {
                    let names = [binding.pattern[seed].name.as_str(), &self.wording.face(binding, node)];
                    self.reasons.push(self.wording.meets_otherwise(
                        binding,
                        names,
                        [from, node],
                        &gather.via,
                        role.span,
                    ));
                }
                self.reasons.extend(self.faults(id, node));
                self.binding.locals[gather.it] = node;
                self.binding.locals[gather.previous] = from;
                role.filters.iter().for_each(|filter| self.check(filter));
                let weight = weigh(&self.reasons[known..]);
                if let Some(first) = self.reasons.drain(known..).next().filter(|_| weight < best.weight) {
                    let face = self.wording.face(&self.binding, node);
                    let message =
                        format!("no face will do for {}; {face} comes nearest, but {}", role.name, first.message);
                    best = Reason::new(weight, first.span, message);
                }
            }
        }
        best
    }
}
