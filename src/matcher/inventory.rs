//! What was found in a part, as rules and groups see it: by label, and by place.

use std::ops::Index;
use std::sync::OnceLock;

use super::matches::Match;
use super::placement::centre_line::CentreLine;
use super::placement::clearance;
use super::value::{ItemId, Value};
use crate::aag::Merged;
use crate::analysis::Memo;
use crate::geometry::{Bounds, Bvh, Vec3, tolerance};
use crate::pattern::Labels;

fn centre_line(merged: &Merged, found: &Match) -> CentreLine {
    let [axis, location] = ["axis", "location"].map(|name| found.remarks.measure(name));
    CentreLine::new(merged, &found.nodes, axis.and_then(Value::direction), location.and_then(Value::point))
}

/// The `distance` of two features, as the language has it.
pub(crate) fn distance_between(merged: &Merged, a: &Match, b: &Match) -> f64 {
    centre_line(merged, a).distance(&centre_line(merged, b))
}

/// Where the features are, worked out when it is first asked.
pub(super) struct Places {
    centre_lines: Vec<OnceLock<CentreLine>>,
    tree: OnceLock<(Vec<Bounds>, Bvh)>,
    /// The features that have some labels. Rules add tags, so it is emptied after each.
    pub rosters: Memo<Labels, Value>,
}

impl Places {
    pub fn new(features: usize) -> Self {
        Self { centre_lines: vec![OnceLock::new(); features], tree: OnceLock::new(), rosters: Memo::new() }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Inventory<'a> {
    pub merged: &'a Merged<'a>,
    /// The features that won, and after them the groups, once those are found.
    pub matches: &'a [Match<'a>],
    pub places: &'a Places,
}

impl<'a> Index<ItemId> for Inventory<'a> {
    type Output = Match<'a>;

    fn index(&self, id: ItemId) -> &Match<'a> {
        &self.matches[id.0]
    }
}

impl Inventory<'_> {
    pub fn labelled(self, labels: &Labels) -> Value {
        let all = || (0..self.matches.len()).map(ItemId).filter(|id| self[*id].is_any(labels)).collect();
        self.places.rosters.get(labels.clone(), all)
    }

    pub fn centre_line(self, id: ItemId) -> CentreLine {
        let work_out = || centre_line(self.merged, &self[id]);
        self.places.centre_lines.get(id.0).map_or_else(work_out, |centre_line| *centre_line.get_or_init(work_out))
    }

    /// One feature's own, and for several, one through the middle of them all.
    pub fn centre_line_of(self, ids: &[ItemId]) -> Option<CentreLine> {
        let first = self.centre_line(*ids.first()?);
        let middle = ids.iter().map(|id| self.centre_line(*id).middle).sum::<Vec3>() / ids.len() as f64;
        let is_shared = ids.iter().all(|id| self.centre_line(*id).is_parallel_to(&first));
        Some(if is_shared { CentreLine { middle, ..first } } else { CentreLine::at(middle) })
    }

    /// The features whose faces or centre lines may lie in `bounds`.
    pub fn within(self, bounds: Bounds) -> Vec<ItemId> {
        self.tree().1.search(|other| other.overlaps(&bounds)).map(ItemId).collect()
    }

    pub fn tree(&self) -> &(Vec<Bounds>, Bvh) {
        self.places.tree.get_or_init(|| {
            let boxes = (0..self.places.centre_lines.len()).map(ItemId).map(|id| {
                let faces = clearance::bounds(self.merged, &self[id].nodes);
                Bounds::around([faces.low, faces.high].into_iter().chain(self.centre_line(id).ends()))
            });
            let boxes: Vec<_> = boxes.collect();
            let tree = Bvh::new(boxes.iter().copied());
            (boxes, tree)
        })
    }

    /// The features, other than `ids`, whose centre lines come within `distance` of theirs.
    pub fn near(self, ids: &[ItemId], distance: f64) -> Vec<ItemId> {
        let Some(centre_line) = self.centre_line_of(ids) else { return Vec::new() };
        let reach = distance + tolerance::LENGTH;
        let boxed = self.within(Bounds::around(centre_line.ends()).grown(reach)).into_iter();
        boxed
            .filter(|id| ids.binary_search(id).is_err() && self.centre_line(*id).distance(&centre_line) <= reach)
            .collect()
    }
}
