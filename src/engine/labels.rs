//! Features as labels on the nodes of a graph, for training a recogniser.

use rustc_hash::FxHashSet;

use crate::aag::Graph;
use crate::catalog::Catalog;
use crate::model::Model;

impl Catalog {
    /// Gives each face of a feature the attributes `feature`, `instance`, `tags` and `role` in `model`'s `graph`.
    ///
    /// Where a secondary feature, such as a blend, lies on top of another, its name goes under `secondary`.
    /// Returns the warnings of the search.
    pub fn label(&self, model: &Model, graph: &mut Graph) -> Vec<String> {
        let report = self.recognize(model);
        let on_top: FxHashSet<_> =
            self.entries().into_iter().filter(|entry| entry.is_secondary).map(|entry| entry.name).collect();
        let mut features: Vec<_> = report.features().zip(1u32..).collect();
        features.sort_by_key(|(feature, _)| on_top.contains(&feature.kind));
        let mut labelled = FxHashSet::default();
        for (feature, instance) in features {
            for &face in &feature.faces {
                let Some(attributes) = graph.face_mut(face) else { continue };
                if !labelled.insert(face) {
                    attributes.set("secondary", feature.kind.as_str());
                    continue;
                }
                attributes.set("feature", feature.kind.as_str());
                attributes.set("instance", instance);
                attributes.set("tags", feature.tags.join(" "));
                if let Some((role, _)) = feature.roles.iter().find(|(_, faces)| faces.contains(&face)) {
                    attributes.set("role", role);
                }
            }
        }
        report.warnings
    }
}
