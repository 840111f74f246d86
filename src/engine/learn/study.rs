//! The part that holds an example, and what the built-in catalog makes of it.

use super::conditions::Ruler;
use super::lesson::{LearnError, Lesson};
use crate::aag::{Merged, NodeId};
use crate::analysis::cuts::Cuts;
use crate::catalog::Catalog;
use crate::matcher::{self, Match, Options};
use crate::model::Part;
use crate::pattern::Type;

/// The built-in entries for the faces that only break an edge. They are no part of a shape.
pub(super) const EDGE_BREAKS: [&str; 2] = ["blend", "bevel"];

pub(super) struct Study<'a> {
    pub lesson: &'a Lesson<'a>,
    pub part: &'a Part,
    pub merged: &'a Merged<'a>,
    pub ruler: Ruler,
    pub known: Vec<Match<'a>>,
    pub cuts: Cuts,
    /// The faces of each of the edge breaks.
    pub breaks: [Vec<NodeId>; 2],
}

impl<'a> Study<'a> {
    pub fn new(
        lesson: &'a Lesson,
        part: &'a Part,
        merged: &'a Merged,
        builtin: &'a Catalog,
    ) -> Result<Self, LearnError> {
        let ruler = Ruler { is_imperial: lesson.model.length_unit().is_imperial() };
        let outcome = matcher::recognize(merged, builtin.library(), &Options::default());
        let (known, cuts) = (outcome.matches, outcome.cuts.unwrap_or_default());
        let mut study = Self { lesson, part, merged, ruler, known, cuts, breaks: Default::default() };
        for (at, label) in EDGE_BREAKS.iter().enumerate() {
            let probe = compile(&format!("feature probe {{ face one: {label} }}"))?;
            let found = matcher::recognize(merged, probe.library(), &Options::default()).matches;
            study.breaks[at] = found.iter().flat_map(|found| study.nodes(found)).collect();
        }
        Ok(study)
    }

    /// Sorted.
    pub fn nodes(&self, found: &Match) -> Vec<NodeId> {
        let mut nodes: Vec<_> = found.faces.iter().map(|face| self.merged.node_of(*face)).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    pub fn primary(&self) -> impl Iterator<Item = &Match<'a>> {
        self.known.iter().filter(|found| !found.entry.is_secondary)
    }

    pub fn is_break(&self, node: NodeId) -> bool {
        self.breaks.iter().any(|nodes| nodes.contains(&node))
    }

    /// Whether two sets of faces differ in nothing but their edge breaks.
    pub fn are_alike(&self, a: &[NodeId], b: &[NodeId]) -> bool {
        let is_within = |a: &[NodeId], b: &[NodeId]| a.iter().all(|node| b.contains(node) || self.is_break(*node));
        a.iter().any(|node| b.contains(node)) && is_within(a, b) && is_within(b, a)
    }
}

pub(super) fn compile(text: &str) -> Result<Catalog, LearnError> {
    Catalog::from_text("learnt.feat", text).map_err(|error| LearnError::NotFound(format!(":\n{error}")))
}

/// The measures that are lengths.
pub(super) fn sizes<'a>(found: &Match<'a>) -> impl Iterator<Item = (&'a str, f64)> {
    let lengths = found.remarks.measures.iter().filter(|(_, ty, _)| *ty == Type::LENGTH);
    lengths.filter_map(|(name, _, value)| Some((*name, value.number()?)))
}
