//! The features of a part.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::{
    Aside, BlankSummary, Cut, Finding, Group, Material, Measures, Named, Pmi, Restate, Setup, Solid, Stock, Unit,
};
use crate::analysis::removal::Removal;
use crate::analysis::sheet::Limits;
use crate::brep::{FaceId, FaceIx};
use crate::model::Part;

/// The features of one body.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartReport {
    /// The product's name in the file.
    pub name: String,
    /// How many times the file's assembly uses the part.
    pub quantity: u64,
    /// How many faces the file gives the part.
    pub face_count: usize,
    /// What its faces enclose. An open surface has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub volume: Option<f64>,
    /// Of all its faces.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// What it can be made from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stock: Option<Stock>,
    /// What it was [weighed](super::Report::weigh) as.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub material: Option<Material>,
    /// Of one piece.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// For sheet stock that unfolds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub blank: Option<BlankSummary>,
    /// The fewest from which a tool gets to its features. Sheet, which is cut flat and then bent, has no list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub setups: Option<Vec<Setup>>,
    /// The `id` of each feature that a straight tool gets to from nowhere.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unreachable: Vec<usize>,
    /// In the order of the catalog's entries, and then of their faces; those that lost come last.
    pub features: Vec<Feature>,
    /// The features that belong together.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub groups: Vec<Group>,
    /// The tags that rules give to the whole part.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
    /// What rules measure of the whole part.
    #[serde(default, skip_serializing_if = "Measures::is_empty")]
    pub measures: Measures,
    /// What rules note of the whole part.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub notes: Named<String>,
    /// What rules warn of in the whole part.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Finding>,
    /// The dimensions, tolerances and datums that the file gives it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pmi: Vec<Pmi>,
    /// The faces of each colour, such as `#ff0000`.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub colors: Named<Vec<FaceId>>,
    /// The faces on each layer.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub layers: Named<Vec<FaceId>>,
    /// The faces that the file gives each name.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub face_names: Named<Vec<FaceId>>,
    /// The faces that belong to no feature.
    pub unrecognized: Vec<FaceId>,
    /// What its sheet was studied with, so that a page can lay it flat.
    #[serde(skip)]
    pub(crate) limits: Aside<Option<Limits>>,
    /// Its cuts, for when they are asked for. Their jobs are its features, by `id` less one.
    #[serde(skip)]
    pub(crate) removal: Aside<Option<Arc<Removal>>>,
}

/// One occurrence of a catalog entry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Feature {
    /// Its number in its part, from 1; 0 in a report that was stored before features had one.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub id: usize,
    /// The name of the catalog entry; `type` in JSON.
    #[serde(rename = "type")]
    pub kind: String,
    /// The entry's tags, from the general to the particular.
    pub tags: Vec<String>,
    /// In rising order.
    pub faces: Vec<FaceId>,
    /// The number of each face's record in the STEP file.
    pub entities: Vec<u64>,
    /// The faces that play each of the entry's roles.
    pub roles: Named<Vec<FaceId>>,
    /// Its sizes and its place.
    pub measures: Measures,
    /// The volume of metal that is taken away for it, and for no feature that is cut earlier.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub removed: Option<f64>,
    /// That metal as solids, in their order, once [they were asked for](super::Report::add_cuts).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cuts: Vec<Cut>,
    /// The entry's own text, such as a tool number.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub notes: Named<String>,
    /// What rules warn of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Finding>,
    /// The tolerances and datums on its faces, as a drawing puts them: `Ø20 +0.05/−0.1`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pmi: Vec<String>,
    /// The position of each of those in its part's `pmi`.
    #[serde(skip)]
    pub(crate) governed_by: Aside<Vec<usize>>,
    /// For a match that lost its faces to another, the winner's `kind`. Only `--all` reports such a match.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lost_to: Option<String>,
    /// Whether it may lie on top of another.
    #[serde(skip)]
    pub(crate) is_secondary: Aside<bool>,
    /// Whether its entry is a shop's, and not built in.
    #[serde(skip)]
    pub(crate) is_shops: Aside<bool>,
}

fn is_zero(id: &usize) -> bool {
    *id == 0
}

impl PartReport {
    /// Numbers the features in their order.
    pub(crate) fn new(part: &Part, mut features: Vec<Feature>) -> Self {
        features.iter_mut().zip(1..).for_each(|(feature, id)| feature.id = id);
        let face_count = part.face_count();
        let mut free = FixedBitSet::with_capacity(face_count);
        free.insert_range(..);
        let claimed = features.iter().filter(|feature| feature.lost_to.is_none()).flat_map(|feature| &feature.faces);
        claimed.filter_map(|face| part.face_ix(*face)).for_each(|face| free.remove(face.0 as usize));
        let unrecognized = free.ones().map(|face| part.face_id(FaceIx(face as u32))).collect();
        let (name, quantity) = (part.name().to_owned(), part.quantity());
        Self { name, quantity, face_count, features, unrecognized, ..Self::default() }
    }

