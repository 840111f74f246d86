//! The frame of every report.

use rustc_hash::FxHashSet;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Aside, Feature, Material, PartReport, Restate, Unit, Units};
use crate::model::Model;

/// Grows only when a field goes or changes its meaning; new fields leave it as it is.
const SCHEMA: u32 = 1;

/// What was found in one file. Through serde it is the JSON of `featcat match`, in both directions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report<P = PartReport> {
    /// The version of the layout.
    #[serde(deserialize_with = "known_schema")]
    pub schema: u32,
    /// The file, as it was named.
    pub file: String,
    /// The units of every measure in the report.
    pub units: Units,
    /// One for each body, however often an assembly uses it.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<P>,
    /// Why the file could not be read, in a batch. There are no parts then.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// What may make the report incomplete.
    #[serde(default)]
    pub warnings: Vec<String>,
    /// The unit that people are shown: the one that was asked for, or else the one that the file's author worked in.
    /// A report that was read back has none, and doesn't know its lengths from its other numbers either.
    #[serde(skip)]
    shown_in: Aside<Option<Unit>>,
}

/// Why a report can't be used as was asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// Only a new report, in millimetres, can be given in another unit.
    #[error("the report's unit is settled, since it was converted before or read back from JSON")]
    UnitSettled,
    /// The report's parts and faces are not the model's.
    #[error("the report is of {report}, whose parts are not those of {model}")]
    OtherModel {
        /// The file that the report is of.
        report: String,
        /// The model's name.
        model: String,
    },
}

impl<P> Report<P> {
    /// A report in millimetres, on a file whose author worked in `drawn_in`.
    pub(crate) fn new(file: String, drawn_in: Unit, parts: Vec<P>, warnings: Vec<String>) -> Self {
        let shown_in = Aside(Some(drawn_in));
        Self { schema: SCHEMA, file, units: Units::default(), parts, error: None, warnings, shown_in }
    }

    /// The report that stands in a batch for a file that could not be read.
    ///
    /// ```
    /// use featcat::{Catalog, Model, Report};
    ///
    /// let report = match Model::open("absent.step") {
    ///     Ok(model) => Catalog::builtin().recognize(&model),
    ///     Err(error) => Report::failed(error.file(), error.reason()),
    /// };
    /// assert_eq!(report.error.unwrap(), "no such file; check the path");
    /// ```
    pub fn failed(file: impl Into<String>, error: impl Into<String>) -> Self {
        Self { error: Some(error.into()), ..Self::new(file.into(), Unit::default(), Vec::new(), Vec::new()) }
    }

    /// The unit of a table or a page.
    pub(crate) fn shown_in(&self) -> Unit {
        self.shown_in.0.unwrap_or(self.units.length)
    }

    /// Restates a new report, which is in millimetres, in `unit`.
    pub(crate) fn convert(&mut self, unit: Unit)
    where
        P: Restate,
    {
        if unit != self.units.length {
            self.parts.iter_mut().for_each(|part| part.restate(unit));
            self.units.length = unit;
            self.units.weight = self.units.weight.and(Some(unit.weight()));
        }
        self.shown_in.0 = self.shown_in.0.and(Some(unit));
    }

    /// Whether [`Self::convert`] would give true values.
    pub(crate) fn can_convert(&self, unit: Unit) -> bool {
        unit == self.units.length || self.shown_in.0.is_some() && self.units.length == Unit::Millimetre
    }
}

impl Report {
    /// The features of all parts.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// # let report = featcat::Catalog::builtin().recognize(&model);
    /// assert_eq!(report.features().filter(|feature| feature.is("hole")).count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn features(&self) -> impl Iterator<Item = &Feature> {
        self.parts.iter().flat_map(|part| &part.features)
    }

    /// Leaves only the features that `is_wanted`, and the groups that are made of them. The faces of the others
    /// don't become unrecognized.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let mut report = featcat::Catalog::builtin().recognize(&model);
    /// report.retain(|feature| feature.is("counterbored"));
    /// assert_eq!(report.features().count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn retain(&mut self, mut is_wanted: impl FnMut(&Feature) -> bool) {
        self.parts.iter_mut().for_each(|part| part.retain(&mut is_wanted));
    }

    /// Leaves only the features that have one of these tags or types, or are in a group that has, as `--only` does.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let mut report = featcat::Catalog::builtin().recognize(&model);
    /// report.only(&["grid", "countersunk"]);
    /// assert_eq!((report.features().count(), report.parts[0].groups.len()), (5, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn only(&mut self, labels: &[impl AsRef<str>]) {
        let labels = || labels.iter().map(AsRef::as_ref);
        for part in &mut self.parts {
            let groups = part.groups.iter().filter(|group| labels().any(|label| group.is(label)));
            let members: FxHashSet<_> = groups.flat_map(|group| group.members.iter().copied()).collect();
            part.retain(|feature| members.contains(&feature.id) || labels().any(|label| feature.is(label)));
        }
    }

    /// Gives each part that has a volume its weight and that of its stock: in kilograms, or with inches in pounds.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/box.step")?;
    /// let mut report = featcat::Catalog::builtin().recognize(&model);
    /// report.weigh(&featcat::Material::named("steel")?);
    /// assert_eq!(report.parts[0].weight, Some(0.1884));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weigh(&mut self, material: &Material) {
        let unit = self.units.length;
        let weigh = |volume: Option<f64>| volume.map(|volume| unit.weigh(volume, material.density));
        self.units.weight = Some(unit.weight());
        for part in &mut self.parts {
            (part.material, part.weight) = (Some(material.clone()), weigh(part.volume));
            part.stock.iter_mut().for_each(|stock| stock.weight = weigh(stock.volume));
        }
    }

    /// Gives each feature its `cuts` and each stock its `solid`, as `--cuts` does. A report that was read back from
    /// JSON stays as it is.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let mut report = featcat::Catalog::builtin().recognize(&model);
    /// report.add_cuts();
    /// let hole = report.features().find(|feature| feature.is("counterbored")).unwrap();
    /// assert_eq!(hole.cuts[0].solid.kind, featcat::SolidKind::Spun);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add_cuts(&mut self) {
        self.parts.iter_mut().for_each(|part| part.add_cuts(self.units.length));
    }

    /// Refuses a model whose faces the report can't be about.
    pub(crate) fn check_is_of(&self, model: &Model) -> Result<(), ReportError> {
        let own = self.parts.iter().map(|part| (part.name.as_str(), part.face_count));
        if own.eq(model.parts().iter().map(|part| (part.name(), part.face_count()))) {
            Ok(())
        } else {
            Err(ReportError::OtherModel { report: self.file.clone(), model: model.name().to_owned() })
        }
    }
}

fn known_schema<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        SCHEMA => Ok(SCHEMA),
        other => Err(D::Error::custom(format_args!("the report has schema {other}; this featcat reads {SCHEMA}"))),
    }
}

impl PartReport {
    fn retain(&mut self, is_wanted: impl FnMut(&Feature) -> bool) {
        self.features.retain(is_wanted);
        let is_kept = |id: &usize| self.features.binary_search_by_key(id, |feature| feature.id).is_ok();
        self.setups.iter_mut().flatten().for_each(|setup| setup.features.retain(is_kept));
        self.unreachable.retain(is_kept);
        self.groups.retain(|group| group.members.iter().all(is_kept));
    }
}
