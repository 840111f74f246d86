//! The backtracking search: from the rarest role, along arcs, testing each condition as soon as it can be.

use fixedbitset::FixedBitSet;

use super::watcher::{Fault, Watcher};
use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::value::Value;
use crate::pattern::RoleId;

const FEW_NEIGHBOURS: usize = 4;

pub(crate) struct Search<'a, W> {
    pub binding: Binding<'a>,
    /// The candidates of each searched role, which meet its traits and the conditions on it alone.
    pub rows: &'a [FixedBitSet],
    /// The first of each pair must have the lower face.
    pub order: &'a [(RoleId, RoleId)],
    pub watcher: W,
}

impl<W: Watcher> Search<'_, W> {
    /// Gives `node` to `role` as the `bound`-th role, and goes on from there.
    pub fn try_face(&mut self, role: RoleId, node: NodeId, bound: usize) {
        let is_candidate = self.rows[role.0].contains(node.index());
        if self.binding.is_spent() || !(is_candidate || W::IS_LENIENT) || self.binding.is_taken(node) {
            return;
        }
        let mark = self.watcher.mark();
        if (is_candidate && self.binding.has_arcs(role, node)) || self.excuses(Fault::Unfit(role, node)) {
            self.binding.bind(role, Value::Face(node));
            if self.is_in_order() && self.meets_conditions(role) {
                self.go_on(bound);
            }
            self.binding.bind(role, Value::Nothing);
        }
        self.watcher.rewind(mark);
    }

    fn excuses(&mut self, fault: Fault) -> bool {
        self.watcher.excuses(&mut self.binding, fault)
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
            !is_due || self.binding.holds(&condition.term) || self.excuses(Fault::Condition(&condition.term))
        })
    }

    fn go_on(&mut self, bound: usize) {
        if bound == self.binding.pattern.core {
            if let Some(found) = self.binding.complete(RoleId(bound), &mut self.watcher) {
                self.watcher.arrives(&mut self.binding, Some(found));
            }
            self.binding.pattern.late_roles().for_each(|role| self.binding.bind(role, Value::Nothing));
        } else if let Some((role, arc, from)) = self.next_step() {
            let (scene, view, arc) = (self.binding.scene, self.binding.view, &self.binding.pattern[role].arcs[arc]);
            let filter = arc.filter.reversed();
            scene.neighbours(view, from, &filter).for_each(|node| self.try_face(role, node, bound + 1));
            if W::IS_LENIENT {
                scene.meeting_otherwise(view, from, &filter).for_each(|node| self.try_face(role, node, bound + 1));
                if self.excuses(Fault::Unbound(role, arc.to)) {
                    self.watcher.arrives(&mut self.binding, None);
                }
            }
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
