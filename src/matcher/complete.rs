//! What follows the search: optional and forbidden faces, sets, and the faces that `across` crossed.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::binding::Binding;
use super::search::{self, Found};
use super::value::Value;
use crate::aag::NodeId;
use crate::pattern::syntax::Presence;
use crate::pattern::{Gather, RoleId, Term};

/// Why faces that suit every searched role are no match after all.
pub(super) enum Refusal<'a> {
    Empty(RoleId),
    Present(RoleId, NodeId),
    Condition(&'a Term),
}

impl<'a> Binding<'a> {
    pub fn complete(&mut self) -> Result<Found, Refusal<'a>> {
        let pattern = self.pattern;
        for id in pattern.late_roles() {
            let role = &pattern[id];
            let value = match &role.gather {
                Some(gather) => self.gather(id, gather),
                None => self.choose(id).map_or(Value::Nothing, Value::Face),
            };
            match (role.presence, value.nodes().first()) {
                (Presence::Required, None) => return Err(Refusal::Empty(id)),
                (Presence::Forbidden, Some(node)) => return Err(Refusal::Present(id, *node)),
                _ => self.bind(id, value),
            }
            if let Some(condition) = role.then.iter().find(|condition| !self.holds(condition)) {
                return Err(Refusal::Condition(condition));
            }
        }
        let crossed = self.view.collapsed.map(|_| self.crossed());
        let mut nodes = self.members();
        nodes.extend(crossed.iter().flat_map(|crossed| crossed.iter()));
        nodes.sort_unstable();
        Ok(Found { roles: self.roles().to_vec(), crossed, nodes: nodes.into() })
    }

    /// The best face for an optional or a forbidden role.
    fn choose(&mut self, id: RoleId) -> Option<NodeId> {
        let role = &self.pattern[id];
        if role.arcs.iter().any(|arc| arc.filter.joins() && self.face(arc.to).is_none()) {
            return None;
        }
        let mut nodes = self.next_to_bound(id);
        nodes.retain(|&mut node| {
            self.suits(id, node) && {
                self.bind(id, Value::Face(node));
                role.filters.iter().all(|filter| self.holds(filter))
            }
        });
        self.bind(id, Value::Nothing);
        nodes.into_iter().min_by(|a, b| search::by_faces(self.scene, std::iter::once((*a, *b))))
    }

    fn gather(&mut self, id: RoleId, gather: &'a Gather) -> Value {
        let (scene, view) = (self.scene, self.view);
        let mut pending: Vec<_> = gather.seeds.iter().flat_map(|seed| self.roles()[seed.0].nodes()).copied().collect();
        let mut seen: FxHashSet<_> = pending.iter().copied().collect();
        let mut members = Vec::new();
        if gather.grows {
            members.extend(pending.iter().filter(|seed| self.admits(id, gather, **seed, **seed)));
        }
        while let Some(from) = pending.pop().filter(|_| !self.is_spent()) {
            self.steps += view.adjacency.links(from).len();
            for node in scene.neighbours(view, from, &gather.via) {
                if !seen.contains(&node) && self.admits(id, gather, from, node) {
                    seen.insert(node);
                    members.push(node);
                    pending.extend(gather.grows.then_some(node));
                }
            }
        }
        Value::set(members)
    }

    fn admits(&mut self, id: RoleId, gather: &Gather, from: NodeId, node: NodeId) -> bool {
        self.has_traits(id, node) && !self.scene.is_dropped(self.pattern, node) && {
            self.locals[gather.it] = Value::Face(node);
            self.locals[gather.previous] = Value::Face(from);
            self.pattern[id].filters.iter().all(|filter| self.holds(filter))
        }
    }

    /// The faces of the roles that belong to the feature, sorted. A single context face stays outside, even where a
    /// set takes it in.
    fn members(&self) -> Vec<NodeId> {
        let held = || self.pattern.roles.iter().zip(self.roles());
        let mut nodes: Vec<_> =
            held().filter(|(role, _)| !role.is_context).flat_map(|(_, value)| value.nodes()).copied().collect();
        nodes.sort_unstable();
        nodes.dedup();
        for (_, value) in held().filter(|(role, _)| role.is_context) {
            nodes.retain(|node| value.face() != Some(*node));
        }
        nodes
    }

    /// The dropped faces between the feature's own faces or to its context, and the corners where those meet.
    pub fn crossed(&mut self) -> Arc<[NodeId]> {
        let Some(collapsed) = self.view.collapsed else { return Arc::default() };
        if let Some(crossed) = &self.crossed {
            return crossed.clone();
        }
        let members = self.members();
        let is_held = |node| self.roles().iter().any(|value| value.holds(node));
        let mut crossed = FxHashSet::default();
        for &from in &members {
            for link in collapsed.adjacency().links(from).iter().filter(|link| is_held(link.to)) {
                crossed.extend(collapsed.crossed(from, link.to));
            }
        }
        let whole = self.scene.merged.adjacency();
        let mut pending: Vec<NodeId> = crossed.iter().copied().collect();
        while let Some(from) = pending.pop() {
            for node in whole.links(from).iter().map(|link| link.to) {
                let around = || whole.links(node).iter().map(|link| link.to);
                let is_corner = !crossed.contains(&node)
                    && self.scene.is_dropped(self.pattern, node)
                    && around().all(|next| is_held(next) || self.scene.is_dropped(self.pattern, next))
                    && around().filter(|next| is_held(*next) || crossed.contains(next)).count() > 1;
                if is_corner {
                    crossed.insert(node);
                    pending.push(node);
                }
            }
        }
        let mut crossed: Vec<_> = crossed.into_iter().collect();
        crossed.sort_unstable();
        self.crossed.insert(crossed.into()).clone()
    }
}
