//! Works out the tags, measures, notes and findings of a match, which is done for the winners alone.

use super::binding::Binding;
use super::matches::{Match, Remarks};
use super::overlap::claim::Claim;
use super::scene::Scene;
use super::value::Value;
use crate::aag::NodeId;
use crate::pattern::{Library, Pattern, Term, Type};

pub(super) fn describe<'a>(scene: &Scene, library: &'a Library, claim: &Claim) -> Match<'a> {
    let entry = library.pattern(claim.pattern);
    let mut is_listed = vec![false; claim.nodes.len()];
    let mut is_new =
        |node: &NodeId| claim.nodes.binary_search(node).is_ok_and(|at| !std::mem::replace(&mut is_listed[at], true));
    let held = || entry.roles.iter().zip(&claim.found.roles).filter(|(role, _)| !role.is_context);
    let in_order = held().filter(|(role, _)| !role.is_set()).chain(held().filter(|(role, _)| role.is_set()));
    let mut roles: Vec<(&str, Vec<_>)> = Vec::new();
    for (name, nodes) in in_order.map(|(role, value)| (&*role.name, value.nodes())).chain([("crossed", &*claim.nodes)])
    {
        let faces = scene.merged.faces_of(&Vec::from_iter(nodes.iter().copied().filter(&mut is_new)));
        // A shop's role may have the name of one that its base keeps private.
        match roles.iter_mut().find(|(known, _)| *known == name) {
            Some((_, known)) => known.extend(faces),
            None => roles.extend((!faces.is_empty()).then_some((name, faces))),
        }
    }
    Match {
        pattern: claim.pattern,
        entry,
        faces: scene.merged.faces_of(&claim.nodes),
        roles,
        members: Vec::new(),
        remarks: Binding::restore(scene, claim.pattern, claim.found).remarks(entry),
        lost_to: claim.lost_to,
        nodes: claim.nodes.clone(),
        found: claim.found.clone(),
    }
}

impl Binding<'_> {
    /// `entry` is the binding's own pattern, as the library lends it for longer.
    pub fn remarks<'a>(&mut self, entry: &'a Pattern) -> Remarks<'a> {
        let mut remarks =
            Remarks { contested: entry.contested.iter().map(String::as_str).collect(), ..Remarks::default() };
        for tag in &entry.tags {
            if !remarks.tags.contains(&tag.name.as_str()) && self.is_due(tag.when.as_ref()) {
                remarks.tags.push(tag.name.as_str());
            }
        }
        for measure in &entry.measures {
            let (ty, value) = (entry.values[measure.value].ty, self.named(measure.value));
            let value = if ty == Type::Truth { Value::Truth(value.truth()) } else { value };
            remarks.measures.extend(value.exists().then_some((measure.name.as_str(), ty, value)));
        }
        for (name, text) in &entry.notes {
            remarks.notes.extend(self.value(text).in_words(Type::Text).map(|text| (name.as_str(), text)));
        }
        for warning in &entry.warnings {
            if self.is_due(warning.when.as_ref()) {
                let pieces = warning.pieces.iter().map(|piece| self.quoted(piece));
                remarks.findings.push((&entry.name, pieces.collect()));
            }
        }
        remarks
    }

    fn is_due(&mut self, when: Option<&Term>) -> bool {
        when.is_none_or(|when| self.holds(when))
    }
}
