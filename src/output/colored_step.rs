//! The part's own file again, with faces coloured by feature and named after it.

use rustc_hash::FxHashMap;

use super::palette::{Palette, UNRECOGNIZED};
use crate::model::{EditError, Model, Source, StepFile};
use crate::report::{Feature, Report};
use crate::step::{self, BadStep, Paint};

impl StepFile {
    /// The file again, with its faces coloured by the features of `report` and named after them. Parts that other
    /// files hold are not changed.
    ///
    /// ```
    /// let file = featcat::StepFile::open("tests/parts/hole-plate.step")?;
    /// let text = file.colored(&featcat::Catalog::builtin().recognize(file.model()))?;
    /// assert!(String::from_utf8(text)?.contains("'plain_through_hole 1'"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn colored(&self, report: &Report) -> Result<Vec<u8>, EditError> {
        report.check_is_of(self.model()).map_err(|error| EditError::Impossible(error.to_string()))?;
        colored_step(report, self.model(), &self.source).map_err(|error| EditError::Impossible(error.to_string()))
    }
}

/// `report` is of `model`, and that of `source`.
fn colored_step(report: &Report, model: &Model, source: &Source) -> Result<Vec<u8>, BadStep> {
    let palette = Palette::of(report);
    let own = report.parts.iter().zip(model.parts()).filter(|(_, part)| part.file == 0);
    let features = own.flat_map(|(part, _)| &part.features).filter(|feature| feature.lost_to.is_none());
    let mut counts = FxHashMap::<&str, usize>::default();
    let mut numbered: Vec<(&Feature, usize)> = Vec::new();
    for feature in features {
        numbered.push((feature, *counts.entry(&feature.kind).and_modify(|count| *count += 1).or_insert(1)));
    }
    // A face in two features, such as a pocket's fillet, goes to the larger, which is painted last.
    numbered.sort_by_key(|(feature, _)| feature.faces.len());
    let mut paints = Vec::new();
    for (feature, number) in numbered {
        let (name, color) = (format!("{} {number}", feature.kind), palette.color(&feature.kind));
        paints.extend(feature.entities.iter().map(|&face| Paint { face, name: name.clone(), color }));
    }
    step::painted(&source.text, &paints, UNRECOGNIZED)
}
