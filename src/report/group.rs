//! Features that belong together.

use serde::{Deserialize, Serialize};

use super::finding::Finding;
use super::measure::Measures;
use super::named::Named;
use super::units::{Restate, Unit};

/// A feature that is made of features, such as a bolt circle. It takes no faces: its members are reported too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// The name of the catalog's group; `type` in JSON.
    #[serde(rename = "type")]
    pub kind: String,
    /// From the general to the particular.
    pub tags: Vec<String>,
    /// The [`id`](crate::Feature::id) of each of its features, in rising order.
    pub members: Vec<usize>,
    /// Its sizes and its place.
    pub measures: Measures,
    /// The catalog's own text.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub notes: Named<String>,
    /// What rules warn of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Finding>,
}

impl Group {
    /// Whether `label` is one of the group's tags, or its name.
    ///
    /// ```
    /// let model = featcat::Model::open("catalog/parts/hole-patterns.step.gz")?;
    /// let report = featcat::Catalog::builtin().recognize(&model);
    /// assert_eq!(report.parts[0].groups.iter().filter(|group| group.is("circular")).count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is(&self, label: &str) -> bool {
        self.kind == label || self.tags.iter().any(|tag| tag == label)
    }
}

impl Restate for Group {
    fn restate(&mut self, unit: Unit) {
        self.measures.convert(unit);
        self.findings.iter_mut().for_each(|finding| finding.restate(unit));
    }
}
