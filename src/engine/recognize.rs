//! From a catalog and a model to a report.

use crate::aag::Merged;
use crate::catalog::Catalog;
use crate::matcher::{self, Match, Measured, Options};
use crate::model::{Model, Part};
use crate::pattern::Library;
use crate::report::units::stored;
use crate::report::{Aside, Feature, Measures, PartReport, Quantity, Report, Stock};

impl Catalog {
    /// Finds the catalog's features in every part of `model`. Lengths are millimetres and angles degrees.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let report = featcat::Catalog::builtin().recognize(&model);
    /// assert!(report.features().any(|feature| feature.kind == "countersunk_through_hole"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn recognize(&self, model: &Model) -> Report {
        self.recognize_with(model, &Options::default())
    }

    /// As [`recognize`](Self::recognize), and with the matches that lost their faces to another, as `--all` gives them.
    ///
    /// ```
    /// let text = "feature a { priority 1\n face f: plane }\n feature b { face f: plane }";
    /// let catalog = featcat::Catalog::from_text("shop.feat", text)?;
    /// let report = catalog.recognize_all(&featcat::Model::open("tests/parts/box.step")?);
    /// assert_eq!(report.features().filter(|feature| feature.lost_to.as_deref() == Some("a")).count(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn recognize_all(&self, model: &Model) -> Report {
        self.recognize_with(model, &Options { all: true, ..Options::default() })
    }

    pub(crate) fn recognize_with(&self, model: &Model, options: &Options) -> Report {
        Report::of(model, |part, graph, warnings| self.recognize_part(part, graph, options, warnings))
    }

    /// For a caller that keeps a part's graph between runs.
    pub(crate) fn recognize_part(
        &self,
        part: &Part,
        graph: &Merged,
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> PartReport {
        let outcome = matcher::recognize(graph, self.library(), options);
        warnings.extend(outcome.warnings);
        let features = outcome.matches.into_iter().map(|found| feature(found, self.library(), part)).collect();
        PartReport {
            volume: graph.volume().map(stored),
            area: Some(stored(graph.total_area())),
            stock: Some(Stock::new(part, graph, &outcome.stock)),
            ..PartReport::new(part, features)
        }
    }
}

fn feature(found: Match, library: &Library, part: &Part) -> Feature {
    let pattern = library.pattern(found.pattern);
    let roles = found.roles.into_iter();
    Feature {
        tags: found.tags.into_iter().map(String::from).collect(),
        roles: roles.map(|(role, faces)| (role, faces.into_iter().map(|face| part.face_id(face)).collect())).collect(),
        measures: Measures::new(found.measures.into_iter().map(|(name, measured)| (name, quantity(measured)))),
        notes: pattern.notes.iter().cloned().collect(),
        lost_to: found.lost_to.map(|winner| library.pattern(winner).name.clone()),
        is_secondary: Aside(pattern.is_secondary),
        ..Feature::new(&pattern.name, part, found.faces)
    }
}

fn quantity(measured: Measured) -> Quantity {
    match measured {
        Measured::Length(length) => Quantity::length(length),
        Measured::Area(area) => Quantity::area(area),
        Measured::Angle(angle) => Quantity::angle(angle),
        Measured::Number(number) => Quantity::number(number),
        Measured::Flag(flag) => Quantity::flag(flag),
        Measured::Point(point) => Quantity::point(point),
        Measured::Direction(direction) => Quantity::direction(direction),
    }
}
