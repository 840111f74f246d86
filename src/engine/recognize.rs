//! From a catalog and a model to a report.

use super::{marks, removal, setups};
use crate::aag::Merged;
use crate::analysis::stock::StockShape;
use crate::catalog::Catalog;
use crate::matcher::{self, Match, Options, Remarks};
use crate::model::{Model, Part};
use crate::pattern::{Library, Origin};
use crate::report::units::stored;
use crate::report::{
    Aside, BlankSummary, Feature, Finding, Group, Measures, Named, PartReport, Quantity, Report, Stock,
};

/// How far a part is studied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Features,
    Removal,
}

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

    fn recognize_with(&self, model: &Model, options: &Options) -> Report {
        Report::of(model, |part, graph, warnings| {
            let report = self.recognize_part(part, graph, options, Scope::Removal, warnings);
            warnings.extend(removal::shortfall(&report));
            report
        })
    }

    /// As [`recognize`](Self::recognize), for a caller that has no use for what the features remove.
    pub(crate) fn find_features(&self, model: &Model) -> Report {
        let options = Options::default();
        Report::of(model, |part, graph, warnings| self.recognize_part(part, graph, &options, Scope::Features, warnings))
    }

    /// For a caller that keeps a part's graph between runs.
    pub(crate) fn recognize_part(
        &self,
        part: &Part,
        graph: &Merged,
        options: &Options,
        scope: Scope,
        warnings: &mut Vec<String>,
    ) -> PartReport {
        let outcome = matcher::recognize(graph, self.library(), options);
        let workpiece = &outcome.workpiece;
        let (stock, blank) = (workpiece.stock(), workpiece.stock_blank());
        warnings.extend(outcome.warnings);
        let matches = outcome.matches.into_iter().chain(outcome.losers);
        let features = matches.map(|found| feature(found, self.library(), part)).collect();
        let (tags, measures, notes, findings) = reported(outcome.part);
        let mut report = PartReport {
            groups: outcome.groups.into_iter().map(group).collect(),
            tags,
            measures,
            notes,
            findings,
            volume: graph.volume().map(stored),
            area: Some(stored(graph.total_area())),
            stock: Some(Stock::new(part, graph, stock, blank)),
            blank: blank.map(BlankSummary::new),
            limits: Aside((stock.shape == StockShape::Sheet).then(|| self.limits())),
            ..PartReport::new(part, features)
        };
        marks::add(part, &mut report);
        let jobs = removal::jobs(part, workpiece, &report.features);
        setups::add(workpiece, &jobs, &mut report);
        if scope == Scope::Removal {
            removal::add(workpiece, jobs, &mut report);
        }
        report
    }
}

fn feature(found: Match, library: &Library, part: &Part) -> Feature {
    let (roles, (tags, measures, notes, findings)) = (found.roles.into_iter(), reported(found.remarks));
    Feature {
        tags,
        roles: roles.map(|(role, faces)| (role, faces.into_iter().map(|face| part.face_id(face)).collect())).collect(),
        measures,
        notes,
        findings,
        lost_to: found.lost_to.map(|winner| library.pattern(winner).name.clone()),
        is_secondary: Aside(found.entry.is_secondary),
        is_shops: Aside(found.entry.origin == Origin::Shop),
        ..Feature::new(&found.entry.name, part, found.faces)
    }
}

fn group(found: Match) -> Group {
    let (tags, measures, notes, findings) = reported(found.remarks);
    let members = found.members.iter().map(|position| position.0 + 1).collect();
    Group { kind: found.entry.name.clone(), tags, members, measures, notes, findings }
}

fn reported(
    Remarks { tags, measures, notes, findings, .. }: Remarks,
) -> (Vec<String>, Measures, Named<String>, Vec<Finding>) {
    (
        tags.into_iter().map(String::from).collect(),
        Measures::new(measures.iter().filter_map(|(name, ty, value)| Some((*name, Quantity::of(value, *ty)?)))),
        notes.into_iter().map(|(name, text)| (name, text.to_string())).collect(),
        findings.iter().map(|(rule, pieces)| Finding::new(rule, pieces)).collect(),
    )
}
