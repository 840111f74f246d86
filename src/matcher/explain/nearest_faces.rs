//! The nearest miss: watches a search, excuses its faults up to a limit, and keeps the faces that have the least.

use fixedbitset::FixedBitSet;

use super::reasons::{Reason, Wording};
use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::found::Found;
use crate::matcher::scene::Scene;
use crate::matcher::search::backtracking::Search;
use crate::matcher::search::candidates;
use crate::matcher::search::watcher::{Fault, Watcher};
use crate::matcher::value::Value;
use crate::pattern::syntax::{Presence, Reach};
use crate::pattern::{Origin, Pattern, RoleId, Term};

/// What a role that has no face at all weighs, beside the weights of [`Reason`]s.
const UNBOUND: f64 = 4.0;
/// How much more a fault weighs when it is not in a shop's own lines: what fits the base is what the shop means.
const INHERITED: f64 = 3.0;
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
    // With no candidates, the watcher hears of every face that is tried.
    let rows = vec![FixedBitSet::new(); pattern.core];
    let watcher = Lenient { pattern, wording, focus, settled, reasons: Vec::new(), best: None, limit: 0.0 };
    let mut search = Search { binding, rows: &rows, order: &[], watcher };
    for condition in pattern.conditions.iter().filter(|condition| condition.needs.is_empty()) {
        search.watcher.check(&mut search.binding, &condition.term);
    }
    // Widening by degrees finds a near miss at once, however many wild ones there are.
    let widest = INHERITED * UNBOUND * (pattern.roles.len() + 4) as f64;
    while search.watcher.best.is_none() && search.watcher.limit < widest && !search.binding.is_spent() {
        search.watcher.limit = 2.0 * search.watcher.limit + 2.0;
        for role in pattern.core_roles().filter(|role| !pattern[*role].is_context || pattern.core == 1) {
            starts.iter().for_each(|start| search.try_face(role, *start, 1));
        }
    }
    search.watcher.best
}

struct Lenient<'a> {
    pattern: &'a Pattern,
    wording: Wording<'a>,
    focus: Option<NodeId>,
    settled: &'a FixedBitSet,
    reasons: Vec<Reason>,
    best: Option<Miss>,
    /// Only what weighs less than this is of interest.
    limit: f64,
}

impl Watcher for Lenient<'_> {
    const IS_LENIENT: bool = true;

    fn excuses(&mut self, binding: &mut Binding, fault: Fault) -> bool {
        // Putting faults into words costs far more than a step of the search.
        binding.steps += 10;
        let pattern = self.pattern;
        match fault {
            Fault::Unfit(role, node) if self.settled.contains(node.index()) && !pattern[role].is_context => {
                return false;
            }
            Fault::Unfit(role, node) => self.unfit(binding, role, node),
            Fault::Condition(condition) => self.reasons.push(self.wording.fails(binding, condition)),
            Fault::Unbound(role, beside) => {
                let fits = |node: &NodeId| binding.has_traits(role, *node) && binding.has_arcs(role, *node);
                let held = binding.roles().iter().filter_map(Value::face).find(fits);
                let message = format!("no face beside {} will do for {}", pattern[beside].name, pattern[role].name);
                let missing = pattern.core_roles().filter(|role| binding.face(*role).is_none()).count() as f64;
                let reason = held.and_then(|node| self.rival(binding, role, node, missing));
                self.reasons.push(reason.unwrap_or(Reason::new(UNBOUND * missing, pattern[role].span, message)));
            }
            Fault::Empty(role) => {
                let is_required = pattern[role].presence == Presence::Required;
                binding.is_curious = true;
                let held = if pattern[role].is_set() { None } else { binding.fitting(role).first().copied() };
                binding.is_curious = false;
                let rival = held.and_then(|node| self.rival(binding, role, node, f64::from(u8::from(is_required))));
                let reason = rival.or_else(|| is_required.then(|| self.why_empty(binding, role)));
                self.reasons.extend(reason);
            }
            Fault::Forbidden(role, node) => {
                let (face, role) = (self.wording.face(binding, node), &pattern[role]);
                self.reasons.push(Reason::new(
                    1.5,
                    role.span,
                    format!("{face} fits {}, which must not be there", role.name),
                ));
            }
        }
        self.weight() < self.limit
    }

    fn mark(&self) -> usize {
        self.reasons.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.reasons.truncate(mark);
    }

    fn arrives(&mut self, binding: &mut Binding, _: Option<Found>) {
        let is_in_focus = self.focus.is_none_or(|focus| {
            binding.roles().iter().any(|value| value.holds(focus)) || binding.crossed().contains(&focus)
        });
        let weight = self.weight();
        if is_in_focus && weight < self.limit && weight > 0.0 {
            self.limit = weight;
            self.best = Some(Miss { roles: binding.roles().to_vec(), reasons: self.reasons.clone(), weight });
        }
    }
}

