//! The matches of each pattern, and the faces of each selector: found when they are first asked for, and once.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::finder;
use crate::matcher::binding::Binding;
use crate::matcher::found::{Finds, Found};
use crate::matcher::scene::Scene;
use crate::matcher::tie_break::by_shape;
use crate::pattern::{Pattern, SelectorId};

impl Scene<'_> {
    /// Every match of the pattern at `position`, before overlaps are resolved.
    pub fn finds(&self, position: usize) -> &Finds {
        self.finds[position].get_or_init(|| finder::run(self, position))
    }

    /// The patterns whose search was cut short. An abstract one is told of by its heirs, unless some entry names it.
    pub fn exhausted(&self) -> impl Iterator<Item = &Pattern> {
        let is_named = |position| {
            let mut selectors = self.library.selectors.iter().zip(&self.selected);
            selectors.any(|(selector, nodes)| nodes.get().is_some() && selector.patterns.contains(&position))
        };
        let spent = (0..self.finds.len()).filter(|at| self.finds[*at].get().is_some_and(|finds| finds.is_cut_short));
        spent
            .filter(move |at| !self.library.pattern(*at).is_abstract || is_named(*at))
            .map(|at| self.library.pattern(at))
    }

    pub fn selected(&self, id: SelectorId) -> &FixedBitSet {
        self.selected[id.0].get_or_init(|| {
            let selector = &self.library.selectors[id.0];
            let mut nodes = FixedBitSet::with_capacity(self.node_count());
            for &position in &selector.patterns {
                for found in self.finds(position).distinct(self, position) {
                    if Binding::restore(self, position, found).is_labelled(&selector.label) {
                        nodes.extend(found.nodes.iter().map(|node| node.index()));
                    }
                }
            }
            nodes
        })
    }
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
