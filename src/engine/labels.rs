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
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let mut graph = featcat::Graph::new(&model);
    /// featcat::Catalog::builtin().label(&model, &mut graph);
    /// let label = graph.face(featcat::FaceId(7)).and_then(|face| face.get("feature")?.as_text());
    /// assert_eq!(label, Some("plain_through_hole"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn label(&self, model: &Model, graph: &mut Graph) -> Vec<String> {
        let report = self.find_features(model);
        let mut features: Vec<_> = report.features().zip(1u32..).collect();
        features.sort_by_key(|(feature, _)| feature.is_secondary.0);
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
