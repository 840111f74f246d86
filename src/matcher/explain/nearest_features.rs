//! The nearest miss of a rule or a group: the features with which it gets furthest, and what stops it there.

use super::nearest_faces::Miss;
use super::reasons::{Reason, Wording};
use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::inventory::Inventory;
use crate::matcher::rules::groups::{self, Stop};
use crate::matcher::scene::Scene;
use crate::matcher::value::{ItemId, Value};
use crate::pattern::RoleId;

/// Among the rule's subjects that have the face `focus`, if one is given.
pub(super) fn of_rule(
    scene: &Scene,
    inventory: Inventory,
    position: usize,
    focus: Option<NodeId>,
    wording: Wording,
) -> Option<Miss> {
    let mut binding = Binding::over(scene, position, inventory);
    let rule = binding.pattern;
    let subjects = (0..inventory.matches.len()).map(ItemId).filter(|id| {
        inventory[*id].is_any(rule.subjects()) && focus.is_none_or(|node| inventory[*id].nodes.holds(node))
    });
    let misses = subjects.map(Value::Item).chain(rule.is_for_part().then_some(Value::Nothing)).filter_map(|subject| {
        binding.bind(RoleId(0), subject.clone());
        let unmet = if binding.is_spent() { None } else { binding.unmet_by_subject() }?;
        let reason = wording.fails(&mut binding, unmet);
        Some(Miss { roles: vec![faces(inventory, &subject)], weight: reason.weight, reasons: vec![reason] })
    });
    misses.min_by(|a, b| a.weight.total_cmp(&b.weight))
}

/// A miss that has the face `focus` comes before any other.
pub(super) fn of_group(
    scene: &Scene,
    inventory: Inventory,
    position: usize,
    focus: Option<NodeId>,
    wording: Wording,
) -> Option<Miss> {
    let mut best: Option<(_, Miss)> = None;
    groups::watch(scene, inventory, position, &mut |binding, role, stop| {
        let mut roles = binding.roles().to_vec();
        if let Stop::Unfit(id, _) = stop {
            roles[role.0] = Value::Item(id);
        }
        let roles: Vec<_> = roles.iter().map(|value| faces(inventory, value)).collect();
        let (stage, reason) = reason(binding, role, stop, wording);
        let progress = (focus.is_some_and(|node| roles.iter().any(|faces| faces.holds(node))), role, stage);
        if best.as_ref().is_none_or(|(known, miss)| (progress, -reason.weight) > (*known, -miss.weight)) {
            best = Some((progress, Miss { roles, weight: reason.weight, reasons: vec![reason] }));
        }
    });
    best.map(|(_, miss)| miss)
}

/// How late in the search for a member it has stopped, and why.
fn reason(binding: &mut Binding, role: RoleId, stop: Stop, wording: Wording) -> (u8, Reason) {
    let group = binding.pattern;
    let of_member = |fault: &str| Reason::new(2.0, group[role].span, format!("{fault} `{}`", group[role].name));
    match stop {
        Stop::Absent => (0, of_member("no feature is of the kind, and in the place, to be")),
        Stop::Unfit(_, condition) => (1, wording.fails(binding, condition)),
        Stop::Scattered => (2, of_member("too few features are alike and evenly spaced to be")),
        Stop::Failed(condition) => (3, wording.fails(binding, condition)),
        Stop::Whole => {
            let message = "these fit, but one of them is in a group that is larger or has a higher priority";
            (4, Reason::new(0.0, group.span, message.to_owned()))
        }
    }
}

fn faces(inventory: Inventory, features: &Value) -> Value {
    Value::Faces(features.items().iter().flat_map(|id| inventory[*id].nodes.iter().copied()).collect())
}