impl Lenient<'_> {
    /// Once one role has another's face, inherited faults follow from the shop's own line, and weigh no more than it.
    fn weight(&self) -> f64 {
        let is_shops = self.pattern.origin == Origin::Shop && self.reasons.iter().all(|reason| reason.weight > 0.0);
        let factor = |it: &Reason| if is_shops && it.span.file != self.pattern.span.file { INHERITED } else { 1.0 };
        self.reasons.iter().map(|reason| reason.weight * factor(reason)).sum()
    }

    fn check(&mut self, binding: &mut Binding, condition: &Term) {
        if !binding.holds(condition) {
            self.reasons.push(self.wording.fails(binding, condition));
        }
    }

    /// Notes what is wrong with `node` itself for a role, and with its arcs to the faces that are bound.
    fn unfit(&mut self, binding: &mut Binding, id: RoleId, node: NodeId) {
        let (pattern, wording, known) = (self.pattern, self.wording, self.reasons.len());
        let role = &pattern[id];
        let unmet = role.traits.iter().filter(|wanted| !binding.scene.has(binding.view, node, &wanted.value));
        self.reasons.extend(unmet.map(|wanted| wording.lacks(binding, &role.name, node, wanted)));
        for arc in &role.arcs {
            let unmet = binding.face(arc.to).filter(|to| !binding.scene.meets(binding.view, node, *to, &arc.filter));
            let names = [role.name.as_str(), &pattern[arc.to].name];
            self.reasons
                .extend(unmet.map(|to| wording.meets_otherwise(binding, names, [node, to], &arc.filter, arc.span)));
        }
        if binding.scene.is_dropped(pattern, node) {
            let message = format!("{} is one of the faces that `across` leaves out", wording.face(binding, node));
            self.reasons.push(Reason::new(1.0, role.span, message));
        } else if self.reasons.len() == known && id.0 < pattern.core && !role.is_context {
            let links = binding.view.adjacency.links(node);
            let removal = pattern.reductions.iter().find(|reduction| candidates::removes(reduction.value, links));
            let message = || format!("{} would do for {}, but this removes it", wording.face(binding, node), role.name);
            self.reasons.extend(removal.map(|reduction| Reason::new(0.5, reduction.span, message())));
        }
        if self.weight() < self.limit {
            binding.bind(id, Value::Face(node));
            let own = pattern.conditions.iter().filter(|condition| condition.needs == [id]);
            own.for_each(|condition| self.check(binding, &condition.term));
            binding.bind(id, Value::Nothing);
        }
    }

    /// Why `role` can't have `node`, when the other role that has it comes from another file.
    fn rival(&self, binding: &Binding, role: RoleId, node: NodeId, weight: f64) -> Option<Reason> {
        let (wanting, holder) = (&self.pattern[role], binding.roles().iter().position(|it| it.face() == Some(node))?);
        let holder = Some(&self.pattern.roles[holder]).filter(|holder| holder.span.file != wanting.span.file)?;
        let (own, inherited) =
            if holder.span.file == self.pattern.span.file { (holder, wanting) } else { (wanting, holder) };
        let message = format!(
            "{} would do for {}, but {} has it, and no two roles take one face; use the inherited `{}` in place of `{}`",
            self.wording.face(binding, node),
            wanting.name,
            holder.name,
            inherited.name,
            own.name
        );
        Some(Reason::new(weight, own.span, message))
    }

    /// What is wrong with the likeliest face for a role that got none.
    fn why_empty(&mut self, binding: &mut Binding, id: RoleId) -> Reason {
        let (pattern, scene, view) = (self.pattern, binding.scene, binding.view);
        let role = &pattern[id];
        let mut best = Reason::new(UNBOUND, role.span, format!("no face will do for {}", role.name));
        let Some(gather) = &role.gather else { return best };
        let seeds = gather
            .seeds
            .iter()
            .flat_map(|seed| Vec::from_iter(binding.value(seed).nodes().iter().map(|it| (seed, *it))));
        for (seed, from) in seeds.collect::<Vec<_>>() {
            let near =
                scene.neighbours(view, from, &gather.via).chain(scene.meeting_otherwise(view, from, &gather.via));
            let near: Vec<_> = near.filter(|node| !binding.is_taken(*node)).collect();
            for node in if gather.reach == Reach::Among { vec![from] } else { near } {
                let (known, face) = (self.reasons.len(), self.wording.face(binding, node));
                if node != from && !scene.meets(view, from, node, &gather.via) {
                    let seed = (self.wording.text)(seed.span);
                    let names = [seed.as_str(), &face];
                    self.reasons.push(self.wording.meets_otherwise(
                        binding,
                        names,
                        [from, node],
                        &gather.via,
                        role.span,
                    ));
                }
                self.unfit(binding, id, node);
                (binding.locals[gather.it], binding.locals[gather.previous]) = (node, from);
                role.filters.iter().for_each(|filter| self.check(binding, filter));
                let weight = self.reasons[known..].iter().map(|reason| reason.weight).sum();
                if let Some(first) = self.reasons.drain(known..).next().filter(|_| weight < best.weight) {
                    let message =
                        format!("no face will do for {}; {face} comes nearest, but {}", role.name, first.message);
                    best = Reason::new(weight, first.span, message);
                }
            }
        }
        best
    }
}