    /// The features of one of its groups.
    ///
    /// ```
    /// let model = featcat::Model::open("catalog/parts/hole-patterns.step.gz")?;
    /// let part = &featcat::Catalog::builtin().recognize(&model).parts[0];
    /// assert!(part.members(&part.groups[0]).all(|feature| feature.is("hole")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn members<'a>(&'a self, group: &'a Group) -> impl Iterator<Item = &'a Feature> {
        let positions = group.members.iter().filter_map(|id| self.features.binary_search_by_key(id, |it| it.id).ok());
        positions.map(|at| &self.features[at])
    }

    /// The findings of its features, of its groups and of the part itself, each with the features that it is about.
    ///
    /// ```
    /// let text = r#"use builtin rule deep for hole { where depth > 3.5 * diameter warn "peck it" }"#;
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let report = featcat::Catalog::from_text("shop.feat", text)?.recognize(&model);
    /// let (finding, features) = report.parts[0].all_findings().next().unwrap();
    /// assert!(finding.message == "peck it" && features[0].is("countersunk"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn all_findings(&self) -> impl Iterator<Item = (&Finding, Vec<&Feature>)> {
        let single = self.features.iter().flat_map(|it| it.findings.iter().map(move |finding| (finding, vec![it])));
        let grouped = (self.groups.iter())
            .flat_map(move |group| group.findings.iter().map(move |finding| (finding, self.members(group).collect())));
        single.chain(grouped).chain(self.findings.iter().map(|finding| (finding, Vec::new())))
    }

    /// The faces that belong to no feature, and aren't the stock's own either.
    ///
    /// ```
    /// let model = featcat::Model::open("catalog/parts/holes-through.step.gz")?;
    /// let report = featcat::Catalog::builtin().recognize(&model);
    /// assert_eq!(report.parts[0].unexplained().count(), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unexplained(&self) -> impl Iterator<Item = FaceId> {
        let raw = self.stock.as_ref().map_or(&[][..], |stock| &stock.faces);
        self.unrecognized.iter().copied().filter(|face| raw.binary_search(face).is_err())
    }

    /// Gives its features their cuts and its stock its solid, in `unit`.
    pub(crate) fn add_cuts(&mut self, unit: Unit) {
        let Some(removal) = &self.removal.0 else { return };
        self.features.iter_mut().for_each(|feature| feature.cuts.clear());
        for (at, cut) in removal.cuts.iter().enumerate() {
            if let Ok(place) = self.features.binary_search_by_key(&(cut.job + 1), |feature| feature.id) {
                self.features[place].cuts.push(Cut::new(at, cut));
            }
        }
        self.features.iter_mut().flat_map(|feature| &mut feature.cuts).for_each(|cut| cut.restate(unit));
        if let Some(stock) = &mut self.stock {
            stock.solid = removal.stock.as_ref().map(Solid::new);
            stock.solid.iter_mut().for_each(|solid| solid.restate(unit));
        }
    }

    /// Words each feature's tolerances, which are in `unit`.
    pub(crate) fn call_out(&mut self, unit: Unit) {
        for feature in self.features.iter_mut().filter(|feature| !feature.governed_by.0.is_empty()) {
            let callouts: IndexSet<_> =
                feature.governed_by.0.iter().filter_map(|&at| Some(self.pmi.get(at)?.callout(unit))).collect();
            feature.pmi = callouts.into_iter().collect();
        }
    }
}

/// The ids of some faces of `part` in rising order, and their entity numbers.
pub(crate) fn identify(part: &Part, faces: impl IntoIterator<Item = FaceIx>) -> (Vec<FaceId>, Vec<u64>) {
    let mut faces: SmallVec<[FaceIx; 8]> = faces.into_iter().collect();
    faces.sort_unstable();
    faces.iter().map(|&face| (part.face_id(face), part.body.faces[face.0 as usize].entity)).unzip()
}

impl Feature {
    /// A feature with no tags, roles, measures or notes yet.
    pub(crate) fn new(kind: &str, part: &Part, faces: impl IntoIterator<Item = FaceIx>) -> Self {
        let (faces, entities) = identify(part, faces);
        Self { kind: kind.to_owned(), faces, entities, ..Self::default() }
    }

    /// Whether `label` is one of the feature's tags, or the name of its entry.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert!(hole.is("through") && !hole.is("blind"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is(&self, label: &str) -> bool {
        self.kind == label || self.tags.iter().any(|tag| tag == label)
    }
}

impl Restate for Feature {
    fn restate(&mut self, unit: Unit) {
        self.measures.convert(unit);
        self.removed = self.removed.map(|volume| unit.restate(volume, 3));
        self.cuts.iter_mut().for_each(|cut| cut.restate(unit));
        self.findings.iter_mut().for_each(|finding| finding.restate(unit));
    }
}

impl Restate for PartReport {
    fn restate(&mut self, unit: Unit) {
        self.features.iter_mut().for_each(|feature| feature.restate(unit));
        self.findings.iter_mut().for_each(|finding| finding.restate(unit));
        self.groups.iter_mut().for_each(|group| group.restate(unit));
        self.measures.convert(unit);
        self.volume = self.volume.map(|volume| unit.restate(volume, 3));
        self.area = self.area.map(|area| unit.restate(area, 2));
        self.stock.iter_mut().for_each(|stock| stock.restate(unit));
        self.weight = self.weight.map(|weight| unit.restate_weight(weight));
        self.blank.iter_mut().for_each(|blank| blank.restate(unit));
        self.pmi.iter_mut().for_each(|pmi| pmi.restate(unit));
        self.call_out(unit);
    }
}
