//! What follows the search: optional and forbidden faces, sets, and the faces that `across` crossed.

use rustc_hash::FxHashSet;

use super::watcher::{Fault, Watcher};
use crate::aag::NodeId;
use crate::aag::{FaceSet, Faces};
use crate::matcher::binding::Binding;
use crate::matcher::found::Found;
use crate::matcher::value::Value;
use crate::pattern::syntax::{Presence, Reach};
use crate::pattern::{Gather, RoleId};

impl<'a> Binding<'a> {
    /// Binds the roles from `first` on, unless one of them or a condition on it says that this is no match.
    pub fn complete<W: Watcher>(&mut self, first: RoleId, watcher: &mut W) -> Option<Found> {
        let pattern = self.pattern;
        for id in pattern.late_roles().filter(|id| *id >= first) {
            let value = self.take(id);
            let goes_on = match (pattern[id].presence, value.nodes().first().copied()) {
                (Presence::Forbidden, Some(node)) => watcher.excuses(self, Fault::Forbidden(id, node)),
                (Presence::Required, None) => watcher.excuses(self, Fault::Empty(id)),
                (Presence::Optional, None) if W::IS_LENIENT => watcher.excuses(self, Fault::Empty(id)),
                _ => {
                    self.bind(id, value);
                    true
                }
            };
            let mut holds = |condition| self.holds(condition) || watcher.excuses(self, Fault::Condition(condition));
            if !goes_on || !pattern[id].then.iter().all(&mut holds) {
                return None;
            }
        }
        let crossed = self.view.collapsed.map(|_| self.crossed());
        let mut nodes = self.members();
        nodes.extend_from_slice(crossed.as_deref().unwrap_or_default());
        let (known, stem) = (self.known.clone(), self.stem.cloned());
        Some(Found { roles: self.roles().to_vec(), crossed, nodes: nodes.into(), known, stem })
    }

    /// The faces that fit a role which isn't searched for.
    pub fn take(&mut self, id: RoleId) -> Value {
        let nodes = self.fitting(id);
        if self.pattern[id].is_set() {
            Value::Faces(nodes.into())
        } else {
            self.scene.merged.foremost(nodes).map_or(Value::Nothing, Value::Face)
        }
    }

    pub fn fitting(&mut self, id: RoleId) -> Faces {
        match &self.pattern[id].gather {
            Some(gather) => self.gather(id, gather),
            None => self.by_arcs(id),
        }
    }

    fn by_arcs(&mut self, id: RoleId) -> Faces {
        let Some((arc, from, degree)) = self.narrowest_arc(id) else { return Faces::new() };
        self.steps += degree;
        let (scene, filter) = (self.scene, self.pattern[id].arcs[arc].filter.reversed());
        scene.neighbours(self.view, from, &filter).filter(|node| self.admits(id, *node, *node)).collect()
    }

    fn gather(&mut self, id: RoleId, gather: &'a Gather) -> Faces {
        let (scene, view) = (self.scene, self.view);
        let mut pending = Faces::new();
        gather.seeds.iter().for_each(|seed| pending.extend_from_slice(self.value(seed).nodes()));
        let mut members = Faces::new();
        if gather.reach != Reach::Around {
            members.extend(pending.iter().copied().filter(|seed| self.admits(id, *seed, *seed)));
        }
        if gather.reach == Reach::Among {
            return members;
        }
        let mut seen = std::mem::take(&mut self.seen);
        seen.extend(pending.iter().copied());
        while let Some(from) = pending.pop().filter(|_| !self.is_spent()) {
            self.steps += view.adjacency.links(from).len();
            for node in scene.neighbours(view, from, &gather.via) {
                if !seen.contains(&node) && self.admits(id, from, node) {
                    seen.insert(node);
                    members.push(node);
                    pending.extend((gather.reach == Reach::From).then_some(node));
                }
            }
        }
        seen.clear();
        self.seen = seen;
        members
    }

    /// Whether `node`, reached from `previous`, will do for a role that is bound after the search.
    fn admits(&mut self, id: RoleId, previous: NodeId, node: NodeId) -> bool {
        let role = &self.pattern[id];
        if !self.has_traits(id, node) || self.scene.is_dropped(self.pattern, node) {
            return false;
        }
        if let Some(gather) = &role.gather {
            self.locals[gather.it] = node;
            self.locals[gather.previous] = previous;
        }
        if role.is_set() {
            return role.filters.iter().all(|filter| self.holds(filter));
        }
        let is_stranded = role.arcs.iter().any(|arc| arc.filter.joins() && self.face(arc.to).is_none());
        if is_stranded || (self.is_taken(node) && !self.is_curious) || !self.has_arcs(id, node) {
            return false;
        }
        self.bind(id, Value::Face(node));
        let fits = role.filters.iter().all(|filter| self.holds(filter));
        self.bind(id, Value::Nothing);
        fits
    }

    /// The faces of the roles that belong to the feature. A single context face stays outside when a set happens to
    /// reach it, and joins only when it is picked with `among`.
    fn members(&self) -> Faces {
        let held = || self.pattern.roles.iter().zip(self.roles());
        let is_context = |node: NodeId| held().any(|(role, value)| role.is_context && value.face() == Some(node));
        let mut nodes = Faces::new();
        for (role, value) in held().filter(|(role, _)| !role.is_context) {
            let may_stray = role.gather.as_ref().is_some_and(|gather| gather.reach != Reach::Among);
            value.nodes().iter().filter(|node| !(may_stray && is_context(**node))).for_each(|node| nodes.push(*node));
        }
        nodes
    }

    /// The dropped faces between the feature's own faces or to its context, and the corners where those meet.
    pub fn crossed(&mut self) -> FaceSet {
        let Some(collapsed) = self.view.collapsed else { return FaceSet::default() };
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
        self.crossed.insert(crossed.into_iter().collect()).clone()
    }
}
